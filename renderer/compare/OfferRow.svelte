<!-- A proposal, with the button that applies it as the undo step `step`. -->
<script lang="ts">
  import { viewOf } from '../../solver/presentation/access';
  import { applyDelta } from '../../solver/service/delta';
  import type { Offer } from '../../solver/service/jobs';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';

  interface Props {
    offer: Offer;
    step: string;
    isStale: boolean;
    /** It is cut to one line. */
    isLine?: boolean;
  }

  let { offer, step, isStale, isLine = false }: Props = $props();

  /** A proposal is judged before collisions, so the simulation may yet find otherwise. */
  const { isSimulated } = $derived(viewOf(editor.project));
  const metTone = $derived(isSimulated ? 'muted' : 'good');

  /** The verdict is then about a criterion under which the promise holds. */
  function apply(): void {
    const { delta, meetsUnder = [] } = offer;
    editor.edit(step, (base) => applyDelta(delta, base));
    if (meetsUnder.length > 0 && !meetsUnder.includes(view.criterion)) view.criterion = meetsUnder[0];
  }
</script>

<div class="row">
  <button
    aria-label="Apply: {offer.label}"
    disabled={isStale || results.stale || view.dragging}
    onclick={apply}
  >
    Apply
  </button>
  <span class={{ stale: isStale, clip: isLine }} title={isLine ? offer.label : undefined}>
    <span class={{ warn: !offer.works }}>{offer.label}</span>
    {#if offer.works && offer.outcome}
      <span class={offer.meetsUnder?.length ? metTone : 'warn'}>· {offer.outcome}</span>
    {/if}
    {#if offer.works && offer.life}
      <span class="muted" title="The time until the first battery runs out.">
        · battery life {offer.life}{isSimulated && !offer.outcome ? ', before collisions' : ''}
      </span>
    {/if}
  </span>
</div>

<style>
  div {
    min-width: 0;
  }
</style>
