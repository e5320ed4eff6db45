// What every protocol with routes does to send a packet. A protocol extends it with its own rules.
import { Clock, DUTY_WINDOW_S } from './clock';
import { Messages, QUEUE_LENGTH } from './messages';
import { Leg, type Scenario, Setup, Stream } from './scenario';
import { Device, Fate, LegCount, StreamCount, type Tally } from './tally';

/** The kind of event that lets a device try to send. A protocol numbers its own kinds from 1 on. */
const READY = 0;

/**
 * A device that waits for its duty cycle is late by up to this part of the wait, which it saves up. Without that, such devices
 * would keep the same period, and the same ones would collide again and again.
 */
const LATENESS = 0.5;
/** The rows of so many arrivals are read ahead together. */
const READ_AHEAD = 64;

/** Until when a sender's duty cycle is used up, after it has sent for `airS` from `nowS` on. One that has been silent may send an hour's share at once. */
export function paidUntil(untilS: number, nowS: number, airS: number, dutyCycle: number): number {
  return Math.max(untilS, nowS - DUTY_WINDOW_S) + airS / dutyCycle;
}

/** Of any packet that is put on the air. */
function longestS(setups: Float64Array): number {
  let most = 0;
  for (let row = 0; row < setups.length; row += Setup.Fields)
    most = Math.max(most, setups[row + Setup.FullS], setups[row + Setup.LastS], setups[row + Setup.AckS]);
  return most;
}

export abstract class Engine extends Clock<Scenario> {
  readonly tally: Tally;
  protected readonly legs: Int32Array;
  private readonly setups: Float64Array;
  protected readonly messages: Messages;
  /** By copy: its packet that is on the air and the reception of that, the tries so far, and the best `Fate` of those. */
  protected readonly packet: Int32Array;
  protected readonly reception: Int32Array;
  protected readonly tries: Int32Array;
  protected readonly fate: Uint8Array;
  /** What `readAhead` has read, so that the compiler keeps the reading. */
  read = 0.5;

  constructor(scenario: Scenario) {
    const { devices, legs, streams } = scenario;
    // A device waits for one event at a time.
    super(scenario, longestS(scenario.setups), devices.dutyCycle.length);
    const [count, streamCount] = [devices.dutyCycle.length, streams.length / Stream.Fields];
    const copies = count * QUEUE_LENGTH + 1;
    this.legs = legs;
    this.setups = scenario.setups;
    devices.isGateway.forEach((isGateway, i) => {
      // A LoRaWAN gateway that uses up its duty cycles has nothing saved, and one that does not soon saves enough.
      const isSaved = !scenario.isGlimpse && (scenario.protocol !== 'lorawan' || !isGateway);
      this.devices[i * Device.Fields + Device.PaidUntilS] = isSaved ? -DUTY_WINDOW_S : 0;
    });
    this.messages = new Messages(count, streamCount);
    this.packet = new Int32Array(copies);
    this.reception = new Int32Array(copies);
    this.tries = new Int32Array(copies);
    this.fate = new Uint8Array(copies);
    this.tally = {
      streams: this.messages.tally,
      legs: new Float64Array((legs.length / Leg.Fields) * LegCount.Fields),
      devices: this.devices,
    };
    // Devices that all began to save at time 0 would send in step. Each has saved a random part of one packet.
    for (let leg = 0; scenario.isGlimpse && leg * Leg.Fields < legs.length; leg++) {
      const row = legs[leg * Leg.Fields + Leg.Sender] * Device.Fields;
      this.devices[row + Device.PaidUntilS] =
        (-this.random() * this.setup(leg, Setup.LastS)) / this.devices[row + Device.DutyCycle];
    }
  }

  /** The device may send the first message of its queue now. That is `copy`, on `leg`. */
  protected abstract send(device: number, copy: number, leg: number): void;

  /** One of the protocol's own events has come. */
  protected abstract act(kind: number, device: number, copy: number, leg: number): void;

  protected setup(leg: number, field: Setup): number {
    return this.setups[this.legs[leg * Leg.Fields + Leg.Setup] + field];
  }

