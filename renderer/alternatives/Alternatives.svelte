<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import { acronym } from '../../solver/allocation/criteria';
  import { hasRequirements } from '../../solver/planning/requirements';
  import { solvedResults } from '../../solver/planning/results';
  import { viewOf } from '../../solver/presentation/access';
  import {
    ALTERNATIVE_FIGURES,
    alternativeKeys,
    summarisedUnder,
  } from '../../solver/presentation/alternative-summaries';
  import { isLevel } from '../../solver/presentation/figures';
  import { outcomeInShort } from '../../solver/presentation/requirements-verdict';
  import { removeAlternative, renameAlternative } from '../../solver/project/edits/alternatives';
  import { nameOf } from '../../solver/project/lookup';
  import { formatChange, listInWords } from '../../solver/text/units';
  import { TONES } from '../compare/tones';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { Summaries } from './summaries';
  import { hasTracks } from '../../solver/project/tracks';

  const isJudged = $derived(hasRequirements(editor.project));
  const keys = $derived(alternativeKeys(editor.project));
  const summaries = new Summaries();
  $effect(() => summaries.ofMeshes.follow());
  /** Each mesh goes by its own preset, so the rows then say what they are under. */
  const hasMeshes = $derived(
    (editor.project.alternatives ?? []).some(({ plan = editor.project }) => !viewOf(plan).isAllocated),
  );

  const rows = $derived(
    (editor.project.alternatives ?? []).map((alternative) => {
      const summary = summaries.of(alternative);
      const under = summarisedUnder(summary, view.criterion);
      const { isSimulated, isAllocated } = viewOf(alternative.plan ?? editor.project);
      const underText = `${acronym(under)}${isSimulated && isAllocated ? ', before collisions' : ''}`;
      return { alternative, summary, under, underText, figures: summary?.figures[under] };
    }),
  );
  /** Differences are from the first alternative that has results. */
  const base = $derived(rows.find(({ figures }) => figures));

  /** Only the open alternative is simulated. Its row must not say "met" where Compare says otherwise. */
  const simulatedOutcome = $derived.by(() => {
    const { planned } = results;
    const result =
      planned && solvedResults(planned.plan).find(({ criterion }) => criterion === view.criterion);
    if (!isJudged || !planned || !result?.solved.run || view.hasPresets) return undefined;
    const { outcome, text } = outcomeInShort(planned.project, planned.plan, result);
    return { outcome, text: `${text} with collisions` };
  });

  const level = $derived(
    rows.flatMap(({ alternative }) =>
      (alternative.plan ?? editor.project).propagation.terrain ? [] : `“${nameOf(alternative)}”`,
    ),
  );

  /** One within the simulations' uncertainty is none. Beside a percentage, a relative change would be misread as points. */
  function difference(
    key: keyof typeof ALTERNATIVE_FIGURES,
    value: number,
    from: number,
    errors: (number | undefined)[],
  ): string {
    if (isLevel(value, from) || Math.abs(value - from) <= Math.hypot(...errors.map((error) => error ?? 0)))
      return 'same';
    if (key === 'reach' || key === 'channelUse')
      return Number.isNaN(value - from) ? '' : formatChange(value - from).replace('%', ' points');
    return Number.isFinite(value / from) && value > 0 ? formatChange(value / from - 1) : '';
  }
</script>

<div class="row tab-tools">
  {#if base}<span class="muted clip base">
      Results{hasTracks(editor.project) ? ' at the starting positions' : ''}{hasMeshes
        ? ''
        : ` under ${acronym(view.criterion)}${viewOf(editor.project).isSimulated ? ' and before collisions' : ''},`}
      compared with “{nameOf(base.alternative)}”
    </span>{/if}
  <CommandButton id="addAlternative" />
</div>
<div class="tab-page">
  {#if rows.length === 0}
    <p>Try a change, such as a relay on the roof or a wider band, without losing the current plan.</p>
    <p class="muted">
      New Alternative keeps this plan, and lets you continue with a copy. All of them are saved in the project
      and compared here.
    </p>
  {:else}
    <table class="figures" aria-label="Alternatives">
      <thead>
        <tr>
          <th>Alternative</th>
          {#if hasMeshes}<th class="why">Under</th>{/if}
          {#if isJudged}<th class="why">Requirements</th>{/if}
          {#each keys as key (key)}<th title={ALTERNATIVE_FIGURES[key].explanation}>
              {ALTERNATIVE_FIGURES[key].label}
            </th><td></td>{/each}
          <td></td>
        </tr>
      </thead>
      <tbody>
        {#each rows as { alternative: { id, name, plan }, summary, under, underText, figures } (id)}
          <tr>
            <td>
              <span class="row">
                <input
                  type="radio"
                  name="alternative"
                  aria-label="Open {name ?? id}"
                  checked={!plan}
                  onchange={() => editor.openAlternative(id)}
                />
                <input
                  class="name"
                  aria-label="Name of the alternative"
                  value={name ?? id}
                  onkeydown={({ key, currentTarget }) =>
                    key === 'Escape' && (currentTarget.value = name ?? id)}
                  onchange={({ currentTarget }) => {
                    currentTarget.value = currentTarget.value.trim() || (name ?? id);
                    editor.edit('Rename', (project) => renameAlternative(project, id, currentTarget.value));
                  }}
                />
              </span>
            </td>
            {#if figures && base?.figures}
              {@const judged = (!plan && simulatedOutcome) || summary?.outcomes[under]}
              {#if hasMeshes}<td class="why">{underText}</td>{/if}
              {#if isJudged}<td class={['why', judged && TONES[judged.outcome], { stale: results.overdue }]}>
                  {judged?.text}
                </td>{/if}
              {#each keys as key (key)}
                {@const [value, from] = [figures[key] ?? NaN, base.figures[key] ?? NaN]}
                {@const text =
                  figures === base.figures
                    ? ''
                    : difference(key, value, from, [summary?.errors?.[key], base.summary?.errors?.[key]])}
                {@const isBetter = value > from === (ALTERNATIVE_FIGURES[key].better === 'higher')}
                <td class={{ stale: results.overdue }}>{summary?.texts[under]?.[key]}</td>
                <td class={['change', text === 'same' ? 'muted' : isBetter ? 'good' : 'bad']}>{text}</td>
              {/each}
            {:else}
              <td colspan={2 * keys.length + Number(isJudged) + Number(hasMeshes)} class="why">
                {(!plan && view.hasPresets && results.refusal) || (summary?.verdict ?? '…')}
              </td>
            {/if}
            <td>
              <button
                class="quiet icon"
                aria-label="Delete {name ?? id}"
                onclick={() => editor.edit('Delete Alternative', (project) => removeAlternative(project, id))}
              >
                <Trash />
              </button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if level.length > 0 && level.length < rows.length}<p class="warn">
        Terrain is not loaded in {listInWords(level)}, so the comparison is not like for like.
      </p>{/if}
  {/if}
</div>

<style>
  .base {
    max-width: 340px;
  }
  .name {
    width: 220px;
  }
  table.figures :is(.change, .why) {
    min-width: 72px;
    text-align: left;
    white-space: normal;
  }
</style>
