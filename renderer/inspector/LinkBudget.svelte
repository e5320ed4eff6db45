<script lang="ts">
  import { linkBudget } from '../../solver/presentation/link-budget';
  import { partWithLink } from '../../solver/presentation/rest';
  import { findById } from '../../solver/project/lookup';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import Readout from './Readout.svelte';

  let { id }: { id: string } = $props();

  const rows = $derived.by(() => {
    const planned = results.planned && partWithLink(results.planned, id);
    const link = planned && findById(planned.project.links, id);
    if (!planned || !link || planned.linkSlot(id) < 0) return [];
    const solved = planned.under(view.criterion)?.solved;
    return linkBudget(planned.project, link, planned.linkSlot(id), planned.plan, solved).map((line) => ({
      ...line,
      value: line.text,
    }));
  });
</script>

<Readout {rows} />
