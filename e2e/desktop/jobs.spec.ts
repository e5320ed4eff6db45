// Three jobs from start to end, as a newcomer does them.
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { paperNetwork } from '../../solver/project/random-deployment';
import { seededRandom } from '../../solver/link-simulation/random';
import { test } from '../support/desktop';
import { cli, readJson } from '../support/files';

const MIDDLE = [300, 210];
const around = (count) =>
  Array.from({ length: count }, (_, i) => {
    const [angle, away] = [0.3 + (2 * Math.PI * i) / count, 75 + 30 * (i % 2)];
    return [MIDDLE[0] + 1.6 * away * Math.cos(angle), MIDDLE[1] + away * Math.sin(angle)];
  });
const zoomOut = (planner, clickCount) => planner.button('Zoom Out').click({ clickCount });
const pagesOf = (pdf) => pdf.toString('latin1').match(/\/Type \/Page\b/g).length;
const remediesOf = (planner) => planner.page.getByRole('region', { name: 'Remedies' }).getByRole('button');
const labelsOf = (buttons) => buttons.evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));

test.beforeEach(({ planner }) => planner.resize(1280, 720));

test('twelve sensors: which empties first, and when', async ({ planner, file }) => {
  const { page } = planner;
  // Every press and pick counts, and typing into one field counts once. Clicks on the map place the devices.
  await page.evaluate(() => {
    window.actions = 0;
    const count = ({ target }) => (window.actions += Number(!target.closest('[role=application]')));
    for (const type of ['pointerdown', 'input']) addEventListener(type, count, true);
    addEventListener('keydown', () => window.actions++, true);
  });
  const type = page.getByLabel('Type to place');
  await planner.press('Mod+n');
  await planner.dialog.getByLabel('Place').fill('44.612, 7.945');
  await planner.button('Create').click();
  await planner.button('Place devices').click();
  await zoomOut(planner, 2);
  await expect(type).toHaveValue('sensor');
  for (const point of [...around(10), [740, 110], [760, 215]]) await planner.click(point);
  await type.selectOption('SX1302 gateway');
  await planner.click(MIDDLE);
  await type.selectOption('LoRaWAN relay');
  await planner.click([580, 190]);
  await planner.button('Done').click();
  await page.getByLabel('Each of 12 devices sends').fill('40 bytes every 10 min');
  await planner.press('Enter');
  await expect(planner.verdict).toHaveText(/^The plan misses its requirements.* run out before 2 years/);
  await planner.menu('Find Routes');
  await planner.button('Apply', planner.inspector).click();
  await expect(planner.verdict).toHaveText(
    /keep the network up longest on this traffic: 1\d\d d.*Sensor 1[12] empties first/,
  );
  expect(await page.evaluate(() => window.actions)).toBeLessThanOrEqual(15);

  await planner.saveAs(file('a.d2d'));
  const { flows, deviceTypes, devices } = readJson(file('a.d2d'));
  expect(flows.map(({ bytes, intervalS }) => [bytes, intervalS])).toEqual(Array(12).fill([40, 600]));
  expect(flows.filter(({ via }) => via?.includes(devices.at(-1).id))).toHaveLength(2);
  expect(deviceTypes[0].cells).toEqual({ id: 'alkaline-aa', series: 2, parallel: 1 });
  expect(devices[0].lat).toBeCloseTo(44.61, 1);
  expect(pagesOf(await planner.report(file('a.pdf')))).toBe(3);
});

async function placeTeam(planner) {
  await planner.button('Place devices').click();
  for (const point of around(8)) await planner.click(point);
  await planner.page.getByLabel('Type to place').selectOption('Base');
  await planner.click(MIDDLE);
  await planner.button('Done').click();
}

test('a rescue team: one is out of reach of the talk group', async ({ planner }) => {
  await planner.startEmpty('Rescue team');
  await placeTeam(planner);
  await expect(planner.verdict).toHaveText(/^Over the shift, the plan meets its requirements/);

  const [x, y] = await planner.centre();
  await planner.goTo('Handheld 1');
  await zoomOut(planner, 1);
  await planner.drag([x, y], [x + 230, y - 30]);
  await expect(planner.verdict).toContainText('Handheld 1 is out of touch for 12 h, from the start');
  await planner.choose('Steady');
  await expect(planner.verdict).toContainText(/Handheld 1 is out of reach of Team.*lacks [\d.]+ dB/);
  await expect(remediesOf(planner).first()).toBeEnabled();
  await planner.page.getByRole('button', { name: 'Apply: Let Team talk through Base 1' }).click();
  await expect(planner.verdict).toHaveText(/^The plan meets its requirements/);
});

