import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/universal';
import { readTables } from '../../exchange/read-tables';
import { imported, importInto } from './import.testkit';

const heightsOf = ({ project }) => project.devices.map(({ heightM }) => heightM);

describe('a position', () => {
  it.each([
    ['Lat (D M S),Lon (D M S)', 1],
    ['Latitude (deg m s),Longitude', 1],
    ["Site's latitude,Site's longitude", 1],
    ['Latitude (-S),Longitude (-W)', 1],
    ['Lat (°S),Lon (°W)', -1],
    ['Lat (N),Long (E)', 1],
    ['South latitude,Longitude - West', -1],
  ])('under %s has the sign %d', async (header, sign) => {
    expect((await imported(`name,${header}\nA,48.5,2.5`)).sites).toEqual([['A', 48.5 * sign, 2.5 * sign]]);
  });

  it.each([
    'Lat Deg,Lat Min,Lat Sec,Lat Dir,Lon Deg,Lon Min,Lon Sec,Lon Dir\nA,33,52,30,S,0,37,30.0,W',
    'Lat D,Lat M,Lat S,NS,Lon D,Lon M,Lon S,EW\nA,33,52,30,S,0,37,30,W',
    'Latitude,,,Longitude,,\nA,-33,52,30,-0,37,30',
    'Latitude,Minutes,Longitude,Minutes\nA,-33,52.5,-0,37.5',
    'Lat deg,Lon deg,Lat min,Lon min\nA,-33,-0,52.5,37.5',
    'Lat,N/S,Lon,E/W\nA,33.875,S,0.625,W',
    'Lat,Lon,GPSLatitudeRef,GPSLongitudeRef\nA,33.875,0.625,South,West',
    'Lat,Size,Lon,Direction\nA,-33.875,N,-0.625,E',
  ])('in several columns is put together: %j', async (table) => {
    expect((await imported(`name,${table}`)).sites).toEqual([['A', -33.875, -0.625]]);
  });

  it.each(['Height (m)', 'Elev m', ''])(
    'in whole degrees takes no minutes from the column %j',
    async (next) => {
      expect((await imported(`name,lat,lon,${next}\nA,50,8,12`)).sites).toEqual([['A', 50, 8]]);
    },
  );

  it('in metres is not taken for degrees', async () => {
    const { devices, notes } = await imported('name,X (m),Y (m)\nA,10,20');
    expect([devices, notes]).toEqual([0, [expect.stringContaining('no column for their UTM zone')]]);
  });

  it('in UTM band S says that it could be south', async () => {
    const { sites, notes } = await imported('name,utm\nA,19S 350000 4110000\nB,19 South 350000 4110000');
    expect(sites.map(([, lat]) => Math.round(lat))).toEqual([37, -53]);
    expect(notes).toEqual([expect.stringContaining('write "19 South"')]);
  });
});

it('an empty cell among spaces stays in its column, or its row is listed', async () => {
  const aligned = await imported(
    'Name  Lat   Lon  Height\nA     48.1  2.1      5\n      48.2  2.2     10\nC     48.3  2.3',
  );
  expect(aligned.sites.map(([name, lat]) => `${name} ${lat}`)).toEqual(['A 48.1', 'Site 2 48.2', 'C 48.3']);
  expect(heightsOf(aligned)).toEqual([5, 10, undefined]);
  const ragged = await imported('Name Lat Lon Height\nA 48.1 2.1 5\n48.2 2.2 10\nCharlie 48.3 2.3');
  expect([ragged.devices, ragged.reasons]).toEqual([2, [expect.stringContaining('row 3: It has 3 cells')]]);
});

it('a last row of totals is no site', async () => {
  const { devices, reasons } = await imported('name,lat,lon\nTotal,1,2\nB,3,4\nTotal,4,6');
  expect([devices, reasons]).toEqual([2, ['file1, row 4: It is a row of totals.']]);
});

it('sites with columns called TX and RX are still sites', async () => {
  expect((await imported('Name,Lat,Lon,TX,RX\nA,1,2,433.1,434.7')).sites).toEqual([['A', 1, 2]]);
});

it('links with a position of their own are still links', async () => {
  const { pairs, devices } = await imported('name,lat,lon\nA,1,1\nB,1,2', 'From,To,Lat,Lon\nA,B,1,1.5');
  expect([pairs, devices]).toEqual([['A>B'], 2]);
});

