// LoRaWAN's class A. Every gateway listens to every uplink, and a device sends nothing more until its receive windows have closed.
import { Engine, paidUntil } from './engine';
import { Leg, Setup } from './scenario';
import { Device, Fate, LegCount } from './tally';

enum Kind {
  Woken = 1,
  UplinkEnds,
  Rx1Opens,
  Rx2Opens,
}

/** After the end of the uplink. */
const [RX1_S, RX2_S] = [1, 2];
/** After RX2 opens, as LoRaMac-node waits before it tries a confirmed uplink again. Unconfirmed copies are spaced alike here. */
const [LEAST_WAIT_S, MOST_WAIT_S] = [1, 3];
const UNANSWERED = -1;

export class Lorawan extends Engine {
  /** By device: until when its duty cycle in RX2 is used up, where that window has one of its own. */
  private readonly rx2PaidUntilS: Float64Array = new Float64Array(this.devices.length / Device.Fields);

  /** The exchange that wakes a relay has a channel of its own, and is taken never to fail. It counts, but is not put on the air. */
  protected send(device: number, copy: number, leg: number): void {
    const { legs } = this;
    const row = leg * Leg.Fields;
    if (this.setup(leg, Setup.WakeS) === 0)
      return this.transmitTry(device, copy, leg, this.setup(leg, Setup.LastS), Kind.UplinkEnds);
    this.count(device, this.setup(leg, Setup.WakeS), false);
    this.receivers.beginSending(device, this.nowS, this.nowS + this.setup(leg, Setup.WakeS));
    this.count(legs[row + Leg.Receiver], this.setup(leg, Setup.WakeAckS), false);
    this.schedule(
      device,
      Kind.Woken,
      this.nowS + this.setup(leg, Setup.WakeS) + this.setup(leg, Setup.WakeAckS),
    );
  }

  protected act(kind: Kind, device: number, copy: number, leg: number): void {
    if (kind === Kind.UplinkEnds) this.endUplink(device, copy, leg);
    else if (kind === Kind.Woken)
      this.transmitTry(device, copy, leg, this.setup(leg, Setup.LastS), Kind.UplinkEnds);
    else this.openWindow(device, copy, leg, kind === Kind.Rx2Opens);
  }

  private endUplink(device: number, copy: number, leg: number): void {
    const { receivers, messages, legs, nowS } = this;
    const row = leg * Leg.Fields;
    const reception = this.reception[copy];
    const message = messages.message[copy];
    const isConfirmed = this.setup(leg, Setup.IsAcknowledged) === 1;
    const isLast = legs[row + Leg.IsLast] === 1;
    const first = reception * receivers.stride;
    // The gateways that receive it stay in the list of those that locked on, as the ones that could answer.
    let answerers = 0;
    let fate: Fate = receivers.unlockedFate(reception);
    for (let i = 0; i < receivers.lockedCount[reception]; i++) {
      if (!isConfirmed && isLast && messages.isDelivered(message)) break;
      const receiver = receivers.locked[first + i];
      const own = receivers.fateAt(this.packet[copy], receiver, true);
      if (own !== Fate.Received || !(isLast || this.scenario.devices.isGateway[receiver]))
        fate = Math.max(fate, own);
      else {
        messages.deliver(message, nowS);
        receivers.locked[first + answerers++] = receiver;
      }
    }
    receivers.lockedCount[reception] = answerers;
    // From here on, `Received` means that the relay has it.
    if (fate === Fate.Received && this.fate[copy] !== Fate.Received) this.enqueue(message, leg + 1);
    if (fate > this.fate[copy]) this.fate[copy] = fate;
    if (isConfirmed && fate === Fate.Received) {
      this.count(legs[row + Leg.Receiver], this.setup(leg, Setup.AckS), false);
      this.tally.legs[leg * LegCount.Fields + LegCount.Acks]++;
      this.closeWindows(device, copy, leg, nowS + RX1_S + this.setup(leg, Setup.AckS), LegCount.InRx1);
    } else if (isConfirmed && answerers > 0) this.schedule(device, Kind.Rx1Opens, nowS + RX1_S);
    else this.closeWindows(device, copy, leg, nowS + RX2_S + this.setup(leg, Setup.EmptyRx2S), UNANSWERED);
  }

  /** The first of the gateways that is not sending, and whose duty cycle allows it, answers. The device is taken to hear that. */
  private openWindow(device: number, copy: number, leg: number, isRx2: boolean): void {
    const { receivers, devices, rx2PaidUntilS, nowS } = this;
    const reception = this.reception[copy];
    const airS = this.setup(leg, isRx2 ? Setup.AckRx2S : Setup.AckS);
    const ownDuty = isRx2 ? this.scenario.rx2DutyCycle : undefined;
    for (let i = 0; i < receivers.lockedCount[reception]; i++) {
      const gateway = receivers.locked[reception * receivers.stride + i];
      const row = gateway * Device.Fields;
      const paidUntilS = ownDuty === undefined ? devices[row + Device.PaidUntilS] : rx2PaidUntilS[gateway];
      if (devices[row + Device.SendsUntilS] > nowS || paidUntilS > nowS) continue;
      if (ownDuty !== undefined) rx2PaidUntilS[gateway] = paidUntil(paidUntilS, nowS, airS, ownDuty);
      this.count(gateway, airS, ownDuty !== undefined);
      receivers.beginSending(gateway, nowS, nowS + airS);
      return this.closeWindows(device, copy, leg, nowS + airS, isRx2 ? LegCount.InRx2 : LegCount.InRx1);
    }
    if (isRx2) this.closeWindows(device, copy, leg, nowS + this.setup(leg, Setup.EmptyRx2S), UNANSWERED);
    else this.schedule(device, Kind.Rx2Opens, nowS + RX2_S - RX1_S);
  }

  /** `answer` is the count of the window in which the acknowledgement came. */
  private closeWindows(device: number, copy: number, leg: number, closedS: number, answer: number): void {
    const { messages, devices } = this;
    const ready = device * Device.Fields + Device.ReadyS;
    this.receivers.receptions.giveBack(this.reception[copy]);
    devices[ready] = closedS;
    if (answer !== UNANSWERED) this.tally.legs[leg * LegCount.Fields + answer]++;
    else if (this.tries[copy] < this.setup(leg, Setup.MaxRounds)) {
      devices[ready] +=
        LEAST_WAIT_S + (MOST_WAIT_S - LEAST_WAIT_S) * this.random() - this.setup(leg, Setup.EmptyRx2S);
      return this.trySending(device);
    }
    if (this.fate[copy] !== Fate.Received) messages.blame(messages.message[copy], this.fate[copy]);
    this.finish(device, copy, leg);
  }
}
