<script lang="ts">
  import type { Picker } from '../../solver/presentation/field';
  import { SURROUNDINGS } from '../../solver/presentation/ground-fields';
  import { type Picks, type Start, withPicks } from '../../solver/presentation/starts';
  import Choice from '../ui/Choice.svelte';

  /** The picks outlast a change of starting point. `isBrief` leaves out the notes. */
  let { start, picks = $bindable(), isBrief }: { start: Start; picks: Picks; isBrief?: boolean } = $props();
  const project = $derived(withPicks(start, picks));
</script>

{#snippet choice<Part>(picker: Picker<Part>, part: Part, key: keyof Picks)}
  <Choice
    label={picker.label}
    explanation={picker.explanation}
    note={isBrief ? undefined : picker.note?.(part)}
    value={picker.picked(part)}
    options={picker.options([part], project)}
    onchange={(id) => (picks = { ...picks, [key]: id })}
  />
{/snippet}

{#if start.region}{@render choice(start.region, project, 'region')}{/if}
{#if start.hasSurroundings}{@render choice(SURROUNDINGS, project.propagation, 'surroundings')}{/if}
