<!-- The remedies of a feasible plan that misses its requirements. Folded, they take one line, so that the figures stay in view. -->
<script lang="ts">
  import type { Planned } from '../../solver/planning/results';
  import { whyNoRemedy } from '../../solver/presentation/obstacles';
  import { plural } from '../../solver/text/units';
  import CommandButton from '../ui/CommandButton.svelte';
  import DesignButtons from './DesignButtons.svelte';
  import OfferRow from './OfferRow.svelte';
  import { remediesQuestion, waitingWords } from './remedies-question';

  let { planned }: { planned: Planned } = $props();

  const { project } = $derived(planned);
  const question = remediesQuestion(() => project);
  $effect(() => question.follow());
  const offers = $derived(question.answer);
  const reason = $derived(
    offers && !question.isStale && !offers.some(({ meetsUnder }) => meetsUnder?.length)
      ? whyNoRemedy(planned)
      : undefined,
  );
  let isOpen = $state(false);
  const lead = $derived(reason ? undefined : offers?.at(0));
  const others = $derived(offers?.slice(lead ? 1 : 0) ?? []);
</script>

<section class="stack break-words" aria-label="Remedies">
  <div class="row first">
    {#if lead}
      <OfferRow offer={lead} step="Remedy" isStale={question.isStale} isLine={!isOpen} />
    {:else}
      <p class="muted">{reason ?? waitingWords()}</p>
    {/if}
    {#if others.length > 0}
      <button class="text" aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>
        {isOpen ? 'Hide' : 'Show'}
        {plural(
          others.length,
          lead ? 'other remedy' : 'partial remedy',
          lead ? 'other remedies' : 'partial remedies',
        )}
      </button>
    {/if}
    {#if offers && !isOpen && project.flows?.length}<CommandButton id="findRoutes" />{/if}
  </div>
  {#each isOpen ? others : [] as offer (offer.label)}
    <OfferRow {offer} step="Remedy" isStale={question.isStale} />
  {/each}
  {#if isOpen}<DesignButtons />{/if}
</section>

<style>
  section {
    --control: 20px;
    gap: 2px;
    margin: -6px 0 -4px;
  }
  .first {
    min-height: var(--control);
  }
  .first > :global(button) {
    flex: none;
  }
</style>
