import { expect } from '@playwright/test';
import { cli, examplePath, readJson, test } from '../support/files';

const MESH = examplePath('solar-mesh');

test('runs a mesh under its own preset or others, and ends with 2 if all that are asked for miss', () => {
  const own = cli('solve', MESH);
  expect([own.status, own.stderr]).toEqual([0, '']);
  expect(own.stdout).toContain('LongFast');
  expect(own.stdout).not.toMatch(/NaN|undefined|criteri|before collisions/);
  const others = cli('run', MESH, '--presets', 'SHORT_FAST,long-slow', '--duration-s', '7 d', '--json');
  expect(others.status).toBe(2);
  expect(JSON.parse(others.stdout).results.map(({ preset }) => preset)).toEqual(['short-fast', 'long-slow']);
});

test('refuses a hop limit above 7, and a preset that the region lacks', ({ file }) => {
  const plan = readJson(MESH);
  for (const [args, cause] of [
    [[file('hops.d2d', { ...plan, band: { ...plan.band, hopLimit: 8 } })], /band.hopLimit .*0 to 7/],
    [[MESH, '--presets', 'short-turbo'], /the region EU_868 has no such preset/],
  ]) {
    const { status, stdout, stderr } = cli('run', ...args);
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(cause)]);
  }
});
