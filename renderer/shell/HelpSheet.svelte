<script lang="ts">
  import { COMMAND_IDS, COMMANDS, MENUS } from '../../solver/service/commands';
  import { keyLabel } from '../commands/key-labels';
  import Dialog from '../ui/Dialog.svelte';

  let { onclose }: { onclose(): void } = $props();

  const SECTIONS: [string, string[][]][] = [
    ...MENUS.map((menu): [string, string[][]] => [
      menu,
      COMMAND_IDS.map((id) => COMMANDS[id]).flatMap(({ label, keys, ...command }) =>
        command.menu === menu && keys ? [[label, keys[0]]] : [],
      ),
    ]),
    [
      'On the map',
      [
        ['Add to the selection', 'Shift+click'],
        ['Select a box', 'Shift+drag'],
        ['Move the selection, or pan', 'Arrows'],
        ['Move in fine steps', 'Shift+Arrows'],
        ['Use the tool at the centre, or link the selected device', 'Enter'],
        ['Context menu', 'Shift+F10'],
      ],
    ],
    [
      'An area or a track on the map',
      [
        ['Select it', 'Click its line'],
        ['Move it, or one of its corners', 'Drag'],
        ['Add a corner', 'Drag a dot'],
        ['Remove a corner', 'Double-click'],
      ],
    ],
    [
      'In a table',
      [
        ['Edit the cell', 'Enter'],
        ['Select rows', 'Shift+Arrows'],
        ['Sort by the column', 'Alt+S'],
        ['Clear the cells', 'Delete'],
        ['Delete the rows', 'Mod+Delete'],
        ['Copy the cell, or several rows with headings', 'Mod+C'],
        ['Paste cells, or rows with headings', 'Mod+V'],
      ],
    ],
  ];
</script>

<Dialog dismissal={false} title="Keys and gestures" width={900} {onclose}>
  <div class="columns">
    {#each SECTIONS as [title, rows] (title)}
      <section>
        <h3>{title}</h3>
        <dl>
          {#each rows as [label, keys] (label)}<div class="row">
              <dt class="grow">{label}</dt>
              <dd class="muted">{keyLabel(keys)}</dd>
            </div>{/each}
        </dl>
      </section>
    {/each}
  </div>
  {#snippet actions()}<button type="button" class="primary" onclick={onclose}>Close</button>{/snippet}
</Dialog>

<style>
  .columns {
    columns: 3;
    column-gap: 32px;
  }
  section {
    padding-bottom: var(--gap-3);
    break-inside: avoid;
  }
  dd {
    align-self: start;
  }
</style>
