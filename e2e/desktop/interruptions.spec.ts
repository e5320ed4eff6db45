import { expect } from '@playwright/test';
import { test } from '../support/desktop';
import { readJson } from '../support/files';

const POINTS = [
  [200, 120],
  [320, 120],
  [440, 220],
];

const column = async (planner, label) => (await planner.rows('Devices')).map((row) => row[label]);
async function cell(planner, row, label) {
  const labels = Object.keys((await planner.rows('Devices'))[0]);
  return planner.page.getByRole('row').nth(row).getByRole('gridcell').nth(labels.indexOf(label));
}

test.beforeEach(async ({ planner }) => {
  await planner.startEmpty();
  await planner.draw(POINTS, [[0, 1]]);
});

test('saving in the middle of a word keeps the word, and the focus', async ({ planner, file }) => {
  await planner.saveAs(file('a.d2d'));
  await planner.click(POINTS[1]);
  await planner.field('Name').fill('Hutt');
  await planner.press('Mod+s');
  await expect.poll(() => readJson(file('a.d2d')).devices[1].name).toBe('Hutt');
  await planner.press('Backspace');
  await planner.page.keyboard.type(' north\n');
  expect(await column(planner, 'Name')).toEqual(['Device 1', 'Hut north', 'Device 3']);
});

test('a command applies half-typed text to the device that it was typed for', async ({ planner }) => {
  await planner.click(POINTS[0]);
  await planner.field('Height').fill('30');
  await planner.menu('Select Next Device');
  await expect(planner.field('Name')).toHaveValue('Device 2');
  await (await cell(planner, 3, 'Height')).click();
  await planner.page.keyboard.type('40');
  await planner.press('Mod+d');
  await expect.poll(() => column(planner, 'Height')).toEqual(['30', '1.5', '40', '40']);
});

test('a block lands on the selected rows; typing taken back leaves mixed values; rows are cut', async ({
  planner,
}) => {
  await (await cell(planner, 1, 'Height')).click();
  await planner.press('Shift+ArrowDown');
  await planner.clipboard('10\n20\n');
  await planner.press('Mod+v');
  await expect.poll(() => column(planner, 'Height')).toEqual(['10', '20', '1.5']);
  await planner.field('Height').press('5');
  await planner.press('Backspace');
  expect(await column(planner, 'Height')).toEqual(['10', '20', '1.5']);
  await planner.page.getByRole('grid').focus();
  await planner.press('Mod+x');
  await expect.poll(() => column(planner, 'Name')).toEqual(['Device 3']);
});

test('a row that is edited out of the filter stays while it is active', async ({ planner }) => {
  const name = await cell(planner, 3, 'Name');
  await planner.page.getByRole('searchbox').fill('device');
  await name.click();
  await planner.page.keyboard.type('Hut');
  await planner.press('Tab');
  await expect(planner.field('Name')).toHaveValue('Hut');
  await planner.press('ArrowUp');
  expect(await column(planner, 'Name')).toEqual(['Device 1', 'Device 2']);
});

test('Escape takes a drag back, and a link that was cut comes back between its devices', async ({
  planner,
}) => {
  const before = await column(planner, 'Latitude');
  await planner.point(POINTS[2]);
  await planner.page.mouse.down();
  await planner.point([500, 280], 4);
  await expect.poll(() => planner.field('Latitude').inputValue()).not.toBe(before[2]);
  await planner.press('Escape');
  await planner.point([520, 300], 2);
  await planner.page.mouse.up();
  expect(await column(planner, 'Latitude')).toEqual(before);

  await planner.click([260, 120]);
  await planner.press('Mod+x');
  await expect(planner.status).toContainText('3 devices, 0 links');
  await planner.press('Mod+v');
  await expect(planner.status).toContainText('3 devices, 1 link');
});

test('another project gets neither the filter nor the simulation of the last', async ({ planner }) => {
  await planner.tab('Devices');
  await planner.page.getByRole('searchbox').fill('nothing');
  await planner.tab('Schemes');
  await planner.button('Simulate New…').click();
  await planner.button('Simulate').click();
  await planner.menu('Rescue Team with a Relay');
  await planner.button('Don’t Save').click();
  await expect(planner.page.getByText('The simulation was stopped')).toBeVisible();
  expect(await column(planner, 'Name')).toHaveLength(7);
  expect(await planner.title()).not.toContain('•');
});

