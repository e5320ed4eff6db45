<script lang="ts">
  import { energyUsesW, USES } from '../../solver/planning/energy';
  import { deviceFiguresOf, viewOf } from '../../solver/presentation/access';
  import { deviceDelivery } from '../../solver/presentation/delivery';
  import { CHANNEL_USE, deliveryRows, lifeErrorS } from '../../solver/presentation/delivery-figures';
  import { DEVICE_FIGURES, type DeviceFigure } from '../../solver/presentation/device-figures';
  import { nodeReadout } from '../../solver/presentation/mesh-tables';
  import { LEFT_OUT } from '../../solver/presentation/rest';
  import { solarSummary, USE_WORDS } from '../../solver/presentation/energy';
  import { energyAdvice } from '../../solver/presentation/energy-advice';
  import { deviceFigureText } from '../../solver/presentation/shelf-life';
  import { getById, typeOf } from '../../solver/project/lookup';
  import { formatDuration, formatPercent, formatWatts } from '../../solver/text/units';
  import RestNote from '../compare/RestNote.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import OwnStandings from './OwnStandings.svelte';
  import Readout from './Readout.svelte';
  import Section from './Section.svelte';

  let { id }: { id: string } = $props();

  const OF_A_NODE: DeviceFigure[] = [DEVICE_FIGURES.lifetimeS, DEVICE_FIGURES.powerW];
  const { working: planned } = $derived(results);
  const solved = $derived(planned?.under(view.criterion)?.solved);
  const slot = $derived(planned?.deviceSlot(id) ?? -1);
</script>

{#if planned && solved && slot >= 0}
  {@const { project, plan } = planned}
  {@const solar = solarSummary(plan, solved, slot)}
  {@const { isAllocated } = viewOf(project)}
  {@const figures = isAllocated
    ? deviceFiguresOf(project, results.scenario).filter(({ scenario = 'steady' }) =>
        ['steady', results.scenario].includes(scenario),
      )
    : OF_A_NODE}
  {@const isCutOff = plan.leftOut?.devices[slot] === LEFT_OUT.all}
  {@const totalW = solved.battery.steady.powerW[slot]}
  {@const delivery = solved.packets && deviceDelivery(project, plan, solved, slot)}
  {@const messages = delivery ? deliveryRows(delivery, project.requirements?.delivered) : []}
  {@const errorS = lifeErrorS(plan, solved, slot)}
  {@const channelUse = solved.run?.devices.channelUse[slot]}
  {#if !isAllocated}
    <Section name="In the mesh" detail={results.under}>
      <Readout rows={[...messages, ...nodeReadout(project, plan, solved, slot)]} />
    </Section>
  {/if}
  <Section name="Battery" detail={results.under}>
    <Readout
      rows={figures.map((figure) => ({
        ...figure,
        value: `${deviceFigureText(figure, solved, plan, slot)}${figure.isLife && errorS ? ` ± ${formatDuration(errorS)}` : ''}`,
        isBad: isCutOff && figure.scenario !== undefined,
      }))}
    />
    {#if isAllocated && solved.packets && typeOf(project, getById(project.devices, id)).gateway}
      <Readout
        rows={[{ ...CHANNEL_USE, value: channelUse === undefined ? '–' : CHANNEL_USE.format(channelUse) }]}
      />
    {/if}
    <OwnStandings list="devices" {id} />
    {#if solar && !isCutOff}<p>{solar}</p>{/if}
    <RestNote />
  </Section>
  {#if isAllocated && delivery}
    <Section name="Messages" detail={results.under}>
      <Readout rows={messages} />
    </Section>
  {/if}
  {#if totalW > 0 && !isCutOff}
    <Section name="Where the energy goes">
      {@const usesW = energyUsesW(project, plan, solved)}
      <Readout
        rows={USES.filter((use) => usesW[use][slot] > 0).map((use) => ({
          ...USE_WORDS[use],
          value: `${formatWatts(usesW[use][slot])} · ${formatPercent(usesW[use][slot] / totalW)}`,
          part: usesW[use][slot] / totalW,
        }))}
      />
      {@const advice = energyAdvice(project, plan, solved, usesW, slot)}
      {#if advice}<p class="note">{advice}</p>{/if}
    </Section>
  {/if}
{/if}
