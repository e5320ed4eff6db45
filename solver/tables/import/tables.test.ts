import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/universal';
import { imported, importInto } from './import.testkit';

const CLEAN = 'name,lat,lon\nCafé,50.5,-3.25\nMast 2,-0.5,170\n';
const SITES = [
  ['Café', 50.5, -3.25],
  ['Mast 2', -0.5, 170],
];

describe('a table as people really save it reads like a clean one', () => {
  it.each([
    ['clean', CLEAN],
    ['a byte-order mark and Windows line ends', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
    ['semicolons and decimal commas', 'sep=;\nname;lat;lon\nCafé;50,5;-3,25\nMast 2;-0,5;170'],
    ['quoted decimal commas', 'name,lat,lon\nCafé,"50,5","-3,25"\nMast 2,"-0,5",170'],
    [
      'titles, empty rows and spaces',
      'Survey, spring\n\n,,\n name , lat , lon ,\n\n Café , "50.5" , -3.25 ,\n,,\nMast 2,-0.5,170\n\n',
    ],
    [
      'another order and case, with NA',
      'LNG,Height (m),Site Name,Latitude\n-3.25,NA,Café,50.5\n170,,Mast 2,-0.5',
    ],
    ['prefixed headings', 'site,base_lat,base_long\nCafé,50.5,-3.25\nMast 2,-0.5,170'],
    [
      'columns lined up with spaces',
      'Site name   Latitude   Longitude\n---------   --------   ---------\nCafé        50.5       -3.25\nMast 2      -0.5       170',
    ],
    [
      'a Markdown table',
      '| Name | Lat | Lon |\n|---|---|---|\n| Café | 50.5 | -3.25 |\n| Mast 2 | -0.5 | 170 |',
    ],
    ['letters and seconds', `name,lat,lon\nCafé,50.5N,3.25° W\nMast 2,0°30'00"S,170°00’00”E`],
    [
      'south at 0 degrees, and longitudes beyond 180',
      'name,lat,lon\nCafé,50 30 00.00 N,356.75\nMast 2,-0 30 0,-190',
    ],
    ['exponents and wide digits', 'name,lat,lon\nCafé,5.05E+01,-3.25\nMast 2,-0.5,１７０'],
    ['one column for both', 'name,Coordinates\nCafé,"50.5, -3.25"\nMast 2,0.5S 170E'],
    [
      'Radio Mobile’s units',
      'Radio Mobile\n"Unit ID";"Unit name";"Enabled";"Latitude";"Longitude";"Elevation"\n"1";"Café";"1";"50,5";"-3,25";"120"\n"2";"Mast 2";"1";"-0,5";"170";"8"',
    ],
    [
      'whole lines in quotes',
      'Radio Mobile\n"Unit ID;Unit name;Enabled;Latitude;Longitude;Elevation"\n"1;Café;True;50.5;-3.25;120"\n"2;Mast 2;True;-0.5;170;8"',
    ],
  ])('%s', async (_, content) => {
    const { sites, reasons, project } = await imported(content);
    expect({ sites, reasons }).toEqual({ sites: SITES, reasons: [] });
    expect(project.devices[0]).not.toHaveProperty('heightM');
  });

  it('a workbook, with a title and a sheet of notes', async () => {
    const sheets = [
      { sheet: 'Notes', data: [['Ask about the mast']] },
      { sheet: 'Sites', data: [['Survey'], [], ['Name', 'Lat', 'Lon'], ...SITES, ['Lost']] },
    ];
    const { sites, reasons } = await imported(
      new Uint8Array(await (await writeWorkbook(sheets).toBlob()).arrayBuffer()),
    );
    expect({ sites, reasons }).toEqual({
      sites: SITES,
      reasons: ['file1, sheet Sites, row 6: It has no coordinates.'],
    });
  });

  it.each([
    ['no addresses', (xml) => xml.replace(/ r="\w+"/g, '')],
    ['addresses in one column only', (xml) => xml.replace(/ r="[AC]\d"/g, '')],
    ['a failed formula', (xml) => xml.replace(/<c r="D3".*?<\/c>/, '<c r="D3" t="e"><v>#N/A</v></c>')],
  ])('a workbook with %s', async (_, changed) => {
    const data = [['Name', 'Lat', 'Lon', 'Height'], ...SITES.map((site) => [...site, 2])];
    const parts = unzipSync(new Uint8Array(await (await writeWorkbook(data).toBlob()).arrayBuffer()));
    const sheet = 'xl/worksheets/sheet1.xml';
    const xml = changed(strFromU8(parts[sheet]));
    expect(xml).not.toBe(strFromU8(parts[sheet]));
    expect(await imported(zipSync({ ...parts, [sheet]: strToU8(xml) }))).toMatchObject({
      sites: SITES,
      reasons: [],
    });
  });

  it('but a stray byte in UTF-8 is pointed out', async () => {
    const { sites, notes } = await imported(
      Buffer.concat([Buffer.from('name,lat,lon\nŁódź,1,2\nCaf'), Buffer.from('é,3,4\n', 'latin1')]),
    );
    expect(sites.map(([name]) => name)).toEqual(['Łódź', 'Caf\ufffd']);
    expect(notes).toEqual([expect.stringContaining('characters are damaged')]);
  });
});

describe('sites', () => {
  it('take a hemisphere from the heading, a charge in percent, and never the ground’s height for the mast’s', async () => {
    const { project } = await imported(
      'Name,Lat (S),Longitude W,Ground height (m),Mast (m),Charge,Type\nA,33.1,70.1,440,6,80,Buoy',
    );
    expect(project.devices[0]).toMatchObject({
      lat: -33.1,
      lon: -70.1,
      heightM: 6,
      charge: 0.8,
      type: 'buoy',
    });
    expect(project.deviceTypes[1]).toMatchObject({ name: 'Buoy', maxPowerDbm: 25 });
  });

  it('read grouped thousands as the latitudes’ decimal mark says', async () => {
    const { project } = await imported('lat;lon;height\n1,5;2;1.250', 'lat;lon;height\n1.5;3;1,250');
    expect(project.devices.map(({ heightM }) => heightM)).toEqual([1250, 1250]);
  });

  it('keep their accents beside a stray byte, and say when a code page was assumed', async () => {
    const stray = Buffer.concat([
      Buffer.from('name,lat,lon\nCafé crème,1,2\nB'),
      Buffer.from([0xeb]),
      Buffer.from(',1,3'),
    ]);
    expect((await imported(stray)).sites[0][0]).toBe('Café crème');
    expect((await imported(Buffer.from(CLEAN, 'latin1'))).notes).toEqual([
      expect.stringContaining('read as Windows-1252'),
    ]);
  });

  it('take LINKPlanner’s maximum height, and heights in feet', async () => {
    const { project } = await imported(
      'Name,Latitude,Longitude,Maximum Height,Description\nA,50.5N,3.25W,12,Roof',
      'name,lat,lon,Height (ft)\nB,1,2,100',
    );
    expect(project.devices.map(({ heightM }) => heightM)).toEqual([12, 30.48]);
  });

  it('take UTM and MGRS', async () => {
    const { sites } = await imported(
      'name,zone,easting,northing\nA,31U,448252,5411933',
      'name;MGRS\nB;31UDQ4825111932',
    );
    for (const [, lat, lon] of sites)
      expect([lat, lon]).toEqual([expect.closeTo(48.8582, 4), expect.closeTo(2.2945, 4)]);
    expect(sites).toHaveLength(2);
  });

  it('stay separate at one position, and need no name', async () => {
    expect((await imported('lat,lng\n1,2\n1,2')).sites).toEqual([
      ['Site 1', 1, 2],
      ['Site 2', 1, 2],
    ]);
  });
});

describe('links', () => {
  it.each(['from,to', 'tx_site,rx_site', 'Source,Target', 'Site A,Site B'])(
    'find their sites under %s, whichever file comes first',
    async (header) => {
      expect((await imported(`${header}\ncafé,Mast 2`, CLEAN)).pairs).toEqual(['Café>Mast 2']);
    },
  );

  it('may bring both ends, with their settings in any unit', async () => {
    const { pairs, project } = await imported(
      'tx_site,tx_lat,tx_lon,rx_site,rx_lat,rx_lon,Goodput (kbit/s),Path loss (dB)\nA,1,2,B,1,2.001,64,101\nB,1,2.001,C,1,2.001,8,NA',
    );
    expect(pairs).toEqual(['A>B', 'B>C']);
    expect(project.links.map(({ minGoodputBps, pathLossDb }) => [minGoodputBps, pathLossDb])).toEqual([
      [64_000, 101],
      [8000, undefined],
    ]);
    expect(project.devices).toHaveLength(3);
  });

  it('take only a unit that fits the column', async () => {
    const { project, leftOut } = await imported(
      'name,lat,lon\na,1,1\nb,1,1.001',
      'from,to,Power (dBW),Extra loss\na,b,-10,3 dB\nb,a,0,3 W',
    );
    expect(project.links).toMatchObject([{ maxPowerDbm: 20, extraLossDb: 3 }, { maxPowerDbm: 30 }]);
    expect(leftOut).toEqual(['file2, row 3: Extra loss: "3 W" has a unit that does not fit here.']);
  });

  it('convert kb/s and milliwatts', async () => {
    const { project } = await imported(
      CLEAN,
      'from,to,Min goodput (kb/s),Tx power (mW)\nCafé,Mast 2,50,100\nMast 2,Café,2 Mb/s,1 W',
    );
    expect(project.links.map(({ minGoodputBps, maxPowerDbm }) => [minGoodputBps, maxPowerDbm])).toEqual([
      [5e4, 20],
      [2e6, 30],
    ]);
  });

  it('join devices of the open project, whose own repeats are left out', async () => {
    const { project } = await imported(CLEAN);
    const again = await importInto(project, `${CLEAN}New,5,5`, 'from,to\nNew,Café');
    expect([again.devices, again.pairs, again.skipped.length]).toEqual([1, ['New>Café'], 2]);
  });
});

it('every row that is not imported is listed with its number and the reason', async () => {
  const { reasons, devices, links } = await imported(
    'id,lat,lon\na,1,2\n\nb,1,3\nc,,\na,5,5\nd,95,1\ne,1,5,2,5',
    'from,to\na,b\na,x\nb,b\na,b\nb,a\n,a',
  );
  expect([devices, links]).toEqual([2, 2]);
  expect(reasons).toEqual([
    expect.stringMatching(/^file1, row 8: It has 5 cells under 3 headings/),
    'file1, row 5: It has no coordinates.',
    'file1, row 6: It repeats the id "a" of an earlier row.',
    'file1, row 7: lat: "95" is not a latitude, which must be within ±90°.',
    'file2, row 3: Its end "x" is missing: no site has that id or name.',
    'file2, row 4: It is a link from a site to itself.',
    'file2, row 5: It is a repeat of an existing link.',
    'file2, row 7: Its start is missing.',
  ]);
});

it.each([
  [
    'base_lat,base_lon,rover_lat,rover_lon,gps_lat\n1,2,3,4,5',
    'The columns "base_lat" and "gps_lat" could each be "Latitude"',
  ],
  ['A,50,3\nB,51,4', 'no columns for latitude and longitude'],
  ['name,easting,northing\nA,448252,5411933', 'no column for their UTM zone'],
  ['name,zone,easting,northing\nA,31,448252,5411933', 'could be north or south'],
])('what is ambiguous is explained, not guessed %#', async (content, message) => {
  const { devices, notes, reasons } = await imported(content);
  expect([devices, [...notes, ...reasons].join()]).toEqual([0, expect.stringContaining(message)]);
});
