import { checkProject } from '../../project/check';
import { updateFlows } from '../../project/edits/update';
import { type Project, sharesBand } from '../../project/schema';
import { accepts } from '../../text/input-error';
import type { Shortfall } from '../allocator';
import { plan, type PlanOptions } from '../plan';
import type { Plan } from '../results';
import { BAND_REMEDIES } from './band-remedies';
import { connectFlows, connectNamedWays } from './connect';
import { PACKET_REMEDIES } from './packet-remedies';
import { changedIn, type Remedy, type RemedyKit } from './remedy';

const stopped = (project: Project, flows: readonly string[]): Project =>
  updateFlows(project, flows, () => ({ enabled: false }));

function remediesFrom<Of extends Project>(
  kit: RemedyKit<Of>,
  project: Of,
  shortfall: Shortfall,
  options: PlanOptions,
): Remedy[] {
  const { outOfReach, unrouted, overDuty, mode, shareNeededByTheRest } = shortfall;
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
  const connecting = (changed?: Project): Remedy[] =>
    completed(changed && { kind: 'connect', links: changedIn('links', project, changed), project: changed });
  const routing = (flows: readonly string[]): Remedy[] => {
    const asNamed = connecting(connectNamedWays(project, flows)).filter(({ alsoStops }) => !alsoStops);
    return [
      ...(asNamed.length > 0 ? asNamed : connecting(connectFlows(project, flows, options))),
      ...completed({ kind: 'stop', flows, project: stopped(project, flows) }),
    ];
  };
  const routed = unrouted ? routing(unrouted) : [];
  if (outOfReach.length === 0 && shareNeededByTheRest <= 1 && !overDuty && mode !== null) return routed;
  const trouble = { project, shortfall, planned: plan(project, [], options), options };
  return [...routed, ...kit.proposals.flatMap((propose) => completed(propose(trouble)))];
}

/**
 * Only remedies that have been tried and found to work. One that leaves too little band or time makes room as well, and one that
 * leaves flows without a route switches them off.
 */
export function findRemedies(project: Project, shortfall: Shortfall, options: PlanOptions = {}): Remedy[] {
  return sharesBand(project)
    ? remediesFrom(BAND_REMEDIES, project, shortfall, options)
    : remediesFrom(PACKET_REMEDIES, project, shortfall, options);
}

/** Beyond this, solving each remedy would hold up the next edit. */
const MOST_FORESEEN_LINKS = 2000;

/** The plan that a remedy would give, under the criteria of the plan that it is for. */
export function planAfter({ project }: Remedy, { results }: Plan, options?: PlanOptions): Plan | undefined {
  const criteria = results.map(({ criterion }) => criterion);
  return project.links.length > MOST_FORESEEN_LINKS ? undefined : plan(project, criteria, options);
}
