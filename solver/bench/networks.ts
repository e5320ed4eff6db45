import { type Start, STARTS } from '../presentation/starts';
import { packetProject } from '../project/catalogue/presets';
import { DEFAULT_LINK, SMARTPHONE } from '../project/new-project';
import { paperNetwork } from '../project/random-deployment';
import type { BandLink, BandProject, Device, Flow, Project } from '../project/schema';
import { destination, type LatLon } from '../propagation/geodesy';
import { seededRandom } from '../link-simulation/random';
import { tidyPosition } from '../project/edits/update';

const TYPE = { ...SMARTPHONE, powerSharing: 'pooled', minPowerDbm: -20, idleW: 0.001 } as const;

export const MIDDLE = { lat: 47, lon: 8 };

const offMiddle = (eastM: number, northM: number): LatLon =>
  tidyPosition(destination(destination(MIDDLE, 0, northM), 90, eastM));

/** Device `i` lies 50 to 500 m from its parent, and has a link to it and one back. */
function family(links: number, parentOf: (i: number, random: number) => number): BandProject {
  const random = seededRandom(1);
  const base = paperNetwork(random, links);
  const devices: Device[] = [];
  const drawn: BandLink[] = [];
  for (let i = 0; drawn.length < links; i++) {
    const parent = devices[parentOf(i, random())];
    const { lat, lon } = parent ? destination(parent, 360 * random(), 50 + 450 * random()) : base.devices[i];
    const id = `d${i}`;
    devices.push({ id, type: TYPE.id, lat, lon, charge: 0.5 + random() / 2 });
    if (parent)
      for (const [from, to] of [
        [id, parent.id],
        [parent.id, id],
      ])
        drawn.push({ id: `l${drawn.length}`, from, to, ...DEFAULT_LINK, maxLoss: 0.001 });
  }
  return { ...base, deviceTypes: [TYPE], devices, links: drawn };
}

/** Networks of so many links. Stars and trees have pooled power, a least power and a loss target. */
export const SHAPES: Record<string, (links: number) => BandProject> = {
  pairs: (links) => paperNetwork(seededRandom(1), links),
  /** Of ten devices around a hub. */
  stars: (links) => family(links, (i) => (i % 11 === 0 ? -1 : i - (i % 11))),
  /** One, in which each device and the root exchange flows. */
  tree(links) {
    const project = family(links, (i, random) => Math.floor((i * (0.5 + random)) / 4) - Number(i === 0));
    const [root, ...others] = project.devices;
    const flows = others.flatMap(({ id }): Flow[] => [
      { id: `${id}-up`, from: id, to: root.id, bytes: 100, intervalS: 1 },
      { id: `${id}-down`, from: root.id, to: id, bytes: 10, intervalS: 1 },
    ]);
    return {
      ...project,
      deviceTypes: [TYPE, { ...TYPE, id: 'root', mains: true, maxPowerDbm: 40 }].map((type) => ({
        ...type,
        antennaGainDbi: 10,
      })),
      devices: [{ ...root, type: 'root' }, ...others],
      links: project.links.map(({ minGoodputBps: _own, ...link }) => link),
      flows,
    };
  },
};

/** LoRa sensors that relay, on a disc of 6 km for 30 and 20 km for 1,000, around a gateway. No limit on time binds. */
export function loraField(sensors: number, seed: number): Project {
  const random = seededRandom(seed);
  const base = packetProject('Field');
  const [sensor, gateway] = base.deviceTypes;
  const radiusM = 2000 * Math.cbrt(sensors);
  const devices = Array.from({ length: sensors }, (_, i) => ({
    id: `s${i + 1}`,
    type: sensor.id,
    ...tidyPosition(destination(MIDDLE, 360 * random(), radiusM * Math.sqrt(random()))),
  }));
  return {
    ...base,
    band: { ...base.band, channels: sensors, dutyCycle: 1 },
    deviceTypes: [{ ...sensor, relays: true }, gateway],
    devices: [{ id: 'g', type: gateway.id, ...MIDDLE }, ...devices],
    flows: devices.map(({ id }) => ({ id, from: id, bytes: 20, intervalS: 900 })),
  };
}

