// Packet radios without a protocol: unslotted ALOHA along the plan's routes, with an acknowledgement on each hop that has retries.
// A relay passes a message on once it has all of its packets.
import { Engine } from './engine';
import { ACKS, LEG_FIELDS, RECEIVED, WEAK } from './tally';

const [PACKET_ENDS, ACK_BEGINS, ACK_ENDS] = [1, 2, 3];

/** The wait before a retry is random, up to so many times the exchange for each try so far. The figure is our own. */
const BACK_OFF = 10;

export class Aloha extends Engine {
  /** By device, of its first copy: the packets that it is done with, whether one was lost, and the tries and channel of the next. */
  private readonly packetsDone: Uint32Array = new Uint32Array(this.readyS.length);
  private readonly isBroken: Uint8Array = new Uint8Array(this.readyS.length);
  private readonly round: Uint32Array = new Uint32Array(this.readyS.length);
  private readonly usedChannel: Uint32Array = new Uint32Array(this.readyS.length);

  private isLastPacket(device: number, leg: number): boolean {
    return this.packetsDone[device] + 1 === this.scenario.legs.packets[leg];
  }

  private airS(device: number, leg: number): number {
    const { lastS, fullS } = this.scenario.legs;
    return this.isLastPacket(device, leg) ? lastS[leg] : fullS[leg];
  }

  protected send(device: number): void {
    this.round[device]++;
    this.transmitTry(device, this.airS(device, this.messages.leg[this.messages.head[device]]), PACKET_ENDS);
  }

  protected act(device: number, kind: number): void {
    const copy = this.messages.head[device];
    const leg = this.messages.leg[copy];
    if (kind === PACKET_ENDS) this.endPacket(device, copy, leg);
    else if (kind === ACK_BEGINS) this.beginAck(device, copy, leg);
    else {
      const isHeard = this.receivers.outcome(this.packet[copy], device, false) === RECEIVED;
      this.channel.end(this.packet[copy]);
      this.channel.forget(this.packet[copy]);
      this.endTry(device, copy, leg, isHeard);
    }
  }

  private endPacket(device: number, copy: number, leg: number): void {
    const { channel, receivers, messages, readyS, nowS } = this;
    const { links, legs } = this.scenario;
    const [packet, link] = [this.packet[copy], legs.link[leg]];
    const receiver = links.receiver[link];
    const own =
      receivers.lockedCount[packet] > 0
        ? receivers.outcome(packet, receiver)
        : receivers.unlockedCause[packet];
    this.usedChannel[device] = channel.end(packet);
    channel.forget(packet);
    const isAsked = links.isAcknowledged[link] === 1;
    const endS = isAsked ? nowS + links.ackWaitS[link] + links.ackS[link] : nowS;
    readyS[device] = Math.max(readyS[device], endS);
    if (own === RECEIVED) readyS[receiver] = Math.max(readyS[receiver], endS);
    const isNew = own === RECEIVED && this.outcome[copy] !== RECEIVED;
    this.outcome[copy] = Math.max(this.outcome[copy], own);
    if (isNew && this.isLastPacket(device, leg) && !this.isBroken[device]) {
      if (legs.isLast[leg]) messages.deliver(messages.message[copy], nowS);
      else this.enqueue(messages.message[copy], leg + 1);
    }
    if (isAsked && own === RECEIVED) this.schedule(device, ACK_BEGINS, nowS + links.ackWaitS[link]);
    else this.endTry(device, copy, leg, !isAsked);
  }

  /** An acknowledgement can collide, but as in the plan it is never too weak. */
  private beginAck(device: number, copy: number, leg: number): void {
    const { links, legs } = this.scenario;
    const link = legs.link[leg];
    const receiver = links.receiver[link];
    if (Math.max(this.receivers.sendsUntilS[receiver], this.paidUntilS[receiver]) > this.nowS)
      return this.endTry(device, copy, leg, false);
    const airS = links.ackS[link];
    this.packet[copy] = this.transmit(
      receiver,
      links.mode[link],
      links.ackMw[link],
      this.usedChannel[device],
      airS,
    );
    this.tally.legs[leg * LEG_FIELDS + ACKS]++;
    this.schedule(device, ACK_ENDS, this.nowS + airS);
  }

  private endTry(device: number, copy: number, leg: number, isDone: boolean): void {
    const { links, legs } = this.scenario;
    const link = legs.link[leg];
    if (!isDone && this.round[device] < links.maxRounds[link]) {
      const exchangeS = this.airS(device, leg) + links.ackWaitS[link] + links.ackS[link];
      this.readyS[device] += BACK_OFF * this.round[device] * exchangeS * this.random();
      return this.trySending(device);
    }
    if (this.outcome[copy] !== RECEIVED) {
      this.isBroken[device] = 1;
      this.messages.blame(this.messages.message[copy], this.outcome[copy]);
    }
    this.outcome[copy] = WEAK;
    this.round[device] = 0;
    if (++this.packetsDone[device] < legs.packets[leg]) return this.trySending(device);
    this.packetsDone[device] = this.isBroken[device] = 0;
    this.finish(device);
  }
}
