import { existsSync, readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { cli, examplePath, readJson, test } from '../support/files';

test('import lists what it skipped, and exits 0 if anything was imported', ({ file }) => {
  const { status, stdout, stderr } = cli(
    'import',
    file('sites.csv', 'id,lat,lon\na,1,2\nb,1,2.001\n'),
    file('links.csv', 'from,to\na,b\na,c\n'),
    '-o',
    file('plan.d2d'),
  );
  expect([status, stdout]).toEqual([0, expect.stringContaining('2 devices and 1 link; 1 row skipped')]);
  expect(stderr).toMatch(/links\.csv, row 3: Its end "c" is missing/);
  expect(cli('solve', file('plan.d2d')).status).toBe(0);
});

test('import writes nothing when it finds nothing, takes a mapping, and spares its input', ({ file }) => {
  const sites = file('sites.csv', 'Name,North,East\nHut,46,7\n');
  expect(cli('import', sites, '-o', file('plan.d2d'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--column'),
  });
  expect(existsSync(file('plan.d2d'))).toBe(false);
  const mapping = ['--column', 'lat=North', '--column', 'lon=east'];
  expect(cli('import', sites, ...mapping, '-o', sites)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is an input'),
  });
  cli('import', sites, ...mapping, '--into', examplePath('paper'), '-o', file('plan.d2d'));
  expect(readJson(file('plan.d2d')).devices[16]).toMatchObject({ name: 'Hut', lat: 46, lon: 7 });
});

test('a model outside its validity warns in solve and in the report', ({ file }) => {
  const path = file('street.d2d', {
    ...readJson(examplePath('paper')),
    propagation: { model: '3gpp-37885' },
    band: { bandwidthHz: 5e6, carrierHz: 4e8, noiseDbmPerHz: -170 },
  });
  const { status, stdout, stderr } = cli('solve', path, '--json');
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/^Warning: .* and 5 more: The carrier is outside/),
  ]);
  expect(JSON.parse(stdout).links[0].warnings).toHaveLength(1);
  expect(cli('export', path, '-o', file('report.html')).status).toBe(0);
  expect(readFileSync(file('report.html'), 'utf8')).toContain('The carrier is outside');
  expect(cli('export', path, '-o', file('report.pdf'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('must end in one of'),
  });
});
