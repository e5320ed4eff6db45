import { describe, expect, it } from 'vitest';
import { Elevation } from '../ground/terrain/elevation';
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

  it('takes the measured loss of the link back', () => {
    const [link] = withHops(level, [['s1', 'g']]).links;
    const gains = new Gains({ ...level, links: [{ ...link, pathLossDb: 77 }] }, level.devices);
    expect(gains.lossDb(0, 1)).toBe(77);
  });
});
