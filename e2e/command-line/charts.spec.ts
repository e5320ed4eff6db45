import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { cli, examplePath, readJson, test } from '../support/files';
import { pdfLetters } from '../support/pdf';

const named = (name) => {
  const project = readJson(examplePath('paper'));
  project.devices[0].name = name;
  return project;
};

test('a study writes its charts, with the numbers that it prints', ({ file }) => {
  const folder = file('new/figures');
  const { status, stdout } = cli('study', 'fig3', '--networks', '5', '--json', '--charts', folder);
  expect(status).toBe(0);
  const read = (extension) => readFileSync(join(folder, `fig3-see-versus-pmax.${extension}`));
  expect(String(read('svg'))).toMatch(/<title>SEE versus Pmax<\/title>[^]*>SEE \(Mbit\/J\)<\/text>/);
  expect(read('pdf').toString('latin1')).toMatch(/^%PDF[^]*\/FontFile2/);
  expect(read('pdf').toString('latin1')).not.toContain('/Subtype /Image');
  const row = JSON.parse(stdout).rows.find(({ value }) => value === 25);
  const cells = String(read('csv')).match(/^MSEE,25,(.*?),(.*?),(.*?),/m);
  expect(cells.slice(1).map(Number)).toEqual(
    [row.msee, ...row.interval95.msee].map((value) => expect.closeTo(value, 3)),
  );
});

test('sweeps take units, and name their files after their parameters', ({ file }) => {
  const sweep = (parameter, from, to) =>
    cli(
      'study',
      'sweep',
      examplePath('paper'),
      '--parameter',
      parameter,
      '--from',
      from,
      '--to',
      to,
      '--points',
      '2',
      '--json',
      '--charts',
      file('a'),
      '--chart-format',
      'csv',
    );
  const valuesOf = (...given) => JSON.parse(sweep(...given).stdout).rows.map(({ value }) => value);
  expect(valuesOf('power', '-10dBm', '1W')).toEqual([-10, 30]);
  expect(valuesOf('bandwidth', '100kHz', '5e6')).toEqual([1e5, 5e6]);
  expect(valuesOf('goodput', '1000', '2Mbit/s')).toEqual([1000, 2e6]);
  expect(readdirSync(file('a')).sort()).toEqual(
    ['bandwidth', 'goodput', 'power'].map((name) => `sweep-${name}-first-battery-empty.csv`),
  );
  expect(sweep('power', '100kHz', '20')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(
      '--from does not fit --parameter power: "100kHz" is not a transmit power',
    ),
  });
});

test('a long file name ends after a whole word', ({ file }) => {
  cli('study', 'robustness', '--networks', '3', '--charts', file('a'), '--chart-format', 'csv');
  expect(readdirSync(file('a'))).toEqual(['robustness-draws-in-which-the-plan-is-feasible-and-every.csv']);
});

test('export writes a plan’s charts, alone or beside a file', ({ file }) => {
  expect(
    cli(
      'export',
      examplePath('hill-search'),
      '--criteria',
      'mpee',
      '--charts',
      file('a'),
      '--chart-format',
      'csv',
    ).status,
  ).toBe(0);
  expect(readFileSync(file('a/shift-who-is-cut-off-when.csv'), 'utf8')).toMatch(
    /Device,State,From \(s\),To \(s\)\r\nCharlie.*,Out of touch,\d+,\d+/,
  );
  cli(
    'export',
    examplePath('paper'),
    '-o',
    file('plan.xlsx'),
    '--charts',
    file('b'),
    '--chart-format',
    'SVG',
  );
  expect(existsSync(file('plan.xlsx'))).toBe(true);
  expect(readdirSync(file('b'))).toEqual(
    expect.arrayContaining([
      'plan-battery-life-per-device.svg',
      'batch-charge-left-per-device.svg',
      'scheme-packet-error-rate-of-qpsk-1-2-fast-fading.svg',
    ]),
  );
  expect(readdirSync(file('b')).filter((name) => !name.endsWith('.svg'))).toEqual([]);
});

test('calibrate writes the measured losses and their fit', ({ file }) => {
  const { lat, lon } = readJson(examplePath('paper')).devices[0];
  const rows = Array.from({ length: 40 }, (_, i) => `${lat + 0.001 * 1.1 ** i},${lon},${-80 - i}`);
  const survey = file('survey.csv', ['lat,lon,rssi', ...rows].join('\n'));
  const options = ['--power-dbm', '14', '--base', 't1', '-o', file('fitted.d2d'), '--charts', file('a')];
  expect(cli('calibrate', examplePath('paper'), survey, ...options).status).toBe(0);
  // A thousandth of a degree is 111 m, and 14 dBm arrive at -80 dBm.
  expect(readFileSync(file('a/calibration-path-loss-against-distance.csv'), 'utf8')).toMatch(
    /Distance \(m\),Path loss \(dB\)[^]*\nMeasured,111\.\d+,94\r/,
  );
});

test('a PDF keeps Greek, Cyrillic and signs as text, and is refused for a script that its font lacks', ({
  file,
}) => {
  const exported = (name, folder) =>
    cli('export', file('plan.d2d', named(name)), '--criteria', 'mpee', '--charts', file(folder));
  expect(exported('Ωμέγα\nЖук µ≥−', 'a').status).toBe(0);
  expect(pdfLetters(readFileSync(file('a/plan-battery-life-per-device.pdf')))).toEqual(
    expect.arrayContaining([...'ΩέЖ≥−']),
  );
  for (const name of ['基地', 'שלום']) {
    expect(exported(name, name)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(`A PDF cannot show .${name}.*as SVG`),
    });
    expect(existsSync(file(`${name}/plan-battery-life-per-device.pdf`))).toBe(false);
    expect(readFileSync(file(`${name}/plan-battery-life-per-device.svg`), 'utf8')).toContain(
      `>${name}</text>`,
    );
    expect(existsSync(file(`${name}/plan-lowest-charge-over-time.pdf`))).toBe(true);
  }
});

test('a mistake in the options for charts is named before any work', ({ file }) => {
  for (const [args, message] of [
    [['study', 'table1', '--chart-format', 'svg'], '--chart-format needs --charts'],
    [
      ['study', 'table1', '--charts', file('a'), '--chart-format', 'png'],
      '"png" is not one of svg, pdf, csv',
    ],
    [['study', 'table1', '--charts', file('taken', 'text')], 'It is a file, and not a folder'],
    [['export', examplePath('paper')], 'Name the file to write with --output'],
  ])
    expect(cli(...args)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
});
