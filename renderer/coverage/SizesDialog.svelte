<script lang="ts">
  import { RADIUS_M } from '../../solver/planning/coverage/job';
  import { parseSiteLoss, SITE_LOSS } from '../../solver/presentation/antenna-fields';
  import { InputError } from '../../solver/text/input-error';
  import { parseQuantity } from '../../solver/text/quantity';
  import { describeRange, isInRange } from '../../solver/text/range';
  import { editor } from '../state/editor.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import TextField from '../ui/TextField.svelte';
  import { coverage } from './coverage.svelte';

  let { onclose }: { onclose(): void } = $props();

  const FIELDS = [
    { key: 'radiusM', label: 'Radius', range: RADIUS_M },
    { key: 'cellM', label: 'Cell', range: { min: 0.1, max: 1e5 } },
  ] as const;

  function set({ key, range }: (typeof FIELDS)[number], text: string): void {
    const metres = text.trim() ? parseQuantity(text, 'm') : undefined;
    if (metres !== undefined && !isInRange(metres, range))
      throw new InputError(`Enter ${describeRange(range)}.`);
    coverage.sizes = { ...coverage.sizes, [key]: metres };
  }
</script>

<Dialog dismissal={false} title="Coverage settings" actions="Done" {onclose} onsubmit={onclose}>
  {#each FIELDS as field (field.key)}
    <TextField
      label={field.label}
      unit="m"
      value={String(coverage.sizes[field.key] ?? '')}
      placeholder={String(coverage.shown?.request.fine[field.key] ?? '')}
      apply={(text) => set(field, text)}
    />
  {/each}
  <p class="note">
    If the fields are empty, the radius is a little beyond the reach over level ground, but within the model’s
    valid range, and the map has about half a million cells.
  </p>
  <TextField
    label={SITE_LOSS.label}
    unit={SITE_LOSS.unit}
    explanation={SITE_LOSS.explanation}
    value={String(coverage.lossDb || '')}
    placeholder="0"
    apply={(text) => (coverage.lossDb = parseSiteLoss(text, editor.project) ?? 0)}
  />
</Dialog>
