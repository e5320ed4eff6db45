import { dbToRatio } from '../text/units';
import { ackStepOf, timeOnAirS } from './air-time';
import { WAKE_ACK_S, wakeFrameS } from './class-a';
import { type Fading, greatestDepth } from './fading';
import type { End, LinkProblem, PacketMode } from './problem';

/** A link that may lose everything must still deliver something, to have a goodput. */
const MOST_FAILURE = 1 - 1e-6;

/** The chance with which a try may fail, for the link to keep its loss target. */
export const mostFailureOf = ({ maxLoss, maxRounds }: LinkProblem): number =>
  Math.min(maxLoss ** (1 / maxRounds), MOST_FAILURE);

/** A mode that both ends have: as the sender sends it, and as the receiver hears it. */
export interface SharedMode {
  readonly id: string;
  readonly sent: PacketMode;
  readonly sensitivityMw: number;
  /** The time that the receiver takes to acknowledge a packet, and that the sender listens after a try that arrives or fails. */
  readonly ackS: number;
  readonly answeredS: number;
  readonly unansweredS: number;
}

interface Pairing {
  /** The quickest first. */
  readonly modes: readonly SharedMode[];
  /** By the sender's power step. */
  readonly txMw: readonly number[];
  readonly ackMa: readonly number[];
}

const pairings = new WeakMap<End, Map<End, Pairing>>();

function answerTimes(
  { radio, lorawan }: End,
  sent: PacketMode,
): Pick<SharedMode, 'ackS' | 'answeredS' | 'unansweredS'> {
  const windows = sent.uplink?.windows;
  if (!windows) {
    const ackS = timeOnAirS(sent, radio.ackBytes);
    return { ackS, answeredS: radio.ackWaitS + ackS, unansweredS: radio.ackWaitS + ackS };
  }
  const unansweredS = windows.emptyRx1S + windows.emptyRx2S;
  return lorawan?.isConfirmed
    ? { ackS: windows.ackRx1S, answeredS: windows.ackRx1S, unansweredS }
    : { ackS: 0, answeredS: unansweredS, unansweredS };
}

function pair(sender: End, receiver: End): Pairing {
  const { powers, modes, maxPayloadBytes } = sender.radio;
  return {
    modes: modes
      .flatMap((sent) => {
        const heard = receiver.radio.modes.find(({ id }) => id === sent.id);
        return heard
          ? {
              id: sent.id,
              sent,
              sensitivityMw: dbToRatio(heard.sensitivityDbm),
              ...answerTimes(sender, sent),
            }
          : [];
      })
      .sort((a, b) => timeOnAirS(a.sent, maxPayloadBytes) - timeOnAirS(b.sent, maxPayloadBytes)),
    txMw: powers.map(({ dbm }) => dbToRatio(dbm)),
    ackMa: powers.map(({ dbm }) => ackStepOf(receiver, dbm).mA),
  };
}

function pairingOf({ sender, receiver }: LinkProblem): Pairing {
  let known = pairings.get(sender);
  if (!known) pairings.set(sender, (known = new Map()));
  let pairing = known.get(receiver);
  if (!pairing) known.set(receiver, (pairing = pair(sender, receiver)));
  return pairing;
}

/** One link, to try settings on. `move` leaves the figures of a setting in its fields, all for a second of its traffic. */
export class Trial {
  readonly modes: readonly SharedMode[];
  readonly txMw: readonly number[];
  private readonly ackMa: readonly number[];
  readonly packetsPerS: number = 0;
  private readonly bitsPerS: number = 0;
  /** The packets after which the sender listens. */
  readonly askedPerS: number;
  /** Whether every try is sent, since none is acknowledged. */
  readonly repeats: boolean;
  /** Before each try to a LoRaWAN relay: the frame that wakes it, and its answer. */
  readonly wakeS: number = 0;
  readonly wakeAckS: number = 0;
  /** By mode: the time that first tries take, the power that arrives at the sensitivity, and the least that will do. */
  readonly firstAir: number[] = [];
  readonly evenMw: number[] = [];
  readonly neededMw: number[] = [];

  loss = NaN;
  rounds = NaN;
  senderAir = NaN;
  receiverAir = NaN;
  /** The time for which the sender listens. */
  waiting = NaN;
  /** What each end draws to send, and to listen. */
  senderTxW = NaN;
  senderRxW = NaN;
  receiverTxW = NaN;
  receiverRxW = NaN;
  readonly senderWakeW: number;
  readonly receiverWakeW: number;
  /** All six together. */
  energyW = NaN;
  goodputBps = NaN;
  bitsPerJoule = NaN;

