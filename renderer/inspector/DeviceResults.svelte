<script lang="ts">
  import { acronym } from '../../solver/allocation/criteria';
  import { energyUsesW, USES } from '../../solver/planning/energy';
  import { viewOf } from '../../solver/presentation/access';
  import { largestUse, solarSummary, USE_WORDS } from '../../solver/presentation/energy';
  import { deviceFigureText } from '../../solver/presentation/shelf-life';
  import { formatPercent, formatWatts } from '../../solver/text/units';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import Readout from './Readout.svelte';
  import Section from './Section.svelte';

  let { id }: { id: string } = $props();

  const { planned } = $derived(results);
  const solved = $derived(results.shown?.solved);
  const slot = $derived(planned?.deviceSlot(id) ?? -1);
</script>

{#if planned && solved && slot >= 0}
  {@const { project, plan } = planned}
  {@const solar = solarSummary(plan, solved, slot)}
  {@const { batchLeft, ...steady } = viewOf(project).deviceFigures}
  {@const totalW = solved.battery.steady.powerW[slot]}
  <Section name="Battery" detail="under {acronym(view.criterion)}">
    <Readout
      rows={[...Object.values(steady), ...(batchLeft && view.scenario === 'batch' ? [batchLeft] : [])].map(
        (figure) => ({
          ...figure,
          value: deviceFigureText(figure, solved, plan, slot),
        }),
      )}
    />
    {#if solar}<p>{solar}</p>{/if}
  </Section>
  {#if totalW > 0}
    <Section name="Where the energy goes">
      {@const usesW = energyUsesW(project, plan, solved)}
      <Readout
        rows={USES.filter((use) => usesW[use][slot] > 0).map((use) => ({
          ...USE_WORDS[use],
          value: `${formatWatts(usesW[use][slot])} · ${formatPercent(usesW[use][slot] / totalW)}`,
          part: usesW[use][slot] / totalW,
        }))}
      />
      {#if plan.fleet.energyJ[slot] < Infinity}<p class="note">{largestUse(usesW, slot)?.sentence}</p>{/if}
    </Section>
  {/if}
{/if}
