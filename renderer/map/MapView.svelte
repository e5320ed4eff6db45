<script lang="ts">
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import Scan from '@lucide/svelte/icons/scan';
  import 'ol/ol.css';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import Legend from './Legend.svelte';
  import MapHint from './MapHint.svelte';
  import { plannerMap } from './planner-map.svelte';
  import { sketch } from './sketch.svelte';

  const cursor = $derived.by(() => {
    if (!sketch.hover) return view.tool === 'select' ? 'default' : 'crosshair';
    return sketch.hover.list === 'devices' && view.tool !== 'link' ? 'move' : 'pointer';
  });

  function leave(): void {
    view.cursor = sketch.hover = undefined;
  }
</script>

<section>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div
    class="map"
    role="application"
    aria-label="Map"
    tabindex="0"
    style:cursor
    onpointerleave={leave}
    {@attach plannerMap.attach}
  ></div>
  <div class="floating zoom">
    <CommandButton id="zoomIn" icon={Plus} />
    <CommandButton id="zoomOut" icon={Minus} />
    <CommandButton id="zoomToFit" icon={Scan} />
  </div>
  <MapHint />
  {#if results.stale}<span class="floating note updating">
      {results.failure ? 'Figures are out of date' : 'Updating…'}
    </span>{/if}
  <Legend />
</section>

<style>
  section {
    position: relative;
    flex: 1;
    min-width: 0;
    overflow: hidden;
    background: var(--ground);
  }
  .map {
    position: absolute;
    inset: 0;
    outline: none;
  }
  .map:focus-visible::after {
    position: absolute;
    inset: 0;
    border: 2px solid var(--accent);
    content: '';
    pointer-events: none;
  }
  .zoom {
    position: absolute;
    top: var(--gap-2);
    left: var(--gap-2);
    display: grid;
  }
  .updating {
    position: absolute;
    top: var(--gap-2);
    left: 44px;
    padding: 2px var(--gap-2);
    animation: appear 0s 0.25s backwards;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
  .map :global(.ol-scale-line) {
    background: none;
  }
  .map :global(.ol-scale-line-inner) {
    border-color: var(--ink);
    background: color-mix(in srgb, var(--ground) 75%, transparent);
    color: var(--ink);
    font-size: var(--small);
  }
  .map :global(.ol-attribution.ol-uncollapsible) {
    background: var(--paper);
  }
  .map :global(.ol-attribution :is(ul, a)) {
    color: var(--muted);
    font-size: var(--small);
    text-shadow: none;
  }
</style>
