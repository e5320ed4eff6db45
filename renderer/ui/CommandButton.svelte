<script lang="ts">
  import type { Component } from 'svelte';
  import { type CommandId, COMMANDS } from '../../solver/service/commands';
  import { isEnabled, runCommand } from '../commands/actions';
  import { hint } from '../commands/key-labels';

  interface Props {
    id: CommandId;
    label?: string;
    /** Shown in place of the label. */
    icon?: Component;
  }
  let { id, label = COMMANDS[id].label, icon: Icon }: Props = $props();
</script>

<button
  type="button"
  class={[Icon && 'quiet icon']}
  aria-label={Icon && label.trim()}
  title={hint(id, Icon && label.trim())}
  disabled={!isEnabled(id)}
  onclick={() => runCommand(id)}
>
  {#if Icon}<Icon />{:else}{label}{/if}
</button>
