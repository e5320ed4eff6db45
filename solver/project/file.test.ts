import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { plan } from '../planning/plan';
import { hashInputs, storedCriteria, withResults } from '../planning/stored-results';
import { readProject, writeProject } from './file';
import { bytesOf, line, relayed, withValue } from './projects.testkit';

const good = line([0, 300, 600], ['ab', 'bc'], { name: 'Zürich – café' });
const text = new TextDecoder().decode(writeProject(good));

describe('reading a project', () => {
  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['Windows line ends', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 big-endian without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text.replace('–', '\x96'), 'latin1')],
  ])('gives the same project with %s', (_, bytes) => expect(readProject(bytes)).toEqual(good));

  it.each([
    ['', /is empty/],
    [' \n', /is empty/],
    [text.slice(0, text.indexOf('"lon"') + 8), /cut short.*devices\[0\]\.lon/],
    [text.replace('"lat":', '"lat"'), /line \d+, column \d+.*devices\[0\].*colon is missing/],
    ['[1]', /not a D2D Planner project: format is missing/],
    ['['.repeat(100_000), /nests deeper than the limit of 64/],
  ])('names the fault of broken text %#', (broken, message) =>
    expect(() => readProject(bytesOf(broken))).toThrow(message),
  );

  it.each([
    ['version', 4, /version is 4, so a newer D2D Planner saved this file/],
    ['band.bandwidthHz', '5e6', /band\.bandwidthHz must be a number from 1 to 1e12, not "5e6"/],
    ['band', undefined, /band is missing/],
    ['devices.1.lat', 91, /devices\[1\]\.lat must be a number from -90 to 90, not 91/],
    ['devices.1.id', 'a', /devices\[1\]\.id repeats "a", the id of devices\[0\]/],
    ['devices.2.type', 'toaster', /devices\[2\]\.type is "toaster", but no entry of deviceTypes/],
    ['devices.0', null, /devices\[0\] must be an object/],
    ['links.1.to', 'z', /links\[1\]\.to is "z", but no entry of devices/],
    ['links.0.to', 'a', /links\[0\]\.to is "a", the device that the link starts from/],
    ['links.0.maxRounds', 4, /links\[0\]\.maxRounds is 4, but scheme .* has only 3/],
    ['links.0.minGoodputBps', 0, /links\[0\]\.minGoodputBps must be a number from/],
    ['schemes.0.d', [5, 0.5, 7], /schemes\[0\]\.d\[1\] must be a number from 1 to/],
    ['schemes.0.g', Array(17).fill(1), /schemes\[0\]\.g must be a list of 1 to 16/],
    ['links', Array(100_001).fill(0), /links has 100,001 entries; the limit is 100,000 links/],
    ['devices', Array(200_001).fill(0), /the limit is 200,000 devices/],
  ])('names the field and the cause: %s', (path, value, message) => {
    expect(() => readProject(bytesOf(withValue(good, path, value)))).toThrow(message);
  });

  it.each([
    [
      'flows.0.via',
      ['b', 'a'],
      /flows\[0\]\.via\[1\] is "a", where the flow has been already, so it would run in a loop/,
    ],
    ['flows.1.via', ['c'], /flows\[1\]\.to is "c", where the flow has been already/],
    ['flows.0.from', 'z', /flows\[0\]\.from is "z", but no entry of devices/],
    ['flows.0.via', ['z'], /flows\[0\]\.via\[0\] is "z", but no entry of devices/],
    ['flows.1.intervalS', 0, /flows\[1\]\.intervalS must be a number from 0.001 to 1e9, not 0/],
    ['flows.1.id', 'far', /flows\[1\]\.id repeats "far"/],
    ['flows', Array(100_001).fill(0), /flows has 100,001 entries; the limit is 100,000 flows/],
    ['flows.0.via', Array(1000).fill('b'), /flows\[0\]\.via must be a list of fewer than 1000 devices/],
    ['deviceTypes.0.minPowerDbm', 26, /minPowerDbm is 26, which is above the maximum of 25/],
    ['links.0.maxLoss', 0, /links\[0\]\.maxLoss must be a number from/],
    ['linkDefaults', { scheme: 'x', maxRounds: 1 }, /linkDefaults\.scheme is "x", but no entry/],
  ])('names the fault of a flow or a limit %#: %s', (path, value, message) => {
    expect(() => readProject(bytesOf(withValue(relayed(), path, value)))).toThrow(message);
  });

  it('heeds flows and limits whatever version the file states', () => {
    const { fleet, results } = plan(readProject(bytesOf(relayed({ version: 1 }))), ['mpo']);
    expect([...fleet.offeredBps]).toEqual([4000, 6000]);
    expect([...results[0].solved.links.txPowerW]).toEqual([
      expect.closeTo(0.001, 9),
      expect.closeTo(0.001, 9),
    ]);
  });

  it('refuses a number that overflows', () => {
    expect(() => readProject(bytesOf(text.replace('"exponent":3', '"exponent":1e999')))).toThrow(
      /exponent must be .* not Infinity/,
    );
  });

  it('refuses an oversized file', () =>
    expect(() => readProject(new Uint8Array(200_000_001))).toThrow(/201 MB; the limit is 200 MB/));
});

