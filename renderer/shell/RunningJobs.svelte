<!-- In the status bar: the long jobs whose own tab is out of sight, while they run and until their outcome has been seen. -->
<script lang="ts">
  import { STUDIES } from '../../solver/studies';
  import { schemes } from '../schemes/schemes.svelte';
  import { exporting } from '../state/exporting.svelte';
  import { view } from '../state/view.svelte';
  import { studies } from '../studies/studies.svelte';
  import Progress from '../ui/Progress.svelte';

  const study = $derived(studies.begun?.name ?? studies.name);
  const jobs = $derived([
    {
      run: studies.run,
      title: STUDIES[study].title,
      isInView: view.isInView('studies') && studies.name === study,
      show() {
        studies.name = study;
        view.show('studies');
      },
    },
    {
      run: schemes.run,
      title: 'The simulation of a scheme',
      isInView: view.isInView('schemes'),
      show: () => view.show('schemes'),
    },
  ]);
  $effect(() => schemes.follow());
  $effect(() => {
    for (const { run, isInView } of jobs) if (run.isUnseen && isInView) run.isUnseen = false;
  });
</script>

{#each jobs as { run, title, isInView, show }, i (i)}
  {#if !isInView && (run.progress !== undefined || run.isUnseen)}
    <span class="row" role="group" aria-label={title}>
      {#if run.progress !== undefined}
        <button class="text" title="Click to show its tab." onclick={show}>{title} is running</button>
        <Progress part={run.progress} widthPx={64} />
        <button class="text" onclick={() => run.cancel()}>Stop</button>
      {:else}
        <span role="status" class={run.failure ? 'bad' : 'good'}>
          {title} has {run.failure ? 'failed' : 'finished'}
        </span>
        <button class="text" onclick={show}>Show</button>
      {/if}
    </span>
  {/if}
{/each}
{#if exporting.count > 0}<span role="status">Exporting…</span>{/if}
