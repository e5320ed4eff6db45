import { unzipSync } from 'fflate';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { deviceSettings, solve } from '../../api';
import { plan } from '../../planning/plan';
import { withResults } from '../../planning/stored-results';
import { settingColumns } from '../../presentation/link-settings';
import { packetProject } from '../../project/catalogue/presets';
import { checkProject } from '../../project/check';
import { readProject, writeProject } from '../../project/file';
import { destination } from '../../propagation/geodesy';
import { linkRecords } from '../formats/records';
import { east, EU868, town as meters } from '../../planning/run/run.testkit';
import { settingsZip } from './write';

const ORIGIN = { lat: 47, lon: 8 };
const at = (id, metres, more) => ({ id, type: 'sensor', ...destination(ORIGIN, 90, metres), ...more });
const gateway = (id, metres) => at(id, metres, { type: 'gateway' });
const link = (from, to, more) => ({ id: `${from}-${to}`, from, to, maxRounds: 3, maxLoss: 0.01, ...more });
const flow = (from, more) => ({ id: `${from}:${more?.to}`, from, bytes: 10, intervalS: 3600, ...more });

/** Each of the `sensors` reports to the gateway at the origin. With `links`, routing is drawn. */
function town(sensors, { band, ...changes } = {}) {
  const region = band?.region ?? 'EU868';
  return checkProject({
    ...packetProject('Town'),
    band: {
      access: 'packet',
      carrierHz: region === 'US915' ? 903.9e6 : 868.1e6,
      protocol: 'lorawan',
      region,
      ...(changes.links && { routing: 'drawn' }),
      ...band,
    },
    devices: [gateway('gate', 0), ...sensors],
    flows: sensors.filter(({ type }) => type === 'sensor').map(({ id }) => flow(id)),
    ...changes,
  });
}

const textOf = ({ files }, name) => new TextDecoder().decode(files.find((file) => file.name === name).bytes);
const rowsOf = (settings) =>
  Papa.parse(textOf(settings, 'settings.csv'), { header: true, skipEmptyLines: true }).data;
const jsonOf = (settings) => JSON.parse(textOf(settings, 'the-things-stack.json'));
const readmeOf = (settings) => textOf(settings, 'README.txt').replace(/\s+/g, ' ');

const SPREAD = [at('near', 200), at('middle', 2500), at('far', 5500)];

it.each([
  ['EU868', 12, 16, 'EU_863_870'],
  ['US915', 10, 30, 'US_902_928_FSB_2'],
])(
  'writes the plan’s modes and powers as %s numbers them',
  async (region, firstSf, mostDbm, frequencyPlan) => {
    const project = town(SPREAD, { band: { region } });
    const { links } = solve(project, { criteria: ['mlt'] }).results[0];
    const settings = await deviceSettings(project, { criterion: 'mlt' });
    const [rows, json] = [rowsOf(settings), jsonOf(settings)];
    const { antennaGainDbi = 0 } = project.deviceTypes.find(({ id }) => id === 'sensor');
    expect(new Set(links.map(({ mode }) => mode)).size).toBeGreaterThan(1);
    expect(rows).toHaveLength(3);
    SPREAD.forEach(({ id }, i) => {
      const { mode, txPowerDbm } = links.find((own) => own.id === `${id}>gate`);
      const [sf, eirpDbm] = [Number(/\d+/.exec(mode)[0]), txPowerDbm + antennaGainDbi];
      const [rate, index] = [firstSf - sf, (mostDbm - eirpDbm) / 2];
      expect(rows[i]).toEqual({
        ...{ ID: id, Name: id, 'Server ID': id, Notes: '', Confirmed: 'no', 'Gateway or relay': 'gate' },
        ...{ 'Data rate': `${rate}`, 'Spreading factor': `${sf}`, 'Bandwidth (kHz)': '125' },
        ...{ 'Power index': `${index}`, 'EIRP (dBm)': `${eirpDbm}`, NbTrans: '3' },
      });
      // Nothing else is there: no EUI, key or version.
      expect(json[i]).toEqual({
        ids: { device_id: id },
        name: id,
        frequency_plan_id: frequencyPlan,
        mac_settings: { adr: { static: { data_rate_index: rate, tx_power_index: index, nb_trans: 3 } } },
      });
    });
  },
);

