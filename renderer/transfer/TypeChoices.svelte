<script lang="ts">
  import type { DeviceType } from '../../solver/project/schema';
  import type { FileType } from '../../solver/tables/preview';
  import Choice from '../ui/Choice.svelte';

  interface Props {
    types: readonly FileType[];
    offered: readonly DeviceType[];
    /** What the user has said so far, by the file's name for a type. */
    chosen: Readonly<Record<string, string>>;
    onchange(name: string, id: string): void;
  }
  let { types, offered, chosen, onchange }: Props = $props();

  const ownName = ({ like, isSpelledOut }: FileType): string =>
    isSpelledOut ? 'As in the file' : like ? `New, like ${like}` : 'A new type';
</script>

<section class="stack" aria-label="The file’s types">
  <h3>The file’s types <span class="note">and their matches in the project</span></h3>
  <div>
    {#each types as type (type.name)}
      <Choice
        label={type.name}
        value={Object.hasOwn(chosen, type.name) ? chosen[type.name] : (type.known ?? '')}
        options={[{ id: '', name: ownName(type) }, ...offered]}
        onchange={(id) => onchange(type.name, id)}
      />
    {/each}
  </div>
</section>

<style>
  section {
    flex: none;
  }
  div {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--gap-1) var(--gap-4);
  }
</style>
