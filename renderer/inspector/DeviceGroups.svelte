<!-- The groups that the selected devices belong to. -->
<script lang="ts">
  import { formsOf } from '../../solver/presentation/forms';
  import { namedGroups, setMembership } from '../../solver/project/edits/groups';
  import { idsOf, nameOf } from '../../solver/project/lookup';
  import { editor } from '../state/editor.svelte';
  import Switch from '../ui/Switch.svelte';
  import TextField from '../ui/TextField.svelte';
  import { common } from './common';
  import { makeGroup } from './device-edits';
  import Section from './Section.svelte';

  const groups = $derived(namedGroups(editor.project));
  const ids = $derived(idsOf(editor.devices));
</script>

{#if groups.length > 0 || !formsOf(editor.project).hasRoutes}
  <Section name="Groups" id="memberships">
    {#each groups as group (group.id)}
      {@const members = new Set(group.members)}
      <Switch
        label={nameOf(group)}
        explanation="A message to this group is meant for all its members."
        value={common(ids, (id) => members.has(id))}
        onchange={(isIn) =>
          editor.change('Change Members', (project) => setMembership(project, group.id, ids, isIn))}
      />
    {/each}
    <TextField
      label="New group"
      explanation="Enter a name to make a group of the selected devices."
      placeholder="its name"
      value=""
      apply={(name) => name.trim() && makeGroup(name)}
    />
  </Section>
{/if}
