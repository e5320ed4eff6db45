// What gets from the senders to the ends of their routes, and how sure a simulation is of it.
import { wilsonInterval } from '../link-simulation/statistics';
import { activeFlows } from '../planning/flows';
import { activeLinks, type Plan, type SolvedResult } from '../planning/results';
import type { LossCause, Run } from '../planning/run/results';
import { flowName, indexById, linkName, meanIntervalS } from '../project/lookup';
import type { Project } from '../project/schema';
import { formatLoss, formatRate } from '../text/units';
import { formatCounted, formatDelivered } from './requirement-words';
import type { ShownPlan } from './rest';

/** A loss below this is not told by name. */
const SLIGHT_LOSS = 1e-4;

export const LOSS_CAUSES: readonly LossCause[] = ['weak', 'collision', 'busy', 'queue'];

/** A 95% interval is so many standard errors wide on each side. */
export const ERRORS_95 = 1.96;

/** A flow, or a link's own traffic. */
export interface Stream {
  readonly list: 'flows' | 'links';
  readonly slot: number;
}

/** Of one stream, or of several together. */
export interface Delivery {
  /** NaN if nothing is sent. */
  readonly part: number;
  /** The messages that the simulation counted, if it did. */
  readonly counts?: { readonly sent: number; readonly lost: Record<LossCause, number> };
  /** The 95% interval of a part that is counted. */
  readonly interval?: readonly [low: number, high: number];
  /** It is of a mesh, where a message arrives for the part of its group that it gets to. */
  readonly isReach?: boolean;
}

export type CountedDelivery = Delivery & Required<Pick<Delivery, 'counts' | 'interval'>>;

const knownStreams = new WeakMap<Plan['sentBps'], Stream[]>();

/** Each flow that takes a link, and each link that has traffic of its own. */
export function streamsOf({ sentBps, traffic: { start } }: Plan): readonly Stream[] {
  let streams = knownStreams.get(sentBps);
  if (streams) return streams;
  knownStreams.set(sentBps, (streams = []));
  for (const list of ['flows', 'links'] as const)
    for (let slot = 0; slot < sentBps[list].length; slot++)
      if (sentBps[list][slot] > 0 && (list === 'links' || start[slot + 1] > start[slot]))
        streams.push({ list, slot });
  return streams;
}

/** A mesh's flows take no link, and all of them count. */
export const streamsIn = (plan: Plan, { run }: SolvedResult): readonly Stream[] =>
  run?.mesh ? Array.from(run.flows.sent, (_, slot) => ({ list: 'flows', slot })) : streamsOf(plan);

/** The part of a stream's messages that is lost from end to end. */
export function lossOf(solved: SolvedResult, { list, slot }: Stream): number {
  const counts = solved.run?.[list];
  return counts?.sent[slot] ? 1 - counts.delivered[slot] / counts.sent[slot] : solved[list].loss[slot];
}

/**
 * The 95% interval of the mean reach `part` of `sent` messages of a mesh. A few messages that all fared alike have no standard error,
 * and yet prove little. So it also allows for a fate that none of them met: n messages may all escape one whose chance is
 * 1 - 0.05^(1/n), or about 3/n.
 */
function reachInterval(
  { flows, mesh }: Run,
  streams: readonly Stream[],
  part: number,
  sent: number,
): [number, number] {
  let variance = 0;
  for (const { slot } of streams) variance += (flows.sent[slot] * (mesh?.reachError[slot] || 0)) ** 2;
  const [error, unseen] = [(ERRORS_95 * Math.sqrt(variance)) / sent, 1 - 0.05 ** (1 / sent)];
  return [
    Math.max(0, part - Math.hypot(error, unseen * part)),
    Math.min(1, part + Math.hypot(error, unseen * (1 - part))),
  ];
}

/** `together` is how many messages share one fate, which widens the interval by its square root. */
export function countedDelivery(
  { run }: SolvedResult,
  streams: readonly Stream[],
  together = 1,
): CountedDelivery | undefined {
  if (!run) return undefined;
  const lost = { weak: 0, collision: 0, busy: 0, queue: 0 };
  let [sent, delivered] = [0, 0];
  for (const { list, slot } of streams) {
    sent += run[list].sent[slot];
    delivered += run[list].delivered[slot];
    for (const cause of LOSS_CAUSES) lost[cause] += run[list].lost[cause][slot];
  }
  if (sent === 0) return undefined;
  // The parts of a mesh's messages may add up to a rounding more than their count.
  const part = Math.min(1, delivered / sent);
  const interval = run.mesh
    ? reachInterval(run, streams, part, sent)
    : wilsonInterval(delivered / together, sent / together);
  return { part, counts: { sent, lost }, interval, ...(run.mesh && { isReach: true }) };
}

export const streamDelivery = (solved: SolvedResult, stream: Stream): Delivery =>
  countedDelivery(solved, [stream]) ?? { part: 1 - lossOf(solved, stream) };

export const flowDelivery = (solved: SolvedResult, slot: number): Delivery =>
  streamDelivery(solved, { list: 'flows', slot });

const knownRates = new WeakMap<Plan['sentBps'], Record<Stream['list'], ArrayLike<number>>>();

/** Without a simulation, each stream weighs as much as the messages that it offers. */
function expectedDelivery(
  project: Project,
  plan: Plan,
  solved: SolvedResult,
  streams: readonly Stream[],
): Delivery {
  const perS = knownRates.get(plan.sentBps) ?? {
    flows: activeFlows(project, plan.traffic).map((flow) => 1 / meanIntervalS(flow)),
    links: plan.sentBps.links.map((bps) => bps / plan.fleet.messageBits),
  };
  knownRates.set(plan.sentBps, perS);
  let [sent, lost] = [0, 0];
  for (const stream of streams) {
    sent += perS[stream.list][stream.slot];
    lost += perS[stream.list][stream.slot] * lossOf(solved, stream);
  }
  return { part: 1 - lost / sent };
}

