import { expect, it } from 'vitest';
import { imported } from '../../tables/import/import.testkit';
import { fuzz } from '../../text/mutation.testkit';

// The rules are those of SPLAT!'s manual, under "Site location (QTH) files".
it.each([
  ['degrees west, and bare feet', 'Mast\n40.2828\n74.6864\n100.00\n', [40.2828, -74.6864, 30.48]],
  ['degrees, minutes and seconds', 'Mast\r\n-33 51 36\r\n-151  12 36.0\r\n30m\r\n', [-33.86, 151.21, 30]],
  ['a longitude beyond 180° west', 'Mast\n46.2\n352.6\n12 M', [46.2, 7.4, 12]],
  ['a minus before the minutes', 'Mast\n51 30 0\n0 -30 0\n12 Meters', [51.5, 0.5, 12]],
  ['a letter that names the side', 'Mast\n46.2N\n7.4 E\n10 feet', [46.2, 7.4, 3.048]],
  ['decimal commas', 'Mast\n46,2\n-7,4\n12,5 m', [46.2, 7.4, 12.5]],
  ['a number for a name', '17\n46.2\n7.4\n10', [46.2, -7.4, 3.048]],
  ['a name of three words', 'Old Mill Hill\n46 12 0\n7 24 0\n10', [46.2, -7.4, 3.048]],
  ['no name', '\n46.2\n7.4\n10 m\n', [46.2, -7.4, 10]],
])('a SPLAT! site is read with %s', async (_, text, values) => {
  const { project, skipped, ignored } = await imported(text);
  expect([project.devices.map(({ lat, lon, heightM }) => [lat, lon, heightM]), skipped, ignored]).toEqual([
    [values.map((value) => expect.closeTo(value, 8))],
    [],
    [],
  ]);
});

it('several files give a site each, and each says how it was read', async () => {
  expect(await imported('A\n46.2\n7.4\n10\n', 'B\n46.3\n7.5\n10 m\n')).toMatchObject({
    sites: [
      ['A', 46.2, -7.4],
      ['B', 46.3, -7.5],
    ],
    notes: [
      expect.stringMatching(/lies west and its height is in feet/),
      expect.stringMatching(/lies west\.$/),
    ],
  });
});

it('what is missing from a site file, or is left over, is named', async () => {
  await expect(imported('A\n44 12 30\n71 30 15\n')).rejects.toThrow('has four lines');
  await expect(imported('A\n95.5\n7.4\n10\n')).rejects.toThrow('"95.5" is not a latitude');
  expect((await imported('A\n46.2\n7.4\ntall\n')).leftOut).toEqual([expect.stringContaining('"tall"')]);
  expect((await imported('A\n46.2\n7.4\n10\nOn the roof\n')).reasons).toEqual([
    expect.stringContaining('line 5'),
  ]);
});

it.each([
  ['id lat lon\n1 46 7.5\n2 47 8.5\n', 2],
  ['id lat lon\n1 46 7.5\n2 47 8.5\n3 48 9.5\n', 3],
])('the table %j is no site file', async (text, devices) => {
  expect(await imported(text)).toMatchObject({ devices });
});

// The test kit checks each project that an import gives.
fuzz({ qth: [() => Buffer.from('Pine 1\n44 12 30.0\n-71.5\n12.5 meters\n'), imported] });
