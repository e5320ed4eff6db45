import type { CriterionId } from '../../allocation/criteria';
import { checkProject } from '../../project/check';
import { hasSameValues } from '../../project/edits/update';
import { type Project, sharesBand } from '../../project/schema';
import { accepts } from '../../text/input-error';
import { plan } from '../plan';
import { foreseen, judged, type Proposal } from '../proposal';
import { switchedOff } from '../results';
import { BAND_REMEDIES } from './band-remedies';
import { findMends } from './mends';
import { otherWays } from './other-ways';
import { PACKET_REMEDIES } from './packet-remedies';
import type { Attempt, Remedy, RemedyKit, Search } from './remedy';

const stopped = (project: Project, flows: readonly string[]): Project =>
  switchedOff(project, { flows, links: [] });

async function remediesFrom<Of extends Project>(
  kit: RemedyKit<Of>,
  project: Of,
  criteria: readonly CriterionId[],
  search: Search,
): Promise<Proposal<Remedy>[]> {
  const options = { distances: search.distances };
  const planned = plan(project, [], options);
  const { shortfall } = planned;
  if (!shortfall) return [];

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
  const judge = (remedy: Remedy): Proposal<Remedy> => {
    const proposal = judged(remedy, foreseen(remedy.project, criteria), options);
    return { ...proposal, works: proposal.works && !remedy.beyond };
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
  const { outOfReach, unrouted, overDuty, mode, shareNeededByTheRest } = shortfall;
  const lacksOnlyRoutes = outOfReach.length === 0 && shareNeededByTheRest <= 1 && !overDuty && mode !== null;
  const kinds: Attempt[][] = [
    ...otherWays(trouble, kit.roomy, search),
    [() => unrouted && { kind: 'stop', flows: unrouted, project: stopped(project, unrouted) }],
    ...(lacksOnlyRoutes ? [] : kit.rules.map((rule) => [() => rule(trouble)])),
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
  return proposals.sort((a, b) => Number(b.works) - Number(a.works));
}

/**
 * Each makes the plan feasible: one that leaves too little band or time makes room as well, and one that leaves flows without a route
 * switches them off. Those that real radios could not follow come last.
 */
export function findRemedies(
  project: Project,
  criteria: readonly CriterionId[],
  search: Search = {},
): Promise<Proposal<Remedy>[]> {
  return sharesBand(project)
    ? remediesFrom(BAND_REMEDIES, project, criteria, search)
    : remediesFrom(PACKET_REMEDIES, project, criteria, search);
}
