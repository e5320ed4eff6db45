// The searches go by estimates. What they found is judged on true profiles, and relieved of flows where it then breaks a limit.
import { dropOrder } from '../../routing/drop-order';
import { arcBetween } from '../../routing/mesh';
import { type Pause, through } from '../work';
import { type Draft, hopsIn } from './draw';
import { judge, type Judged } from './judge';
import { hopsOf, type SearchSpace } from './search-space';

/** What judging a draft takes, and what each link and each flow adds to that, in arcs looked at. */
const WORK = { draft: 1e5, link: 1e4, flow: 1e3 };
/** How many links may be allocated in all, to take back flows that were left out. */
const MOST_ALLOCATED = 3000;

/** Judges a draft after a pause, and counts the work. */
export async function judgeAfter(pause: Pause, space: SearchSpace, draft: Draft): Promise<Judged> {
  await pause();
  const judged = judge(space, draft);
  space.pace.done += WORK.draft + WORK.link * judged.rest.links.length + WORK.flow * draft.routes.length;
  return judged;
}

export async function onTrueProfiles(space: SearchSpace, judged: Judged, pause: Pause): Promise<Judged> {
  const isNew = await space.sample(hopsIn(space, judged.draft), pause);
  return isNew ? judgeAfter(pause, space, judged.draft) : judged;
}

/** Without as few flows as make it feasible, those first that take most of the tightest limits. If none do, it stays as it is. */
export async function relieved(space: SearchSpace, overloaded: Judged, pause: Pause): Promise<Judged> {
  const { mesh } = space;
  const { relays, routes } = overloaded.draft;
  const arcs = routes.map((stops) => stops && hopsOf(stops).map(([a, b]) => arcBetween(mesh, a, b)));
  const order = await through(dropOrder(mesh, arcs), pause);
  const without = (demands: readonly number[]): Promise<Judged> => {
    const dropped = new Set(demands);
    const kept = routes.map((stops, d) => (dropped.has(d) ? undefined : stops));
    const passed = new Set(kept.flat());
    const needed = relays.filter((site) => space.brief.asks.secondPath || passed.has(site));
    return judgeAfter(pause, space, { relays: needed, routes: kept });
  };
  let best = await without(order);
  if (!best.isFeasible) return overloaded;
  let [tooFew, enough] = [0, order.length];
  while (enough - tooFew > 1) {
    // Most often it takes one or two.
    const count = Math.min(2 * tooFew + 1, (tooFew + enough) >> 1);
    const judged = await without(order.slice(0, count));
    if (judged.isFeasible) [best, enough] = [judged, count];
    else tooFew = count;
  }
  let dropped = order.slice(0, enough);
  const tries = Math.floor(MOST_ALLOCATED / (best.rest.links.length + 1));
  for (const back of dropped.slice(0, -1).reverse().slice(0, tries)) {
    const others = dropped.filter((d) => d !== back);
    const judged = await without(others);
    if (judged.isFeasible) [best, dropped] = [judged, others];
  }
  return best;
}
