import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { ALONE, test } from '../support/desktop';
import { cli, examplePath, readJson } from '../support/files';

const SENSORS = examplePath('lora-sensors');

/** From now on, no simulation answers, and the main process counts those that begin and those whose worker is ended. */
const holdSimulations = (planner) =>
  planner.app.evaluate(() => {
    const { prototype } = process.getBuiltinModule('worker_threads').Worker;
    const { postMessage, terminate } = prototype;
    const held = new Set();
    globalThis.simulations = { begun: 0, ended: 0 };
    prototype.postMessage = function (message) {
      if (message.name !== 'simulate') return postMessage.call(this, message);
      held.add(this);
      globalThis.simulations.begun++;
    };
    prototype.terminate = function () {
      if (held.delete(this)) globalThis.simulations.ended++;
      return terminate.call(this);
    };
  });

test('the simulation follows an edit, with the figures of the command line, and goes into the report', async ({
  planner,
  file,
}) => {
  await planner.open(file('sensors.d2d', readJson(SENSORS)));
  const before = (await planner.comparison())['Delivery ratio'];
  await expect(planner.verdict).toContainText('The figures come from a simulation of');
  await planner.goTo('S3');
  await planner.set('Sends', '20 B every 2 min');
  await planner.settled();
  const after = (await planner.comparison())['Delivery ratio'].map((text) => text.trim());
  expect(after).not.toEqual(before.map((text) => text.trim()));
  await expect(planner.readout('95% interval')).toHaveText(/^[\d.]+% to [\d.]+%$/);

  await planner.saveAs(file('edited.d2d'));
  const printed = /^Delivery ratio +(.*)$/m.exec(cli('run', file('edited.d2d')).stdout)[1];
  expect(after).toEqual(printed.split(/ {2,}/));
  await planner.report(file('report.html'), 'Criteria and scenarios');
  const report = readFileSync(file('report.html'), 'utf8');
  for (const text of [...after, 'Delivery as the traffic grows']) expect(report).toContain(text);

  await planner.tab('Band');
  await expect(planner.page.getByRole('status', { name: 'Growth' })).toContainText('times today’s traffic');

  await planner.tab('Alternatives');
  await planner.button('New Alternative').click();
  await expect(planner.page.getByRole('table', { name: 'Alternatives' })).toContainText('with collisions');
});

test(
  'a rename keeps the simulation, and an edit or a drag ends one under way',
  ALONE,
  async ({ planner }) => {
    const { page } = planner;
    const counts = () => planner.app.evaluate(() => globalThis.simulations);
    await planner.open(SENSORS);
    await planner.goTo('S3');
    await planner.settled();
    await holdSimulations(planner);
    await planner.set('Name', 'Pump');
    await planner.settled();
    await expect(planner.verdict).toContainText(/simulation of.*Pump|Pump.*simulation of/);
    await expect(planner.verdict.locator('strong')).toHaveClass(/good/);

    await planner.set('Sends', '20 B every 20 min');
    await expect.poll(counts).toEqual({ begun: 1, ended: 0 });
    await expect(planner.verdict.locator('strong')).toHaveText(
      /^The plan meets .*, before collisions\.$|^Before collisions, the plan meets/,
    );
    await expect(planner.verdict.locator('strong')).not.toHaveClass(/good/);
    await expect(planner.status).toContainText('simulating…');
    await expect(planner.status).toHaveAttribute('aria-busy', 'true');
    await planner.set('Sends', '20 B every 30 min');
    await expect.poll(counts).toEqual({ begun: 2, ended: 1 });

    const [x, y] = await planner.centre();
    await planner.point([x, y]);
    await page.mouse.down();
    await planner.point([x + 20, y], 4);
    await planner.settled();
    await expect.poll(counts).toEqual({ begun: 2, ended: 2 });
    await page.mouse.up();
    await expect.poll(counts).toEqual({ begun: 3, ended: 2 });
  },
);

test('ADR has a column under LoRaWAN alone, and can be the criterion on show', async ({ planner }) => {
  const adr = planner.page.getByRole('radio', { name: 'ADR', exact: true });
  await planner.open(SENSORS);
  expect((await planner.comparison())['Delivery ratio']).toHaveLength(5);
  await expect(planner.verdict).toContainText(/Against ADR, MPEE .* delivers/);
  await adr.click();
  await expect(planner.verdict).toContainText('Under ADR');
  await planner.open(examplePath('vineyard'));
  await expect(adr).toBeHidden();
  await expect(planner.page.getByRole('radio', { name: 'MPEE', exact: true })).toBeChecked();
  expect((await planner.comparison())['Delivery ratio']).toHaveLength(4);
});

test('what only the simulation misses is explained, and leads to Place Gateways', async ({
  planner,
  file,
}) => {
  const project = readJson(SENSORS);
  const gateway = project.devices.find(({ name }) => name === 'Winery');
  const { type } = project.devices.find(({ name }) => name === 'S3');
  const meters = Array.from({ length: 200 }, (_, i) => ({
    id: `m${i}`,
    type,
    lat: gateway.lat + 0.003,
    lon: gateway.lon + 1e-5 * i,
  }));
  await planner.open(
    file('crowd.d2d', {
      ...project,
      requirements: { delivered: 0.95 },
      linkDefaults: { ...project.linkDefaults, maxRounds: 1 },
      devices: [gateway, ...meters],
      flows: meters.map(({ id }) => ({ id, from: id, bytes: 20, intervalS: 20 })),
    }),
  );
  const why = planner.page.getByRole('region', { name: 'Why flows miss' });
  await expect(why).toContainText('are lost in collisions');
  await expect(planner.page.getByRole('region', { name: 'Remedies' })).toBeHidden();
  await why.getByRole('button', { name: /^Place Gateways/ }).click();
  await expect(planner.inspector.getByRole('heading', { name: 'Place Gateways' })).toBeVisible();
});
