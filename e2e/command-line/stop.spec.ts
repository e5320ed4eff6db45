import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect } from '@playwright/test';
import { loraField } from '../../solver/bench/networks';
import { at } from '../../solver/planning/design/design.testkit';
import { CLI, cli, examplePath, readJson, test } from '../support/files';

/** A long search among overloaded sensors. It warns of a skipped site just before it begins. */
async function searching(file) {
  const field = loraField(600, 1);
  const sites = Array.from({ length: 200 }, (_, i) =>
    at(1500 * (i % 20) - 15_000, 3000 * Math.floor(i / 20) - 15_000),
  );
  const child = spawn(process.execPath, [
    CLI,
    'place',
    file('in.d2d', { ...field, band: { ...field.band, dutyCycle: 0.001 } }),
    ...['--type', 'relay', '-o', file('out.d2d'), '--json', '--sites'],
    file(
      'sites.csv',
      ['name,lat,lon', 'bad,,', ...sites.map(({ lat, lon }, i) => `${i},${lat},${lon}`)].join('\n'),
    ),
  ]);
  const ended = Promise.all([text(child.stdout), once(child, 'close')]);
  let stderr = '';
  child.stderr.on('data', (piece) => (stderr += piece));
  await expect.poll(() => stderr, { timeout: 30_000 }).toContain('Skipped');
  await new Promise((resolve) => setTimeout(resolve, 2000));
  return { child, ended, stderr: () => stderr };
}

test('Ctrl+C ends a search with the best so far', async ({ file }) => {
  test.skip(process.platform === 'win32', 'Windows cannot send a program its Ctrl+C');
  const { child, ended, stderr } = await searching(file);
  child.kill('SIGINT');
  const [stdout, [status]] = await ended;
  expect([status, JSON.parse(stdout).boundS]).toEqual([2, null]);
  expect(stderr()).toContain('Stopped. This is the best so far.');
  expect(readJson(file('out.d2d')).devices).toHaveLength(601 + JSON.parse(stdout).added);
});

test('a second Ctrl+C ends the program, and writes nothing', async ({ file }) => {
  test.skip(process.platform === 'win32', 'Windows cannot send a program its Ctrl+C');
  const { child, ended } = await searching(file);
  // The system joins two signals that arrive at once.
  const pressing = setInterval(() => child.kill('SIGINT'), 5);
  const [, [, signal]] = await ended;
  clearInterval(pressing);
  expect([signal, existsSync(file('out.d2d'))]).toEqual(['SIGINT', false]);
});

test('long work says on a pipe how long it will take, and leaves the output alone', async () => {
  const child = spawn(process.execPath, [CLI, 'study', 'fig4', '--networks', '10000', '--threads', '1']);
  const output = text(child.stdout);
  const [line] = await once(child.stderr, 'data');
  child.kill();
  expect(String(line)).toMatch(/^Running the study: \d+%, (about [\d.]+ (s|min|h) left|\d+ s so far)\n$/);
  expect(await output).toBe('');
});

test('a command refuses an output that it cannot write before it reads anything', ({ file }) => {
  const missing = file('missing.d2d');
  mkdirSync(file('folder.png'));
  for (const command of [
    ['route', missing],
    ['place', missing, '--type', 'relay'],
    ['schemes', missing],
    ['coverage', missing, '--type', 'sensor', '--radius-m', '1000', '--cell-m', '100'],
    ['calibrate', missing, missing, '--power-dbm', '20'],
    ['import', missing],
  ]) {
    expect(cli(...command, '-o', file('gone/out.png')).stderr).toMatch(
      /out\.png: There is no such file or folder/,
    );
    expect(cli(...command, '-o', file('folder.png')).stderr).toMatch(/folder\.png: It is a folder/);
  }
  expect(cli('export', missing, '-o', file('gone/out.html')).stderr).toContain('out.html: There is no such');
  expect(cli('schemes', examplePath('paper'), '-o', file('out.d2d')).status).toBe(0);
  expect(readdirSync(dirname(missing)).sort()).toEqual(['folder.png', 'out.d2d']);
});
