<script lang="ts">
  import { isUnrouted } from '../../solver/presentation/planned-routes';
  import { ownStandings, standingsInShort } from '../../solver/presentation/requirement-figures';
  import { isFlowLeftOut, LEFT_OUT_WORDS } from '../../solver/presentation/rest';
  import { flowName, idsOf } from '../../solver/project/lookup';
  import type { Flow } from '../../solver/project/schema';
  import { formatTraffic } from '../../solver/text/traffic-text';
  import { formatCount } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';

  let { flows }: { flows: readonly Flow[] } = $props();

  const MOST_LISTED = 4;

  function showAll(): void {
    view.show('traffic');
    editor.selectIn('flows', idsOf(flows));
  }
</script>

{#each flows.slice(0, MOST_LISTED) as flow (flow.id)}
  {@const standings = results.planned ? ownStandings(results.planned, view.criterion, 'flows', flow.id) : []}
  <div class="row spread">
    <button
      class="text clip"
      title="Click to see the flow and its route."
      onclick={() => editor.selectIn('flows', [flow.id])}
    >
      {flowName(editor.project, flow)}
    </button>
    {#if isUnrouted(results.planned, flow.id)}<span class="bad">
        ✕ no route
      </span>{:else if results.planned && isFlowLeftOut(results.planned, flow.id)}<span class="bad">
        ✕ {LEFT_OUT_WORDS}
      </span>{:else if standings.some(({ isMissed }) => isMissed)}<span class="bad">
        ✕ {standingsInShort(standings)}
      </span>{:else}<span class="muted">
        {flow.enabled === false ? 'off' : formatTraffic(flow)}
      </span>{/if}
  </div>
{/each}
{#if flows.length > MOST_LISTED}
  <div class="row"><button class="text" onclick={showAll}>All {formatCount(flows.length)} flows</button></div>
{/if}

<style>
  span {
    white-space: nowrap;
  }
</style>
