import { describe, expect, it } from 'vitest';
import { sum } from '../../allocation/problem';
import { loraField } from '../../bench/networks';
import { checkProject } from '../../project/check';
import { changeFlows } from '../../project/edits/flows';
import { removeItems, selectionOf } from '../../project/edits/remove';
import { updateDevices } from '../../project/edits/update';
import { readProject, writeProject } from '../../project/file';
import { example } from '../../project/projects.testkit';
import { seededRandom } from '../../link-simulation/random';
import { failuresOf } from '../failures';
import { onGround } from '../on-ground';
import { plan } from '../plan';
import { lacksProfile } from '../profiles';
import { allTrees, bandField, lifeOf, routeOf, sensorsAt, withHops } from './design.testkit';
import { findRoutes } from './find-routes';
import { landOf } from '../land';
import { Work } from '../work';

const scattered = (count, seed) => {
  const random = seededRandom(seed);
  return sensorsAt(Array.from({ length: count }, () => [1000 + 6000 * random(), 4000 * random()]));
};
const LINE = [[3000], [6000], [9000]];
const hopsOf = ({ links }) => links.map(({ from, to }) => `${from}-${to}`).sort();

/** The life of the tree that draws least from all batteries together. */
function leastEnergyLife(trees) {
  const drawOf = (tree) => {
    const steady = plan(tree, ['mlt']).results[0].solved?.battery.steady;
    return steady ? sum(steady.powerW.subarray(1)) : Infinity;
  };
  const draws = trees.map(drawOf);
  return lifeOf(trees[draws.indexOf(Math.min(...draws))]);
}

describe('against exhaustive search', () => {
  const withDuty = (project) => ({ ...project, band: { ...project.band, dutyCycle: 0.002 } });
  it.each([
    ['packet radios', 12, (seed) => scattered(4 + (seed % 4 === 0), seed)],
    ['a duty cycle that binds', 8, (seed) => withDuty(scattered(4, 100 + seed))],
    [
      'one mode for all',
      6,
      (seed) => ({ ...scattered(4, seed), band: { ...loraField(4, 1).band, oneMode: true } }),
    ],
    ['a shared band', 8, (seed) => bandField(4, seed)],
  ])('%s', async (_name, count, make) => {
    const parts = [];
    for (let seed = 1; seed <= count; seed++) {
      const project = make(seed);
      const trees = [...allTrees(project)];
      const bestS = Math.max(0, ...trees.map(lifeOf));
      const found = await findRoutes(project);
      if (bestS === 0) {
        expect(lifeOf(found.project)).toBe(0);
        continue;
      }
      expect(lifeOf(checkProject(found.project))).toBe(found.firstEmptyS);
      // MLT itself gives up 1e-5 of the life.
      expect(found.firstEmptyS).toBeGreaterThanOrEqual(leastEnergyLife(trees) * (1 - 3e-5));
      expect(found.boundS).toBeGreaterThanOrEqual(bestS);
      parts.push(found.firstEmptyS / bestS);
    }
    expect(parts.length).toBeGreaterThan(count / 2);
    expect(sum(parts) / parts.length).toBeGreaterThan(0.97);
  });
});

it('gives the same again, also from its own result and from a saved file', async () => {
  const project = loraField(30, 2);
  const first = await findRoutes(project);
  const again = await findRoutes(readProject(writeProject(project)));
  expect([again.project, again.firstEmptyS, again.boundS]).toEqual([
    first.project,
    first.firstEmptyS,
    first.boundS,
  ]);
  expect((await findRoutes(first.project)).firstEmptyS).toBeGreaterThanOrEqual(first.firstEmptyS);
  expect(new Set(first.project.links.map(({ from }) => from)).size).toBe(30);
  expect(first.project.links).toHaveLength(30);
});

it('keeps locked links and routes, and drops the links that it does not need', async () => {
  const drawn = withHops(sensorsAt(LINE), [
    ['s1', 's3'],
    ['s2', 's3'],
    ['s2', 'g'],
  ]);
  const project = {
    ...drawn,
    links: drawn.links.map((link) => (link.id === 's1-s3' ? { ...link, locked: true } : link)),
    flows: drawn.flows.map((flow) => (flow.id === 's1' ? { ...flow, via: ['s2'] } : flow)),
  };
  const found = await findRoutes(project);
  expect(found.project.links).toContain(project.links[0]);
  expect(found.project.flows[0]).toEqual(project.flows[0]);
  expect(hopsOf(found.project)).toEqual(expect.arrayContaining(['s1-s2', 's2-g']));
  expect(hopsOf(found.project)).not.toContain('s2-s3');
  expect(lifeOf(found.project)).toBe(found.firstEmptyS);
});

