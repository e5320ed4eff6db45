// Nothing that is typed, drawn or pressed is lost, or changes something else in silence.
import { expect } from '@playwright/test';
import { ALONE, test } from '../support/desktop';

const [A, B, RELAY, GATEWAY, NOWHERE] = [
  [200, 110],
  [200, 250],
  [380, 180],
  [560, 180],
  [700, 300],
];
const notices = ({ page }) => page.getByRole('region', { name: 'Notices' });
const column = async (planner, tab, label) => (await planner.rows(tab)).map((row) => row[label]);
async function cell(planner, tab, row, label) {
  const labels = Object.keys((await planner.rows(tab))[0]);
  return planner.page.getByRole('row').nth(row).getByRole('gridcell').nth(labels.indexOf(label));
}

/** Two sensors, a relay and a gateway, and these links among them. Without a protocol, the first link makes the routing drawn. */
async function field(planner, ...links) {
  await planner.startEmpty('Field sensors');
  await planner.field('Region').selectOption('EU M');
  await planner.page.getByRole('button', { name: 'Dismiss' }).click();
  await planner.choose('Device');
  for (const [type, points] of Object.entries({ sensor: [A, B], relay: [RELAY], gateway: [GATEWAY] })) {
    await planner.page.getByLabel('Type to place').selectOption(type);
    for (const point of points) await planner.click(point);
  }
  await planner.choose('Link');
  for (const [from, to] of links) await planner.drag(from, to);
  await planner.choose('Select');
}
const TREE = [
  [A, RELAY],
  [B, RELAY],
  [RELAY, GATEWAY],
];

test('the traffic that is typed beside Draw links goes through the relay to the gateway', async ({
  planner,
}) => {
  await field(planner);
  await planner.click(NOWHERE);
  await planner.unfold('Links');
  await planner.field('Routing').selectOption('Drawn');
  await planner.page.getByLabel('Each of 2 devices sends').fill('40 B every 10 min');
  await planner.button('Draw links').click();
  for (const [from, to] of TREE) await planner.drag(from, to);
  await planner.choose('Select');
  await planner.menu('Select All');
  await planner.menu('Make Two-Way');
  await expect(planner.status).toContainText('6 links');
  expect(await planner.rows('Traffic')).toMatchObject(
    [1, 2].map((n) => ({ Sends: '40 B every 10 min', Route: `Sensor ${n} → Relay 1 → Gateway 1` })),
  );
});

test('Sends, retyped where only some send, reaches all', async ({ planner }) => {
  await field(planner, [A, GATEWAY]);
  await planner.click(A);
  await planner.holding('Shift', () => planner.click(B));
  await expect(planner.field('Sends')).toHaveAttribute('placeholder', 'mixed');
  await planner.field('Sends').fill('20 B every 15 min');
  expect(await column(planner, 'Traffic', 'From')).toEqual(['Sensor 1', 'Sensor 2']);
});

test('refused text stays in view when its field or cell goes, until it is typed anew', async ({
  planner,
}) => {
  await field(planner, ...TREE);
  await planner.click(A);
  await planner.unfold('LoRa sensor');
  await planner.field('Capacity').fill('2,600 mAh');
  await planner.click(NOWHERE);
  await expect(notices(planner)).toContainText(
    /Capacity of LoRa sensor cannot be "2,600 mAh". "2,600" could mean 2600 or 2.600/,
  );
  await planner.set('Capacity', '2600 mAh');
  await expect(planner.alert).toBeHidden();

  await (await cell(planner, 'Devices', 1, 'Height')).click();
  await planner.page.keyboard.type('tall');
  await planner.tab('Links');
  await expect(planner.alert).toHaveText(/^Height of Sensor 1 cannot be "tall".*The previous value was kept/);

  // A cell that went out of view does not come back with the first letter of its text.
  await (await cell(planner, 'Devices', 1, 'Charge')).click();
  await planner.page.keyboard.type('50 pct\n');
  for (const tab of ['Links', 'Devices', 'Compare']) await planner.tab(tab);
  expect(await column(planner, 'Devices', 'Charge')).toEqual(Array(4).fill('100'));

  await planner.set('Height', '3');
  await planner.set('Height', 'high');
  await planner.button('Undo Change Height').click();
  await expect(notices(planner)).toContainText('Height of Sensor 1 cannot be "high"');
});

