<script lang="ts">
  import { chooseAndTake } from '../../state/incoming';
  import { preferences } from '../../state/preferences.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import TextField from '../../ui/TextField.svelte';
  import { baseMap } from './base-map.svelte';
  import { checkAddress, type MapSource, STREET_STYLE } from './source';

  let { onclose }: { onclose(): void } = $props();

  const KINDS = {
    grid: ['Grid', 'The grid needs no network.'],
    street: ['Street map', 'The map comes from OpenFreeMap, or from another MapLibre style.'],
    xyz: ['Tile address', 'Use any server of XYZ image tiles whose terms allow it.'],
    file: ['PMTiles file', 'Use a file of image or vector tiles on this computer.'],
  } satisfies Record<MapSource['kind'], string[]>;

  let kind = $state(preferences.map.kind);

  function apply(): void {
    const { tileAddress: url, tileCredit: credit } = preferences;
    if (kind === 'file') void chooseAndTake('tiles');
    else void baseMap.choose(kind === 'xyz' ? { kind, url: checkAddress(url, true), credit } : { kind });
    onclose();
  }
</script>

<Dialog title="Map source" width={520} {onclose} onsubmit={apply}>
  {#each Object.entries(KINDS) as [value, [label, explanation]] (value)}
    <label class="row">
      <input type="radio" name="kind" {value} bind:group={kind} />
      {label} <span class="note">{explanation}</span>
    </label>
  {/each}
  {#if kind === 'street'}
    <TextField
      label="Style"
      value={preferences.streetStyle}
      apply={(text) => (preferences.streetStyle = checkAddress(text || STREET_STYLE, false))}
    />
  {:else if kind === 'xyz'}
    <TextField
      label="Address"
      placeholder={'https://tiles.example.org/{z}/{x}/{y}.png'}
      value={preferences.tileAddress}
      apply={(text) => (preferences.tileAddress = checkAddress(text, true))}
    />
    <TextField
      label="Credit"
      explanation="The attribution is shown on the map and in reports."
      value={preferences.tileCredit}
      apply={(text) => (preferences.tileCredit = text.trim())}
    />
  {/if}
  {#snippet actions()}
    <button class="primary">{kind === 'file' ? 'Choose File…' : 'Use'}</button>
  {/snippet}
</Dialog>
