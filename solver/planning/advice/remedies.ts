import type { CriterionId } from '../../allocation/criteria';
import { checkProject } from '../../project/check';
import { type Project, sharesBand } from '../../project/schema';
import { accepts } from '../../text/input-error';
import { plan } from '../plan';
import { foreseen, judged, type Proposal } from '../proposal';
import { switchedOff } from '../results';
import { BAND_REMEDIES } from './band-remedies';
import { otherWays } from './other-ways';
import { PACKET_REMEDIES } from './packet-remedies';
import type { Remedy, RemedyKit, Search } from './remedy';

const stopped = (project: Project, flows: readonly string[]): Project =>
  switchedOff(project, { flows, links: [] });

async function remediesFrom<Of extends Project>(
  kit: RemedyKit<Of>,
  project: Of,
  search: Search,
): Promise<Remedy[]> {
  const options = { distances: search.distances };
  const planned = plan(project, [], options);
  const { shortfall } = planned;
  if (!shortfall) return [];
  const completed = (remedy: Remedy | undefined): Remedy[] => {
    // It may take a value that no radio has.
    if (!remedy || !accepts(() => checkProject(remedy.project, project))) return [];
    const planned = plan(remedy.project, [], options);
    const left = planned.shortfall;
    if (!left) return planned.distanceM.length > 0 ? [remedy] : [];
    if (left.unrouted)
      return completed({
        ...remedy,
        alsoStops: left.unrouted,
        project: stopped(remedy.project, left.unrouted),
      });
    if (left.outOfReach.length > 0) return [];
    // No remedy changes the kind of radio.
    return completed(
      kit.makeRoom(remedy, { project: remedy.project as Of, shortfall: left, planned, options }),
    );
  };
  const trouble = { project, shortfall, planned, options };
  const { outOfReach, unrouted, overDuty, mode, shareNeededByTheRest } = shortfall;
  const lacksOnlyRoutes = outOfReach.length === 0 && shareNeededByTheRest <= 1 && !overDuty && mode !== null;
  const remedies = (await otherWays(trouble, kit.roomy, search)).flatMap(completed);
  if (unrouted)
    remedies.push(...completed({ kind: 'stop', flows: unrouted, project: stopped(project, unrouted) }));
  for (const rule of lacksOnlyRoutes ? [] : kit.rules) remedies.push(...completed(rule(trouble)));
  return remedies;
}

/**
 * Each makes the plan feasible: one that leaves too little band or time makes room as well, and one that leaves flows without a route
 * switches them off. Those that real radios could not follow come last.
 */
export async function findRemedies(
  project: Project,
  criteria: readonly CriterionId[],
  search: Search = {},
): Promise<Proposal<Remedy>[]> {
  const remedies = await (sharesBand(project)
    ? remediesFrom(BAND_REMEDIES, project, search)
    : remediesFrom(PACKET_REMEDIES, project, search));
  const proposals: Proposal<Remedy>[] = [];
  for (const remedy of remedies) {
    if ((await search.work?.goesOn('routes', proposals.length / remedies.length)) === false) break;
    const proposal = judged(remedy, foreseen(remedy.project, criteria), { distances: search.distances });
    proposals.push({ ...proposal, works: proposal.works && !remedy.beyond });
  }
  return proposals.sort((a, b) => Number(b.works) - Number(a.works));
}
