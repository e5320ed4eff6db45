<!-- The project's groups: their names, their members and their flows. -->
<script lang="ts">
  import { formsOf } from '../../solver/presentation/forms';
  import { namedGroups, removeGroup, renameGroup } from '../../solver/project/edits/groups';
  import { idsOf, nameOf } from '../../solver/project/lookup';
  import { formatCount, plural } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import TextField from '../ui/TextField.svelte';
  import Section from './Section.svelte';

  const groups = $derived(namedGroups(editor.project));
</script>

{#if groups.length > 0 || !formsOf(editor.project).hasRoutes}
  <Section name="Groups" detail={groups.length > 0 ? formatCount(groups.length) : undefined}>
    {#each groups as group (group.id)}
      {@const { id, members = [] } = group}
      {@const flows = (editor.project.flows ?? []).filter((flow) => flow.group === id)}
      <div class="stack" role="group" aria-label={nameOf(group)}>
        <TextField
          label="Group name"
          explanation="Enter this name under To, to send to the group."
          value={nameOf(group)}
          apply={(name) => editor.change('Rename Group', (project) => renameGroup(project, id, name))}
        />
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
          <span class="grow"></span>
          <button
            title="The flows to the group are deleted with it."
            onclick={() => editor.change('Delete Group', (project) => removeGroup(project, id))}
          >
            Delete Group
          </button>
        </div>
      </div>
    {/each}
    <p class="note">To make a group, or to change its members, select devices and look under Groups.</p>
  </Section>
{/if}

<style>
  .stack {
    gap: var(--gap-1);
  }
</style>
