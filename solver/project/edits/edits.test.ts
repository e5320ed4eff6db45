import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BLOCK_FADING } from '../../harq/schemes';
import { DEVICE_FIELDS } from '../../presentation/device-fields';
import { LINK_FIELDS } from '../../presentation/link-fields';
import { groundDistanceM } from '../../propagation/geodesy';
import { InputError } from '../../text/input-error';
import { readProject, withVersion, writeProject } from '../file';
import { applyEdit, redo, startHistory, undo } from '../history';
import { PRESETS } from '../catalogue/presets';
import { bytesOf, example, line, withValue } from '../projects.testkit';
import { addDevices, addLinks } from './add';
import { addAlternative, removeAlternative, renameAlternative, switchAlternative } from './alternatives';
import { connectChain, connectNearest, connectStar, makeTwoWay, reverseLinks } from './connect';
import { withFirstFlows } from './first-flows';
import { addFlowsFrom, changeFlows, setAmount, setReceiver } from './flows';
import { addFragment, fragmentOf } from './fragment';
import { removeItems, selectionOf } from './remove';
import { addRandomDeployment } from './scatter';
import { addDeviceType, removeDeviceType } from './types';
import { setScheme, updateDevices, updateLinks, updateSection } from './update';

const ids = (items) => items.map(({ id }) => id);

/** Each takes the project, some of its devices and links, a position, a number and typed text. */
const EDITS = {
  add: (p, { at }) => addDevices(p, [at]),
  link: (p, { devices }) =>
    addLinks(
      p,
      devices.map(({ id }) => ({ from: devices[0].id, to: id })),
    ),
  remove: (p, { devices, links }) => removeItems(p, selectionOf(ids(devices), ids(links))),
  type: (p, { devices, n, text }) =>
    updateDevices(p, ids(devices), (device) => Object.values(DEVICE_FIELDS)[n % 5].read(text, device, p)),
  set: (p, { links, n, text }) =>
    updateLinks(p, ids(links), (link) => Object.values(LINK_FIELDS)[n % 9].read(text, link, p)),
  send: (p, { devices }) => setAmount(p, new Set(ids(devices)), { bytes: 40 }),
  sendTo: (p, { devices, links }) => setReceiver(p, new Set(ids(devices)), links[0]?.to),
  addFlows: (p, { devices }) => addFlowsFrom(p, ids(devices)),
  pin: (p, { devices, n }) =>
    changeFlows(p, ids(p.flows.slice(n % 3, 3)), () => ({ via: ids(devices.slice(0, 2)) })),
  band: (p, { text }) => updateSection(p, 'band', { subcarriers: Number(text) }),
  scheme: (p, { links }) => setScheme(p, ids(links), BLOCK_FADING),
  star: (p, { devices }) => (devices.length > 1 ? connectStar(p, devices) : p),
  chain: (p, { devices }) => withFirstFlows(p, connectChain(p, devices)),
  nearest: (p, { devices }) => (devices.length > 1 ? connectNearest(p, devices) : p),
  reverse: (p, { links }) => reverseLinks(p, links),
  twoWay: (p, { links }) => makeTwoWay(p, links),
  paste: (p, { devices, links, at }) =>
    addFragment(p, fragmentOf(p, selectionOf(ids(devices), ids(links))), at),
  scatter: (p, { at, n }) =>
    addRandomDeployment(p, { links: 2, centre: at, radiusM: 500, shortestM: 5, longestM: 50 }, n),
  addType: (p, { n }) => addDeviceType(p, PRESETS[n % PRESETS.length]),
  removeType: (p, { n }) => removeDeviceType(p, p.deviceTypes[n % p.deviceTypes.length]?.id),
  branch: (p) => addAlternative(p, 'Other'),
  switch: (p, { alternative }) => (alternative ? switchAlternative(p, alternative) : p),
  rename: (p, { alternative, text }) => (alternative ? renameAlternative(p, alternative, text) : p),
  prune: (p, { alternative }) => (alternative ? removeAlternative(p, alternative) : p),
};

