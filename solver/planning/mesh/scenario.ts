// A mesh under one preset, in the terms of the network simulator.
import { type MeshScenario, type MeshStream, NOBODY, Role } from '../../network-simulation/mesh/scenario';
import { Leg, Stream } from '../../network-simulation/scenario';
import { timeOnAirS } from '../../packet/air-time';
import { type Fading, fadingOf } from '../../packet/fading';
import { bandLimits } from '../../project/band-limits';
import type { Mode } from '../../project/equipment';
import { getById, indexById, meanIntervalS, radioOf } from '../../project/lookup';
import { hopLimitOf, membersOf, meshRadios, roleOf } from '../../project/mesh';
import { DEFAULTS, type Flow, type Role as RoleName } from '../../project/schema';
import { activeDevices } from '../results';
import { LEAST_HEARD } from '../run/hearers';
import { levelOf, type Mesh, type NodeRadios } from './hearing';

const ROLE_CODES: Record<RoleName, Role> = {
  client: Role.Client,
  router: Role.Router,
  'router-late': Role.LateRouter,
  mute: Role.Mute,
};

/** By flow slot: whom its messages are meant for, and how many seats there are besides the sender's own. */
export type Audience = Pick<MeshStream, 'sender' | 'to' | 'seats'> & { readonly size: number };

export function audiencesOf({ project, network: { layout, flows, types } }: Omit<Mesh, 'paths'>): Audience[] {
  const index = indexById(project.devices);
  const slotOf = (id: string): number => layout.deviceSlots[index.get(id) as number];
  const known = new Map<Flow['group'], { seats: Int32Array; count: number }>();
  const seatsOf = (group?: string): { seats: Int32Array; count: number } => {
    const seats = new Int32Array(types.length).fill(NOBODY);
    if (group === undefined) {
      const first = types.findIndex(({ gateway }) => gateway);
      const count = types.filter(({ gateway }) => gateway).length;
      return { seats: seats.map((_, i) => (types[i].gateway ? first : NOBODY)), count };
    }
    const members = membersOf(project, getById(project.groups ?? [], group)).map(({ id }) => slotOf(id));
    for (const i of members) seats[i] = i;
    return { seats, count: members.length };
  };
  return flows.map(({ from, to, group }) => {
    const sender = slotOf(from);
    // A receiver that is switched off still gets its retries, as one beyond all nodes.
    if (to !== undefined)
      return { sender, to: slotOf(to) < 0 ? types.length : slotOf(to), size: Number(slotOf(to) >= 0) };
    if (!known.has(group)) known.set(group, seatsOf(group));
    const { seats, count } = known.get(group) as ReturnType<typeof seatsOf>;
    const others = count - Number(seats[sender] !== NOBODY);
    return { sender, to: NOBODY, seats, size: group === undefined ? Math.min(1, others) : others };
  });
}

/** Leg `i` has the nodes that may hear node `i`. */
function hearersOf(
  { paths }: Mesh,
  radios: NodeRadios,
  fading: Fading,
): Pick<MeshScenario, 'hearers' | 'legs'> {
  const count = radios.txMw.length;
  const legs = new Int32Array(count * Leg.Fields);
  const leastLevel = 1 / fading.depthFor(1 - LEAST_HEARD);
  const [device, failure]: number[][] = [[], []];
  for (let from = 0, row = 0; from < count; from++, row += Leg.Fields) {
    legs[row + Leg.Sender] = from;
    legs[row + Leg.FirstHearer] = device.length;
    for (let to = 0; to < count; to++) {
      const level = levelOf(paths, radios, from, to);
      if (level < leastLevel) continue;
      device.push(to);
      failure.push(fading.failure(1 / level));
    }
    legs[row + Leg.EndOfWanted] = legs[row + Leg.EndOfHearers] = device.length;
  }
  return { legs, hearers: { device: Uint32Array.from(device), failure: Float64Array.from(failure) } };
}

/** All but how long it runs, and with which seed. */
export function meshScenario(
  mesh: Mesh,
  modeId: string,
  radios: NodeRadios,
  audiences: readonly Audience[],
): Omit<MeshScenario, 'durationS' | 'seed'> {
  const { project, paths } = mesh;
  const { flows, types, layout } = mesh.network;
  const [radio] = meshRadios(project);
  const mode = getById(radio.modes, modeId);
  const lora = mode.lora as NonNullable<Mode['lora']>;
  const fading = fadingOf(project.band.ricianK ?? DEFAULTS.ricianK);
  const streams = new Float64Array(flows.length * Stream.Fields);
  flows.forEach(({ timing, ...flow }, f) => {
    streams[f * Stream.Fields + Stream.FirstLeg] = audiences[f].sender;
    streams[f * Stream.Fields + Stream.IntervalS] = meanIntervalS(flow);
    streams[f * Stream.Fields + Stream.IsRandom] = Number(timing === 'random');
  });
  return {
    fading,
    modes: [lora],
    channels: 1,
    devices: {
      dutyCycle: new Float64Array(types.length).fill(bandLimits(project).dutyCycle),
      demodulators: new Uint32Array(types.length).fill(1),
      isGateway: new Uint8Array(types.length),
    },
    ...hearersOf(mesh, radios, fading),
    streams,
    listenerAt: paths.listenerAt,
    gains: paths.table,
    gainOf: (from, to) => paths.gainOf(from, to),
    meshStreams: flows.map(({ bytes, holdAbove = Infinity }, f) => {
      const { sender, to, seats } = audiences[f];
      const airS = timeOnAirS(mode, Math.ceil(bytes) + radioOf(project, types[sender]).headerBytes);
      return { sender, to, seats, airS, holdAbove };
    }),
    hopLimit: hopLimitOf(project),
    symbolS: 2 ** lora.spreadingFactor / lora.bandwidthHz,
    // These are the SNR limits of Semtech's data sheets.
    leastSnrDb: -7.5 - 2.5 * (lora.spreadingFactor - 7),
    ackS: timeOnAirS(mode, Math.max(radio.ackBytes, radio.headerBytes)),
    roles: Uint8Array.from(activeDevices(project, layout), (device) => ROLE_CODES[roleOf(device)]),
    txMw: radios.txMw,
    sensitivityMw: radios.sensitivityMw,
  };
}
