// From the counts of a mesh's simulation to reaches, delays, draws and the spread of messages.
import { namedColumns } from '../../allocation/problem';
import { MeshCount, type Message, NodeCount, type Outcomes } from '../../network-simulation/mesh/outcomes';
import { Device, Fate } from '../../network-simulation/tally';
import { DEFAULTS } from '../../project/schema';
import { LINK_USES } from '../allocator';
import { voltsOf } from '../batteries';
import type { Network } from '../network';
import { standardError } from '../run/figures';
import type { MeshRun, Spreads } from '../run/mesh-results';
import type { Run, StreamCounts } from '../run/results';
import type { NodeRadios } from './hearing';
import type { Audience } from './scenario';

type Row = (field: MeshCount | Fate) => number;

const columnOf = (
  { streams }: Outcomes,
  audiences: readonly Audience[],
  valueOf: (row: Row, size: number) => number,
): Float64Array =>
  Float64Array.from(audiences, ({ size }, f) =>
    valueOf((field) => streams[f * MeshCount.Fields + field], size),
  );

/** The delays of one message go together, so it is whole messages that vary about the mean. */
function delayErrorOf(row: Row): number {
  const [sent, reached] = [row(MeshCount.Sent), row(MeshCount.Reached)];
  const meanS = row(MeshCount.DelayS) / reached;
  const squares =
    row(MeshCount.DelaySquared) -
    2 * meanS * row(MeshCount.DelayByReached) +
    meanS ** 2 * row(MeshCount.ReachedSquared);
  return sent > 1 && reached > 0 ? Math.sqrt((Math.max(0, squares) * sent) / (sent - 1)) / reached : 0;
}

/** A flow that is meant for nobody loses all that it sends as too weak. */
export function flowCounts(outcomes: Outcomes, audiences: readonly Audience[]): StreamCounts {
  const column = (valueOf: (row: Row, size: number) => number): Float64Array =>
    columnOf(outcomes, audiences, valueOf);
  const part = (field: MeshCount | Fate): Float64Array => column((row, size) => row(field) / (size || 1));
  return {
    sent: column((row) => row(MeshCount.Sent)),
    delivered: part(MeshCount.Reached),
    lost: {
      weak: column((row, size) => row(MeshCount.Sent) - row(MeshCount.Unsent) + row(Fate.Weak) / (size || 1)),
      collision: part(Fate.Collision),
      busy: part(Fate.Busy),
      queue: column((row) => row(MeshCount.Unsent)),
    },
    delayS: column((row) => row(MeshCount.DelayS) / row(MeshCount.Reached)),
    delayErrorS: column(delayErrorOf),
  };
}

/** The receiver is always on, which the idle draw holds. */
export function nodeFigures(
  rows: Float64Array,
  { types }: Network,
  { txMa }: NodeRadios,
  durationS: number,
): Run['devices'] {
  const column = (field: Device): Float64Array => txMa.map((_, i) => rows[i * Device.Fields + field]);
  const [packets, onAir] = [
    column(Device.Packets),
    column(Device.AirS).map((airS) => Math.min(1, airS / durationS)),
  ];
  const usesW = namedColumns(LINK_USES, types.length);
  types.forEach((type, i) => {
    usesW.sending[i] = 1e-3 * voltsOf(type) * txMa[i] * onAir[i];
    usesW.waking[i] = (1e-3 * voltsOf(type) * (type.wakeMc ?? DEFAULTS.wakeMc) * packets[i]) / durationS;
  });
  return {
    packets,
    onAir,
    channelUse: column(Device.UsedS).map((usedS, i) => Math.max(onAir[i], Math.min(1, usedS / durationS))),
    usesW,
    powerErrorW: packets.map((count, i) => (usesW.sending[i] + usesW.waking[i]) / Math.sqrt(count || 1)),
  };
}

function spreadsOf({ samples }: Outcomes): Spreads {
  const lengthOf = ({ steps = [] }: Message): number => steps.length;
  const middling = samples.map((own) => own.sort((a, b) => lengthOf(a) - lengthOf(b)).at(own.length >> 1));
  const steps = middling.flatMap((message) => message?.steps ?? []);
  const start = new Uint32Array(samples.length + 1);
  middling.forEach((message, i) => (start[i + 1] = start[i] + (message ? lengthOf(message) : 0)));
  return {
    flow: Int32Array.from(middling, (message) => message?.stream ?? -1),
    start,
    node: Uint32Array.from(steps, ({ node }) => node),
    from: Uint32Array.from(steps, ({ from }) => from),
    hop: Uint8Array.from(steps, ({ hop }) => hop),
    delayS: Float64Array.from(steps, ({ delayS }) => delayS),
    repeats: Uint8Array.from(steps, ({ repeats }) => Number(repeats)),
  };
}

export function meshFigures(
  outcomes: Outcomes,
  audiences: readonly Audience[],
  { sent, delivered }: StreamCounts,
): Omit<MeshRun, 'hearing' | 'txPowerDbm'> {
  const nodes = outcomes.samples.length;
  const { offered, reached, meant } = namedColumns(['offered', 'reached', 'meant'], nodes);
  const sentTo = new Map<Int32Array, number>();
  audiences.forEach(({ sender, to, seats }, f) => {
    offered[sender] += sent[f];
    reached[sender] += delivered[f];
    if (seats) sentTo.set(seats, (sentTo.get(seats) ?? 0) + sent[f]);
    if (seats && seats[sender] >= 0) meant[sender] -= sent[f];
    if (!seats && to < nodes) meant[to] += sent[f];
  });
  for (const [seats, count] of sentTo) seats.forEach((seat, i) => (meant[i] += seat >= 0 ? count : 0));
  const ofNodes = (field: NodeCount): Float64Array =>
    meant.map((_, i) => outcomes.nodes[i * NodeCount.Fields + field]);
  return {
    skipped: columnOf(outcomes, audiences, (row) => row(MeshCount.Skipped)),
    audience: columnOf(outcomes, audiences, (_, size) => size),
    reachError: columnOf(
      outcomes,
      audiences,
      (row, size) =>
        standardError(row(MeshCount.Sent), row(MeshCount.Reached), row(MeshCount.ReachedSquared)) /
        (size || 1),
    ),
    reach: reached.map((count, i) => count / offered[i]),
    receives: ofNodes(NodeCount.Received).map((count, i) => count / meant[i]),
    repeats: ofNodes(NodeCount.Repeats),
    dropped: ofNodes(NodeCount.Dropped),
    spreads: spreadsOf(outcomes),
  };
}
