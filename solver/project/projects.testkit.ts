import { readFileSync } from 'node:fs';
import { destination } from '../propagation/geodesy';
import { readProject } from './file';
import { DEFAULT_LINK, newProject } from './new-project';

export const bytesOf = (value) =>
  new TextEncoder().encode(typeof value === 'string' ? value : JSON.stringify(value));

/** `vineyard` and `solar-chain` are plans with drawn links and no protocol, of LoRa sensors and of solar relays. */
export function example(name) {
  const folder = ['vineyard', 'solar-chain'].includes(name) ? 'fixtures' : '../../assets/examples';
  return readProject(readFileSync(new URL(`${folder}/${name}.d2d`, import.meta.url)));
}

/** The rescue team in format 1: links with traffic of their own, and no flows. */
export const firstRescueTeam = () =>
  readProject(readFileSync(new URL('fixtures/rescue-team-1.d2d', import.meta.url)));

/** Devices a, b, c … at these metres east of one point, and links such as 'ab' between them. */
export function line(metres, pairs, changes = {}) {
  return {
    ...newProject('Line'),
    devices: metres.map((eastM, i) => ({
      id: 'abcdefghij'[i],
      type: 'smartphone',
      ...destination({ lat: 0, lon: 10 }, 90, eastM),
    })),
    links: pairs.map((id) => ({ id, from: id[0], to: id[1], ...DEFAULT_LINK })),
    ...changes,
  };
}

/** A copy with the value at a path such as 'links.0.to' replaced. */
export function withValue(project, path, value) {
  const copy = structuredClone(project);
  const keys = path.split('.');
  keys.slice(0, -1).reduce((parent, key) => parent[key], copy)[keys.at(-1)] = value;
  return copy;
}

/**
 * The sensor a and the relay b send to the gateway c, over 'ab' and 'bc'. The link 'ba' is idle, 'ac' is switched off, and
 * 'bc' carries 6,000 bit/s.
 */
export function relayed(changes = {}) {
  const base = line([0, 300, 600], []);
  const { scheme, maxRounds } = DEFAULT_LINK;
  const [phone] = base.deviceTypes;
  return {
    ...base,
    deviceTypes: [
      { ...phone, id: 'node', name: 'Node', powerSharing: 'pooled', minPowerDbm: 0 },
      { ...phone, id: 'gate', name: 'Gate', gateway: true, relays: false, mains: true },
    ],
    devices: base.devices.map((device) => ({ ...device, type: device.id === 'c' ? 'gate' : 'node' })),
    links: Object.entries({ ab: { maxLoss: 0.01 }, ba: {}, ac: { enabled: false }, bc: {} }).map(
      ([id, more]) => ({ id, from: id[0], to: id[1], scheme, maxRounds, ...more }),
    ),
    flows: [
      { id: 'far', from: 'a', bytes: 1000, intervalS: 2 },
      { id: 'near', from: 'b', to: 'c', bytes: 250, intervalS: 1 },
    ],
    ...changes,
  };
}

/** The gateway g, and the LoRa meters m1, m2 … on a spiral of 2.5 km around it, each with a link such as 'm1>g'. */
export function meters(count) {
  const base = example('vineyard');
  const gateway = base.devices.find(({ type }) => type === 'gateway');
  const devices = Array.from({ length: count }, (_, i) => ({
    id: `m${i + 1}`,
    type: 'sensor',
    ...destination(gateway, 137.5 * i, 100 + (2400 * i) / count),
  }));
  return {
    ...base,
    requirements: undefined,
    band: { ...base.band, routing: undefined, channels: 64 },
    devices: [{ ...gateway, id: 'g' }, ...devices],
    links: devices.map(({ id }) => ({ id: `${id}>g`, from: id, to: 'g', maxRounds: 1, maxLoss: 0.1 })),
    flows: devices.map(({ id }) => ({ id, from: id, bytes: 20, intervalS: 900 })),
  };
}
