import type { CriterionId } from '../../allocation/criteria';
import { checkProject } from '../../project/check';
import { hasSameValues } from '../../project/edits/update';
import { isLorawan, isMeshtastic, type Project, sharesBand } from '../../project/schema';
import { needsSupply } from '../../project/talk';
import { accepts } from '../../text/input-error';
import { plan } from '../plan';
import { foreseen, judged, meetsRequirements, type Proposal } from '../proposal';
import { hasRequirements, missesUnderAll, MOST_JUDGED_LINKS } from '../requirements';
import { Planned, switchedOff } from '../results';
import { automaticRemedies } from './automatic-remedies';
import { BAND_REMEDIES } from './band-remedies';
import { dropsTraffic } from './dropped';
import { meetingRemedies } from './meeting';
import { findMends } from './mends';
import { otherWays } from './other-ways';
import { PACKET_REMEDIES } from './packet-remedies';
import type { Attempt, Remedy, RemedyKit, Search } from './remedy';

const stopped = (project: Project, flows: readonly string[]): Project =>
  switchedOff(project, { flows, links: [] });

/** Beyond this many links, a remedy is set against the requirements under one criterion only. */
const MOST_COMPARED_LINKS = 500;

/** ADR optimises nothing and follows no target, so no remedy is sought or judged under it. Where it is asked for alone, MLT stands in. */
function optimisersOf(criteria: readonly CriterionId[]): readonly CriterionId[] {
  const others = criteria.filter((id) => id !== 'adr');
  return others.length === 0 && criteria.length > 0 ? ['mlt'] : others;
}

/** Where only one can be afforded, it is MLT if that is compared, since no other gives a longer life. */
function criteriaFor(project: Project, criteria: readonly CriterionId[]): readonly CriterionId[] {
  const { length } = project.links;
  if (!hasRequirements(project) || length <= MOST_COMPARED_LINKS || length > MOST_JUDGED_LINKS)
    return foreseen(project, criteria);
  return criteria.includes('mlt') ? ['mlt'] : criteria.slice(0, 1);
}

/** 0 for one that meets the requirements, and not by switching traffic off. Without requirements, all have 0. */
function missRank(proposal: Proposal<Remedy>): number {
  return Number(
    hasRequirements(proposal.project) && (dropsTraffic(proposal) || !meetsRequirements(proposal)),
  );
}

const ranked = (proposals: Proposal<Remedy>[]): Proposal<Remedy>[] =>
  proposals.sort((a, b) => Number(b.works) - Number(a.works) || missRank(a) - missRank(b));

