// What gets from the senders to the ends of their routes.
import { activeFlows } from '../planning/flows';
import { activeLinks, type Plan, type SolvedResult } from '../planning/results';
import { flowName, linkName } from '../project/lookup';
import type { Project } from '../project/schema';
import { formatLoss, formatRate } from '../text/units';
import type { ShownPlan } from './rest';

/** A loss below this is not told by name. */
const SLIGHT_LOSS = 1e-4;

/** Each flow that takes a link, and each link's own traffic, with the part of its packets that is lost. */
function eachStream(
  { sentBps, traffic: { start } }: Plan,
  solved: SolvedResult,
  visit: (bps: number, loss: number, list: 'flows' | 'links', slot: number) => void,
): void {
  for (const list of ['flows', 'links'] as const)
    sentBps[list].forEach((bps, slot) => {
      if (bps > 0 && (list === 'links' || start[slot + 1] > start[slot]))
        visit(bps, solved[list].loss[slot], list, slot);
    });
}

/**
 * A bit counts once, however many hops it takes. A packet radio's losses are taken off. On a shared band they are not,
 * since a link stays on the air until its goodput has made up its load.
 */
export function deliveredBps(solved: SolvedResult, plan: Plan): number {
  let totalBps = 0;
  eachStream(plan, solved, (bps, loss) => (totalBps += solved.packets ? bps * (1 - loss) : bps));
  return totalBps;
}

/** How much traffic there is, and the most that any of it loses from end to end. */
export function describeDelivery(project: Project, plan: ShownPlan, solved: SolvedResult): string {
  let [totalBps, worstLoss, nameOfWorst] = [0, 0, (): string => ''];
  eachStream(plan, solved, (bps, loss, list, slot) => {
    totalBps += bps;
    if (loss <= worstLoss) return;
    worstLoss = loss;
    nameOfWorst = () =>
      list === 'flows'
        ? flowName(project, activeFlows(project, plan.traffic)[slot])
        : linkName(project, activeLinks(project, plan)[slot]);
  });
  if (totalBps === 0) return 'No link carries traffic.';
  const losses =
    worstLoss < SLIGHT_LOSS
      ? `no route loses more than ${formatLoss(SLIGHT_LOSS)} of its packets`
      : `the worst route, ${nameOfWorst()}, loses ${formatLoss(worstLoss)} of its packets`;
  return `${plan.leftOut ? 'In the rest of the plan, the' : 'The'} senders offer ${formatRate(totalBps)} in all, and ${losses}${solved.packets ? ', before any collisions' : ''}.`;
}
