import { unzipSync } from 'fflate';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { catalogue, deviceSettings } from '../../api';
import { withValue } from '../../project/projects.testkit';
import { meshOf } from '../mesh.testkit';
import { nodeNames } from './node-names';
import { fileNames } from './spelling';
import { settingsZip } from './write';

const textOf = ({ files }, name) => new TextDecoder().decode(files.find((file) => file.name === name).bytes);
/** As PyYAML reads them. */
const filesOf = (settings) =>
  settings.devices.map(({ file }) => parse(textOf(settings, file), { version: '1.1' }));
const written = async (project, options) => filesOf(await deviceSettings(project, options));
const own = (packet, intervalS, more) => ({
  ...{ id: `${packet} ${intervalS}`, from: 'n1', group: 'everyone', bytes: 34, intervalS, packet },
  ...more,
});

it('writes the keys that the program knows, with the role before the intervals', async () => {
  const project = meshOf([{ name: 'Hill 2', role: 'router', txPowerDbm: 17 }], {
    band: { preset: 'LONG_SLOW', hopLimit: 5 },
  });
  expect(textOf(await deviceSettings(project), 'n1.yaml')).toBe(`owner: "Hill 2"
owner_short: "H2"
config:
  device:
    role: ROUTER
    node_info_broadcast_secs: 10800
  position:
    position_broadcast_secs: 43200
    gps_update_interval: 86400
  lora:
    region: EU_868
    use_preset: true
    modem_preset: LONG_SLOW
    coding_rate: 8
    hop_limit: 5
    tx_power: 17
module_config:
  telemetry:
    device_telemetry_enabled: false
`);
});

it('spells each role as the firmware does, keeps a hop limit of 0, and leaves out what is switched off', async () => {
  const nodes = [{}, { role: 'router-late' }, { role: 'mute' }, { enabled: false }];
  const settings = await deviceSettings(meshOf(nodes, { band: { hopLimit: 0 } }));
  expect(filesOf(settings).map(({ config }) => [config.device.role, config.lora.hop_limit])).toEqual([
    ['CLIENT', 0],
    ['ROUTER_LATE', 0],
    ['CLIENT_MUTE', 0],
  ]);
  expect(settings.warnings).toEqual([]);
  expect(textOf(settings, 'README.txt')).toMatch(/1\snode\sswitched\soff/);
});

it('writes a position only if it is asked to', async () => {
  const project = meshOf([{ lat: -33.123456789, lon: 151.25 }]);
  const { files } = await deviceSettings(project);
  expect(files.map(({ bytes }) => new TextDecoder().decode(bytes)).join()).not.toMatch(
    /33\.12|151\.25|location|fixed_position/,
  );
  expect((await written(project, { positions: true }))[0]).toMatchObject({
    location: { lat: -33.1234568, lon: 151.25 },
    config: { position: { fixed_position: true } },
  });
});

it.each([
  [{}, {}, 22, []],
  [{ txPowerDbm: 30 }, {}, 22, ['power changed']],
  [{}, { region: 'JP', carrierHz: 922e6 }, 13, []],
  [{ txPowerDbm: 13.7 }, {}, 13, ['power rounded down']],
  [{ txPowerDbm: 0 }, {}, 1, ['not 0 dBm']],
  [{ txPowerDbm: 0.5 }, {}, 1, ['not 0 dBm']],
])('writes a whole power that is never 0: %j in %j', async (node, band, dbm, notes) => {
  const project = meshOf([node], { band });
  const powers = [0, 13, 22].map((step) => ({ dbm: step, mA: 30 + step }));
  const settings = await deviceSettings({
    ...project,
    radios: project.radios.map((radio) => ({ ...radio, powers })),
  });
  expect([filesOf(settings)[0].config.lora.tx_power, settings.devices[0].notes]).toEqual([dbm, notes]);
});

