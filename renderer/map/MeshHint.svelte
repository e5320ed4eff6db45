<!-- From a mesh's nodes to its chat, in one step. -->
<script lang="ts">
  import { chattersOf, nextAmount } from '../../solver/project/edits/flows';
  import { idsOf } from '../../solver/project/lookup';
  import { formatTraffic } from '../../solver/text/traffic-text';
  import { plural } from '../../solver/text/units';
  import { typeAmount } from '../inspector/device-edits';
  import { editor } from '../state/editor.svelte';
  import { notices } from '../state/notices.svelte';
  import CommandButton from '../ui/CommandButton.svelte';

  let { ondecline }: { ondecline(): void } = $props();

  const chatters = $derived(idsOf(chattersOf(editor.project)));
  const amount = $derived(formatTraffic(nextAmount(editor.project)));

  function addChat(): void {
    const [ids, text] = [chatters, amount];
    typeAmount(new Set(ids), text);
    editor.select(ids);
    notices.remark(
      `${plural(ids.length, 'node now sends', 'nodes now each send')} ${text} to everyone. Next, try the role Router on the highest sites, and compare the presets.`,
    );
  }
</script>

<div class="row">
  {#if editor.project.devices.length < 2}
    A mesh needs a second node. <CommandButton id="deviceTool" label="Place devices" />
  {:else}
    Next, add what people send.
    <button
      class="primary"
      disabled={chatters.length === 0}
      title="Each sends {amount} to everyone, at random times."
      onclick={addChat}
    >
      Add Chat from {plural(chatters.length, 'Node')}
    </button>
    <button onclick={ondecline}>Not Now</button>
  {/if}
</div>
