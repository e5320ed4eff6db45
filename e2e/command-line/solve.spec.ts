import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { cli, FIRST_RESCUE_TEAM as rescue, readJson, test } from '../support/files';

test('prints a verdict and tables', () => {
  const { status, stdout, stderr } = cli('solve', rescue, '--criteria', 'mpee,MGO');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^MPEE keeps the network up longest/);
  expect(stdout).toMatch(/^Search 2 → Relay +941 m +129\.3 dB/m);
});

test('prints the documented JSON, with null for an endless life', () => {
  const { links, results } = JSON.parse(cli('solve', rescue, '--json').stdout);
  expect(links[0]).toMatchObject({ id: 'l1', distanceM: expect.any(Number), pathLossDb: expect.any(Number) });
  expect(results.map(({ criterion, status }) => `${criterion} ${status}`)).toEqual(
    ['mpee', 'mgo', 'mpo', 'msee', 'mmee', 'mgee'].map((id) => `${id} optimal`),
  );
  expect(Object.keys(results[0].links[0])).toEqual(
    expect.arrayContaining(['id', 'share', 'txPowerW', 'goodputBps', 'powerW', 'bitsPerJoule', 'meanRounds']),
  );
  expect(results[0].battery.steady.devices[0]).toMatchObject({ id: 'base', lifetimeS: null });
});

test('exits with 2 for an infeasible plan, and says why', ({ file }) => {
  const project = readJson(rescue);
  project.links[1].extraLossDb = 20;
  const { status, stdout, stderr } = cli('solve', file('far.d2d', project), '--json');
  expect(status).toBe(2);
  expect(stderr).toContain('Search 2 → Relay lacks 1.8 dB');
  expect(JSON.parse(stdout).results[0].status).toBe('infeasible');
});

test('exits with 2 only if every criterion misses a requirement', ({ file }) => {
  const [mpee, mgo] = JSON.parse(cli('solve', rescue, '--criteria', 'mpee,mgo', '--json').stdout).results;
  const lifeS = (mpee.battery.steady.firstEmptyS + mgo.battery.steady.firstEmptyS) / 2;
  const path = file('required.d2d', { ...readJson(rescue), requirements: { lifeS } });
  expect(cli('solve', path, '--criteria', 'mpee,mgo')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^The plan meets its requirements under MPEE, but misses them under MGO\./),
  });
  expect(cli('solve', path, '--criteria', 'mgo', '--json')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /misses its requirements under MGO\.[^]*does meet its requirements under MLT/,
    ),
  });
  const onlyMlt = file('mlt.d2d', { ...readJson(rescue), requirements: { lifeS: 4.4 * 86_400 } });
  cli('export', onlyMlt, '-o', file('mlt.html'));
  expect(readFileSync(file('mlt.html'), 'utf8')).toContain('meets them under MLT');
});

test('exits with 1 for bad input or usage, and prints nothing else', ({ file }) => {
  for (const [args, message] of [
    [[file('missing.d2d')], 'no such file'],
    [[file('empty.d2d', '')], 'The file is empty'],
    [[rescue, '--criteria', 'best'], '"best" is not one of mpee'],
    [[], 'missing required argument'],
  ]) {
    expect(cli('solve', ...args)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  }
});

test('does not let a name drive the terminal', ({ file }) => {
  const project = readJson(rescue);
  project.devices[5].name = '\u001b[2JMedic';
  const { stdout } = cli('solve', file('escape.d2d', project));
  expect(stdout).toContain('[2JMedic');
  expect(stdout).not.toContain('\u001b');
});
