import { expect } from '@playwright/test';
import { test } from '../support/desktop';
import { examplePath, readJson } from '../support/files';

test('a mesh is made from its starting point, with roles, chat and a group', async ({ planner, file }) => {
  const { page } = planner;
  await planner.menu('New…');
  await planner.choose('Solar relay mesh');
  await planner.dialog.getByLabel('Region').selectOption('US');
  await planner.button('Create').click();
  await expect(planner.field('Preset')).toHaveValue('long-fast');
  await expect(planner.inspector).not.toContainText(/Links|Solver|One mode/);
  await planner.set('Hop limit', '8');
  await expect(planner.alert).toContainText('from 0 to 7');
  await planner.set('Hop limit', '4');
  await planner.field('Preset').selectOption({ label: 'ShortTurbo' });
  await planner.field('Region').selectOption('Meshtastic EU_868');
  await expect(page.getByText('lacks ShortTurbo, so the preset is now ShortFast')).toBeVisible();

  const [hill, ann, ben] = [
    [400, 120],
    [250, 220],
    [550, 220],
  ];
  await planner.choose('Device');
  await planner.click(hill);
  await planner.field('Role').selectOption('router');
  await expect(planner.field('Position every')).toHaveValue('12 h');
  await planner.set('Power', '0');
  await expect(planner.alert).toContainText('reads 0 dBm as full power');
  await planner.set('Power', '27');
  await expect(planner.inspector).toContainText('Solar 1 sends with 22 dBm');
  await page.getByLabel('Type to place').selectOption('handheld');
  for (const point of [ann, ben]) await planner.click(point);
  await planner.choose('Select');
  await planner.press('Escape');
  await planner.button('Add Chat from 2 Nodes').click();
  await expect(planner.field('To')).toHaveValue('Everyone');
  await planner.field('Telemetry').check();
  await planner.set('Telemetry every', '10 min');
  await expect(planner.inspector).toContainText('a client’s telemetry at most every 30 min');
  await planner.set('New group', 'Walkers');
  await expect(planner.field('Walkers')).toBeChecked();
  await planner.set('To', 'walkers');
  expect((await planner.rows('Devices'))[0]).toMatchObject({ Role: 'Router', Power: '⚠ 27' });
  expect(await planner.rows('Traffic')).toContainEqual(
    expect.objectContaining({ From: 'Solar 1', To: 'Everyone', Packet: 'Position', 'Skip above': '25' }),
  );
  await planner.button('Handheld 1 → Walkers', planner.inspector).click();
  await expect(planner.field('Timing')).toHaveValue('random');
  await expect(planner.field('Via')).toHaveCount(0);

  await planner.menu('Select Nothing');
  await planner.set('Group name', 'Rangers');
  await planner.saveAs(file('mesh.d2d'));
  const saved = readJson(file('mesh.d2d'));
  expect(saved).toMatchObject({
    version: 3,
    band: { protocol: 'meshtastic', region: 'EU_868', preset: 'short-fast', hopLimit: 4 },
    devices: [{ role: 'router', txPowerDbm: 27 }, {}, {}],
    groups: [{ name: 'Everyone' }, { name: 'Rangers', members: ['d2', 'd3'] }],
  });
  expect(saved.flows).toHaveLength(3 * 2 + 2 + 2);
  await planner.button('Delete Group').click();
  await expect(page.getByText('The group Rangers was deleted, with 2 flows to it.')).toBeVisible();
  await planner.press('Mod+z');

  await planner.field('Region').selectOption('EU P');
  await expect(
    page.getByText('2 flows go to a group, which packet radios carry only in a mesh'),
  ).toBeVisible();
  await planner.tab('Compare');
  await expect(planner.verdict).toContainText(
    'Packet radios carry messages to a group only in a Meshtastic mesh',
  );
  await planner.button('Use Meshtastic EU_868', planner.inspector).click();
  await expect(planner.field('Hop limit')).toHaveValue('4');
});

test('a drawn link of a plan that becomes a mesh keeps only its path’s loss', async ({ planner }) => {
  await planner.open(examplePath('vineyard'));
  await planner.field('Region').selectOption('Meshtastic EU_868');
  await expect(planner.page.getByText('The plan is now a Meshtastic mesh in EU_868')).toBeVisible();
  await planner.tab('Links');
  await planner.page.getByRole('gridcell').first().click();
  await expect(planner.inspector).toContainText('A mesh needs no links');
  await planner.set('Measured loss', '120');
  await expect(planner.field('Max. attempts')).toHaveCount(0);
  expect((await planner.rows('Links'))[0]).toMatchObject({ 'Measured loss': '120' });
});
