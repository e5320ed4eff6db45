<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import { type CommandId, COMMANDS } from '../../solver/service/commands';
  import { isEnabled, runCommand } from '../state/actions';
  import { keyLabel } from '../state/keys';

  let { groups }: { groups: readonly (readonly CommandId[])[] } = $props();
</script>

{#each groups as ids, i (ids[0])}
  {#if i > 0}<DropdownMenu.Separator class="separator" />{/if}
  {#each ids as id (id)}
    <DropdownMenu.Item disabled={!isEnabled(id)} onSelect={() => runCommand(id)}>
      <span class="grow">{COMMANDS[id].label}</span>
      <span class="note">{keyLabel(COMMANDS[id].keys?.[0] ?? '')}</span>
    </DropdownMenu.Item>
  {/each}
{/each}