it('keeps names as text, within the server’s 50 characters, and maps the ids in the table', async () => {
  const names = ['=HYPERLINK("x"),\n', '🌡'.repeat(60)];
  const settings = await deviceSettings(
    town([at('../Ж', 200, { name: names[0] }), at('B 2', 300, { name: names[1] })]),
  );
  const [rows, json] = [rowsOf(settings), jsonOf(settings)];
  expect(rows.map(({ Name }) => Name)).toEqual([`'${names[0]}`, names[1]]);
  expect(json.map(({ name }) => name)).toEqual([names[0], '🌡'.repeat(50)]);
  expect(rows.map((row) => row['Server ID'])).toEqual(json.map(({ ids }) => ids.device_id));
  expect(textOf(settings, 'the-things-stack.json')).toMatch(/^[\n -~]+$/);
});

it('writes the rest of an infeasible plan, and names those left out but not those switched off', async () => {
  const settings = await deviceSettings(
    town([at('near', 200), at('lost', 90_000, { name: 'Lost one' }), at('spare', 300, { enabled: false })]),
  );
  expect(rowsOf(settings).map(({ ID }) => ID)).toEqual(['near']);
  expect(settings.without).toEqual(['lost']);
  expect(readmeOf(settings)).toMatch(
    /1 device switched off.*infeasible.*WITHOUT SETTINGS Lost one \(lost\) $/,
  );
});

it('has no files if nothing works', async () => {
  const project = town([at('lost', 90_000)], { links: [link('lost', 'gate')] });
  expect(await deviceSettings(project)).toMatchObject({
    files: [],
    without: ['lost'],
    infeasible: expect.any(String),
  });
  await expect(settingsZip(project, 'mpee', (own) => own)).rejects.toThrow('no device has settings');
});

const twoLinks = (band, near, far, bytes = 10) =>
  town([at('both', 100), gateway('other', 300)], {
    band,
    links: [link('both', 'gate', near), link('both', 'other', far)],
    flows: [flow('both', { to: 'gate', bytes }), flow('both', { to: 'other' })],
  });

it('gives a device with several links the most robust of each setting, and says so', async () => {
  const project = twoLinks(
    {},
    { mode: 'sf10', maxRounds: 2 },
    { mode: 'sf7', maxRounds: 4, confirmed: true },
  );
  const { links } = solve(project, { criteria: ['mpo'] }).results[0];
  expect(links[1].txPowerDbm).toBeGreaterThanOrEqual(links[0].txPowerDbm);
  const { devices, warnings } = await deviceSettings(project, { criterion: 'mpo' });
  expect(devices).toMatchObject([
    { dataRate: 2, txPowerIndex: links[1].txPowerIndex, nbTrans: 4, confirmed: true, to: ['gate', 'other'] },
  ]);
  expect(warnings).toEqual([expect.stringContaining('“several links” for 1 device')]);
});

it('never gives a data rate that cannot carry one of the device’s messages', async () => {
  // In US915, DR0 carries 11 bytes.
  const { devices } = await deviceSettings(
    twoLinks({ region: 'US915' }, { mode: 'sf8' }, { mode: 'sf10' }, 40),
  );
  expect(devices).toMatchObject([{ dataRate: 2, notes: ['several links', 'too fast for one link'] }]);
});

it('marks relays and the devices behind them, and says what the server must be told', async () => {
  const settings = await deviceSettings(
    town([at('relay', 400, { name: 'Hill' }), at('behind', 600)], {
      deviceTypes: packetProject().deviceTypes.map((type) =>
        type.gateway ? type : { ...type, relays: true },
      ),
      links: [link('behind', 'relay'), link('relay', 'gate')],
    }),
  );
  expect(rowsOf(settings).map((row) => [row['Gateway or relay'], row.Notes])).toEqual([
    ['gate', 'relay'],
    ['Hill', 'behind a relay'],
  ]);
  expect(readmeOf(settings)).toContain('uplink forwarding rule');
  expect(readmeOf(await deviceSettings(town(SPREAD)))).not.toContain('RELAYS');
});

