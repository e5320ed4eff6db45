<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import type { Frame } from '../../solver/ground/coordinates/frame';
  import { formsOf } from '../../solver/presentation/forms';
  import { groundDistanceM } from '../../solver/propagation/geodesy';
  import { withFirstFlows } from '../../solver/project/edits/flows';
  import { usualTypeOf } from '../../solver/project/edits/add';
  import { typesOnOffer } from '../../solver/project/catalogue/presets';
  import { applyDelta } from '../../solver/service/delta';
  import type { Edited } from '../../solver/service/jobs';
  import { mayHaveFrame, withFrame } from '../../solver/tables/coordinates';
  import { describeImport, emptyProjectFor, type Imported } from '../../solver/tables/preview';
  import { csvBytes } from '../../solver/text/delimited';
  import { CODE_PAGES } from '../../solver/text/encoding';
  import { InputError } from '../../solver/text/input-error';
  import { formatTraffic } from '../../solver/text/traffic-text';
  import { formatCount, formatDistance } from '../../solver/text/units';
  import { camera } from '../map/camera';
  import { editor } from '../state/editor.svelte';
  import { exportAs } from '../state/exports';
  import { load, mayLeave } from '../state/files';
  import { Lane } from '../state/lane.svelte';
  import { notices } from '../state/notices.svelte';
  import Choice from '../ui/Choice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import ColumnMapping from './ColumnMapping.svelte';
  import FrameChoice from './FrameChoice.svelte';
  import { Question } from '../state/question.svelte';
  import { preview } from './preview.svelte';
  import PreviewMap from './PreviewMap.svelte';

  let { title, onclose }: { title: string; onclose(): void } = $props();

  const MOST_LISTED = 300;
  const FAR_M = 500e3;
  const NOTHING = { devices: 0, links: 0, flows: 0, skipped: [], ignored: [], warnings: [] };
  onDestroy(() => preview.clear());
  let frame: Frame | null | undefined = $state.raw();
  let typeId: string | undefined = $state();
  const hasCoordinates = $derived(preview.tables.some(mayHaveFrame));
  const tables = $derived(frame && hasCoordinates ? withFrame(preview.tables, frame) : preview.tables);
  /** An example that was only looked at is not what the user wants to add to. */
  let target = $state(
    untrack(() => (editor.dirty || editor.file || editor.project.devices.length === 0 ? 'open' : 'new')),
  );

  const base = $derived(
    target === 'new'
      ? emptyProjectFor(preview.tables, formsOf(editor.project).newProject(title))
      : editor.project,
  );
  const types = $derived(typesOnOffer(base));
  const type = $derived(types.find(({ id }) => id === typeId) ?? usualTypeOf(base));
  const lane = new Lane();
  onDestroy(() => lane.end());
  const sent = $derived(JSON.stringify(tables));
  const question = new Question(lane, 'importTables', () => ({
    project: base,
    tables: sent,
    type: JSON.stringify(type),
  }));
  $effect(() => question.follow());
  const outcome = $derived.by((): Imported => {
    const { asked, answer, failure } = question.last ?? {};
    if (!asked || !answer) return { ...NOTHING, project: base, notes: failure ? [failure] : [] };
    const { delta, ...told } = JSON.parse(answer) as Edited<Imported>;
    return { ...told, project: applyDelta(delta, asked.project) };
  });
  const stale = $derived(question.isStale);
  const isEmpty = $derived(outcome.devices + outcome.links + outcome.flows === 0);

  const awayM = $derived.by(() => {
    const { devices } = outcome.project;
    return outcome.devices > 0 ? groundDistanceM(devices[0], devices[devices.length - outcome.devices]) : 0;
  });

  const losses = $derived([
    ...outcome.skipped,
    ...outcome.ignored.map(({ where, reason }) => ({
      where,
      reason: `${reason} The rest of it is imported.`,
    })),
  ]);

  async function finish(): Promise<void> {
    if (frame === null) throw new InputError('Give the system or the origin of the coordinates first.');
    if (!(await question.isAnswered()) || isEmpty) return;
    const [into, imported] = [base, outcome];
    if (target === 'new' && !(await mayLeave())) return;
    if (target === 'new') load(into);
    editor.edit('Import', () => withFirstFlows(into, imported.project));
    camera.fit(imported.project.devices);
    const given = editor.project.flows !== imported.project.flows && editor.project.flows?.at(-1);
    const traffic = given
      ? ` No traffic was given, so each sender starts with ${formatTraffic(given)}: see the Traffic tab.`
      : '';
    notices.info(`Imported ${describeImport(imported)}.${traffic}`);
    onclose();
  }

  function saveSkipped(): void {
    void exportAs(`${title} skipped`, 'csv', () =>
      csvBytes([['Where', 'Reason'], ...losses.map(({ where, reason }) => [where, reason])]),
    );
  }
