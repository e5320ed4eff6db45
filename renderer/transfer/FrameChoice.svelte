<script lang="ts">
  import type { Frame } from '../../solver/ground/coordinates/frame';
  import { parsePosition } from '../../solver/ground/coordinates/position';
  import { findSystem } from '../../solver/ground/coordinates/system';
  import { messageOf } from '../../solver/text/input-error';
  import Choice from '../ui/Choice.svelte';
  import TextField from '../ui/TextField.svelte';

  /** `null`: the user has begun to give one. */
  let { onchange }: { onchange(frame: Frame | null | undefined): void } = $props();

  const KINDS = [
    { id: 'file', name: 'As in the file' },
    { id: 'system', name: 'In a coordinate system' },
    { id: 'origin', name: 'Metres from an origin' },
  ] as const;

  let kind: (typeof KINDS)[number]['id'] = $state('file');
  let text = $state('');
  let found: { words: string; isFault?: boolean } | undefined = $state();

  function choose(chosen: typeof kind): void {
    [kind, text, found] = [chosen, '', undefined];
    onchange(chosen === 'file' ? undefined : null);
  }

  function setOrigin(typed: string): void {
    onchange({ origin: parsePosition(typed) });
    text = typed;
  }

  async function setSystem(typed: string): Promise<void> {
    [text, found] = [typed, undefined];
    onchange(null);
    try {
      const system = await findSystem(typed);
      if (text !== typed) return;
      found = { words: system.name };
      onchange({ system });
    } catch (error) {
      if (text === typed) found = { words: messageOf(error), isFault: true };
    }
  }
</script>

<Choice label="Coordinates" value={kind} options={KINDS} onchange={choose} />
<!-- Enter shows the result, and does not import it unseen. -->
<div
  style:display="contents"
  role="presentation"
  onkeydown={(event) => event.key === 'Enter' && event.preventDefault()}
>
  {#if kind === 'system'}
    <TextField
      label="System"
      placeholder="EPSG:27700, or a definition"
      explanation="Enter an EPSG code, a PROJ string, or the text of a .prj file."
      value={text}
      apply={setSystem}
    />
    {#if found}<p class={found.isFault ? 'bad' : 'note'} role={found.isFault ? 'alert' : undefined}>
        {found.words}
      </p>{/if}
  {:else if kind === 'origin'}
    <TextField
      label="Origin"
      placeholder="47.1, 8.2"
      explanation="X is measured east from this position, and Y north."
      value={text}
      apply={setOrigin}
    />
  {/if}
</div>