const knownOfNetwork = new WeakMap<SolvedResult, Delivery>();

/** Of all messages. A collision takes packets in pairs. */
export function networkDelivery(project: Project, plan: Plan, solved: SolvedResult): Delivery {
  const delivery =
    knownOfNetwork.get(solved) ??
    countedDelivery(solved, streamsIn(plan, solved), 2) ??
    expectedDelivery(project, plan, solved, streamsOf(plan));
  knownOfNetwork.set(solved, delivery);
  return delivery;
}

const knownBySender = new WeakMap<Plan['sentBps'], Map<number, Stream[]>>();

/** Of the messages that start at the device in `slot`. Nothing, if none does. */
export function deviceDelivery(
  project: Project,
  plan: Plan,
  solved: SolvedResult,
  slot: number,
): Delivery | undefined {
  let bySender = knownBySender.get(plan.sentBps);
  if (!bySender) {
    knownBySender.set(plan.sentBps, (bySender = new Map()));
    const [flows, places] = [activeFlows(project, plan.traffic), indexById(project.devices)];
    for (const stream of streamsIn(plan, solved)) {
      const sender =
        stream.list === 'flows'
          ? plan.deviceSlots[places.get(flows[stream.slot].from) as number]
          : plan.fleet.sender[stream.slot];
      if (!bySender.get(sender)?.push(stream)) bySender.set(sender, [stream]);
    }
  }
  const streams = bySender.get(slot);
  return streams && (countedDelivery(solved, streams) ?? expectedDelivery(project, plan, solved, streams));
}

/** The first of those that lose most. */
export function worstStream(plan: Plan, solved: SolvedResult): Stream | undefined {
  let [worst, most]: [Stream | undefined, number] = [undefined, -1];
  for (const stream of streamsOf(plan)) {
    const loss = lossOf(solved, stream);
    if (loss > most) [worst, most] = [stream, loss];
  }
  return worst;
}

export const streamName = (project: Project, plan: Plan, { list, slot }: Stream): string =>
  list === 'flows'
    ? flowName(project, activeFlows(project, plan.traffic)[slot])
    : linkName(project, activeLinks(project, plan)[slot]);

/** What a flow does with its messages: in a mesh it reaches a part of its group, and elsewhere it delivers a part of them. */
export const deliveryVerbs = ({ run }: SolvedResult): readonly [one: string, several: string] =>
  run?.mesh ? ['reaches', 'reach'] : ['delivers', 'deliver'];

/** "95.9% to 98%" */
export const intervalText = ([low, high]: readonly [number, number]): string =>
  `${formatCounted(low)} to ${formatCounted(high)}`;

/** "97.1% (95.9% to 98%)", or the part alone if it is not counted. It is not rounded to the other side of `required`. */
export function deliveryText({ part, interval }: Delivery, required = 0): string {
  return interval
    ? `${formatCounted(part, required)} (${intervalText(interval)})`
    : formatDelivered(part, required);
}

/** "99.21 ± 0.03%", by the wider side of the interval, rounded up. It suits many messages, whose interval is nearly even. */
export function deliveryWithError({ part, interval }: Delivery): string {
  if (!interval) return formatCounted(part);
  const error = 100 * Math.max(part - interval[0], interval[1] - part);
  const decimals = error < 0.1 ? 2 : error < 2 ? 1 : 0;
  const step = 10 ** -decimals;
  // Messages that are lost are not rounded away.
  const percent = Math.min(100 * part, 100 - step).toFixed(decimals);
  // An interval that ends at 100% is not even.
  if (100 * part + error > 100)
    return `over ${(step * Math.floor((100 * interval[0]) / step)).toFixed(decimals)}%`;
  return `${percent} ± ${(step * Math.ceil(error / step)).toFixed(decimals)}%`;
}

/**
 * A bit counts once, however many hops it takes. A packet radio's losses are taken off. On a shared band they are not,
 * since a link stays on the air until its goodput has made up its load.
 */
export function deliveredBps(solved: SolvedResult, plan: Plan): number {
  let totalBps = 0;
  for (const stream of streamsOf(plan))
    totalBps += plan.sentBps[stream.list][stream.slot] * (solved.packets ? 1 - lossOf(solved, stream) : 1);
  return totalBps;
}

/** How much traffic there is, and the most that any of it loses from end to end. */
export function describeDelivery(project: Project, plan: ShownPlan, solved: SolvedResult): string {
  const worst = worstStream(plan, solved);
  if (!worst) return 'No link carries traffic.';
  const totalBps = streamsOf(plan).reduce((total, { list, slot }) => total + plan.sentBps[list][slot], 0);
  const offered = `${plan.leftOut ? 'In the rest of the plan, the' : 'The'} senders offer ${formatRate(totalBps)} in all`;
  const name = streamName(project, plan, worst);
  if (solved.run)
    return `${offered}. In the simulation, ${deliveryWithError(networkDelivery(project, plan, solved))} of all messages arrive, and the worst route, ${name}, delivers ${deliveryText(streamDelivery(solved, worst))}.`;
  const losses =
    lossOf(solved, worst) < SLIGHT_LOSS
      ? `no route loses more than ${formatLoss(SLIGHT_LOSS)} of its packets`
      : `the worst route, ${name}, loses ${formatLoss(lossOf(solved, worst))} of its packets`;
  return `${offered}, and ${losses}${solved.packets ? ', before collisions' : ''}.`;
}
