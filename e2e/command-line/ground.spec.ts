import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from '@playwright/test';
import { fromFile } from 'geotiff';
import { hgt } from '../../solver/ground/terrain/terrain.testkit';
import { cli, examplePath, readJson, test } from '../support/files';

const SIZE = ['--type', 'sensor', '--radius-m', '3000', '--cell-m', '50'];
const VINEYARD = examplePath('vineyard');
/** A wall that runs north between the winery and its relay. */
const WALL = hgt((x) => (x === 1143 ? 300 : 200));

test('--terrain counts in solve and in coverage, whose cells have the margin of a link there', async ({
  file,
}) => {
  const terrain = ['--terrain', file('N44E007.hgt', WALL)];
  const [level, walled] = [[], terrain].map(
    (more) => JSON.parse(cli('solve', VINEYARD, '--json', ...more).stdout).links,
  );
  expect(walled.at(-1).pathLossDb - level.at(-1).pathLossDb).toBeGreaterThan(30);

  expect(cli('coverage', VINEYARD, ...SIZE, '-o', file('map.tif'), ...terrain)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^A LoRa sensor is covered on [\d.]+ km²/),
  });
  const tiff = await fromFile(file('map.tif'));
  const image = await tiff.getImage();
  const [[west, north], [lonStep, latStep], [cells]] = [
    image.getOrigin(),
    image.getResolution(),
    await image.readRasters(),
  ];
  await tiff.close();
  const { lat, lon } = readJson(VINEYARD).devices.find(({ id }) => id === 's3');
  const cell = Math.floor((lat - north) / latStep) * image.getWidth() + Math.floor((lon - west) / lonStep);
  expect(Math.abs(cells[cell] - walled[2].marginDb)).toBeLessThan(1);
});

test('coverage needs no file for generated hills, and refuses what it cannot do', ({ file }) => {
  const farms = examplePath('hill-farms');
  const { stdout } = cli('coverage', farms, ...SIZE, '-o', file('map.png'), '--show', 'server', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ servers: ['west', 'east'], unknownM2: 0 });
  expect(readFileSync(file('map.png'), 'latin1')).toMatch(/^.PNG/);
  const inPits = cli('coverage', farms, ...SIZE, '-o', file('pits.png'), '--site-loss', 'pit', '--json');
  expect(JSON.parse(inPits.stdout).coveredM2).toBeLessThan(0.75 * JSON.parse(stdout).coveredM2);
  const onFile = readJson(farms);
  onFile.propagation.terrain.files = [{ name: 'N45E003.hgt', bytes: 1 }];
  for (const [args, words] of [
    [[farms, ...SIZE, '--cell-m', '0.5', '-o', file('a.tif')], 'the limit is 16,000,000'],
    [[farms, ...SIZE, '-o', file('a.tif'), '--site-loss', 'attic'], '--site-loss: "attic" is neither'],
    [[farms, ...SIZE, '-o', file('a.jpg')], 'must end in one of .tif, .png, .kmz'],
    [
      [file('plan.d2d', JSON.stringify(onFile)), ...SIZE, '-o', file('a.tif')],
      'Give the elevation files with --terrain',
    ],
  ])
    expect(cli('coverage', ...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
});

test('a coverage map does not depend on the number of threads', ({ file }) => {
  const [one, three] = ['1', '3'].map((threads) => {
    const more = ['--cell-m', '6', '--threads', threads, '-o', file(`${threads}.tif`)];
    expect(cli('coverage', examplePath('hill-farms'), ...SIZE, ...more).status).toBe(0);
    return readFileSync(file(`${threads}.tif`));
  });
  expect(one.equals(three)).toBe(true);
});

test('the files beside a PNG of coverage are replaced only with their picture, and never silently', ({
  file,
}) => {
  const map = (name) => cli('coverage', VINEYARD, ...SIZE, '-o', file(name));
  const own = file('own.pgw', 'my own');
  expect(map('own.png')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`would replace ${own}.`),
  });
  expect([readFileSync(own, 'utf8'), existsSync(file('own.png'))]).toEqual(['my own', false]);

  expect(map('map.png')).toMatchObject({ status: 0, stderr: '' });
  const world = readFileSync(file('map.pgw'), 'utf8');
  file('map.pgw', 'stale');
  expect(map('map.png').stderr).toMatch(/^Replaced .*map\.pgw, .*map\.png\.aux\.xml and .*map\.legend\.svg/);
  expect(readFileSync(file('map.pgw'), 'utf8')).toBe(world);
});

test('calibrate writes a project with the fit, its spread and the survey, and warns of lost packets', ({
  file,
}) => {
  const rows = Array.from({ length: 40 }, (_, i) => [
    44.612 + 0.0005 * (i + 1),
    7.945,
    -60 - 30 * Math.log10(i + 1) + (i % 2 ? 4 : -4),
  ]);
  const survey = file('walk.csv', ['lat,lon,rssi', ...rows].join('\n'));
  const { stdout, stderr } = cli(
    'calibrate',
    VINEYARD,
    survey,
    '--power-dbm',
    '14',
    '-o',
    file('fit.d2d'),
    '--json',
  );
  expect(JSON.parse(stdout)).toMatchObject({ count: 40, parts: 4, exponent: expect.closeTo(2.9, 0) });
  expect(stderr).toContain('Only packets that arrived');
  expect(readJson(file('fit.d2d'))).toMatchObject({
    propagation: { model: 'log-distance', spreadDb: expect.closeTo(4.3, 0) },
    survey: { name: 'walk.csv', powerDbm: 14 },
  });
});

test('calibrate takes the columns, rows, gateways and base that it is told, and names the option for what it lacks', ({
  file,
}) => {
  const fixture = (name) =>
    fileURLToPath(new URL(`../../solver/exchange/fixtures/surveys/${name}`, import.meta.url));
  const run = (plan, survey, ...options) =>
    cli(
      'calibrate',
      fixture(plan),
      fixture(survey),
      '--power-dbm',
      '20',
      '-o',
      file('fit.d2d'),
      '--json',
      ...options,
    );
  const [one, two] = ['base.d2d', 'two-gateways.d2d'];
  for (const [args, count, offsetDb] of [
    [[two, 'two-levels.csv', '--base', 'gw-barn', '--column', 'rssi=ED RSSI'], 8, -7.9],
    [[one, 'two-gateways.csv', '--only', 'gateway_id=gw-barn', '--base', 'base'], 8, -0.9],
    [[one, 'two-gateways.csv', '--gateway', 'gw-barn=base'], 8, -0.9],
  ])
    expect(JSON.parse(run(...args).stdout)).toMatchObject({ count, offsetDb: expect.closeTo(offsetDb, 1) });
  for (const [args, words] of [
    [[one, 'blurred.csv'], /blurred.*--base/s],
    [[one, 'two-gateways.csv'], /"gw-mill".*--gateway/s],
    [[one, 'stray-fix.csv', '--column', 'none=rssi'], /no column of RSSI.*--column/],
    [[one, 'stray-fix.csv', '--only', 'sf=7'], /No file has a column "sf"/],
  ])
    expect(run(...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(words) });
});
