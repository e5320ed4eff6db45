import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect } from '@playwright/test';
import { zipSync } from 'fflate';
import { CLI, examplePath, readJson, test, withoutProgress } from '../support/files';

const paper = readJson(examplePath('paper'));

/** The caps are there to catch a run that would never end or would eat the machine, not to measure one. */
function capped(...args) {
  const { status, stderr } = spawnSync(process.execPath, ['--max-old-space-size=1024', CLI, ...args], {
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
    timeout: 120_000,
  });
  return { status, stderr: withoutProgress(stderr) };
}

const DONE = { status: 0, stderr: '' };
const refused = (cause) => ({ status: 1, stderr: expect.stringContaining(cause) });
const list = (length, make) => Array.from({ length }, (_, i) => make(i));

function sized(devices, links) {
  return {
    ...paper,
    band: { ...paper.band, bandwidthHz: 1e11 },
    devices: list(devices, (i) => ({
      id: `d${i}`,
      type: 'smartphone',
      lat: (i % 977) * 1e-5,
      lon: (i % 2) * 3e-3,
    })),
    links: list(links, (k) => ({
      ...paper.links[0],
      id: `l${k}`,
      from: `d${(2 * k) % devices}`,
      to: `d${(2 * k + 1) % devices}`,
    })),
  };
}

test.describe.configure({ timeout: 300_000 });

test('the most devices and links are solved, and one more is refused by name', ({ file }) => {
  const solved = (project) => capped('solve', file('a.d2d', project), '--json', '--criteria', 'mpee,mgo,mpo');
  expect(solved(sized(200_000, 100_000))).toEqual(DONE);
  expect(solved(sized(200_001, 1))).toEqual(refused('the limit is 200,000 devices'));
  expect(solved(sized(2, 100_001))).toEqual(refused('the limit is 100,000 links'));

  const sites = (count) =>
    file('a.csv', `name,lat,lon\n${list(count, (i) => `s${i},1.5,${i * 1e-5}`).join('\n')}`);
  expect(capped('import', sites(200_000), '-o', file('out.d2d'))).toEqual(DONE);
  expect(capped('import', sites(200_001), '-o', file('out.d2d'))).toEqual(refused('200,000 devices'));
  expect(readJson(file('out.d2d')).devices).toHaveLength(200_000);
});

test('rounds, nesting and size are taken at their limits, and refused past them', ({ file }) => {
  const solved = (content) => capped('solve', file('a.d2d', content));
  const withRounds = (rounds) => ({
    ...paper,
    schemes: [{ ...paper.schemes[0], g: list(rounds, (m) => 25 / 10 ** m), d: list(rounds, (m) => 5 + m) }],
    links: paper.links.map((link) => ({ ...link, maxRounds: rounds })),
  });
  expect(solved(withRounds(16))).toEqual(DONE);
  expect(solved(withRounds(17))).toEqual(refused('1 to 16 numbers'));

  const nested = (levels) => ({ ...paper, own: JSON.parse('['.repeat(levels - 1) + ']'.repeat(levels - 1)) });
  expect(solved(nested(64))).toEqual(DONE);
  expect(solved(nested(65))).toEqual(refused('limit of 64 levels'));

  const padded = (text, bytes) => Buffer.alloc(bytes, ' ').fill(text, 0, Buffer.byteLength(text));
  expect(solved(padded(JSON.stringify(paper), 200e6))).toEqual(DONE);
  expect(solved(padded(JSON.stringify(paper), 200e6 + 1))).toEqual(refused('the limit is 200 MB'));

  const kml = '<kml><Placemark><Point><coordinates>1.5,1.5</coordinates></Point></Placemark></kml>';
  const kmz = (bytes) => file('a.kmz', zipSync({ 'doc.kml': padded(kml, bytes) }, { level: 1 }));
  expect(capped('import', kmz(200e6), '-o', file('out.d2d'))).toEqual(DONE);
  expect(capped('import', kmz(200e6 + 1), '-o', file('out.d2d'))).toEqual(refused('limit of 200 MB'));
});

test('a file that is within the size limit, but dense, is refused before it fills the memory', ({ file }) => {
  const dense = (name, head, unit) =>
    file(name, Buffer.concat([Buffer.from(head), Buffer.alloc(100e6, unit)]));
  const imported = (path) => capped('import', path, '-o', file('out.d2d'));
  expect(capped('solve', dense('a.d2d', '{"links":[', '{},'))).toEqual(refused('1,000,000 entries'));
  expect(capped('solve', dense('a.d2d', '[', `[${'{},'.repeat(999)}{}],`))).toEqual(
    refused('5,000,000 lists'),
  );
  expect(imported(dense('a.csv', 'lat,lon', '\n'))).toEqual(refused('2,100,000 lines'));
  expect(imported(dense('a.csv', 'lat,lon\n', `1,1${','.repeat(990)}\n`))).toEqual(
    refused('40,000,000 cells'),
  );
  expect(imported(dense('a.gpx', '<gpx>', '<a/> '))).toEqual(refused('10,000,000 XML elements'));
  expect(imported(dense('a.kml', '<kml><Placemark>', '<Point/>'))).toEqual(refused('more rows than'));
});

test.describe('a write that fails leaves the old file whole, and nothing beside it', () => {
  test.skip(process.platform === 'win32', 'It needs POSIX permissions and limits.');
  const exportArgs = (file) => [
    file('cli/d2d-planner.cjs'),
    'export',
    file('plan.d2d', paper),
    '-o',
    file('out.html', 'old'),
  ];
  test.beforeEach(({ file }) => cpSync(dirname(CLI), file('cli'), { recursive: true }));
  test.afterEach(({ file }) => {
    chmodSync(file('.'), 0o755);
    expect(readFileSync(file('out.html'), 'utf8')).toBe('old');
    expect(readdirSync(file('.'))).toEqual(['cli', 'out.html', 'plan.d2d']);
  });

  test('when the disk takes only a part of it', ({ file }) => {
    const args = ['-c', 'ulimit -f 2; exec "$@"', 'sh', process.execPath, ...exportArgs(file)];
    expect(spawnSync('sh', args, { encoding: 'utf8' })).toMatchObject(
      refused('out.html: The disk does not take'),
    );
  });

  test('in a read-only folder', ({ file }) => {
    const args = exportArgs(file);
    chmodSync(file('.'), 0o555);
    // Nothing is read-only to root.
    const asNobody = process.getuid() === 0;
    const preamble = asNobody ? ['--import', 'data:text/javascript,process.setuid(65534)'] : [];
    expect(spawnSync(process.execPath, [...preamble, ...args], { encoding: 'utf8' })).toMatchObject(
      refused('out.html: Permission is denied.'),
    );
  });
});
