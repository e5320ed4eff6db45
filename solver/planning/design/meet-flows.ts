// A design's first search uses only the hops that could meet the required delivery and delay. Two more searches may follow it: one
// for routes that miss them by their length, and one for flows that cannot meet them and must still be carried.
import { findCheapest } from '../../routing/lengthen';
import { openWith } from '../../routing/mesh';
import { type Pause, through, untilStopped, type Work } from '../work';
import { hopsIn } from './draw';
import { flowMissesOf, type Judged } from './judge';
import { judgeAfter, onTrueProfiles } from './mend-draft';
import { draftOf, shapeOf } from './search-routes';
import type { SearchSpace } from './search-space';
import { targetsFor } from './targets';

/** Each hop limit that is tried has every pair evaluated again. */
const MOST_HOP_LIMITS = 8;

const routedIn = ({ draft }: Judged): number => draft.routes.filter(Boolean).length;

/** How many flows could have a route, with a relay on every site. */
async function connectableIn(space: SearchSpace, pause: Pause): Promise<number> {
  const mesh = await through(space.prepare(), pause);
  const { carried } = await through(findCheapest(mesh, openWith(space.standing, space.sites)), pause);
  return carried.reduce((total, isCarried) => total + isCarried, 0);
}

/** Of the spaces in which every route meets the requirements, the one that connects most flows, if some in `found` miss them. */
async function spaceThatMeets(
  first: SearchSpace,
  found: Judged,
  pause: Pause,
): Promise<SearchSpace | undefined> {
  const { requirements = {} } = first.brief;
  const missing = new Set([...found.missed.delivered, ...found.missed.delay]);
  const longest = found.draft.routes.reduce(
    (most: number, stops, d) =>
      stops && missing.has(first.free[d].id) ? Math.max(most, stops.length - 1) : most,
    0,
  );
  if (longest === 0) return undefined;
  const bytes = first.free.reduce((most, flow) => Math.max(most, flow.bytes), 0);
  // Fewer hops leave each more of the requirement. More hops are shorter, and may keep stricter targets.
  const fewer = MOST_HOP_LIMITS - 2;
  const limits = new Set([
    ...Array.from({ length: fewer }, (_, i) => Math.ceil((longest * (fewer - i)) / fewer)),
    longest + 1,
    2 * longest,
  ]);
  let [best, most]: [SearchSpace | undefined, number] = [undefined, 0];
  for (const hops of limits) {
    if (hops > first.mostHops || most >= routedIn(found)) break;
    const space = first.under(targetsFor(requirements, hops, bytes), hops);
    const count = await connectableIn(space, pause);
    if (count > most) [best, most] = [space, count];
  }
  return best;
}

/** The flows that `found` leaves without a route get those of least energy in `space`, over the same relays. */
async function completedIn(space: SearchSpace, { draft }: Judged, pause: Pause): Promise<Judged> {
  const mesh = await through(space.prepare(), pause);
  const open = openWith(space.standing, draft.relays);
  const shape = shapeOf(mesh, open, draft.routes, await through(findCheapest(mesh, open), pause));
  return onTrueProfiles(space, await judgeAfter(pause, space, draftOf(mesh, shape, draft.relays)), pause);
}

export interface FurtherSearch<Found> {
  /** After a stop, it gives its best so far, if it has any. */
  search(space: SearchSpace, best: Found): Promise<Found | undefined>;
  isBetter(a: Found, b: Found): boolean;
}

/** The best of `found`, which is from the search in `first`, and of any further searches; and the space without targets. */
export async function meetFlows<Found extends Judged>(
  first: SearchSpace,
  found: Found,
  { search, isBetter }: FurtherSearch<Found>,
  work: Work,
): Promise<[Found, SearchSpace]> {
  const plain = first.brief.targets ? first.under(undefined) : first;
  const pause = (): Promise<void> => work.step('routes', 0, true);
  let best = found;
  const offer = async (given: Found | undefined, ...wider: SearchSpace[]): Promise<void> => {
    if (!given) return;
    if (isBetter(given, best)) best = given;
    const [space, ...others] = wider;
    if (space && routedIn(given) < first.free.length)
      await offer({ ...given, ...(await completedIn(space, given, pause)) }, ...others);
  };
  await untilStopped(async () => {
    const isHeldBack =
      plain !== first &&
      (!found.isFeasible ||
        (routedIn(found) < first.free.length && (await connectableIn(plain, pause)) > routedIn(found)));
    if (isHeldBack) await offer(found, plain);
    const strict = await spaceThatMeets(first, found, pause);
    if (strict) await offer(await search(strict, best), ...new Set([first, plain]));
    // Relays may have been added for a requirement that is missed all the same.
    const isInVain = plain !== first && best.relays.length > 0 && flowMissesOf(best) > 0;
    if (isHeldBack || isInVain) await offer(await search(plain, best));
    // The bound must be for the same paths as the routes.
    await plain.sample(hopsIn(plain, best.draft), pause);
  });
  return [best, plain];
}
