import { readFileSync } from 'node:fs';
import { BOARDS } from '../project/catalogue/boards';
import { packetProject, PRESETS, typicalProject } from '../project/catalogue/presets';
import { checkProject } from '../project/check';
import { readProject } from '../project/file';
import { groundDistanceM } from '../propagation/geodesy';
import { at } from './design/design.testkit';

export const faultyPlan = (name) =>
  readProject(readFileSync(new URL(`fixtures/faults/${name}.d2d`, import.meta.url)));

/**
 * Up to seven senders around the gateway g, with either kind of radio. Each links to a device that is nearer to the gateway.
 * Many such plans are overloaded, and some lack a link or have one out of reach.
 */
export function strainedPlan(random) {
  const pick = (...values) => values[Math.floor(random() * values.length)];
  const between = (low, high) => Number((low * (high / low) ** random()).toPrecision(3));
  const isPacket = random() < 0.5;
  const base = isPacket ? packetProject() : typicalProject();
  const spanM = pick(1, 1, 1, 3) * (isPacket ? 5000 : 1200);
  const gateway = { id: 'g', type: 'gateway', ...at(0) };
  const senders = Array.from({ length: pick(3, 5, 7) }, () => at(spanM * random(), spanM * (random() - 0.5)))
    .sort((a, b) => groundDistanceM(gateway, a) - groundDistanceM(gateway, b))
    .map((place, i) => ({ id: `s${i + 1}`, type: 'sensor', charge: pick(1, 1, 0.5), ...place }));
  const devices = [gateway, ...senders];
  const links = senders.flatMap((from, i) => {
    const nearest = devices
      .slice(0, i + 1)
      .reduce((a, b) => (groundDistanceM(from, b) < groundDistanceM(from, a) ? b : a));
    const to = pick(nearest, nearest, gateway).id;
    return random() < 0.04 ? [] : { id: `${from.id}-${to}`, from: from.id, to, ...base.linkDefaults };
  });
  const often = pick(1, 10, 100);
  return checkProject({
    ...base,
    band: isPacket
      ? { ...base.band, dutyCycle: pick(0.01, 0.01, 1), maxLoad: pick(1, 0.03) }
      : { ...base.band, bandwidthHz: pick(1e4, 5e4, 1e6), subcarriers: pick(undefined, undefined, 24) },
    propagation: { model: 'log-distance', exponent: isPacket ? 3 : 2.9 },
    deviceTypes: (isPacket ? BOARDS : PRESETS)
      .filter(({ id }) => ['sensor', 'relay', 'gateway'].includes(id))
      .map((type) => (type.id === 'sensor' ? { ...type, relays: true } : type)),
    devices,
    links,
    flows: senders.map(({ id }) => ({
      id,
      from: id,
      bytes: isPacket ? pick(12, 50) : pick(200, 1000),
      intervalS: (isPacket ? between(200, 3000) : between(10, 150)) / often,
    })),
  });
}
