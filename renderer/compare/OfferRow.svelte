<!-- A proposal, with the button that applies it as the undo step `step`. -->
<script lang="ts">
  import { applyDelta } from '../../solver/service/delta';
  import type { Offer } from '../../solver/service/jobs';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';

  let { offer, step, isStale }: { offer: Offer; step: string; isStale: boolean } = $props();
</script>

<div class="row">
  <button
    aria-label="Apply: {offer.label}"
    disabled={isStale || results.stale || view.dragging}
    onclick={() => editor.edit(step, (base) => applyDelta(offer.delta, base))}
  >
    Apply
  </button>
  <span class={{ stale: isStale }}>
    <span class={{ warn: !offer.works }}>{offer.label}</span>
    {#if offer.works && offer.life}
      <span class="muted" title="The time until the first battery runs out.">
        · battery life {offer.life}
      </span>
    {/if}
  </span>
</div>
