<!-- A progress bar, with the time that is left once the job looks long. -->
<script lang="ts">
  import type { Stage } from '../../solver/planning/work';
  import { TimeLeft } from '../../solver/presentation/progress';

  interface Props {
    part: number | undefined;
    /** Where the job has several stages, and `part` is of this one. */
    stage?: Stage;
    label?: string;
    /** Without it, the bar takes the room that there is, and the time goes below it in a row that wraps. */
    widthPx?: number;
  }
  let { part = 0, stage, label = 'Progress', widthPx }: Props = $props();

  const timeLeft = new TimeLeft();
  let left: string | undefined = $state();
  // The text changes once a second, so that it can be read.
  $effect(() => {
    const timer = setInterval(() => (left = timeLeft.at(part, stage)), 1000);
    return () => clearInterval(timer);
  });
</script>

<progress class={{ grow: !widthPx }} style:width={widthPx && `${widthPx}px`} aria-label={label} value={part}
></progress>
{#if left}<span class={['muted', widthPx ? 'beside' : 'below']}>{left}</span>{/if}

<style>
  .beside {
    white-space: nowrap;
  }
  .below {
    flex-basis: 100%;
    order: 1;
  }
</style>
