<script lang="ts" module>
  /** Kept from one use to the next. */
  const form = $state({ links: 8, radiusM: 1000, shortestM: 50, longestM: 1000, seed: 1 });
</script>

<script lang="ts">
  import { formsOf } from '../../solver/presentation/forms';
  import { addRandomDeployment, addRandomNodes } from '../../solver/project/edits/scatter';
  import { LIMITS, RANGES } from '../../solver/project/limits';
  import type { LatLon } from '../../solver/propagation/geodesy';
  import { editor } from '../state/editor.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import { camera } from './camera';

  let { centre, onclose }: { centre: LatLon; onclose(): void } = $props();

  const METRES = { min: 1, max: 1e6 };
  const { hasRoutes } = $derived(formsOf(editor.project));

  function add(): void {
    editor.draw('Add Random Deployment', (project) =>
      (hasRoutes ? addRandomDeployment : addRandomNodes)(project, { ...form, centre }, form.seed),
    );
    camera.fit(editor.project.devices);
    onclose();
  }
</script>

<Dialog title="Add a random deployment" width={340} actions="Add" {onclose} onsubmit={add}>
  <p class="muted">
    {hasRoutes
      ? 'Each link gets a sender and a receiver of its own.'
      : 'The nodes are of the type that was placed last.'} The same seed gives the same deployment.
  </p>
  <NumberField
    label={hasRoutes ? 'Links' : 'Nodes'}
    range={{ min: 1, max: LIMITS.links, whole: true }}
    bind:value={form.links}
  />
  <NumberField
    label={hasRoutes ? 'Senders within' : 'Within'}
    unit="m"
    range={METRES}
    bind:value={form.radiusM}
  />
  {#if hasRoutes}
    <NumberField label="Shortest link" unit="m" range={METRES} bind:value={form.shortestM} />
    <NumberField label="Longest link" unit="m" range={METRES} bind:value={form.longestM} />
  {/if}
  <NumberField label="Seed" range={RANGES.seed} bind:value={form.seed} />
</Dialog>
