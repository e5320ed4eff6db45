// From a simulation's counts to deliveries, delays and draws.
import { namedColumns } from '../../allocation/problem';
import type { Fleet } from '../../battery/fleet';
import { Leg, type Scenario, Setup, Stream } from '../../network-simulation/scenario';
import { Device, Fate, LegCount, StreamCount, type Tally } from '../../network-simulation/tally';
import { ackStepOf } from '../../packet/air-time';
import type { End } from '../../packet/problem';
import { LINK_USES } from '../allocator';
import type { Run, StreamCounts } from './results';
import type { Setting } from './settings';

/** Of the mean of `count` values with this sum and this sum of squares. */
export const standardError = (count: number, sum: number, squares: number): number =>
  count > 1 ? Math.sqrt(Math.max(0, squares - (sum * sum) / count) / (count - 1) / count) : 0;

/** Of `count` streams, from the one at `first` on. */
export function streamCounts({ streams }: Tally, first: number, count: number): StreamCounts {
  const column = (valueOf: (row: number) => number): Float64Array =>
    new Float64Array(count).map((_, s) => valueOf((first + s) * StreamCount.Fields));
  const field = (at: number): Float64Array => column((row) => streams[row + at]);
  return {
    sent: field(StreamCount.Sent),
    delivered: field(StreamCount.Delivered),
    lost: {
      weak: field(Fate.Weak),
      collision: field(Fate.Collision),
      busy: field(Fate.Busy),
      queue: field(Fate.Queue),
    },
    delayS: column((row) => streams[row + StreamCount.DelayS] / streams[row + StreamCount.Delivered]),
    delayErrorS: column((row) =>
      standardError(
        streams[row + StreamCount.Delivered],
        streams[row + StreamCount.DelayS],
        streams[row + StreamCount.DelaySquared],
      ),
    ),
  };
}

/** The row that one message would leave on average without collisions, for a stream that has sent none. */
function expectedRow({ trial, step }: Setting, packets: number, messageS: number): Float64Array {
  const { rounds, loss } = trial.move(0, step);
  const row = new Float64Array(LegCount.Fields);
  [row[LegCount.Messages], row[LegCount.Tries], row[LegCount.AirS]] = [
    1,
    rounds * packets,
    rounds * messageS,
  ];
  if (trial.askedPerS > 0 && !trial.repeats) row[LegCount.Acks] = row[LegCount.InRx1] = (1 - loss) * packets;
  return row;
}

/** By device slot: its mean draw. */
export const drawsOf = ({ idleW }: Fleet, { usesW }: Run['devices']): Float64Array =>
  idleW.map((ownW, i) => LINK_USES.reduce((total, use) => total + usesW[use][i], ownW));

const wattsOf = ({ volts }: End, mA: number): number => 1e-3 * volts * mA;

/**
 * A draw is the simulation's mean charge for a message, times the rate at which the stream offers them. The number of messages
 * that happened to be offered then adds no error. `endAt` gives the gateways, whose acknowledgements belong to no one link.
 */
