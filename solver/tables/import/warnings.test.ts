import { describe, expect, it } from 'vitest';
import { imported, importInto } from './import.testkit';

const NEAR = 'A,47.101,8.201,\nB,47.112,8.213,\nC,47.123,8.195,';

it.each([
  [
    'a lost sign',
    `name,lat,lon,\n${NEAR}\nD,47.115,-8.207,`,
    /^These sites are far from all the others: "D"/,
  ],
  [
    'swapped axes',
    `name,lat,lon,\n${NEAR}\nD,8.207,47.115,`,
    /^These sites are far from all the others: "D"/,
  ],
  ['a height above the sea', `name,lat,lon,height\n${NEAR}1640`, /mast: "C" \(1640 m\)/],
  ['whole degrees', 'name,lat,lon\nA,47,8', /^These positions are in whole degrees.*"A"/],
  [
    'fractions under a percent sign',
    'name,lat,lon,Battery %\nA,47.1,8.2,1\nB,47.2,8.2,0.8',
    /nearly empty, the fullest at 1.00%/,
  ],
  ['metres under lat and lon', 'lat,lon\n10.5,20\n14.5,27.5\n19.5,12', /look like metres/],
  ['another datum', 'Lat NAD27,Lon NAD27\n40.123,-105.123', /another datum/],
  ['milliwatts for dBm', `name,lat,lon,\n${NEAR}\nfrom,to,power\nA,B,100`, /over 100 W/],
  ['0, 0 among other sites', 'name,lat,lon\nA,0,0\nB,0.001,0.001', /^These sites are at 0, 0.*"A"/],
])('%s is imported, with a warning', async (_, table, warning) => {
  expect(await imported(table)).toMatchObject({ skipped: [], warnings: [expect.stringMatching(warning)] });
});

it('a list that spans a country, or the antimeridian, raises no warning', async () => {
  const country = 'lat,lon\n47.606,-122.332\n25.762,-80.192\n40.713,-74.006\n34.052,-118.244\n41.878,-87.63';
  for (const table of [country, 'lat,lon\n-16.801,179.991\n-16.802,-179.992\n-16.803,179.993'])
    expect((await imported(table)).warnings).toEqual([]);
});

it('new sites far from the open project are warned of', async () => {
  const { project } = await imported(`name,lat,lon,\n${NEAR}`);
  expect((await importInto(project, 'name,lat,lon\nD,-47.1,8.2')).warnings).toEqual([
    expect.stringContaining('"D"'),
  ]);
});

it('an odd optional value costs neither a site nor a link', async () => {
  const { project, leftOut, skipped } = await imported(
    'name,lat,lon,height,charge,enabled\nA,47.1,8.2,roof,250,maybe\nB,47.2,8.2,5,50,yes',
    'from,to,scheme,rounds,goodput,path loss\nA,B,Morse,99,fast,-3',
  );
  expect(project.devices[0]).toEqual({ id: 'd1', name: 'A', type: 'smartphone', lat: 47.1, lon: 8.2 });
  expect([project.links.length, skipped]).toEqual([1, []]);
  expect(leftOut.map((line) => /"\S+"/.exec(line)[0]).sort()).toEqual(
    ['-3', '250', '99', 'Morse', 'fast', 'maybe', 'roof'].map((value) => `"${value}"`),
  );
});

describe.each(['name', 'id'])('rows of one %s and position', (key) => {
  const table = `${key},lat,lon,MHz\nKnob,34.5,-84.2,146.9\nKnob,34.5,-84.2,444.1\nKnob,34.5,-84.2,444.1`;

  it('are repeats only if they agree in every column', async () => {
    const { sites, reasons } = await imported(table);
    expect(sites.map(([name]) => name)).toEqual(['Knob', 'Knob']);
    expect(reasons).toEqual(['file1, row 4: It is a repeat of an earlier row.']);
  });

  it('are all repeats when they are imported again', async () => {
    expect((await importInto((await imported(table)).project, table)).devices).toBe(0);
    expect((await imported(table, table)).devices).toBe(2);
  });
});
