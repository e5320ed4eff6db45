<script lang="ts">
  import {
    applyCalibration,
    calibrate,
    type Calibration,
    carriedType,
    measuredLinks,
    surveyMeasurements,
  } from '../../solver/planning/calibration';
  import { describeCalibration, LOST_PACKETS_NOTE } from '../../solver/presentation/calibration';
  import { calibrationChart } from '../../solver/presentation/charts/calibration-chart';
  import { RANGES } from '../../solver/project/limits';
  import { findById } from '../../solver/project/lookup';
  import { InputError, messageOf } from '../../solver/text/input-error';
  import Chart from '../charts/Chart.svelte';
  import { editor } from '../state/editor.svelte';
  import Choice from '../ui/Choice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import { terrain } from './terrain.svelte';

  let { notes = [], onclose }: { notes?: readonly string[]; onclose(): void } = $props();

  const { project } = $derived(editor);
  const links = $derived(measuredLinks(project));
  let usesLinks = $state(false);
  const survey = $derived(usesLinks ? undefined : project.survey);
  let powerDbm = $state(editor.project.survey?.powerDbm ?? 14);
  let typeId = $state(carriedType(editor.project)?.id ?? '');

  async function fitted(): Promise<Calibration> {
    if (!survey) return calibrate(project, links);
    const type = findById(project.deviceTypes, typeId);
    if (!type)
      throw new InputError('Add a device type first: its antenna is taken for the one that was carried.');
    if (terrain.missing.length > 0)
      throw new InputError(`The fit needs the terrain. Load ${terrain.missing.join(', ')} first.`);
    return calibrate(project, await surveyMeasurements(project, survey, powerDbm, type, terrain.files));
  }

  const fitting = $derived(fitted());
  let fit: Calibration | string = $state.raw('Fitting…');
  $effect(() => {
    const own = fitting;
    void own.catch(messageOf).then((result) => own === fitting && (fit = result));
  });

  async function apply(): Promise<void> {
    const result = await fitting;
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
    <p>{describeCalibration(fit, survey ? 'packet' : 'measured link').join(' ')}</p>
    <div><Chart spec={calibrationChart(fit)} legend /></div>
    <p class="note">
      {survey ? LOST_PACKETS_NOTE : ''} Applying it makes log-distance the project’s model, and its spread gives
      each link its chance of working.
    </p>
  {/if}
  {#snippet actions()}
    <button class="primary" disabled={typeof fit === 'string'}>Apply</button>
  {/snippet}
</Dialog>

<style>
  div {
    display: grid;
    flex: none;
    height: 260px;
  }
</style>
