// LoRaWAN's class A. Every gateway listens to every uplink, and a device sends nothing more until its receive windows have closed.
import { Engine, paidUntil } from './engine';
import { ACKS, IN_RX1, IN_RX2, LEG_FIELDS, RECEIVED } from './tally';

const [WOKEN, UPLINK_ENDS, RX1_OPENS, RX2_OPENS] = [1, 2, 3, 4];

/** After the end of the uplink. */
const [RX1_S, RX2_S] = [1, 2];
/** After RX2 opens, as LoRaMac-node waits before it tries a confirmed uplink again. Unconfirmed copies are spaced alike here. */
const [LEAST_WAIT_S, MOST_WAIT_S] = [1, 3];

export class Lorawan extends Engine {
  /** By device: the same as `paidUntilS`, where RX2 has a duty cycle of its own. */
  private readonly rx2PaidUntilS: Float64Array = new Float64Array(this.readyS.length);

  private legOf(device: number): number {
    return this.messages.leg[this.messages.head[device]];
  }

  /** The exchange that wakes a relay has a channel of its own, and is taken never to fail. */
  protected send(device: number): void {
    const { links, legs } = this.scenario;
    const leg = this.legOf(device);
    const link = legs.link[leg];
    if (links.wakeS[link] === 0) return this.transmitTry(device, legs.lastS[leg], UPLINK_ENDS);
    this.occupy(device, links.wakeS[link]);
    this.payDuty(device, links.wakeS[link]);
    this.countAnswer(links.receiver[link], links.wakeAckS[link]);
    this.schedule(device, WOKEN, this.nowS + links.wakeS[link] + links.wakeAckS[link]);
  }

  /** A relay's answers take from its duty cycle, but are not put on the air. */
  private countAnswer(relay: number, airS: number): void {
    this.payDuty(relay, airS);
    if (this.nowS >= this.scenario.durationS) return;
    this.tally.packets[relay]++;
    this.tally.airS[relay] += airS;
  }

  protected act(device: number, kind: number): void {
    if (kind === UPLINK_ENDS) this.endUplink(device);
    else if (kind === WOKEN)
      this.transmitTry(device, this.scenario.legs.lastS[this.legOf(device)], UPLINK_ENDS);
    else this.openWindow(device, kind === RX2_OPENS);
  }

  private endUplink(device: number): void {
    const { channel, receivers, messages, outcome, nowS } = this;
    const { links, legs, devices } = this.scenario;
    const copy = messages.head[device];
    const [packet, message, leg] = [this.packet[copy], messages.message[copy], messages.leg[copy]];
    const link = legs.link[leg];
    const isConfirmed = links.isAcknowledged[link] === 1;
    const first = packet * receivers.stride;
    // The gateways that receive it stay in the list of those that locked on, as the ones that could answer.
    let answerers = 0;
    let reachesRelay = false;
    let cause = receivers.unlockedCause[packet];
    for (let i = 0; i < receivers.lockedCount[packet]; i++) {
      if (!isConfirmed && messages.isDelivered(message) && legs.isLast[leg]) break;
      const receiver = receivers.locked[first + i];
      const own = receivers.outcome(packet, receiver);
      if (own !== RECEIVED) cause = Math.max(cause, own);
      else if (!devices.isGateway[receiver] && !legs.isLast[leg]) reachesRelay = true;
      else {
        messages.deliver(message, nowS);
        receivers.locked[first + answerers++] = receiver;
      }
    }
    receivers.lockedCount[packet] = answerers;
    channel.end(packet);
    if (reachesRelay && outcome[copy] !== RECEIVED) this.enqueue(message, leg + 1);
    outcome[copy] = Math.max(outcome[copy], reachesRelay ? RECEIVED : cause);
    if (isConfirmed && reachesRelay) {
      this.countAnswer(links.receiver[link], links.ackS[link]);
      this.tally.legs[leg * LEG_FIELDS + ACKS]++;
      this.closeWindows(device, nowS + RX1_S + links.ackS[link], IN_RX1);
    } else if (isConfirmed && answerers > 0) this.schedule(device, RX1_OPENS, nowS + RX1_S);
    else this.closeWindows(device, nowS + RX2_S + links.emptyRx2S[link]);
  }

  /** The first of the gateways that is not sending, and whose duty cycle allows it, answers. The device is taken to hear that. */
  private openWindow(device: number, isRx2: boolean): void {
    const { receivers, nowS } = this;
    const { links, legs, devices, rx2DutyCycle } = this.scenario;
    const packet = this.packet[this.messages.head[device]];
    const link = legs.link[this.legOf(device)];
    const airS = isRx2 ? links.ackRx2S[link] : links.ackS[link];
    const ownDuty = isRx2 ? rx2DutyCycle : undefined;
    const paidUntilS = ownDuty === undefined ? this.paidUntilS : this.rx2PaidUntilS;
    for (let i = 0; i < receivers.lockedCount[packet]; i++) {
      const gateway = receivers.locked[packet * receivers.stride + i];
      if (receivers.sendsUntilS[gateway] > nowS || paidUntilS[gateway] > nowS) continue;
      paidUntilS[gateway] = paidUntil(paidUntilS[gateway], nowS, airS, ownDuty ?? devices.dutyCycle[gateway]);
      this.occupy(gateway, airS);
      return this.closeWindows(device, nowS + airS, isRx2 ? IN_RX2 : IN_RX1);
    }
    if (isRx2) this.closeWindows(device, nowS + links.emptyRx2S[link]);
    else this.schedule(device, RX2_OPENS, nowS + RX2_S - RX1_S);
  }

  /** `answer` is the field of the window in which the acknowledgement came, if one did. */
  private closeWindows(device: number, closedS: number, answer = -1): void {
    const { messages, readyS } = this;
    const { links, legs } = this.scenario;
    const copy = messages.head[device];
    const leg = messages.leg[copy];
    const link = legs.link[leg];
    this.channel.forget(this.packet[copy]);
    readyS[device] = closedS;
    if (answer >= 0) this.tally.legs[leg * LEG_FIELDS + answer]++;
    else if (this.tries[copy] < links.maxRounds[link]) {
      readyS[device] += LEAST_WAIT_S + (MOST_WAIT_S - LEAST_WAIT_S) * this.random() - links.emptyRx2S[link];
      return this.trySending(device);
    }
    if (this.outcome[copy] !== RECEIVED) messages.blame(messages.message[copy], this.outcome[copy]);
    this.finish(device);
  }
}
