import { expect, test } from 'vitest';
import { parseQuantity } from './quantity';

test.each([
  ['125 kHz', 'MHz', 0.125],
  ['2,4GHz', 'MHz', 2400],
  ['868.1 mhz', 'MHz', 868.1],
  ['433 920 000 Hz', 'MHz', 433.92],
  ['868,1', 'MHz', 868.1],
  ['1e3', 'MHz', 1000],
  ['40 bytes', 'bit', 320],
  ['40 B', 'bit', 320],
  ['128 bits', 'B', 16],
  ['0 bytes', 'B', 0],
  ['10 min', 's', 600],
  ['1 h 30 min', 's', 5400],
  ['1,5 s', 'ms', 1500],
  ['0 s', 'ms', 0],
  ['2 years', 'days', 730],
  ['10 y', 'years', 10],
  ['100 mW', 'dBm', 20],
  ['0,5 W', 'dBm', 26.9897],
  ['−3 dBW', 'dBm', 27],
  ['14 DBM', 'dBm', 14],
  ['20 dBm', 'mW', 100],
  ['0.4 W', 'mW', 400],
  ['20 µW', 'mW', 0.02],
  ['500 milliwatts', 'W', 0.5],
  ['15 µA', 'mA', 0.015],
  ['15 μA', 'mA', 0.015],
  ['15uA', 'mA', 0.015],
  ['30 ft', 'm', 9.144],
  ['30 ft.', 'm', 9.144],
  ['30’', 'm', 9.144],
  [`5'6"`, 'm', 1.6764],
  [`5'6`, 'm', 1.6764],
  ['5 ft 11 in', 'm', 1.8034],
  [`1'200`, 'm', 1200],
  ['150 cm', 'm', 1.5],
  ['3 Metres', 'm', 3],
  ['2 miles', 'km', 3.218688],
  ['１０ｍ', 'm', 10],
  ['2,6 Ah', 'mAh', 2600],
  ['1 µAh', 'mC', 3.6],
  ['10 mAs', 'mC', 10],
  ['3700 mV', 'V', 3.7],
  ['3 dBd', 'dBi', 5.15],
  ['60 degrees', '°', 60],
  ['0,1 %', '%', 0.1],
  ['2% a month', '% a year', 24],
  ['6%', '% a year', 6],
  ['1 Mbps', 'kbit/s', 1000],
  ['75 bytes every 10 min', 'kbit/s', 0.001],
  ['0 kbps', 'kbit/s', 0],
  ['10 db', 'dB', 10],
  ['-174 dBm/Hz', 'dBm/Hz', -174],
])('%s, in a field of %s, is %d', (text, unit, value) => {
  expect(parseQuantity(text, unit)).toBe(value);
});

test('a battery’s voltage turns a current into a power, and an energy into a charge', () => {
  expect(parseQuantity('15 µA', 'mW', 3)).toBe(0.045);
  expect(parseQuantity('9.62 Wh', 'mAh', 3.7)).toBe(2600);
  expect(() => parseQuantity('15 µA', 'mW')).toThrow('is not a power');
});

test.each([
  ['3 kg', 'm', 'is not a length, such as 1.5 m or 30 ft.'],
  ['10 min', 'MHz', 'is not a frequency'],
  ['0 W', 'dBm', 'is not a transmit power'],
  ['40 b', 'B', 'could mean bits or bytes'],
  ['1,500 kHz', 'MHz', 'could mean 1500 or 1.500'],
  ['5 mA', 'mAh', 'is not a charge'],
  ['3 dBm', 'dB', 'is not a number'],
  ['high', 'm', 'is not a number'],
  ['1 km 3 m', 'm', 'is not a number'],
])('%s is refused in a field of %s', (text, unit, message) => {
  expect(() => parseQuantity(text, unit)).toThrow(message);
});
