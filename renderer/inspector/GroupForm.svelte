<!-- One group: its name, its repeater, its members and its flows. -->
<script lang="ts">
  import { ACTIVITY } from '../../solver/presentation/flow-fields';
  import { formsOf } from '../../solver/presentation/forms';
  import { REPEATER } from '../../solver/presentation/shift-fields';
  import { changeFlows } from '../../solver/project/edits/flows';
  import { removeGroup, renameGroup, updateGroups } from '../../solver/project/edits/groups';
  import { idsOf, nameOf } from '../../solver/project/lookup';
  import type { Group } from '../../solver/project/schema';
  import { plural } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import TextField from '../ui/TextField.svelte';
  import Fields from './Fields.svelte';

  let { group }: { group: Group } = $props();

  const { id, members = idsOf(editor.project.devices) } = $derived(group);
  const flows = $derived((editor.project.flows ?? []).filter((flow) => flow.group === id));
  const voices = $derived(flows.filter(({ activity }) => activity !== undefined));
  const links = $derived(editor.shown.links.filter(({ talk }) => talk?.group === id));
  const TALKS = {
    ...ACTIVITY,
    label: 'Each talks',
    explanation: 'The part of the time for which each member talks.',
  };
</script>

<div class="stack" role="group" aria-label={nameOf(group)}>
  <TextField
    label="Group name"
    explanation="Enter this name under To, to send to the group."
    value={nameOf(group)}
    apply={(name) => editor.change('Rename Group', (project) => renameGroup(project, id, name))}
  />
  {#if formsOf(editor.project).hasTalk}
    <Fields
      items={[group]}
      fields={[REPEATER]}
      update={(project, changesFor) => updateGroups(project, [id], changesFor)}
    />
    {#if voices.length > 0}
      <Fields
        items={voices}
        fields={[TALKS]}
        update={(project, changesFor) => changeFlows(project, idsOf(voices), changesFor)}
      />
    {/if}
  {/if}
  <div class="row">
    <button
      class="text"
      title="Click to select the members."
      disabled={members.length === 0}
      onclick={() => editor.select(members)}
    >
      {plural(members.length, 'member')}
    </button>
    <button
      class="text"
      title="Click to select the flows to this group."
      disabled={flows.length === 0}
      onclick={() => editor.selectIn('flows', idsOf(flows))}
    >
      {plural(flows.length, 'flow')}
    </button>
    {#if links.length > 0}
      <button
        class="text"
        title="Click to see the group’s results and settings."
        onclick={() => editor.select([], idsOf(links))}
      >
        {plural(links.length, 'link')}
      </button>
    {/if}
    <span class="grow"></span>
    <button
      title="The flows to the group are deleted with it."
      aria-label="Delete Group"
      onclick={() => editor.change('Delete Group', (project) => removeGroup(project, id))}
    >
      Delete
    </button>
  </div>
</div>

<style>
  .stack {
    gap: var(--gap-1);
  }
  .row {
    white-space: nowrap;
  }
</style>
