import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { STARTS } from '../../presentation/starts';
import { BOARDS } from '../../project/catalogue/boards';
import { packetProject } from '../../project/catalogue/presets';
import { destination } from '../../propagation/geodesy';

export const HERE = { lat: 44.6, lon: 7.9 };

export const at = (eastM, northM = 0) => destination(destination(HERE, 0, northM), 90, eastM);

/** The field sensors without a protocol, so that they may relay in chains, send to each other and cut long messages. */
const PLAIN_SENSORS = {
  ...packetProject(),
  propagation: STARTS[0].project.propagation,
  deviceTypes: [...packetProject().deviceTypes, { ...BOARDS.find(({ id }) => id === 'relay'), heightM: 10 }],
};

export const startOf = (name) => {
  const { requirements: _requirements, ...project } =
    name === 'LoRa sensors' ? PLAIN_SENSORS : STARTS.find((start) => start.name === name).project;
  return { ...project, band: { ...project.band, routing: 'automatic' } };
};

/** Each device is an id, a type, how far east and north it is, and what else it has. Each flow is its sender and what else it has. */
export function automatic(devices, flows, changes = {}, start = 'LoRa sensors') {
  return {
    ...startOf(start),
    devices: devices.map(([id, type, eastM, northM, own]) => ({ id, type, ...at(eastM, northM), ...own })),
    flows: flows.map(([from, own], f) => ({ id: `f${f + 1}`, from, bytes: 20, intervalS: 900, ...own })),
    ...changes,
  };
}

const MODELS = [
  { model: 'delta-bullington', clutter: 'rural' },
  { model: 'delta-bullington', clutter: 'trees' },
  { model: 'delta-bullington' },
  { model: 'okumura-hata', environment: 'suburban' },
  { model: 'log-distance', exponent: 3.3, clutter: 'rural' },
  { model: 'two-ray' },
];

/** Sensors or handhelds, relays and gateways, some indoors, some aimed, and some with a link drawn between them. */
export function randomAutomatic(seed, count = 12) {
  const generator = xoroshiro128plus(seed);
  const random = () => uniformFloat64(generator);
  const pick = (...items) => items[Math.floor(random() * items.length)];
  random();
  const isShared = seed % 2 === 1;
  const base = startOf(isShared ? 'Rescue team' : 'LoRa sensors');
  const sender = isShared ? 'handheld' : 'sensor';
  const sideM = pick(3000, 8000, 20_000);
  const devices = Array.from({ length: count }, (_, i) => {
    const type = i < 2 ? 'gateway' : pick(sender, sender, 'relay');
    return {
      id: `d${i}`,
      type,
      ...at(sideM * random(), sideM * random()),
      ...pick({}, {}, {}, { lossDb: 20 * random() }, { heightM: 1 + 20 * random() }, { enabled: i < 9 }),
      ...(type === 'gateway' && pick({}, { bearingDeg: 360 * random() })),
    };
  });
  const flows = devices.slice(2).map(({ id }, f) => ({
    id: `f${f}`,
    from: id,
    ...pick({}, {}, { to: `d${(f + 3 + Math.floor(random() * (count - 1))) % count}` }),
    bytes: pick(20, 200),
    intervalS: isShared ? pick(0.1, 1) : 36_000,
  }));
  const links = [2, 4, 6].map((from) => ({
    id: `l${from}`,
    from: `d${from}`,
    to: `d${pick(0, 1, from + 1)}`,
    ...base.linkDefaults,
    ...pick({ pathLossDb: 100 + 60 * random() }, { extraLossDb: 10 }, { enabled: false }, { maxRounds: 1 }),
  }));
  return {
    ...base,
    propagation: { ...pick(...MODELS), fadeMarginDb: pick(0, 10) },
    deviceTypes: base.deviceTypes.map((type) =>
      type.gateway ? { ...type, beamDeg: 90, cableLossDb: 1.5 } : type,
    ),
    devices,
    flows,
    links,
  };
}
