<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import { acronym } from '../../solver/allocation/criteria';
  import { type Changes, updateDevices } from '../../solver/project/edits/update';
  import { DEVICE_FIELDS } from '../../solver/project/fields';
  import { DEVICE_FIGURES } from '../../solver/project/figures';
  import { findById, isOn, nameOf } from '../../solver/project/lookup';
  import type { Device, Project } from '../../solver/project/schema';
  import { plural } from '../../solver/project/units';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import Choice from '../ui/Choice.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import Switch from '../ui/Switch.svelte';
  import { common } from './common';
  import Fields from './Fields.svelte';
  import Heading from './Heading.svelte';
  import Readout from './Readout.svelte';
  import Section from './Section.svelte';
  import TypeForm from './TypeForm.svelte';

  let { devices }: { devices: readonly Device[] } = $props();

  const { name, lat, lon, heightM, charge } = DEVICE_FIELDS;
  const only = $derived(devices.length === 1 ? devices[0] : undefined);
  const type = $derived(findById(editor.project.deviceTypes, common(devices, (device) => device.type) ?? ''));
  const figures = $derived.by(() => {
    const slot = (only && results.planned?.deviceSlot(only.id)) ?? -1;
    const solved = results.shown?.solved;
    if (!solved || slot < 0) return [];
    return Object.values(DEVICE_FIGURES).map((figure) => ({
      ...figure,
      value: figure.format(figure.values(solved)[slot]),
    }));
  });

  function update(project: Project, changesFor: (device: Device) => Changes<Device>): Project {
    return updateDevices(project, editor.selection.devices, changesFor);
  }
</script>

<Heading title={only ? nameOf(only) : plural(devices.length, 'device')}>
  <CommandButton id="delete" icon={Trash} />
</Heading>
{#if figures.length > 0}
  <Section name="Battery" detail="under {acronym(view.criterion)}"><Readout rows={figures} /></Section>
{/if}
<Section name="Device">
  {#if only}<Fields items={devices} fields={[name, lat, lon]} {update} />{/if}
  <Choice
    label="Type"
    value={type?.id}
    options={editor.project.deviceTypes}
    onchange={(id) => editor.edit('Change Type', (project) => update(project, () => ({ type: id })))}
  />
  <Fields items={devices} fields={type?.mains ? [heightM] : [heightM, charge]} {update} />
  <Switch
    label="Switched on"
    explanation="A device that is off keeps its place, and takes no part; nor do its links."
    value={common(devices, isOn)}
    onchange={(on) =>
      editor.edit('Switch On or Off', (project) =>
        update(project, () => ({ enabled: on ? undefined : false })),
      )}
  />
</Section>
{#if type}<TypeForm {type} />{/if}
