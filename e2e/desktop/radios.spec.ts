import { expect } from '@playwright/test';
import { test } from '../support/desktop';
import { examplePath, NEEDS_HIGHS, readJson } from '../support/files';

async function openVineyard(planner) {
  await planner.open(examplePath('vineyard'));
  await expect(planner.status).toContainText('14 devices');
  await planner.settled();
}

test('from an empty map to a LoRa sensor’s setting and life', async ({ planner, file }) => {
  await planner.tab('Schemes');
  await planner.startEmpty('Field sensors');
  await expect(planner.field('Region')).toHaveValue('EU868');
  await expect(planner.page.getByRole('tab', { name: 'Schemes' })).toHaveCount(0);
  await expect(planner.page.getByRole('radio', { name: 'Batch' })).toHaveCount(0);
  const [sensor, gateway] = [
    [200, 100],
    [420, 180],
  ];
  await planner.draw([sensor, gateway], [[0, 1]]);
  await planner.click(gateway);
  await planner.field('Type').selectOption('gateway');
  await planner.click(sensor);
  await expect(planner.field('Sends')).toHaveValue('20 B every 15 min');
  await expect(planner.readout('Battery life')).toHaveText(/^[34] y/);
  await expect(planner.readout('Sleep')).toContainText('60.0 µW');

  await planner.unfold('LoRa sensor');
  await planner.field('Cells').selectOption('lisocl2-c');
  await expect(planner.field('Idle current')).toHaveValue('20 µA');
  await expect(planner.readout('Battery life')).toHaveText('over 10 years (shelf life)');
  await planner.set('Idle current', '1');
  await expect(planner.alert).toContainText('needs its unit');
  await planner.set('Idle current', '1 mA');
  await expect(planner.inspector).toContainText(/Sleep takes 9\d\.\d% of its energy/);

  expect(await planner.rows('Links')).toMatchObject([{ Mode: 'SF7', Power: expect.stringMatching(/dBm$/) }]);
  await planner.saveAs(file('lora.d2d'));
  expect(readJson(file('lora.d2d'))).toMatchObject({
    version: 3,
    radios: [{ id: 'sx1262-lorawan' }, { id: 'sx1302-lorawan' }],
  });
});

test('a radio is edited, refused while it is wrong, and changed for all that must hear it', async ({
  planner,
}) => {
  await openVineyard(planner);
  await planner.unfold('LoRa sensor');
  await planner.button('Edit Radio…').click();
  const modes = planner.dialog.getByLabel('Modes');
  await modes.fill('');
  await planner.button('Apply', planner.dialog).click();
  await expect(planner.alert).toContainText('A radio needs at least one mode');
  await modes.fill('Mine: -130 dBm, 1.2 kbit/s');
  await planner.dialog.getByLabel('Save as a copy').check();
  await planner.button('Apply', planner.dialog).click();
  await expect(planner.alert).toContainText('no mode in common');
  await planner.dialog.getByLabel('Save as a copy').uncheck();
  await planner.button('Apply', planner.dialog).click();
  const modesOfLinks = async () => new Set((await planner.rows('Links')).map(({ Mode }) => Mode));
  expect(await modesOfLinks()).toEqual(new Set(['Mine']));

  await planner.field('Radio').selectOption('sx1262-meshtastic');
  await expect(planner.dialog).toContainText('LoRa relay and LoRa gateway could no longer communicate with');
  await planner.button('Change Nothing').click();
  await expect(planner.field('Radio')).toHaveValue('sx1262-lorawan-2');
  await planner.field('Radio').selectOption('sx1262-meshtastic');
  await planner.button('Change All').click();
  await expect.poll(modesOfLinks).toContain('Short Fast');
});

test('the Band tab sets time on the air against the duty cycle, and a remedy keeps to it', async ({
  planner,
}) => {
  await openVineyard(planner);
  await planner.tab('Band');
  await expect(planner.page.getByRole('table', { name: 'Airtime' })).toContainText(
    /of 1% allowed[^]*collided[^]*MPO0\.9\d+%/,
  );
  await planner.field('Region').selectOption('EU N');
  await planner.tab('Compare');
  await expect(planner.verdict).toContainText(
    'The duty cycle lets a device send for 0.1% of the time, but Ridge relay needs',
  );
  await planner.page.getByRole('button', { name: /^Apply: Send .* less often/ }).click();
  await expect(planner.verdict).toContainText('the network up');
  await expect(planner.field('Duty cycle')).toHaveValue('0.1');
});

test('solar relays are sized for a darker winter', async ({ planner }) => {
  await planner.open(examplePath('solar-chain'));
  await expect(planner.page.getByRole('img', { name: 'Lowest charge, day by day' })).toBeVisible();
  await planner.unfold('Solar RAK4631');
  await planner.set('Monthly sun, kWh/m² a day', '0,3\t0,8\t2\t3\t4\t4\t4\t4\t2\t1\t0,4\t0,2');
  await expect(planner.verdict).toContainText(
    /Under MPEE, Dune top empties first, after 224 d \d+ h, on \d+ December 2027/,
  );
  await planner.page.getByRole('button', { name: /^Apply: A .* panel with this battery/ }).click();
  await expect(planner.verdict).toContainText('over 10 years (shelf life)');
});

test('a plan changes its kind of radio, and back', async ({ planner }) => {
  await planner.tab('Links');
  const before = await planner.comparison();
  await planner.field('Radios').selectOption('packet');
  await expect(planner.field('Duty cycle')).toBeVisible();
  for (const tab of ['Links', 'Devices', 'Band', 'Terrain', 'Alternatives', 'Studies', 'Traffic'])
    await planner.tab(tab);
  await planner.field('Radios').selectOption('shared');
  expect(await planner.comparison()).toEqual(before);
});

test('HiGHS runs in Electron', async ({ planner }) => {
  await planner.open(NEEDS_HIGHS);
  expect((await planner.comparison())['Mean power setting'][2]).toBe('486 µW');
});
