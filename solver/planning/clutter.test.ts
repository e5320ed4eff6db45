// The expected losses are those of eeveetza/Py1812 at commit a5205e6, which follows P.1812-8, on profiles of our own.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { profileChart } from '../presentation/charts/profile-chart';
import { linkBudget } from '../presentation/link-budget';
import { line } from '../project/projects.testkit';
import { LIGHT_M_PER_S } from '../propagation/model';
import { totalDb } from './path-loss';
import { pathOfLink } from './paths';
import { plan } from './plan';
import { faultyPlan } from './plans.testkit';

/** One link, on level ground unless there is a profile. P.1812 rounds the speed of light. */
function linkOver({ mhz = 868.3, lengthM, fromHeightM = 1.5, toHeightM = 20, groundM, clutter, ...own }) {
  const base = line([0, lengthM], ['ab']);
  const [a, b] = base.devices;
  const profile = groundM && { fromLat: a.lat, fromLon: a.lon, toLat: b.lat, toLon: b.lon, groundM };
  return {
    ...base,
    band: { ...base.band, carrierHz: (mhz * LIGHT_M_PER_S) / 299.8 },
    propagation: { model: 'delta-bullington', clutter, terrain: groundM && { files: [] } },
    devices: [
      { ...a, heightM: fromHeightM, clutter: own.fromClutter },
      { ...b, heightM: toHeightM, clutter: own.toClutter },
    ],
    links: [{ ...base.links[0], profile }],
  };
}
function pathOver(settings) {
  const project = linkOver(settings);
  return pathOfLink(project, project.links[0]);
}
const groundDb = ({ diffractionDb, clutterDb }) => diffractionDb + clutterDb;

describe('clutter on the profile', () => {
  // Their steps are 150 m or 30 m. There is no clutter within 150 m of an end, and an end's own reaches to 300 m.
  const vectors = JSON.parse(
    readFileSync(new URL('fixtures/cluttered-profiles.json', import.meta.url), 'utf8'),
  );

  it.each(vectors.map((vector, i) => [i + 1, vector]))('matches vector %i, both ways', (_, vector) => {
    const back = {
      ...vector,
      groundM: vector.groundM.toReversed(),
      fromHeightM: vector.toHeightM,
      toHeightM: vector.fromHeightM,
      fromClutter: vector.toClutter,
      toClutter: vector.fromClutter,
    };
    for (const way of [vector, back]) expect(groundDb(pathOver(way))).toBeCloseTo(vector.diffractionDb, 3);
  });

  it.each([
    ['trees', [114.69, 121.03, 129.42, 142.18, 153.29]],
    ['rural', [107.88, 115.74, 124.86, 137.97, 149.19]],
  ])('among %s, a plan without terrain has the losses of a level profile', (clutter, lossesDb) => {
    const forest = faultyPlan('forest');
    const { pathLossDb } = plan({ ...forest, propagation: { ...forest.propagation, clutter } }, []);
    pathLossDb.forEach((lossDb, k) => expect(Math.abs(lossDb - lossesDb[k])).toBeLessThan(0.05));
    expect(pathLossDb).toHaveLength(lossesDb.length);
  });

  it.each([2, 5, 9, 21, 68, 2000])(
    'does not depend on the terrain’s step, with %i points on 2 km',
    (points) => {
      const groundM = Array.from({ length: points }, () => 300);
      const path = pathOver({ lengthM: 2000, clutter: 'trees', groundM });
      expect(Math.abs(groundDb(path) - 32.182)).toBeLessThan(points < 68 ? 1 : 0.05);
    },
  );

  it.each([
    { clutter: 'trees', toHeightM: 1.5 },
    { clutter: 'rural', toHeightM: 10 },
    { clutter: 'trees', toHeightM: 40, fromClutter: 'none', toClutter: 'none' },
    { clutter: 'none', fromClutter: 'dense-urban' },
  ])('rises from nothing without a jump as the path grows: %o', (settings) => {
    const paths = Array.from({ length: 800 }, (_, i) => pathOver({ ...settings, lengthM: 2 * 1.01 ** i }));
    expect(paths[0].clutterDb).toBeLessThan(1);
    const risesDb = paths.slice(1).map((path, i) => totalDb(path) - totalDb(paths[i]));
    expect(Math.min(...risesDb)).toBeGreaterThan(0);
    expect(Math.max(...risesDb)).toBeLessThan(1);
  });

  it('is a line of the budget, whose lines add up to the plan’s loss', () => {
    const project = faultyPlan('forest');
    const lines = linkBudget(project, project.links[2], 2, plan(project, []));
    const lossLines = lines.filter(({ key }) => ['loss', 'diffraction', 'clutter'].includes(key));
    expect(lossLines.at(-1).label).toBe('Clutter on the path');
    expect(Math.abs(lossLines.reduce((db, { value }) => db - value, 0) - 129.42)).toBeLessThan(0.05);
  });

  it('is drawn on the profile where it counts', () => {
    const { terrain, cover } = pathOver({
      lengthM: 1000,
      clutter: 'trees',
      toClutter: 'rural',
      groundM: [0, 100],
    });
    const { points } = profileChart(terrain, cover).series.find(({ name }) => name === 'Clutter');
    expect(points.map(({ x, y }) => `${Math.round(x)}: ${Math.round(y - x / 10)}`).join(', ')).toBe(
      '150: 0, 150: 15, 300: 15, 300: 15, 700: 15, 700: 10, 850: 10, 850: 0',
    );
  });
});
