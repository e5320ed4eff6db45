import fc from 'fast-check';
import { expect, it } from 'vitest';
import { quickCheckOf } from './quick-check';
import { deviceSchema, flowSchema, linkSchema } from './schema';
import { areaSchema } from './surroundings';

const RING = [
  [0, 0],
  [0, 1],
  [1, 1],
];
const ODD = [
  undefined,
  null,
  '',
  'a',
  'wood',
  'mute',
  true,
  NaN,
  Infinity,
  -1e9,
  -1,
  0,
  0.5,
  1,
  3,
  1e99,
  [],
  ['a'],
  {},
];

it.each([
  ['devices', deviceSchema, { id: 'a', type: 't', lat: 1, lon: 2 }],
  ['links', linkSchema, { id: 'a', from: 'b', to: 'c', maxRounds: 1 }],
  ['flows', flowSchema, { id: 'a', from: 'b', bytes: 10, intervalS: 60 }],
  ['areas', areaSchema, { id: 'a', kind: 'wood', rings: [RING] }],
])('the quick check passes just those %s that their schema takes', (_, schema, sound) => {
  const passes = quickCheckOf(schema);
  const key = fc.constantFrom(...Object.keys(schema.shape), 'unknown', 'constructor');
  const changes = fc.array(fc.tuple(key, fc.constantFrom(...ODD)), { maxLength: 2 });
  fc.assert(
    fc.property(changes, fc.option(key, { freq: 2 }), (set, dropped) => {
      const entry = { ...sound, ...Object.fromEntries(set) };
      delete entry[dropped];
      expect(passes(entry)).toBe(schema.safeParse(entry).success);
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect([sound, ...ODD].map(passes)).toEqual([true, ...ODD.map(() => false)]);
});