it('goes around a loss that was measured, and keeps the measurement', async () => {
  const project = withHops(sensorsAt([[1000], [1200, 300]]), [['g', 's1']]);
  expect(routeOf((await findRoutes(project)).project, 's1')).toEqual([]);
  const measured = { ...project, links: [{ ...project.links[0], pathLossDb: 170 }] };
  const found = await findRoutes(measured);
  expect(routeOf(found.project, 's1')).toEqual(['s2']);
  expect(found.project.links).toContain(measured.links[0]);
});

it('keeps to the hops and the chance that are asked', async () => {
  const project = loraField(60, 1);
  const longest = ({ project: { flows } }) => Math.max(...flows.map(({ via }) => via.length + 1));
  const leastChance = (found) => Math.min(...(found.after.rest ?? found.after).plan.chance);
  const free = await findRoutes(project);
  expect(longest(free)).toBeGreaterThan(2);
  expect(longest(await findRoutes(project, { maxHops: 2 }))).toBe(2);
  expect(leastChance(free)).toBeLessThan(0.95);
  const sure = await findRoutes(project, { chance: 0.95 });
  expect(leastChance(sure)).toBeGreaterThanOrEqual(0.95);
  // Whatever is left out has no hop of that chance to the rest.
  const left = sure.unreachable.map(({ flow }) => flow);
  const hops = left.flatMap((from) =>
    project.devices.flatMap(({ id }) => (left.includes(id) ? [] : [[from, id]])),
  );
  const flows = hops.map(([from, to]) => ({ ...project.flows[0], id: `${from}-${to}`, from, to }));
  expect(Math.max(...plan({ ...withHops(project, hops), flows }, []).chance)).toBeLessThan(0.95);
});

it('names what it cannot connect with the dB that it lacks, and designs the rest', async () => {
  const project = sensorsAt([[3000], [6000], [40_000]]);
  const found = await findRoutes(project);
  const [{ lackingDb, ...gap }] = found.unreachable;
  expect(gap).toMatchObject({ flow: 's3', cause: 'reach', from: 's3' });
  const lackOver = (to) =>
    -plan(withHops({ ...project, flows: [{ ...project.flows[2], to }] }, [['s3', to]]), []).marginDb[0];
  expect(lackingDb).toBeCloseTo(Math.min(lackOver('s2'), lackOver('g')), 6);
  expect(found.firstEmptyS).toBe((await findRoutes(removeItems(project, selectionOf(['s3'])))).firstEmptyS);
  expect(found.project.flows[2]).toEqual(project.flows[2]);
});

it('tells too many hops from too little gain, and refuses a plan without traffic', async () => {
  const project = sensorsAt([[5000], [10_000], [15_000], [20_000]]);
  expect((await findRoutes(project)).unreachable).toEqual([]);
  expect((await findRoutes(project, { maxHops: 2 })).unreachable).toContainEqual({
    flow: 's4',
    cause: 'hops',
  });
  await expect(findRoutes({ ...project, flows: [] })).rejects.toThrow('no traffic');
});

it('draws a second path that takes over when any one device is switched off', async () => {
  const project = loraField(30, 3);
  const single = await findRoutes(project);
  expect(failuresOf(single.project, plan(single.project, [])).weakPoints.length).toBeGreaterThan(3);
  const found = await findRoutes(project, { secondPath: true });
  expect(found.firstEmptyS).toBe(single.firstEmptyS);
  for (const { id } of project.flows) {
    const without = updateDevices(found.project, [id], () => ({ enabled: false }));
    expect(plan(without, []).shortfall).toBeUndefined();
  }
});

