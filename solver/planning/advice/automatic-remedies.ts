// Remedies under automatic routing, or with talk groups. They are sought on drawn links, and then judged on the project that would be stored.
import type { CriterionId } from '../../allocation/criteria';
import { allDrawn, asStored } from '../../project/automatic';
import { removeItems, selectionIn } from '../../project/edits/remove';
import { findById, idsOf } from '../../project/lookup';
import type { Project } from '../../project/schema';
import { hasTalk } from '../../project/talk';
import { DrawnCopy, leftToPlanner } from '../automatic/proposals';
import { sceneryOf } from '../path-loss';
import { judged, type Proposal } from '../proposal';
import { missedCount, promisedStandings } from '../requirements';
import type { Remedy, Search } from './remedy';
import { talkRemedies } from './talk-remedies';

/** Their routes are part of what they propose. */
const ROUTING: readonly Remedy['kind'][] = ['relay', 'detour', 'connect', 'routes'];

const missedIn = (proposal: Proposal): number => missedCount(promisedStandings(proposal));

/** The user sees flows without a route, and not the links that were tried for them. */
function toldByFlows(
  remedy: Proposal<Remedy>,
  stored: Project,
  unrouted: readonly string[],
): Proposal<Remedy> {
  if (remedy.kind !== 'off' && remedy.kind !== 'relay' && remedy.kind !== 'gateway') return remedy;
  if (unrouted.length === 0 || remedy.links.some((id) => findById(stored.links, id))) return remedy;
  const { alsoStops = [] } = remedy;
  if (!('devices' in remedy)) {
    const project = removeItems(remedy.project, selectionIn('links', remedy.links));
    return { ...remedy, kind: 'stop', flows: alsoStops, alsoStops: undefined, project };
  }
  return { ...remedy, links: [], flows: unrouted.filter((id) => !alsoStops.includes(id)) };
}

/** `find` seeks remedies for a project whose links are all drawn. There are none where the terrain is not at hand. */
export async function automaticRemedies(
  given: Project,
  criteria: readonly CriterionId[],
  { files = [], distances, work }: Search,
  find: (drawn: Project) => Promise<Proposal<Remedy>[]>,
): Promise<Proposal<Remedy>[]> {
  if (files.length === 0 && sceneryOf(given).diffracts) return [];
  const stored = asStored(given);
  const copy = new DrawnCopy(stored, files);
  const unrouted = idsOf((await copy.supplied(stored)).flows?.filter(({ supplied }) => supplied?.gap) ?? []);
  const proposals: Proposal<Remedy>[] = [];
  for (const remedy of hasTalk(stored) ? await talkRemedies(stored, (own) => copy.supplied(own)) : []) {
    const proposal = judged({ ...remedy, project: await copy.supplied(remedy.project) }, criteria);
    if (!proposal.after.plan.shortfall) proposals.push({ ...proposal, stored: remedy.project });
  }
  for (const found of await find(allDrawn(await copy.supplied(stored, { nearMisses: true })))) {
    if ((await work?.goesOn('routes', 1)) === false) break;
    const remedy = toldByFlows(found, stored, unrouted);
    if (![remedy, ...(remedy.alsoMakes ?? [])].some(({ kind }) => ROUTING.includes(kind))) {
      const free = leftToPlanner(stored, remedy.project);
      const judgedBy = remedy.after.plan.results.map(({ criterion }) => criterion);
      const again = judged({ project: await copy.supplied(free) }, judgedBy, { distances });
      const { after, promised } = again;
      if (!after.plan.shortfall && (again.works || !remedy.works) && missedIn(again) <= missedIn(remedy)) {
        proposals.push({ ...remedy, after, promised, works: again.works && !remedy.beyond, stored: free });
        continue;
      }
    }
    proposals.push({ ...remedy, stored: await copy.stored(remedy.project) });
  }
  return proposals;
}
