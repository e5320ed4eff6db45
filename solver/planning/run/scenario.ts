// A plan with its radios set, in the terms of the network simulator.
import { namedColumns } from '../../allocation/problem';
import type { Hearers, Legs, Links, Scenario, Streams } from '../../network-simulation/scenario';
import { ackStepOf, packetsOf, timeOnAirS } from '../../packet/air-time';
import type { PacketProblem } from '../../packet/problem';
import { type SharedMode, Trial } from '../../packet/trial';
import { bandLimits, lorawanRegionOf } from '../../project/band-limits';
import { DEFAULTS, isLorawan, type Project } from '../../project/schema';
import { routeOf } from '../../routing/routes';
import { dbToRatio } from '../../text/units';
import type { Packets } from '../allocator';
import type { Network } from '../network';
import { forwardingBytes } from '../packet/problem';
import type { Paths } from './paths';

/** One link as it is set. */
export interface Setting {
  readonly trial: Trial;
  readonly mode: SharedMode;
  readonly step: number;
}

export function settingsOf(
  { links, fading }: PacketProblem,
  { modeIds, mode, txPowerDbm }: Packets,
): Setting[] {
  return links.map((link, k) => {
    const trial = new Trial({ ...link, mode: modeIds[mode[k]] }, fading);
    return {
      trial,
      mode: trial.modes[0],
      step: link.sender.radio.powers.findIndex(({ dbm }) => dbm === txPowerDbm[k]),
    };
  });
}

/** Messages of one size, with the link slots that they cross. */
export interface Stream {
  readonly bytes: number;
  readonly intervalS: number;
  readonly isRandom: boolean;
  readonly route: ArrayLike<number> & Iterable<number>;
}

/** The flows by slot, and then each link's own traffic by slot. A link without any has an endless interval. */
export function streamsOf({ flows, layout, fleet }: Network): Stream[] {
  return [
    ...flows.map(({ bytes, intervalS, timing }, f) => ({
      bytes,
      intervalS,
      isRandom: timing === 'random',
      route: routeOf(layout.traffic, f),
    })),
    ...Array.from(layout.sentBps.links, (bps, k) => ({
      bytes: fleet.messageBits / 8,
      intervalS: fleet.messageBits / bps,
      isRandom: false,
      route: bps > 0 ? [k] : [],
    })),
  ];
}

function linksOf(
  project: Project,
  { fleet }: Network,
  settings: readonly Setting[],
  modes: Packets['mode'],
): Links {
  const { channels } = bandLimits(project);
  const column = (valueOf: (setting: Setting) => number): Float64Array =>
    Float64Array.from(settings, valueOf);
  return {
    sender: fleet.sender,
    receiver: fleet.receiver,
    mode: Uint32Array.from(modes),
    channels: Uint32Array.from(settings, ({ mode }) => (mode.sent.uplink?.isWide ? 1 : channels)),
    maxRounds: Uint32Array.from(settings, ({ trial }) => trial.link.maxRounds),
    isAcknowledged: Uint8Array.from(settings, ({ trial }) => Number(trial.askedPerS > 0 && !trial.repeats)),
    txMw: column(({ trial, step }) => trial.txMw[step]),
    ackWaitS: column(({ trial }) => trial.link.sender.radio.ackWaitS),
    ackS: column(({ mode }) => mode.ackS),
    ackMw: column(({ trial: { link }, step }) =>
      dbToRatio(ackStepOf(link.receiver, link.sender.radio.powers[step].dbm).dbm),
    ),
    ackRx2S: column(({ mode }) => mode.sent.uplink?.windows.ackRx2S ?? 0),
    emptyRx2S: column(({ mode }) => mode.sent.uplink?.windows.emptyRx2S ?? 0),
    wakeS: column(({ trial }) => trial.wakeS),
    wakeAckS: column(({ trial }) => trial.wakeAckS),
  };
}

function legsOf(
  project: Project,
  streams: readonly Stream[],
  settings: readonly Setting[],
): Legs & Pick<Streams, 'firstLeg'> {
  const count = streams.reduce((total, { route }) => total + route.length, 0);
  const [link, packets, isLast] = [new Uint32Array(count), new Uint32Array(count), new Uint8Array(count)];
  const { fullS, lastS } = namedColumns(['fullS', 'lastS'], count);
  let leg = 0;
  const firstLeg = Int32Array.from(streams, ({ bytes, route }) => {
    for (let hop = 0; hop < route.length; hop++, leg++) {
      const { trial, mode } = settings[(link[leg] = route[hop])];
      const { maxPayloadBytes, headerBytes } = trial.link.sender.radio;
      const sizes = packetsOf(hop > 0 ? bytes + forwardingBytes(project) : bytes, maxPayloadBytes);
      const timesS = sizes.map(([payloadBytes]) =>
        timeOnAirS(mode.sent, Math.ceil(payloadBytes) + headerBytes),
      );
      packets[leg] = sizes.reduce((total, [, own]) => total + own, 0);
      [fullS[leg], lastS[leg]] = [timesS[0], timesS[timesS.length - 1]];
      isLast[leg] = Number(hop === route.length - 1);
    }
    return route.length > 0 ? leg - route.length : -1;
  });
  return { link, packets, isLast, fullS, lastS, firstLeg };
}

/** All but how long it runs, and with which seed. */
export function scenarioOf(
  project: Project,
  network: Network,
  problem: PacketProblem,
  paths: Paths,
  packets: Packets,
  settings: readonly Setting[],
  hearers: Hearers,
): Omit<Scenario, 'durationS' | 'seed'> {
  const { types } = network;
  const streams = streamsOf(network);
  const { firstLeg, ...legs } = legsOf(project, streams, settings);
  const { dutyCycle } = bandLimits(project);
  const [rx1DutyCycle = dutyCycle, rx2DutyCycle] = lorawanRegionOf(project)?.gateway.dutyCycles ?? [];
  return {
    protocol: isLorawan(project) ? 'lorawan' : 'aloha',
    fading: problem.fading,
    modes: packets.modeIds.map((_, m) => settings[packets.mode.indexOf(m)].mode.sent.lora ?? {}),
    devices: {
      dutyCycle: Float64Array.from(types, ({ gateway }) => (gateway ? rx1DutyCycle : dutyCycle)),
      demodulators: Uint32Array.from(types, (type) => type.demodulators ?? DEFAULTS.demodulators),
      isGateway: Uint8Array.from(types, ({ gateway = false }) => Number(gateway)),
    },
    links: linksOf(project, network, settings, packets.mode),
    hearers,
    legs,
    streams: {
      firstLeg,
      intervalS: Float64Array.from(streams, ({ intervalS }) => intervalS),
      isRandom: Uint8Array.from(streams, ({ isRandom }) => Number(isRandom)),
    },
    rx2DutyCycle,
    gains: paths.rows,
    gainOf: (from, to) => paths.gainOf(from, to),
  };
}
