import { expect, it } from 'vitest';
import { fitted, rowAt } from '../../exchange/surveys.testkit';

const withColumn = (heading, values) => [
  `lat,lon,rssi,${heading}`,
  ...values.map((value, i) => `${rowAt(200 * 2 ** i, 3)},${value}`),
];

it.each([
  ['tx_power', [2, 2, 20, 20], 'sent with 20.0 dBm, but "tx_power" holds "2" in 2 rows'],
  ['Frequency (MHz)', [433.175, 868.1, 868.3, 868.5], '"Frequency (MHz)" holds "433.175" in 1 row'],
  ['hops', [0, 1, 0, 2], 'heard directly, but "hops" holds "1" and "2" in 2 rows'],
  ['ED SNR', [1, 1, 1, 1], undefined],
  ['TxPower', [20, '20 dBm', '', 20], undefined],
  ['freq', [868100000, 868300000, 868500000, 867100000], undefined],
])('a column %s of %j is warned of only if it contradicts the fit', async (heading, values, words) => {
  const { warnings } = await fitted(withColumn(heading, values));
  expect(warnings).toEqual(words ? [expect.stringContaining(words)] : []);
});

it('the warning goes once the rows of one power are kept', async () => {
  const filters = [{ column: 3, value: '20' }];
  const { warnings, fit } = await fitted(withColumn('tx_power', [2, 20, '20.0', 20]), { filters });
  expect([warnings, fit.count]).toEqual([[], 3]);
});

it('an SNR that the user takes from the other end than the RSSI is warned of', async () => {
  const roles = ['lat', 'lon', 'rssi', 'snr'];
  const { warnings } = await fitted(withColumn('ED SNR', [1, 1, 1]), { roles });
  expect(warnings).toEqual([expect.stringContaining('measured at different ends')]);
});

it('a power that looks like milliwatts is warned of', async () => {
  expect((await fitted(withColumn('note', ['a', 'b', 'c']), { powerDbm: 100 })).said).toContain('over 4 W');
});
