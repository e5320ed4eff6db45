<script lang="ts">
  import { STUDIES } from '../../solver/studies';
  import { reportCells } from '../../solver/studies/study';
  import { csvBytes } from '../../solver/text/delimited';
  import { exportAs } from '../state/exports';
  import { mayPassOverTyping } from '../state/typing.svelte';
  import RunButton from '../ui/RunButton.svelte';
  import Workbench from '../ui/Workbench.svelte';
  import ReportView from './ReportView.svelte';
  import { studies } from './studies.svelte';
  import StudySettings from './StudySettings.svelte';

  const study = $derived(STUDIES[studies.name]);
  const report = $derived(studies.finished?.report);
</script>

<div class="row tab-tools">
  {#if report && studies.isOutdated}<span class="muted">Out of date: run it again</span>{/if}
  {#if report}<button onclick={() => exportAs(study.title, 'csv', () => csvBytes(reportCells(report)))}>
      Export CSV…
    </button>{/if}
  <RunButton
    run={studies.run}
    label="Run"
    onstart={async () => (await mayPassOverTyping('Run Without It')) && studies.start()}
  />
</div>
<Workbench label="Study report">
  {#snippet settings()}<StudySettings />{/snippet}
  {#if studies.run.failure}<p class="bad" role="alert">{studies.run.failure}</p>{/if}
  {#if report}
    <div class={['stack', { stale: studies.isOutdated }]}><ReportView {report} /></div>
  {:else}
    <p>{study.description}</p>
    <p class="muted">Press Run. You can keep working meanwhile.</p>
  {/if}
</Workbench>