export function deviceFigures(
  scenario: Scenario,
  tally: Tally,
  settings: readonly Setting[],
  receivers: Uint32Array,
  endAt: (device: number) => End,
): Run['devices'] {
  const { streams, legs, durationS } = scenario;
  const ofDevices = (field: Device): Float64Array =>
    scenario.devices.dutyCycle.map((_, i) => tally.devices[i * Device.Fields + field]);
  const sentPackets = ofDevices(Device.Packets);
  const { variance, ...usesW } = namedColumns(['variance', ...LINK_USES], sentPackets.length);

  const addLeg = (leg: number, sent: number, perS: number): void => {
    const own = legs.subarray(leg * Leg.Fields, (leg + 1) * Leg.Fields);
    const [k, from, to] = [own[Leg.Link], own[Leg.Sender], own[Leg.Receiver]];
    const setup = scenario.setups.subarray(own[Leg.Setup]);
    const { trial, mode, step } = settings[k];
    const { sender, receiver } = trial.link;
    const messageS = (setup[Setup.Packets] - 1) * setup[Setup.FullS] + setup[Setup.LastS];
    const row =
      sent > 0
        ? tally.legs.subarray(leg * LegCount.Fields, (leg + 1) * LegCount.Fields)
        : expectedRow(settings[k], setup[Setup.Packets], messageS);
    const [rate, tries, packets] = [
      perS / (sent || 1),
      row[LegCount.Tries],
      row[LegCount.Messages] * setup[Setup.Packets],
    ];
    if (tries === 0) return;
    const { dbm, mA } = sender.radio.powers[step];
    const windows = mode.sent.uplink?.windows;
    const sentS = row[LegCount.AirS] + tries * trial.wakeS;
    const waitingS =
      tries * (mode.unansweredS + trial.wakeAckS) +
      row[LegCount.InRx1] * (mode.answeredS - mode.unansweredS) +
      (windows ? row[LegCount.InRx2] * (windows.ackRx2S - windows.emptyRx2S) : 0);
    const sendingW = rate * sentS * wattsOf(sender, mA);
    const waitingW =
      trial.askedPerS === 0 || sender.listensAlways
        ? 0
        : rate * waitingS * wattsOf(sender, sender.radio.rxMa);
    const hearingW = receiver.listensAlways ? 0 : rate * sentS * wattsOf(receiver, receiver.radio.rxMa);
    const first = packets / tries;
    usesW.waking[from] += rate * packets * wattsOf(sender, sender.wakeMc);
    usesW.waking[to] += rate * packets * wattsOf(receiver, receiver.wakeMc);
    usesW.sending[from] += first * sendingW;
    usesW.listening[from] += first * waitingW;
    usesW.listening[to] += first * hearingW;
    usesW.retries[from] += (1 - first) * (sendingW + waitingW);
    usesW.retries[to] += (1 - first) * hearingW;
    const answeringW = receiver.lorawan?.isGateway
      ? 0
      : rate * wattsOf(receiver, ackStepOf(receiver, dbm).mA);
    usesW.sending[to] += answeringW * (row[LegCount.Acks] * mode.ackS + tries * trial.wakeAckS);
    if (sent === 0) return;
    // A message that never reached this leg took no tries on it. Tries and answers go together, so their errors are added outright.
    const ofTries = (sent * standardError(sent, tries, row[LegCount.TriesSquared])) / tries;
    const errorOf = (answers: number): number =>
      Math.sqrt(answers * Math.abs(1 - answers / (sent * setup[Setup.Packets])));
    const answersS =
      errorOf(row[LegCount.InRx1]) * Math.abs(mode.answeredS - mode.unansweredS) +
      errorOf(row[LegCount.InRx2]) * (windows?.ackRx2S ?? 0);
    variance[from] += (ofTries * (sendingW + waitingW) + (waitingW * answersS) / (waitingS || 1)) ** 2;
    variance[to] += (ofTries * hearingW + answeringW * errorOf(row[LegCount.Acks]) * mode.ackS) ** 2;
  };

  for (let s = 0; s * Stream.Fields < streams.length; s++) {
    const [sent, intervalS] = [
      tally.streams[s * StreamCount.Fields + StreamCount.Sent],
      streams[s * Stream.Fields + Stream.IntervalS],
    ];
    for (
      let leg = streams[s * Stream.Fields + Stream.FirstLeg];
      leg >= 0;
      leg = legs[leg * Leg.Fields + Leg.IsLast] ? -1 : leg + 1
    )
      addLeg(leg, sent, 1 / intervalS);
  }
  settings.forEach(({ trial: { link } }, k) => {
    usesW.waking[receivers[k]] += (link.watch ?? 0) * wattsOf(link.receiver, link.receiver.radio.rxMa);
  });
  const onAir = ofDevices(Device.AirS).map((airS) => airS / durationS);
  onAir.forEach((part, i) => {
    const end = endAt(i);
    if (!end.lorawan?.isGateway || part === 0) return;
    const answeringW = part * wattsOf(end, ackStepOf(end, Infinity).mA);
    usesW.sending[i] += answeringW;
    variance[i] += answeringW ** 2 / sentPackets[i];
  });
  return {
    packets: sentPackets,
    onAir,
    channelUse: ofDevices(Device.UsedS).map((usedS) => Math.min(1, usedS / durationS)),
    usesW,
    powerErrorW: variance.map(Math.sqrt),
  };
}
