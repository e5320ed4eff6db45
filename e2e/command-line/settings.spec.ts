import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { CLI, cli, examplePath, lorawanVineyard, readJson, test } from '../support/files';

const FILES = ['README.txt', 'chirpstack-adr.js', 'settings.csv', 'the-things-stack.json'];

test('writes the settings that solve gives, into a new folder or one that has other files', ({ file }) => {
  const plan = file('plan.d2d', lorawanVineyard());
  const { status, stdout } = cli('settings', plan, '-o', file('new/site'), '--criterion', 'MPO');
  expect([status, stdout]).toEqual([0, expect.stringContaining('12 devices under MPO')]);
  expect(readdirSync(file('new/site')).sort()).toEqual(FILES);
  const [{ links }] = JSON.parse(cli('solve', plan, '--criteria', 'mpo', '--json').stdout).results;
  const { dataRate, txPowerIndex } = links.find(({ id }) => id.startsWith('s4>'));
  expect(readJson(file('new/site/the-things-stack.json')).find(({ name }) => name === 'S4')).toMatchObject({
    mac_settings: { adr: { static: { data_rate_index: dataRate, tx_power_index: txPowerIndex } } },
  });
  expect(cli('settings', plan, '-o', file('')).stdout).toMatch(/under M[A-Z]+ \(/);
  expect(readdirSync(file('')).sort()).toEqual([...FILES, 'new', 'plan.d2d'].sort());

  const tables = cli('solve', plan, '--criteria', 'mpee,adr').stdout;
  expect(tables).toMatch(/Mode +Data rate +Power index +NbTrans[^]*^S1 → Winery .* SF7 +DR5 /m);
  expect(tables).toContain('ADR, network server: chosen by the server, and not optimised\n');
  expect(tables).not.toContain('NaN');
});

test('writes the rest of an infeasible plan, and ends with 2', ({ file }) => {
  const plan = lorawanVineyard();
  plan.devices.find(({ id }) => id === 's3').lat += 2;
  const { status, stderr } = cli('settings', file('plan.d2d', plan), '-o', file('out'));
  expect([status, stderr]).toEqual([2, expect.stringContaining('no settings for 1 device: S3 (s3).')]);
  expect(readJson(file('out/the-things-stack.json'))).toHaveLength(11);
});

test('writes nothing if it refuses', ({ file }) => {
  const plan = file('README.txt', lorawanVineyard());
  mkdirSync(file('taken/the-things-stack.json'), { recursive: true });
  for (const [args, words] of [
    [[examplePath('paper'), '-o', file('out')], 'no protocol'],
    [[plan, '-o', file('out'), '--criterion', 'adr'], 'nothing to enter'],
    [[plan, '-o', plan], 'must be a folder'],
    [[plan, '-o', file('')], 'is an input'],
    [[plan, '-o', file('taken')], 'It is a folder'],
  ])
    expect(cli('settings', ...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
  expect(readdirSync(file('')).sort()).toEqual(['README.txt', 'taken']);
  expect(readdirSync(file('taken'))).toEqual(['the-things-stack.json']);
  expect(readJson(plan)).toEqual(lorawanVineyard());
});

test('keeps the old files, and makes no folder, if the disk takes only the first file', ({ file }) => {
  test.skip(process.platform === 'win32', 'It needs ulimit.');
  const plan = file('plan.d2d', lorawanVineyard());
  file('settings.csv', 'old');
  for (const folder of [file(''), file('new/site')]) {
    const command = [process.execPath, CLI, 'settings', plan, '-o', folder];
    expect(
      spawnSync('sh', ['-c', 'ulimit -f 2; exec "$@"', 'sh', ...command], { encoding: 'utf8' }),
    ).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('does not take a file this large'),
    });
  }
  expect(readdirSync(file('')).sort()).toEqual(['plan.d2d', 'settings.csv']);
  expect(readFileSync(file('settings.csv'), 'utf8')).toBe('old');
});

test('names the region that a mesh is given, and lets --region overrule a file', ({ file }) => {
  const [mesh, list] = [file('mesh.d2d'), file('nodes.csv', 'name,lat,lon\nHill,47.11,8.21')];
  expect(cli('import', list, '--start', 'mesh', '-o', mesh).stderr).toMatch(
    /in the region EU_868.*--region[^]*no type for 1 node.*Solar RAK4631/,
  );
  cli('export', mesh, '-o', file('mesh.csv'));
  cli('import', file('mesh.csv'), '--start', 'mesh', '--region', 'US', '-o', mesh);
  expect(JSON.parse(readFileSync(mesh, 'utf8')).band.region).toBe('US');
});

test('goes from a list of nodes to a file for each, and warns of the file of a node that is gone', ({
  file,
}) => {
  const rows = ['id,name,lat,lon,role', 'hill,Hill,47.11,8.21,ROUTER', '../up,no,47.12,8.22,CLIENT_MUTE'];
  const settingsFor = (lines, ...flags) => {
    const list = file('nodes.csv', lines.join('\n'));
    expect(cli('import', list, '--start', 'mesh', '--region', 'US', '-o', file('mesh.d2d')).status).toBe(0);
    return cli('settings', file('mesh.d2d'), '-o', file('out'), ...flags);
  };
  expect(settingsFor(rows)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('2 nodes for LONG_FAST in US'),
    stderr: '',
  });
  expect(readdirSync(file('')).sort()).toEqual(['mesh.d2d', 'nodes.csv', 'out']);
  const hill = () => readFileSync(file('out/hill.yaml'), 'utf8');
  expect(hill()).toMatch(/role: ROUTER\n[^]*position_broadcast_secs: 43200\n[^]*region: US\n/);
  expect(hill()).not.toContain('47.11');
  expect(settingsFor(rows.slice(0, 2), '--positions').stderr).toMatch(/also holds up-\w{6}\.yaml/);
  expect(hill()).toContain('lat: 47.11');
  expect(settingsFor(rows, '--criterion', 'mlt')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('does not apply to a Meshtastic mesh'),
  });
});
