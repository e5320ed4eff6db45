<script lang="ts">
  import { BEARING, placementPicker, SITE_LOSS } from '../../solver/presentation/antenna-fields';
  import { findByName } from '../../solver/presentation/choice-fields';
  import { DEVICE_FIELDS } from '../../solver/presentation/device-fields';
  import { formsOf } from '../../solver/presentation/forms';
  import { DEVICE_CLUTTER } from '../../solver/presentation/ground-fields';
  import { describeReach, reachWarnings } from '../../solver/presentation/reach';
  import { addLinks } from '../../solver/project/edits/add';
  import { changeDevices } from '../../solver/project/edits/own-traffic';
  import type { Changes } from '../../solver/project/edits/update';
  import { findById, getById, nameOf } from '../../solver/project/lookup';
  import { presetsOf, typesOnOffer } from '../../solver/project/catalogue/presets';
  import type { Device, Project } from '../../solver/project/schema';
  import { InputError } from '../../solver/text/input-error';
  import { formatDistance, plural } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import { nameFields } from '../state/typing.svelte';
  import { selectedReach } from '../state/reach.svelte';
  import Choice from '../ui/Choice.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import TextField from '../ui/TextField.svelte';
  import { common } from './common';
  import { setType } from './device-edits';
  import DeviceGroups from './DeviceGroups.svelte';
  import DeviceResults from './DeviceResults.svelte';
  import DeviceShift from './DeviceShift.svelte';
  import DeviceTraffic from './DeviceTraffic.svelte';
  import Fields from './Fields.svelte';
  import Heading from './Heading.svelte';
  import OnSwitch from './OnSwitch.svelte';
  import OwnPackets from './OwnPackets.svelte';
  import Readout from './Readout.svelte';
  import Section from './Section.svelte';
  import TrackForm from './TrackForm.svelte';
  import TypeAdder from './TypeAdder.svelte';
  import TypeForm from './TypeForm.svelte';

  let { devices }: { devices: readonly Device[] } = $props();

  const { name, lat, lon, heightM, charge } = DEVICE_FIELDS;
  const only = $derived(devices.length === 1 ? devices[0] : undefined);
  const title = $derived(only ? nameOf(only) : plural(devices.length, 'device'));
  nameFields(() => title);
  const type = $derived(findById(editor.project.deviceTypes, common(devices, (device) => device.type) ?? ''));
  const placement = $derived(placementPicker(editor.project));
  const forms = $derived(formsOf(editor.project));

  const { types, caveat, suffix } = $derived(presetsOf(editor.project));
  const presets = $derived(types.filter(({ id }) => !findById(editor.project.deviceTypes, id)));
  const typeOptions = $derived([
    ...editor.project.deviceTypes.map(({ id, name }) => ({ id, name })),
    ...presets.map(({ id, name }) => ({ id, name: `${name}${suffix}`, group: caveat })),
  ]);

  function linkTo({ id: from }: Device, name: string): void {
    const before = editor.project;
    editor.change('Add Link', (project) =>
      addLinks(project, [{ from, to: findByName(project.devices, name, 'device').id }]),
    );
    if (editor.project === before)
      throw new InputError('That is this device, or one that it already sends to.');
  }

  function update(project: Project, changesFor: (device: Device) => Changes<Device>): Project {
    return changeDevices(project, editor.selection.devices, changesFor);
  }
</script>

<Heading {title} hasDelete />
{#if forms.device.length > 0}
  <Section name="Node"><Fields items={devices} fields={forms.device} {update} /></Section>
{/if}
{#if only}<DeviceShift device={only} />{/if}
<TrackForm />
{#if only}<DeviceResults id={only.id} />{/if}
{#if !only && forms.hasTalk}<DeviceGroups />{/if}
<DeviceTraffic />
<Section name="Device">
  {#if only}<Fields items={devices} fields={[name, lat, lon]} {update} />{/if}
  <Choice
    label="Type"
    value={type?.id}
    options={typeOptions}
    onchange={(id) => setType(getById(typesOnOffer(editor.project), id))}
  />
  <Fields
    items={devices}
    fields={[heightM, placement, SITE_LOSS, BEARING, DEVICE_CLUTTER, ...(type?.mains ? [] : [charge])]}
    {update}
  />
  <OnSwitch
    items={devices}
    explanation="A device that is switched off stays on the map, but it and its links are left out of the results."
    {update}
  />
</Section>
{#if !forms.hasRoutes}<OwnPackets />{/if}
{#if only || !forms.hasTalk}<DeviceGroups />{/if}
{#if only}
  <Section name="Links from here">
    {#if selectedReach.answer}
      {@const reach = selectedReach.answer}
      {@const { distanceM, goodputBps } = reach}
      <Readout
        rows={[{ ...forms.reach, label: forms.reach.label(goodputBps), value: formatDistance(distanceM) }]}
      />
      <p class="note reach" role="note" aria-label="About the reach">
        {describeReach(editor.project, reach)}
        <span class="warn">{reachWarnings(editor.project, reach).join(' ')}</span>
      </p>
    {/if}
    <TextField
      label="Add a link to"
      placeholder="a device’s name"
      value=""
      apply={(text) => text.trim() && linkTo(only, text)}
    />
  </Section>
{:else if forms.hasRoutes}
  <Section name="Connect">
    <div class="row wrap">
      <CommandButton id="star" label="Star" /><CommandButton id="chain" label="Chain" /><CommandButton
        id="nearest"
        label="Nearest"
      />
    </div>
    <p class="note">
      A star sends to {nameOf(devices[0])}, which was selected first. A chain follows the order of selection.
    </p>
  </Section>
{/if}
{#if type}<TypeForm {type} />{/if}
<TypeAdder />

<style>
  .reach {
    overflow-wrap: anywhere;
  }
</style>
