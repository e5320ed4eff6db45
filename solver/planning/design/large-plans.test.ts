import { expect, it } from 'vitest';
import { cityMesh, crowdedField } from '../../bench/networks';
import { seededRandom } from '../../link-simulation/random';
import { plan } from '../plan';
import { allTrees, lifeOf, sensorsAt } from './design.testkit';
import { findRoutes } from './find-routes';

it('gives each of many destinations the routes that exhaustive search finds for it alone', async () => {
  const random = seededRandom(2);
  const shapes = [0, 1, 2].map(() =>
    sensorsAt([0, 1, 2, 3].map(() => [1000 + 6000 * random(), 4000 * random()])),
  );
  const bestS = shapes.map((shape) => Math.max(...[...allTrees(shape)].map(lifeOf)));
  // A gateway and four sensors at each degree of longitude, far out of each other's reach.
  const groups = Array.from({ length: 33 }, (_, i) => {
    const { devices, flows } = shapes[i % 3];
    return {
      devices: devices.map((device) => ({ ...device, id: `${device.id}-${i}`, lon: device.lon + i })),
      flows: flows.map((flow) => ({
        ...flow,
        id: `${flow.id}-${i}`,
        from: `${flow.from}-${i}`,
        to: `g-${i}`,
      })),
    };
  });
  const found = await findRoutes({
    ...shapes[0],
    band: { ...shapes[0].band, channels: 200 },
    devices: groups.flatMap(({ devices }) => devices),
    flows: groups.flatMap(({ flows }) => flows),
  });
  expect(found.project.flows.some(({ via }) => via.length > 0)).toBe(true);
  expect(found.firstEmptyS / Math.min(...bestS)).toBeCloseTo(1, 4);
}, 60_000);

it('keeps to the hop limit and the band where flows to many destinations overload it', async () => {
  const given = cityMesh(150);
  const project = { ...given, band: { ...given.band, bandwidthHz: 3e6 } };
  const { after, unreachable } = await findRoutes(project, { maxHops: 2 });
  const working = after.rest ?? after;
  const { start } = working.plan.traffic;
  expect(working.plan.shortfall).toBeUndefined();
  expect(Math.max(...start.slice(1).map((end, f) => end - start[f]))).toBe(2);
  expect(new Set(unreachable.map(({ cause }) => cause))).toEqual(new Set(['limits', 'hops', 'reach']));
  // The hop that is named lacks what a link drawn there lacks.
  for (const { flow, from, to, lackingDb } of unreachable.filter(({ cause }) => cause === 'reach')) {
    const { shortfall } = plan(
      {
        ...project,
        links: [{ id: 'l', from, to, ...project.linkDefaults }],
        flows: [{ ...project.flows.find(({ id }) => id === flow), from, to }],
      },
      [],
    );
    expect(shortfall.outOfReach[0].lackingDb).toBeCloseTo(lackingDb, 6);
  }
}, 60_000);

it('proves the life of a star by its weakest sender', async () => {
  const project = crowdedField({ sensors: 40, sideM: 8000, intervalS: 36_000 });
  const { firstEmptyS, boundS } = await findRoutes(project);
  const alone = project.flows.map((flow) =>
    lifeOf({
      ...project,
      flows: [flow],
      links: [{ id: 'l', from: flow.from, to: 'g1', ...project.linkDefaults }],
    }),
  );
  expect(boundS).toBeGreaterThanOrEqual(firstEmptyS);
  expect(boundS / Math.min(...alone)).toBeCloseTo(1, 4);
});
