import { describe, expect, it } from 'vitest';
import { Elevation } from '../ground/terrain/elevation';
import { seededRandom } from '../link-simulation/random';
import { CLUTTERS } from '../propagation/clutter';
import { MODELS } from '../propagation/models';
import { at, sensorsAt, withHops } from './design/design.testkit';
import { Gains } from './gains';
import { landOf } from './land';
import { buildNetwork } from './network';
import { sampleProfiles, withProfiles } from './profiles';

const hills = { name: 'Hills', bytes: 0, generated: { ...at(0), seed: 3 } };
const files = [Elevation.generated(hills.name, hills.generated)];
const level = sensorsAt(
  [
    [2500, 0],
    [-900, 3100],
    [400, -700],
  ],
  { flows: [], links: [] },
);
const hilly = { ...level, propagation: { ...level.propagation, terrain: { files: [hills] } } };
const pairs = [0, 1, 2, 3].flatMap((a) => [0, 1, 2, 3].flatMap((b) => (a === b ? [] : [[a, b]])));
const hops = pairs.map((pair) => pair.map((node) => level.devices[node].id));
const flows = hops.map(([from, to]) => ({ id: from + to, from, to, via: [], bytes: 20, intervalS: 600 }));
const linked = (project) => withHops({ ...project, flows }, hops);
const expectGains = (gains, project) => {
  const { gainDb } = buildNetwork(project);
  expect(gainDb).toHaveLength(pairs.length);
  pairs.forEach(([a, b], k) => expect(gains.gainDb(a, b)).toBeCloseTo(gainDb[k], 9));
};

describe('the gain between two devices without a link', () => {
  it('is that of a link drawn between them', () => {
    expectGains(new Gains(level, level.devices), linked(level));
  });

  it('runs over the terrain, and is exact once the pair is sampled', async () => {
    const gains = new Gains(hilly, hilly.devices, await landOf(hilly, files));
    const estimatesDb = pairs.map(([a, b]) => gains.lossDb(a, b));
    expect(Math.max(...pairs.map(([a, b], k) => estimatesDb[k] - gains.leastLossDb(a, b)))).toBeGreaterThan(
      10,
    );
    expect([await gains.sample(pairs), await gains.sample(pairs)]).toEqual([true, false]);
    expectGains(gains, withProfiles(linked(hilly), await sampleProfiles(files, linked(hilly))));
    pairs.forEach(([a, b], k) => {
      expect(Math.abs(estimatesDb[k] - gains.lossDb(a, b))).toBeLessThan(1);
      expect(gains.leastLossDb(a, b)).toBeLessThanOrEqual(gains.lossDb(a, b));
    });
  });

  it.each(Object.keys(MODELS))(
    'is never overestimated from a few points of the ground, under %s',
    async (model) => {
      const random = seededRandom(1);
      const pick = (list) => list[Math.floor(random() * list.length)];
      const closeness = [];
      for (const clutter of [undefined, 'rural', 'trees']) {
        // Some stand close together, and some beyond the edge of the hills.
        const devices = Array.from({ length: 24 }, (_, i) => ({
          id: `d${i}`,
          type: 'sensor',
          ...at(...[0, 0].map(() => (i < 6 ? 400 : 28_000) * (random() - 0.5))),
          heightM: pick([0.2, 1.5, 1.5, 8, 40]),
          clutter: pick([undefined, undefined, ...Object.keys(CLUTTERS)]),
        }));
        const project = { ...hilly, devices, propagation: { ...hilly.propagation, model, clutter } };
        const gains = new Gains(project, devices, await landOf(project, files));
        for (const a of devices.keys())
          for (let b = 0; b < a; b++) {
            const [leastDb, lossDb] = [gains.leastOverLandDb(a, b), gains.lossDb(a, b)];
            expect(leastDb).toBeLessThanOrEqual(lossDb);
            if (leastDb > 0) closeness.push(lossDb - leastDb);
          }
      }
      expect(closeness.sort((a, b) => a - b)[closeness.length >> 1]).toBeLessThan(10);
    },
  );

  it('takes the measured loss of the link back', () => {
    const [link] = withHops(level, [['s1', 'g']]).links;
    const gains = new Gains({ ...level, links: [{ ...link, pathLossDb: 77 }] }, level.devices);
    expect(gains.lossDb(0, 1)).toBe(77);
  });
});
