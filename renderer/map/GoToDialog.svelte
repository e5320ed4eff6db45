<script lang="ts">
  import { parsePosition } from '../../solver/ground/coordinates/position';
  import { nameOf } from '../../solver/project/lookup';
  import type { Device } from '../../solver/project/schema';
  import type { LatLon } from '../../solver/propagation/geodesy';
  import { editor } from '../state/editor.svelte';
  import { orMessage } from '../state/or-message';
  import { shift } from '../state/shift.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { camera } from './camera';
  import { placeDevice } from './gestures';

  let { onclose }: { onclose(): void } = $props();

  const MOST_LISTED = 8;
  let text = $state('');
  let error: string | undefined = $state();

  const wanted = $derived(text.trim().toLowerCase());
  const matches = $derived(
    wanted ? editor.project.devices.filter((device) => nameOf(device).toLowerCase().includes(wanted)) : [],
  );
  const position = $derived(orMessage(() => parsePosition(text)));

  function goTo(target: Device | LatLon): void {
    if ('id' in target) editor.select([target.id]);
    camera.goTo('id' in target ? shift.placeOf(target) : target);
    onclose();
  }

  function submit(): void {
    const target =
      matches.find((device) => nameOf(device).toLowerCase() === wanted) ??
      (typeof position === 'string' ? matches[0] : position);
    if (target) goTo(target);
    else error = `No device has this name. ${position}`;
  }

  function addDevice(at: LatLon): void {
    placeDevice(at);
    goTo(at);
  }
</script>

<Dialog title="Go to" {onclose} onsubmit={submit}>
  <input
    aria-label="Device or position"
    placeholder="A device’s name, or a position"
    aria-invalid={error !== undefined}
    bind:value={text}
    oninput={() => (error = undefined)}
  />
  {#if error}
    <p class="bad" role="alert">{error}</p>
  {:else}
    <p class="note">
      {typeof position === 'string'
        ? 'Use degrees, degrees-minutes-seconds, UTM or MGRS.'
        : `${position.lat.toFixed(6)}, ${position.lon.toFixed(6)}`}
    </p>
  {/if}
  {#each matches.slice(0, MOST_LISTED) as device (device.id)}
    <button type="button" class="text clip" onclick={() => goTo(device)}>{nameOf(device)}</button>
  {/each}
  {#snippet actions()}
    <button class="primary">Go</button>
    <button
      type="button"
      disabled={typeof position === 'string'}
      onclick={() => addDevice(position as LatLon)}
    >
      Add a Device There
    </button>
  {/snippet}
</Dialog>