test('a squad that is boxed in after placing leaves the base out, and the next project starts afresh', async ({
  planner,
}) => {
  await planner.startEmpty('Rescue team');
  await planner.button('Place devices').click();
  for (const x of [200, 240, 280]) await planner.click([x, 200]);
  await planner.page.getByLabel('Type to place').selectOption('Base');
  await planner.click([500, 200]);
  await planner.button('Done').click();
  await planner.holding('Shift', () => planner.drag([160, 150], [330, 250]));
  await planner.menu('Make a Group');
  await expect(planner.page.getByText(/has 3 members/)).toBeVisible();

  await planner.goTo('Base 1');
  await planner.set('Height', 'tall');
  await planner.goTo('Handheld 1');
  await expect(planner.alert).toContainText('cannot be "tall"');
  await planner.tab('Devices');
  await planner.press('Mod+n');
  await planner.button('Create').click();
  await planner.button('Don’t Save').click();
  await expect(planner.page.getByRole('tab', { name: 'Compare' })).toHaveAttribute('aria-selected', 'true');
  await expect(planner.alert).toBeHidden();
});

test('a list of sites alone is asked for its traffic while Place Gateways waits', async ({
  planner,
  file,
}) => {
  await planner.startEmpty('Field sensors');
  await planner.drop(file('meters.csv', 'name,lat,lon\nA,44.61,7.94\nB,44.62,7.95'));
  await planner.button('Import').click();
  await planner.menu('Place Gateways…');
  await planner.button('Show Results').click();
  await planner.page.getByRole('button', { name: /^Search/ }).click();
  await expect(planner.inspector).toContainText(/adds 1 gateway/, { timeout: 30_000 });
});

test('a rescue team without a talk group: one walks out of reach of the base', async ({ planner }) => {
  await planner.startEmpty('Rescue team');
  await planner.set('Duration', '');
  await planner.field('Surroundings').selectOption('town');
  await planner.unfold('Talk groups');
  await planner.button('Delete Group').click();
  await placeTeam(planner);
  await expect(planner.page.getByLabel('Each of 8 devices sends')).toHaveValue('16 kbit/s');
  await planner.button('Show Results').click();
  await expect(planner.verdict).toHaveText(/^The plan meets its requirements/);

  const [x, y] = await planner.centre();
  await planner.goTo('Handheld 1');
  await zoomOut(planner, 2);
  await planner.drag([x, y], [x + 300, y - 60]);
  await expect(planner.verdict).toContainText('The hop that comes closest, Handheld 1 → Base 1, lacks');
  await expect(remediesOf(planner).first()).toBeEnabled();
  const labels = await labelsOf(remediesOf(planner));
  expect(labels.join('\n')).toMatch(
    /^(Apply: Take another route.*\n)?Apply: Add a relay.*\nApply: Raise the antenna of Base 1 to \d+ m\n/,
  );
  await planner.page.getByText('only in theory').click();
  expect((await labelsOf(remediesOf(planner))).at(-1)).toContain('beyond the radio’s class of 30.0 dBm');
  await planner.page.getByRole('button', { name: 'Apply: Add a relay' }).click();
  await expect(planner.status).toContainText(/[A-Z]: optimal.*10 devices/s);
});

/** Of the size and shape of a city's mesh: a few hubs with many near sites, some far ones, and rows that name no site. */
function cityLists() {
  const random = seededRandom(3);
  const [sites, links] = [['id,status,longitude,latitude'], ['from,to,status', '1,9999,active']];
  const hubs = Array.from({ length: 30 }, () => [-74 + 0.1 * random(), 40.7 + 0.1 * random()]);
  hubs.forEach((hub, i) => sites.push(`${i},Installed,${hub}`));
  for (let i = hubs.length; i < 918; i++) {
    const away = i % 100 === 0 ? 0.15 : 0.012;
    sites.push(`${i},Installed,${hubs[i % 30].map((degrees) => degrees + away * (random() - 0.5))}`);
    links.push(`${i},${i % 30},active`);
  }
  return [sites.join('\n'), links.join('\n')];
}

