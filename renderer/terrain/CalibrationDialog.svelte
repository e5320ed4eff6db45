<script lang="ts">
  import { onDestroy } from 'svelte';
  import { measuredLinks } from '../../solver/planning/measurements';
  import { APPLYING_NOTE } from '../../solver/presentation/calibration';
  import { applyCalibration, fitFault } from '../../solver/project/edits/propagation';
  import { InputError } from '../../solver/text/input-error';
  import { editor } from '../state/editor.svelte';
  import Choice from '../ui/Choice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { Lane } from '../state/lane.svelte';
  import { Question } from '../state/question.svelte';
  import FitView from './FitView.svelte';
  import SurveyDialog from './SurveyDialog.svelte';

  let { onclose }: { onclose(): void } = $props();

  const { project } = $derived(editor);
  let usesLinks = $state(false);
  const usesSurvey = $derived(!usesLinks && project.survey !== undefined);

  const lane = new Lane();
  onDestroy(() => lane.end());
  const question = new Question(lane, 'calibrate', () => (usesSurvey ? undefined : { project }));
  $effect(() => question.follow());
  const fit = $derived(question.answer ?? question.last?.failure ?? 'Fitting…');

  async function apply(): Promise<void> {
    if (!(await question.isAnswered())) return;
    const result = fit;
    if (typeof result === 'string') throw new InputError(result);
    editor.edit('Calibrate', (base) => applyCalibration(base, result));
    onclose();
  }
</script>

{#snippet source()}
  {#if project.survey && measuredLinks(project).length > 0}
    <Choice
      label="Fit to"
      value={usesLinks ? 'links' : 'survey'}
      options={[
        { id: 'survey', name: project.survey.name },
        { id: 'links', name: 'The links’ measured losses' },
      ]}
      onchange={(id) => (usesLinks = id === 'links')}
    />
  {/if}
{/snippet}

{#if usesSurvey}
  <SurveyDialog {onclose}>{@render source()}</SurveyDialog>
{:else}
  <Dialog title="Calibrate from measurements" width={620} {onclose} onsubmit={apply}>
    {@render source()}
    {#if typeof fit === 'string'}
      <p>{fit}</p>
      <p class="muted">
        Import a survey, or give links a Measured loss in the inspector, in the Links table, or by import.
      </p>
    {:else}
      <FitView {fit} noun="measured link" stale={question.isStale} />
      <p class="note">{APPLYING_NOTE}</p>
    {/if}
    {#snippet actions()}
      <button class="primary" disabled={typeof fit === 'string' || Boolean(fitFault(fit))}>Apply</button>
    {/snippet}
  </Dialog>
{/if}
