<script lang="ts">
  import { acronym } from '../../solver/allocation/criteria';
  import { sum } from '../../solver/allocation/problem';
  import { countsOf, viewOf } from '../../solver/presentation/access';
  import { idsOf } from '../../solver/project/lookup';
  import { isAutomatic } from '../../solver/project/schema';
  import {
    formatDuration,
    formatGap,
    formatPercent,
    formatSeconds,
    listInWords,
    plural,
  } from '../../solver/text/units';
  import { mapContent } from '../map/map-content.svelte';
  import { editor } from '../state/editor.svelte';
  import { lanes } from '../state/lane.svelte';
  import { results } from '../state/results.svelte';
  import { shift } from '../state/shift.svelte';
  import { simulation } from '../state/simulation.svelte';
  import { view } from '../state/view.svelte';
  import Progress from '../ui/Progress.svelte';
  import MeshStatus from './MeshStatus.svelte';
  import RunningJobs from './RunningJobs.svelte';

  const TONES: Record<string, string> = { optimal: 'good', approximate: 'warn', infeasible: 'bad' };
  const result = $derived(results.shown);
  const leftOut = $derived(results.working?.plan.leftOut);
  const figured = $derived(results.working?.under(view.criterion));
  const { warned, project } = $derived(mapContent.scene);
  const warnedCount = $derived(warned.reduce((a, b) => a + b, 0));

  function selectWarned(): void {
    editor.select([], idsOf(project.links.filter((_, at) => warned[at])));
  }
</script>

<footer
  class="row note"
  aria-label="Status"
  aria-busy={results.stale ||
    shift.isBusy ||
    (!view.dragging &&
      (lanes.main.isBusy || lanes.advice.isBusy || lanes.failures.isBusy || results.awaitsSimulation))}
>
  {#if shift.position > 0}<span>At {formatDuration(shift.timeS)}</span>{/if}
  {#if results.failure}
    <span class="bad clip" role="alert">Not solved: {results.failure}</span>
  {:else if result && results.planned && !viewOf(results.planned.project).isAllocated}
    <MeshStatus planned={results.planned} {result} />
  {:else if result}
    <span class={['status', TONES[result.status]]}>
      {acronym(result.criterion)}: {result.status === 'empty'
        ? project.links.length > 0 || isAutomatic(project)
          ? 'no traffic'
          : 'no links'
        : result.status}
    </span>
    {#if leftOut && figured}
      <span class="warn" title={leftOut.sentence}>rest of the plan: {figured.status}</span>
    {/if}
    {#if figured?.solved}
      <span title="The time that the allocation took.">{formatSeconds(figured.solveMs / 1000)}</span>
      {#if figured.solved.gap > 0}
        <span title="The objective is proven to be within this fraction of the optimum.">
          optimality gap {formatGap(figured.solved.gap)}
        </span>
      {/if}
      <span title="The sum over all links.">
        {viewOf(results.planned?.project ?? project).used}
        {formatPercent(sum(figured.solved.packets?.onAir ?? figured.solved.links.share))}
      </span>
    {/if}
  {/if}
  {#if warnedCount > 0}<button
      class="text warn"
      title="Click to select these links. The inspector and the Links table say what is wrong."
      onclick={selectWarned}
    >
      ⚠ {plural(warnedCount, 'link')} with warnings
    </button>{/if}
  {#if results.stale && !results.failure}<span>updating…</span>
  {:else if results.awaitsSimulation && !view.dragging}
    <span
      class="row"
      title={results.isBeforeCollisions
        ? 'Until the simulation has ended, the figures are before collisions.'
        : undefined}
    >
      simulating{results.simulated && !results.isOutOfDate && result?.solved ? ' the other presets' : ''}…
      {#if simulation.progress !== undefined}<Progress
          label="Simulation"
          part={simulation.progress}
          widthPx={64}
        />{/if}
    </span>
  {/if}
  {#if shift.question.progress !== undefined}
    <span class="row">
      playing the shift… <Progress label="Shift" part={shift.question.progress} widthPx={64} />
    </span>
  {/if}
  <span class="grow"></span>
  <RunningJobs />
  {#if results.behind.length > 0}<span
      title="These criteria are slow to solve on this plan, so their figures lag behind the drag."
    >
      still solving {listInWords(results.behind.map(acronym))}…
    </span>{/if}
  {#if view.cursor}<span>{view.cursor.lat.toFixed(5)}, {view.cursor.lon.toFixed(5)}</span>{/if}
  <span>
    {countsOf(editor.shown).join(', ')}
  </span>
</footer>

<style>
  footer {
    flex: 0 0 22px;
    gap: var(--gap-4);
    padding: 0 var(--gap-3);
    border-top: 1px solid var(--line);
    background: var(--panel);
    white-space: nowrap;
  }
  .status {
    font-weight: 600;
  }
  footer .warn {
    color: var(--warn);
  }
</style>
