import { expect, it } from 'vitest';
import {
  describeCut,
  describeUntried,
  describeWeakPoints,
  describeWhoIsCut,
} from '../../presentation/failures';
import { checkProject } from '../../project/check';
import { Work } from '../work';
import { meshFailuresNow, meshFailuresOver } from './failures';
import { chain, chatting, mesh } from './mesh.testkit';

/** So seldom that hardly any packets collide. */
const QUIET = { intervalS: 36_000 };

it('gives the pairs that a chain loses among the others, and nothing for its ends', async () => {
  const project = chatting(chain(6), { hopLimit: 7 }, QUIET);
  const failures = await meshFailuresOver(project, [], new Work());
  const byId = Object.fromEntries(failures.weakPoints.map((point) => [point.id, point]));
  // Of 20 ordered pairs, pieces of 1 and 4 nodes keep 12, and pieces of 2 and 3 keep 8.
  const kept = { n1: 12, n2: 8, n3: 8, n4: 12 };
  expect(Object.keys(byId).sort()).toEqual(Object.keys(kept));
  for (const [id, pairs] of Object.entries(kept)) {
    expect(byId[id].reach.before).toBeCloseTo(1, 2);
    expect(byId[id].reach.after).toBeCloseTo(pairs / 20, 2);
  }
  expect([byId.n1.cutsOff, byId.n4.cutsOff]).toEqual([['n0'], ['n5']]);
  expect(byId.n2.cutsOff).toEqual(expect.arrayContaining(['n0', 'n1']));
  expect(describeCut(project, byId.n1) + describeWhoIsCut(project, byId.n1)).toBe(
    'Without n1, the reach falls from 100% to 60%, and n0 loses most of what it sends or receives.',
  );
  expect(meshFailuresNow(project)).toEqual(failures);
});

it('finds no weak point where all hear all, however the fades fall', () => {
  const places = Array.from({ length: 8 }, (_, i) => [0.1 * i, 0]);
  const failures = meshFailuresNow(chatting(places, { ricianK: 0 }));
  expect(failures).toEqual({ weakPoints: [], isLoadChecked: true, untried: 0 });
  expect(describeWeakPoints(failures)).toContain('no single node would measurably lower');
});

it('counts a way around that is beyond the hop limit as lost', () => {
  // In a ring of five, n0 reaches n2 in two hops over n1, and else in three.
  const ring = Array.from({ length: 5 }, (_, i) =>
    [Math.cos, Math.sin].map((of) => 2 * of(0.4 * Math.PI * i)),
  );
  const weakUnder = (hopLimit) =>
    meshFailuresNow(mesh(ring, [{ to: 'n2', ...QUIET }], { hopLimit })).weakPoints;
  expect(weakUnder(1)).toMatchObject([{ id: 'n1', cutsOff: ['n0', 'n2'], reach: { after: 0 } }]);
  expect(weakUnder(2)).toEqual([]);
});

it('counts the only gateway, though it repeats nothing', () => {
  const base = mesh(chain(2), [{ group: undefined }]);
  const project = checkProject({
    ...base,
    deviceTypes: [...base.deviceTypes, { ...base.deviceTypes[0], id: 'gate', gateway: true }],
    devices: [base.devices[0], { ...base.devices[1], type: 'gate', role: 'mute' }],
  });
  expect(meshFailuresNow(project).weakPoints).toMatchObject([
    { id: 'n1', cutsOff: ['n0'], reach: { before: 1, after: 0 } },
  ]);
});

it('tries the nodes that matter most in a large mesh, and says how many it leaves', () => {
  // The first node's messages spread along a chain of routers, past 600 nodes that hear nobody.
  const places = [
    ...Array.from({ length: 21 }, (_, i) => [0.7 * i, 0, { role: 'router' }]),
    ...Array.from({ length: 600 }, (_, i) => [20 * (i % 25), 50 + 20 * Math.floor(i / 25)]),
  ];
  const failures = meshFailuresNow(mesh(places, [{ intervalS: 1e7 }], { hopLimit: 7 }));
  expect(failures.untried).toBe(20 - Math.floor(10_000 / 621));
  expect(describeUntried(failures)).toContain('4 more nodes');
});
