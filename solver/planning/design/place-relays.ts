import { idMaker } from '../../project/edits/ids';
import { withDeviceType } from '../../project/edits/types';
import { findById, isOn, nameOf } from '../../project/lookup';
import type { Device, DeviceType, Project } from '../../project/schema';
import { RelayChoice } from '../../routing/relay-choice';
import { InputError } from '../../text/input-error';
import { formatCount } from '../../text/units';
import { type Asks, briefOf } from './brief';
import { SearchSpace } from './search-space';
import { type Routing, routingOf, settleRoutes } from './find-routes';
import { isBetter, type Judged, worksBetter } from './judge';
import type { Land } from '../land';
import { RelayTrials } from './relay-trials';
import { ceilingsBelow, type ShortLife } from './short-life';
import { allowedIn, findSites, MOST_SITES } from './sites';
import { Work } from '../work';

/** With the id of a device that is switched off, it is that device. */
export type Site = Omit<Device, 'id' | 'type'> & { readonly id?: string };

export interface RelayAsks extends Asks {
  /** It joins the project's types if it is not among them. */
  readonly type: DeviceType;
  /** By default, high and well-placed ground. */
  readonly sites?: readonly Site[];
  /** That every battery is to last. */
  readonly lifeS?: number;
  /** In place of the fewest: the best that so many can do. */
  readonly count?: number;
  /** Spends a small, fixed allowance of work, and proves no bound. */
  readonly isQuick?: boolean;
}

export interface Placing extends Routing {
  /** No fewer of these sites connect what can be connected and give the life. Infinity if none do. */
  readonly atLeast: number;
  readonly sites: number;
  /** Of the user's, those in forbidden areas. */
  readonly forbidden: number;
  /** Why the life that was asked for is not reached, if it is not. */
  readonly shortLife?: ShortLife;
}

/** How often relays are chosen, when true profiles keep undoing a choice that was made on estimates. */
const MOST_TRIES = 3;

function devicesAt(project: Project, sites: readonly Site[], type: DeviceType): Device[] {
  if (sites.length > MOST_SITES)
    throw new InputError(
      `There are ${formatCount(sites.length)} sites, and the limit is ${formatCount(MOST_SITES)}.`,
    );
  const nextId = idMaker(project.devices, 'site');
  return sites.map(({ id = '', enabled: _off, ...site }) => {
    const own = findById(project.devices, id);
    return { ...site, id: own && !isOn(own) ? id : nextId(), type: type.id };
  });
}

/** Choices are asked to outlast the best so far by this much: on the way to a life that may be out of reach, and at the end. */
const [CLIMB, RAISE] = [1.25, 1.03];

const SPARES_DB = [1, 2, 3, 4, 6, 8, 11, 15, 20, 26];

/**
 * The fewest relays have the longest hops. Those may be in reach for the least traffic, and yet too weak or too slow for the rest.
 * So ever shorter hops are asked for, until the relays serve.
 */
async function withShorterHops(
  space: SearchSpace,
  trials: RelayTrials,
  start: readonly number[],
  most: number,
): Promise<readonly number[]> {
  let best = await trials.judge(start);
  for (const spareDb of SPARES_DB) {
    if (trials.serves(best) || !(await trials.goesOn())) break;
    const choice = new RelayChoice(
      space.meshSparing(spareDb),
      space.standing,
      space.brief.asks.secondPath ?? false,
    );
    const [relays] = choice.fewer(Infinity, []);
    if (!relays || relays.length > most) break;
    const judged = await trials.judge(relays);
    if (worksBetter(judged, best) > 0) best = judged;
  }
  return best.draft.relays;
}

/** The fewest relays that connect everything. If those are more than `count`, the `count` that connect the most. */
async function connecting(
  choice: RelayChoice,
  trials: RelayTrials,
  count = Infinity,
): Promise<readonly number[]> {
  let relays = (await trials.lastOf(choice.fewer(Infinity, []))) ?? [];
  for (let fewer; trials.hasWorkLeft && (fewer = await trials.lastOf(choice.fewer(relays.length, relays)));)
    relays = fewer;
  choice.solve();
  if (relays.length <= count) return relays;
  trials.nextStage();
  return (await trials.lastOf(choice.most(count))) ?? [];
}

/** Another choice of fewer than `below` relays, if there is one. */
type NextChoice = (below: number, last: Judged) => Promise<Judged | undefined>;

