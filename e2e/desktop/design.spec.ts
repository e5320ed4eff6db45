import { expect } from '@playwright/test';
import { loraField } from '../../solver/bench/networks';
import { at, meters, sensorsAt, withHops } from '../../solver/planning/design/design.testkit';
import { seededRandom } from '../../solver/link-simulation/random';
import { test } from '../support/desktop';
import { cli, examplePath, readJson } from '../support/files';

const panel = (planner) => planner.page.getByRole('region', { name: 'Proposal' });
const summary = (planner) => panel(planner).getByRole('status');
const proposed = (planner) =>
  expect(planner.button('Apply', panel(planner))).toBeVisible({ timeout: 45_000 });

/** An example without its links, and without its devices of one type. */
function without(name, type) {
  const project = readJson(examplePath(name));
  const devices = project.devices.filter((device) => device.type !== type);
  const flows = project.flows.filter(({ from }) => devices.some(({ id }) => id === from));
  return { ...project, devices, links: [], flows };
}

test('routes are a preview first, apply as one step, and are those of the command line', async ({
  planner,
  file,
}) => {
  const path = file('field.d2d', loraField(30, 1));
  await planner.open(path);
  await planner.button('Design').click();
  await planner.page.getByRole('menuitem', { name: 'Find Routes' }).click();
  await proposed(planner);
  await expect(summary(planner)).toHaveText(
    /^The network lasts .* No routes can last longer than .* of that bound\.$/,
  );
  await expect(panel(planner).getByRole('row', { name: 'First battery empty' })).toContainText('infeasible');
  await expect(planner.status).toContainText('0 links');
  const after = await planner.map.screenshot();
  await planner.choose('Before: infeasible');
  await expect.poll(async () => after.equals(await planner.map.screenshot())).toBe(false);

  await planner.button('Apply', panel(planner)).click();
  await expect(panel(planner)).toBeHidden();
  await expect(planner.status).toContainText('30 links');
  await planner.saveAs(file('window.d2d'));
  expect(cli('route', path, '-o', file('terminal.d2d')).status).toBe(0);
  for (const list of ['links', 'flows'])
    expect(readJson(file('window.d2d'))[list]).toEqual(readJson(file('terminal.d2d'))[list]);
  await planner.menu('Undo');
  await expect(planner.status).toContainText('0 links');
});

test('an edit drops the proposal, and a second path takes the weak points away', async ({
  planner,
  file,
}) => {
  await planner.open(file('field.d2d', loraField(30, 3)));
  await planner.menu('Find Routes');
  await proposed(planner);
  await planner.button('Apply', panel(planner)).click();
  await planner.menu('What If One Fails?');
  const weak = planner.page.getByRole('status', { name: 'Weak points' });
  await expect(weak).toContainText(/^\s*\d+ devices cut others off/);

  await planner.menu('Find Routes');
  await planner.field('Second path').check();
  await proposed(planner);
  await planner.menu('Undo');
  await expect(summary(planner)).toHaveText('The plan has changed.');
  await planner.button('Search Again').click();
  await proposed(planner);
  await planner.button('As an Alternative').click();
  await expect(weak).toContainText('1 device cuts');
  await expect(planner.page.getByRole('combobox', { name: 'Alternative' }).getByRole('option')).toHaveText([
    'First plan',
    'Found routes',
  ]);
});

test('over terrain, what routes cannot connect is named, and relays connect it', async ({
  planner,
  file,
}) => {
  await planner.open(file('hills.d2d', without('hill-farms', 'relay')));
  await planner.button('Find Routes', planner.page.getByRole('tabpanel')).click();
  await proposed(planner);
  await expect(panel(planner).getByRole('listitem').first()).toHaveText(
    /has no route: .* lacks [\d.]+ dB\.$/,
  );
  await planner.menu('Place Relays');
  await proposed(planner);
  await expect(summary(planner)).toContainText(
    /^The design adds 1 relay, chosen from \d+ candidate sites\. It cannot be done with fewer/,
  );
  const life = await panel(planner)
    .getByRole('row', { name: 'First battery empty' })
    .getByRole('cell')
    .last()
    .textContent();
  await planner.button('Apply', panel(planner)).click();
  await planner.settled();
  // The promise is the allocation's, and the window goes on to simulate the plan.
  await expect(planner.verdict).toContainText('The figures come from a simulation');
  await planner.saveAs(file('placed.d2d'));
  expect(cli('solve', file('placed.d2d'), '--criteria', 'mlt').stdout).toContain(life);
});

