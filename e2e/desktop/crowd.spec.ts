import { expect } from '@playwright/test';
import { meters } from '../../solver/project/projects.testkit';
import { test } from '../support/desktop';

test('a crowd follows its dragged gateway, and its patches add up to a fresh drawing', async ({
  planner,
  file,
}) => {
  const { page } = planner;
  const project = meters(400);
  await page.emulateMedia({ colorScheme: 'light' });
  await planner.open(
    file('meters.d2d', {
      ...project,
      band: { ...project.band, routing: 'automatic' },
      links: [],
      linkDefaults: { maxRounds: 1, maxLoss: 0.1 },
    }),
  );
  const legend = page.getByRole('group', { name: 'Legend' });
  await expect(legend.getByLabel('Colour devices by')).toHaveValue('life');
  const stillLayer = () =>
    page
      .locator('canvas.redrawn')
      .nth(1)
      .evaluate(async (canvas) => {
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
        return canvas.toDataURL();
      });
  await planner.goTo('Winery');
  for (let step = 0; step < 4; step++) await planner.press('-');
  const [x, y] = await planner.centre();
  await planner.point([x + 6, y + 6]);
  await page.mouse.down();
  await planner.point([x + 11, y + 6]);
  await planner.settled();
  const first = await stillLayer();
  await planner.point([x + 50, y + 6], 5);
  await planner.settled();
  await expect(planner.inspector.getByRole('heading', { name: 'Winery' })).toBeVisible();
  await expect(legend).toContainText('No working route');
  // The plan may settle between two moves, so the layer is taken once it has stopped changing.
  let patched;
  await expect
    .poll(
      async () => {
        await planner.settled();
        return patched === (patched = await stillLayer());
      },
      { intervals: [500] },
    )
    .toBe(true);
  expect(patched === first).toBe(false);
  // A change of theme has the layer drawn afresh.
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await expect.poll(async () => (await stillLayer()) === patched).toBe(colorScheme === 'light');
  }
  await page.mouse.up();
});
