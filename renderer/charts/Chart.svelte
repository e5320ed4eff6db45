<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { type ChartSpec, legendOf } from '../../solver/presentation/charts/spec';
  import { editor } from '../state/editor.svelte';
  import { exportAs } from '../state/exports';
  import { palette } from '../ui/palette';
  import { pngBytes } from '../ui/png';
  import { ChartView } from './chart-view';
  import { chartPicture } from './picture';

  let { spec, legend = false }: { spec: ChartSpec; legend?: boolean } = $props();

  function draw(canvas: HTMLCanvasElement): () => void {
    const chart = new ChartView(canvas, (list, id) => editor.selectIn(list, [id]));
    $effect(() => chart.show(spec, palette(), editor.selection));
    return () => chart.destroy();
  }
</script>

<figure class="stack">
  <figcaption>
    <h3 class="clip" title={spec.title}>{spec.title}</h3>
    <button
      type="button"
      class="quiet icon"
      title="Export as PNG"
      aria-label="Export {spec.title} as PNG"
      onclick={() => exportAs(spec.title, 'png', () => pngBytes(chartPicture(spec)))}
    >
      <Download />
    </button>
  </figcaption>
  {#if legend}
    <p class="row wrap note">
      {#each legendOf(spec) as [name, colour] (name)}
        <span><span class="swatch" style:background={colour}></span> {name}</span>
      {/each}
    </p>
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
  button.icon {
    position: absolute;
    top: -4px;
    right: 0;
    z-index: 1;
    background: var(--paper);
    opacity: 0;
  }
  figure:hover button,
  button.icon:focus-visible {
    opacity: 1;
  }
  p {
    row-gap: 0;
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
