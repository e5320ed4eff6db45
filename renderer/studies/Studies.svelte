<script lang="ts">
  import { STUDIES, whyNotStudied } from '../../solver/studies';
  import { reportCells } from '../../solver/studies/report-table';
  import type { Report } from '../../solver/studies/study';
  import { csvBytes } from '../../solver/text/delimited';
  import { exportAs } from '../state/exports';
  import { mayPassOverTyping } from '../state/typing.svelte';
  import RunButton from '../ui/RunButton.svelte';
  import Workbench from '../ui/Workbench.svelte';
  import ReportView from './ReportView.svelte';
  import { studies } from './studies.svelte';
  import StudySettings from './StudySettings.svelte';

  const study = $derived(STUDIES[studies.name]);
  const last = $derived(studies.finished?.report);
  const obstacle = $derived(whyNotStudied(studies.project));
  const isRunning = $derived(studies.ownRun?.progress !== undefined);
  /** One about an earlier plan, which the user has asked to see. */
  let recalled: Report | undefined = $state.raw();
  const report = $derived(obstacle || (studies.isOfEarlierPlan && recalled !== last) ? undefined : last);
</script>

<div class="row tab-tools">
  {#if last && studies.isOutdated && !isRunning && !obstacle}<span class="muted">
      The result is out of date. Run the study again.
    </span>{/if}
  {#if report && !isRunning}<button
      onclick={() => exportAs(study.title, 'csv', () => csvBytes(reportCells(report)))}
    >
      Export CSV…
    </button>{/if}
  {#if isRunning || !obstacle}<RunButton
      run={studies.ownRun}
      label="Run"
      onstart={async () => (await mayPassOverTyping('Run Without It')) && studies.start()}
    />{/if}
</div>
<Workbench label="Study report">
  {#snippet settings()}<StudySettings />{/snippet}
  {#if studies.failure}<p class="bad" role="alert">{studies.failure}</p>{/if}
  {#if report}
    {#if studies.isOfEarlierPlan}<p class="warn">This is the result for an earlier plan.</p>{/if}
    <div class={['stack', { stale: studies.isOutdated || isRunning }]}><ReportView {report} /></div>
  {:else}
    <p>{study.description}</p>
    {#if obstacle}
      <p class="muted" role="status">{obstacle}</p>
    {:else if isRunning}
      <p class="muted">The study is running. You can keep working meanwhile.</p>
    {:else if last}
      <p class="muted">
        The plan has changed since this study ran.
        <button class="text" onclick={() => (recalled = last)}>Show the result for the earlier plan</button>
      </p>
    {:else}
      <p class="muted">Press Run. You can keep working meanwhile.</p>
    {/if}
  {/if}
</Workbench>
