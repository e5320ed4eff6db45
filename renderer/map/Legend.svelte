<script lang="ts">
  import { acronym } from '../../solver/allocation/criteria';
  import { viewOf } from '../../solver/presentation/access';
  import { type MapFigureId, mapFigures } from '../../solver/presentation/map-figures';
  import { MISS_LABEL } from '../../solver/presentation/map-misses';
  import { formatDistance } from '../../solver/text/units';
  import { design } from '../design/design.svelte';
  import { view } from '../state/view.svelte';
  import { palette } from '../ui/palette';
  import { gridStepM } from './backdrop';
  import { baseMap } from './base/base-map.svelte';
  import { colourKey } from './colour-key';
  import { LEGEND_PX, legendBox } from './legend-box.svelte';
  import LegendSymbol from './LegendSymbol.svelte';
  import { DOT, inksOf, TONES } from './looks';
  import MeshLegend from './MeshLegend.svelte';
  import { mapContent } from './map-content.svelte';
  import { plannerMap } from './planner-map.svelte';

  const { scene } = $derived(mapContent);
  const { isCrowded } = $derived(plannerMap);
  const { project, leftOut, gauge, missed, dots, geometry } = $derived(scene);
  const { shared, isSimulated } = $derived(viewOf(project));
  const figures = $derived(mapFigures(project));
  const key = $derived(colourKey(scene, isCrowded));
  const showsLife = $derived(isCrowded && dots.life !== undefined);
  const tones = $derived(inksOf(palette()).slice(0, TONES));
  const hasCutOff = $derived(isCrowded && dots.shape.includes(DOT.cutOff));
  const hasAutomatic = $derived(!isCrowded && project.links.some(({ automatic }) => automatic));
  const stepM = $derived(baseMap.source.kind === 'grid' && gridStepM(plannerMap.viewport));

  function pick(id: MapFigureId | 'life'): void {
    view.dotsShowLife = id === 'life';
    if (id !== 'life') view.linkFigure = id;
  }
</script>

{#if scene.mesh ? project.devices.length > 1 : key || hasCutOff}
  <div
    class="floating legend note"
    style:z-index={scene.mesh && 1}
    style:width="{scene.mesh ? LEGEND_PX.mesh : LEGEND_PX.usual}px"
    role="group"
    aria-label="Legend"
    bind:offsetWidth={legendBox.width}
    bind:offsetHeight={legendBox.height}
  >
    {#if scene.mesh}<MeshLegend {scene} />{:else}
      {#if key}
        <span class="choice" data-text={key.label}>
          <select
            aria-label="Colour {isCrowded ? 'devices' : 'links'} by"
            title={key.explanation}
            bind:value={
              () => (showsLife ? 'life' : figures[view.linkFigure] ? view.linkFigure : 'marginDb'), pick
            }
          >
            {#if isCrowded && gauge}<option value="life">{dots.life?.label ?? 'Battery life'}</option>{/if}
            {#each Object.entries(figures) as [id, { label }] (id)}<option value={id}>{label}</option>{/each}
          </select>
        </span>
        {#if key.ends.length === 1}
          <div class="ramp" style:background={tones[TONES - 1]}></div>
          <p>{key.ends[0]}{showsLife ? '' : ' on every link'}</p>
        {:else}
          <div class="ramp" style:background="linear-gradient(to right, {tones.join(',')})"></div>
          <p class="spread"><span>{key.ends[0]}</span><span>{key.ends[1]}</span></p>
        {/if}
        <p>Radios set for {acronym((design.preview ?? view).criterion)}</p>
        {#if isSimulated}<p>{scene.isBeforeCollisions ? 'Before collisions' : 'With collisions'}</p>{/if}
        {#if leftOut}<p class="warn" title={leftOut}>Rest of the plan only</p>{/if}
        {#if !isCrowded}<p>Width: {shared === 'band' ? 'share of the band' : shared}</p>{/if}
      {/if}
      {#if hasAutomatic}
        <p
          class="entry"
          title="The planner supplies an automatic link wherever a flow needs one. Editing it makes it a drawn link."
        >
          <LegendSymbol kind="automatic" />
          {#if project.links.every(({ automatic }) => automatic)}
            Automatic link
          {:else}
            Automatic <LegendSymbol kind="drawn" /> Drawn
          {/if}
        </p>
      {/if}
      {#if isCrowded && scene.isGateway.includes(1)}<p class="entry">
          <LegendSymbol kind="gateway" />Gateway
        </p>{/if}
      {#if gauge && !isCrowded}
        <p class="entry" title={gauge.explanation}><LegendSymbol kind="gauge" />{gauge.label}</p>
      {/if}
      {#if missed.remarks.length > 0}
        <p
          class="entry"
          title="The device’s battery, or a flow that it sends, has a {missed.remarks.join(' or a ')}."
        >
          <LegendSymbol
            kind={isCrowded && (!showsLife || dots.life?.allMiss) ? 'missesInTone' : 'misses'}
          />{MISS_LABEL}
        </p>
      {/if}
      {#if hasCutOff}<p class="entry"><LegendSymbol kind="cutOff" />No working route</p>{/if}
      {#if isCrowded && geometry.isLeaf.includes(1)}<p>Zoom in to see all links</p>{/if}
    {/if}
    {#if mapContent.tracks.some(({ away }) => away.length > 0)}
      <p
        class="entry"
        title="On these stretches of its track, a device has traffic left out, or is out of reach of its talk group."
      >
        <span class="away"></span>Out of touch here
      </p>
    {/if}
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
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
    padding: 6px var(--gap-2);
  }
  .choice {
    min-height: 22px;
    color: var(--ink);
  }
  .ramp {
    margin-top: 2px;
  }
  .entry {
    display: flex;
    gap: var(--gap-1);
  }
  .away {
    align-self: center;
    width: 18px;
    height: 3.5px;
    margin: 0 1px;
    border-radius: 2px;
    background: var(--bad);
  }
  .grid {
    position: absolute;
    bottom: 30px;
    left: 11px;
    background: color-mix(in srgb, var(--ground) 75%, transparent);
    pointer-events: none;
  }
</style>