it('finds as weak just those devices without which a flow has no route', async () => {
  for (const seed of [1, 2]) {
    const routed = (await findRoutes(loraField(60, seed), { secondPath: true })).project;
    const project = { ...routed, links: routed.links.filter((_, i) => i < 60 || i % 3 === 0) };
    const expected = project.flows.flatMap(({ id }) => {
      const cutsOff = plan(
        updateDevices(project, [id], () => ({ enabled: false })),
        [],
      ).shortfall?.unrouted;
      return cutsOff ? [[id, cutsOff]] : [];
    });
    expect(expected.length).toBeGreaterThan(0);
    const found = failuresOf(project, plan(project, [])).weakPoints.filter(({ id }) => id !== 'g');
    expect(new Map(found.map(({ id, cutsOff }) => [id, cutsOff]))).toEqual(new Map(expected));
  }
});

it('gives links over terrain their true profiles, and its figure is the planner’s', async () => {
  const { project, files } = await onGround(example('hill-farms'), []);
  const found = await findRoutes({ ...project, links: [] }, {}, await landOf(project, files));
  expect(found.unreachable).toEqual([]);
  expect(found.firstEmptyS).toBeGreaterThanOrEqual(lifeOf(project));
  expect(found.project.links.some((link) => lacksProfile(found.project, link))).toBe(false);
  const bare = { ...found.project, links: found.project.links.map(({ profile: _profile, ...link }) => link) };
  expect(lifeOf((await onGround(bare, [])).project)).toBe(found.firstEmptyS);
});

it('gives routes that work when it is stopped at once', async () => {
  const project = loraField(100, 1);
  const stopped = await findRoutes(project, {}, undefined, new Work({ signal: { aborted: true } }));
  expect(stopped.boundS).toBeUndefined();
  expect(lifeOf(stopped.project)).toBe(stopped.firstEmptyS);
  expect(stopped.firstEmptyS).toBeLessThan((await findRoutes(project)).firstEmptyS);
});

it('locks a route that the user retypes, and forgets its own when an end changes', async () => {
  const { project } = await findRoutes(sensorsAt(LINE));
  const changed = (changes) => changeFlows(project, ['s3'], () => changes).flows[2];
  expect(project.flows[2]).toMatchObject({
    locked: false,
    via: expect.arrayContaining([expect.any(String)]),
  });
  const { via, locked, ...plain } = project.flows[2];
  expect(changed({ via: [] })).toEqual({ ...plain, via: [] });
  expect(changed({ to: via[0] })).toEqual({ ...plain, to: via[0] });
  expect(changed({ bytes: 5, via: [...via] })).toEqual({ ...plain, bytes: 5, via, locked });
});

it('leaves a measured link usable, and the locked route of a flow that is off', async () => {
  const drawn = withHops(sensorsAt([[1000], [1200, 300], [1500]]), [
    ['s1', 'g'],
    ['s3', 's2'],
    ['s2', 'g'],
  ]);
  const measured = { ...drawn.links[0], pathLossDb: 170 };
  const { project } = await findRoutes({
    ...drawn,
    devices: [...drawn.devices, { ...drawn.devices[1], id: 'near', lon: 8.001 }],
    links: [{ ...measured, minGoodputBps: 1, offeredBps: 0 }, ...drawn.links.slice(1)],
    flows: [
      { ...drawn.flows[0], via: ['near'] },
      { ...drawn.flows[2], via: ['s2'], enabled: false },
    ],
  });
  expect(project.links.slice(0, 3)).toEqual([measured, ...drawn.links.slice(1)]);
});

it('keeps within its bound when one mode for all meets a least chance', async () => {
  for (let seed = 1; seed <= 6; seed++) {
    const project = scattered(4, seed);
    const { firstEmptyS, boundS } = await findRoutes(
      { ...project, band: { ...project.band, oneMode: true } },
      { chance: 0.9 },
    );
    const free = await findRoutes(project, { chance: 0.9 });
    expect(firstEmptyS ?? 0).toBeLessThanOrEqual(boundS ?? 0);
    expect(boundS).toBe(free.boundS);
  }
});

it('draws no link that could not fill one subcarrier', async () => {
  const base = bandField(6, 1);
  const flows = base.flows.map((flow) => ({ ...flow, intervalS: 3600 }));
  const found = await findRoutes({ ...base, flows, band: { ...base.band, subcarriers: 8 } });
  expect(found.unreachable.map(({ cause }) => cause)).toContain('reach');
  expect((found.after.rest ?? found.after).plan.shortfall).toBeUndefined();
});
