<!-- The project's groups. -->
<script lang="ts">
  import { formsOf } from '../../solver/presentation/forms';
  import { namedGroups } from '../../solver/project/edits/groups';
  import { formatCount } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import GroupForm from './GroupForm.svelte';
  import Section from './Section.svelte';

  const { hasTalk, hasRoutes } = $derived(formsOf(editor.project));
  const groups = $derived(hasTalk ? (editor.project.groups ?? []) : namedGroups(editor.project));
</script>

{#if groups.length > 0 || !hasRoutes}
  <Section
    name={hasTalk ? 'Talk groups' : 'Groups'}
    detail={groups.length > 0 ? formatCount(groups.length) : undefined}
  >
    {#each groups as group (group.id)}<GroupForm {group} />{/each}
    <p class="note">
      To make a group, or to change its members, select devices and look under {hasTalk
        ? 'Talk groups'
        : 'Groups'}.
    </p>
  </Section>
{/if}