/** LoRa sensors on 12 by 12 km of farmland, with automatic links to 9 gateways on masts. The first gateway is in the middle. */
export function meterField(sensors: number): Project {
  const random = seededRandom(1);
  const { requirements: _requirements, ...base } = STARTS[0].project;
  const at = (east: number, north: number): LatLon => offMiddle(6000 * east, 6000 * north);
  const thirds = [0, -2 / 3, 2 / 3];
  const gateways = thirds.flatMap((east) =>
    thirds.map((north) => ({ type: 'gateway', heightM: 40, ...at(east, north) })),
  );
  const meters = Array.from({ length: sensors }, (_, i) => ({
    id: `s${i + 1}`,
    type: 'sensor',
    ...at(2 * random() - 1, 2 * random() - 1),
  }));
  return {
    ...base,
    band: { ...base.band, channels: 8, routing: 'automatic' },
    devices: [...gateways.map((gateway, i) => ({ id: `g${i + 1}`, ...gateway })), ...meters],
    // Together they send as much as 2,000 that report every hour.
    flows: meters.map(({ id }) => ({ id, from: id, bytes: 20, intervalS: 1.8 * sensors })),
  };
}

interface Crowd {
  readonly sensors: number;
  readonly sideM: number;
  readonly intervalS: number;
  /** One in the middle, or one in each quarter. */
  readonly gateways?: 1 | 4;
  readonly relays?: boolean;
}

/** LoRa sensors on a square, whose gateways acknowledge each message within a duty cycle of 1%. */
export function crowdedField({ sensors, sideM, intervalS, gateways = 1, relays = false }: Crowd): Project {
  const random = seededRandom(1);
  const base = packetProject('Crowd');
  const [sensor, gateway] = base.deviceTypes;
  const at = (east: number, north: number): LatLon => offMiddle(sideM * east, sideM * north);
  const sites =
    gateways === 1 ? [at(0, 0)] : [-0.25, 0.25].flatMap((east) => [at(east, -0.25), at(east, 0.25)]);
  const devices = Array.from({ length: sensors }, (_, i) => ({
    id: `s${i + 1}`,
    type: sensor.id,
    ...at(random() - 0.5, random() - 0.5),
  }));
  return {
    ...base,
    deviceTypes: [{ ...sensor, relays }, gateway],
    devices: [
      ...sites.map((site, i) => ({ id: `g${i + 1}`, type: gateway.id, heightM: 30, ...site })),
      ...devices,
    ],
    flows: devices.map(({ id }) => ({ id, from: id, bytes: 20, intervalS })),
  };
}

/** Phones in the clusters of a town, as a community mesh has its roofs. Each sends 16 kbit/s to a hub in its own cluster, and one in three also to any hub. */
export function cityMesh(phones: number): Project {
  const random = seededRandom(1);
  const { project: base } = STARTS.find(({ name }) => name === 'Phones') as Start;
  const spread = (metres: number): number => metres * (random() + random() - 1);
  const count = Math.ceil(phones / 75);
  const clusters = Array.from({ length: count }, () => [
    spread(1500 * Math.sqrt(count)),
    spread(1500 * Math.sqrt(count)),
  ]);
  const devices = Array.from({ length: phones }, (_, i) => {
    const [eastM, northM] = clusters[i % count];
    return {
      id: `p${i}`,
      type: base.deviceTypes[0].id,
      ...offMiddle(eastM + spread(900), northM + spread(900)),
    };
  });
  const hubs = Math.floor(phones / 3 / count);
  const hubIn = (cluster: number): number => cluster + count * Math.floor(hubs * random());
  const flows = devices.flatMap(({ id }, i) =>
    [hubIn(i % count), ...(i % 3 === 0 ? [hubIn(Math.floor(count * random()))] : [])].flatMap((to, k) =>
      to === i ? [] : { id: `${id}-${k}`, from: id, to: devices[to].id, bytes: 2000, intervalS: 1 },
    ),
  );
  return {
    ...base,
    band: { ...base.band, routing: 'drawn' },
    propagation: { model: 'okumura-hata', environment: 'town' },
    devices,
    flows,
  };
}

/** A tree of LoRa sensors that relay, each of which reports to the gateway at its root. */
export function packetTree(links: number): Project {
  const tree = SHAPES.tree(2 * links);
  const base = packetProject('Tree');
  const [sensor, gateway] = base.deviceTypes;
  return {
    ...base,
    band: { ...base.band, channels: links, dutyCycle: 1 },
    propagation: { ...base.propagation, fadeMarginDb: 25 },
    deviceTypes: [{ ...sensor, relays: true }, gateway],
    devices: tree.devices.map((device, i) => ({ ...device, type: i > 0 ? sensor.id : gateway.id })),
    links: tree.links
      .filter((_, k) => k % 2 === 0)
      .map(({ id, from, to }) => ({ id, from, to, maxRounds: 3 })),
    flows: tree.devices.slice(1).map(({ id }) => ({ id, from: id, bytes: 20, intervalS: 3600 })),
  };
}
