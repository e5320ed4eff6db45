<script lang="ts">
  import type { Shortfall } from '../../solver/planning/allocator';
  import type { Planned } from '../../solver/planning/results';
  import { viewOf } from '../../solver/presentation/access';
  import { formatOnAir } from '../../solver/presentation/charts/air-chart';
  import { flowName, gatewaysOf, getById, linkName, nameOf } from '../../solver/project/lookup';
  import { applyDelta } from '../../solver/service/delta';
  import { formatTraffic } from '../../solver/text/traffic-text';
  import {
    digitsAbove,
    digitsBelow,
    formatCount,
    formatDb,
    formatLackingDb,
    formatRate,
  } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import CommandButton from '../ui/CommandButton.svelte';

  let { planned, shortfall }: { planned: Planned; shortfall: Shortfall } = $props();

  const MOST_LISTED = 50;
  const worst = $derived(
    [...shortfall.outOfReach].sort((a, b) => b.lackingDb - a.lackingDb).slice(0, MOST_LISTED),
  );
  const unrouted = $derived(
    (shortfall.unrouted ?? []).slice(0, MOST_LISTED).map((id) => getById(planned.project.flows ?? [], id)),
  );
  const overloaded = $derived(
    [...(shortfall.overloaded ?? [])].sort((a, b) => b.lackingDb - a.lackingDb).slice(0, MOST_LISTED),
  );
  const overDuty = $derived(
    [...(shortfall.overDuty ?? [])].sort((a, b) => b.neededDuty - a.neededDuty).slice(0, MOST_LISTED),
  );
  const { marginFollowsLoad } = $derived(viewOf(planned.project));
  const { remedies } = $derived(results.advice);
  const nextStep = $derived.by(() => {
    if (unrouted.length === 0) return 'Move devices closer, or add a relay';
    const lacksGateway =
      gatewaysOf(planned.project).length === 0 && unrouted.some(({ to }) => to === undefined);
    return lacksGateway
      ? 'Place a gateway, or name a receiver under To'
      : 'Draw the missing links, or add a relay';
  });
</script>

<div class="parts">
  <div class="stack mends">
    <section class="stack" aria-label="Remedies">
      {#if remedies?.length !== 0}<h3>Any one of these makes the plan feasible</h3>{/if}
      {#each remedies ?? [] as { kind, label, isBeyond, delta, life } (kind)}
        <div class="row">
          <button
            aria-label="Apply: {label}"
            disabled={results.stale}
            onclick={() => editor.edit('Remedy', (project) => applyDelta(delta, project))}
          >
            Apply
          </button>
          <span>
            <span class={[isBeyond && 'warn']}>{label}</span>
            {#if life}<span
                class="muted life"
                title="The time to the first empty battery, under the best of the criteria."
              >
                · lasts {life}
              </span>{/if}
          </span>
        </div>
      {:else}
        <p class="muted">
          {remedies
            ? `No one change is known to be enough. ${nextStep}.`
            : 'They are worked out when the drag ends.'}
        </p>
      {/each}
    </section>
    {#if planned.project.flows?.length}
      <div class="row">
        Or let the planner design it: <CommandButton id="findRoutes" /><CommandButton id="placeRelays" />
      </div>
    {/if}
  </div>
  <div class="stack causes">
    {#if unrouted.length > 0}
      <table class="figures" aria-label="Flows without a route">
        <thead><tr><th>No route</th><th>Sends</th></tr></thead>
        <tbody>
          {#each unrouted as flow (flow.id)}
            <tr>
              <td>
                <button class="text clip" onclick={() => editor.selectIn('flows', [flow.id])}>
                  {flowName(planned.project, flow)}
                </button>
              </td>
              <td>{formatTraffic(flow)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/if}
    {#if overloaded.length > 0}
      <table class="figures" aria-label="Devices short of power">
        <caption class="note">A device’s links draw on one pool of power.</caption>
        <thead><tr><th>Short of power</th><th>Links</th><th>Together need</th><th>Has</th></tr></thead>
        <tbody>
          {#each overloaded as { id, links, neededDbm, lackingDb } (id)}
            <tr>
              <td>
                <button class="text clip" onclick={() => editor.select([id])}>
                  {nameOf(getById(planned.project.devices, id))}
                </button>
              </td>
              <td>{formatCount(links)}</td>
              <td>{formatLackingDb(neededDbm)}m</td>
              <td>{formatDb(neededDbm - lackingDb, 'dBm')}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/if}
    {#if overDuty.length > 0}
      <table class="figures" aria-label="Devices over the duty cycle">
        <thead><tr><th>Over the duty cycle</th><th>Sends for at least</th></tr></thead>
        <tbody>
          {#each overDuty as { id, neededDuty } (id)}
            <tr>
              <td>
                <button class="text clip" onclick={() => editor.select([id])}>
                  {nameOf(getById(planned.project.devices, id))}
                </button>
              </td>
              <td>{formatOnAir(digitsAbove(neededDuty))}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/if}
    {#if worst.length > 0}
      <table class="figures" aria-label="Links out of reach">
        <thead>
          <tr>
            <th>Out of reach</th><th>Lacks</th><th>Reaches at</th>{#if marginFollowsLoad}<th>
                Or carries
              </th>{/if}
          </tr>
        </thead>
        <tbody>
          {#each worst as { id, lackingDb, neededDbm, reachableBps, cause } (id)}
            <tr>
              <td>
                <button class="text clip" onclick={() => editor.select([], [id])}>
                  {linkName(planned.project, getById(planned.project.links, id))}
                </button>
              </td>
              <td>{formatLackingDb(lackingDb)}</td>
              <td>{cause ? 'no power' : `${formatLackingDb(neededDbm)}m`}</td>
              {#if marginFollowsLoad}<td>{formatRate(digitsBelow(reachableBps))}</td>{/if}
            </tr>
          {/each}
        </tbody>
      </table>
    {/if}
  </div>
</div>

<style>
  .parts {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: var(--gap-4);
  }
  .mends {
    flex: 1 1 480px;
    max-width: 780px;
    gap: var(--gap-2);
  }
  section {
    gap: var(--gap-1);
    overflow-wrap: anywhere;
  }
  .causes {
    gap: var(--gap-3);
  }
  caption {
    caption-side: bottom;
    text-align: left;
  }
  .life {
    white-space: nowrap;
  }
  .text {
    max-width: 280px;
  }
</style>
