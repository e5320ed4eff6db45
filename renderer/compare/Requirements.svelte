<!-- It opens upwards, so that the verdict stays in view while a requirement is changed. -->
<script lang="ts">
  import { Popover } from 'bits-ui';
  import { REQUIREMENT_FIELDS } from '../../solver/presentation/requirement-fields';
  import { updateRequirements } from '../../solver/project/edits/update';
  import Fields from '../inspector/Fields.svelte';
  import { editor } from '../state/editor.svelte';

  const requirements = $derived(editor.project.requirements ?? {});
</script>

<Popover.Root>
  <Popover.Trigger
    class="text"
    title="Set the battery life, the delivery and the delay that the plan must reach."
  >
    Requirements…
  </Popover.Trigger>
  <Popover.Portal>
    <Popover.Content
      class="floating requirements"
      role="group"
      aria-label="Requirements"
      side="top"
      align="end"
      sideOffset={12}
      trapFocus={false}
    >
      <h2>Requirements</h2>
      <Fields
        items={[requirements]}
        fields={REQUIREMENT_FIELDS}
        update={(project, changesFor) => updateRequirements(project, changesFor(requirements))}
      />
      <p class="note">
        They apply to every battery and every flow, on the steady traffic. An empty field requires nothing.
      </p>
    </Popover.Content>
  </Popover.Portal>
</Popover.Root>

<style>
  :global(.floating.requirements) {
    z-index: 10;
    display: grid;
    gap: var(--gap-1);
    width: 280px;
    padding: var(--gap-3);
    border-color: var(--edge);
    outline: none;
    box-shadow: var(--shadow);
  }
</style>