it.each(['Site,Location', 'ID,Sensor', 'Sensor,Location'])(
  'under %s, the first names the site',
  async (header) => {
    expect((await imported(`${header},Lat,Lon\nS1,Roof,1,2`)).sites).toEqual([['S1', 1, 2]]);
  },
);

it('a column with the other decimal mark is not read as thousands', async () => {
  const commas = await imported('lat;lon;height\n1.5;2;2,5\n1.6;2;1,500');
  expect([heightsOf(commas), commas.leftOut]).toEqual([
    [2.5, undefined],
    [expect.stringContaining('1500 or 1.500')],
  ]);
  expect(heightsOf(await imported('lat;lon;height\n1,5;2;2.5\n1,6;2;1.125'))).toEqual([2.5, 1.125]);
});

it.each([
  ['Goodput (kBit/s)', '10', 1e4],
  ['Goodput (kB/s)', '10', 8e4],
  ['Goodput', '10 kB/s', 8e4],
  ['GOODPUT (KBPS)', '10', 1e4],
  ['Data rate (kbps)', '10', 1e4],
  ['Throughput (kbps)', '1.5 Mbps', 1.5e6],
  ['Rate', '0.5', 62_500],
  ['Traffic', 'voice', 62_500],
  ['Max throughput (Mbps)', '150', 62_500],
])('%s of %s is %d bit/s', async (heading, cell, bps) => {
  const { project } = await imported('id,lat,lon\na,1,1\nb,1,2', `from,to,${heading}\na,b,${cell}`);
  expect(project.links[0].minGoodputBps).toBe(bps);
});

it('what had to be assumed is said', async () => {
  const { notes, project, reasons } = await imported(
    'name,lat,lon,charge,type\nCafé,1,1,80,Gateway\nB,1,2,0.8,Drone',
    'from,to,Offered\nCafé,B,50\nB,cafe,1',
  );
  expect(notes).toEqual([
    'file1: Its charges go above 1, so all were read as percentages, "0.8" too.',
    'file2: "Offered" gives no unit, and was read as bit/s.',
    'file2: Links that give no minimum goodput start with 62.5 kbit/s.',
    expect.stringContaining('("Drone"). It starts with the values of Smartphone'),
    'Presets with typical values are used for "Gateway".',
  ]);
  expect(project.deviceTypes[1]).toMatchObject({ name: 'Gateway', mains: true });
  expect(reasons).toEqual([expect.stringContaining('Is it "Café"?')]);
});

it('links may follow the sites in one sheet', async () => {
  const { pairs, reasons } = await imported(
    'Location,Lat,Lon,Battery %\nSite A,1,1,50\nSite B,1,2,50\n\nFrom,To\nSite A,Site B',
  );
  expect([pairs, reasons]).toEqual([['Site A>Site B'], []]);
});

it('a column that means nothing for a site is shown as not used', async () => {
  const [{ roles }] = await readTables({ name: 'a', bytes: Buffer.from('GPS,Path loss (dB)\n"1, 2",5') });
  expect(roles).toEqual(['position', null]);
});

it('two site lists may both count from 1, and a link must then say which it means', async () => {
  const { sites, pairs, reasons } = await imported(
    'id,name,lat,lon\n1,A,1,1\n2,B,1,2',
    'id,name,lat,lon\n1,C,1,3',
    'from,to\nC,2\n1,2',
  );
  expect([sites.map(([name]) => name), pairs]).toEqual([['A', 'B', 'C'], ['C>B']]);
  expect(reasons).toEqual([expect.stringContaining('more than one file have the id "1"')]);
});

describe('the ends of links', () => {
  const SITES = 'name,lat,lon,height\nA,1,1,\nB,1,2,7';
  const LINKS = 'from,to,tx_height,rx_height,goodput\nA,B,12,30,1 kbps';

  it('give a height to a new site that has none, and change no other', async () => {
    const together = await imported(SITES, LINKS);
    expect([heightsOf(together), together.notes]).toEqual([
      [12, 7],
      [expect.stringContaining('keeps its own')],
    ]);
    const later = await importInto((await imported(SITES)).project, LINKS);
    expect(heightsOf(later)).toEqual([undefined, 7]);
  });

  it('say when they are too far from the site of their name', async () => {
    const { devices, notes } = await imported(SITES, 'tx,tx_lat,tx_lon,rx,goodput\nA,1.0002,1,B,1 kbps');
    expect([devices, notes]).toEqual([3, [expect.stringContaining('more than 10 m')]]);
  });
});

