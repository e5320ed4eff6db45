import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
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
  cli('export', file('plan.d2d'), '-o', file('plan.html'));
  expect(readFileSync(file('plan.html'), 'utf8')).toMatch(
    /1 row skipped. The first omission is links\.csv, row 3/,
  );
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

test('import takes a device type, a code page, a frame, and columns that are off or parts of an angle', ({
  file,
}) => {
  const devicesOf = (content, ...options) => {
    const { status, stderr } = cli('import', file('in.csv', content), ...options, '-o', file('plan.d2d'));
    expect(status, stderr).toBe(0);
    return readJson(file('plan.d2d')).devices;
  };
  const cyrillic = Buffer.from('name,lat,lon,height\n\xc3\xee\xf0\xe0,47.1,8.2,1640\n', 'latin1');
  expect(cli('import', file('in.csv', cyrillic), '-o', file('plan.d2d')).stderr).toMatch(
    /^Check: .*1640 m[^]*--encoding/,
  );
  expect(devicesOf(cyrillic, '--encoding', 'cp1251', '--type', 'relay', '--column', 'none=height')).toEqual([
    { id: 'd1', name: 'Гора', type: 'relay', lat: 47.1, lon: 8.2 },
  ]);
  const parts = ['lat=p', 'latMinutes=q', 'latSeconds=r', 'lon=4', 'lonMinutes=t', 'lonHemisphere=u'];
  expect(
    devicesOf('p,q,r,s,t,u\n40,30,36,3,15,W', ...parts.flatMap((part) => ['--column', part])),
  ).toMatchObject([{ lat: expect.closeTo(40.51, 9), lon: -3.25 }]);
  expect(devicesOf('x,y\n0,0', '--origin', '47.1,8.2')).toMatchObject([
    { lat: expect.closeTo(47.1, 9), lon: 8.2 },
  ]);
  expect(devicesOf('x,y\n500000,0', '--crs', 'EPSG:32632')).toMatchObject([
    { lat: 0, lon: expect.closeTo(9, 9) },
  ]);
  for (const [option, cause] of [
    ['--crs', 'is not a coordinate system'],
    ['--encoding', 'is not a code page'],
    ['--type', 'No device type'],
    ['--origin', 'is not a position'],
  ])
    expect(cli('import', file('in.csv'), option, 'odd', '-o', file('plan.d2d'))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(cause),
    });
});

const list = (name) =>
  fileURLToPath(new URL(`../../solver/tables/import/fixtures/${name}.csv`, import.meta.url));

test('import takes a starting point, the meaning of types, and the way of links', ({ file }) => {
  const imported = (sites, links, ...options) => {
    const { status, stderr } = cli('import', list(sites), list(links), ...options, '-o', file('plan.d2d'));
    expect(status, stderr).toBe(0);
    const project = readJson(file('plan.d2d'));
    return { ...project, stderr, types: project.devices.map(({ type }) => type) };
  };
  expect(imported('types', 'types-links', '--packets').types).toEqual([
    'gateway',
    'sensor',
    'sensor',
    'sensor',
  ]);
  const place = ['--region', 'us', '--surroundings', 'forest'];
  expect(
    imported('types', 'types-links', '--start', 'sensors', ...place, '--map-type', 'sensor=relay'),
  ).toMatchObject({
    stderr: expect.stringContaining('The region US is taken as LoRaWAN’s US915.'),
    band: { protocol: 'lorawan', region: 'US915', maxEirpDbm: 20, routing: 'automatic' },
    propagation: { clutter: 'trees' },
    types: ['gateway', 'relay', 'relay', 'sensor'],
  });
  const bandIn = (region) => imported('types', 'types-links', '--start', 'sensors', '--region', region).band;
  expect(['as923-dwell', 'EU M'].map((region) => bandIn(region).region)).toEqual(['AS923-dwell', 'EU868']);
  expect(bandIn('EU P')).toEqual({
    access: 'packet',
    carrierHz: 869.525e6,
    dutyCycle: 0.1,
    maxEirpDbm: 29.15,
  });
  const meshIn = (region) => imported('types', 'types-links', '--start', 'mesh', '--region', region).band;
  expect(['eu_433', 'EU P', 'US', 'EU K'].map((region) => meshIn(region).region)).toEqual([
    'EU_433',
    'EU_868',
    'US',
    undefined,
  ]);
  expect(imported('down-sites', 'down-links', '--packets', '--first-flows')).toMatchObject({
    stderr: expect.stringMatching(/3 links were reversed[^]*--links/),
    flows: [{ from: 'd2' }, { from: 'd3' }, { from: 'd4' }],
  });
  expect(imported('down-sites', 'down-links', '--links', 'as-given').stderr).toContain(
    '3 links run away from the gateway',
  );
  for (const [options, cause] of [
    [['--region', 'US'], 'need --start'],
    [['--start', 'rescue', '--region', 'US'], 'is not one of Europe, North America'],
    [['--start', 'sensors', '--region', 'Mars'], 'is not one of EU868, US915'],
    [['--map-type', 'Probe=sensor'], 'No file has a device type "Probe"'],
  ])
    expect(cli('import', list('types'), ...options, '-o', file('no.d2d'))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(cause),
    });
});

test('a workbook gives its plan back, and a CSV says what stands in', ({ file }) => {
  const through = (name) => {
    cli('export', examplePath('solar-chain'), '-o', file(name));
    return cli('import', file(name), '-o', file('back.d2d')).stderr;
  };
  expect(through('plan.csv')).toMatch(/Lives may differ[^]*- Band: EU M[^]*--start/);
  expect(through('plan.xlsx')).toContain('holds the whole plan');
  expect(readJson(file('back.d2d'))).toEqual(readJson(examplePath('solar-chain')));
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

test('export writes the format that is named, whatever the extension', ({ file }) => {
  const args = ['export', examplePath('paper'), '-o', file('plan.json'), '--format'];
  expect(cli(...args, 'geojson').status).toBe(0);
  expect(readJson(file('plan.json')).type).toBe('FeatureCollection');
  expect(cli(...args, 'gpx')).toMatchObject({ status: 1, stderr: expect.stringContaining('geojson') });
});
