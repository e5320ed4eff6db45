<script lang="ts">
  import { acronym, criterionOf } from '../../solver/allocation/criteria';
  import type { SolvedCriterion } from '../../solver/planning/results';
  import { linkName } from '../../solver/project/lookup';
  import type { BandProject, Link } from '../../solver/project/schema';
  import { formatCount, formatHertz } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import { type Slice, slicesOf } from './strip';

  let { project, links, result }: { project: BandProject; links: readonly Link[]; result: SolvedCriterion } =
    $props();

  const MOST_SLICES = 64;
  const { subcarriers, bandwidthHz } = $derived(project.band);

  function describe({ first, end, start, share }: Slice): string {
    const who =
      end - first === 1
        ? linkName(project, links[first])
        : `Links ${formatCount(first + 1)} to ${formatCount(end)}`;
    const range = subcarriers
      ? `subcarriers ${formatCount(start * subcarriers + 1)} to ${formatCount((start + share) * subcarriers)}, `
      : '';
    return `${who}: ${range}${formatHertz(share * bandwidthHz)}`;
  }
</script>

<div
  class="strip"
  role="group"
  aria-label="Band plan under {acronym(result.criterion)}"
  style:--colour={criterionOf(result.criterion).colour}
>
  {#each slicesOf(result.solved.links.share, MOST_SLICES) as slice (slice.first)}
    {@const ids = links.slice(slice.first, slice.end).map(({ id }) => id)}
    <button
      tabindex="-1"
      title={describe(slice)}
      aria-label={describe(slice)}
      aria-pressed={ids.some((id) => editor.selection.links.has(id))}
      style:width="{100 * slice.share}%"
      onclick={() => editor.select([], ids)}
    >
      <span class={{ hertz: !subcarriers }}>
        {subcarriers ? formatCount(slice.share * subcarriers) : formatHertz(slice.share * bandwidthHz)}
      </span>
    </button>
  {/each}
</div>

<style>
  .strip {
    display: flex;
    height: 22px;
    background: repeating-linear-gradient(135deg, var(--line) 0 1px, transparent 0 6px);
  }
  button,
  button:hover:enabled {
    min-width: 0;
    min-height: 0;
    padding: 0;
    container-type: size;
    border: 0;
    border-radius: 0;
    background: color-mix(in srgb, var(--colour) 35%, var(--paper));
    box-shadow:
      inset -1px 0 var(--colour),
      inset 0 -2px var(--colour);
    font-size: var(--small);
    overflow: hidden;
  }
  button[aria-pressed='true'],
  button[aria-pressed='true']:hover {
    box-shadow: inset 0 0 0 2px var(--ink);
  }
  @container (max-width: 15px) {
    span {
      display: none;
    }
  }
  @container (max-width: 52px) {
    .hertz {
      display: none;
    }
  }
</style>
