import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { hgt } from '../../solver/ground/terrain/terrain.testkit';
import { at, sensorsAt } from '../../solver/planning/design/design.testkit';
import { cli, examplePath, readJson, test } from '../support/files';

const FAR = sensorsAt([[3000], [14_000]]);
const lifeIn = (path) =>
  JSON.parse(cli('solve', path, '--criteria', 'mlt', '--json').stdout).results[0].battery.steady.firstEmptyS;

test('route writes what solve confirms, and the same bytes again', ({ file }) => {
  const { status, stdout } = cli('route', examplePath('sensor-field'), '-o', file('a.d2d'), '--json');
  const { firstEmptyS, boundS, unreachable } = JSON.parse(stdout);
  expect([status, unreachable, lifeIn(file('a.d2d'))]).toEqual([0, [], firstEmptyS]);
  expect(firstEmptyS).toBeGreaterThan(lifeIn(examplePath('sensor-field')));
  expect(boundS).toBeGreaterThan(firstEmptyS);
  expect(cli('route', examplePath('sensor-field'), '-o', file('b.d2d')).stdout).toMatch(
    /of that bound.*Before +After\nFirst battery empty/s,
  );
  expect(readFileSync(file('b.d2d'))).toEqual(readFileSync(file('a.d2d')));
});

test('route names what it cannot connect, and still writes the rest', ({ file }) => {
  const { status, stdout, stderr } = cli('route', file('far.d2d', FAR), '-o', file('out.d2d'), '--json');
  expect([status, JSON.parse(stdout).unreachable]).toEqual([2, ['s2']]);
  expect(stderr).toMatch(/^s2 → any gateway has no route: on its best route, s2 → \w+ lacks [\d.]+ dB\.\n$/);
  expect(readJson(file('out.d2d')).links).toMatchObject([{ from: 's1', to: 'g' }]);
});

test('place takes sites from a list, and says when they cannot give the life', ({ file }) => {
  const row = (name, eastM) => `${name};${at(eastM).lat};${at(eastM).lon};12`.replaceAll('.', ',');
  const sites = file(
    'roofs.csv',
    ['Name;Latitude;Longitude;Height (m)', row('Shed', -4000), row('Silo', 8000), 'Barn;;;'].join('\r\n'),
  );
  const place = (...more) =>
    cli(
      'place',
      file('far.d2d', FAR),
      '--type',
      'relay',
      '--sites',
      sites,
      '-o',
      file('out.d2d'),
      '--json',
      ...more,
    );
  const { status, stdout, stderr } = place();
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    { added: 1, atLeast: 1, sites: 2, firstEmptyS: lifeIn(file('out.d2d')) },
  ]);
  expect(stderr).toContain('Skipped');
  expect(readJson(file('out.d2d')).devices.at(-1)).toMatchObject({
    name: 'Silo',
    type: 'relay',
    heightM: 12,
  });
  expect(place('--life-days', '9000')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /No number of relays can make every battery last 9000 days: .*larger battery/,
    ),
  });
  expect(place('--life-days', '1', '--count', '1').status).toBe(1);
  expect(place('--type', 'kite').stderr).toContain('"kite"');
});

test('gateways refuses another type, and a design that misses a requirement exits with 2', ({ file }) => {
  const sites = file('roofs.csv', `Latitude,Longitude\n${at(13_000).lat},${at(13_000).lon}`);
  const devices = FAR.devices.map((device, i) => (i === 0 ? { ...device, name: 'Gateway 1' } : device));
  const path = file('far.d2d', { ...FAR, devices, requirements: { delayS: 1e-3 } });
  const run = (command, ...more) =>
    cli(command, path, '--sites', sites, '-o', file('out.d2d'), '--json', ...more);
  const { status, stdout } = run('gateways');
  const added = readJson(file('out.d2d')).devices.at(-1);
  expect([status, JSON.parse(stdout), added.name]).toMatchObject([
    2,
    { feasible: true, gateways: [added.id], missed: { delay: ['s1', 's2'] } },
    'Gateway 2',
  ]);
  expect(JSON.parse(run('place', '--type', 'gateway').stdout)).toMatchObject({
    added: 1,
    relays: [added.id],
  });
  expect(run('gateways', '--type', 'sensor')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is not a gateway'),
  });
});

test('route goes by the terrain, and asks for the files of a plan that stands on some', ({ file }) => {
  const terrain = [
    '--terrain',
    file(
      'N44E007.hgt',
      hgt((x) => (x === 1143 ? 900 : 200)),
    ),
  ];
  expect(cli('route', examplePath('vineyard'), '-o', file('level.d2d')).status).toBe(0);
  expect(cli('route', examplePath('vineyard'), '-o', file('walled.d2d'), ...terrain).status).toBe(2);
  expect(cli('route', file('walled.d2d'), '-o', file('again.d2d'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('N44E007.hgt'),
  });
});

test('schemes, failures, and the map of where a relay joins two', ({ file }) => {
  const { before, after } = JSON.parse(
    cli('schemes', examplePath('paper'), '-o', file('out.d2d'), '--json').stdout,
  );
  expect(after / before).toBeGreaterThan(2.08);
  expect(
    JSON.parse(cli('solve', file('out.d2d'), '--criteria', 'mpee', '--json').stdout).results[0].objective,
  ).toBe(after);
  expect(cli('failures', examplePath('hill-farms')).stdout).toContain(
    'Ridge relay cuts off 2 devices: Quarry and Far field.\n',
  );
  const join = (...to) =>
    cli(
      'coverage',
      examplePath('hill-farms'),
      '--type',
      'relay',
      '--radius-m',
      '6000',
      '--cell-m',
      '100',
      '-o',
      file('map.png'),
      '--join',
      '--to',
      ...to,
    );
  expect(join('Quarry', 'East mast').stdout).toMatch(/^One LoRa relay joins the two from [\d.]+ km²/);
  expect(join('Quarry').stderr).toContain('two devices');
});

test('route names a missing second path, a locked route, a missing gateway and an empty battery', ({
  file,
}) => {
  const line = sensorsAt([[7000], [13_000]]);
  const route = (changes, ...more) =>
    cli('route', file('in.d2d', { ...line, ...changes }), '-o', file('out.d2d'), ...more);
  const { status, stdout } = route({}, '--second-path', '--json');
  expect([status, JSON.parse(stdout)]).toMatchObject([
    2,
    { feasible: false, weakPoints: [{ id: 's1', cutsOff: ['s2'] }] },
  ]);
  expect(route({ flows: [{ ...line.flows[1], via: [] }] }).stderr).toContain(
    'on its locked route, s2 → g lacks',
  );
  expect(route({ devices: line.devices.slice(1) }).stderr).toContain('no device is a gateway');
  const flat = route({ devices: [...line.devices, { ...line.devices[1], id: 'flat', charge: 0 }] });
  expect(flat.stderr).toContain('empty from the start in flat');
  expect(flat.stdout).not.toContain('bound');
});
