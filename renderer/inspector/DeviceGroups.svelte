<!-- The groups that the selected devices belong to. -->
<script lang="ts">
  import { formsOf } from '../../solver/presentation/forms';
  import { namedGroups } from '../../solver/project/edits/groups';
  import { setTalkMembership } from '../../solver/project/edits/talk';
  import { idsOf, nameOf } from '../../solver/project/lookup';
  import { editor } from '../state/editor.svelte';
  import Switch from '../ui/Switch.svelte';
  import TextField from '../ui/TextField.svelte';
  import { common } from './common';
  import { makeGroup } from './device-edits';
  import GroupForm from './GroupForm.svelte';
  import Section from './Section.svelte';

  const groups = $derived(namedGroups(editor.project));
  const ids = $derived(idsOf(editor.devices));
  const { hasGroups, hasTalk } = $derived(formsOf(editor.project));
  /** The talk group whose members are just those that are selected. */
  const whole = $derived(
    hasTalk &&
      groups.find(
        ({ members = [] }) => members.length === ids.length && ids.every((id) => members.includes(id)),
      ),
  );
</script>

{#if groups.length > 0 || (hasGroups && (!hasTalk || ids.length > 1))}
  <Section name={hasTalk ? 'Talk groups' : 'Groups'} id="memberships">
    {#if whole}<GroupForm group={whole} />{/if}
    {#each groups as group (group.id)}
      {@const members = new Set(group.members)}
      <Switch
        label={nameOf(group)}
        explanation="A message to this group is meant for all its members."
        value={common(ids, (id) => members.has(id))}
        onchange={(isIn) =>
          editor.change('Change Members', (project) => setTalkMembership(project, group.id, ids, isIn))}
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