  /**
   * In a large network, each packet would wait for a dozen rows to come from memory, one after the other. Reading those of the next
   * arrivals in one loop has the processor fetch them side by side. It changes no result.
   */
  private readAhead(first: number): void {
    const { arrivals, legs, devices, tally, messages, receivers } = this;
    const end = Math.min(arrivals.count, first + READ_AHEAD);
    let read = 0;
    for (let pass = 0; pass < 2; pass++)
      for (let i = first; i < end; i++) {
        const stream = arrivals.stream[i];
        const leg = this.scenario.streams[stream * Stream.Fields + Stream.FirstLeg] | 0;
        if (leg < 0) continue;
        const row = leg * Leg.Fields;
        if (pass === 0) {
          read += legs[row] + legs[row + Leg.EndOfHearers];
          read +=
            tally.streams[stream * StreamCount.Fields + StreamCount.Sent] +
            tally.streams[stream * StreamCount.Fields + StreamCount.DelaySquared] +
            tally.legs[leg * LegCount.Fields + LegCount.AirS] +
            tally.legs[leg * LegCount.Fields];
        } else {
          const sender = legs[row + Leg.Sender];
          read +=
            devices[sender * Device.Fields] +
            devices[sender * Device.Fields + Device.UsedUntilS] +
            messages.head[sender];
          read += receivers.readAhead(sender, legs[row + Leg.FirstHearer], legs[row + Leg.EndOfHearers]);
        }
      }
    this.read = read;
  }

  protected happen(kind: number, device: number): void {
    const { head, leg } = this.messages;
    if (kind === READY) this.trySending(device);
    else this.act(kind, device, head[device], leg[head[device]]);
  }

  protected arrive(stream: number, at: number): void {
    if (at % READ_AHEAD === 0) this.readAhead(at);
    const { messages, nowS } = this;
    const message = messages.create(stream, nowS);
    const leg = this.scenario.streams[stream * Stream.Fields + Stream.FirstLeg] | 0;
    if (leg < 0) messages.deliver(message, nowS);
    else this.enqueue(message, leg);
    messages.release(message);
  }

  protected enqueue(message: number, leg: number): void {
    const device = this.legs[leg * Leg.Fields + Leg.Sender];
    if (this.messages.enqueue(device, message, leg)) this.trySending(device);
  }

  /** A device starts with an hour's share saved, which must not let it send more in all. */
  protected isSpent(device: number): boolean {
    return this.devices[device * Device.Fields + Device.AirS] >= this.mostAirS(device);
  }

  /** What the duty cycle holds back beyond the end is lost in the queue. Played out, it would flatter a short simulation. */
  protected trySending(device: number): void {
    const { devices, messages, nowS } = this;
    const row = device * Device.Fields;
    const owedS = devices[row + Device.PaidUntilS] - nowS;
    if (this.isSpent(device) || (owedS > 0 && nowS + owedS > this.scenario.durationS)) {
      const copy = messages.head[device];
      messages.blame(messages.message[copy], Fate.Queue);
      return this.finish(device, copy, messages.leg[copy]);
    }
    const timeS = Math.max(
      devices[row + Device.ReadyS],
      owedS > 0 ? nowS + owedS * (1 + LATENESS * this.random()) : nowS,
    );
    if (timeS > nowS) this.schedule(device, READY, timeS);
    else this.send(device, messages.head[device], messages.leg[messages.head[device]]);
  }

  /** Counts a packet of any kind. If it `isPaid` otherwise, it takes nothing of the device's own duty cycle. */
  protected count(device: number, airS: number, isPaid: boolean): void {
    const { devices, nowS } = this;
    const row = device * Device.Fields;
    if (!isPaid)
      devices[row + Device.PaidUntilS] = paidUntil(
        devices[row + Device.PaidUntilS],
        nowS,
        airS,
        devices[row + Device.DutyCycle],
      );
    if (nowS < this.scenario.durationS) this.countAirtime(device, airS);
  }

  /** Puts a packet on the air, and returns it. */
  protected transmit(device: number, mode: number, mw: number, channel: number, airS: number): number {
    this.count(device, airS, false);
    return this.putOnAir(device, mode, mw, channel, airS);
  }

  /** Sends one try of a copy, on a channel at random. The event `kind` comes at its end. */
  protected transmitTry(device: number, copy: number, leg: number, airS: number, kind: number): void {
    const channel = (this.setup(leg, Setup.Channels) * this.random()) | 0;
    const packet = this.transmit(
      device,
      this.setup(leg, Setup.Mode) | 0,
      this.setup(leg, Setup.TxMw),
      channel,
      airS,
    );
    this.packet[copy] = packet;
    this.reception[copy] = this.receivers.lockOn(packet, leg);
    this.tries[copy]++;
    this.tally.legs[leg * LegCount.Fields + LegCount.AirS] += airS;
    this.schedule(device, kind, this.nowS + airS);
  }

  /** The device is done with its first copy, and goes on to the next. */
  protected finish(device: number, copy: number, leg: number): void {
    const { tries } = this;
    const counts = this.tally.legs;
    const row = leg * LegCount.Fields;
    counts[row + LegCount.Messages]++;
    counts[row + LegCount.Tries] += tries[copy];
    counts[row + LegCount.TriesSquared] += tries[copy] * tries[copy];
    tries[copy] = 0;
    this.fate[copy] = Fate.Weak;
    if (this.messages.dequeue(device)) this.trySending(device);
  }
}
