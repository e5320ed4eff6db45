// A plan with its radios set, in the terms of the network simulator.
import { Leg, type Scenario, Setup, Stream } from '../../network-simulation/scenario';
import { ackStepOf, packetsOf, timeOnAirS } from '../../packet/air-time';
import type { PacketProblem } from '../../packet/problem';
import { bandLimits, lorawanRegionOf } from '../../project/band-limits';
import { meanIntervalS } from '../../project/lookup';
import { DEFAULTS, isLorawan, type Project } from '../../project/schema';
import { routeOf } from '../../routing/routes';
import { dbToRatio } from '../../text/units';
import type { Packets } from '../allocator';
import type { Network } from '../network';
import { forwardingBytes } from '../packet/problem';
import type { LinkHearers } from './hearers';
import type { Paths } from './paths';
import type { Setting } from './settings';

/** Messages of one size, with the link slots that they cross. */
export interface Traffic {
  readonly bytes: number;
  readonly intervalS: number;
  readonly isRandom: boolean;
  readonly route: ArrayLike<number>;
}

/** The flows by slot, and then each link's own traffic by slot. A link without any has an endless interval. */
export function trafficOf({ flows, layout, fleet }: Network): Traffic[] {
  return [
    ...flows.map(({ bytes, timing, ...flow }, f) => ({
      bytes,
      intervalS: meanIntervalS(flow),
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

/** What a link's setting and a message's size say of a leg. */
function setupOf(
  { trial, mode, step }: Setting,
  modeAt: number,
  bytes: number,
  channels: number,
): Float64Array {
  const row = new Float64Array(Setup.Fields);
  row[Setup.Mode] = modeAt;
  const { sender, receiver, maxRounds } = trial.link;
  const { maxPayloadBytes, headerBytes, ackWaitS, powers } = sender.radio;
  const { uplink } = mode.sent;
  const sizes = packetsOf(bytes, maxPayloadBytes);
  const timesS = sizes.map(([payloadBytes]) => timeOnAirS(mode.sent, Math.ceil(payloadBytes) + headerBytes));
  row[Setup.Packets] = sizes.reduce((total, [, count]) => total + count, 0);
  row[Setup.FullS] = timesS[0];
  row[Setup.LastS] = timesS[timesS.length - 1];
  row[Setup.Channels] = uplink?.isWide ? 1 : channels;
  row[Setup.TxMw] = trial.txMw[step];
  row[Setup.MaxRounds] = maxRounds;
  row[Setup.IsAcknowledged] = Number(trial.askedPerS > 0 && !trial.repeats);
  row[Setup.AckWaitS] = ackWaitS;
  row[Setup.AckS] = mode.ackS;
  row[Setup.AckMw] = dbToRatio(ackStepOf(receiver, powers[step].dbm).dbm);
  row[Setup.AckRx2S] = uplink?.windows.ackRx2S ?? 0;
  row[Setup.EmptyRx2S] = uplink?.windows.emptyRx2S ?? 0;
  row[Setup.WakeS] = trial.wakeS;
  row[Setup.WakeAckS] = trial.wakeAckS;
  return row;
}

/** The settings, the modes and the hearers go by link slot. */
function rowsOf(
  project: Project,
  network: Network,
  settings: readonly Setting[],
  modes: Packets['mode'],
  { start, wanted }: LinkHearers,
): Pick<Scenario, 'streams' | 'legs' | 'setups'> {
  const traffic = trafficOf(network);
  const { channels } = bandLimits(project);
  const streams = new Float64Array(traffic.length * Stream.Fields);
  const setups: number[] = [];
  const setupAt = new Map<string, number>();
  const legs = new Int32Array(traffic.reduce((total, { route }) => total + route.length, 0) * Leg.Fields);
  let leg = 0;
  traffic.forEach(({ bytes, intervalS, isRandom, route }, s) => {
    streams[s * Stream.Fields + Stream.FirstLeg] = route.length > 0 ? leg : -1;
    streams[s * Stream.Fields + Stream.IntervalS] = intervalS;
    streams[s * Stream.Fields + Stream.IsRandom] = Number(isRandom);
    for (let hop = 0; hop < route.length; hop++) {
      const [k, row] = [route[hop], legs.subarray(leg * Leg.Fields, ++leg * Leg.Fields)];
      const setup = setupOf(
        settings[k],
        modes[k],
        hop > 0 ? bytes + forwardingBytes(project) : bytes,
        channels,
      );
      const key = setup.join();
      if (!setupAt.has(key)) setupAt.set(key, setups.push(...setup) - Setup.Fields);
      row[Leg.Setup] = setupAt.get(key) as number;
      row[Leg.Link] = k;
      row[Leg.Sender] = network.fleet.sender[k];
      row[Leg.Receiver] = network.fleet.receiver[k];
      row[Leg.IsLast] = Number(hop === route.length - 1);
      row[Leg.FirstHearer] = start[k];
      row[Leg.EndOfWanted] = start[k] + wanted[k];
      row[Leg.EndOfHearers] = start[k + 1];
    }
  });
  return { streams, legs, setups: Float64Array.from(setups) };
}

/** All but how long it runs, and with which seed. */
export function scenarioOf(
  project: Project,
  network: Network,
  { fading }: PacketProblem,
  paths: Paths,
  packets: Packets,
  settings: readonly Setting[],
  hearers: LinkHearers,
): Omit<Scenario, 'durationS' | 'seed'> {
  const { types } = network;
  const { dutyCycle, channels } = bandLimits(project);
  const [rx1DutyCycle = dutyCycle, rx2DutyCycle] = lorawanRegionOf(project)?.gateway.dutyCycles ?? [];
  return {
    protocol: isLorawan(project) ? 'lorawan' : 'aloha',
    fading,
    modes: packets.modeIds.map((_, m) => settings[packets.mode.indexOf(m)].mode.sent.lora ?? {}),
    channels,
    devices: {
      dutyCycle: Float64Array.from(types, ({ gateway }) => (gateway ? rx1DutyCycle : dutyCycle)),
      demodulators: Uint32Array.from(types, (type) => type.demodulators ?? DEFAULTS.demodulators),
      isGateway: Uint8Array.from(types, ({ gateway = false }) => Number(gateway)),
    },
    hearers,
    ...rowsOf(project, network, settings, packets.mode, hearers),
    rx2DutyCycle,
    listenerAt: paths.listenerAt,
    gains: paths.table,
    gainOf: (from, to) => paths.gainOf(from, to),
  };
}