async function remediesFrom<Of extends Project>(
  kit: RemedyKit<Of>,
  project: Of,
  asked: readonly CriterionId[],
  search: Search,
): Promise<Proposal<Remedy>[]> {
  const criteria = optimisersOf(asked);
  const options = { distances: search.distances };
  const mayMiss = hasRequirements(project) && project.links.length <= MOST_JUDGED_LINKS;
  const planned = plan(project, mayMiss ? criteria : [], options);
  const judge = (remedy: Remedy): Proposal<Remedy> => {
    const proposal = judged(remedy, criteriaFor(remedy.project, criteria), options);
    return { ...proposal, works: proposal.works && !remedy.beyond };
  };
  const { shortfall } = planned;
  if (!shortfall) {
    const mayBeMet = mayMiss && asked.includes('adr') && isLorawan(project);
    if (
      !missesUnderAll(project, planned) ||
      (mayBeMet && !missesUnderAll(project, plan(project, ['adr'], options)))
    )
      return [];
    const found = await meetingRemedies(new Planned(project, planned), kit, search);
    if (search.work?.isStopped) return [];
    return ranked(project.links.length > MOST_COMPARED_LINKS ? found : found.map(judge));
  }

  const completed = (remedy: Remedy | undefined): Remedy | undefined => {
    // It may take a value that no radio has.
    if (!remedy || !accepts(() => checkProject(remedy.project, project))) return undefined;
    const planned = plan(remedy.project, [], options);
    const left = planned.shortfall;
    if (!left) return planned.distanceM.length > 0 ? remedy : undefined;
    if (left.unrouted) {
      const alsoStops = [...(remedy.alsoStops ?? []), ...left.unrouted];
      return completed({ ...remedy, alsoStops, project: stopped(remedy.project, left.unrouted) });
    }
    if (left.outOfReach.length > 0) return undefined;
    // No remedy changes the kind of radio.
    return completed(
      kit.makeRoom(remedy, { project: remedy.project as Of, shortfall: left, planned, options }),
    );
  };
  /** With the mend for devices without time, if that makes it work. */
  const mended = (remedy: Remedy): Proposal<Remedy> => {
    const proposal = judge(remedy);
    const { works, after, promised } = proposal;
    if (works || remedy.beyond || !promised) return proposal;
    const mend = findMends(remedy.project, { ...after.plan, results: [promised] }).find(
      ({ kind }) => kind === 'busy',
    );
    const quicker =
      mend && completed({ ...remedy, project: mend.project, alsoQuickens: mend.links, alsoWidens: false });
    const again = quicker && judge({ ...quicker, alsoWidens: remedy.alsoWidens || quicker.alsoWidens });
    return again?.works ? again : proposal;
  };

  const trouble = { project, shortfall, planned, options };
  const { outOfReach, unrouted, breaches, overDuty, mode, shareNeededByTheRest } = shortfall;
  const lacksOnlyRoutes = outOfReach.length === 0 && shareNeededByTheRest <= 1 && !overDuty && mode !== null;
  const rules = kit.rules.map((rule) => [() => rule(trouble)]);
  const stop: Attempt[] = [
    () => unrouted && { kind: 'stop', flows: unrouted, project: stopped(project, unrouted) },
  ];
  const kinds: Attempt[][] = [
    ...otherWays(trouble, kit.roomy, search),
    // No change of the radios would carry a flow to a group.
    ...(breaches?.some(({ rule }) => rule !== 'group' && rule !== 'alone')
      ? [...rules, stop]
      : [stop, ...(lacksOnlyRoutes ? [] : rules)]),
  ];
  /** What carries more comes first, and then what works. */
  const flawOf = ({ alsoStops = [], works }: Proposal<Remedy>): number =>
    2 * alsoStops.length + Number(!works);
  const proposals: Proposal<Remedy>[] = [];
  for (const [at, attempts] of kinds.entries()) {
    let best: Proposal<Remedy> | undefined;
    for (const attempt of attempts) {
      if ((best && flawOf(best) === 0) || (await search.work?.goesOn('routes', at / kinds.length)) === false)
        break;
      const remedy = completed(await attempt());
      const proposal = remedy && mended(remedy);
      if (proposal && (!best || flawOf(proposal) < flawOf(best))) best = proposal;
    }
    const found = best;
    // Switching off links and then flows can come to the same as the other way round.
    const isKnown =
      found?.alsoStops && proposals.some((other) => hasSameValues(other.project, found.project));
    if (found && !isKnown) proposals.push(found);
  }
  return ranked(proposals);
}

/**
 * For an infeasible plan, each makes it feasible: one that leaves too little band or time makes room as well, and one that leaves flows without
 * a route switches them off. For a plan that misses its requirements under all `criteria`, each meets them, or else comes nearer.
 * Those that meet the requirements come first, and those that real radios could not follow come last.
 */
export function findRemedies(
  project: Project,
  criteria: readonly CriterionId[],
  search: Search = {},
): Promise<Proposal<Remedy>[]> {
  // Only a simulation judges a mesh, which takes too long for a remedy. Its designs take their place.
  if (isMeshtastic(project)) return Promise.resolve([]);
  const find = (drawn: Project): Promise<Proposal<Remedy>[]> =>
    sharesBand(drawn)
      ? remediesFrom(BAND_REMEDIES, drawn, criteria, search)
      : remediesFrom(PACKET_REMEDIES, drawn, criteria, search);
  return needsSupply(project)
    ? automaticRemedies(project, optimisersOf(criteria), search, find).then(ranked)
    : find(project);
}
