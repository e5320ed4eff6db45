<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import type { Frame } from '../../solver/ground/coordinates/frame';
  import { type Picks, STARTS, withPicks } from '../../solver/presentation/starts';
  import { groundDistanceM } from '../../solver/propagation/geodesy';
  import { typesOnOffer } from '../../solver/project/catalogue/presets';
  import { applyDelta } from '../../solver/service/delta';
  import type { Edited } from '../../solver/service/jobs';
  import { mayHaveFrame, withFrame } from '../../solver/tables/coordinates';
  import { areOwn, carriedPlan } from '../../solver/tables/carried';
  import { emptyProjectFor, likeliestStart } from '../../solver/tables/new-project';
  import {
    describeImport,
    lossesOf,
    withLosses,
    type Direction,
    DIRECTIONS,
    type ImportChoices,
    type Imported,
  } from '../../solver/tables/preview';
  import { ordinaryTypeOf } from '../../solver/tables/type-names';
  import { CODE_PAGES } from '../../solver/text/encoding';
  import { InputError } from '../../solver/text/input-error';
  import { formatTraffic } from '../../solver/text/traffic-text';
  import { formatCount, formatDistance } from '../../solver/text/units';
  import { camera } from '../map/camera';
  import StartPicks from '../shell/StartPicks.svelte';
  import { editor } from '../state/editor.svelte';
  import { exportSkipped } from '../state/exports';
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
  import TypeChoices from './TypeChoices.svelte';

  let { title, onclose }: { title: string; onclose(): void } = $props();

  const MOST_LISTED = 300;
  const FAR_M = 500e3;
  const NOTHING = {
    devices: 0,
    links: 0,
    flows: 0,
    firstFlows: 0,
    untyped: 0,
    types: [],
    accounts: [],
    skipped: [],
    ignored: [],
    warnings: [],
  };
  const TARGETS = [
    ['new', 'Into a new project'],
    ['open', 'Into the open project'],
  ] as const;
  onDestroy(() => preview.clear());
  let frame: Frame | null | undefined = $state.raw();
  let typeId: string | undefined = $state();
  let chosenTypes: Readonly<Record<string, string>> = $state.raw({});
  let direction: Direction | undefined = $state();
  let startName: string | undefined = $state();
  let picks: Picks = $state.raw({});
  const carried = $derived(carriedPlan(preview.tables));
  const isOwn = $derived(areOwn(preview.tables));
  const hasCoordinates = $derived(!(carried && isOwn) && preview.tables.some(mayHaveFrame));
  const tables = $derived(frame && hasCoordinates ? withFrame(preview.tables, frame) : preview.tables);
  /** An example that was only looked at is not what the user wants to add to. */
  const isInUse = untrack(() => Boolean(editor.dirty || editor.file || editor.project.devices.length === 0));
  let chosenTarget: 'new' | 'open' | undefined = $state();
  const target = $derived(chosenTarget ?? (isInUse && !carried ? 'open' : 'new'));
  const restores = $derived(target === 'new' && carried !== undefined);
  const start = $derived(
    STARTS.find(({ name }) => name === startName) ?? likeliestStart(preview.tables, editor.project),
  );

  const base = $derived(
    target === 'open'
      ? editor.project
      : (carried ??
          emptyProjectFor(preview.tables, { ...withPicks(start, picks), name: title }, Boolean(startName))),
  );
  const types = $derived(typesOnOffer(base));
  const type = $derived(types.find(({ id }) => id === typeId) ?? ordinaryTypeOf(base));
  /** A choice of a type that this project lacks has lapsed. */
  const typeChoices = $derived(
    Object.entries(chosenTypes).filter(([, id]) => id === '' || types.some((own) => own.id === id)),
  );
  const choices: ImportChoices = $derived({
    type,
    types: typeChoices,
    direction,
    restores,
    isStart: target === 'new',
    startsFlows: true,
  });
  const lane = new Lane();
  onDestroy(() => lane.end());
  const sent = $derived(JSON.stringify(tables));
  const question = new Question(lane, 'importTables', () => ({
    project: base,
    tables: sent,
    choices: JSON.stringify(choices),
  }));
  $effect(() => question.follow());
  const outcome = $derived.by((): Imported => {
    const { asked, answer, failure } = question.last ?? {};
    if (!asked || !answer) return { ...NOTHING, project: base, notes: failure ? [failure] : [] };
    const { delta, ...told } = JSON.parse(answer) as Edited<Imported>;
    return { ...told, project: applyDelta(delta, asked.project) };
  });
  const stale = $derived(question.isStale);
  const isEmpty = $derived(
    outcome.devices + outcome.links + outcome.flows === 0 && !(restores && carried?.devices.length === 0),
  );
  /** Into a new project, our own exports bring their types. */
  const fileTypes = $derived(outcome.types.filter(({ isSpelledOut }) => target === 'open' || !isSpelledOut));
  const ways = $derived(
    (Object.keys(DIRECTIONS) as Direction[])
      .filter((id) => id !== 'to-gateways' || outcome.directions?.hasGateway || direction === id)
      .map((id) => ({ id, name: DIRECTIONS[id] })),
  );

  const awayM = $derived.by(() => {
    const { devices } = outcome.project;
    return target === 'open' && outcome.devices > 0
      ? groundDistanceM(devices[0], devices[devices.length - outcome.devices])
      : 0;
  });

  const losses = $derived(lossesOf(outcome));

  async function finish(): Promise<void> {
    if (frame === null) throw new InputError('Give the system or the origin of the coordinates first.');
    if (!(await question.isAnswered()) || isEmpty) return;
    const [into, imported] = [base, outcome];
    if (target === 'new' && !(await mayLeave())) return;
    // Undoing the import leaves an empty map.
    if (target === 'new') load({ ...into, devices: [], links: [], flows: undefined, groups: undefined });
    editor.edit('Import', () => withLosses(imported, title));
    camera.fit(imported.project.devices);
    const given = imported.firstFlows > 0 && imported.project.flows?.at(-1);
    const traffic = given
      ? ` No traffic was given, so each sender starts with ${formatTraffic(given)}: see the Traffic tab.`
      : '';
    notices.info(`Imported ${describeImport(imported)}.${traffic}`);
    onclose();
  }
