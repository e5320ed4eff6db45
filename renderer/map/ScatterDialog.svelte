<script lang="ts" module>
  /** Kept from one use to the next. */
  const form = $state({ links: 8, radiusM: 1000, shortestM: 50, longestM: 1000, seed: 1 });
</script>

<script lang="ts">
  import { addRandomDeployment } from '../../solver/project/edits/scatter';
  import { LIMITS, RANGES } from '../../solver/project/limits';
  import type { LatLon } from '../../solver/propagation/geodesy';
  import { editor } from '../state/editor.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import { camera } from './camera';

  let { centre, onclose }: { centre: LatLon; onclose(): void } = $props();

  const METRES = { min: 1, max: 1e6 };

  function add(): void {
    editor.draw('Add Random Deployment', (project) =>
      addRandomDeployment(project, { ...form, centre }, form.seed),
    );
    camera.fit(editor.project.devices);
    onclose();
  }
</script>

<Dialog title="Add a random deployment" width={340} actions="Add" {onclose} onsubmit={add}>
  <p class="muted">
    Each link gets a sender and a receiver of its own. The same seed gives the same deployment.
  </p>
  <NumberField label="Links" range={{ min: 1, max: LIMITS.links, whole: true }} bind:value={form.links} />
  <NumberField label="Senders within" unit="m" range={METRES} bind:value={form.radiusM} />
  <NumberField label="Shortest link" unit="m" range={METRES} bind:value={form.shortestM} />
  <NumberField label="Longest link" unit="m" range={METRES} bind:value={form.longestM} />
  <NumberField label="Seed" range={RANGES.seed} bind:value={form.seed} />
</Dialog>
