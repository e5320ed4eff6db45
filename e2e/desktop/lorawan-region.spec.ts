import { expect } from '@playwright/test';
import { test } from '../support/desktop';
import { examplePath, readJson } from '../support/files';

test('an older plan is offered LoRaWAN, takes it in one step, and shows what applies', async ({
  planner,
  file,
}) => {
  await planner.open(examplePath('vineyard'));
  await expect(planner.field('Region')).toHaveValue('EU M');
  const offers = planner.button('Use LoRaWAN EU868');
  await expect(offers).toHaveCount(2);
  await offers.first().click();
  await expect(planner.page.getByText('The plan is now LoRaWAN EU868, with 8 channels')).toBeVisible();
  await expect(offers).toHaveCount(0);
  await expect(planner.field('Duty cycle')).toHaveAttribute('placeholder', '1');
  await expect(planner.field('One mode for all')).toHaveCount(0);
  await planner.press('Mod+z');
  await expect(planner.field('Region')).toHaveValue('EU M');
  await expect(planner.field('Duty cycle')).toHaveValue('1');

  await planner.field('Region').selectOption('US915');
  await expect(planner.field('EIRP limit')).toHaveValue('20');
  await expect(planner.inspector).toContainText('holds a device to power index 5');
  await planner.settled();
  await planner.unfold('Links');
  await planner.set('NbTrans', '16');
  await expect(planner.alert).toContainText('15');
  await planner.set('NbTrans', '4');
  await planner.field('Confirmed').check();
  await planner.field('Mode setting').selectOption({ label: 'DR1 (SF9)' });
  await planner.field('Routing').selectOption('drawn');
  await expect(planner.field('Routing')).toHaveValue('drawn');
  await planner.unfold('SX1302 gateway');
  await planner.set('Demodulators', '16');
  expect((await planner.rows('Links'))[0]).toMatchObject({ NbTrans: '3', Confirmed: 'no' });
  await planner.saveAs(file('states.d2d'));
  expect(readJson(file('states.d2d'))).toMatchObject({
    version: 3,
    band: { protocol: 'lorawan', region: 'US915', maxEirpDbm: 20, routing: 'drawn' },
    linkDefaults: { maxRounds: 4, confirmed: true, mode: 'sf9' },
    deviceTypes: [{}, {}, { radio: 'sx1302-lorawan', demodulators: 16 }],
  });
});