test('Place Gateways asks first, and adds those of the command line to a plan without any', async ({
  planner,
  file,
}) => {
  const town = meters(12, 3000, seededRandom(4));
  const path = file('town.d2d', {
    ...town,
    band: { ...town.band, routing: 'automatic' },
    devices: town.devices.slice(1),
    requirements: { lifeS: 3650 * 86_400, delivered: 0.95 },
  });
  await planner.open(path);
  await planner.menu('Place Gateways…');
  await expect(summary(planner)).toHaveText(
    /^The search finds the fewest new gateways .* meet the requirements/,
  );
  await panel(planner).getByLabel('Mast height').fill('24');
  await planner.button('Search', panel(planner)).click();
  await proposed(planner);
  await expect(panel(planner).getByRole('row', { name: 'Requirements' })).toHaveText(/missed\s*met/);
  await planner.button('Apply', panel(planner)).click();
  await planner.saveAs(file('window.d2d'));
  expect(cli('gateways', path, '--mast-m', '24', '-o', file('terminal.d2d')).status).toBe(0);
  const { devices, links } = readJson(file('window.d2d'));
  expect([devices[12], links]).toMatchObject([{ name: 'Gateway 1', type: 'gateway', heightM: 24 }, []]);
  expect(devices).toEqual(readJson(file('terminal.d2d')).devices);
});

test('a long search can be stopped, and keeps the best so far', async ({ planner, file }) => {
  await planner.open(file('field.d2d', loraField(1000, 1)));
  await planner.menu('Find Routes');
  // The bar moves once the first routes have been judged.
  await planner.page.waitForFunction(
    () => document.querySelector('[aria-label=Proposal] progress')?.value > 0,
  );
  await planner.button('Stop').click();
  await proposed(planner);
  await expect(summary(planner)).toHaveText(
    /^The search was stopped, and this is its best result so far\. The network lasts [^.]* under MLT\.$/,
  );
});

test('schemes are chosen among those that the radios have', async ({ planner }) => {
  await planner.menu('The Paper’s Setup');
  await planner.menu('Choose Schemes');
  await expect(summary(planner)).toContainText('improves the objective of MPEE by a factor of 2.10');
  await planner.unfold('Schemes that the radios have');
  await planner.unfold('Smartphone');
  for (const box of await panel(planner).getByRole('checkbox', { name: /QAM/ }).all()) await box.uncheck();
  await proposed(planner);
  await planner.button('Apply', panel(planner)).click();
  for (const { Scheme } of await planner.rows('Links')) expect(Scheme).toMatch(/PSK/);
});

test('a layer shows where one relay would join two devices', async ({ planner }) => {
  await planner.menu('Farms on Generated Hills');
  await planner.tab('Devices');
  await planner.page.getByRole('gridcell', { name: 'East mast' }).click();
  await planner.page.getByRole('gridcell', { name: 'West mast' }).click({ modifiers: ['Shift'] });
  await planner.menu('Where Would a Relay Join These?');
  await expect(planner.page.getByRole('region', { name: 'Coverage' })).toContainText(
    /relay joins the two from [\d.]+ km²/,
  );
});

test('a report made during a preview shows the plan as it stands', async ({ planner, file }) => {
  await planner.open(file('hills.d2d', without('hill-farms', 'relay')));
  await planner.menu('Place Relays');
  await proposed(planner);
  await planner.report(file('report.html'));
  await expect(planner.page.getByRole('radio', { name: 'Before: infeasible' })).toBeChecked();
});

test('a locked link stays, and relays go to the user’s own sites outside a forbidden area', async ({
  planner,
  file,
}) => {
  const base = withHops(sensorsAt([[14_000], [1000]]), [['g', 's2']]);
  const sites = [
    ['Barn', at(8000)],
    ['Silo', at(8000, 1500)],
  ].map(([name, place]) => ({ id: name, name, type: 'sensor', enabled: false, ...place }));
  const { lat, lon } = sites[0];
  const ring = [
    [lon - 0.01, lat - 0.005],
    [lon + 0.01, lat - 0.005],
    [lon, lat + 0.005],
  ];
  await planner.open(
    file('own.d2d', {
      ...base,
      devices: [...base.devices, ...sites],
      areas: [{ id: 'a', kind: 'forbidden', rings: [ring] }],
    }),
  );
  await planner.tab('Links');
  await planner.page.getByRole('gridcell', { name: 's2', exact: true }).click();
  await planner.field('Locked').check();
  await planner.menu('Place Relays');
  await panel(planner).getByLabel('Candidate sites').selectOption('My own (2)');
  await expect(summary(planner)).toContainText(
    'chosen from 1 candidate site. It cannot be done with fewer on these sites. 1 site lies in an exclusion area.',
  );
  await planner.button('Apply', panel(planner)).click();
  expect(await planner.pairs()).toEqual(expect.arrayContaining(['g>s2', 's1>Silo']));
});
