<script lang="ts">
  import { viewOf } from '../../solver/presentation/access';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import Compare from './Compare.svelte';
  import ComparePresets from './ComparePresets.svelte';

  const PANELS = { criteria: Compare, presets: ComparePresets };
  /** While the kind of plan changes, the results are still of the other kind. */
  const Panel = $derived(PANELS[viewOf(results.present?.project ?? editor.project).compares]);
</script>

{#key Panel === ComparePresets && editor.loads}<Panel />{/key}
