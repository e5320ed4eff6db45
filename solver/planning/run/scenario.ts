// A plan with its radios set, in the terms of the network simulator.
import { Leg, type Scenario, Stream } from '../../network-simulation/scenario';
import { ackStepOf, packetsOf, timeOnAirS } from '../../packet/air-time';
import type { PacketProblem } from '../../packet/problem';
import { bandLimits, lorawanRegionOf } from '../../project/band-limits';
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

/** What a link's setting and a message's size say of a leg. */
function writeLeg(row: Float64Array, { trial, mode, step }: Setting, bytes: number, channels: number): void {
  const { sender, receiver, maxRounds } = trial.link;
  const { maxPayloadBytes, headerBytes, ackWaitS, powers } = sender.radio;
  const { uplink } = mode.sent;
  const sizes = packetsOf(bytes, maxPayloadBytes);
  const timesS = sizes.map(([payloadBytes]) => timeOnAirS(mode.sent, Math.ceil(payloadBytes) + headerBytes));
  row[Leg.Packets] = sizes.reduce((total, [, count]) => total + count, 0);
  row[Leg.FullS] = timesS[0];
  row[Leg.LastS] = timesS[timesS.length - 1];
  row[Leg.Channels] = uplink?.isWide ? 1 : channels;
  row[Leg.TxMw] = trial.txMw[step];
  row[Leg.MaxRounds] = maxRounds;
  row[Leg.IsAcknowledged] = Number(trial.askedPerS > 0 && !trial.repeats);
  row[Leg.AckWaitS] = ackWaitS;
  row[Leg.AckS] = mode.ackS;
  row[Leg.AckMw] = dbToRatio(ackStepOf(receiver, powers[step].dbm).dbm);
  row[Leg.AckRx2S] = uplink?.windows.ackRx2S ?? 0;
  row[Leg.EmptyRx2S] = uplink?.windows.emptyRx2S ?? 0;
  row[Leg.WakeS] = trial.wakeS;
  row[Leg.WakeAckS] = trial.wakeAckS;
}

/** The settings, the modes and the hearers go by link slot. */
function rowsOf(
  project: Project,
  network: Network,
  settings: readonly Setting[],
  modes: Packets['mode'],
  { start, wanted }: LinkHearers,
): Pick<Scenario, 'streams' | 'legs'> {
  const traffic = trafficOf(network);
  const { channels } = bandLimits(project);
  const streams = new Float64Array(traffic.length * Stream.Fields);
  const legs = new Float64Array(traffic.reduce((total, { route }) => total + route.length, 0) * Leg.Fields);
  let leg = 0;
  traffic.forEach(({ bytes, intervalS, isRandom, route }, s) => {
    streams[s * Stream.Fields + Stream.FirstLeg] = route.length > 0 ? leg : -1;
    streams[s * Stream.Fields + Stream.IntervalS] = intervalS;
    streams[s * Stream.Fields + Stream.IsRandom] = Number(isRandom);
    for (let hop = 0; hop < route.length; hop++) {
      const [k, row] = [route[hop], legs.subarray(leg * Leg.Fields, ++leg * Leg.Fields)];
      writeLeg(row, settings[k], hop > 0 ? bytes + forwardingBytes(project) : bytes, channels);
      row[Leg.Link] = k;
      row[Leg.Sender] = network.fleet.sender[k];
      row[Leg.Receiver] = network.fleet.receiver[k];
      row[Leg.Mode] = modes[k];
      row[Leg.IsLast] = Number(hop === route.length - 1);
      row[Leg.FirstHearer] = start[k];
      row[Leg.EndOfWanted] = start[k] + wanted[k];
      row[Leg.EndOfHearers] = start[k + 1];
    }
  });
  return { streams, legs };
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