test('keys in a table work on its cells, and on nothing else', async ({ planner }) => {
  await field(planner, ...TREE);
  const before = await planner.rows('Links');
  await (await cell(planner, 'Links', 1, 'Mode')).click();
  await planner.page.keyboard.type('Long Fast');
  await planner.press('Delete');
  await expect(notices(planner)).toContainText(/Mode cannot be edited. To delete the row, press \S+Delete/);
  expect(await planner.rows('Links')).toEqual(before);
  await expect(planner.status).toContainText('4 devices, 3 links');

  await (await cell(planner, 'Devices', 1, 'Height')).click();
  await planner.page.keyboard.type('30');
  await planner.press('ArrowDown');
  await planner.press('ArrowUp');
  await expect(planner.field('Height')).toHaveValue('30');
  await planner.press('Delete');
  await expect(planner.field('Height')).toHaveValue('');
  await planner.press('Mod+Delete');
  await expect(notices(planner)).toContainText('Sensor 1 was deleted, with 1 link and 1 flow.');
});

test('plain keys do not edit the plan from the results', async ({ planner }) => {
  await field(planner, ...TREE);
  await planner.click(A);
  await planner.tab('Devices');
  await planner.page.keyboard.type('no');
  await planner.press('Delete');
  await expect(notices(planner)).toContainText('That key is for Delete, on the map.');
  await expect(planner.button('Undo Add Link')).toBeVisible();
});

test('Find Routes names a sensor that sends nothing', async ({ planner }) => {
  await field(planner, [A, GATEWAY]);
  await planner.menu('Find Routes');
  await expect(planner.inspector).toContainText('Sensor 2 sends nothing, and so gets no route.');
});

test('Escape in a drag keeps Redo', async ({ planner }) => {
  await field(planner, ...TREE);
  await planner.press('Mod+z');
  await planner.point(A);
  await planner.page.mouse.down();
  await planner.point(NOWHERE, 4);
  await expect(planner.button('Undo Move')).toBeVisible();
  await planner.press('Escape');
  await planner.page.mouse.up();
  await planner.button('Redo Add Link').click();
  await expect(planner.status).toContainText('3 links');
});

test('a type that is duplicated, pasted or added goes where the user expects', async ({ planner }) => {
  await field(planner, ...TREE);
  await planner.click(A);
  await planner.press('Mod+c');
  await planner.unfold('LoRa sensor');
  await planner.set('Wake charge', '12');
  await planner.click(NOWHERE);
  await planner.press('Mod+v');
  await expect(planner.field('Name')).toHaveValue('Sensor 1 copy');
  await planner.button('Duplicate Type').click();
  await expect(planner.field('Type name')).toHaveValue('LoRa sensor 2');
  expect(await column(planner, 'Devices', 'Type')).toEqual([
    'LoRa sensor',
    'LoRa sensor',
    'LoRaWAN relay',
    'SX1302 gateway',
    'LoRa sensor 2',
  ]);

  await planner.click(B);
  await planner.field('Add a device type').selectOption({ label: 'RAK4631' });
  await expect(planner.alert).toHaveText(
    /^The type RAK4631 was added, but not given to Sensor 2. Relay 1 could not hear Sensor 2, since the radios/,
  );
});

test('File ▸ New keeps the region when the starting point changes', async ({ planner }) => {
  await planner.menu('New…');
  await planner.dialog.getByLabel('Region').selectOption('US915');
  await planner.choose('Phones');
  await planner.choose('Solar relay mesh');
  await planner.button('Create').click();
  await expect(planner.field('Region')).toHaveValue('Meshtastic US');
});

test('a fault that nothing catches is shown, and counts against a test', ALONE, async ({ planner }) => {
  await planner.page.evaluate(() => void setTimeout(() => [].first.name));
  await expect(planner.alert).toContainText('D2D Planner ran into an internal error: Cannot read');
  expect(planner.problems.splice(0).join()).toContain('Cannot read');
  await planner.app.evaluate(() => void Promise.reject(new Error('Lost in the main process')));
  await expect(planner.alert.last()).toContainText('internal error: Lost in the main process');
  expect(planner.problems.splice(0).join()).toContain('Lost in the main process');
});
