<script lang="ts">
  import { formsOf } from '../../solver/presentation/forms';
  import { PROJECT_NAME } from '../../solver/presentation/project-fields';
  import { SHIFT_FIELDS } from '../../solver/presentation/shift-fields';
  import { withChanges } from '../../solver/project/edits/update';
  import { hasTracks } from '../../solver/project/tracks';
  import { editor } from '../state/editor.svelte';
  import { shift } from '../state/shift.svelte';
  import BandForm from './BandForm.svelte';
  import Fields from './Fields.svelte';
  import GroupsForm from './GroupsForm.svelte';
  import Heading from './Heading.svelte';
  import LinkDefaultsForm from './LinkDefaultsForm.svelte';
  import PropagationForm from './PropagationForm.svelte';
  import Section from './Section.svelte';
  import SectionFields from './SectionFields.svelte';
  import TypeAdder from './TypeAdder.svelte';
  import TypeForm from './TypeForm.svelte';

  const { project } = $derived(editor);
  const { traffic, solver, hasRoutes, hasTalk } = $derived(formsOf(project));
</script>

{#snippet shiftForm()}
  <Section name="Shift">
    <Fields
      items={[project]}
      fields={SHIFT_FIELDS}
      update={(base, changesFor) => withChanges(base, changesFor(base))}
    />
    {#if !hasTracks(project)}<p class="note">
        To make devices move, select them and take the Track tool.
      </p>{/if}
  </Section>
{/snippet}

<Heading title="Project" />
<div class="inset name">
  <Fields
    items={[project]}
    fields={[PROJECT_NAME]}
    update={(base, changesFor) => withChanges(base, changesFor(base))}
  />
</div>
{#if shift.timing}{@render shiftForm()}{/if}
<BandForm />
<PropagationForm />
{#if hasRoutes}<LinkDefaultsForm />{/if}
<GroupsForm />
{#if !shift.timing && hasTalk}{@render shiftForm()}{/if}
{#if traffic.length > 0}<Section name="Messages">
    <SectionFields name="traffic" fields={traffic} />
  </Section>{/if}
{#each project.deviceTypes as type (type.id)}<TypeForm {type} />{/each}
<TypeAdder />
{#if solver.length > 0}<Section name="Solver" open={false}>
    <SectionFields name="solver" fields={solver} />
  </Section>{/if}

<style>
  .name :global(.setting) {
    grid-template-columns: auto minmax(0, 1fr);
  }
</style>
