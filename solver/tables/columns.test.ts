import { describe, expect, it } from 'vitest';
import { imported } from './import/import.testkit';

const firstOf = async (...contents) => (await imported(...contents)).project.devices[0];

describe('a word in a heading', () => {
  it.each([
    'Latitude S 1,Longitude W 1',
    'South tower latitude,West tower longitude',
    'Lat (S is negative),Lon (W neg)',
  ])('is no hemisphere in %s', async (header) => {
    const { project } = await imported(
      header.includes('1')
        ? `${header},Latitude S 2,Longitude W 2\n48.5,2.5,48.6,2.6`
        : `${header}\n48.5,2.5`,
    );
    expect(project.devices[0]).toMatchObject({ lat: 48.5, lon: 2.5 });
  });

  it.each([
    ['Antenna type', 'Yagi'],
    ['Site height (m)', '120'],
    ['WGS84 height', '120'],
    ['GPS on', 'no'],
    ['Type', '2'],
    ['Max charge', '50'],
  ])('does not make %s a setting of the device', async (heading, cell) => {
    expect(await firstOf(`name,lat,lon,${heading}\nA,1.5,2.5,${cell}`)).toEqual({
      id: 'd1',
      name: 'A',
      type: 'smartphone',
      lat: 1.5,
      lon: 2.5,
    });
  });

  it('does not make an error or a long name a coordinate', async () => {
    expect(await firstOf('Long name,Lat error,adv_lat,adv_lon\nA,3,1.5,2.5')).toMatchObject({
      name: 'A',
      lat: 1.5,
      lon: 2.5,
    });
  });
});

it.each([
  ["Height\nA,1.5,2.5,100'", 30.48],
  ['Height\nA,1.5,2.5,12 metres', 12],
  ['Height (cm)\nA,1.5,2.5,150', 1.5],
  ['Height [′]\nA,1.5,2.5,10', 3.048],
  ['Height\n,deg,deg,ft\nA,1.5,2.5,100', 30.48],
  ['Height\n-,[°],[°],[ft]\nA,1.5,2.5,100', 30.48],
])('a unit is found in %j', async (rest, heightM) => {
  expect(await imported(`name,lat,lon,${rest}`)).toMatchObject({
    project: { devices: [{ heightM }] },
    skipped: [],
  });
});

describe('under headings in an unknown language', () => {
  it.each([
    [
      'neighbours with decimals',
      'Jina,Urefu,Kaskazini,Mashariki\nMnara,12.5,-3.3869,36.6830\nShule,8.0,-3.3901,36.6912',
      -3.3869,
      36.683,
    ],
    ['a longitude beyond 90° first', 'ชื่อ,ก,ข\nMnara,100.5018,13.7563', 13.7563, 100.5018],
    ['letters', "Jina;Moja;Mbili\nMnara;36°30'E;3°15'S", -3.25, 36.5],
    ['one column', 'Jina,Mahali\nMnara,"-3.3869, 36.683"', -3.3869, 36.683],
    ['one column, longitude first', 'Jina,Mahali\nMnara,"100.5018, 13.7563"', 13.7563, 100.5018],
    ['no headings at all', 'Mnara,50.5,3.25\nShule,50.6,3.26', 50.5, 3.25],
  ])('positions are known by their values: %s', async (_, table, lat, lon) => {
    const { sites, warnings } = await imported(table);
    expect([sites[0], warnings]).toEqual([
      ['Mnara', lat, lon],
      [expect.stringContaining('Check that on the map')],
    ]);
  });

  it('the ends of links are known by the names that they hold, and their figures are no positions', async () => {
    const { pairs, devices } = await imported(
      'name,lat,lon\nA,1.5,2.5\nB,1.6,2.5',
      'Kutoka,Hadi,Ishara,Umbali\nB,A,12.5,11.1',
    );
    expect([pairs, devices]).toEqual([['B>A'], 2]);
  });

  it('minutes and seconds are known by following both axes', async () => {
    expect((await imported('name,lat,Dakika,Nukta,lon,Dakika,Nukta\nA,-3,15,36,36,30,0')).sites).toEqual([
      ['A', -3.26, 36.5],
    ]);
  });
});

