<!-- Plays the shift. The marks on it show when anyone is out of touch. -->
<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import type { Timing } from '../../solver/project/tracks';
  import { formatDuration } from '../../solver/text/units';
  import { design } from '../design/design.svelte';
  import { shift } from '../state/shift.svelte';
  import CommandButton from '../ui/CommandButton.svelte';

  let { timing }: { timing: Timing } = $props();

  const MARKS = 400;
  const time = $derived(shift.timeS > 0 ? formatDuration(shift.timeS) : 'Start');
  /** As a gradient with hard edges. */
  const away = $derived.by(() => {
    const own = design.preview?.shift ? design.preview.shift.results[0].solved?.shift : shift.own;
    const isAway = new Uint8Array(MARKS + 1);
    for (const [fromS, toS] of own?.devices.gaps.flat() ?? [])
      isAway.fill(
        1,
        Math.floor((MARKS * fromS) / timing.durationS),
        Math.ceil((MARKS * toS) / timing.durationS),
      );
    const edges = [...isAway].flatMap((is, i) =>
      is === (isAway[i - 1] ?? 0)
        ? []
        : [!is, is].map((on) => `${on ? 'var(--bad)' : 'transparent'} ${(100 * i) / MARKS}%`),
    );
    return edges.length > 0 ? `linear-gradient(to right, ${edges.join(',')})` : undefined;
  });
</script>

<div class="row bar" role="group" aria-label="Shift">
  <CommandButton id="playShift" icon={shift.isPlaying ? Pause : Play} />
  <output>{time}</output>
  <span
    class="grow rail"
    title="The map, the tables and the inspector show the step that ends at this time. Red marks the times when anyone is out of touch."
  >
    <span class={['away', { stale: !shift.isCurrent }]} style:background={away}></span>
    <input
      type="range"
      aria-label="Time in the shift"
      aria-valuetext={time}
      min="0"
      disabled={design.preview !== undefined || !shift.timing}
      max={timing.steps}
      bind:value={() => shift.position, (position) => shift.goTo(position)}
    />
  </span>
  <span class="muted">{formatDuration(timing.durationS)}</span>
</div>

<style>
  .bar {
    flex: none;
    height: 28px;
    padding: 0 var(--gap-3) 0 var(--gap-1);
    border-top: 1px solid var(--line);
    background: var(--panel);
    white-space: nowrap;
  }
  output {
    width: 76px;
    font-variant-numeric: tabular-nums;
  }
  .rail {
    position: relative;
    display: flex;
  }
  .rail input[type='range'] {
    width: 100%;
    height: 18px;
    min-height: 0;
    margin: 0;
    padding: 0;
    border: 0;
    background: none;
    accent-color: var(--accent);
  }
  /* Under the rail, and as long as the way of the thumb's middle. */
  .away {
    position: absolute;
    inset: auto 8px -2px;
    height: 3px;
  }
</style>
