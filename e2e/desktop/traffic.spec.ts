import { expect } from '@playwright/test';
import { test } from '../support/desktop';
import { examplePath, readJson } from '../support/files';

const [A, B, C] = [
  [200, 120],
  [400, 220],
  [600, 120],
];
const between = (a, b) => a.map((value, i) => (value + b[i]) / 2);
const column = async (planner, tab, label) => (await planner.rows(tab)).map((row) => row[label]);
const cell = (planner, row, at) => planner.page.getByRole('row').nth(row).getByRole('gridcell').nth(at);

/** Device 1 sends to Device 3 by way of Device 2, which sends there too. */
async function drawChain(planner, traffic) {
  await planner.startEmpty();
  await planner.draw(
    [A, B, C],
    [
      [0, 1],
      [1, 2],
    ],
  );
  await planner.press('Mod+a');
  await planner.set('To', 'device 3');
  await planner.set('Sends', traffic);
}

test('the first link gives results at once, and undoes together with its flow', async ({ planner }) => {
  await planner.startEmpty();
  await planner.draw([A, B], [[0, 1]]);
  await expect(planner.status).toContainText('MPEE: optimal');
  await expect(planner.readout('Load')).toHaveText('16.0 kbit/s');
  await expect(planner.page.getByRole('radiogroup', { name: 'Criterion shown' })).toHaveText(
    /MPEE\s*MGO\s*MPO\s*MLT/,
  );
  expect(await planner.rows('Traffic')).toMatchObject([{ Sends: '16 kbit/s', Route: 'Device 1 → Device 2' }]);
  await planner.press('Mod+z');
  await expect(planner.status).toContainText(/2 devices, 0 links\s*$/);
  await expect(planner.page.getByText('No flows yet')).toBeVisible();
});

test('traffic for a selection adds up along its routes, and a picked flow lights its own', async ({
  planner,
}) => {
  await drawChain(planner, '1,5 kB every 2 s');
  expect(await column(planner, 'Links', 'Load')).toEqual(['6.00 kbit/s', '12.0 kbit/s']);
  expect(await column(planner, 'Traffic', 'Route')).toEqual([
    'Device 1 → Device 2 → Device 3',
    'Device 2 → Device 3',
  ]);

  // Just beside the first link, away from its label.
  const [x, y] = between(A, between(A, B));
  const beside = () => planner.colourAt([x - 2, y + 4]);
  await cell(planner, 2, 0).click();
  const unlit = await beside();
  await cell(planner, 1, 0).click();
  await expect.poll(beside).not.toEqual(unlit);

  await planner.set('Sends', '40 B');
  await expect(planner.field('Sends')).toHaveAccessibleDescription(/how much and how often/);
  await planner.press('Escape');
  await planner.set('Via', 'Device 3');
  await expect(planner.field('Via')).toHaveAccessibleDescription(/Device 3 twice/);
  await planner.press('Escape');

  await cell(planner, 1, 2).dblclick();
  await planner.page.keyboard.insertText('10 kbps');
  await planner.press('Enter');
  expect(await column(planner, 'Links', 'Load')).toEqual(['10.0 kbit/s', '16.0 kbit/s']);
});

test('a flow that loses its route is named, and the link that it left is idle', async ({ planner }) => {
  await drawChain(planner, '8 kbit/s');
  await planner.click(between(B, C));
  await planner.press('Delete');
  await expect(planner.verdict).toContainText(
    '2 flows have no route: Device 1 → Device 3 and Device 2 → Device 3.',
  );
  expect(await column(planner, 'Traffic', 'Route')).toEqual(['✕ no route', '✕ no route']);
  expect(await planner.rows('Links')).toMatchObject([
    {
      'Limited by': 'idle',
      Distance: expect.stringMatching(/\d m$/),
      'Path loss': expect.stringMatching(/\d dB$/),
    },
  ]);
  await planner.tab('Compare');
  await planner
    .button('Device 1 → Device 3', planner.page.getByRole('table', { name: 'Flows without a route' }))
    .click();
  await expect(planner.inspector).toContainText('No route');
  await planner.page.getByRole('button', { name: /^Apply: Connect/ }).click();
  await planner.isOptimal();
});

