// Gives the links of flows that miss the required delivery or delay the targets under which those flows meet it.
import { withChanges } from '../../project/edits/update';
import { findById, idsOf } from '../../project/lookup';
import type { Link, Project } from '../../project/schema';
import { activeFlows, flowRoute } from '../flows';
import type { Missed } from '../requirements';
import { activeLinks, type Planned } from '../results';
import type { Brief } from './brief';
import type { Draft, Drawn } from './draw';
import type { SearchSpace } from './search-space';
import { goodputFor, lossTargetFor, lossTargetOf, type Targets, withTargets } from './targets';

/** By link: the most hops, and the largest message, of those flows over it that have these ids. */
function demandsOn(
  { project, plan }: Planned,
  ids: readonly string[],
): Map<string, { hops: number; bytes: number }> {
  const [links, wanted] = [activeLinks(project, plan), new Set(ids)];
  const demands = new Map<string, { hops: number; bytes: number }>();
  activeFlows(project, plan.traffic).forEach((flow, f) => {
    const route = (wanted.has(flow.id) && flowRoute(plan.traffic, f)) || [];
    for (const { id } of route.map((k) => links[k])) {
      const { hops = 0, bytes = 0 } = demands.get(id) ?? {};
      demands.set(id, { hops: Math.max(hops, route.length), bytes: Math.max(bytes, flow.bytes) });
    }
  });
  return demands;
}

/**
 * The project of `drawn`, whose plan is `planned`, with stricter links. A link that is kept stays as it is. One that cannot keep
 * its equal part of a requirement gets the smallest part that it can keep.
 */
export function tightened(
  space: SearchSpace,
  { project, relays, draft }: Drawn & { readonly draft: Draft },
  planned: Planned,
  missed: Missed,
): Project {
  const { requirements: { delivered = 0, delayS = Infinity } = {}, kept, newLink, flows } = space.brief;
  const oneHopLoss = lossTargetFor(delivered, 1);
  const isDefaultLoose = missed.delivered.length > 0 && oneHopLoss < lossTargetOf(project, newLink);
  // On a shared band, what one link is given is taken from the others, which would then miss in its place.
  const held = (ids: readonly string[], all = !space.linkCosts.areExact): readonly string[] =>
    all && ids.length > 0 ? idsOf(flows) : ids;
  const lossy = demandsOn(planned, held(missed.delivered, isDefaultLoose || undefined));
  const slow = demandsOn(planned, held(missed.delay));
  const nodeOf = (id: string): number => draft.relays[relays.indexOf(id)] ?? space.nodeOf(id);
  const tighten = (link: Link): Link => {
    const strictest = (most: number, targetsAt: (hops: number) => Targets): Targets | undefined => {
      for (let hops = most; hops > 0; hops--)
        if (space.canKeep(nodeOf(link.from), nodeOf(link.to), targetsAt(hops))) return targetsAt(hops);
      return undefined;
    };
    const loss = strictest(lossy.get(link.id)?.hops ?? 0, (hops) => ({
      maxLoss: lossTargetFor(delivered, hops),
    }));
    const { hops: most = 0, bytes = 0 } = slow.get(link.id) ?? {};
    const both = strictest(most, (hops) => ({ ...loss, minGoodputBps: goodputFor(delayS, hops, bytes) }));
    return withTargets(project, link, both ?? loss ?? {});
  };
  const { linkDefaults } = project;
  return withChanges(project, {
    links: project.links.map((link) => (kept.has(link.id) ? link : tighten(link))),
    linkDefaults: linkDefaults && isDefaultLoose ? { ...linkDefaults, maxLoss: oneHopLoss } : linkDefaults,
  });
}

export interface Stricter {
  /** How many links get a lower loss target, and how many a higher minimum goodput. */
  readonly lossTargets: number;
  readonly minimums: number;
  /** The loss target of new links, if that is lowered too. */
  readonly defaultLoss?: number;
  /** The loss targets may also be for a second gateway to hear those links. */
  readonly isForSecond?: boolean;
}

/** What `tightened` has changed in the `proposed` project. */
export function stricterIn({ project, newLink }: Brief, proposed: Project): Stricter {
  const count = (isStricter: (link: Link, was: Targets) => boolean): number =>
    proposed.links.filter((link) => isStricter(link, findById(project.links, link.id) ?? newLink)).length;
  return {
    lossTargets: count((link, was) => link.maxLoss !== was.maxLoss),
    minimums: count((link, was) => (link.minGoodputBps ?? 0) > (was.minGoodputBps ?? 0)),
    defaultLoss: proposed.linkDefaults === project.linkDefaults ? undefined : proposed.linkDefaults?.maxLoss,
  };
}
