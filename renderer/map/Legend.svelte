<script lang="ts">
  import { acronym } from '../../solver/allocation/criteria';
  import { viewOf } from '../../solver/presentation/access';
  import { GAUGE_WORDS } from '../../solver/presentation/map-batteries';
  import { mapFigures } from '../../solver/presentation/map-figures';
  import { formatDistance } from '../../solver/text/units';
  import { design } from '../design/design.svelte';
  import { view } from '../state/view.svelte';
  import { palette } from '../ui/palette';
  import { gridStepM } from './backdrop';
  import { baseMap } from './base/base-map.svelte';
  import { plannerMap } from './planner-map.svelte';
  import { sampleRamp } from './ramp';
  import { TONES } from './scene';

  const { range, project, scenario, leftOut } = $derived(plannerMap.scene);
  const { shared } = $derived(viewOf(project));
  const figures = $derived(mapFigures(project));
  const figure = $derived(figures[view.linkFigure]);
  const tones = $derived(sampleRamp(palette().ramp, TONES));
  const stepM = $derived(baseMap.source.kind === 'grid' && gridStepM(plannerMap.viewport));
</script>

{#if range}
  <div class="floating legend note">
    <select aria-label="Colour links by" title={figure.explanation} bind:value={view.linkFigure}>
      {#each Object.entries(figures) as [id, { label }] (id)}<option value={id}>{label}</option>{/each}
    </select>
    {#if range[0] === range[1]}
      <div class="ramp" style:background={tones[TONES - 1]}></div>
      <p>{figure.format(range[0])} on every link</p>
    {:else}
      <div class="ramp" style:background="linear-gradient(to right, {tones.join(',')})"></div>
      <p class="spread"><span>{figure.format(range[0])}</span><span>{figure.format(range[1])}</span></p>
    {/if}
    <p>Radios set for {acronym((design.preview ?? view).criterion)}</p>
    {#if leftOut}<p class="warn" title={leftOut}>Figures of the rest only</p>{/if}
    <p>Width: {shared === 'band' ? 'share of the band' : shared}</p>
    <p title={GAUGE_WORDS[scenario].explanation}>
      <span class="slice"></span>
      {GAUGE_WORDS[scenario].label}
    </p>
  </div>
{/if}
<span class="note grid">
  {Object.entries({ Grid: stepM, Contours: plannerMap.contourM })
    .flatMap(([name, metres]) => (metres ? `${name} ${formatDistance(metres).replace(/\.0+ /, ' ')}` : []))
    .join(' · ')}
</span>

<style>
  .legend {
    position: absolute;
    right: var(--gap-2);
    bottom: 22px;
    display: grid;
    gap: 2px;
    width: 164px;
    padding: 6px var(--gap-2);
  }
  .legend select {
    height: 22px;
    color: var(--ink);
  }
  .ramp {
    margin-top: 2px;
  }
  .slice {
    display: inline-block;
    width: 10px;
    height: 10px;
    border: 1px solid var(--ink);
    border-radius: 50%;
    background: conic-gradient(var(--good) 65%, transparent 0);
    vertical-align: -1px;
  }
  .grid {
    position: absolute;
    bottom: 30px;
    left: 11px;
    background: color-mix(in srgb, var(--ground) 75%, transparent);
    pointer-events: none;
  }
</style>