it('warns of a data rate that needs a wide channel', async () => {
  const [radio, ...others] = packetProject().radios;
  const [sf7] = radio.modes;
  const wide = { ...sf7, id: 'wide', lora: { ...sf7.lora, bandwidthHz: 250_000 } };
  const radios = [radio, ...others].map((own) => ({ ...own, modes: [...own.modes, wide] }));
  const { devices, warnings } = await deviceSettings(
    town([at('near', 100)], { radios, links: [link('near', 'gate', { mode: 'wide' })] }),
  );
  expect(devices).toMatchObject([{ dataRate: 6, bandwidthHz: 250_000 }]);
  expect(warnings).toEqual([expect.stringContaining('wider than 125 kHz')]);
});

it('takes a criterion under which the first battery lasts longest, unless it is told', async () => {
  const project = town(SPREAD);
  const { criterion } = await deviceSettings(project);
  const lifeUnder = (id) => solve(project, { criteria: [id] }).results[0].battery.steady.firstEmptyS;
  expect(lifeUnder(criterion) / lifeUnder('mlt')).toBeCloseTo(1, 2);
  expect(readmeOf(await deviceSettings(project, { criterion: 'mgo' }))).toContain('under MGO');
});

it.each([
  ['no protocol', packetProject(), {}, 'set band.protocol to "lorawan"'],
  ['no region', town(SPREAD, { band: { region: undefined } }), {}, 'set band.region to one of EU868, US915'],
  ['ADR', town(SPREAD), { criterion: 'adr' }, 'nothing to enter'],
  ['an unknown criterion', town(SPREAD), { criterion: 'best' }, 'options.criterion'],
  ['positions', town(SPREAD), { positions: true }, 'only for a Meshtastic mesh'],
  ['no traffic', town(SPREAD, { flows: [] }), {}, 'Add a flow'],
])('refuses %s, and says what to do', async (_, project, options, words) => {
  await expect(deviceSettings(project, options)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(words),
  });
});

const pinned = (band) => town([at('near', 100)], { band, links: [link('near', 'gate', { mode: 'sf9' })] });

it('puts the same files into the window’s zip', async () => {
  const { files } = await deviceSettings(pinned(), { criterion: 'mpo' });
  expect(unzipSync(await settingsZip(pinned(), { criterion: 'mpo' }, (own) => own))).toEqual(
    Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])),
  );
});

it('shows and exports a link’s data rate and power index only in a region', () => {
  const shown = (project) => {
    const planned = plan(project, ['mpo']);
    const columns = settingColumns(project, planned.results[0].solved);
    const [record] = linkRecords({ project, plan: planned, criterion: 'mpo' });
    return {
      ...record,
      ...Object.fromEntries(columns.map(({ label, text }) => [label, text(project.links[0], 0)])),
    };
  };
  // At 100 m, the lowest of Europe's eight powers is enough.
  expect(shown(pinned())).toMatchObject({
    ...{ 'Data rate': 'DR3', 'Power index': '7', NbTrans: '3' },
    ...{ 'mpo.dataRate': 3, 'mpo.txPowerIndex': 7 },
  });
  expect(Object.keys(shown(pinned({ region: undefined }))).join()).not.toMatch(/data ?rate|index/i);
});

it('stores ADR’s result without a gap', () => {
  const { results } = readProject(writeProject(withResults(pinned(), plan(pinned(), ['adr']))));
  expect(results.criteria).toMatchObject([
    { criterion: 'adr', status: 'chosen', gap: null, links: [{ dataRate: 3 }] },
  ]);
});

it('warns of a delivery that only collisions miss', async () => {
  const crowded = meters({
    band: { ...EU868, channels: 1 },
    places: Array.from({ length: 50 }, (_, i) => east(100 + i)),
    flow: { intervalS: 30 },
    link: { maxLoss: 0.01 },
    requirements: { delivered: 0.95 },
  });
  const { warnings } = await deviceSettings(crowded, { criterion: 'mpee' });
  expect(warnings[0]).toMatch(
    /^The plan misses its requirements under MPEE\. 50 of 50 flows deliver less than 95%/,
  );
});