describe('saving a project', () => {
  it('keeps unknown fields at every level', () => {
    const paths = [
      'client',
      'band.licence',
      'devices.0.photo',
      'links.1.notes',
      'schemes.0.source',
      'deviceTypes.0.vendor',
    ];
    const rich = paths.reduce(
      (project, path) => withValue(project, path, { kept: [path, { deep: null }] }),
      good,
    );
    expect(readProject(writeProject(readProject(bytesOf(rich))))).toEqual(rich);
  });

  it.each([
    ['version', 2, 1],
    ['flows', [], 1],
    ['deviceTypes.0.powerSharing', 'equal', 1],
    ['deviceTypes.0.relays', true, 1],
    ['flows', [{ id: 'f', from: 'a', bytes: 1, intervalS: 1 }], 2],
    ['linkDefaults', { maxRounds: 1 }, 2],
    ['deviceTypes.0.powerSharing', 'pooled', 2],
    ['deviceTypes.0.minPowerDbm', 0, 2],
    ['deviceTypes.0.gateway', true, 2],
    ['deviceTypes.0.relays', false, 2],
    ['links.0.maxLoss', 0.1, 2],
    ['links.0.minGoodputBps', undefined, 2],
    ['alternatives', [{ id: 'open' }, { id: 'other', plan: relayed() }], 2],
  ])('takes the oldest version that holds it %#: %s', (path, value, version) => {
    expect(readProject(writeProject(withValue(good, path, value))).version).toBe(version);
  });

  it('puts each device on a line of its own', () => {
    const moved = new TextDecoder().decode(writeProject(withValue(good, 'devices.1.lat', 0.001))).split('\n');
    expect(moved.filter((row, i) => row !== text.split('\n')[i])).toEqual([
      expect.stringContaining('"id":"b"'),
    ]);
  });

  it('stores results with a hash that follows the inputs, whatever the order of their fields', () => {
    const saved = readProject(writeProject(withResults(good, plan(good, ['mpo', 'mgee']))));
    expect(storedCriteria(saved)).toEqual(['mpo', 'mgee']);
    const { format: _format, version: _version, name: _name, ...inputs } = good;
    const keys = [...new Set(JSON.stringify(inputs).match(/(?<=")\w+(?=":)/g))].sort();
    expect(saved.results.inputsHash).toBe(
      `sha256:${createHash('sha256').update(JSON.stringify(inputs, keys)).digest('hex')}`,
    );
    expect(hashInputs(withValue(good, 'links.0.weight', 2))).not.toBe(saved.results.inputsHash);
  });
});

it('a site list in place of a project points to the import', () => {
  expect(() => readProject(Buffer.from('name,lat,lon\nA,1,2\n'))).toThrow('import it');
});
