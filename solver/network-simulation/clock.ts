// The clock, the traffic and the air, which every protocol has.
import FlatQueue from 'flatqueue';
import { generatorFor, uniform } from '../link-simulation/random';
import { Arrivals } from './arrivals';
import { Channel } from './channel';
import { Receivers } from './receivers';
import type { Medium } from './scenario';
import { Device } from './tally';

/** An event is a device and a kind from 0 to 7, in one number. */
const KIND_BITS = 3;
const EVENTS_A_STEP = 50_000;

/** A duty cycle is kept over an hour. */
export const DUTY_WINDOW_S = 3600;

export abstract class Clock<Given extends Medium> {
  protected nowS = 0;
  /** In rows. */
  protected readonly devices: Float64Array;
  protected readonly channel: Channel;
  protected readonly receivers: Receivers;
  protected readonly arrivals: Arrivals;
  private readonly events: FlatQueue<number>;
  private nextArrival = 0;
  private readonly generator: ReturnType<typeof generatorFor>;

  /** `longestS` is of any packet that is put on the air, and `mostEvents` is how many can wait at once. */
  constructor(
    protected readonly scenario: Given,
    longestS: number,
    mostEvents: number,
  ) {
    const { dutyCycle } = scenario.devices;
    this.devices = new Float64Array(dutyCycle.length * Device.Fields);
    dutyCycle.forEach((part, i) => (this.devices[i * Device.Fields + Device.DutyCycle] = part));
    this.channel = new Channel(scenario.channels, longestS);
    this.receivers = new Receivers(scenario, this.channel, this.devices);
    this.events = new FlatQueue(mostEvents, Float64Array, Int32Array);
    this.generator = generatorFor(scenario.seed, [0]);
    const ofArrivals = generatorFor(scenario.seed, [1]);
    this.arrivals = new Arrivals(scenario.streams, scenario.durationS, () => uniform(ofArrivals));
  }

  /** A stream offers a message. `at` is its position among the arrivals. */
  protected abstract arrive(stream: number, at: number): void;

  /** An event that was scheduled has come. */
  protected abstract happen(kind: number, device: number): void;

  protected random(): number {
    return uniform(this.generator);
  }

  protected schedule(device: number, kind: number, timeS: number): void {
    this.events.push((device << KIND_BITS) | kind, timeS);
  }

  /** Plays up to `most` events that come before `untilS`, and returns whether more are left. */
  private advance(most: number, untilS: number): boolean {
    const { events, arrivals } = this;
    for (let played = 0; played < most; played++) {
      const eventS = events.length > 0 ? events.values[0] : Infinity;
      if (this.nextArrival === arrivals.count) {
        arrivals.refill();
        this.nextArrival = 0;
      }
      const arrivalS = arrivals.timeS[this.nextArrival];
      if (eventS >= untilS && arrivalS >= untilS) return false;
      if (arrivalS < eventS) {
        this.nowS = arrivalS;
        this.arrive(arrivals.stream[this.nextArrival], this.nextArrival++);
        continue;
      }
      this.nowS = eventS;
      const event = events.pop() as number;
      const device = event >> KIND_BITS;
      this.happen(event - (device << KIND_BITS), device);
    }
    return true;
  }

  /** Yields now and then the part that is done, and returns the milliseconds that the events alone took. */
  *play(): Generator<number, number> {
    const { isGlimpse, durationS } = this.scenario;
    for (let runMs = 0; ;) {
      const startMs = performance.now();
      const hasMore = this.advance(EVENTS_A_STEP, isGlimpse ? durationS : Infinity);
      runMs += performance.now() - startMs;
      if (!hasMore) return runMs;
      yield Math.min(1, this.nowS / durationS);
    }
  }

  protected countAirtime(device: number, airS: number): void {
    this.devices[device * Device.Fields + Device.Packets]++;
    this.devices[device * Device.Fields + Device.AirS] += airS;
  }

  /** The most that a device may send in all: its share of the duration, or of an hour. */
  protected mostAirS(device: number): number {
    return (
      this.devices[device * Device.Fields + Device.DutyCycle] *
      Math.max(DUTY_WINDOW_S, this.scenario.durationS)
    );
  }

  /** Returns the packet. */
  protected putOnAir(device: number, mode: number, mw: number, channel: number, airS: number): number {
    const { nowS } = this;
    this.receivers.beginSending(device, nowS, nowS + airS);
    return this.channel.begin(
      device,
      this.receivers.interference.zone[device],
      this.generator.next() | 0,
      mode,
      mw,
      channel,
      nowS,
      nowS + airS,
    );
  }
}
