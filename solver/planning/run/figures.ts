// From a simulation's counts to deliveries, delays and draws.
import { namedColumns } from '../../allocation/problem';
import type { Scenario } from '../../network-simulation/scenario';
import * as T from '../../network-simulation/tally';
import { ackStepOf } from '../../packet/air-time';
import type { End } from '../../packet/problem';
import { LINK_USES } from '../allocator';
import type { Run, StreamCounts } from './results';
import type { Setting } from './scenario';

/** Of the mean of `count` values with this sum and this sum of squares. */
const standardError = (count: number, sum: number, squares: number): number =>
  count > 1 ? Math.sqrt(Math.max(0, squares - (sum * sum) / count) / (count - 1) / count) : 0;

/** Of `count` streams, from the one at `first` on. */
export function streamCounts({ streams }: T.Tally, first: number, count: number): StreamCounts {
  const column = (valueOf: (row: number) => number): Float64Array =>
    new Float64Array(count).map((_, s) => valueOf((first + s) * T.STREAM_FIELDS));
  const field = (at: number): Float64Array => column((row) => streams[row + at]);
  return {
    sent: field(T.SENT),
    delivered: field(T.DELIVERED),
    lost: { weak: field(T.WEAK), collision: field(T.COLLISION), busy: field(T.BUSY), queue: field(T.QUEUE) },
    delayS: column((row) => streams[row + T.DELAY_S] / streams[row + T.DELIVERED]),
    delayErrorS: column((row) =>
      standardError(streams[row + T.DELIVERED], streams[row + T.DELAY_S], streams[row + T.DELAY_SQUARED]),
    ),
  };
}

/** The row that one message would leave on average without collisions, for a stream that has sent none. */
function expectedRow({ trial, step }: Setting, packets: number, messageS: number): Float64Array {
  const { rounds, loss } = trial.move(0, step);
  const row = new Float64Array(T.LEG_FIELDS);
  [row[T.MESSAGES], row[T.TRIES], row[T.AIR_S]] = [1, rounds * packets, rounds * messageS];
  if (trial.askedPerS > 0 && !trial.repeats) row[T.ACKS] = row[T.IN_RX1] = (1 - loss) * packets;
  return row;
}

const wattsOf = ({ volts }: End, mA: number): number => 1e-3 * volts * mA;

/**
 * A draw is the simulation's mean charge for a message, times the rate at which the stream offers them. The number of messages
 * that happened to be offered then adds no error. `endAt` gives the gateways, whose acknowledgements belong to no one link.
 */
export function deviceFigures(
  scenario: Scenario,
  tally: T.Tally,
  settings: readonly Setting[],
  endAt: (device: number) => End,
): Run['devices'] {
  const { streams, legs, links, durationS } = scenario;
  const { variance, ...usesW } = namedColumns(['variance', ...LINK_USES], tally.packets.length);

  const addLeg = (leg: number, sent: number, perS: number): void => {
    const k = legs.link[leg];
    const [from, to] = [links.sender[k], links.receiver[k]];
    const { trial, mode, step } = settings[k];
    const { sender, receiver } = trial.link;
    const messageS = (legs.packets[leg] - 1) * legs.fullS[leg] + legs.lastS[leg];
    const row =
      sent > 0
        ? tally.legs.subarray(leg * T.LEG_FIELDS, (leg + 1) * T.LEG_FIELDS)
        : expectedRow(settings[k], legs.packets[leg], messageS);
    const [rate, tries, packets] = [perS / (sent || 1), row[T.TRIES], row[T.MESSAGES] * legs.packets[leg]];
    if (tries === 0) return;
    const { dbm, mA } = sender.radio.powers[step];
    const windows = mode.sent.uplink?.windows;
    const sentS = row[T.AIR_S] + tries * trial.wakeS;
    const waitingS =
      tries * (mode.unansweredS + trial.wakeAckS) +
      row[T.IN_RX1] * (mode.answeredS - mode.unansweredS) +
      (windows ? row[T.IN_RX2] * (windows.ackRx2S - windows.emptyRx2S) : 0);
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
    usesW.sending[to] += answeringW * (row[T.ACKS] * mode.ackS + tries * trial.wakeAckS);
    if (sent === 0) return;
    // A message that never reached this leg took no tries on it. Tries and answers go together, so their errors are added outright.
    const ofTries = (sent * standardError(sent, tries, row[T.TRIES_SQUARED])) / tries;
    const errorOf = (answers: number): number =>
      Math.sqrt(answers * Math.abs(1 - answers / (sent * legs.packets[leg])));
    const answersS =
      errorOf(row[T.IN_RX1]) * Math.abs(mode.answeredS - mode.unansweredS) +
      errorOf(row[T.IN_RX2]) * (windows?.ackRx2S ?? 0);
    variance[from] += (ofTries * (sendingW + waitingW) + (waitingW * answersS) / (waitingS || 1)) ** 2;
    variance[to] += (ofTries * hearingW + answeringW * errorOf(row[T.ACKS]) * mode.ackS) ** 2;
  };

  streams.firstLeg.forEach((firstLeg, s) => {
    for (let leg = firstLeg; leg >= 0; leg = legs.isLast[leg] ? -1 : leg + 1)
      addLeg(leg, tally.streams[s * T.STREAM_FIELDS + T.SENT], 1 / streams.intervalS[s]);
  });
  settings.forEach(({ trial: { link } }, k) => {
    usesW.waking[links.receiver[k]] += (link.watch ?? 0) * wattsOf(link.receiver, link.receiver.radio.rxMa);
  });
  const onAir = tally.airS.map((airS) => airS / durationS);
  onAir.forEach((part, i) => {
    const end = endAt(i);
    if (!end.lorawan?.isGateway || part === 0) return;
    const answeringW = part * wattsOf(end, ackStepOf(end, Infinity).mA);
    usesW.sending[i] += answeringW;
    variance[i] += answeringW ** 2 / tally.packets[i];
  });
  return {
    packets: tally.packets,
    onAir,
    channelUse: tally.usedS.map((usedS) => Math.min(1, usedS / durationS)),
    usesW,
    powerErrorW: variance.map(Math.sqrt),
  };
}
