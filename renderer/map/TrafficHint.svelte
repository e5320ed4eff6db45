<!-- From devices and a gateway to routes, in one step. -->
<script lang="ts">
  import { nextAmount, sendersOf, setTraffic } from '../../solver/project/edits/flows';
  import { idsOf } from '../../solver/project/lookup';
  import { messageOf } from '../../solver/text/input-error';
  import { formatTraffic, parseTraffic } from '../../solver/text/traffic-text';
  import { plural } from '../../solver/text/units';
  import { design } from '../design/design.svelte';
  import { editor } from '../state/editor.svelte';
  import CommandButton from '../ui/CommandButton.svelte';

  const senders = $derived(sendersOf(editor.project));
  let text = $state(formatTraffic(nextAmount(editor.project)));
  let error: string | undefined = $state();

  function send(event: SubmitEvent): void {
    event.preventDefault();
    try {
      const amount = parseTraffic(text);
      editor.edit('Change Traffic', (project) => setTraffic(project, new Set(idsOf(senders)), amount));
      editor.select();
      design.open('routes');
    } catch (cause) {
      error = messageOf(cause);
    }
  }
</script>

<form class="stack" onsubmit={send}>
  <div class="row">
    <label class="row">
      {senders.length > 1 ? 'Each of ' : ''}{plural(senders.length, 'device')} sends
      <input aria-invalid={error !== undefined} bind:value={text} oninput={() => (error = undefined)} />
    </label>
    <button class="primary">Find Routes</button>
    <CommandButton id="linkTool" label="Draw links" />
  </div>
  {#if error}<p class="bad" role="alert">{error}</p>{/if}
</form>

<style>
  input {
    width: 160px;
  }
</style>
