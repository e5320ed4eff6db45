import { loraField } from '../../bench/networks';
import { BOARDS } from '../../project/catalogue/boards';
import { packetProject, PRESETS, typicalProject } from '../../project/catalogue/presets';
import { destination } from '../../propagation/geodesy';
import { seededRandom } from '../../link-simulation/random';
import { tidyPosition } from '../../project/edits/update';
import { plan } from '../plan';

export const at = (eastM, northM = 0) =>
  tidyPosition(destination(destination({ lat: 47, lon: 8 }, 90, eastM), 0, northM));

/** The gateway g at the origin, and LoRa sensors s1, s2 … that relay, at these metres east and north. They reach about 9 km. */
export function sensorsAt(places, changes = {}) {
  const base = loraField(places.length, 1);
  return {
    ...base,
    devices: base.devices.map((device, i) => ({ ...device, ...(i > 0 && at(...places[i - 1])) })),
    ...changes,
  };
}

/** Handhelds on a shared band that send to the gateway g. */
export function bandField(count, seed) {
  const random = seededRandom(seed);
  const devices = Array.from({ length: count }, (_, i) => ({
    id: `s${i + 1}`,
    type: 'sensor',
    ...at(4000 * random(), 1500 * random()),
  }));
  return {
    ...typicalProject('Band'),
    propagation: { model: 'log-distance', exponent: 2.8 },
    deviceTypes: PRESETS.filter(({ id }) => id === 'sensor' || id === 'gateway').map((type) => ({
      ...type,
      relays: true,
    })),
    devices: [{ id: 'g', type: 'gateway', ...at(0) }, ...devices],
    flows: devices.map(({ id }) => ({ id, from: id, bytes: 200, intervalS: 2 })),
  };
}

export const lifeOf = (project) => plan(project, ['mlt']).results[0].solved?.battery.steady.firstEmptyS ?? 0;

export const withHops = (project, hops) => ({
  ...project,
  links: hops.map(([from, to]) => ({ id: `${from}-${to}`, from, to, ...project.linkDefaults })),
});

/** Every way to give each device but g one next hop such that all flows reach g, as a project. */
export function* allTrees(project) {
  const ids = project.devices.map(({ id }) => id).filter((id) => id !== 'g');
  const works = (hop) =>
    plan(withHops({ ...project, flows: [{ ...project.flows[0], from: hop[0], to: hop[1] }] }, [hop]), [])
      .marginDb[0] >= 0;
  const choices = ids.map((from) => ['g', ...ids].filter((to) => to !== from && works([from, to])));
  function* extend(next) {
    if (next.length < ids.length) {
      for (const to of choices[next.length]) yield* extend([...next, to]);
      return;
    }
    const arrives = (id, hops) =>
      id === 'g' || (hops < ids.length && arrives(next[ids.indexOf(id)], hops + 1));
    if (ids.every((id) => arrives(id, 0)))
      yield withHops(
        project,
        ids.map((id, i) => [id, next[i]]),
      );
  }
  yield* extend([]);
}

export const routeOf = ({ flows }, id) => flows.find((flow) => flow.id === id).via;

export const typeIn = ({ deviceTypes }, id) => deviceTypes.find((type) => type.id === id);

/** LoRa meters m1, m2 … that do not relay, at random in a square of a town, with the gateway g in its middle. */
export function meters(count, sideM, random) {
  const base = packetProject('Meters');
  const cell = { batteryMah: 7700, batteryVolts: 3.6, usable: 0.8, idleW: 72e-6 };
  const lasting = { ...cell, cells: undefined, selfDischargePerYear: 0, shelfLifeYears: undefined };
  const changes = { sensor: lasting, relay: lasting, gateway: { heightM: 30 } };
  const devices = Array.from({ length: count }, (_, i) => ({
    id: `m${i + 1}`,
    type: 'sensor',
    ...at(sideM * (random() - 0.5), sideM * (random() - 0.5)),
  }));
  return {
    ...base,
    band: { ...base.band, channels: 8 },
    propagation: { model: 'okumura-hata', environment: 'town', fadeMarginDb: 10 },
    deviceTypes: BOARDS.flatMap((type) => (changes[type.id] ? { ...type, ...changes[type.id] } : [])),
    linkDefaults: { maxRounds: 1, maxLoss: 0.1 },
    devices: [{ id: 'g', type: 'gateway', ...at(0) }, ...devices],
    flows: devices.map(({ id }) => ({ id, from: id, bytes: 20, intervalS: 900 })),
  };
}
