<!-- From devices to results, in one step. Under drawn routing, that step finds the routes too. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { nextAmount, sendersOf } from '../../solver/project/edits/flows';
  import { idsOf } from '../../solver/project/lookup';
  import { isAutomatic } from '../../solver/project/schema';
  import { formatTraffic, parseTraffic } from '../../solver/text/traffic-text';
  import { plural } from '../../solver/text/units';
  import { design } from '../design/design.svelte';
  import { typeAmount } from '../inspector/device-edits';
  import { editor } from '../state/editor.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import TextField from '../ui/TextField.svelte';

  const senders = $derived(new Set(idsOf(sendersOf(editor.project))));
  const amount = $derived(formatTraffic(nextAmount(editor.project)));
  const automatic = $derived(isAutomatic(editor.project));
  let row: HTMLElement | undefined;

  function apply(text: string): void {
    // Empty text would stop the traffic, and leave the earlier amount on show.
    parseTraffic(text);
    typeAmount(senders, text);
  }

  async function goOn(): Promise<void> {
    await tick();
    if (row?.querySelector('[aria-invalid=true]')) return;
    if (!editor.project.flows?.length) typeAmount(senders, amount);
    editor.select();
    if (!automatic) design.open('routes');
  }
</script>

<!-- svelte-ignore a11y_no_static_element_interactions -->
<div
  class="row"
  bind:this={row}
  onkeydown={({ key, target }) => key === 'Enter' && target instanceof HTMLInputElement && goOn()}
>
  <TextField
    label="{senders.size > 1 ? 'Each of ' : ''}{plural(senders.size, 'device')} sends"
    value={amount}
    {apply}
  />
  <button class="primary" onclick={goOn}>{automatic ? 'Show Results' : 'Find Routes'}</button>
  {#if !automatic}<CommandButton id="linkTool" label="Draw links" />{/if}
</div>

<style>
  div {
    align-items: start;
  }
  div :global(.setting) {
    grid-template-columns: auto 160px;
  }
  /* A refusal wraps under the field, and moves no button from under the pointer. */
  div :global(.setting > p) {
    width: 0;
    min-width: 100%;
  }
</style>
