// The searches go by estimates. What they found is judged on true profiles, and relieved of flows where it then breaks a limit.
import { dropOrder } from '../../routing/drop-order';
import { arcBetween, openWith } from '../../routing/mesh';
import type { Steps } from '../../routing/pace';
import { spareArcs } from '../../routing/spares';
import { type Pause, through } from '../work';
import { type Draft, hopsIn } from './draw';
import { judge, type Judged } from './judge';
import { hopsOf, type SearchSpace, type Stops } from './search-space';

/** What judging a draft takes, and what each link and each flow adds to that, in arcs looked at. */
const WORK = { draft: 1e5, link: 1e4, flow: 1e3 };
/** How many links may be allocated in all, to take back flows that were left out. */
const MOST_ALLOCATED = 3000;

function* withSpares(space: SearchSpace, draft: Draft): Steps<Draft> {
  if (!space.brief.asks.secondPath || draft.spares) return draft;
  const mesh = yield* space.prepare();
  const arcsOf = (hops: readonly Stops[]): number[] =>
    hops.map(([a, b]) => arcBetween(mesh, a, b)).filter((arc) => arc >= 0 && mesh.works(arc));
  const routes = draft.routes.map((stops) => stops && arcsOf(hopsOf(stops)));
  const open = openWith(space.standing, draft.relays);
  const arcs = yield* spareArcs(mesh, open, routes, arcsOf(hopsIn(space, draft)));
  return { ...draft, spares: arcs.map((arc) => [mesh.from[arc], mesh.to[arc]]) };
}

/** Judges a draft with any spare links that it needs, and without the relays that it does not. It pauses first, and counts the work. */
export async function judgeAfter(pause: Pause, space: SearchSpace, given: Draft): Promise<Judged> {
  const draft = await through(withSpares(space, given), pause);
  const passed = new Set([...draft.routes, ...(draft.spares ?? [])].flat());
  await pause();
  const judged = judge(space, { ...draft, relays: draft.relays.filter((site) => passed.has(site)) });
  const work = WORK.draft + WORK.link * judged.rest.links.length + WORK.flow * draft.routes.length;
  // Second paths are tried under their load.
  space.pace.done += draft.spares ? 3 * work : work;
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
    return judgeAfter(pause, space, {
      relays,
      routes: routes.map((stops, d) => (dropped.has(d) ? undefined : stops)),
    });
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
