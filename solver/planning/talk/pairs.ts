// The paths within a talk group. The weakest of them is the group's link.
import { pairKey } from '../../project/edits/add';
import { withChanges } from '../../project/edits/update';
import { typeOf } from '../../project/lookup';
import { DEFAULTS, type Device, type Link, type Project, type Talk } from '../../project/schema';
import { type Roles, rolesIn } from '../../project/talk';
import { groundDistanceM } from '../../propagation/geodesy';
import { endGainDb } from '../antenna';
import { isMeasured, type PathFacts } from '../gains';
import { totalDb } from '../path-loss';
import { pathEndOf, pathOf } from '../paths';
import { isSame } from '../slots';

/** A talker and someone who listens to it. */
export interface Pair {
  readonly from: Device;
  readonly to: Device;
  readonly facts: PathFacts;
  readonly lossDb: number;
  /** Both antennas, less the losses of the path and the listener's noise figure. */
  readonly qualityDb: number;
}

const eitherWay = (a: string, b: string): string => (a < b ? pairKey(a, b) : pairKey(b, a));

const indexes = new WeakMap<object, Map<string, PathFacts>>();

function byEnds<Item extends PathFacts & Pick<Link, 'from' | 'to'>>(
  items: readonly Item[],
  counts: (item: Item) => boolean,
): Map<string, PathFacts> {
  let index = indexes.get(items);
  if (!index) {
    index = new Map(items.filter(counts).map((item) => [eitherWay(item.from, item.to), item]));
    indexes.set(items, index);
  }
  return index;
}

/** By the two devices. A loss holds for as long as all else that it depends on keeps its identity. */
const losses = new WeakMap<Device, WeakMap<Device, { basis: unknown[]; lossDb: number }>>();

function lossBetween(project: Project, a: Device, b: Device, facts: PathFacts): number {
  const { propagation, areas, band, deviceTypes } = project;
  const basis = [propagation, areas, band.carrierHz, deviceTypes, ...Object.values(facts)];
  let fromA = losses.get(a);
  if (!fromA) losses.set(a, (fromA = new WeakMap()));
  let known = fromA.get(b);
  if (!known || !isSame(basis, known.basis)) {
    const path = pathOf(project, facts, pathEndOf(project, a), pathEndOf(project, b), groundDistanceM(a, b));
    fromA.set(b, (known = { basis, lossDb: totalDb(path) + (facts.extraLossDb ?? 0) }));
  }
  return known.lossDb;
}

/** What a drawn link says of the path between two members holds for the group too. */
export function pairsOf(project: Project, talk: Talk, { talkers, listeners }: Roles): Pair[] {
  const measured = byEnds(project.links, (link) => !link.talk && isMeasured(link));
  const sampled = talk.paths && byEnds(talk.paths, () => true);
  const pairs: Pair[] = [];
  for (const from of talkers)
    for (const to of listeners) {
      if (from === to) continue;
      const key = sampled || measured.size > 0 ? eitherWay(from.id, to.id) : '';
      const { pathLossDb, extraLossDb, propagation } = measured.get(key) ?? {};
      const facts = { pathLossDb, extraLossDb, propagation, profile: sampled?.get(key)?.profile };
      const [fromType, toType] = [typeOf(project, from), typeOf(project, to)];
      const lossDb =
        from.id < to.id ? lossBetween(project, from, to, facts) : lossBetween(project, to, from, facts);
      const endsDb = endGainDb(from, fromType, to) + endGainDb(to, toType, from);
      const qualityDb = endsDb - lossDb - (toType.noiseFigureDb ?? DEFAULTS.noiseFigureDb);
      pairs.push({ from, to, facts, lossDb, qualityDb });
    }
  return pairs;
}

const weakestOf = (pairs: readonly Pair[]): Pair =>
  pairs.reduce((weakest, pair) => (pair.qualityDb < weakest.qualityDb ? pair : weakest));

/** A group's link with the ends and the path of its weakest pair. Any other link, and one on which nobody talks, stays as it is. */
export function withWeakestPair(project: Project, link: Link, roles?: Roles): Link {
  const pairs = link.talk ? pairsOf(project, link.talk, roles ?? rolesIn(project, link.talk)) : [];
  if (pairs.length === 0) return link;
  const { from, to, facts, lossDb } = weakestOf(pairs);
  return withChanges(link, {
    from: from.id,
    to: to.id,
    // The link's extra loss is the group's own, so that of the pair goes into its path loss.
    pathLossDb: facts.extraLossDb === undefined ? facts.pathLossDb : lossDb,
    propagation: facts.propagation,
    profile: facts.profile,
  });
}

/**
 * Those without whom a group's link, which lacks `lackingDb`, would be within reach. It takes the one with the most pairs out of reach
 * first, and of equals the one whose pairs lack most. The repeater always stays.
 */
export function membersBeyond(project: Project, talk: Talk, lackingDb: number): string[] {
  const pairs = pairsOf(project, talk, rolesIn(project, talk));
  const weakestDb = weakestOf(pairs).qualityDb;
  let failing = pairs.filter(({ qualityDb }) => qualityDb - weakestDb < lackingDb || qualityDb === weakestDb);
  const beyond: string[] = [];
  while (failing.length > 0) {
    const faults = new Map<Device, { count: number; qualityDb: number }>();
    for (const { from, to, qualityDb } of failing)
      for (const end of talk.leg === 'up' ? [from] : talk.leg === 'down' ? [to] : [from, to]) {
        const known = faults.get(end) ?? { count: 0, qualityDb: 0 };
        faults.set(end, { count: known.count + 1, qualityDb: known.qualityDb + qualityDb });
      }
    // Where two cannot hear each other, the one that is farther from the others goes.
    const meanDb = (device: Device): number => {
      const own = pairs.filter(({ from, to }) => from === device || to === device);
      return own.reduce((total, { qualityDb }) => total + qualityDb, 0) / own.length;
    };
    const [[worst]] = [...faults]
      .reverse()
      .sort(
        ([a, ofA], [b, ofB]) =>
          ofB.count - ofA.count || tied(ofA.qualityDb - ofB.qualityDb) || tied(meanDb(a) - meanDb(b)),
      );
    beyond.push(worst.id);
    failing = failing.filter(({ from, to }) => from !== worst && to !== worst);
  }
  return beyond;
}

/** Sums in another order differ by their rounding, which must not decide. */
const tied = (differenceDb: number): number => (Math.abs(differenceDb) < 1e-9 ? 0 : differenceDb);
