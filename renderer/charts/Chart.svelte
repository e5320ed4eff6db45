<script lang="ts">
  import { withCoincidingMerged } from '../../solver/presentation/charts/coinciding';
  import { legendOf, markEntries } from '../../solver/presentation/charts/legend';
  import type { ChartSpec } from '../../solver/presentation/charts/spec';
  import { editor } from '../state/editor.svelte';
  import { palette } from '../ui/palette';
  import { ChartView } from './chart-view';
  import ExportMenu from './ExportMenu.svelte';
  import LegendKey from './LegendKey.svelte';

  /** With `isKeyed`, a table beside the chart shows each series' key, so a low chart need not repeat them. */
  let { spec, isKeyed = false }: { spec: ChartSpec; isKeyed?: boolean } = $props();

  const ROOMY_PX = 220;
  let [widthPx, heightPx] = $state([0, 0]);
  const drawn = $derived(withCoincidingMerged(spec));
  const legend = $derived((isKeyed && heightPx < ROOMY_PX ? markEntries : legendOf)(drawn, palette()));

  function draw(canvas: HTMLCanvasElement): () => void {
    const chart = new ChartView(canvas, (list, id) => editor.selectIn(list, [id]));
    $effect(() => chart.show(drawn, palette(), editor.selection));
    return () => chart.destroy();
  }
</script>

<figure
  class={['stack', { narrow: widthPx < ROOMY_PX }]}
  bind:clientWidth={widthPx}
  bind:clientHeight={heightPx}
>
  <figcaption>
    <h3 class="clip" title={spec.title}>{spec.title}</h3>
    <ExportMenu {spec} />
  </figcaption>
  {#if legend.length > 0}
    <ul class="row wrap note" aria-label="Legend">
      {#each legend as entry, i (i)}<li><LegendKey {entry} /> {entry.label}</li>{/each}
    </ul>
  {/if}
  <div role="img" aria-label={spec.title}><canvas {@attach draw}></canvas></div>
</figure>

<style>
  figure {
    gap: 2px;
    min-width: 0;
    min-height: 0;
  }
  figcaption {
    position: relative;
  }
  figure:not(.narrow) h3 {
    margin-right: var(--gap-4);
  }
  /* In a narrow chart the title needs all the room, and the menu lies over its end when it is wanted. */
  .narrow:not(:hover, :focus-within) {
    --menu-opacity: 0;
  }
  ul {
    gap: 0 var(--gap-2);
    margin: 0;
    padding: 0;
    line-height: 1.2;
    list-style: none;
  }
  div {
    position: relative;
    flex: 1;
    min-height: 0;
  }
  canvas {
    position: absolute;
  }
</style>
