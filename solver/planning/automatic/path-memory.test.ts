import { expect, test } from 'vitest';
import { CLUTTERS } from '../../propagation/clutter';
import { MODELS } from '../../propagation/models';
import { at, startOf } from './automatic.testkit';
import { PathMemory } from './path-memory';

const HEIGHTS_M = [1, 9, 30];
const DISTANCES_M = Array.from({ length: 400 }, (_, i) => 2 * 1.0257 ** i);

// A bound that is too high would hide a hop that is within reach.
test.each(Object.keys(MODELS))('the quick bound is never above the loss under %s', (model) => {
  const start = startOf('LoRa sensors');
  const environments = MODELS[model].environments ? Object.keys(MODELS[model].environments) : [undefined];
  let worstDb = -Infinity;
  for (const environment of environments)
    for (const clutter of Object.keys(CLUTTERS)) {
      const memory = new PathMemory({ ...start, propagation: { model, environment, clutter } }, []);
      const devices = [
        ...HEIGHTS_M.map((heightM) => ({ ...at(0), heightM })),
        ...DISTANCES_M.map((eastM, i) => ({ ...at(eastM), heightM: i % 2 ? 1.5 : 12 })),
      ];
      const places = memory.placesOf(devices, Array(devices.length).fill(start.deviceTypes[0]));
      for (const from of places.slice(0, HEIGHTS_M.length))
        for (const to of places.slice(HEIGHTS_M.length))
          worstDb = Math.max(worstDb, memory.leastDb(from, to) - memory.lossWith({}, from, to));
    }
  expect(worstDb).toBeLessThanOrEqual(0);
});
