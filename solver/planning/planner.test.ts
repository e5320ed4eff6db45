import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CRITERION_IDS } from '../allocation/criteria';
import { packetTree, SHAPES } from '../bench/networks';
import { checkProject } from '../project/check';
import { addLinks } from '../project/edits/add';
import { updateDevices, updateLinks, updateSection } from '../project/edits/update';
import { example } from '../project/projects.testkit';
import { destination } from '../propagation/geodesy';
import { plan, Planner } from './plan';

/** Links across the tree give flows a choice of routes, and leave some links idle. */
const meshed = (project) =>
  addLinks(
    { ...project, linkDefaults: { scheme: project.links[0].scheme, maxRounds: 3 } },
    project.devices
      .slice(2)
      .flatMap(({ id }, i) => [0, 1].map((j) => ({ from: id, to: project.devices[(i >> 2) + j].id }))),
  );

const PROJECTS = {
  pairs: SHAPES.pairs(8),
  'stars with pools': SHAPES.stars(24),
  'a mesh': meshed(SHAPES.tree(24)),
  'a mesh of packet radios': meshed(packetTree(12)),
  'packet radios at the edge of their duty cycle': updateSection(packetTree(12), 'band', {
    dutyCycle: 2.15e-4,
  }),
  'whole subcarriers': updateSection(example('rescue-team'), 'band', { subcarriers: 64 }),
  'one mode, and panels': example('solar-chain'),
};

const at = (items, pick) => items[pick % items.length];
const move = (project, { pick, bearing, metres }) =>
  updateDevices(project, [at(project.devices, pick).id], (device) => destination(device, bearing, metres));
const EDITS = [
  ...Array(6).fill(move),
  (project, step) => move(move(project, step), { ...step, pick: step.pick + 1 }),
  (project, { pick }) =>
    updateDevices(project, [at(project.devices, pick).id], () => ({ charge: 0.3, heightM: 3 })),
  (project, { pick }) =>
    updateLinks(project, [at(project.links, pick).id], () => ({ extraLossDb: pick % 7 })),
];
const steps = fc.array(
  fc.record({
    edit: fc.constantFrom(...EDITS),
    pick: fc.nat(99),
    bearing: fc.nat(359),
    metres: fc.constantFrom(0.5, 30, 300, 300, 9000),
    isUndone: fc.boolean(),
    isDrag: fc.constantFrom(true, true, false),
    criteria: fc.subarray(CRITERION_IDS, { minLength: 1, maxLength: 3 }),
  }),
  { minLength: 6, maxLength: 6 },
);

it.each(Object.entries(PROJECTS))(
  'after random edits of %s, a planner that goes on agrees with a fresh one',
  (_name, first) => {
    let solvedCount = 0;
    const property = fc.property(steps, (all) => {
      const planner = new Planner();
      let project = checkProject(first);
      const start = planner.plan(project, CRITERION_IDS);
      const startCopy = structuredClone(start);
      for (const { edit, isUndone, isDrag, criteria, ...step } of all) {
        const edited = checkProject(edit(project, step), project);
        const { results, ...rest } = planner.plan(edited, criteria, isDrag);
        const { results: fresh, ...freshRest } = plan(structuredClone(edited), criteria);
        expect(rest).toEqual(freshRest);
        results.forEach(({ status, solved }, i) => {
          const other = fresh[i].solved;
          expect(status).toBe(fresh[i].status);
          if (!solved || solved.objective === Infinity)
            return expect(solved?.objective).toBe(other?.objective);
          solvedCount++;
          expect(Math.abs(solved.objective / other.objective - 1)).toBeLessThanOrEqual(
            solved.gap + other.gap + 1e-11,
          );
          const [lifeS, otherS] = [solved, other].map(({ battery }) => battery.steady.firstEmptyS);
          if (lifeS !== otherS) expect(Math.abs(lifeS / otherS - 1)).toBeLessThan(1e-4);
          if (!isDrag) expect(solved).toEqual(other);
        });
        if (!isUndone && step.metres < 1000) project = edited;
      }
      // What was handed out before has not changed under its holder.
      expect(structuredClone(start)).toEqual(startCopy);
    });
    fc.assert(property, { seed: 19, numRuns: 12 });
    expect(solvedCount).toBeGreaterThan(60);
  },
);

it('refuses a move to no position, as any edit', () => {
  const { pairs } = PROJECTS;
  expect(() =>
    checkProject(
      updateDevices(pairs, ['d2'], () => ({ lat: 91 })),
      pairs,
    ),
  ).toThrow('devices[1].lat');
});
