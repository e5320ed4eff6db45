// The clock, the traffic, and what every protocol does to send a packet. A protocol extends it with its own rules.
import FlatQueue from 'flatqueue';
import { generatorFor } from '../link-simulation/random';
import { Channel } from './channel';
import { Messages, QUEUE_LENGTH } from './messages';
import { Receivers } from './receivers';
import type { Scenario } from './scenario';
import { AIR_S, LEG_FIELDS, MESSAGES, type Tally, TRIES, TRIES_SQUARED } from './tally';

/** The event that lets a device try to send. A protocol numbers its own from 1 to 7. */
export const READY = 0;
const KIND_BITS = 3;

/** A duty cycle is kept over an hour, so a device that has been silent may send that hour's share at once. */
const DUTY_WINDOW_S = 3600;
/**
 * A device that waits for its duty cycle is late by up to this part of the wait, which it saves up. Without that, such devices
 * would keep the same period, and the same ones would collide again and again.
 */
const LATENESS = 0.5;
/** Each interval of a periodic stream is off by up to this part, either way. It adds up, as the error of a clock does. */
const JITTER = 0.05;

/** Until when a sender's duty cycle is used up, after it has sent for `airS` from `nowS` on. */
export function paidUntil(untilS: number, nowS: number, airS: number, dutyCycle: number): number {
  return Math.max(untilS, nowS - DUTY_WINDOW_S) + airS / dutyCycle;
}

export abstract class Engine {
  nowS = 0;
  readonly tally: Tally;
  protected readonly channel: Channel;
  protected readonly receivers: Receivers;
  protected readonly messages: Messages;
  /** By device: before when the protocol keeps it from sending, and before when its duty cycle does. */
  protected readonly readyS: Float64Array;
  protected readonly paidUntilS: Float64Array;
  /** By copy: its packet that is on the air, the tries so far, and `RECEIVED` or why those tries failed. */
  protected readonly packet: Int32Array;
  protected readonly tries: Int32Array;
  protected readonly outcome: Uint8Array;
  /** A device waits for one event at a time. The streams have a queue of their own, so that this one stays short. */
  private readonly events: FlatQueue<number>;
  private readonly arrivals: FlatQueue<number>;
  private readonly generator: ReturnType<typeof generatorFor>;

  constructor(protected readonly scenario: Scenario) {
    const { devices, links, legs, streams, seed } = scenario;
    const count = devices.dutyCycle.length;
    const copies = count * QUEUE_LENGTH + 1;
    this.channel = new Channel(
      count,
      links.channels.reduce((most, channels) => Math.max(most, channels), 1),
    );
    this.receivers = new Receivers(scenario, this.channel);
    this.messages = new Messages(count, streams.intervalS.length);
    this.readyS = new Float64Array(count);
    this.paidUntilS = new Float64Array(count);
    this.packet = new Int32Array(copies);
    this.tries = new Int32Array(copies);
    this.outcome = new Uint8Array(copies);
    this.events = new FlatQueue(count, Float64Array, Int32Array);
    this.arrivals = new FlatQueue(streams.intervalS.length, Float64Array, Int32Array);
    this.generator = generatorFor(seed, []);
    this.tally = {
      streams: this.messages.tally,
      legs: new Float64Array(legs.link.length * LEG_FIELDS),
      packets: new Float64Array(count),
      airS: new Float64Array(count),
      usedS: this.receivers.usedS,
    };
    streams.intervalS.forEach((intervalS, stream) =>
      this.offerAt(stream, streams.isRandom[stream] ? this.gapS(stream) : intervalS * this.random()),
    );
  }

  /** The device may send the first message of its queue now. */
  protected abstract send(device: number): void;

  /** One of the protocol's own events has come. */
  protected abstract act(device: number, kind: number): void;

  /** Strictly between 0 and 1. */
  protected random(): number {
    return ((this.generator.next() >>> 0) + 0.5) / 2 ** 32;
  }

  private gapS(stream: number): number {
    const { intervalS, isRandom } = this.scenario.streams;
    const u = this.random();
    return intervalS[stream] * (isRandom[stream] ? -Math.log(u) : 1 + JITTER * (2 * u - 1));
  }

  private offerAt(stream: number, timeS: number): void {
    if (timeS < this.scenario.durationS) this.arrivals.push(stream, timeS);
  }

