// Squads that walk a search line, for the benchmark and the tests.
import { PRESETS, typicalProject } from '../project/catalogue/presets';
import { VOICE } from '../project/catalogue/voice';
import { checkProject } from '../project/check';
import { timedTrack } from '../project/edits/tracks';
import { getById } from '../project/lookup';
import type { Device, DeviceType, Flow, Project } from '../project/schema';
import { destination, type LatLon } from '../propagation/geodesy';

export interface Search {
  readonly squads?: number;
  readonly bases?: number;
  readonly size?: number;
  readonly hours?: number;
  readonly stepS?: number;
  readonly overHills?: boolean;
}

const MIDDLE = { lat: 45, lon: 3 };
const at = (eastM: number, northM: number): LatLon => destination(destination(MIDDLE, 90, eastM), 0, northM);

/** Each base has a relay, and its share of the squads. Each member talks to the squad, reports its position to a base, and walks out and back. */
export function searchTeam({
  squads = 3,
  bases = 1,
  size = 6,
  hours = 12,
  stepS = 60,
  overHills = false,
}: Search = {}): Project {
  const base = typicalProject('Search');
  const [devices, flows]: [Device[], Flow[]] = [[], []];
  const each = squads / bases;
  const groups = Array.from({ length: squads }, (_, s) => {
    const [team, place] = [Math.floor(s / each), s % each];
    const [eastM, northM] = [4000 * ((team % 4) - 1.5), 5000 * (Math.floor(team / 4) - 1)];
    if (place === 0)
      devices.push(
        { id: `base${team + 1}`, type: 'gateway', ...at(eastM, northM) },
        { id: `relay${team + 1}`, type: 'relay', ...at(eastM, northM + 1400) },
      );
    const members = Array.from({ length: size }, (_, m) => {
      const [id, acrossM] = [
        `s${s + 1}m${m + 1}`,
        eastM + 2100 * ((place + 0.5) / each - 0.5) + 60 * (m - size / 2),
      ];
      const route = [
        at(acrossM, northM + 200),
        at(acrossM + 200, northM + 2600),
        at(acrossM + 350, northM + 200),
      ];
      const track = timedTrack(route, 4850 / (3600 * hours));
      devices.push({ id, type: 'handheld', lat: track[0][1], lon: track[0][2], track });
      flows.push(
        { id: `${id}-voice`, from: id, group: `squad${s + 1}`, ...VOICE },
        { id: `${id}-position`, from: id, bytes: 40, intervalS: 30 },
      );
      return id;
    });
    return { id: `squad${s + 1}`, members };
  });
  const hills = { files: [{ name: 'Generated hills', bytes: 0, generated: { ...MIDDLE, seed: 7 } }] };
  return checkProject({
    ...base,
    version: 3,
    band: { ...base.band, carrierHz: 700.5e6, routing: 'automatic' },
    propagation: { model: 'delta-bullington', fadeMarginDb: 10, ...(overHills && { terrain: hills }) },
    deviceTypes: PRESETS.filter(({ id }) => ['handheld', 'gateway', 'relay'].includes(id)),
    devices,
    flows,
    groups,
    operation: { durationS: 3600 * hours, stepS },
  });
}

/** Its receiver is on only while it listens, and it idles at little, so that the allocation decides its life. */
export const RADIO: DeviceType = {
  ...getById(PRESETS, 'handheld'),
  source: undefined,
  rxAlwaysOn: undefined,
  rxCircuitW: 0.4,
  idleW: 0.002,
};

export const TALK = { bytes: 60, intervalS: 0.02, activity: 0.05 };

/** Two or three groups of unlike radios with unlike charges, some through a repeater, beside flows to a base. */
export function mixedTeams(random: () => number): Project {
  const pick = <Value>(...values: Value[]): Value => values[Math.floor(random() * values.length)];
  const types = [
    RADIO,
    { ...RADIO, id: 'small', maxPowerDbm: 27, amplifierEfficiency: 0.25, txCircuitW: 0.2, batteryMah: 900 },
    {
      ...RADIO,
      id: 'deaf',
      noiseFigureDb: 10,
      rxCircuitW: 0.9,
      rxAlwaysOn: pick(true, undefined),
      batteryMah: 9000,
    },
    { ...RADIO, id: 'base', mains: pick(true, undefined), gateway: true },
  ];
  const devices: Device[] = [{ id: 'base', type: 'base', ...at(0, 0) }];
  const flows: Flow[] = [];
  const groups = Array.from({ length: pick(2, 3) }, (_, g) => {
    const members = Array.from({ length: pick(2, 4, 6) }, (_, m) => {
      const id = `g${g}m${m}`;
      const place = at(300 * random() - 150, 300 * random());
      devices.push({ id, type: pick('handheld', 'small', 'deaf'), charge: 0.3 + 0.7 * random(), ...place });
      if (m === 0 || random() < 0.7)
        flows.push({ id, from: id, group: `g${g}`, ...TALK, activity: 0.3 * random() + 0.01 });
      if (random() < 0.4) flows.push({ id: `${id}-up`, from: id, bytes: 1000, intervalS: 1 });
      return id;
    });
    return { id: `g${g}`, members, repeater: pick(undefined, undefined, 'base') };
  });
  const base = typicalProject();
  return checkProject({
    ...base,
    propagation: { model: 'log-distance', exponent: 3.2 },
    band: { ...base.band, bandwidthHz: 1e6, routing: 'automatic' },
    deviceTypes: types,
    devices,
    flows,
    groups,
  });
}
