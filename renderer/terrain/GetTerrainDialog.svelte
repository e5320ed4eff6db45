<script lang="ts">
  import { onDestroy } from 'svelte';
  import { boundsAround, sizeOf } from '../../solver/ground/terrain/grid';
  import { PUBLIC_TILES } from '../../solver/ground/terrain/public-tiles';
  import { rangeToFetch, tileCount } from '../../solver/ground/terrain/terrarium';
  import { formatDistance, plural } from '../../solver/text/units';
  import { checkAddress } from '../map/base/source';
  import { PATIENCE_MS } from '../map/base/tile-loader';
  import { camera } from '../map/camera';
  import { editor } from '../state/editor.svelte';
  import { notices } from '../state/notices.svelte';
  import { orMessage } from '../state/or-message';
  import { preferences } from '../state/preferences.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import Progress from '../ui/Progress.svelte';
  import TextField from '../ui/TextField.svelte';
  import { terrain } from './terrain.svelte';
  import { fetchTiles, forgetTiles } from './tile-store';

  let { onclose }: { onclose(): void } = $props();

  let aroundKm = $state(10);
  let progress: number | undefined = $state();
  const stopper = new AbortController();
  onDestroy(() => stopper.abort());
  let isSilent = $state(false);
  $effect(() => {
    isSilent = false;
    if (progress === undefined) return;
    const timer = setTimeout(() => (isSilent = true), PATIENCE_MS);
    return () => clearTimeout(timer);
  });

  const { terrainAddress: url, terrainCredit: credit } = $derived(preferences);
  const source = $derived(
    url ? { url, credit: credit || `Terrain from ${url.split('/')[2]}` } : PUBLIC_TILES,
  );
  const wanted = $derived.by(() => {
    const { devices } = editor.project;
    return orMessage(() => {
      const bounds = boundsAround(devices.length > 0 ? devices : [camera.centre()], 1000 * aroundKm);
      return { range: rangeToFetch(bounds), ...sizeOf(bounds) };
    });
  });

  async function fetchAll(): Promise<void> {
    if (typeof wanted === 'string' || progress !== undefined) return;
    progress = 0;
    try {
      const { entry, gaps } = await fetchTiles(
        source,
        wanted.range,
        stopper.signal,
        (part) => (progress = part),
      );
      onclose();
      if (gaps > 0)
        notices.info(`The server lacks ${plural(gaps, 'tile')}, so there is no elevation data there.`);
      await notices.attempt('The terrain was not loaded.', () => terrain.addTiles(entry));
    } finally {
      progress = undefined;
    }
  }

  async function forget(): Promise<void> {
    await forgetTiles();
    notices.info('The tiles that were stored on this computer have been deleted.');
  }
</script>

<Dialog dismissal={false} title="Get terrain" width={540} {onclose} onsubmit={fetchAll}>
  <NumberField label="Extra border" unit="km" range={{ min: 0.1, max: 200 }} bind:value={aroundKm} />
  <TextField
    label="Tile server"
    explanation="Enter any server of Terrarium tiles whose terms allow this use. If it is empty, the public server is used."
    placeholder={'https://…/{z}/{x}/{y}.png'}
    value={url}
    apply={(text) => (preferences.terrainAddress = text.trim() && checkAddress(text, true))}
  />
  <TextField
    label="Credit"
    explanation="The attribution for your own tile server. It is shown on the map and in reports."
    value={credit}
    apply={(text) => (preferences.terrainCredit = text.trim())}
  />
  {#if typeof wanted === 'string'}
    <p class="bad" role="alert">{wanted}</p>
  {:else}
    <p>
      This fetches {plural(tileCount(wanted.range), 'tile')} for {formatDistance(wanted.wideM)} by {formatDistance(
        wanted.highM,
      )}
      from {source.url.split('/')[2]}, which reveals the plan’s location to that server. The tiles are stored
      for offline use.
    </p>
    <p class="note">{source.credit}</p>
  {/if}
  {#if progress !== undefined}<div class="row wrap"><Progress part={progress} /></div>{/if}
  {#if isSilent}<p class="warn" role="status">
      The server is slow to answer. If you cancel, the tiles that have arrived are kept.
    </p>{/if}
  {#snippet actions()}
    <button class="primary" disabled={typeof wanted === 'string' || progress !== undefined}>Fetch</button>
    <button type="button" onclick={onclose}>Cancel</button>
    <span class="grow"></span>
    <button
      type="button"
      class="quiet"
      disabled={progress !== undefined}
      onclick={() => notices.attempt('', forget)}
    >
      Delete Stored Tiles
    </button>
  {/snippet}
</Dialog>
