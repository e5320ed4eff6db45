<script lang="ts">
  import { parsePosition } from '../../solver/ground/coordinates/position';
  import { type Picks, settledAt, STARTS, withPicks } from '../../solver/presentation/starts';
  import { camera } from '../map/camera';
  import { replaceWith } from '../state/files';
  import { view } from '../state/view.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import TextField from '../ui/TextField.svelte';
  import StartPicks from './StartPicks.svelte';

  let { onclose }: { onclose(): void } = $props();

  let start = $state.raw(STARTS[0]);
  let picks: Picks = $state.raw({});
  let place = $state('');

  function setPlace(text: string): void {
    if (text.trim()) parsePosition(text);
    place = text.trim();
  }

  async function create(): Promise<void> {
    const position = place ? parsePosition(place) : camera.centre();
    const settled = settledAt(withPicks(start, picks), position);
    onclose();
    if (!(await replaceWith(settled))) return;
    camera.goTo(position);
    view.tab = 'compare';
  }
</script>

<Dialog title="New project" width={520} actions="Create" {onclose} onsubmit={create}>
  <div role="radiogroup" aria-label="Starting point">
    {#each STARTS as own (own)}
      <label class={{ chosen: own === start }}>
        <input
          type="radio"
          name="start"
          aria-label={own.name}
          checked={own === start}
          onchange={() => (start = own)}
        />
        <strong>{own.name}</strong>
        <span class="muted">{own.sentence}</span>
      </label>
    {/each}
  </div>
  <div class="stack asked">
    <StartPicks {start} bind:picks />
    <TextField
      label="Place"
      placeholder="where the map is now"
      note="Enter a position such as 46.55, 7.98, or use UTM or MGRS."
      value={place}
      apply={setPlace}
    />
  </div>
</Dialog>

<style>
  label {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    gap: 0 var(--gap-2);
    padding: var(--gap-1) var(--gap-2);
    border-radius: var(--radius);
    cursor: pointer;
  }
  label span {
    grid-column: 2;
  }
  strong {
    font-weight: 600;
  }
  .chosen {
    background: var(--chosen);
  }
  /* The dialog keeps its size from one starting point to the next. */
  .asked {
    min-height: 136px;
  }
</style>