/** Each choice that falls short rules out others, until one suffices or none is left. Then fewer relays are tried. */
async function fewestLasting(
  best: Judged,
  lifeS: number,
  trials: RelayTrials,
  next: NextChoice,
): Promise<Judged> {
  const suffices = (judged: Judged): boolean => trials.serves(judged) && judged.lifeS >= lifeS;
  trials.nextStage();
  for (
    let judged: Judged | undefined = best;
    judged && !suffices(best);
    judged = await next(Infinity, judged)
  ) {
    const gains = worksBetter(judged, best) > 0 || judged.lifeS > RAISE * best.lifeS;
    if (suffices(judged) || (isBetter(judged, best) && gains)) best = judged;
    if (!suffices(judged)) trials.ruleOut(judged, Math.min(lifeS, CLIMB * best.lifeS));
  }
  trials.nextStage();
  for (
    let judged: Judged | undefined = best;
    suffices(best) && (judged = await next(best.relays.length, judged));
  )
    if (suffices(judged)) best = judged;
    else trials.ruleOut(judged, lifeS);
  return best;
}

/** Moving one relay at a time stalls where two devices are equally weak. So a longer life is asked of `most` relays. */
async function longestLasting(
  best: Judged,
  most: number,
  trials: RelayTrials,
  next: NextChoice,
): Promise<Judged> {
  trials.nextStage();
  let judged: Judged | undefined = best;
  while (judged && most > 0 && trials.serves(best) && best.lifeS < Infinity) {
    if (isBetter(judged, best)) best = judged;
    trials.ruleOut(judged, RAISE * best.lifeS);
    judged = await next(most + 1, judged);
  }
  return best;
}

async function choose(
  space: SearchSpace,
  { lifeS = 0, count, secondPath = false, isQuick }: RelayAsks,
  work: Work,
): Promise<[Judged, atLeast: number]> {
  const choice = new RelayChoice(space.mesh, space.standing, secondPath);
  const trials = new RelayTrials(space, choice, work, isQuick ? 0.02 : 1);
  const next: NextChoice = async (below, { draft }) => {
    const relays = trials.hasWorkLeft && (await trials.lastOf(choice.fewer(below, draft.relays)));
    return relays ? trials.judge(relays) : undefined;
  };
  const start = await connecting(choice, trials, count);
  trials.nextStage();
  let best = await trials.grow(
    await withShorterHops(space, trials, start, count ?? Infinity),
    count ?? Infinity,
    (judged) => count === undefined && trials.serves(judged) && judged.lifeS >= lifeS,
  );
  if (isQuick) return [best, choice.atLeast];
  if (count === undefined) {
    best = await fewestLasting(best, lifeS, trials, next);
    choice.solve();
  }
  const { atLeast } = choice;
  best = await longestLasting(best, count ?? best.relays.length, trials, next);
  // Where a flow could not be carried after all, its relays are not left standing.
  const passed = new Set(best.draft.routes.flat());
  const isTidy = secondPath || trials.serves(best);
  return [isTidy ? best : await trials.judge(best.draft.relays.filter((site) => passed.has(site))), atLeast];
}

function shortLifeOf(
  space: SearchSpace,
  judged: Judged,
  lifeS: number,
  atLeast: number,
  work: Work,
): ShortLife | undefined {
  const [ceiling] = lifeS > 0 ? ceilingsBelow(space, lifeS) : [];
  if (ceiling || judged.lifeS >= lifeS) return ceiling;
  return { cause: atLeast === Infinity ? 'sites' : work.isStopped ? 'stop' : 'work', devices: [] };
}

/** Adds relays, and finds the routes with them. */
export async function placeRelays(
  given: Project,
  asks: RelayAsks,
  land?: Land,
  work: Work = new Work(),
): Promise<Placing> {
  const { type } = asks;
  if (type.relays === false && !type.gateway)
    throw new InputError(`A ${nameOf(type)} does not relay. Choose a type that does.`);
  await work.goesOn('paths', 0);
  const project = withDeviceType(given, type);
  const brief = briefOf(project, asks);
  const sites = asks.sites?.filter(allowedIn(project)) ?? findSites(brief, type, land?.ground);
  const space = new SearchSpace(brief, devicesAt(project, sites, type), land);
  for (let tries = 1; ; tries++) {
    const [chosen, atLeast] = await choose(space, asks, work);
    const judged = await settleRoutes(space, chosen.draft.relays, chosen.draft.routes, work);
    const holds =
      judged.unrouted.length <= chosen.unrouted.length &&
      judged.fault <= chosen.fault &&
      judged.lifeS >= Math.min(chosen.lifeS, asks.lifeS ?? 0);
    if (holds || !land || tries === MOST_TRIES || work.isStopped)
      return {
        ...(await routingOf(space, judged, work)),
        atLeast,
        shortLife: shortLifeOf(space, judged, asks.lifeS ?? 0, atLeast, work),
        sites: sites.length,
        forbidden: (asks.sites ?? sites).length - sites.length,
      };
  }
}
