// What one simulation says of a variant of a mesh, and how to choose among variants without being fooled by its noise.
import { BUSY_CHANNEL } from '../../../project/catalogue/meshtastic';
import { type Estimate, meanReach, type Stream, streamsOf } from '../../mesh/streams';
import { nodeIds, type Played } from '../../mesh/variants';
import { type RequirementKind, standingsOf } from '../../requirements';

export interface Aims {
  /** The reach that every flow is to have. Without it, more is better. */
  readonly reach?: number;
  /** By stream of the mesh as it stands: its messages a second. */
  readonly rates: ReadonlyMap<string, number>;
  /** The ids of its nodes. Only the messages between those are scored. */
  readonly nodes: ReadonlySet<string>;
  /** The ids of those whose life the design cannot mend. */
  readonly hopeless: ReadonlySet<string>;
}

export interface Score {
  readonly streams: readonly Stream[];
  readonly reach: Estimate;
  /** How far it is from the aims. It still falls a little once they are met, so that it leads a search to some room. */
  readonly shortfall: Estimate;
  /** The batteries and flows of the present nodes that miss each requirement, as Compare counts them. */
  readonly missed: Record<RequirementKind, number>;
  /** It meets every aim that the design can meet, in the flows of new nodes too. */
  readonly meets: boolean;
  /** Of the busiest node. */
  readonly channelUse: number;
}

/** The width over which a flow passes from missing a requirement to meeting it. */
const SOFTNESS = 0.015;

const softMiss = (lack: number): number =>
  Math.max(0, lack) + SOFTNESS * Math.log1p(Math.exp(-Math.abs(lack) / SOFTNESS));

/** How much a stream's shortfall falls as its reach rises. */
export const urgencyOf = ({ reach }: Stream, aim?: number): number =>
  aim === undefined ? 1 : 1 / (1 + Math.exp((reach.value - aim) / SOFTNESS)) || 0;

/** The mean over the flows. Those of a stream share its reach, but each skips its own part of its messages. */
function reachShortfall(streams: readonly Stream[], { solved: { run } }: Played, aim: number): Estimate {
  let [count, total, squares] = [0, 0, 0];
  for (const stream of streams.filter(({ sent }) => sent > 0)) {
    const { flows, sent, reach } = stream;
    const kept = 1 - flows.reduce((skipped, f) => skipped + run.mesh.skipped[f], 0) / sent;
    for (const f of flows)
      total += softMiss(
        aim - ((reach.value / kept) * (1 - (run.mesh.skipped[f] / run.flows.sent[f] || 0)) || 0),
      );
    count += flows.length;
    squares += (flows.length * urgencyOf(stream, aim) * reach.error) ** 2;
  }
  return { value: total / (count || 1), error: Math.sqrt(squares) / (count || 1) };
}

export function scoreOf(played: Played, { reach: aim, rates, nodes, hopeless }: Aims): Score {
  const { mesh, planned, solved } = played;
  const ids = nodeIds(mesh);
  const streams = streamsOf(
    played,
    ids.filter((id) => !nodes.has(id)),
  );
  const { life, delivered, delay } = standingsOf(mesh.project, planned.plan, solved);
  const scored = new Set(streams.flatMap(({ flows }) => flows));
  const short = life?.missed.filter((i) => nodes.has(ids[i]) && !hopeless.has(ids[i])) ?? [];
  const [lacking, late] = [delivered, delay].map(
    (standing) => standing?.missed.filter((f) => scored.has(f)) ?? [],
  );

  const ofReach = aim === undefined ? { value: 0, error: 0 } : reachShortfall(streams, played, aim);
  // An empty battery is as bad as a node that loses half its messages, however narrowly it misses.
  const ofLife = life ? short.reduce((total, i) => total + 1 - life.values[i] / life.required / 2, 0) : 0;
  const ofDelay = delay
    ? [...scored].reduce((total, f) => total + (softMiss(1 - delay.required / delay.values[f]) || 0), 0)
    : 0;
  // A flow that is meant for nobody misses whatever is done.
  const isMendable = (f: number): boolean => solved.run.mesh.audience[f] > 0;
  const reaches = delivered
    ? !delivered.missed.some(isMendable)
    : !streams.some(({ reach }) => reach.value < (aim ?? 0));
  return {
    streams,
    reach: meanReach(streams, rates),
    shortfall: { ...ofReach, value: ofReach.value + ofLife / nodes.size + ofDelay / (scored.size || 1) },
    missed: { life: short.length, delivered: lacking.length, delay: late.length },
    meets: reaches && short.length === 0 && !delay?.missed.some(isMendable),
    channelUse: solved.run.devices.channelUse.reduce((a, b) => Math.max(a, b)),
  };
}

export const isCrowded = ({ channelUse }: Score): boolean => channelUse > BUSY_CHANNEL;

/** Two figures differ for sure beyond so many standard errors of their difference. */
const SURE = 2;

/** Whether `a` is above `b` by more than their noise, and by more than `least`. */
export const exceeds = (a: Estimate, b: Estimate, least = 0): boolean =>
  a.value - b.value > Math.max(least, SURE * Math.hypot(a.error, b.error));

/** Beside the shortfall, more reach counts only this much. */
export const ROOM = 0.02;
/** It outweighs any shortfall, so that a race is not won by a variant that could not be proposed. */
const BARRED = 4;

/** One figure for a search to make least. A `penalty` counts like lost reach. */
export function costFor(
  { shortfall, reach, missed }: Score,
  present: Score,
  penalty = 0,
  isBarred = false,
): Estimate {
  const bar = isBarred || missed.life > present.missed.life ? BARRED : 0;
  return {
    value: bar + shortfall.value + ROOM * (1 - reach.value + penalty),
    error: shortfall.error + ROOM * reach.error,
  };
}

/** On the way to an aim, a step must take this part off the cost. Without one, it must be worth a reach of `slack`. */
const PROGRESS = 0.03;

export const isProgress = (from: Estimate, to: Estimate, aim: number | undefined, slack: number): boolean =>
  exceeds(from, to, aim ? PROGRESS * from.value : ROOM * slack);

/** It meets every requirement that `present` meets, and no more of its batteries and flows miss one. */
export function keepsUpWith({ missed }: Score, { missed: was }: Score): boolean {
  const kinds = Object.keys(was) as RequirementKind[];
  return (
    kinds.every((kind) => was[kind] > 0 || missed[kind] === 0) &&
    kinds.reduce((more, kind) => more + missed[kind] - was[kind], 0) <= 0
  );
}

/** Keeps some of the variants, and at least one. */
export type Sieve<Item> = (items: readonly Item[]) => readonly Item[];

/** Keeps those that have the least of a figure, or exceed that by no more than its noise or `slack`. */
export const least =
  <Item>(figureOf: (item: Item) => Estimate | number | boolean, slack = 0): Sieve<Item> =>
  (items) => {
    const figures = items
      .map(figureOf)
      .map((figure) => (typeof figure === 'object' ? figure : { value: Number(figure), error: 0 }));
    const lowest = figures.reduce((a, b) => (b.value < a.value ? b : a));
    return items.filter((_, i) => !exceeds(figures[i], lowest, slack));
  };

export const lostReach = ({ reach }: Score): Estimate => ({ ...reach, value: 1 - reach.value });

/** Of what passes all the sieves in turn, the first. */
export const sifted = <Item>(items: readonly Item[], sieves: readonly Sieve<Item>[]): Item =>
  sieves.reduce((left, sieve) => sieve(left), items)[0];
