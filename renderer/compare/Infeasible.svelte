<script lang="ts">
  import type { Shortfall } from '../../solver/planning/allocator';
  import type { Planned } from '../../solver/planning/results';
  import { viewOf } from '../../solver/presentation/access';
  import { formatOnAir } from '../../solver/presentation/charts/air-chart';
  import { flowName, gatewaysOf, getById, isToGateway, linkName, nameOf } from '../../solver/project/lookup';
  import { formatTraffic } from '../../solver/text/traffic-text';
  import {
    digitsAbove,
    digitsBelow,
    formatCount,
    formatDb,
    formatLackingDb,
    formatRate,
    plural,
  } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import DesignButtons from './DesignButtons.svelte';
  import OfferRow from './OfferRow.svelte';
  import { routeRulesOf } from '../../solver/project/route-rules';
  import type { Flow } from '../../solver/project/schema';
  import { remediesQuestion, waitingWords } from './remedies-question';

  let { planned, shortfall }: { planned: Planned; shortfall: Shortfall } = $props();

  const MOST_LISTED = 50;
  const { project } = $derived(planned);
  const { marginFollowsLoad } = $derived(viewOf(project));
  const unrouted = $derived(
    (shortfall.unrouted ?? []).slice(0, MOST_LISTED).map((id) => getById(project.flows ?? [], id)),
  );
  const worst = <Item,>(items: readonly Item[] | undefined, by: (item: Item) => number): Item[] =>
    (items ?? []).toSorted((a, b) => by(b) - by(a)).slice(0, MOST_LISTED);
  const hasGaps = $derived(unrouted.some(({ supplied }) => supplied?.gap));
  const gapCells = ({ supplied: { gap } = {} }: Flow): string[] =>
    gap ? [`${deviceName(gap.from)} → ${deviceName(gap.to)}`, formatLackingDb(gap.lackingDb)] : ['', ''];
  const deviceName = (id: string): string => nameOf(getById(project.devices, id));

  /** A table for each. A row holds an id and a name, and then its figures. */
  const causes = $derived([
    {
      label: 'Flows without a route',
      headings: ['No route', 'Traffic', ...(hasGaps ? ['Closest hop', 'Shortfall'] : [])],
      rows: unrouted.map((flow) => [
        flow.id,
        flowName(project, flow),
        formatTraffic(flow),
        ...(hasGaps ? gapCells(flow) : []),
      ]),
      select: (id: string) => editor.selectIn('flows', [id]),
    },
    {
      label: 'Devices short of power',
      caption: 'The links of a device share its maximum power.',
      headings: ['Short of power', 'Links', 'Power needed', 'Power available'],
      rows: worst(shortfall.overloaded, (device) => device.lackingDb).map((device) => [
        device.id,
        deviceName(device.id),
        formatCount(device.links),
        `${formatLackingDb(device.neededDbm)}m`,
        formatDb(device.neededDbm - device.lackingDb, 'dBm'),
      ]),
      select: (id: string) => editor.select([id]),
    },
    {
      label: 'Devices over the duty cycle',
      headings: ['Over the duty cycle', 'Airtime needed'],
      rows: worst(shortfall.overDuty, (device) => device.neededDuty).map(({ id, neededDuty }) => [
        id,
        deviceName(id),
        formatOnAir(digitsAbove(neededDuty)),
      ]),
      select: (id: string) => editor.select([id]),
    },
    {
      label: 'Links out of reach',
      headings: [
        'Out of reach',
        'Shortfall',
        'Power needed',
        ...(marginFollowsLoad ? ['Possible goodput'] : []),
      ],
      rows: worst(shortfall.outOfReach, (link) => link.lackingDb).map((link) => [
        link.id,
        linkName(project, getById(project.links, link.id)),
        formatLackingDb(link.lackingDb),
        link.cause ? 'none is enough' : `${formatLackingDb(link.neededDbm)}m`,
        ...(marginFollowsLoad ? [formatRate(digitsBelow(link.reachableBps))] : []),
      ]),
      select: (id: string) => editor.select([], [id]),
    },
  ]);
  const question = remediesQuestion(() => project);
  $effect(() => question.follow());
  const remedies = $derived(question.answer?.filter(({ works }) => works));
  const inTheory = $derived(question.answer?.filter(({ works }) => !works) ?? []);
  const nextStep = $derived.by(() => {
    if (shortfall.breaches?.some(({ rule }) => rule === 'group'))
      return 'Give the flows to groups another destination under To, or pick one of Meshtastic’s regions under Band';
    if (shortfall.breaches?.some(({ rule }) => rule !== 'full'))
      return 'Change the flows or radios that break LoRaWAN’s rules';
    if (unrouted.length === 0 || hasGaps)
      return `Move devices closer, or add a ${routeRulesOf(project).isUplinkOnly ? 'gateway' : 'relay'}`;
    const lacksGateway = gatewaysOf(project).length === 0 && unrouted.some(isToGateway);
    return lacksGateway
      ? 'Place a gateway, or name a receiver under To'
      : 'Draw the missing links, or add a relay';
  });
</script>

<div class="parts">
  <div class="stack mends">
    <section class="stack break-words" aria-label="Remedies">
      {#if remedies?.length !== 0}<h3>Any one of these makes the plan feasible</h3>{/if}
      {#each remedies ?? [] as offer (offer.kind)}
        <OfferRow {offer} step="Remedy" isStale={question.isStale} />
      {:else}
        <p class="muted">
          {remedies
            ? `No single change was found that makes the plan feasible. ${nextStep}.`
            : waitingWords()}
        </p>
      {/each}
      {#if inTheory.length > 0}
        <details>
          <summary class="muted">
            {plural(inTheory.length, 'change makes', 'changes make')} it feasible only in theory
          </summary>
          {#each inTheory as offer (offer.kind)}
            <OfferRow {offer} step="Remedy" isStale={question.isStale} />
          {/each}
        </details>
      {/if}
    </section>
    <DesignButtons />
  </div>
  <div class="stack causes">
    {#each causes.filter(({ rows }) => rows.length > 0) as { label, caption, headings, rows, select } (label)}
      <table class="figures" aria-label={label}>
        {#if caption}<caption class="note">{caption}</caption>{/if}
        <thead>
          <tr>
            {#each headings as heading (heading)}<th>{heading}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each rows as [id, name, ...figures] (id)}
            <tr>
              <td><button class="text clip" onclick={() => select(id)}>{name}</button></td>
              {#each figures as figure, i (i)}<td>{figure}</td>{/each}
            </tr>
          {/each}
        </tbody>
      </table>
    {/each}
  </div>
</div>

<style>
  .parts {
    align-items: start;
  }
  .mends {
    flex: 1 1 480px;
    max-width: 780px;
  }
  section {
    gap: var(--gap-1);
  }
  details > :global(div) {
    margin-top: var(--gap-1);
  }
  .causes {
    gap: var(--gap-3);
  }
  caption {
    caption-side: bottom;
    text-align: left;
  }
  .text {
    max-width: 280px;
  }
</style>
