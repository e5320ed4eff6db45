<script lang="ts">
  import { setScheme } from '../../solver/project/edits/update';
  import { findById, nameOf } from '../../solver/project/lookup';
  import type { Link } from '../../solver/project/schema';
  import { formatDuration, formatRate } from '../../solver/text/units';
  import { schemes } from '../schemes/schemes.svelte';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';

  let { link }: { link: Link } = $props();

  $effect(() => {
    view.trialLink = link.id;
    return () => (view.trialLink = undefined);
  });

  const rankOf = ({ lifetimeS = -2, caveat }: { lifetimeS?: number; caveat?: string }): number =>
    caveat ? -1 : lifetimeS;
  const trials = $derived((results.trialsFor(link.id) ?? []).toSorted((a, b) => rankOf(b) - rankOf(a) || 0));
</script>

<p class="note">
  Each row gives the link’s goodput and the shorter battery life of its two ends, with the plan solved again.
  Click a scheme to use it.
</p>
<ul aria-label="Other schemes" class={['plain-list', { stale: results.overdue }]}>
  {#each trials as { scheme: id, goodputBps, lifetimeS, caveat } (id)}
    {@const scheme = findById(schemes.all, id)}
    {#if scheme}
      <li>
        <button
          class="quiet"
          aria-pressed={id === link.scheme}
          onclick={() =>
            editor.change(
              'Change Scheme',
              editor.onLinks((project) => setScheme(project, [link.id], scheme)),
            )}
        >
          <span class="clip" title={nameOf(scheme)}>{nameOf(scheme)}</span>
          <span class="muted">
            {goodputBps && lifetimeS !== undefined
              ? `${formatRate(goodputBps)}, ${formatDuration(lifetimeS)}`
              : 'infeasible'}
          </span>
          {#if caveat}<span class="warn">⚠ {caveat}</span>{/if}
        </button>
      </li>
    {/if}
  {:else}
    <li class="muted">Solving…</li>
  {/each}
</ul>

<style>
  button {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0;
    width: 100%;
    padding: 2px var(--gap-1);
    text-align: left;
    white-space: normal;
  }
  button[aria-pressed='true'] {
    background: var(--chosen);
  }
</style>
