import { describe, expect, it } from 'vitest';
import { RADIOS } from '../project/catalogue/radios';
import { example } from '../project/projects.testkit';
import { BATTERY_FIELDS, CLIMATE_FIELDS, MAINS } from './battery-fields';
import { RADIO_LISTS } from './radio-fields';

const project = example('vineyard');
const [sensor, , gateway] = project.deviceTypes;
const [steps, modes] = RADIO_LISTS;
const battery = (name) => BATTERY_FIELDS.find(({ label }) => label === name);

describe('monthly sun', () => {
  const months = [0.64, 1.36, 2.48, 3.43, 4.81, 4.93, 4.93, 4.07, 2.72, 1.55, 0.82, 0.46];
  const german = months.map((kwh) => String(kwh).replace('.', ','));
  const [sun, start] = CLIMATE_FIELDS;

  it.each([
    months.join(' '),
    months.join(),
    months.join(', '),
    `[${months.join(', ')}]`,
    `AMSTERDAM\t${months.join('\t')}\r\n`,
    german.join(';'),
    german.join(', '),
    `Monat\tkWh/m2\r\n${german.map((kwh) => `Mai\t${kwh}`).join('\r\n')}`,
  ])('is read from %j', (text) => expect(sun.read(text, {}, project)).toEqual({ sunKwhPerM2Day: months }));

  it.each([
    [`${months.join(' ')} 2.68`, 'That is 13 numbers'],
    [german.slice(6).join(' '), 'That is 6 numbers'],
    [
      months.map((kwh) => (30 * kwh).toFixed(1)).join(' '),
      'January has 19.2, but a daily mean must be from 0 to 14',
    ],
  ])('is refused as %j', (text, message) => expect(() => sun.read(text, {}, project)).toThrow(message));

  it.each(['1.3.2027', '2027-02-30', '2027-13-01'])('cannot start on %s', (text) => {
    expect(() => start.read(text, {}, project)).toThrow('is not a date');
  });
});

describe('a radio’s lists', () => {
  it('read back as they are shown', () => {
    for (const { radio } of RADIOS) {
      expect(steps.read(steps.show(radio), radio, project)).toEqual({ powers: radio.powers });
      expect(modes.read(modes.show(radio), radio, project)).toEqual({ modes: radio.modes });
    }
  });

  it('take a data sheet’s table, in any order', () => {
    expect(steps.read('+22\t118\r\n14 dBm: 45,5 mA\n\n−9, 24\n').powers).toEqual([
      { dbm: -9, mA: 24 },
      { dbm: 14, mA: 45.5 },
      { dbm: 22, mA: 118 },
    ]);
  });

  it('take any unit that a field takes', () => {
    expect(steps.read('25 mW, 45 mA\n0.1 W 0,12 A').powers).toEqual([
      { dbm: 13.9794, mA: 45 },
      { dbm: 20, mA: 120 },
    ]);
    const typed = [
      'A: -110 dBm, 50 kbps, preamble 192 µs',
      'B: -95 dBm, 1 Mbit/s',
      'C: -94,5 dBm, 1 000 kbit/s',
      'D: -129 dBm, SF9, 0.125 MHz, 4/5, preamble 8',
    ];
    expect(modes.read(typed.join('\n'), project.radios[0], project).modes).toMatchObject([
      { bitRateBps: 50_000, preambleS: 0.000192 },
      { bitRateBps: 1e6 },
      { bitRateBps: 1e6, sensitivityDbm: -94.5 },
      { lora: { bandwidthHz: 125_000 } },
    ]);
  });

  it.each([
    [modes, 'A: -95 dBm, 1,000 kbit/s', '"1,000" could mean 1000 or 1.000'],
    [steps, '30 dBm, 1,200 mA', '"1,200" could mean 1200 or 1.200'],
    [steps, '14 45\n14 90', '14 dBm is listed twice'],
    [steps, '14 dBm', '"14 dBm" is not a power step'],
    [modes, ' \n', 'A radio needs at least one mode'],
    [modes, 'Fast: -110 dBm', '"Fast: -110 dBm" is not a mode'],
    [modes, 'A: -110 dBm, 50 kbit/s\na: -100 dBm, 9 kbit/s', 'Two modes are called'],
  ])('say what is wrong %#', (field, text, message) => {
    expect(() => field.read(text, project.radios[0], project)).toThrow(message);
  });
});

it('other cells keep a board’s voltage as near as they can, and its idle current', () => {
  expect(battery('Cells').pick('lisocl2-aa', sensor, project)).toMatchObject({
    batteryVolts: 3.6,
    batteryMah: 2600,
    idleW: 72e-6,
  });
  expect(battery('In series').read('3', sensor, project)).toMatchObject({
    batteryVolts: 4.5,
    batteryMah: 3000,
    idleW: 90e-6,
  });
  expect(battery('In parallel').read('2', sensor, project)).toMatchObject({
    batteryVolts: 3,
    batteryMah: 6000,
  });
});

it('a type that leaves the mains gets a battery if it has none', () => {
  expect(MAINS.turn(false, gateway, project)).toMatchObject({ batteryMah: 2600, batteryVolts: 3.7 });
  expect(MAINS.turn(false, sensor, project)).toStrictEqual({ mains: undefined });
});
