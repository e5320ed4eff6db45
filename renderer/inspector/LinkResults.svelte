<script lang="ts">
  import { acronym } from '../../solver/allocation/criteria';
  import { viewOf } from '../../solver/presentation/access';
  import { PATH_FIGURE_IDS, PATH_FIGURES } from '../../solver/presentation/figures';
  import { formsOf } from '../../solver/presentation/forms';
  import { heldBy, settingColumns } from '../../solver/presentation/link-settings';
  import { LOAD, routeLinks } from '../../solver/presentation/planned-routes';
  import { isLinkLeftOut, partWithLink } from '../../solver/presentation/rest';
  import { warningsOf } from '../../solver/presentation/warnings';
  import { getById, linkName } from '../../solver/project/lookup';
  import { isAutomatic, type Link } from '../../solver/project/schema';
  import RestNote from '../compare/RestNote.svelte';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import FlowList from './FlowList.svelte';
  import Readout from './Readout.svelte';
  import Section from './Section.svelte';
  import { shift } from '../state/shift.svelte';

  let { link }: { link: Link } = $props();

  const part = $derived(results.planned && partWithLink(results.planned, link.id));
  const idleSlot = $derived(results.planned?.idleSlot(link.id) ?? -1);
  const flows = $derived.by(() => {
    const { planned } = results;
    return (editor.project.flows ?? []).filter(
      ({ id }) => planned && routeLinks(planned, id).some((hop) => hop.id === link.id),
    );
  });
  const rows = $derived.by(() => {
    const planned = part;
    const k = planned?.linkSlot(link.id) ?? -1;
    if (planned && idleSlot >= 0)
      return (['distanceM', 'pathLossDb'] as const).map((id) => ({
        ...PATH_FIGURES[id],
        value: PATH_FIGURES[id].format(planned.plan.idle[id][idleSlot]),
      }));
    if (!planned || k < 0) return [];
    const solved = planned.under(view.criterion)?.solved;
    const binding = solved && heldBy(planned.project, solved, k);
    const planLink = getById(planned.project.links, link.id);
    return [
      ...(planLink.talk
        ? [
            {
              label: 'Weakest pair',
              explanation: 'The talker and the listener that the group’s figures are of.',
              value: linkName(planned.project, { ...planLink, name: undefined }),
            },
          ]
        : []),
      { ...LOAD, value: LOAD.format(planned.plan.fleet.offeredBps[k]) },
      ...(solved ? settingColumns(planned.project, solved) : []).map((column) => ({
        ...column,
        value: column.text(planLink, k),
      })),
      ...(binding ? [{ label: 'Limited by', value: binding.label, explanation: binding.explanation }] : []),
      ...PATH_FIGURE_IDS.map((id) => ({
        ...viewOf(planned.project).pathFigures[id],
        value: PATH_FIGURES[id].format(planned.plan[id][k]),
        isBad: id === 'marginDb' && planned.plan[id][k] < 0,
      })),
    ];
  });
</script>

{#if idleSlot >= 0 && formsOf(editor.project).hasRoutes}
  <Section name="Idle">
    <p class="note">
      No flow uses this link, and it has no minimum goodput, so it uses no {viewOf(editor.project).shared} and consumes
      no power.
    </p>
    {#if isAutomatic(editor.project)}
      <p class="note">
        Routing is automatic, so a flow uses the link only if it is within reach and on the route with the
        fewest hops and the lowest loss. To force a flow over it, name the devices under Via.
      </p>
    {/if}
    <div class="row"><CommandButton id="addFlow" /></div>
  </Section>
{:else if flows.length > 0}
  <Section name="Carries"><FlowList {flows} /></Section>
{/if}
{#if rows.length > 0}
  <Section name="Results" detail="under {acronym(view.criterion)}{shift.when && `, ${shift.when}`}">
    {#each warningsOf(part, link.id, view.criterion) as warning (warning)}<p class="warn">
        ⚠ {warning}
      </p>{/each}
    <Readout {rows} />
    {#if part?.plan.leftOut}<RestNote />{:else if results.planned && isLinkLeftOut(results.planned, link.id)}
      <p class="bad">
        This link is left out of the figures, so it has no settings. The Compare tab shows what the plan
        lacks.
      </p>
    {/if}
  </Section>
{/if}