</script>

{#snippet skipped()}
  {#if losses.length > 0}
    <h3>
      Skipped <button type="button" class="text" onclick={() => exportSkipped(`${title} skipped`, losses)}>
        Save the list…
      </button>
    </h3>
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
{/snippet}

<Dialog title="Import" width={1100} {onclose} onsubmit={finish}>
  <div class="two-columns" aria-busy={stale}>
    <div class="stack tables">
      {#if outcome.warnings.length > 0}
        <section class={['stack warnings', { stale }]} aria-label="Check these first">
          <h3>Check these first</h3>
          {#each outcome.warnings as warning (warning)}<p>{warning}</p>{/each}
        </section>
      {/if}
      {#each outcome.accounts as { lead, points, isWarning }, i (i)}
        <div class={{ stale }}>
          <p class={{ warn: isWarning }}>{lead}</p>
          {#each points as point, k (k)}<p class="point">{point}</p>{/each}
        </div>
      {/each}
      {#each outcome.notes as note, i (i)}<p class={[isEmpty ? 'bad' : 'warn', { stale }]}>
          {note}
        </p>{/each}
      <!-- In a workbook, they are the reasons for the changes that are listed above. -->
      {#if carried}{@render skipped()}{/if}
      {#if fileTypes.length > 0}
        <TypeChoices
          types={fileTypes}
          offered={types}
          chosen={Object.fromEntries(typeChoices)}
          onchange={(name, id) => (chosenTypes = { ...chosenTypes, [name]: id })}
        />
      {/if}
      {#each tables as table, i (i)}
        {#if table.rows.length > 0}<ColumnMapping
            {table}
            sampleRows={tables.length > 1 ? 3 : 8}
            onchange={(changed) =>
              (preview.tables = preview.tables.with(i, { ...changed, frame: preview.tables[i].frame }))}
          />{/if}
      {/each}
      {#if !carried}{@render skipped()}{/if}
    </div>
    <div class="stack asked">
      <PreviewMap project={outcome.project} />
      <h3 role="status">{stale ? 'Reading…' : describeImport(outcome)}</h3>
      <div class="row targets">
        {#each TARGETS as [id, label] (id)}
          <label class="row">
            <input type="radio" name="target" checked={target === id} onchange={() => (chosenTarget = id)} />
            {label}
          </label>
        {/each}
      </div>
      {#if awayM > FAR_M}<p class="warn">
          These sites lie {formatDistance(awayM)} from the open project.
        </p>{/if}
      {#if target === 'new' && !carried}
        <Choice
          label="Starting point"
          explanation={start.sentence}
          value={start.name}
          options={STARTS.map(({ name }) => ({ id: name }))}
          onchange={(name) => (startName = name)}
        />
        <StartPicks {start} bind:picks isBrief />
      {/if}
      {#if outcome.untyped > 0}
        <Choice
          label="Device type"
          explanation="This type is used for the sites that have none in the file."
          value={type.id}
          options={types}
          onchange={(id) => (typeId = id)}
        />
      {/if}
      {#if outcome.directions}
        <Choice
          label="Link direction"
          explanation="A link carries traffic one way, from the end that sends."
          value={direction ?? outcome.directions.taken}
          options={ways}
          onchange={(way) => (direction = way)}
        />
      {/if}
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
  /* The questions stay in view while the tables scroll. */
  .asked {
    position: sticky;
    top: 0;
  }
  .targets {
    gap: var(--gap-4);
  }
  .point {
    display: list-item;
    margin-left: var(--gap-4);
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
