<script lang="ts">
  import { onDestroy } from 'svelte';
  import { carriedType, measuredLinks } from '../../solver/planning/measurements';
  import { describeCalibration, LOST_PACKETS_NOTE } from '../../solver/presentation/calibration';
  import { calibrationChart } from '../../solver/presentation/charts/calibration-chart';
  import { applyCalibration } from '../../solver/project/edits/propagation';
  import { RANGES } from '../../solver/project/limits';
  import { findById } from '../../solver/project/lookup';
  import { InputError } from '../../solver/text/input-error';
  import Chart from '../charts/Chart.svelte';
  import { editor } from '../state/editor.svelte';
  import Choice from '../ui/Choice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import { Lane } from '../state/lane.svelte';
  import { Question } from '../state/question.svelte';
  import { terrain } from './terrain.svelte';

  let { notes = [], onclose }: { notes?: readonly string[]; onclose(): void } = $props();

  const { project } = $derived(editor);
  const links = $derived(measuredLinks(project));
  let usesLinks = $state(false);
  const survey = $derived(usesLinks ? undefined : project.survey);
  let powerDbm = $state(editor.project.survey?.powerDbm ?? 14);
  let typeId = $state(carriedType(editor.project)?.id ?? '');

  const hindrance = $derived.by(() => {
    if (!survey) return undefined;
    if (!findById(project.deviceTypes, typeId))
      return 'Add a device type first: its antenna is taken for the one that was carried.';
    if (terrain.missing.length > 0)
      return `The fit needs the terrain. Load ${terrain.missing.join(', ')} first.`;
    return terrain.hindrance;
  });

  const lane = new Lane();
  onDestroy(() => lane.end());
  const question = new Question(lane, 'calibrate', () =>
    hindrance ? undefined : { project, survey: survey && { powerDbm, type: typeId }, topic: survey?.name },
  );
  $effect(() => question.follow());
  const fit = $derived(hindrance ?? question.answer ?? question.last?.failure ?? 'Fitting…');
  const stale = $derived(question.isStale);

  async function apply(): Promise<void> {
    if (!(await question.isAnswered())) return;
    const result = fit;
    if (typeof result === 'string') throw new InputError(result);
    editor.edit('Calibrate', (base) =>
      applyCalibration(survey ? { ...base, survey: { ...survey, powerDbm } } : base, result),
    );
    onclose();
  }
</script>

<Dialog title="Calibrate from measurements" width={620} {onclose} onsubmit={apply}>
  {#if project.survey && links.length > 0}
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
  {#if survey}
    <NumberField
      label="Sent with"
      unit="dBm"
      explanation="The sender’s power, before its antenna. The file does not give it."
      range={RANGES.dbm}
      bind:value={powerDbm}
    />
    <Choice
      label="Carried"
      explanation="Its antenna’s height and gain count."
      value={typeId}
      options={project.deviceTypes}
      onchange={(id) => (typeId = id)}
    />
    {#each notes as note (note)}<p class="note">{note}</p>{/each}
  {/if}
  {#if typeof fit === 'string'}
    <p>{fit}</p>
    {#if !survey}<p class="muted">
        Import a survey, or give links a Measured loss in the inspector, in the Links table, or by import.
      </p>{/if}
  {:else}
    <p class={{ stale }}>{describeCalibration(fit, survey ? 'packet' : 'measured link').join(' ')}</p>
    <div class={['chart', { stale }]}><Chart spec={calibrationChart(fit)} legend /></div>
    <p class="note">
      {survey ? LOST_PACKETS_NOTE : ''} Applying it makes log-distance the project’s model, and its spread gives
      each link its chance of working.
    </p>
  {/if}
  {#snippet actions()}
    <button class="primary" disabled={typeof fit === 'string'}>Apply</button>
    {#if question.progress}<progress aria-label="Progress" value={question.progress}></progress>{/if}
  {/snippet}
</Dialog>

<style>
  progress {
    order: 1;
  }
  .chart {
    flex: none;
    height: 260px;
  }
</style>
