// Packet radios without a protocol: unslotted ALOHA along the plan's routes, with an acknowledgement on each hop that has retries.
// A relay passes a message on once it has all of its packets.
import { Engine } from './engine';
import { Leg, Setup } from './scenario';
import { Device, Fate, LegCount } from './tally';

enum Kind {
  PacketEnds = 1,
  AckBegins,
  AckEnds,
}

/** The wait before a retry is random, up to so many times the exchange for each try so far. The figure is our own. */
const BACK_OFF = 10;

export class Aloha extends Engine {
  /** By copy: the packets that its sender is done with, whether one was lost, and the tries and the last channel of the next. */
  private readonly packetsDone: Uint32Array = new Uint32Array(this.tries.length);
  private readonly isBroken: Uint8Array = new Uint8Array(this.tries.length);
  private readonly round: Uint8Array = new Uint8Array(this.tries.length);
  private readonly usedChannel: Int32Array = new Int32Array(this.tries.length);

  private isLastPacket(copy: number, leg: number): boolean {
    return this.packetsDone[copy] + 1 === this.setup(leg, Setup.Packets);
  }

  private airS(copy: number, leg: number): number {
    return this.setup(leg, this.isLastPacket(copy, leg) ? Setup.LastS : Setup.FullS);
  }

  private holdUntil(device: number, timeS: number): void {
    const ready = device * Device.Fields + Device.ReadyS;
    this.devices[ready] = Math.max(this.devices[ready], timeS);
  }

  protected send(device: number, copy: number, leg: number): void {
    this.round[copy]++;
    this.transmitTry(device, copy, leg, this.airS(copy, leg), Kind.PacketEnds);
  }

  protected act(kind: Kind, device: number, copy: number, leg: number): void {
    if (kind === Kind.PacketEnds) this.endPacket(device, copy, leg);
    else if (kind === Kind.AckBegins) this.beginAck(device, copy, leg);
    else {
      const isHeard = this.receivers.fateAt(this.packet[copy], device, false) === Fate.Received;
      this.endTry(device, copy, leg, isHeard);
    }
  }

  private endPacket(device: number, copy: number, leg: number): void {
    const { channel, receivers, messages, legs, nowS } = this;
    const row = leg * Leg.Fields;
    const packet = this.packet[copy];
    const reception = this.reception[copy];
    const receiver = legs[row + Leg.Receiver];
    const fate: Fate =
      receivers.lockedCount[reception] > 0
        ? receivers.fateAt(packet, receiver, true)
        : receivers.unlockedFate(reception);
    this.usedChannel[copy] = channel.channelOf(packet);
    receivers.receptions.giveBack(reception);
    const isAsked = this.setup(leg, Setup.IsAcknowledged) === 1;
    const endS = isAsked ? nowS + this.setup(leg, Setup.AckWaitS) + this.setup(leg, Setup.AckS) : nowS;
    this.holdUntil(device, endS);
    if (fate === Fate.Received) this.holdUntil(receiver, endS);
    const isNew = fate === Fate.Received && this.fate[copy] !== Fate.Received;
    if (fate > this.fate[copy]) this.fate[copy] = fate;
    if (isNew && this.isLastPacket(copy, leg) && !this.isBroken[copy]) {
      if (legs[row + Leg.IsLast]) messages.deliver(messages.message[copy], nowS);
      else this.enqueue(messages.message[copy], leg + 1);
    }
    if (isAsked && fate === Fate.Received)
      this.schedule(device, Kind.AckBegins, nowS + this.setup(leg, Setup.AckWaitS));
    else this.endTry(device, copy, leg, !isAsked);
  }

  /** An acknowledgement can collide, but as in the plan it is never too weak. */
  private beginAck(device: number, copy: number, leg: number): void {
    const { legs, devices, nowS } = this;
    const row = leg * Leg.Fields;
    const receiver = legs[row + Leg.Receiver];
    const own = receiver * Device.Fields;
    if (
      devices[own + Device.SendsUntilS] > nowS ||
      devices[own + Device.PaidUntilS] > nowS ||
      this.isSpent(receiver)
    )
      return this.endTry(device, copy, leg, false);
    const airS = this.setup(leg, Setup.AckS);
    this.packet[copy] = this.transmit(
      receiver,
      this.setup(leg, Setup.Mode) | 0,
      this.setup(leg, Setup.AckMw),
      this.usedChannel[copy],
      airS,
    );
    this.tally.legs[leg * LegCount.Fields + LegCount.Acks]++;
    this.schedule(device, Kind.AckEnds, nowS + airS);
  }

  private endTry(device: number, copy: number, leg: number, isDone: boolean): void {
    if (!isDone && this.round[copy] < this.setup(leg, Setup.MaxRounds)) {
      const exchangeS = this.airS(copy, leg) + this.setup(leg, Setup.AckWaitS) + this.setup(leg, Setup.AckS);
      this.devices[device * Device.Fields + Device.ReadyS] +=
        BACK_OFF * this.round[copy] * exchangeS * this.random();
      return this.trySending(device);
    }
    if (this.fate[copy] !== Fate.Received) {
      this.isBroken[copy] = 1;
      this.messages.blame(this.messages.message[copy], this.fate[copy]);
    }
    this.fate[copy] = Fate.Weak;
    this.round[copy] = 0;
    if (++this.packetsDone[copy] < this.setup(leg, Setup.Packets)) return this.trySending(device);
    this.finish(device, copy, leg);
  }

  protected override finish(device: number, copy: number, leg: number): void {
    this.packetsDone[copy] = this.isBroken[copy] = this.round[copy] = 0;
    super.finish(device, copy, leg);
  }
}