it('stays under a limit of 0 dBm', async () => {
  const project = meshOf([{}]);
  const deviceTypes = project.deviceTypes.map((type) => ({ ...type, maxPowerDbm: 0 }));
  expect((await written({ ...project, deviceTypes }))[0].config.lora.tx_power).toBe(-1);
});

describe('the intervals', () => {
  const intervals = async (flows, node = {}) => {
    const settings = await deviceSettings(meshOf([node], { flows }));
    const [{ config, module_config: modules }] = filesOf(settings);
    return { ...config.device, ...config.position, ...modules.telemetry, notes: settings.devices[0].notes };
  };

  it('are the flows’ own, and two flows of one packet add up', async () => {
    const flows = [own('node-info', 7200.4), own('position', 10_800), own('position', 21_600)];
    expect(await intervals([...flows, own('telemetry', 1800), own(undefined, 60)])).toEqual({
      role: 'CLIENT',
      node_info_broadcast_secs: 7200,
      position_broadcast_secs: 7200,
      device_telemetry_enabled: true,
      device_update_interval: 1800,
      notes: [],
    });
  });

  it('are noted where the firmware would raise them', async () => {
    const flows = [own('node-info', 600), own('position', 3600), own('telemetry', 3600)];
    expect(await intervals(flows, { role: 'router-late' })).toMatchObject({
      node_info_broadcast_secs: 3600,
      position_broadcast_secs: 3600,
      notes: ['node info raised', 'position too often', 'telemetry too often'],
    });
  });

  it('are the longest where the plan has no such flow', async () => {
    expect(await intervals([own('position', 3600, { enabled: false })])).toMatchObject({
      node_info_broadcast_secs: 2_147_483_647,
      position_broadcast_secs: 2_147_483_647,
      position_broadcast_smart_enabled: false,
      notes: ['no node info', 'no position'],
    });
  });
});

describe('names', () => {
  const named = (...names) => [...nodeNames(names.map((name, i) => ({ id: `n${i}`, name }))).values()];

  it('stay text, in the files and in the table', async () => {
    const names = [
      'no',
      '1e3',
      '0123',
      '!!x',
      'a: b',
      '2024-01-01',
      '~',
      '1:30',
      '"\\',
      '# x',
      '=1+1',
      '@a',
      '<<',
    ];
    const settings = await deviceSettings(meshOf(names.map((name) => ({ name }))));
    expect(filesOf(settings).map(({ owner }) => owner)).toEqual(names);
    expect(filesOf(settings).map((file) => file.owner_short)).toEqual(
      names.map((name) => (name.length <= 4 ? name : expect.any(String))),
    );
    for (const { file } of settings.devices)
      expect(textOf(settings, file)).toMatch(/^owner: ".*"\nowner_short: ".*"\n/);
    const { data } = Papa.parse(textOf(settings, 'settings.csv'), { header: true });
    expect(data[10]).toMatchObject({ Name: "'=1+1", 'Long name': "'=1+1", 'Short name': "'=1+1" });
  });

  it.each([
    ['Alice', 'Alice', 'Alic'],
    ['Hill router 12', 'Hill router 12', 'HR12'],
    ['Überlingen', 'Überlingen', 'Übe'],
    [`a${'ü'.repeat(20)}`, `a${'ü'.repeat(11)}`, 'aü'],
    ['The hut by the lake 👨‍👩‍👧', 'The hut by the lake', 'THBT'],
    ['🏔🏕', '🏔🏕', '🏔'],
    ['🏔️ Old mill', '🏔️ Old mill', 'OM'],
    [' two\nlines\ud800\uffff ', 'two lines', 'TL'],
    ['\u0085 ', 'n0', 'n0'],
  ])('are cut at a whole character: %j', (name, longName, shortName) => {
    expect(named(name)).toEqual([{ longName, shortName }]);
  });

  it('are short and distinct, and a node keeps one that is its own', () => {
    const short = named('Old mill', 'old mast', 'OM2', ...Array(2000).fill('山頂')).map((n) => n.shortName);
    expect(short.slice(0, 3)).toEqual(['OM', 'OM3', 'OM2']);
    expect(new Set(short.map((name) => name.toLowerCase())).size).toBe(2003);
    expect(Math.max(...short.map((name) => Buffer.byteLength(name)))).toBe(4);
  });
});

