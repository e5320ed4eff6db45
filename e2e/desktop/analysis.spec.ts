import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from '../support/desktop';
import { cli, examplePath, FIRST_RESCUE_TEAM } from '../support/files';

test('each remedy applies in one click and undoes in one step', async ({ planner }) => {
  await planner.set('Loss exponent', '3.7');
  const remedies = planner.page.getByRole('region', { name: 'Remedies' }).getByRole('button');
  await expect(remedies).toHaveCount(4);
  await expect(planner.page.getByText(/· battery life \d/)).toHaveCount(4);
  for (let i = 0; i < 7; i++) {
    if (i >= 4) await planner.page.getByText('3 changes make it feasible only in theory').click();
    await remedies.nth(i).click();
    await planner.isOptimal();
    await planner.press('Mod+z');
    await expect(planner.status).toContainText('infeasible');
  }
});

test('whole subcarriers show as a strip, with what binds and what more band would gain', async ({
  planner,
}) => {
  await planner.open(FIRST_RESCUE_TEAM);
  await planner.set('Subcarriers', '25');
  const links = await planner.rows('Links');
  await planner.tab('Band');
  const slices = planner.page.getByRole('group', { name: 'Band plan under MPEE' }).getByRole('button');
  await expect(slices).toHaveText(links.map((link) => link.Subcarriers));
  await expect(planner.page.getByRole('row', { name: /^MGO/ })).toContainText(/\+1\.00%.*power limit: 8/);
  await slices.nth(1).click();
  await expect(planner.inspector.getByRole('heading')).toHaveText('Search 2 → Relay');
});

test('a sweep runs on the project, exports what the command line gives, and goes out of date', async ({
  planner,
  file,
}) => {
  await planner.tab('Studies');
  await planner.button('Run').click();
  await expect(planner.page.getByRole('table', { name: 'Study results' }).getByRole('row')).toHaveCount(12);
  await planner.willPick(file('sweep.csv'));
  await planner.button('Export CSV…').click();
  await expect(planner.page.getByText('Exported sweep.csv.')).toBeVisible();
  const rounded = (csv) =>
    csv.replace('\ufeff', '').replace(/\d+\.\d+/g, (number) => Number(number).toPrecision(8));
  expect(rounded(readFileSync(file('sweep.csv'), 'utf8'))).toBe(
    rounded(cli('study', 'sweep', examplePath('rescue-team'), '--csv').stdout),
  );
  await planner.set('Bandwidth', '6');
  await expect(planner.page.getByText('Out of date')).toBeVisible();
});

test('a long study shows progress, leaves the editor alive, and can be cancelled; the cross-check agrees', async ({
  planner,
}) => {
  const { page } = planner;
  await planner.tab('Studies');
  await page.getByLabel('Study', { exact: true }).selectOption('Table I');
  await planner.button('Run').click();
  await expect.poll(() => page.getByRole('progressbar').evaluate((bar) => bar.value)).toBeGreaterThan(0);
  await planner.set('Bandwidth', '6');
  await planner.settled();
  await planner.button('Cancel').click();
  await page.getByLabel('Study', { exact: true }).selectOption('Cross-check');
  await planner.button('Run').click();
  await expect(page.getByRole('row', { name: /^MSEE, Jong/ })).toContainText(/\de-(7|8|9|1\d)/, {
    timeout: 60_000,
  });
});
