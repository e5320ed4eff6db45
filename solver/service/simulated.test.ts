import { expect, it } from 'vitest';
import { Supplier } from '../planning/automatic/supplier';
import { chain, mesh } from '../planning/mesh/mesh.testkit';
import { flowsOf, lorawanPlan, row } from '../planning/packet/lorawan.testkit';
import { plan } from '../planning/plan';
import { runPlan } from '../planning/run/run';
import { updateDevices, updateSection } from '../project/edits/update';
import { comparedPresets } from '../project/mesh';
import { simulatesAlike, withSimulation } from './simulated';

const devices = [['g', 'gateway', 0, 0], ...row('s', 3, 300)];
const stored = lorawanPlan(devices, flowsOf(devices));
const edited = (changes) => updateDevices(stored, ['s1'], () => changes);

it('a simulation outlives a new name or requirement, and no other edit', () => {
  const alike = [edited({ name: 'Pump' }), { ...stored, name: 'Town', requirements: { delivered: 0.9 } }];
  const unlike = [
    edited({ heightM: 7 }),
    { ...stored, flows: stored.flows.slice(1) },
    { ...stored, band: { ...stored.band, channels: 3 } },
    { ...stored, areas: [] },
  ];
  expect(alike.map((project) => simulatesAlike(stored, project))).toEqual([true, true]);
  expect(unlike.map((project) => simulatesAlike(stored, project))).toEqual([false, false, false, false]);
});

it('a simulation goes only onto a plan whose every criterion it has with the same settings', async () => {
  const project = new Supplier().supplyNow(stored);
  const simulated = await runPlan(project, plan(project, ['mgo', 'mpo']), { durationS: 1e5 });
  expect(withSimulation(plan(project, ['mpo']), simulated).results[0].solved).toBe(
    simulated.results[1].solved,
  );
  expect(withSimulation(plan(project, ['mpo', 'adr']), simulated)).toBeUndefined();
  const further = new Supplier().supplyNow(edited({ lon: stored.devices[1].lon + 0.008 }));
  expect(withSimulation(plan(further, ['mpo']), simulated)).toBeUndefined();
});

it('a mesh’s simulation outlives a change of its preset, and none of its hop limit', () => {
  const project = mesh(chain(3), [{}]);
  const isAlike = (changes) => simulatesAlike(project, updateSection(project, 'band', changes));
  expect([isAlike({ preset: 'short-fast' }), isAlike({ hopLimit: 1 })]).toEqual([true, false]);
});

it('a mesh’s presets that are simulated one by one add up to the simulation of all', async () => {
  const project = mesh(chain(4), [{}, { from: 'n2', timing: 'random' }], { ricianK: 0 });
  const whole = plan(project, comparedPresets(project));
  const run = (results) => runPlan(project, { ...whole, results }, { durationS: 30_000 });
  let merged = withSimulation(whole, await run([whole.results[2]]));
  expect(merged.results.map(({ status }) => status)).toEqual(['awaiting', 'awaiting', 'simulated']);
  for (const result of whole.results.slice(0, 2)) merged = withSimulation(merged, await run([result]));
  const counts = ({ results }) => results.map(({ solved }) => [solved.run.flows, solved.run.devices]);
  expect(counts(merged)).toEqual(counts(await run(whole.results)));
});
