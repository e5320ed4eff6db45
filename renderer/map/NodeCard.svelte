<!-- Tells of the selected node of a mesh: how one of its messages spread, or whom it hears. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import { MediaQuery } from 'svelte/reactivity';
  import { describeNeighbours } from '../../solver/presentation/map-hearing';
  import { findById } from '../../solver/project/lookup';
  import Segmented from '../ui/Segmented.svelte';
  import { cardBox } from './legend-box.svelte';
  import { meshView } from './mesh-view.svelte';
  import { mapContent } from './map-content.svelte';
  import { plannerMap } from './planner-map.svelte';

  const SHOWN = [
    {
      value: 'message',
      label: 'Message',
      title: 'Of the first few messages that the node sent in the simulation, the one with the median reach.',
    },
    { value: 'neighbours', label: 'Neighbours', title: 'The nodes that it hears, or that hear it.' },
  ] as const;
  const CORNER_PX = { width: 400, height: 100 };
  const stillness = new MediaQuery('prefers-reduced-motion: reduce');

  const { project, mesh } = $derived(mapContent.scene);
  const { hops, isPlaying, shownSpread } = $derived(meshView);
  const sentence = $derived.by(() => {
    if (mesh?.spread) return mesh.spread.sentence;
    const neighbours =
      mesh?.neighbours && describeNeighbours(project, mesh.neighbours.at, mesh.neighbours.pairs);
    const isSilent = meshView.shows === 'message' && meshView.spread === null;
    return [neighbours, isSilent && 'It sent no message in the simulation.'].filter(Boolean).join(' ');
  });
  $effect(() => meshView.followPlay());
  // It moves to the bottom where it could cover its own node.
  $effect(() => {
    const node = findById(project.devices, meshView.focus ?? '');
    const [x, y] = node ? plannerMap.viewport.pixelOf(node) : [Infinity, 0];
    const isLow = x < CORNER_PX.width && y < CORNER_PX.height;
    Object.assign(cardBox, { isLow, left: isLow ? 200 : 44 });
  });
</script>

{#if sentence}
  <div
    class={['floating card', { low: cardBox.isLow }]}
    style:left="{cardBox.left}px"
    role="group"
    aria-label="Selected node"
    bind:offsetWidth={cardBox.width}
    bind:offsetHeight={cardBox.height}
  >
    <div class="row">
      <Segmented label="Show of the node" options={SHOWN} bind:value={meshView.shows} />
      {#if shownSpread && shownSpread.hops > 1}
        <div class="row steps">
          <button
            class="quiet icon"
            aria-label="Previous hop"
            title="Previous hop"
            disabled={hops <= 1}
            onclick={() => meshView.stepTo(hops - 1)}
          >
            <ChevronLeft />
          </button>
          Hop {hops} of {shownSpread.hops}
          <button
            class="quiet icon"
            aria-label="Next hop"
            title="Next hop"
            disabled={hops >= shownSpread.hops}
            onclick={() => meshView.stepTo(hops + 1)}
          >
            <ChevronRight />
          </button>
          {#if !stillness.current}
            {@const label = isPlaying ? 'Pause' : 'Play the hops'}
            <button
              class="quiet icon"
              aria-label={label}
              title={label}
              onclick={() => (isPlaying ? meshView.stepTo(hops) : meshView.play())}
            >
              {#if isPlaying}<Pause />{:else}<Play />{/if}
            </button>
          {/if}
        </div>
      {/if}
    </div>
    <p class="note break-words" role="status">{sentence}</p>
  </div>
{/if}

<style>
  .card {
    position: absolute;
    top: var(--gap-2);
    z-index: 1;
    display: grid;
    gap: 2px;
    max-width: 340px;
    padding: var(--gap-1);
  }
  .low {
    top: auto;
    bottom: 22px;
  }
  .steps {
    gap: 0;
    white-space: nowrap;
  }
  p {
    padding: 0 var(--gap-1);
    color: var(--ink);
  }
</style>