  protected schedule(device: number, kind: number, timeS: number): void {
    this.events.push((device << KIND_BITS) | kind, timeS);
  }

  /** Plays up to `most` events that come before `untilS`, and returns whether more are left. */
  advance(most: number, untilS: number): boolean {
    const { events, arrivals } = this;
    for (let played = 0; played < most; played++) {
      const eventS = events.length > 0 ? events.values[0] : Infinity;
      const arrivalS = arrivals.length > 0 ? arrivals.values[0] : Infinity;
      if (Math.min(eventS, arrivalS) >= untilS) return false;
      if (arrivalS < eventS) {
        this.nowS = arrivalS;
        this.offer(arrivals.pop() as number);
        continue;
      }
      this.nowS = eventS;
      const event = events.pop() as number;
      const kind = event & ((1 << KIND_BITS) - 1);
      if (kind === READY) this.trySending(event >> KIND_BITS);
      else this.act(event >> KIND_BITS, kind);
    }
    return true;
  }

  private offer(stream: number): void {
    const { messages, nowS } = this;
    const message = messages.create(stream, nowS);
    const leg = this.scenario.streams.firstLeg[stream];
    if (leg < 0) messages.deliver(message, nowS);
    else this.enqueue(message, leg);
    messages.release(message);
    this.offerAt(stream, nowS + this.gapS(stream));
  }

  protected enqueue(message: number, leg: number): void {
    const { links, legs } = this.scenario;
    const device = links.sender[legs.link[leg]];
    if (this.messages.enqueue(device, message, leg)) this.trySending(device);
  }

  protected trySending(device: number): void {
    const { nowS } = this;
    const owedS = this.paidUntilS[device] - nowS;
    const timeS = Math.max(
      this.readyS[device],
      owedS > 0 ? nowS + owedS * (1 + LATENESS * this.random()) : nowS,
    );
    if (timeS > nowS) this.schedule(device, READY, timeS);
    else this.send(device);
  }

  /** Counts a packet of any kind, during which the device cannot receive. */
  protected occupy(device: number, airS: number): void {
    const { nowS, tally } = this;
    this.receivers.beginSending(device, nowS, nowS + airS);
    if (nowS >= this.scenario.durationS) return;
    tally.packets[device]++;
    tally.airS[device] += airS;
  }

  protected payDuty(device: number, airS: number): void {
    const { paidUntilS } = this;
    paidUntilS[device] = paidUntil(
      paidUntilS[device],
      this.nowS,
      airS,
      this.scenario.devices.dutyCycle[device],
    );
  }

  /** Puts a packet on the air, and returns it. */
  protected transmit(device: number, mode: number, mw: number, channel: number, airS: number): number {
    this.occupy(device, airS);
    this.payDuty(device, airS);
    return this.channel.begin(
      device,
      this.generator.next() | 0,
      mode,
      mw,
      channel,
      this.nowS,
      this.nowS + airS,
    );
  }

  /** Sends one try of the device's first copy, on a channel at random. The event `kind` comes at its end. */
  protected transmitTry(device: number, airS: number, kind: number): void {
    const { links, legs } = this.scenario;
    const copy = this.messages.head[device];
    const leg = this.messages.leg[copy];
    const link = legs.link[leg];
    const channel = Math.floor(links.channels[link] * this.random());
    const packet = (this.packet[copy] = this.transmit(
      device,
      links.mode[link],
      links.txMw[link],
      channel,
      airS,
    ));
    this.receivers.lockOn(packet, link);
    this.tries[copy]++;
    this.tally.legs[leg * LEG_FIELDS + AIR_S] += airS;
    this.schedule(device, kind, this.nowS + airS);
  }

  /** The device is done with its first copy, and goes on to the next. */
  protected finish(device: number): void {
    const { messages, tries } = this;
    const copy = messages.head[device];
    const { legs } = this.tally;
    const row = messages.leg[copy] * LEG_FIELDS;
    legs[row + MESSAGES]++;
    legs[row + TRIES] += tries[copy];
    legs[row + TRIES_SQUARED] += tries[copy] * tries[copy];
    tries[copy] = this.outcome[copy] = 0;
    if (messages.dequeue(device)) this.trySending(device);
  }
}
