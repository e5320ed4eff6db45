import { expect } from '@playwright/test';
import { test } from '../support/desktop';
import { readJson } from '../support/files';

test('places devices, says what they send, and has an answer whose links follow a drag', async ({
  planner,
  file,
}) => {
  const { page } = planner;
  const [x, y] = await planner.centre();
  const place = async (type, ...points) => {
    await planner.choose('Device');
    await page.getByLabel('Type to place').selectOption({ label: type });
    for (const point of points) await planner.click(point);
    await planner.choose('Select');
  };
  await planner.startEmpty('Field sensors');
  await place('LoRa sensor', [x - 100, y + 60], [x + 60, y + 60]);
  await place('SX1302 gateway', [x - 200, y + 20], [x + 200, y + 20]);
  await page.getByLabel('Each of 2 devices sends').fill('20 bytes every hour');
  await planner.press('Enter');
  await expect(planner.verdict).toContainText('requirements');
  expect(await planner.pairs()).toEqual(['Sensor 1>Gateway 1', 'Sensor 2>Gateway 2']);

  await planner.drag([x + 60, y + 60], [x - 140, y + 100]);
  expect(await planner.pairs()).toEqual(['Sensor 1>Gateway 1', 'Sensor 2>Gateway 1']);
  await place('LoRa sensor', [x + 150, y + 100]);
  expect((await planner.pairs())[2]).toBe('Sensor 3>Gateway 2');
  await planner.saveAs(file('automatic.d2d'));
  expect(readJson(file('automatic.d2d'))).toMatchObject({
    version: 3,
    band: { routing: 'automatic' },
    links: [],
  });

  await planner.click([x - 150, y + 40]);
  await expect(planner.inspector).toContainText('This link is automatic');
  await planner.set('NbTrans', '3');
  await expect(planner.inspector).not.toContainText('This link is automatic');
  await planner.tab('Compare');
  await planner.settled();
  await planner.saveAs(file('edited.d2d'));
  expect(readJson(file('edited.d2d')).links).toMatchObject([{ id: 'd1>d3', maxRounds: 3 }]);
  expect(String(await planner.report(file('report.html'), 'Radio settings'))).toContain(
    'Sensor 3 → Gateway 2',
  );
});