it.each([
  ['latitude_i,longitude_i\n471234567,82000000', 47.1234567, 8.2, 0],
  ['latE6,lonE6\n47123456,8200000', 47.123456, 8.2, 0],
  ['lat,lon\n471234567,-82000000', 47.1234567, -8.2, 1],
  ['lat,lon\n51620000,-710000', 51.62, -0.71, 1],
  ['Locator\nJN58td', 48 + 3.5 / 24, 10 + 19.5 / 12, 0],
  ["Name,Breite,Länge\nA,48°30'N,4°45'O", 48.5, 4.75, 0],
])('%j is a position', async (table, lat, lon, count) => {
  const { project, warnings } = await imported(table);
  expect(project.devices).toMatchObject([{ lat: expect.closeTo(lat, 9), lon: expect.closeTo(lon, 9) }]);
  expect(warnings).toHaveLength(count);
});

it.each([
  ['name,lat,lon\nA,48.5N,4.75O', 'Which is it? Write W or E'],
  ['name,lat,lon\nA,139.7,35.6', 'seem to be swapped'],
  ['name,lat,lon\nA,5411933,448252', 'projected system'],
  ['name,x,y\nA,12,340\nB,20,95', 'origin of local metres'],
  ['WKT\n"POINT (8,2 47,1)"', 'no decimal comma'],
])('%j is refused with its own cause', async (table, message) => {
  const { devices, notes, reasons } = await imported(table);
  expect([devices, [...notes, ...reasons]]).toEqual([0, [expect.stringContaining(message)]]);
});

it.each([
  'POINT (8.2 47.1)\nPOINT Z (8.21 47.11 400)\nLINESTRING (8.2 47.1, 8.21 47.11)',
  'geom;label\nMULTIPOINT ((8.2 47.1), (8.21 47.11));\nmultilinestring((8.2 47.1,8.3 47.2,8.21 47.11));',
  'geom\n"GEOMETRYCOLLECTION(POINT(8.2 47.1),LINESTRING(8.2 47.1,8.21 47.11))"',
  'geom\nSRID=3857;POINT(912819.8245 5958411.9200)\n"SRID=3857;LINESTRING(912819.8245 5958411.9200,913933.0194 5960047.3931)"',
])('WKT gives sites and links: %j', async (table) => {
  const { sites, links } = await imported(table);
  expect([sites.map(([, ...place]) => place), links]).toEqual([
    [
      [47.1, 8.2],
      [47.11, 8.21],
    ],
    1,
  ]);
});

describe('lists as they are kept', () => {
  it.each([
    ['Call,Lat,Lon\nA,4903.60N,07201.50W', 49.06, -72.025],
    ['Call,Lat,NS,Lon,EW\nA,4903.60,S,07201.50,E', -49.06, 72.025],
    [`Name;Lat;Lon\nA;52N13'48";21E00'36"`, 52.23, 21.01],
    ['Name;Lat;Lon\nA;23S330360;46W300000', -23.551, -46.5],
    ['名称,緯度,経度\nA,北緯35度30分36秒,東経139度45分', 35.51, 139.75],
    ['Call,Grid\nA,FN31', 41.5, -73],
    ['Nombre;Este;Norte;Zona\nA;500000;10000000;31M', 0, 3],
    ['Jina,Kaskazini,Mashariki\nA,4.71012E+01,8.2013', 47.1012, 8.2013],
  ])('give the position in %j', async (text, lat, lon) => {
    expect((await imported(text)).sites).toEqual([['A', lat, lon]]);
  });

  it.each([
    ['Height', '30 m AGL'],
    ['Antennenhöhe (m)', '30'],
    ['Высота подвеса, м', '30 м'],
    ['AlturaAntena', '30'],
  ])('give the mast under %s as %s', async (heading, cell) => {
    expect((await firstOf(`name;lat;lon;${heading}\nA;1.5;2.5;${cell}`)).heightM).toBe(30);
  });

  it('link a near end to a far end', async () => {
    const text = 'Near End,Near Lat,Near Long,Far End,Far Lat,Far Long\nA,47.1,8.1,B,47.2,8.2';
    expect((await imported(text)).pairs).toEqual(['A>B']);
  });

  it('are not named after a unit that all rows share', async () => {
    const { sites } = await imported('cell,unit,lon,lat\n7,0,8.1,47.1\n9,0,8.2,47.2');
    expect(sites.map(([name]) => name)).toEqual(['Site 1', 'Site 2']);
  });

  it.each([
    ['Name;Lat;Lon\nA;47.376.900;8.541.700', 'took their decimal mark for that of thousands'],
    ['Name,Lat,Lon\nA,473012,0083015', 'degrees and minutes run together'],
    ['Name,Lat,Lon', 'headings, but no rows'],
  ])('are told why %j gives nothing', async (text, cause) => {
    expect((await imported(text)).notes).toEqual([expect.stringContaining(cause)]);
  });
});