  constructor(
    readonly link: LinkProblem,
    private readonly fading: Fading,
  ) {
    const { sender, receiver, packets, maxRounds, minBps, mode } = link;
    const pairing = pairingOf(link);
    const fits = ({ id, sent: { uplink } }: SharedMode): boolean =>
      id === (mode ?? id) &&
      (!uplink || packets.every(({ payloadBytes }) => payloadBytes <= uplink.maxPayloadBytes));
    this.modes =
      (mode === undefined && !sender.lorawan) || pairing.modes.every(fits)
        ? pairing.modes
        : pairing.modes.filter(fits);
    this.txMw = pairing.txMw;
    this.ackMa = pairing.ackMa;
    for (const { payloadBytes, perS } of packets) {
      this.packetsPerS += perS;
      this.bitsPerS += 8 * payloadBytes * perS;
    }
    this.askedPerS = maxRounds > 1 || sender.lorawan ? this.packetsPerS : 0;
    this.repeats = sender.lorawan?.isConfirmed === false;
    if (receiver.lorawan?.isGateway === false) {
      this.wakeS = wakeFrameS(1 / this.packetsPerS);
      this.wakeAckS = WAKE_ACK_S;
    }
    this.senderWakeW = 1e-3 * sender.volts * sender.wakeMc * this.packetsPerS;
    this.receiverWakeW =
      1e-3 * receiver.volts * receiver.wakeMc * this.packetsPerS +
      1e-3 * receiver.volts * receiver.radio.rxMa * (link.watch ?? 0);
    const mostFailure = mostFailureOf(link);
    const perGain = dbToRatio(-link.gainDb);
    const depth = fading.depthFor(mostFailure);
    for (let m = 0; m < this.modes.length; m++) {
      const { sent, sensitivityMw } = this.modes[m];
      let air = this.wakeS * this.packetsPerS;
      for (const { payloadBytes, perS } of packets)
        air += perS * timeOnAirS(sent, Math.ceil(payloadBytes) + sender.radio.headerBytes);
      this.firstAir.push(air);
      this.evenMw.push(sensitivityMw * perGain);
      this.neededMw.push(this.evenMw[m] / (minBps > 0 ? this.depthForGoodput(m, depth) : depth));
    }
  }

  /** 0 if the mode is too slow at any power. */
  private depthForGoodput(m: number, most: number): number {
    const isEnough = (failure: number): boolean =>
      this.moveToFailure(m, 0, failure).goodputBps >= this.link.minBps;
    return isEnough(0) ? greatestDepth((depth) => isEnough(this.fading.failure(depth)), most) : 0;
  }

  move(m: number, step: number): this {
    return this.moveToFailure(m, step, this.fading.failure(this.evenMw[m] / this.txMw[step]));
  }

  /** As if a try failed with this chance. */
  moveToFailure(m: number, step: number, failure: number): this {
    const { sender, receiver, maxRounds } = this.link;
    const { ackS, answeredS, unansweredS } = this.modes[m];
    let rounds = 0;
    let loss = 1;
    for (let round = 0; round < maxRounds; round++) {
      rounds += this.repeats ? 1 : loss;
      loss *= failure;
    }
    this.rounds = rounds;
    this.loss = loss;
    const senderAir = (this.senderAir = rounds * this.firstAir[m]);
    const waking = rounds * this.wakeAckS;
    const receiverAir = (this.receiverAir = ((1 - loss) * ackS + waking) * this.askedPerS);
    const waiting = (this.waiting =
      (rounds * unansweredS + (1 - loss) * (answeredS - unansweredS) + waking) * this.askedPerS);
    this.senderTxW = 1e-3 * sender.volts * sender.radio.powers[step].mA * senderAir;
    this.senderRxW = 1e-3 * sender.volts * sender.radio.rxMa * waiting;
    this.receiverTxW = 1e-3 * receiver.volts * this.ackMa[step] * receiverAir;
    this.receiverRxW = 1e-3 * receiver.volts * receiver.radio.rxMa * senderAir;
    this.energyW =
      this.senderWakeW +
      this.senderTxW +
      this.senderRxW +
      this.receiverWakeW +
      this.receiverTxW +
      this.receiverRxW;
    this.goodputBps = ((1 - loss) * this.bitsPerS) / (senderAir + receiverAir);
    this.bitsPerJoule = ((1 - loss) * this.bitsPerS) / this.energyW;
    return this;
  }

  /** Both ends draw no less while on the air, however many tries fail. */
  leastDrawW(m: number, step: number): number {
    const { sender, receiver, maxRounds } = this.link;
    const sendingMw = sender.volts * sender.radio.powers[step].mA + receiver.volts * receiver.radio.rxMa;
    const answeringMw = sender.volts * sender.radio.rxMa + receiver.volts * this.ackMa[step];
    const mostAir =
      maxRounds * this.firstAir[m] + (this.modes[m].ackS + maxRounds * this.wakeAckS) * this.askedPerS;
    return (
      1e-3 * (this.isAnswered ? Math.min(sendingMw, answeringMw) : sendingMw) +
      (this.senderWakeW + this.receiverWakeW) / mostAir
    );
  }

  /** Whether the receiver sends anything. */
  private get isAnswered(): boolean {
    return (this.askedPerS > 0 && !this.repeats) || this.wakeAckS > 0;
  }

  /** The most current that each end draws. */
  peakMa(step: number): [sender: number, receiver: number] {
    const { sender, receiver } = this.link;
    return [
      Math.max(sender.radio.powers[step].mA, this.askedPerS > 0 ? sender.radio.rxMa : 0),
      Math.max(receiver.radio.rxMa, this.isAnswered ? this.ackMa[step] : 0),
    ];
  }

  /** What the link adds to its sender's idle draw. */
  get senderW(): number {
    return this.senderWakeW + this.senderTxW + (this.link.sender.listensAlways ? 0 : this.senderRxW);
  }

  get receiverW(): number {
    return this.receiverWakeW + this.receiverTxW + (this.link.receiver.listensAlways ? 0 : this.receiverRxW);
  }
}
