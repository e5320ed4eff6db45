import { expect } from '@playwright/test';
import { test } from '../support/desktop';
import { readJson } from '../support/files';

test('a scheme is simulated, used, checked by simulation, and saved with the project', async ({
  planner,
  file,
}) => {
  const { page } = planner;
  await planner.tab('Schemes');
  await planner.button('Simulate New…').click();
  await planner.dialog.getByLabel('Packets per SNR').fill('3000');
  await planner.button('Simulate').click();
  await expect(
    page.getByRole('img', { name: 'Packet error rate of QPSK 2/3, IR, fast fading (simulated)' }),
  ).toBeVisible({ timeout: 40_000 });
  await expect(page.getByRole('note', { name: 'Origin' })).toContainText(
    /Simulated, for packets of 128 bits, from -?\d+ to \d+ dB/,
  );
  await planner.button('Use on All Links').click();
  await planner.menu('Check by Simulation');
  await expect(page.getByRole('status', { name: 'Findings' })).toContainText(
    'each of 8 links under MPEE: none falls short',
    { timeout: 40_000 },
  );
  await planner.saveAs(file('own.d2d'));
  expect(readJson(file('own.d2d')).schemes.at(-1)).toMatchObject({
    origin: 'simulated',
    chain: { rate: '2/3' },
  });
});

test('a measured curve is fitted, and the inspector tries every scheme on a link', async ({ planner }) => {
  await planner.tab('Schemes');
  await planner.button('Fit Measured…').click();
  await planner.dialog.getByLabel('Table').fill('SNR,PER\n4,0.01\n6,0.1');
  await planner.button('Fit').click();
  await expect(planner.alert).toContainText('rises');
  await planner.dialog.getByLabel('Table').fill('SNR,PER\n4,0.1\n6,0.01');
  await planner.button('Fit').click();
  await planner.tab('Links');
  await planner.page.getByRole('gridcell').first().click();
  await planner.unfold('Other schemes');
  const trials = planner.inspector.getByRole('list', { name: 'Other schemes' }).getByRole('button');
  await expect(trials).toHaveCount(33);
  const [goodput] = (await trials.first().textContent()).match(/[\d.]+ [kM]bit\/s/);
  await trials.first().click();
  await expect(planner.readout('Goodput')).toHaveText(goodput);
});
