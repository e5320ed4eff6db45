<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { DropdownMenu } from 'bits-ui';
  import { type CommandId, COMMANDS } from '../../solver/service/commands';
  import { applies, isEnabled, runCommand } from '../commands/actions';
  import { keyLabel } from '../commands/key-labels';

  let { groups }: { groups: readonly (readonly CommandId[])[] } = $props();
</script>

{#snippet items(ids: readonly CommandId[])}
  {#each ids.filter(applies) as id (id)}
    <DropdownMenu.Item disabled={!isEnabled(id)} onSelect={() => runCommand(id)}>
      <span class="grow">{COMMANDS[id].label}</span>
      <span class="note" aria-hidden="true">{keyLabel(COMMANDS[id].keys?.[0] ?? '')}</span>
    </DropdownMenu.Item>
  {/each}
{/snippet}

{#each groups as ids, i (ids[0])}
  {@const { submenu } = COMMANDS[ids[0]]}
  {#if i > 0}<DropdownMenu.Separator class="separator" />{/if}
  {#if submenu}
    <DropdownMenu.Sub>
      <DropdownMenu.SubTrigger>
        <span class="grow">{submenu}</span><ChevronRight size={14} />
      </DropdownMenu.SubTrigger>
      <DropdownMenu.Portal>
        <DropdownMenu.SubContent class="floating menu">{@render items(ids)}</DropdownMenu.SubContent>
      </DropdownMenu.Portal>
    </DropdownMenu.Sub>
  {:else}
    {@render items(ids)}
  {/if}
{/each}
