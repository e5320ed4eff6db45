<!-- What the selected nodes of a mesh send by themselves. -->
<script lang="ts">
  import { OWN_PACKET_NOTES, ownInterval } from '../../solver/presentation/mesh-fields';
  import { OWN_PACKETS, OWN_TRAFFIC } from '../../solver/project/catalogue/meshtastic';
  import { ownFlows, setOwnPacket } from '../../solver/project/edits/own-traffic';
  import { updateFlows } from '../../solver/project/edits/update';
  import { idsOf, isOn } from '../../solver/project/lookup';
  import { editor } from '../state/editor.svelte';
  import Switch from '../ui/Switch.svelte';
  import { common } from './common';
  import Fields from './Fields.svelte';
  import Section from './Section.svelte';

  const PACKETS = OWN_PACKETS.map((packet) => ({ packet, fields: [ownInterval(packet)] }));
  const ids = $derived(idsOf(editor.devices));
</script>

<Section name="Own packets">
  {#each PACKETS as { packet, fields } (packet)}
    {@const { name } = OWN_TRAFFIC[packet]}
    {@const flows = ownFlows(editor.project, new Set(ids), packet).filter(isOn)}
    {@const senders = new Set(flows.map(({ from }) => from))}
    <Switch
      label={name}
      explanation={OWN_PACKET_NOTES[packet]}
      value={common(ids, (id) => senders.has(id))}
      onchange={(isSent) =>
        editor.change(`Change ${name}`, (project) => setOwnPacket(project, ids, packet, isSent))}
    />
    {#if flows.length > 0}
      <Fields
        items={flows}
        {fields}
        update={(project, changesFor) => updateFlows(project, idsOf(flows), changesFor)}
      />
    {/if}
  {/each}
</Section>