test('during a drag, Save waits for the drop, and an edit says why it does not', async ({
  planner,
  file,
}) => {
  await planner.saveAs(file('a.d2d'));
  await planner.point(POINTS[2]);
  await planner.page.mouse.down();
  await planner.point([500, 280], 4);
  await expect.poll(() => planner.title()).toContain('•');
  await planner.press('Mod+s');
  await planner.press('Delete');
  await planner.point([540, 320], 4);
  await planner.page.mouse.up();
  await planner.showsFile(file('a.d2d'));
  await expect(planner.page.getByText('Delete does not work during a drag.')).toBeVisible();
  expect(readJson(file('a.d2d')).devices[2].lat).toBe(Number(await planner.field('Latitude').inputValue()));
});

test('Save, New, Open, an export and Close ask about a field that was refused', async ({ planner, file }) => {
  await planner.saveAs(file('a.d2d'));
  await planner.click(POINTS[0]);
  for (const leave of [
    () => planner.press('Mod+s'),
    () => planner.create(),
    () => planner.menu('Open…'),
    () => planner.menu('Report as HTML…'),
    () => planner.closeWindow(),
  ]) {
    await planner.field('Height').fill('tall');
    await leave();
    await expect(planner.dialog).toContainText(/Height cannot be "tall".*is not a number/s);
    await planner.button('Correct It').click();
    await expect(planner.field('Height')).toBeFocused();
  }
  await planner.set('Name', 'Hut');
  await planner.press('Mod+s');
  await planner.button('Save Without It').click();
  await expect.poll(() => readJson(file('a.d2d')).devices[0].name).toBe('Hut');
  await planner.closeWindow();
  await planner.quitsWith('Discard It');
});

test('a refused cell is asked about once, and does not follow into the next project', async ({
  planner,
  file,
}) => {
  await planner.saveAs(file('a.d2d'));
  await planner.click(POINTS[0]);
  await planner.set('Name', 'Hut');
  await (await cell(planner, 1, 'Height')).click();
  await planner.page.keyboard.type('tall');
  await planner.menu('Open…');
  await expect(planner.dialog).toContainText('Height cannot be "tall"');
  await planner.button('Discard It').click();
  await planner.button('Save', planner.dialog).click();
  await planner.showsFile(file('a.d2d'));
  await expect(planner.page.getByRole('grid').getByRole('textbox')).toHaveCount(0);
  await expect(planner.dialog).toBeHidden();
});

test('Close asks before it stops a simulation', async ({ planner }) => {
  await planner.tab('Schemes');
  await planner.button('Simulate New…').click();
  await planner.button('Simulate').click();
  await expect(planner.dialog).toBeHidden();
  await planner.closeWindow();
  await expect(planner.dialog).toContainText('A simulation is still running');
  await planner.button('Keep Running').click();
  await expect(planner.page.getByRole('progressbar')).toBeVisible();
  await planner.closeWindow();
  await planner.button('Stop and Close').click();
  await planner.quitsWith('Don’t Save');
});

test('the menu’s Undo serves a text field in a project without history', async ({ planner }) => {
  await planner.create();
  await planner.button('Don’t Save').click();
  await expect(planner.button('Undo')).toBeDisabled();
  await planner.field('Name').press('End');
  await planner.page.keyboard.type('x');
  await planner.menu('Undo');
  await expect(planner.field('Name')).toHaveValue('Untitled');
  await planner.menu('Redo');
  await expect(planner.field('Name')).toHaveValue('Untitledx');
});

test('a link that is given another end loses its measured loss, and says so', async ({ planner }) => {
  await planner.click([260, 120]);
  await planner.unfold('Loss and power');
  await planner.set('Measured loss', '90');
  await planner.tab('Links');
  await planner.page.getByRole('gridcell').nth(1).click();
  await planner.page.keyboard.type('Device 3\n');
  await expect(planner.field('Measured loss')).toHaveValue('');
  await expect(
    planner.page.getByText('now has different ends, so its measured loss was removed'),
  ).toBeVisible();
  await planner.menu('Undo');
  await expect(planner.field('Measured loss')).toHaveValue('90');
});
