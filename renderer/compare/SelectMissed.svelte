<script lang="ts">
  import { acronym } from '../../solver/allocation/criteria';
  import { missedUnder } from '../../solver/planning/requirements';
  import type { Planned } from '../../solver/planning/results';
  import { plural } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import { view } from '../state/view.svelte';

  let { planned }: { planned: Planned } = $props();

  const { life, delivered, delay } = $derived(missedUnder(planned, view.criterion));
  const flows = $derived(new Set([...delivered, ...delay]));
  const under = $derived(`under ${acronym(view.criterion)}`);
</script>

{#if life.length > 0}
  <button
    class="text"
    title="Select the devices that miss the required life {under}."
    onclick={() => editor.selectIn('devices', life)}
  >
    Select {plural(life.length, 'device')}
  </button>
{/if}
{#if flows.size > 0}
  <button
    class="text"
    title="Select the flows that miss the required delivery or delay {under}."
    onclick={() => editor.selectIn('flows', flows)}
  >
    Select {plural(flows.size, 'flow')}
  </button>
{/if}
