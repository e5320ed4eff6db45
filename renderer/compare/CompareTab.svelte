<script lang="ts">
  import type { Scenario } from '../../solver/battery/outcomes';
  import { viewOf } from '../../solver/presentation/access';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import { shift } from '../state/shift.svelte';
  import { view } from '../state/view.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Compare from './Compare.svelte';
  import ComparePresets from './ComparePresets.svelte';
  import CompareShift from './CompareShift.svelte';

  const SCENARIOS = [
    {
      value: 'shift',
      label: 'Shift',
      title: 'The shift is played step by step. Who loses touch, and what charge is left?',
    },
    {
      value: 'steady',
      label: 'Steady',
      title: 'Every link carries its offered traffic. How long does each device last?',
    },
    {
      value: 'batch',
      label: 'Batch',
      title: 'Every link sends a batch of messages as fast as it can. What charge is left?',
    },
    {
      value: 'drain',
      label: 'Drain',
      title: 'Every link sends until a battery is empty. How much gets through?',
    },
  ] as const;

  const PANELS = { criteria: Compare, presets: ComparePresets };
  /** While the kind of plan changes, the results are still of the other kind. */
  const { compares, scenarios } = $derived(viewOf(results.present?.project ?? editor.project));
  const Panel = $derived(shift.isShown ? CompareShift : PANELS[compares]);
  const options = $derived(
    SCENARIOS.filter(({ value }) => (value === 'shift' ? shift.timing : scenarios.includes(value))),
  );

  function choose(scenario: Scenario | 'shift'): void {
    if (shift.timing) shift.isChosen = scenario === 'shift';
    if (scenario !== 'shift') view.scenario = scenario;
  }
</script>

{#if options.length > 1}<div class="row tab-tools">
    <span class="muted scenario">Scenario</span>
    <Segmented
      label="Scenario"
      {options}
      bind:value={() => (shift.isShown ? 'shift' : results.scenario), choose}
    />
  </div>{/if}
{#key Panel === ComparePresets && editor.loads}<Panel />{/key}

<style>
  /* The dock, less its tabs, the page's padding and one gap, the texts above the charts, and a pixel for their rounding. */
  :global(.tab-page) {
    --charts-height: calc(100cqh - 35px - 3 * var(--gap-2) - var(--above-charts) - 1px);
  }
  @container (width < 1000px) {
    .scenario {
      display: none;
    }
  }
</style>
