import { expect } from '@playwright/test';
import { test } from '../support/desktop';
import { readJson } from '../support/files';

/** A link that runs east through the middle of the map, and a wood north of it, which is selected. Points count from that middle. */
async function linkAndWood(planner) {
  await planner.menu('New…');
  await planner.choose('Phones');
  await planner.dialog.getByLabel('Surroundings').selectOption('Farmland with hedges');
  await planner.button('Create').click();
  await planner.goTo('0, 10');
  const [x, y] = await planner.centre();
  const at = (east, south) => [x + east, y + south];
  await planner.draw([at(-200, 0), at(200, 0)], [[0, 1]]);
  const loss = async () => parseFloat((await planner.rows('Links'))[0]['Path loss']);
  const openDb = await loss();
  await planner.choose('Area');
  for (const corner of [at(-50, -110), at(50, -110), at(50, -30), at(-50, -30), at(-50, -110)])
    await planner.click(corner);
  await planner.choose('Select');
  return { at, woodDb: async () => (await loss()) - openDb };
}

async function doubleClick(planner, point) {
  await planner.click(point);
  await planner.click(point);
}

test('a selected area is moved and reshaped, each time in one undo step, and the loss follows', async ({
  planner,
  file,
}) => {
  const { at, woodDb } = await linkAndWood(planner);
  await expect(planner.page.getByText('Drag the area or a corner.')).toBeVisible();
  expect(await woodDb()).toBe(0);

  // 100 pixels are 478 m, and P.833 takes 0.34 dB a metre at this carrier, up to 34.1 dB. The loss follows before the drop.
  const table = await planner.page.getByRole('grid').textContent();
  await planner.point(at(0, -70));
  await expect(planner.map).toHaveCSS('cursor', 'move');
  await planner.page.mouse.down();
  await planner.point(at(0, 0), 6);
  await expect(planner.page.getByRole('grid')).not.toHaveText(table);
  await planner.page.mouse.up();
  expect(await woodDb()).toBeCloseTo(34.1 * (1 - Math.exp((-0.34 * 478) / 34.1)), 0);
  await planner.button('Undo Move Area').click();
  expect(await woodDb()).toBe(0);

  await planner.drag(at(50, -30), at(50, 20));
  const byCornerDb = await woodDb();
  expect(byCornerDb).toBeGreaterThan(20);
  await planner.button('Undo Move Corner').click();
  expect(await woodDb()).toBe(0);

  await planner.drag(at(0, -30), at(0, 5));
  expect(await woodDb()).toBeGreaterThan(10);
  expect(await woodDb()).toBeLessThan(byCornerDb);
  await doubleClick(planner, at(0, 5));
  expect(await woodDb()).toBe(0);
  await planner.button('Undo Remove Corner').click();
  expect(await woodDb()).toBeGreaterThan(10);
  await planner.saveAs(file('plan.d2d'));
  expect(readJson(file('plan.d2d')).areas[0].rings[0]).toHaveLength(5);
  await planner.button('Undo Add Corner').click();

  await doubleClick(planner, at(-50, -110));
  await doubleClick(planner, at(50, -110));
  await expect(planner.page.getByText('An area needs at least three corners.')).toBeVisible();
});

test('Escape takes a drag back, and the arrows move an area', async ({ planner }) => {
  const { at, woodDb } = await linkAndWood(planner);
  await planner.point(at(0, -70));
  await planner.page.mouse.down();
  await planner.point(at(0, 0), 6);
  await planner.press('Escape');
  await planner.page.mouse.up();
  expect(await woodDb()).toBe(0);
  await planner.map.focus();
  for (let i = 0; i < 4; i++) await planner.press('ArrowDown');
  expect(await woodDb()).toBeGreaterThan(30);
});

test('a drag over an area that is not selected pans the map, and a device in a selected one still moves', async ({
  planner,
}) => {
  const { at, woodDb } = await linkAndWood(planner);
  await planner.click(at(150, 80));
  await expect(planner.field('Kind')).toBeHidden();
  await planner.drag(at(0, -70), at(0, -20));
  expect(await woodDb()).toBe(0);
  // The wood's northern edge has come down with the map. The first click of two only selects it.
  await doubleClick(planner, at(-50, -60));
  await expect(planner.field('Kind')).toHaveValue('wood');
  await expect(planner.button('Undo Add Area')).toBeVisible();

  await planner.drag(at(0, -20), at(200, 50));
  const before = (await planner.rows('Links'))[0].Distance;
  await planner.drag(at(200, 50), at(220, 50));
  expect((await planner.rows('Links'))[0].Distance).not.toBe(before);
});
