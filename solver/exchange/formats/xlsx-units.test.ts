import { expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/universal';
import { readTables } from '../read-tables';

it.each([
  [0.125, '0%', '12.5%'],
  [0.125, '0.00 %', '12.5%'],
  [80, '0"%"', '80%'],
  [80, '0\\%', '80%'],
  [12.345, '0.0 "m"', '12.345 m'],
  [100, 'General\\ \\f\\t', '100 ft'],
  [64_000, '#,##0, "kbit/s"', '64 kbit/s'],
  [-33.5, '0.00"°N";0.00"°S"', '-33.5 °S'],
  [47.5 / 24, '[h]"°"mm"\'"ss', '47.5'],
  [473012.5, '00"°"00"\'"00.0\\"', '47°30′12.5000″'],
  [-3015, '00\\°00\\\'00\\"', '-0°30′15.0000″'],
  [20 / 1440, 'h:mm:ss', '00:20:00'],
  [1234.5, '#,##0.00_);[Red](#,##0.00)', '1234.5'],
])('a cell of %d in the format %s is read as %s', async (value, format, text) => {
  const sheet = [
    ['Name', 'Lat', 'Lon', 'Figure'],
    ['A', 1, 2, { value, format, type: Number }],
  ];
  const bytes = new Uint8Array(await (await writeWorkbook(sheet).toBlob()).arrayBuffer());
  expect((await readTables({ name: 'a', bytes }))[0].rows[0].cells[3]).toBe(text);
});

it('a formula without a result is not taken for an empty cell', async () => {
  const sheet = [
    ['Name', 'Lat', 'Lon', 'Height'],
    ['A', 1, 2, { value: '2+3', type: 'Formula' }],
  ];
  const bytes = new Uint8Array(await (await writeWorkbook(sheet).toBlob()).arrayBuffer());
  expect((await readTables({ name: 'a', bytes }))[0].rows[0].cells[3]).toBe('=2+3');
});
