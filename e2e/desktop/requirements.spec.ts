import { expect } from '@playwright/test';
import { test } from '../support/desktop';

test('requirements are set beside the verdict, and a click selects what misses them', async ({ planner }) => {
  const { page, verdict, inspector } = planner;
  const form = page.getByRole('group', { name: 'Requirements' });
  const require = async (label, text) => {
    await form.getByLabel(label).fill(text);
    await form.getByLabel(label).press('Enter');
  };
  await planner.resize(1280, 720);
  await expect(verdict).toContainText(/^The plan meets its requirements under MPEE and MLT/);
  for (const chart of await page.getByRole('figure').all()) await expect(chart).toBeInViewport({ ratio: 1 });

  await planner.button('Requirements…').click();
  await require('Required delivery', '150%');
  await expect(form.getByRole('alert')).toContainText('Enter a percentage up to 100');
  await planner.press('Escape');
  await expect(form).toBeHidden();
  await expect(planner.alert).toBeHidden();
  await planner.button('Requirements…').click();
  await expect(form.getByLabel('Required delivery')).toHaveValue('95');
  // Under MPEE, Medic lasts 2 d 4 h, Search 3 lasts 2 d 15 h, and the others longer.
  await require('Required life', '64 h');
  await expect(verdict).toContainText(
    'Under MPEE, 2 of 6 batteries run out before 64 hours; the worst, Medic,',
  );
  await planner.button('Select 2 devices').click();
  await expect(inspector).toContainText('2 devices');
  await expect(form).toBeHidden();

  await planner.tab('Devices');
  await page.getByRole('searchbox').fill('misses');
  expect((await planner.rows('Devices')).map(({ Name }) => Name).sort()).toEqual(['Medic', 'Search 3']);
  await page.getByRole('gridcell', { name: '✕ 2 d 4 h' }).click();
  await expect(inspector).toContainText('The battery misses the required life of 64 hours by 11 h 46 min.');

  await planner.tab('Compare');
  await planner.button('Undo Change Required life').click();
  await expect(verdict).toContainText('longer than the required 2 days');
  await planner.choose('MPO');
  await planner.button('Select 3 flows').click();
  await inspector.getByRole('button', { name: /^Select their \d senders/ }).click();
  await expect(inspector).toContainText(/\d devices/);

  await planner.button('Requirements…').click();
  for (const label of ['Required life', 'Required delivery', 'Maximum delay']) await require(label, '');
  await expect(verdict).toContainText(/^\s*MLT keeps the network up longest/);
});
