import { expect } from '@playwright/test';
import { test } from '../support/desktop';

test('an antenna is aimed by its handle in one undo step, and the margin follows it and the placement', async ({
  planner,
}) => {
  await planner.menu('New…');
  await planner.choose('Phones');
  await planner.button('Create').click();
  await planner.goTo('0, 10');
  const [x, y] = await planner.centre();
  const at = (east, south) => [x + east, y + south];
  await planner.draw([at(0, 0), at(30, 0)], [[0, 1]]);
  await planner.click(at(0, 0));
  const marginDb = async () => {
    const [{ Margin }] = await planner.rows('Links');
    return parseFloat(Margin.replace('lacks ', '-'));
  };
  const aimedDb = await marginDb();

  await planner.set('Bearing', 'NE');
  await expect(planner.inspector.getByRole('alert')).toContainText('Give that type a beamwidth first.');
  await planner.press('Escape');
  await planner.unfold('Type');
  await planner.set('Beamwidth', '90');
  await expect(planner.page.getByText('Drag the round handle to aim the antenna.')).toBeVisible();

  // The receiver lies due east, so a bearing of 135° puts it at half power.
  await planner.drag(at(0, -64), at(80, 80));
  await expect(planner.field('Bearing')).toHaveValue('135');
  expect(await marginDb()).toBeCloseTo(aimedDb - 3, 0);
  await planner.point(at(45, 45));
  await planner.page.mouse.down();
  await planner.point(at(-80, 0), 6);
  await expect(planner.field('Bearing')).toHaveValue('270');
  await planner.press('Escape');
  await planner.page.mouse.up();
  await expect(planner.field('Bearing')).toHaveValue('135');
  await planner.button('Undo Aim Antenna').click();
  await expect(planner.field('Bearing')).toHaveValue('');

  await planner.field('Placement').selectOption('Pit');
  await expect(planner.field('Site loss')).toHaveValue('20');
  expect(await marginDb()).toBeCloseTo(aimedDb - 20, 0);
});
