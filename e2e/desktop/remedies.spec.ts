import { expect } from '@playwright/test';
import { test } from '../support/desktop';

test('a missed requirement gets remedies that apply in one click, or the reason why none does', async ({
  planner,
}) => {
  const { page, verdict } = planner;
  const remedies = page.getByRole('region', { name: 'Remedies' });
  const requireLife = async (text) => {
    await planner.button('Requirements…').click();
    await page.getByRole('textbox', { name: 'Required life' }).fill(text);
    await page.getByRole('textbox', { name: 'Required life' }).press('Enter');
    await planner.button('Requirements…').click();
  };
  await planner.resize(1280, 720);
  await requireLife('4 d');
  await expect(remedies).toContainText(/Cut the traffic of .* the requirements are met/);
  await expect(page.getByRole('figure').first()).toBeInViewport({ ratio: 1 });
  await remedies.getByRole('button', { name: /^Show \d other remed/ }).click();
  await remedies.getByRole('button', { name: /^Apply: Give every Handheld/ }).click();
  await expect(verdict).toContainText('The plan meets its requirements under MLT');
  await expect(remedies).toBeHidden();
  await planner.press('Mod+z');
  await expect(remedies).toBeVisible();

  await requireLife('60 d');
  await expect(remedies).toContainText('Even without any traffic, the battery of each');
});
