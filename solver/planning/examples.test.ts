import { expect, it } from 'vitest';
import { CRITERION_IDS } from '../allocation/criteria';
import { presetId } from '../allocation/criteria/presets';
import { chargeChart } from '../presentation/charts/battery-charts';
import { planWarnings } from '../presentation/warnings';
import { example } from '../project/projects.testkit';
import { Supplier } from './automatic/supplier';
import { plan } from './plan';
import { reachOf } from './reach';
import { missedCount, standingsOf } from './requirements';
import { runPlan } from './run/run';

it.each(['rescue-team', 'sensor-field'])('%s has figures that real radios could have', (name) => {
  const project = example(name);
  const planned = plan(project, ['mpee', 'mgo', 'mpo', 'mlt']);
  for (const { status, solved } of planned.results) {
    expect(status).toBe('optimal');
    expect(solved.warningBits.filter(Boolean)).toHaveLength(0);
    expect(Math.min(...solved.links.txPowerW)).toBeGreaterThan(0.99e-4);
    expect(Math.min(...solved.links.share) * project.band.bandwidthHz).toBeGreaterThan(1000);
    expect(solved.battery.steady.firstEmptyS).toBeLessThan(10 * 365 * 86_400);
  }
  for (const device of project.devices.slice(2))
    expect(reachOf(project, device, planned).distanceM).toBeLessThan(5000);
});

it('the vineyard’s sensors last a few years on two AA cells', () => {
  const { solved } = plan(new Supplier().supplyNow(example('lora-sensors')), ['mlt']).results[0];
  expect([...solved.warningBits].filter(Boolean)).toEqual([]);
  for (const lifeS of solved.battery.steady.lifetimeS.slice(1))
    expect(lifeS / (365 * 86_400)).toSatisfy((years) => years > 2 && years < 5);
});

it('the solar mesh meets its requirements through a dark spell, and not under its fastest or its slowest preset', async () => {
  const project = example('solar-mesh');
  const planned = await runPlan(
    project,
    plan(project, ['long-fast', 'short-fast', 'long-slow'].map(presetId)),
  );
  const missed = planned.results.map(({ solved }) => missedCount(standingsOf(project, planned, solved)) > 0);
  expect(missed).toEqual([false, true, true]);
  expect(planWarnings(project, planned)).toEqual([]);
});

it('each curve of the lowest charge runs down to zero', () => {
  const project = example('rescue-team');
  const { series } = chargeChart(project, plan(project, CRITERION_IDS), 'steady');
  expect(series.map(({ points }) => points.at(-1).y)).toEqual(CRITERION_IDS.map(() => expect.closeTo(0, 9)));
});
