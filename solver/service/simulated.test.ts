import { expect, it } from 'vitest';
import { Supplier } from '../planning/automatic/supplier';
import { flowsOf, lorawanPlan, row } from '../planning/packet/lorawan.testkit';
import { plan } from '../planning/plan';
import { runPlan } from '../planning/run/run';
import { updateDevices } from '../project/edits/update';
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
