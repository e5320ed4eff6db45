import { expect, it } from 'vitest';
import { chain, mesh } from '../planning/mesh/mesh.testkit';
import { catalogueRadio } from './catalogue/radios';
import { checkProject } from './check';
import { readProject, writeProject } from './file';
import { comparedPresets, meshModeOf, nodePower } from './mesh';
import { example, withValue } from './projects.testkit';

const plain = mesh(chain(3), [{}], { region: 'EU_868' });
const everyPreset = withValue(plain, 'radios.0', { ...catalogueRadio('sx1262-meshtastic-all'), id: 'lora' });

it.each([
  [plain, 'band.hopLimit', 8, /^band.hopLimit .*0 to 7.*8/],
  [plain, 'band.hopLimit', 2.5, /^band.hopLimit .*whole/],
  [plain, 'band.region', 'EU868', /^band.region is "EU868"; it must be one of US, EU_868/],
  [
    everyPreset,
    'band.preset',
    'short-turbo',
    /^band.preset .* the region EU_868 has no such preset. This mesh can use short-fast/,
  ],
  [plain, 'band.preset', 'LONG_SLOW', /the radio "lora" has no such LoRa mode/],
  [
    plain,
    'radios.0.modes',
    [{ id: 'fsk', sensitivityDbm: -100, bitRateBps: 9600 }],
    /has none of its presets/,
  ],
  [plain, 'devices.1.role', 'repeater', /^devices\[1\].role .*router-late/],
  [plain, 'flows.0.group', 'crew', /^flows\[0\].group .*"crew"/],
  [plain, 'flows.0.to', 'n1', /^flows\[0\].to .*has a group too/],
  [plain, 'flows.0.bytes', 234, /^flows\[0\].bytes is 234.*at most 233/],
  [plain, 'flows.0.holdAbove', 25, /^flows\[0\].holdAbove .*0.25 for 25%/],
  [plain, 'groups.0.members', ['n1', 'n9'], /^groups\[0\].members\[1\] .*"n9"/],
  [plain, 'groups.0.members', ['n1', 'n1'], /a member already/],
  [plain, 'climate', { darkDays: 5, darkFrom: '02-30' }, /^climate.darkFrom .*"12-15"/],
])('refuses bad value %#', (project, path, value, message) => {
  expect(() => checkProject(withValue(project, path, value))).toThrow(message);
});

it('offers the presets of its region, from the fastest to the slowest, and reads the firmware’s names', () => {
  const namesIn = (region) =>
    comparedPresets(withValue(everyPreset, 'band.region', region)).map((id) => id.slice(7));
  const usual = [
    'short-fast',
    'short-slow',
    'medium-fast',
    'medium-slow',
    'long-fast',
    'long-moderate',
    'long-slow',
  ];
  expect(namesIn('EU_868')).toEqual(usual);
  expect(namesIn('US')).toEqual(['short-turbo', ...usual.slice(0, 4), 'long-turbo', ...usual.slice(4)]);
  for (const name of ['MEDIUM_FAST', 'MediumFast', 'medium-fast'])
    expect(meshModeOf(checkProject(withValue(plain, 'band.preset', name))).id).toBe('medium-fast');
  expect(meshModeOf(plain).id).toBe('long-fast');
});

it('holds a node’s power to its region’s limit at the connector, and to an EIRP limit', () => {
  const type = { ...everyPreset.deviceTypes[0], antennaGainDbi: 6 };
  const dbmOf = (band, txPowerDbm) =>
    nodePower({ ...everyPreset, band: { ...plain.band, ...band } }, type, { txPowerDbm }).dbm;
  expect([
    dbmOf({}),
    dbmOf({}, 17),
    dbmOf({ region: 'JP' }),
    dbmOf({ region: 'JP' }, 20),
    dbmOf({ maxEirpDbm: 16.5 }),
  ]).toEqual([22, 17, 13, 13, 10]);
});

it('is written as version 3 and read back whole, as is a dark spell in any plan', () => {
  const dark = withValue(example('solar-chain'), 'climate.darkDays', 7);
  for (const project of [example('solar-mesh'), dark])
    expect(readProject(writeProject(project))).toEqual({ ...project, version: 3 });
});
