// Find Routes as a whole, with its bound and its comparison, on the plans for which people wait longest.
import { readFileSync } from 'node:fs';
import { onGround } from '../planning/on-ground';
import { Work } from '../planning/work';
import { STARTS } from '../presentation/starts';
import { readProject } from '../project/file';
import type { Project } from '../project/schema';
import { propose } from '../service/proposal';
import { formatCount, formatNumber } from '../text/units';
import { formatMs, judged, show } from './measure';
import { cityMesh, crowdedField, MIDDLE } from './networks';

/** The time, and how many flows are carried. */
async function routed(given: Project): Promise<[ms: number, carried: string]> {
  globalThis.gc?.();
  const startMs = performance.now();
  const { project, files } = await onGround(given, []);
  const { plan } = await propose(project, { kind: 'routes' }, files, new Work());
  const { length } = (plan.rest?.plan ?? plan).traffic.isFound;
  return [performance.now() - startMs, `${formatCount(length)} of ${formatCount(given.flows?.length ?? 0)}`];
}

function overHills(project: Project): Project {
  const terrain = { files: [{ name: 'Generated hills', bytes: 0, generated: { ...MIDDLE, seed: 7 } }] };
  return { ...project, propagation: { ...project.propagation, terrain } };
}

/** As many of the same devices at random in a square of 4 km, all of which send 800 bit/s to the first. */
function fieldLike(city: Project): Project {
  const { devices } = crowdedField({ sensors: city.devices.length - 1, sideM: 4000, intervalS: 1 });
  return {
    ...city,
    devices: devices.map(({ id, lat, lon }) => ({ id, lat, lon, type: city.devices[0].type })),
    links: [],
    flows: devices.slice(1).map(({ id }) => ({ id, from: id, to: devices[0].id, bytes: 100, intervalS: 1 })),
  };
}

type Pair = [name: string, slow: Project, quick: Project, aim: number];

function pairs(): Pair[] {
  const { propagation: farmland } = STARTS[0].project;
  const hills = [false, true].flatMap((relays) =>
    [false, true].map((isFarmland): Pair => {
      const field = crowdedField({ sensors: 1000, sideM: 10_000, intervalS: 300, relays });
      const level = isFarmland ? { ...field, propagation: farmland } : field;
      const name = `1,000 sensors${relays ? ' that relay' : ''}, ${level.propagation.model}: hills against level ground`;
      return [name, overHills(level), level, 1.5];
    }),
  );
  const [heavy, light] = [3600, 36_000].map((intervalS) =>
    crowdedField({ sensors: 20_000, sideM: 10_000, intervalS, gateways: 4 }),
  );
  // Real lists may not be part of the project. D2D_CITY names a project that was imported from some.
  const { D2D_CITY } = process.env;
  const cities = {
    'made-up city': cityMesh(918),
    ...(D2D_CITY && { D2D_CITY: readProject(readFileSync(D2D_CITY)) }),
  };
  return [
    ...hills,
    ['20,000 sensors that overload four gateways, against a tenth of the traffic', heavy, light, 2],
    ...Object.entries(cities).map(([name, city]): Pair => [
      `Many destinations (${name}), against a field with one`,
      city,
      fieldLike(city),
      3,
    ]),
  ];
}

export async function routesSpeed(): Promise<void> {
  await routed(overHills(crowdedField({ sensors: 200, sideM: 5000, intervalS: 60, relays: true })));
  const rows: string[][] = [];
  for (const [name, slow, quick, aim] of pairs()) {
    const [[slowMs, carried], [quickMs, carriedThere]] = [await routed(slow), await routed(quick)];
    const ratio = judged(formatNumber(slowMs / quickMs), slowMs <= aim * quickMs);
    rows.push([name, formatMs(slowMs), carried, formatMs(quickMs), carriedThere, ratio, String(aim)]);
  }
  show('Find Routes on hard plans', [
    ['Plan', 'Time', 'Flows carried', 'Against', 'Flows carried', 'Ratio', 'Aim'],
    ...rows,
  ]);
}
