import { expect } from '@playwright/test';
import { cli, examplePath, readJson, test } from '../support/files';

const [VINEYARD, MESH] = ['vineyard', 'solar-chain'].map(examplePath);

test('tells each packet radio its mode and power, and where the energy goes', () => {
  const { status, stdout } = cli('solve', VINEYARD, '--criteria', 'mlt,mpo');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^S3 → Winery .* SF8 +16\.0 dBm/m);
  expect(stdout).toMatch(
    /^Device +Battery life +Mean consumption +Airtime +Sleep +Waking +Sending +Retries +Listening +Self-discharge$/m,
  );
  expect(stdout).not.toMatch(/batch|Band used/i);
  expect(stdout).toMatch(/^These figures are before collisions\. "d2d-planner run" simulates/m);
  const [{ battery }] = JSON.parse(cli('solve', VINEYARD, '--json').stdout).results;
  expect(battery).toMatchObject({ batch: null, drain: null });
  expect(battery.steady.devices[2].usesW.sleep).toBe(60e-6);
});

test('lists the energy of a shared band only when asked', () => {
  const device = (...flags) =>
    JSON.parse(cli('solve', examplePath('paper'), '--json', ...flags).stdout).results[0].battery.steady
      .devices[0];
  expect(Object.keys(device())).toEqual(['id', 'powerW', 'lifetimeS']);
  const { powerW, usesW } = device('--energy');
  expect(usesW.sending + usesW.retries).toBeCloseTo(powerW, 12);
});

test('gives the winter of a solar mesh, and the least panel and battery', () => {
  expect(cli('solve', MESH, '--criteria', 'mlt').stdout).toMatch(
    /over 10 years \(shelf life\)[^]*^Dune top: Its charge is lowest on \d+ January 2028[^]*^For the winter, every Solar RAK4631 needs a [\d.]+ W panel with this battery, or a [\d,]+ mAh battery/m,
  );
  const { results, advice } = JSON.parse(cli('solve', MESH, '--criteria', 'mpo', '--json').stdout);
  expect(results[0].battery.steady.devices[2].solar).toMatchObject({
    emptiesOn: expect.stringMatching(/^2027-12/),
    lowestCharge: 0,
  });
  expect(advice.solarSizes.map(({ kind }) => kind)).toEqual(['panel', 'battery']);
});

test('says why something of a shared band does not apply', () => {
  for (const [reason, ...args] of [
    ['The published methods allocate a shared band', 'solve', VINEYARD, '--method', 'published'],
    ['The paper’s methods allocate a shared band', 'study', 'cross-check', VINEYARD],
    ['simulates the modulation and code of a shared band', 'study', 'check-plan', VINEYARD],
    ['Only a shared band has a bandwidth', 'study', 'sweep', VINEYARD, '--parameter', 'bandwidth'],
    ['links that send continuously', 'study', 'sweep', VINEYARD, '--figure', 'drainMessages'],
  ])
    expect(cli(...args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(`${reason}.*this plan has packet radios`),
    });
  expect(cli('solve', VINEYARD, '--advice')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('packet radios share no band'),
  });
});

test('sweeps and shadows packet radios', () => {
  const rows = (...args) => JSON.parse(cli('study', ...args, '--json').stdout).rows;
  const lives = rows(
    'sweep',
    VINEYARD,
    '--parameter',
    'traffic',
    '--from',
    '0.25',
    '--to',
    '4',
    '--points',
    '3',
  ).map(({ mlt }) => mlt);
  expect(lives[0]).toBeGreaterThan(lives[1]);
  expect(lives[1]).toBeGreaterThan(lives[2]);
  expect(rows('sweep', VINEYARD, '--points', '2')).toMatchObject([
    { value: -4, infeasible: 1 },
    { value: 16, infeasible: 0 },
  ]);
  const [{ feasible, p5S, p95S }] = rows('robustness', VINEYARD, '--networks', '12', '--sigma-db', '3');
  expect(feasible).toBeGreaterThan(0.5);
  expect(p5S).toBeLessThan(p95S);
});

test('imports a site list as LoRa sensors', ({ file }) => {
  const sites = file(
    'sites.csv',
    'name,lat,lon,type,traffic\nBarn,47,8,gateway,\nWell,47.01,8,,20 B every 10 min\n',
  );
  const links = file('links.csv', 'from,to,tries\nWell,Barn,2\n');
  expect(cli('import', sites, links, '--packets', '-o', file('plan.d2d')).status).toBe(0);
  expect(readJson(file('plan.d2d')).links).toEqual([
    { id: 'l1', from: 'd2', to: 'd1', maxRounds: 2, maxLoss: 0.01 },
  ]);
  expect(cli('solve', file('plan.d2d'))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Well empties first'),
  });
});

test('offers LoRaWAN to a plan that has only its radios', () => {
  expect(cli('solve', VINEYARD).stderr).toMatch(/^This plan has LoRaWAN radios.*pick the region EU868/m);
  expect(cli('solve', examplePath('lora-sensors')).stderr).not.toContain('pick the region');
});