test('flows are copied, deleted and kept in alternatives with their devices', async ({ planner }) => {
  await drawChain(planner, '8 kbit/s');
  await planner.map.focus();
  await planner.press('Mod+c');
  await expect.poll(() => planner.clipboard()).toContain('"flows"');
  await planner.menu('New Alternative');
  await planner.menu('Duplicate');
  expect((await column(planner, 'Traffic', 'Route'))[2]).toBe(
    'Device 1 copy → Device 2 copy → Device 3 copy',
  );
  await planner.goTo('Device 3');
  await planner.menu('Delete');
  await expect.poll(() => column(planner, 'Traffic', 'From')).toEqual(['Device 1 copy', 'Device 2 copy']);
});

test('a warning of the criterion on show is mended in one step', async ({ planner }) => {
  await drawChain(planner, '200 kbit/s');
  const warnings = planner.page.getByRole('region', { name: 'Warnings' });
  await planner.settled();
  await expect(warnings).toBeHidden();
  await planner.button('Show the warnings of MPO').click();
  await expect(warnings).toContainText(
    'Under MPO, Device 2 would have to send and receive for 201% of the time',
  );
  await warnings.getByRole('button', { name: /twice the traffic/ }).click();
  await expect(warnings).toBeHidden();
  expect(await planner.rows('Links')).toMatchObject([
    { 'Minimum goodput': '400', Load: '200 kbit/s' },
    { 'Minimum goodput': '800', Load: '400 kbit/s' },
  ]);
  await planner.press('Mod+z');
  expect(await column(planner, 'Links', 'Minimum goodput')).toEqual(['none', 'none']);
});

test('the limits of a type and of new links are set in the inspector, and saved', async ({
  planner,
  file,
}) => {
  await planner.startEmpty();
  await planner.unfold('Links');
  await planner.set('Loss target', '0,1');
  await planner.unfold('Smartphone');
  await planner.set('Minimum power', '1 W');
  await expect(planner.field('Minimum power')).toHaveAccessibleDescription(
    /cannot be above the maximum, 25 dBm/,
  );
  await planner.set('Minimum power', '100 mW');
  await planner.field('Power sharing').selectOption('Equal parts');
  await planner.field('Can relay').uncheck();
  await planner.draw([A, B], [[0, 1]]);
  await planner.set('Minimum goodput', '50');
  await planner.choose('MPO');
  await expect(planner.readout('Power')).toHaveText('20.0 dBm');
  await expect(planner.readout('Load')).toHaveText('16.0 kbit/s');
  await planner.saveAs(file('limits.d2d'));
  const { version, deviceTypes, links } = readJson(file('limits.d2d'));
  expect([version, deviceTypes[0], links[0]]).toMatchObject([
    3,
    { minPowerDbm: 20, relays: false },
    { maxLoss: 0.001 },
  ]);
  expect(deviceTypes[0]).not.toHaveProperty('powerSharing');
});

test('a device whose links overdraw its pooled power is named', async ({ planner, file }) => {
  const project = readJson(examplePath('rescue-team'));
  for (const link of project.links) if (link.from === 's3') link.extraLossDb = 20;
  await planner.open(file('pooled.d2d', project));
  await expect(planner.page.getByRole('table', { name: 'Devices short of power' })).toContainText(
    /Search 3\s*2\s*\d\d\.\d dBm\s*27\.0 dBm/,
  );
});

test('imported links that name no traffic get some, and say so', async ({ planner, file }) => {
  await planner.drop(
    file('sites.csv', 'name,lat,lon\nHut,46.55,7.98\nMast,46.553,7.98\n'),
    file('links.csv', 'from,to\nMast,Hut\n'),
  );
  await planner.button('Import', planner.dialog).click();
  await expect(planner.page.getByText('each sender starts with 16 kbit/s')).toBeVisible();
  expect(await column(planner, 'Traffic', 'Route')).toEqual(['Mast → Hut']);
});
