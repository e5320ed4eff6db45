<script lang="ts">
  import { whyNoSettings } from '../../solver/exchange/settings/protocols';
  import { editor } from '../state/editor.svelte';
  import { notices } from '../state/notices.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { exportMeshSettings } from './export';

  let { onclose }: { onclose(): void } = $props();

  const reason = $derived(whyNoSettings(editor.project));
  let positions = $state(false);

  function save(): void {
    void notices.attempt('', () => exportMeshSettings(positions));
    onclose();
  }
</script>

<Dialog title="Settings for the Nodes" {onclose} onsubmit={save}>
  <p>
    The zip has a file for each node, for <code>meshtastic --configure</code>: its names, region, preset, hop
    limit, role, power and intervals. A table lists them all, and README.txt says how to apply them.
  </p>
  {#if reason}
    <p class="bad" role="alert">{reason}</p>
  {:else}
    <label class="row"><input type="checkbox" bind:checked={positions} />Write each node’s position</label>
    <p class="muted">A node broadcasts its position to whoever can read its channel.</p>
  {/if}
  {#snippet actions()}
    <button class="primary" disabled={Boolean(reason)}>Save…</button>
  {/snippet}
</Dialog>

<style>
  code {
    white-space: nowrap;
  }
</style>
