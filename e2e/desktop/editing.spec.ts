import { expect } from '@playwright/test';
import { test } from '../support/desktop';
import { readJson } from '../support/files';

const POINTS = [
  [200, 120],
  [320, 120],
  [360, 220],
  [620, 220],
];
const NOWHERE = [760, 330];

test.beforeEach(({ planner }) => planner.startEmpty());

test('box and shift select; many are moved, edited, duplicated, copied, pasted and deleted', async ({
  planner,
}) => {
  const heading = planner.inspector.getByRole('heading').first();
  await planner.draw(POINTS, [
    [0, 1],
    [1, 2],
  ]);
  await planner.click(NOWHERE);
  await planner.holding('Shift', () => planner.drag([150, 80], [340, 160]));
  await expect(heading).toHaveText('2 devices');
  await planner.holding('Shift', () => planner.click(POINTS[2]));
  await expect(heading).toHaveText('3 devices');

  const before = await planner.rows('Devices');
  await planner.drag(POINTS[0], [200, 160]);
  await planner.set('Charge', '50');
  const after = await planner.rows('Devices');
  expect(after.map(({ Latitude }, i) => Latitude < before[i].Latitude)).toEqual([true, true, true, false]);
  expect(after.map(({ Charge }) => Charge)).toEqual(['50', '50', '50', '100']);

  await planner.map.focus();
  await planner.press('Mod+d');
  expect((await planner.pairs()).slice(2)).toEqual(['1 copy>2 copy', '2 copy>3 copy']);
  await planner.map.focus();
  await planner.press('Mod+x');
  await expect(planner.status).toContainText('4 devices, 2 links');
  await planner.contextMenu([700, 90], 'Paste');
  await expect(planner.status).toContainText('7 devices, 4 links');
  const links = await planner.rows('Links');
  expect(links[3].Distance).toBe(links[1].Distance);
  await planner.click([700, 90]);
  await expect(heading).toHaveText('Device 1 copy');
  await planner.press('Mod+a');
  await planner.press('Delete');
  await expect(planner.page.getByText('Start with the devices')).toBeVisible();
});

test('a link is reversed, made two-way with both arrows to pick, and switched off', async ({ planner }) => {
  await planner.draw(POINTS.slice(0, 2), [[0, 1]]);
  await planner.contextMenu([260, 120], 'Reverse');
  expect(await planner.pairs()).toEqual(['2>1']);
  await planner.contextMenu([260, 120], 'Make Two-Way');
  for (const [y, name] of [
    [115, 'Device 2 → Device 1'],
    [125, 'Device 1 → Device 2'],
  ]) {
    await planner.click([260, y]);
    await expect(planner.inspector.getByRole('heading')).toHaveText(name);
  }
  await planner.press('o');
  await expect(planner.status).toContainText('infeasible');
  await planner.contextMenu(POINTS[0], 'Switch On or Off');
  await planner.tab('Compare');
  await expect(planner.verdict).toContainText('1 flow has no route: Device 2 → Device 1.');
  await planner.press('Mod+z');
  await planner.tab('Traffic');
  await planner.settled();
  await planner.page.getByRole('gridcell', { name: 'no route' }).click();
  await planner.field('Switched on').uncheck();
  expect((await planner.rows('Links')).map(({ Share }) => Share)).toEqual(['100%', '']);
  await planner.contextMenu(POINTS[1], 'Switch On or Off');
  await expect(planner.status).toContainText('no traffic');
});

test('a selection is connected as a star, a chain or to nearest neighbours', async ({ planner }) => {
  await planner.draw(POINTS);
  for (const [command, pairs] of [
    ['Connect as a Star', ['1>3', '2>3', '4>3']],
    ['Connect as a Chain', ['3>1', '1>2', '2>4']],
    ['Connect to Nearest Neighbours', ['3>2', '1>2', '2>3', '4>3']],
  ]) {
    await planner.click(POINTS[2]);
    await planner.holding('Shift', () => planner.drag([150, 80], NOWHERE));
    await planner.menu(command);
    await expect.poll(() => planner.pairs()).toEqual(pairs);
    await planner.press('Mod+z');
  }
});

test('a random deployment depends on its seed alone', async ({ planner }) => {
  const distances = [];
  for (const seed of ['5', '6', '5']) {
    await planner.menu('Add Random Deployment…');
    await planner.dialog.getByLabel('Seed').fill(seed);
    await planner.button('Add').click();
    await expect(planner.status).toContainText('16 devices, 8 links');
    distances.push((await planner.rows('Links')).map(({ Distance }) => Distance).join());
    await planner.press('Mod+z');
  }
  expect([distances[0] === distances[1], distances[0] === distances[2]]).toEqual([false, true]);
});

test('coordinates and powers are typed in any notation, and types come from presets', async ({ planner }) => {
  await planner.page.getByLabel('Add a device type').selectOption('Sensor node (typical)');
  await planner.set('Maximum power', '0.1 W');
  await expect(planner.field('Maximum power')).toHaveValue('20');
  await planner.draw([POINTS[0]]);
  await planner.field('Type').selectOption('Sensor node');
  for (const text of ['48°51′29.6″N 2°17′40.2″E', '31U 448252 5411935', '31UDQ4825211935']) {
    await planner.set('Latitude', '0, 0');
    await planner.set('Latitude', text);
    await expect(planner.field('Latitude')).toHaveValue(/^48\.858[12]/);
    await expect(planner.field('Longitude')).toHaveValue(/^2\.294[45]/);
  }
  expect((await planner.rows('Devices'))[0].Type).toBe('Sensor node');
  await planner.field('Type').selectOption('Gateway on mains (typical)');
  expect((await planner.rows('Devices'))[0].Type).toBe('Gateway on mains');
});