it('any series of edits, undone, gives the first project back, and every state on the way is a valid file', () => {
  const step = fc.record({
    name: fc.constantFrom(...Object.keys(EDITS)),
    mask: fc.nat(),
    n: fc.nat(1000),
    at: fc.record({
      lat: fc.double({ min: -95, max: 95, noNaN: true }),
      lon: fc.double({ min: -500, max: 500, noNaN: true }),
    }),
    text: fc.oneof(fc.constantFrom('', '2', '-1', '1e400', '3 W', '50 N 190 E'), fc.string()),
  });
  const applied = new Set();
  const property = fc.property(fc.array(step, { minLength: 5, maxLength: 30 }), (steps) => {
    let history = startHistory(example('rescue-team'));
    const files = [writeProject(history.present)];
    for (const { name, mask, ...given } of steps) {
      const { devices, links, alternatives } = history.present;
      const some = (items) => items.filter((_, i) => (mask >> (i % 30)) & 1);
      const before = history;
      try {
        history = applyEdit(history, name, (project) =>
          EDITS[name](project, {
            ...given,
            devices: some(devices),
            links: some(links),
            alternative: alternatives?.[given.n % alternatives.length].id,
          }),
        );
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).not.toMatch(/\w\[\d+\]/);
        // No edit of flows should get as far as the last check.
        expect(error.cause?.path?.[0]).not.toBe('flows');
      }
      if (history === before) continue;
      applied.add(name);
      files.push(writeProject(history.present));
      expect(JSON.stringify(readProject(files.at(-1)))).toBe(JSON.stringify(withVersion(history.present)));
    }
    const holds = (file) => expect(Buffer.compare(writeProject(history.present), file)).toBe(0);
    for (const file of files.toReversed().slice(1)) {
      history = undo(history);
      holds(file);
    }
    expect(history.past).toEqual([]);
    for (const file of files.slice(1)) {
      history = redo(history);
      holds(file);
    }
  });
  fc.assert(property, { seed: 13, numRuns: 200 });
  expect([...applied].sort()).toEqual(Object.keys(EDITS).sort());
});

describe('pasting', () => {
  const source = line([0, 700], ['ab']);

  it('keeps distances at another latitude', () => {
    const [a, b] = addFragment(line([], []), source, { lat: 70, lon: 179.999 }).devices;
    expect(groundDistanceM(a, b)).toBeCloseTo(700, 1);
    expect(b.lon).toBeLessThan(0);
  });

  it('brings a type of the same name but other values as a new one, once', () => {
    const target = withValue(line([0], []), 'deviceTypes.0.batteryMah', 1);
    const { deviceTypes, devices } = addFragment(addFragment(target, source), source);
    expect(deviceTypes.map(({ name, batteryMah }) => [name, batteryMah])).toEqual([
      ['Smartphone', 1],
      ['Smartphone 2', 3000],
    ]);
    expect(devices.map(({ name }) => name)).toEqual([undefined, 'a copy', 'b', 'a copy 2', 'b copy']);
  });
});

describe('alternatives', () => {
  const first = line([0, 700], ['ab']);
  const both = updateSection(addAlternative(first, 'Slack'), 'solver', { mgoSlack: 0 });

  it('each keep their own plan, optional parts included', () => {
    const back = switchAlternative(both, 'a1');
    expect(back).not.toHaveProperty('solver');
    expect(switchAlternative(back, 'a2')).toEqual(both);
    expect(removeAlternative(both, 'a2')).toEqual(first);
  });

  it('are checked like the open plan', () => {
    expect(() => readProject(bytesOf(withValue(both, 'alternatives.0.plan.band', {})))).toThrow(
      /^alternatives\[0\]\.plan\.band\.bandwidthHz is missing/,
    );
    expect(() => readProject(bytesOf(withValue(both, 'alternatives.0.plan', undefined)))).toThrow(
      /exactly one entry without a plan/,
    );
  });
});