describe('KML', () => {
  const kml = (more) =>
    `<kml>${['A', 'B', 'C'].map((name, lon) => `<Placemark><name>${name}</name><Point><altitudeMode>relativeToGround</altitudeMode><coordinates>${lon},0,0</coordinates></Point></Placemark>`).join('')}${more}</kml>`;

  it.each([
    ['0,0 1,0 2,0', ['A>B', 'B>C']],
    ['0,0 0,0.00001 0.5,1 1,0 1,0.00001 2,0.00001 2,0', ['A>B', 'B>C']],
    ['0,0 1,0 2,0 0,0', ['A>B', 'B>C', 'C>A']],
    ['0,0 1,1 2,0', ['A>C']],
  ])('a line along %s is split where it bends at a site', async (points, pairs) => {
    const line = `<Placemark><LineString><coordinates>${points}</coordinates></LineString></Placemark>`;
    expect(await imported(kml(line))).toMatchObject({ pairs, devices: 3, reasons: [] });
  });

  it('gives no leg of a line the loss of the whole, nor a middle site the height of an end', async () => {
    const data = Object.entries({ 'Path loss': 120, 'tx height': 30, 'rx height': 5 }).map(
      ([name, value]) => `<Data name="${name}"><value>${value}</value></Data>`,
    );
    const result = await imported(
      kml(
        `<Placemark>${data.join('')}<LineString><coordinates>0,0 1,0 2,0</coordinates></LineString></Placemark>`,
      ),
    );
    expect(heightsOf(result)).toEqual([30, undefined, 5]);
    expect(result.project.links.map(({ pathLossDb }) => pathLossDb)).toEqual([undefined, undefined]);
  });

  it('lists a network link beside places, and takes no height from an altitude of 0', async () => {
    const result = await imported(kml('<NetworkLink/>'));
    expect(result.reasons).toEqual(['file1, network link 1: The file that it links to is not fetched.']);
    expect(heightsOf(result)).toEqual([undefined, undefined, undefined]);
  });
});

describe('a workbook', () => {
  const HEADER = ['Name', 'Lat', 'Lon', 'Height'];
  /** `change` gets the text of each part, and gives it back by its name. */
  async function workbook(second, change = (name, xml) => [name, xml]) {
    const sheets = [
      { sheet: 'Sites', data: [HEADER, ['A', '48,85', '2,35', 1.125]] },
      { sheet: 'Other', data: second },
    ];
    const parts = unzipSync(new Uint8Array(await (await writeWorkbook(sheets).toBlob()).arrayBuffer()));
    const changed = Object.entries(parts).map(([name, part]) => change(name, strFromU8(part)));
    return imported(zipSync(Object.fromEntries(changed.map(([name, xml]) => [name, strToU8(xml)]))));
  }

  it('keeps its numbers beside text with decimal commas, and offers a table of unknown headings', async () => {
    const result = await workbook([
      ['Von', 'Nach'],
      ['A', 'B'],
    ]);
    expect(heightsOf(result)).toEqual([1.125]);
    expect(result.notes).toEqual([expect.stringMatching(/sheet Other: .* among "Von", "Nach"/)]);
  });

  it('leaves a hidden sheet out, and says so', async () => {
    const result = await workbook([HEADER, ['Old', 1, 2]], (name, xml) => [
      name,
      xml.replace('name="Other"', 'name="Other" state="hidden"'),
    ]);
    expect(result).toMatchObject({
      devices: 1,
      notes: ['file1, sheet Other: It is hidden, and was left out.'],
    });
  });

  it('may have a sheet that is a chart', async () => {
    const moved = (text) => text.replaceAll('worksheets/sheet2', 'chartsheets/sheet2');
    const result = await workbook([['x']], (name, xml) => [
      moved(name),
      name.endsWith('sheet2.xml')
        ? '<chartsheet/>'
        : moved(xml).replace(/<Relationship [^>]*chartsheets[^>]*>/, (tag) =>
            tag.replace('/worksheet"', '/chartsheet"'),
          ),
    ]);
    expect(result).toMatchObject({ devices: 1, notes: [] });
  });
});