</script>

<Dialog title="Import" width={1100} {onclose} onsubmit={finish}>
  <div class="two-columns" aria-busy={stale}>
    <div class="stack tables">
      {#if outcome.warnings.length > 0}
        <section class={['stack warnings', { stale }]} aria-label="Check these first">
          <h3>Check these first</h3>
          {#each outcome.warnings as warning (warning)}<p>{warning}</p>{/each}
        </section>
      {/if}
      {#each outcome.notes as note, i (i)}<p class={[isEmpty ? 'bad' : 'warn', { stale }]}>
          {note}
        </p>{/each}
      {#each tables as table, i (i)}
        {#if table.rows.length > 0}<ColumnMapping
            {table}
            sampleRows={tables.length > 1 ? 3 : 8}
            onchange={(changed) =>
              (preview.tables = preview.tables.with(i, { ...changed, frame: preview.tables[i].frame }))}
          />{/if}
      {/each}
      {#if losses.length > 0}
        <h3>Skipped <button type="button" class="text" onclick={saveSkipped}>Save the list…</button></h3>
        <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
        <ul class={['plain-list', { stale }]} aria-label="Skipped rows" tabindex="0">
          {#each losses.slice(0, MOST_LISTED) as { where, reason }, i (i)}<li>
              <span class="muted">{where}:</span>
              {reason}
            </li>{/each}
          {#if losses.length > MOST_LISTED}<li>
              The saved list holds {formatCount(losses.length - MOST_LISTED)} more.
            </li>{/if}
        </ul>
      {/if}
    </div>
    <div class="stack">
      <PreviewMap project={outcome.project} />
      <h3 role="status">{stale ? 'Reading…' : describeImport(outcome)}</h3>
      <Choice
        label="Device type"
        explanation="For the sites that name none."
        value={type.id}
        options={types}
        onchange={(id) => (typeId = id)}
      />
      {#if hasCoordinates || frame !== undefined}<FrameChoice onchange={(chosen) => (frame = chosen)} />{/if}
      {#if tables.some(({ needsCodePage }) => needsCodePage)}
        <Choice
          label="Code page"
          value={preview.codePage ?? 'windows-1252'}
          options={Object.entries(CODE_PAGES).map(([id, name]) => ({ id, name: `${name} (${id})` }))}
          onchange={(codePage) =>
            notices.attempt('The files were not read again.', () => preview.recode(codePage))}
        />
      {/if}
      <label class="row"><input type="radio" value="new" bind:group={target} /> Into a new project</label>
      <label class="row"><input type="radio" value="open" bind:group={target} /> Into the open project</label>
      {#if awayM > FAR_M}<p class="warn">
          These sites lie {formatDistance(awayM)} from the open project.
        </p>{/if}
    </div>
  </div>
  {#snippet actions()}
    <button class="primary" disabled={isEmpty && !stale}>Import</button>
  {/snippet}
</Dialog>

<style>
  .two-columns {
    grid-template-columns: minmax(0, 1fr) 380px;
    align-items: start;
  }
  .warnings {
    padding-left: var(--gap-3);
    border-left: 3px solid var(--warn);
  }
  ul {
    max-height: 140px;
    overflow-y: auto;
  }
  h3 button {
    margin-left: var(--gap-2);
    font-weight: 400;
  }
</style>