test('tables sort, filter, edit in place, and exchange rows with a spreadsheet', async ({ planner }) => {
  const { page } = planner;
  const cell = (row, column) => page.getByRole('row').nth(row).getByRole('gridcell').nth(column);
  await planner.draw(POINTS, [
    [0, 1],
    [2, 3],
    [1, 2],
  ]);
  await planner.tab('Links');
  for (let i = 0; i < 2; i++) await page.getByRole('button', { name: 'Distance' }).click();
  expect(await planner.pairs()).toEqual(['3>4', '1>2', '2>3']);
  await page.getByRole('searchbox').fill('device 4');
  expect(await planner.pairs()).toEqual(['3>4']);

  await planner.tab('Devices');
  await cell(1, 0).click();
  await page.keyboard.type('=Roof\n');
  await cell(2, 7).dblclick();
  await page.keyboard.type('high\n');
  await expect(planner.alert).toHaveText('"high" is not a number.');
  await planner.press('Escape');
  await planner.press('Mod+a');
  await planner.press('Mod+c');
  await expect.poll(() => planner.clipboard()).toMatch(/^Name\tBattery life \(s\)\t.*\r?\n"'=Roof"\t\d/);

  await planner.clipboard(
    (await planner.clipboard())
      .replace('Device 2', 'Mast')
      .replace('\td4', '\t')
      .replace('Device 4', 'Added'),
  );
  await planner.press('Mod+v');
  await expect
    .poll(async () => (await planner.rows('Devices')).map(({ Name }) => Name))
    .toEqual(['=Roof', 'Mast', 'Device 3', 'Device 4', 'Added']);
  await cell(2, 7).click();
  await planner.clipboard('12\t80\r\n2,5\t70\r\n');
  await planner.press('Mod+v');
  await expect
    .poll(async () =>
      (await planner.rows('Devices')).slice(1, 3).map(({ Height, Charge }) => [Height, Charge]),
    )
    .toEqual([
      ['12', '80'],
      ['2.5', '70'],
    ]);
});

test('a table keeps what is typed when rows move or scroll away, and deletes only rows in sight', async ({
  planner,
}) => {
  const { page } = planner;
  await planner.menu('Sensor Field');
  await expect(planner.status).toContainText('26 devices');
  await planner.tab('Devices');
  await page.getByRole('button', { name: 'Height' }).click();
  await page.getByRole('row').nth(1).getByRole('gridcell').nth(7).click();
  await page.keyboard.type('20\n21\n33');
  await page.mouse.wheel(0, 2000);
  await expect
    .poll(async () => (await planner.rows('Devices')).slice(-3).map(({ Height }) => Height))
    .toEqual(['20', '21', '33']);
  await page.getByRole('grid').press('ControlOrMeta+a');
  await page.getByRole('searchbox').fill('gateway');
  await page.getByRole('grid').press('ControlOrMeta+Delete');
  await expect(planner.status).toContainText('24 devices');
});

test('at 10,000 links the table holds only the rows in view, and the charts summarise', async ({
  planner,
}) => {
  await planner.set('Bandwidth', '2000');
  await planner.menu('Add Random Deployment…');
  await planner.dialog.getByLabel('Links').fill('10000');
  await planner.dialog.getByLabel('Senders within').fill('40000');
  await planner.press('Enter');
  await expect(planner.page.getByRole('img', { name: 'Battery life, over 20,000 devices' })).toBeVisible();
  expect((await planner.rows('Links')).length).toBeLessThan(30);
  await planner.page.getByRole('grid').press('ControlOrMeta+ArrowDown');
  await expect(planner.page.getByRole('row').last()).toContainText('Device 20000');
});

test('alternatives are kept, switched, compared and saved', async ({ planner, file }) => {
  await planner.draw(POINTS.slice(0, 2), [[0, 1]]);
  await planner.click(NOWHERE);
  await planner.menu('New Alternative');
  const name = planner.page.getByLabel('Name of the alternative').nth(1);
  await name.fill('Half the band');
  await planner.set('Bandwidth', '2.5');
  const row = planner.page.getByRole('table', { name: 'Alternatives' }).getByRole('row').nth(2);
  await expect(row).toContainText(/-[\d.]+%.*Mbit\/s\s*-[\d.]+%\s*2\.50 MHz\s*-50\.0%/);
  await planner.page.getByLabel('Alternative', { exact: true }).selectOption('First plan');
  await expect(planner.field('Bandwidth')).toHaveValue('5');
  await planner.saveAs(file('both.d2d'));
  expect(readJson(file('both.d2d')).band.bandwidthHz).toBe(5e6);
  await planner.startEmpty();
  await planner.open(file('both.d2d'));
  await planner.tab('Alternatives');
  await planner.page.getByRole('radio', { name: 'Open Half the band' }).check();
  await expect(planner.field('Bandwidth')).toHaveValue('2.5');
});
