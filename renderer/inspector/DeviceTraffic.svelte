<!-- What the selected devices send. The fields stand for the first flow of each. -->
<script lang="ts">
  import type { Field } from '../../solver/presentation/field';
  import { FLOW_FIELDS } from '../../solver/presentation/flow-fields';
  import { firstFlows, setTraffic } from '../../solver/project/edits/flows';
  import { removeItems, selectionIn } from '../../solver/project/edits/remove';
  import { idsOf } from '../../solver/project/lookup';
  import type { Flow } from '../../solver/project/schema';
  import { formatCount } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import TextField from '../ui/TextField.svelte';
  import { common } from './common';
  import FlowList from './FlowList.svelte';
  import Section from './Section.svelte';

  const { amount, to } = FLOW_FIELDS;
  const all = $derived(editor.project.flows);
  const senders = $derived(editor.selection.devices);
  const flows = $derived((all ?? []).filter(({ from }) => senders.has(from)));
  const first = $derived([...firstFlows(flows, senders).values()]);

  function apply(field: Field<Flow>, text: string): void {
    if (field === amount && text.trim() === '')
      return editor.edit('Delete Flow', (project) =>
        removeItems(project, selectionIn('flows', idsOf(first))),
      );
    editor.edit('Change Traffic', (project) =>
      setTraffic(project, new Set(idsOf(editor.devices)), field.read(text, first[0], project)),
    );
  }
</script>

{#snippet entry(field: Field<Flow>, placeholder: string)}
  {@const value = common(first, (flow) => field.show(flow, editor.project))}
  <TextField
    label={field.label}
    explanation={field.explanation}
    value={value ?? ''}
    placeholder={value === undefined && first.length > 0 ? 'mixed' : placeholder}
    suggestions={field.suggestions?.(editor.project)}
    apply={(text) => apply(field, text)}
  />
{/snippet}

<Section name="Traffic" detail={senders.size > 1 ? `from ${formatCount(first.length)} of them` : undefined}>
  {@render entry(amount, 'nothing')}
  {@render entry(to, first.length > 0 ? 'any gateway' : '')}
  {#if flows.length === 0}
    <p class="note">Such as 40 B every 10 min, or 16 kbit/s.</p>
  {:else}
    <FlowList {flows} />
    <div class="row"><CommandButton id="addFlow" /></div>
  {/if}
</Section>
