<script lang="ts">
  import { viewOf } from '../../solver/presentation/access';
  import { flowDelivery } from '../../solver/presentation/delivery';
  import { deliveryRows } from '../../solver/presentation/delivery-figures';
  import { FLOW_FIELDS } from '../../solver/presentation/flow-fields';
  import { formsOf } from '../../solver/presentation/forms';
  import { isUnrouted, routeWords, whyLeftOut } from '../../solver/presentation/planned-routes';
  import { isFlowLeftOut } from '../../solver/presentation/rest';
  import { changeFlows } from '../../solver/project/edits/flows';
  import type { Changes } from '../../solver/project/edits/update';
  import { flowName } from '../../solver/project/lookup';
  import type { Flow, Project } from '../../solver/project/schema';
  import { plural } from '../../solver/text/units';
  import RestNote from '../compare/RestNote.svelte';
  import { editor } from '../state/editor.svelte';
  import { nameFields } from '../state/typing.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import Fields from './Fields.svelte';
  import Heading from './Heading.svelte';
  import OnSwitch from './OnSwitch.svelte';
  import OwnStandings from './OwnStandings.svelte';
  import Readout from './Readout.svelte';
  import Section from './Section.svelte';

  let { flows }: { flows: readonly Flow[] } = $props();

  const { name, from, to, amount } = FLOW_FIELDS;
  const ofAll = $derived([to, amount, ...formsOf(editor.project).flow]);
  const only = $derived(flows.length === 1 ? flows[0] : undefined);
  const title = $derived(only ? flowName(editor.project, only) : plural(flows.length, 'flow'));
  nameFields(() => title);
  const senders = $derived(new Set(flows.map((flow) => flow.from)));
  const slot = $derived((only && results.planned?.flowSlot(only.id)) ?? -1);
  const { flowFigures, isAllocated } = $derived(viewOf(results.planned?.project ?? editor.project));
  const rows = $derived.by(() => {
    const solved = results.working?.under(view.criterion)?.solved;
    const own = (only && results.working?.flowSlot(only.id)) ?? -1;
    if (!solved || own < 0) return [];
    const [loss, delay] = (['loss', 'delayS'] as const).map((key) => ({
      ...flowFigures[key],
      value: flowFigures[key].format(solved.flows[key][own]),
    }));
    const required = editor.project.requirements?.delivered;
    return [...(solved.packets ? deliveryRows(flowDelivery(solved, own), required) : [loss]), delay];
  });

  function update(project: Project, changesFor: (flow: Flow) => Changes<Flow>): Project {
    return changeFlows(project, editor.selection.flows, changesFor);
  }
</script>

<Heading {title} hasDelete />
<div class="inset">
  <button class="text" onclick={() => editor.select(senders)}>
    Select {senders.size > 1 ? `their ${plural(senders.size, 'sender')}` : 'the sender'}
  </button>
</div>
{#if only && !isAllocated}
  {#if rows.length > 0}
    <Section name="Messages" detail={results.under}>
      <Readout {rows} />
      <OwnStandings list="flows" id={only.id} />
    </Section>
  {/if}
{:else if only && slot >= 0}
  <Section name="Route" detail={results.under}>
    {#if isUnrouted(results.planned, only.id) && only.group !== undefined}
      <p class="bad break-words">
        ✕ No route exists, since {formsOf(editor.project).hasTalk
          ? 'the group, its repeater or all its other members are switched off'
          : 'this plan’s radios cannot send to a group'}.
      </p>
    {:else if isUnrouted(results.planned, only.id)}
      <p class="bad break-words">
        ✕ No route exists. The flow needs links all the way to its destination, through devices that can relay{only.via
          ? ', in the order of Via'
          : ''}.
      </p>
    {:else}
      <p class="break-words">{routeWords(results.planned)(only.id)}</p>
      {#if results.planned && isFlowLeftOut(results.planned, only.id)}
        <p class="bad break-words">
          ✕ This flow is left out of the figures. {whyLeftOut(results.planned, only.id)}
        </p>
      {:else}
        <Readout {rows} />
        <OwnStandings list="flows" id={only.id} />
        <RestNote />
      {/if}
    {/if}
  </Section>
{/if}
<Section name="Flow">
  <Fields items={flows} fields={only ? [name, from, ...ofAll] : ofAll} {update} />
  <OnSwitch
    items={flows}
    explanation="A flow that is switched off keeps its settings, but sends no traffic."
    {update}
  />
</Section>
