<script lang="ts">
  import { onDestroy, type Snippet, untrack } from 'svelte';
  import { carriedType } from '../../solver/planning/measurements';
  import { APPLYING_NOTE, LOST_PACKETS_NOTE } from '../../solver/presentation/calibration';
  import { applyCalibration, fitFault } from '../../solver/project/edits/propagation';
  import { RANGES } from '../../solver/project/limits';
  import { findById } from '../../solver/project/lookup';
  import { SURVEY_ROLE_NAMES, type SurveyPreview } from '../../solver/tables/survey/columns';
  import type { SurveyChoices as Choices, SurveyReport } from '../../solver/tables/survey/fit';
  import { InputError } from '../../solver/text/input-error';
  import { plural } from '../../solver/text/units';
  import { camera } from '../map/camera';
  import { editor } from '../state/editor.svelte';
  import { exportSkipped } from '../state/exports';
  import { Lane } from '../state/lane.svelte';
  import { Question } from '../state/question.svelte';
  import ColumnRoles from '../transfer/ColumnRoles.svelte';
  import Choice from '../ui/Choice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import Progress from '../ui/Progress.svelte';
  import FitView from './FitView.svelte';
  import SurveyChoices from './SurveyChoices.svelte';
  import { terrain } from './terrain.svelte';

  interface Props {
    /** A file, and the lane whose worker holds its rows. Without one, it is the project's own survey that is fitted. */
    opened?: { preview: SurveyPreview; lane: Lane; warning?: string };
    /** Comes before the settings. */
    children?: Snippet;
    onclose(): void;
  }
  let { opened, children, onclose }: Props = $props();

  const { project } = $derived(editor);
  let preview = $state.raw(untrack(() => opened?.preview));
  let choices: Choices = $state.raw({});
  const earlier = editor.project.survey;
  let givenDbm = $state(untrack(() => (opened ? undefined : earlier?.powerDbm)));
  const powerDbm = $derived(givenDbm ?? earlier?.powerDbm ?? 14);
  let typeId = $state(
    (findById(editor.project.deviceTypes, earlier?.type ?? '') ?? carriedType(editor.project))?.id ?? '',
  );

  const hindrance = $derived.by(() => {
    if (!findById(project.deviceTypes, typeId))
      return 'Add a device type first. The fit needs it for the antenna of the mobile device.';
    if (terrain.missing.length > 0)
      return `The fit needs the terrain. Load ${terrain.missing.join(', ')} first.`;
    return terrain.hindrance;
  });

  const lane = untrack(() => opened?.lane) ?? new Lane();
  onDestroy(() => lane.end());
  const question = new Question(lane, 'fitSurvey', () => ({
    project,
    roles: preview?.roles,
    choices: JSON.stringify(choices),
    carried: hindrance ? undefined : { powerDbm, type: typeId },
  }));
  $effect(() => question.follow());
  const report = $derived(question.answer ? (JSON.parse(question.answer) as SurveyReport) : undefined);
  const fault = $derived(question.last?.failure ?? report?.fault?.text ?? hindrance);
  const stale = $derived(question.isStale);

  /** The project changes only here, and in one step. */
  async function finish(fits: boolean): Promise<void> {
    if (!(await question.isAnswered())) return;
    const { survey, fit } = report ?? {};
    if (fits && !fit) throw new InputError('There is no fit to apply.');
    if (!survey) return;
    editor.edit(preview ? 'Import Survey' : 'Calibrate', (base) => {
      const surveyed = { ...base, survey: { ...survey, powerDbm } };
      return fits && fit ? applyCalibration(surveyed, fit) : surveyed;
    });
    if (preview) camera.fit(survey.points.map(([lat, lon]) => ({ lat, lon })));
    onclose();
  }
</script>

<Dialog
  title={preview ? 'Import a survey' : 'Calibrate from measurements'}
  width={1100}
  {onclose}
  onsubmit={() => finish(true)}
>
  {#if preview}
    <ColumnRoles
      table={preview}
      roleNames={SURVEY_ROLE_NAMES}
      summary="{plural(preview.rowCount, 'row')}{earlier ? `, in place of ${earlier.name}` : ''}"
      sampleRows={preview.rows.length}
      onchange={(changed) => (preview = changed)}
    />
  {/if}
  <div class="two-columns" aria-busy={stale}>
    <div class="stack">
      {@render children?.()}
      <NumberField
        label="Transmit power"
        unit="dBm"
        explanation="The sender’s transmit power, without its antenna gain."
        note={givenDbm === undefined ? 'This is a guess, and the fit depends on it.' : undefined}
        range={RANGES.dbm}
        bind:value={() => powerDbm, (dbm) => (givenDbm = dbm)}
      />
      <Choice
        label="Mobile device"
        explanation="The type of the device that was carried. The fit uses its antenna’s height and gain."
        value={typeId}
        options={project.deviceTypes}
        onchange={(id) => (typeId = id)}
      />
      <SurveyChoices {preview} {report} bind:choices />
      {#each report?.notes ?? [] as note, i (i)}<p class={['note', { stale }]}>{note}</p>{/each}
      {#if report?.leftOut.length}
        <p>
          <button
            type="button"
            class="text"
            onclick={() => exportSkipped('Survey rows left out', report.leftOut)}
          >
            Save the list of rows left out…
          </button>
        </p>
      {/if}
    </div>
    <div class="stack">
      {#if opened?.warning}<p class="warn">{opened.warning}</p>{/if}
      {#each report?.warnings ?? [] as warning, i (i)}<p class={['warn', { stale }]}>{warning}</p>{/each}
      {#if report?.fit}
        <FitView fit={report.fit} noun="packet" {stale} />
        <p class="note">{LOST_PACKETS_NOTE} {APPLYING_NOTE}</p>
      {:else}
        <p class={{ bad: fault, stale: fault && stale }} role="status">{fault ?? 'Fitting…'}</p>
      {/if}
    </div>
  </div>
  {#snippet actions()}
    <button class="primary" disabled={!report?.fit || Boolean(fitFault(report.fit))}>Apply</button>
    {#if preview}
      <button
        type="button"
        title="Show the survey on the map without changing the path loss model."
        disabled={!report?.survey}
        onclick={() => finish(false)}
      >
        Import Without Fitting
      </button>
    {/if}
    {#if question.progress}<span class="row progress">
        <Progress part={question.progress} widthPx={160} />
      </span>{/if}
  {/snippet}
</Dialog>

<style>
  .two-columns {
    grid-template-columns: 420px minmax(0, 1fr);
    align-items: start;
  }
  .progress {
    order: 1;
  }
</style>
