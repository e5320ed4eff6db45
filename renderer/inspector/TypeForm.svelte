<script lang="ts" module>
  import { tick } from 'svelte';
  import Section, { foldSection } from './Section.svelte';

  /** Opens the form of a type that was just added, in view, so that the next edit goes to it. */
  export function showType(id: string): void {
    foldSection(`type ${id}`, false);
    void tick().then(() => document.getElementById(`type ${id}`)?.scrollIntoView({ block: 'start' }));
  }
</script>

<script lang="ts">
  import {
    BATTERY_FIELDS,
    CLIMATE_FIELDS,
    MAINS,
    SOLAR_FIELDS,
  } from '../../solver/presentation/battery-fields';
  import { formsOf } from '../../solver/presentation/forms';
  import { TYPE_FIELDS } from '../../solver/presentation/type-fields';
  import { removeDeviceType } from '../../solver/project/edits/types';
  import { type Changes, updateDeviceType } from '../../solver/project/edits/update';
  import { idsOf, nameOf } from '../../solver/project/lookup';
  import type { DeviceType, Project } from '../../solver/project/schema';
  import { plural } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import { nameFields } from '../state/typing.svelte';
  import { addType } from './device-edits';
  import Fields from './Fields.svelte';
  import RadioChoice from './RadioChoice.svelte';
  import SectionFields from './SectionFields.svelte';
  import SolarSizes from './SolarSizes.svelte';

  let { type }: { type: DeviceType } = $props();
  nameFields(() => nameOf(type));

  const { type: form, hasRadios } = $derived(formsOf(editor.project));
  const users = $derived(editor.project.devices.filter((device) => device.type === type.id));

  function update(project: Project, changesFor: (type: DeviceType) => Changes<DeviceType>): Project {
    return updateDeviceType(project, type.id, changesFor(type));
  }

  function duplicate(): void {
    foldSection(`type ${type.id}`, true);
    showType(addType('Duplicate Type', type).id);
  }
</script>

<Section name="Type" id="type {type.id}" detail={nameOf(type)} open={false}>
  <p class="note">
    These settings apply to
    <button
      class="text"
      disabled={users.length === 0}
      title="Click to select these devices."
      onclick={() => editor.select(idsOf(users))}
    >
      {plural(users.length, 'device')}
    </button>
    of this type.
  </p>
  {#if type.source}<p class="note">{type.source}</p>{/if}
  <Fields items={[type]} fields={[TYPE_FIELDS.name]} {update} />
  {#if hasRadios}<RadioChoice {type} />{/if}
  <Fields
    items={[type]}
    fields={[
      ...form.usual,
      ...form.seldom,
      MAINS,
      ...(type.mains ? [] : [...BATTERY_FIELDS, ...SOLAR_FIELDS]),
    ]}
    {update}
  />
  {#if type.solar && !type.mains}
    <SectionFields name="climate" fields={CLIMATE_FIELDS} />
    <SolarSizes id={type.id} />
  {/if}
  <div class="row">
    <button onclick={duplicate}>Duplicate Type</button>
    <button
      disabled={users.length > 0}
      title="A type can be deleted once no device has it."
      onclick={() => editor.edit('Delete Type', (project) => removeDeviceType(project, type.id))}
    >
      Delete Type
    </button>
  </div>
</Section>
