<script lang="ts">
  import { acronym, criterionOf, type CriterionId } from '../../solver/allocation/criteria';
  import { appendicesOf, type AppendixId } from '../../solver/exchange/report/contents';
  import { leadingCriterion } from '../../solver/presentation/verdict';
  import { withChanges } from '../../solver/project/edits/update';
  import { titled } from '../../solver/project/new-project';
  import { editor } from '../state/editor.svelte';
  import { notices } from '../state/notices.svelte';
  import { results } from '../state/results.svelte';
  import { shift } from '../state/shift.svelte';
  import { view } from '../state/view.svelte';
  import Choice from '../ui/Choice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import TextField from '../ui/TextField.svelte';
  import { exportPlan } from './export';

  let { extension, onclose }: { extension: 'pdf' | 'html'; onclose(): void } = $props();

  let picked: CriterionId | undefined = $state();
  /** Until one is picked, it follows the simulation. A mesh has its own preset. */
  function pickedOr(own?: CriterionId): CriterionId {
    if (view.hasPresets) return view.criterion;
    const { planned } = results;
    return (
      own ?? (planned ? leadingCriterion(planned.project, planned.plan, view.optimiser) : view.optimiser)
    );
  }
  let ticked: AppendixId[] = $state([]);

  function save(): void {
    void notices.attempt('', () => exportPlan(extension, [...ticked], () => pickedOr(picked)));
    onclose();
  }
</script>

<Dialog title="Report as {extension.toUpperCase()}" actions="Save…" {onclose} onsubmit={save}>
  <p>
    It opens with {shift.timing ? 'a page on the shift, and then ' : ''}a summary of at most four pages: the
    verdict, the map, {view.hasPresets ? 'the presets, the weakest nodes' : 'the weakest devices and links'},
    the equipment, the warnings and the assumptions.
  </p>
  <TextField
    label="Title"
    value={titled(editor.project, editor.file?.name).name}
    apply={(text) => editor.edit('Change Name', (project) => withChanges(project, { name: text.trim() }))}
  />
  {#if !view.hasPresets}<Choice
      label="Radios set for"
      explanation="Of the criteria that come closest to the requirements, the default is the one under which the network lasts longest."
      value={pickedOr(picked)}
      options={view.chosen.map((id) => ({ id, name: `${acronym(id)}: ${criterionOf(id).name}` }))}
      onchange={(id) => (picked = id)}
    />{/if}
  <h3>Appendices</h3>
  <div class="two-columns">
    {#each appendicesOf(editor.project) as [id, name] (id)}
      <label class="row">
        <input type="checkbox" value={id} bind:group={ticked} />{name}
      </label>
    {/each}
  </div>
</Dialog>

<style>
  div {
    gap: var(--gap-2);
  }
</style>
