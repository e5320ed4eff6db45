<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import { acronym } from '../../solver/allocation/criteria';
  import { NODE_COLOURINGS } from '../../solver/presentation/map-nodes';
  import { coverage } from '../coverage/coverage.svelte';
  import { design } from '../design/design.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import { palette } from '../ui/palette';
  import LegendSymbol from './LegendSymbol.svelte';
  import { inksOf, TONES } from './looks';
  import { meshKey } from './mesh-key';
  import { meshView } from './mesh-view.svelte';
  import type { Scene } from './scene';

  let { scene }: { scene: Scene } = $props();

  const { scale, spread, lines } = $derived(scene.mesh ?? {});
  const figure = $derived(NODE_COLOURINGS[meshView.colouring]);
  const tones = $derived(inksOf(palette()).slice(0, TONES));
  const preset = $derived(acronym((design.preview ?? view).criterion));
  const isOutOfDate = $derived(results.isOutOfDate && !design.preview);
  /** The coverage's card needs the room. */
  let isOpen = $derived(!coverage.isOn);
</script>

<div class="row">
  {#if !spread}
    <span class="choice" data-text={figure.label}>
      <select aria-label="Colour nodes by" title={figure.explanation} bind:value={meshView.colouring}>
        {#each Object.entries(NODE_COLOURINGS) as [id, { label }] (id)}<option value={id}>
            {label}
          </option>{/each}
      </select>
    </span>
  {/if}
  <span class="clip grow">
    {isOutOfDate && scale ? 'out of date' : `${spread ? 'One message ' : ''}under ${preset}`}
  </span>
  <button
    class="quiet icon"
    aria-label="Key"
    title="{isOpen ? 'Hide' : 'Show'} the key"
    aria-expanded={isOpen}
    onclick={() => (isOpen = !isOpen)}
  >
    {#if isOpen}<ChevronDown />{:else}<ChevronUp />{/if}
  </button>
</div>
{#if !spread}
  {#if scale}
    <div class={{ stale: isOutOfDate }}>
      <div
        class="ramp"
        style:background={scale.ticks.length > 1
          ? `linear-gradient(to right, ${tones.join(',')})`
          : tones[TONES - 1]}
      ></div>
      <p class="ticks">
        {#each scale.ticks as [place, text] (place)}
          <span
            class={{ inner: place % 1 > 0 }}
            style:left="{100 * place}%"
            style:translate="{place % 1 > 0 ? -50 : -100 * place}%"
          >
            {text}
          </span>
        {/each}
      </p>
    </div>
  {:else if meshView.colouring === 'life' && results.shown?.solved}
    <p>Every node is on mains.</p>
  {:else if results.awaitsSimulation}
    <p>The colours await the simulation.</p>
  {/if}
{/if}
{#if isOpen}
  <div class="entries">
    {#each meshKey(scene) as { symbol, label, explanation } (symbol)}
      <p title={explanation}><LegendSymbol kind={symbol} />{label}</p>
    {/each}
  </div>
  {#if lines?.note && !spread}<p>{lines.note}</p>{/if}
  {#if scale && !meshView.focus && !design.proposal}<p>Select a node to see its message spread.</p>{/if}
{/if}

<style>
  .choice {
    flex: none;
    min-height: 22px;
    color: var(--ink);
  }
  button {
    width: 22px;
    min-height: 22px;
  }
  .ramp {
    margin-top: 2px;
  }
  .ticks {
    position: relative;
    height: 17px;
  }
  .ticks span {
    position: absolute;
    top: 2px;
    white-space: nowrap;
  }
  .inner::before {
    position: absolute;
    top: -10px;
    left: 50%;
    height: 10px;
    border-left: 1px solid var(--ink);
    content: '';
  }
  .entries {
    display: flex;
    flex-wrap: wrap;
    gap: 1px 6px;
  }
  .entries p {
    display: flex;
    gap: 2px;
  }
</style>
