import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { seededRandom } from '../../solver/link-simulation/random';
import { cli, test } from '../support/files';

for (const [region, dataRates] of [
  ['EU868', [0, 5]],
  ['US915', [1, 3]],
])
  test(`a list of meters in ${region} gets gateways, a delivery ratio, lives, settings and a report`, ({
    file,
  }) => {
    const random = seededRandom(1);
    const rows = Array.from(
      { length: 80 },
      (_, i) => `m-${i},${47 + 0.04 * random()},${8 + 0.06 * random()}`,
    );
    const list = file('meters.csv', ['id,lat,lon', ...rows].join('\n'));
    const [plan, placed] = [file('plan.d2d'), file('placed.d2d')];
    expect(cli('import', list, '--start', 'sensors', '--region', region, '-o', plan).status).toBe(0);
    const design = JSON.parse(cli('gateways', plan, '--mast-m', '30', '-o', placed, '--json').stdout);
    expect(design).toMatchObject({ feasible: true, missed: { life: [], delivered: [] } });

    const run = cli('run', placed, '--criteria', 'mlt', '--json');
    const [{ flows, devices, missed }] = JSON.parse(run.stdout).results;
    expect([run.status, flows.length, missed]).toEqual([0, 80, design.missed]);
    expect(Math.min(...flows.map(({ sent, delivered }) => delivered / sent))).toBeGreaterThanOrEqual(0.95);
    expect(Math.min(...devices.map(({ lifetimeS }) => lifetimeS ?? Infinity))).toBe(design.firstEmptyS);

    expect(cli('settings', placed, '--criterion', 'mlt', '-o', file('settings')).status).toBe(0);
    const ends = JSON.parse(readFileSync(`${file('settings')}/the-things-stack.json`, 'utf8'));
    const rates = ends.map(({ mac_settings: settings }) => Number(settings.adr.static.data_rate_index));
    expect(rates).toHaveLength(80);
    expect(rates.every((rate) => rate >= dataRates[0] && rate <= dataRates[1])).toBe(true);

    const ratio = /^Delivery ratio +(.*)$/m.exec(cli('run', placed, '--criteria', 'mlt').stdout)[1];
    expect(cli('export', placed, '--criteria', 'mlt', '-o', file('report.html')).status).toBe(0);
    expect(readFileSync(file('report.html'), 'utf8')).toContain(ratio);
  });

test('run refuses at once what would take too long', ({ file }) => {
  const plan = file('plan.d2d');
  cli(
    'import',
    file('two.csv', 'id,type,lat,lon,bytes,interval (s)\ng,gateway,47,8,,\nm,sensor,47.001,8,20,10'),
    '--start',
    'sensors',
    '--region',
    'US915',
    '-o',
    plan,
  );
  const { status, stderr } = cli('run', plan, '--duration-s', '1e10');
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('2,000,000,000 packets, and the limit is 1,000,000,000'),
  ]);
});
