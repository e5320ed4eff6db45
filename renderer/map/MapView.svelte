<script lang="ts">
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import Scan from '@lucide/svelte/icons/scan';
  import 'ol/ol.css';
  import { hasPublicTiles } from '../../solver/ground/terrain/public-tiles';
  import CoverageCard from '../coverage/CoverageCard.svelte';
  import { coverage } from '../coverage/coverage.svelte';
  import Notices from '../shell/Notices.svelte';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import Legend from './Legend.svelte';
  import MapHint from './MapHint.svelte';
  import { plannerMap } from './planner-map.svelte';
  import { sketch } from './sketch.svelte';
  import Layers from '@lucide/svelte/icons/layers';
  import Search from '@lucide/svelte/icons/search';
  import { runCommand } from '../commands/actions';
  import { baseMap } from './base/base-map.svelte';
  import { selectedAimable } from './aim-gesture';
  import { handleMapKey } from './map-keys';
  import MapMenu from './MapMenu.svelte';
  import { selectedFormation } from './track-gestures';

  const cursor = $derived.by(() => {
    if (
      !sketch.hover &&
      sketch.grip &&
      (editor.area || selectedAimable() || selectedFormation()) &&
      view.tool === 'select'
    )
      return sketch.grip === 'whole' ? 'move' : 'crosshair';
    if (!sketch.hover) return view.tool === 'select' ? 'default' : 'crosshair';
    return sketch.hover.list === 'devices' && view.tool !== 'link' ? 'move' : 'pointer';
  });

  function leave(): void {
    view.cursor = sketch.hover = undefined;
  }
</script>

<section class="grow">
  <MapMenu>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
    <div
      class="map"
      role="application"
      aria-label="Map"
      tabindex="0"
      style:cursor
      onpointerleave={leave}
      onkeydown={handleMapKey}
      {@attach plannerMap.attach}
    ></div>
  </MapMenu>
  <div class="floating zoom">
    <CommandButton id="zoomIn" icon={Plus} />
    <CommandButton id="zoomOut" icon={Minus} />
    <CommandButton id="zoomToFit" icon={Scan} />
    <CommandButton id="goTo" icon={Search} />
  </div>
  <div class="floating row source">
    <button
      class="quiet"
      title="Show where a device would work."
      aria-pressed={coverage.isOn}
      onclick={() => runCommand('coverage')}
    >
      Coverage
    </button>
    <button
      class="quiet"
      title="A street map is fetched from the network."
      onclick={() => runCommand('streetMap')}
    >
      {baseMap.source.kind === 'grid' ? 'Street map' : 'Offline grid'}
    </button>
    <CommandButton id="mapSource" icon={Layers} />
  </div>
  {#if plannerMap.credit}<p class="note credit" role="note" aria-label="Map credit">
      {plannerMap.credit}
      {#if hasPublicTiles(editor.project.propagation.terrain?.files)}
        <button class="text" onclick={() => (view.manualPage = 'credits')}>Full credits</button>
      {/if}
    </p>{/if}
  <MapHint />
  {#if results.overdue}<span class="floating note updating">
      {results.failure ? 'Figures are out of date' : 'Updating…'}
    </span>{/if}
  <Legend />
  {#if coverage.isOn}<CoverageCard />{/if}
  <Notices />
</section>

<style>
  section {
    position: relative;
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
  .map:focus-visible::before {
    position: absolute;
    z-index: 1;
    top: 50%;
    left: 50%;
    color: var(--accent);
    font-size: 22px;
    content: '+';
    translate: -50% -54%;
    pointer-events: none;
  }
  .source {
    position: absolute;
    top: var(--gap-2);
    right: var(--gap-2);
    gap: 0;
  }
  [aria-pressed='true'] {
    color: var(--accent);
    font-weight: 600;
  }
  .credit {
    position: absolute;
    right: 0;
    bottom: 0;
    max-width: calc(100% - 180px);
    padding: 1px var(--gap-2);
    background: var(--paper);
  }
  .zoom {
    position: absolute;
    top: var(--gap-2);
    left: var(--gap-2);
    display: grid;
  }
  .updating {
    position: absolute;
    top: 44px;
    left: 44px;
    padding: 2px var(--gap-2);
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
</style>