test('a city’s lists: import them, make the plan work, and hand on a report', async ({ planner, file }) => {
  const [sites, links] = cityLists();
  await planner.willPick(file('sites.csv', sites), file('links.csv', links));
  await planner.menu('Import…');
  await planner.button('Import').click();
  await expect(planner.verdict).toContainText('out of reach');
  await planner.page.getByRole('button', { name: /^Apply: Add \d+ relays/ }).click();
  await planner.isOptimal();
  expect(pagesOf(await planner.report(file('city.pdf')))).toBeLessThanOrEqual(4);
  expect(pagesOf(await planner.report(file('long.pdf'), 'Radio settings'))).toBeGreaterThan(15);

  await planner.saveAs(file('city.d2d'));
  const html = (...flags) => {
    expect(cli('export', file('city.d2d'), '-o', file('city.html'), ...flags).status).toBe(0);
    return readFileSync(file('city.html'), 'utf8');
  };
  expect(html()).toMatch(/Weakest devices[^]*Contents[^]*Appendix B: Radio settings/);
  expect(html('--summary')).toMatch(/Life under M\w+(?![^]*Appendix)/);
  expect(cli('export', file('city.d2d'), '--summary', '-o', file('city.csv')).stderr).toContain(
    'must end in .html',
  );
});

test('the same lists as rooftop nodes need only band, and show no battery charts', async ({
  planner,
  file,
}) => {
  const [sites, links] = cityLists();
  await planner.willPick(file('sites.csv', sites), file('links.csv', links));
  await planner.menu('Import…');
  await planner.dialog.getByLabel('Device type').selectOption('Rooftop node');
  await planner.button('Import').click();
  await planner.page.getByRole('button', { name: /^Apply: Widen the band/ }).click();
  await expect(planner.verdict).toHaveText(
    /^The plan meets the required delivery.* No battery ever empties on this traffic\.$/,
  );
  await expect(planner.page.getByRole('img', { name: /^Split of the band, in ten groups/ })).toBeVisible();
  await expect(planner.page.getByRole('img', { name: /^(Battery life|Lowest charge|Messages)/ })).toHaveCount(
    0,
  );
  const html = String(await planner.report(file('roofs.html')));
  expect(html).toMatch(
    /No battery ever empties on this traffic\. The senders offer [^]*Typical of its class, and unverified/,
  );
});

test('the summary keeps to four pages with many of everything, long names and over 10,000 items', async ({
  planner,
  file,
}) => {
  const base = paperNetwork(seededRandom(1), 3500);
  const long = (i) => `${i} ${'Wide Mountain Warden Hut '.repeat(20)}`;
  const models = ['okumura-hata', 'p1411-street', 'p1411-below-rooftop', 'free-space'];
  const battery = {
    usable: 0.7,
    selfDischargePerYear: 0.06,
    solar: { peakW: 2, tiltDeg: 60, azimuthDeg: 180, efficiency: 0.6 },
  };
  test.slow();
  await planner.willPick(
    file('worst.d2d', {
      ...base,
      name: long(0),
      requirements: { lifeS: 1e9, delivered: 0.999999, delayS: 0.001 },
      traffic: { ...base.traffic, messageBits: 320 },
      deviceTypes: Array.from({ length: 30 }, (_, i) => ({
        ...base.deviceTypes[0],
        ...battery,
        id: `t${i}`,
        name: long(i),
        source: long(i),
        gateway: i === 0,
      })),
      devices: base.devices.map((device, i) => ({
        ...device,
        name: long(i),
        type: `t${i % 30}`,
        heightM: 1 + (i % 17),
      })),
      links: base.links.map((link, k) => ({
        ...link,
        propagation: { model: models[k % 4] },
        extraLossDb: k < 3 ? 70 : 0,
      })),
    }),
  );
  await planner.menu('Open…');
  await expect(planner.page.getByRole('button', { name: /^Apply: / }).first()).toBeVisible({
    timeout: 90_000,
  });
  expect(pagesOf(await planner.report(file('worst.pdf')))).toBeLessThanOrEqual(4);
});
