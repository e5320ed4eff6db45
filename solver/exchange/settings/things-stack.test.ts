import { expect, it } from 'vitest';
import { serverIds } from './things-stack';

/** From api/ttn/lorawan/v3/identifiers.proto, which also allows at most 36 characters. */
const PATTERN = /^[a-z0-9](?:[-]?[a-z0-9]){2,}$/;

const AWKWARD = [
  ...['meter-1', 'Meter-1', 'meter 1', 'METER_1', 'meter--1', '-meter-1-'],
  ...['a', 'A', 'device-a', 'a-b', '7', '...', '///', 'device', '../../etc/passwd', '__proto__', '$(id)'],
  ...['Счётчик', 'Датчик', 'Счётчик 12', '山', '\ud800', '\ud801', 'Zähler', 'Zahler'],
  ...['x'.repeat(36), 'x'.repeat(37), 'x'.repeat(38), `${'y'.repeat(28)}-${'z'.repeat(20)}`],
];

it('gives every device an id of its own that the server takes', () => {
  const ids = [...serverIds(AWKWARD).values()];
  expect(new Set(ids).size).toBe(AWKWARD.length);
  expect(ids.filter((id) => id.length > 36 || !PATTERN.test(id))).toEqual([]);
});

it('keeps every id that is already valid, even where others are spelled like it', () => {
  const ids = serverIds(AWKWARD);
  for (const id of ['meter-1', 'device-a', 'device', 'x'.repeat(36)]) expect(ids.get(id)).toBe(id);
});

it('spells an id plainly where nothing is lost', () => {
  expect([...serverIds(['Pump House 2', 'Zähler_7', 's1', '70B3D57ED0000001']).values()]).toEqual([
    'pump-house-2',
    'zahler-7',
    'device-s1',
    '70b3d57ed0000001',
  ]);
});

it('does not pass one device’s id to another when the list is reordered', () => {
  const ids = AWKWARD.filter((id) => id !== '\ud801');
  expect(Object.fromEntries(serverIds([...ids].reverse()))).toEqual(Object.fromEntries(serverIds(ids)));
});

it('yields to a valid id that happens to be the one it would make', () => {
  const made = serverIds(['Датчик']).get('Датчик');
  const ids = serverIds(['Датчик', made]);
  expect(ids.get(made)).toBe(made);
  expect(ids.get('Датчик')).not.toBe(made);
});