describe('the files', () => {
  const IDS = [
    ...['../../x', '/etc/x', 'C:\\x', '.', '..', 'x.', 'a.b', '-rf', '$(x)', 'a b', 'a/b', '山', '!0000aa01'],
    ...['CON', 'nul', 'com1', 'aux.x', 'roof', 'Roof', 'é', 'e\u0301', 'x'.repeat(300), 'x'.repeat(301)],
  ];

  it('have names that make no path, and that differ where case does not count', async () => {
    const { files, devices } = await deviceSettings(meshOf([...IDS, 'README', 'settings']));
    for (const { file } of devices) {
      expect(file).toMatch(/^[a-z\d][\w-]{0,47}\.yaml$/i);
      expect(file).not.toMatch(/^(con|nul|com1|aux)\./i);
    }
    expect(new Set(files.map(({ name }) => name.toLowerCase())).size).toBe(IDS.length + 4);
  });

  it('keep their names when the list changes, and give way to a plain id', () => {
    const name = fileNames(IDS, 'yaml').get('a/b');
    expect(fileNames(['a/b'], 'yaml').get('a/b')).toBe(name);
    const [other, plain] = fileNames(['a/b', name.replace('.yaml', '')], 'yaml').values();
    expect([other === name, plain]).toEqual([false, name]);
  });

  it('come with commands that hold nothing of the user’s', async () => {
    const settings = await deviceSettings(meshOf(['$(x); y'], { name: 'A\n  rm x' }));
    const commands = textOf(settings, 'README.txt').match(/^ .*/gm);
    expect(commands).toHaveLength(3);
    for (const command of commands) expect(command).toMatch(/^ {2}meshtastic [\w .-]+$/);
  });

  it('are the same in the window’s zip', async () => {
    const project = meshOf(['a', 'b']);
    const { files } = await deviceSettings(project, { positions: true });
    expect(unzipSync(await settingsZip(project, { criterion: 'preset:x', positions: true }))).toEqual(
      Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])),
    );
  });
});

it('warns of a duty cycle that no node can be set to', async () => {
  const { warnings } = await deviceSettings(meshOf(['a'], { band: { dutyCycle: 0.01 } }));
  expect(warnings).toEqual([expect.stringContaining('keeps to the 10% of EU_868')]);
});

const regionless = meshOf(['a'], { band: { region: undefined, preset: undefined } });

it.each([
  ['no region', regionless, {}, 'set band.region to one of US, EU_868'],
  [
    'a mode of the user’s own',
    withValue(regionless, 'radios.0.modes.0.lora.codingRate', 6),
    {},
    'none of the firmware’s presets',
  ],
  ['a criterion', meshOf(['a']), { criterion: 'mlt' }, 'does not apply to a Meshtastic mesh'],
  ['no nodes', meshOf([{ enabled: false }]), {}, 'no node that is switched on'],
  ['a wish that is no flag', meshOf(['a']), { positions: 'no' }, 'options.positions'],
])('refuses %s, and says what to do', async (_, project, options, words) => {
  await expect(deviceSettings(project, options)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(words),
  });
});

it('offers the regions in the catalogue, each with its presets', () => {
  const region = catalogue().meshtasticRegions.find(({ id }) => id === 'EU_868');
  expect(region).toMatchObject({ fromHz: 869.4e6, toHz: 869.65e6, dutyCycle: 0.1, maxPowerDbm: 27 });
  expect(region.presets).toContain('LONG_FAST');
  expect(region.presets).not.toContain('SHORT_TURBO');
});
