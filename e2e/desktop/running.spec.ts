import { expect } from '@playwright/test';
import { test } from '../support/desktop';
import { examplePath, readJson } from '../support/files';

/** The rescue team, with a scheme that can be simulated. */
async function openSimulable(planner, file) {
  const project = readJson(examplePath('rescue-team'));
  const chain = { modulation: 'qpsk', rate: '1/2', harq: 'ir', channel: 'fast', access: 'ofdma' };
  const schemes = project.schemes.map((scheme) => ({ ...scheme, packetBits: 128, chain }));
  await planner.open(file('plan.d2d', { ...project, schemes }));
}

async function chooseCheck(planner, packets) {
  await planner.tab('Studies');
  await planner.page.getByLabel('Study', { exact: true }).selectOption('Check by simulation');
  await planner.page.getByLabel('Packets', { exact: true }).fill(packets);
  await planner.press('Enter');
}

test('a check shows that it runs and can be stopped, wherever the user looks', async ({ planner, file }) => {
  const { page } = planner;
  const job = planner.status.getByRole('group', { name: 'Check by simulation' });
  await openSimulable(planner, file);
  await chooseCheck(planner, '10000000');
  await page.getByRole('separator', { name: 'Results height' }).hover();
  await page.mouse.down();
  await page.mouse.move(400, 2000);
  await page.mouse.up();
  await planner.menu('Check by Simulation');
  await expect(page.getByText('The study is running.')).toBeInViewport();
  await expect(job).toBeHidden();

  await page.getByLabel('Study', { exact: true }).selectOption('Sweep');
  await expect(planner.button('Run')).toBeVisible();
  await planner.button('Check by simulation is running', job).click();
  await expect(planner.button('Cancel')).toBeVisible();
  await planner.tab('Links');
  await expect(job.getByRole('progressbar')).toBeVisible();
  await planner.tab('Studies');
  await planner.button('Fold the Results').click();
  await planner.button('Stop', job).click();
  await expect(page.getByRole('progressbar')).toBeHidden();
});

test('a result that came out of sight is offered, and is put away with its plan', async ({
  planner,
  file,
}) => {
  const { page } = planner;
  const findings = page.getByRole('status', { name: 'Findings' });
  await openSimulable(planner, file);
  await chooseCheck(planner, '1000');
  // Both in one turn, since the check is soon done.
  await page.evaluate(async () => {
    const buttons = [...document.querySelectorAll('button')];
    buttons.find((button) => button.textContent.trim() === 'Run').click();
    await new Promise((resolve) => setTimeout(resolve));
    buttons.find((button) => button.ariaLabel === 'Fold the Results').click();
  });
  await expect(planner.status).toContainText('Check by simulation has finished', { timeout: 30_000 });
  await planner.button('Show', planner.status).click();
  await expect(findings).toContainText('1,000 packets were sent over each of');
  await planner.tab('Links');
  await expect(planner.status).not.toContainText('has finished');

  await planner.tab('Studies');
  await planner.set('Bandwidth', '6');
  await expect(findings).toBeHidden();
  await expect(planner.button('Export CSV…')).toBeHidden();
  await planner.menu('Undo');
  await expect(findings).toBeVisible();
  await planner.set('Bandwidth', '7');
  await planner.button('Show the result for the earlier plan').click();
  await expect(page.getByText('This is the result for an earlier plan.')).toBeVisible();
});

test('the simulation of a scheme shows outside its tab, and ends with that tab', async ({ planner }) => {
  await planner.tab('Schemes');
  await planner.button('Simulate New…').click();
  await planner.dialog.getByLabel('Packets per SNR').fill('10000000');
  await planner.button('Simulate').click();
  await planner.tab('Links');
  await expect(planner.status).toContainText('The simulation of a scheme is running');
  await planner.field('Radios').selectOption('packet');
  await expect(planner.page.getByText('The simulation was stopped')).toBeVisible();
  await expect(planner.status).not.toContainText('is running');
});

test('a report names the rows that the import skipped', async ({ planner, file }) => {
  await planner.drop(file('sites.csv', 'name,lat,lon\nMill,45,7\nBarn,45.001,7\nWell,95,7\n'));
  await planner.button('Import', planner.dialog).click();
  await expect(planner.dialog).toBeHidden();
  expect(String(await planner.report(file('a.html')))).toMatch(
    /1 row skipped. The first omission is sites.csv, row 4/,
  );
});
