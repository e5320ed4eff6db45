import { describe, expect, it } from 'vitest';
import { describeSideEffects } from '../../solver/presentation/side-effects';
import { plan } from '../../solver/planning/plan';
import { Planned } from '../../solver/planning/results';
import { firstRescueTeam, withValue } from '../../solver/project/projects.testkit';
import { copyRows, pasteCells } from './cells';
import { headingsIn, leftOut } from './headed-rows';
import { deviceSheet, linkSheet } from './sheets';

const project = withValue(
  withValue(firstRescueTeam(), 'devices.0.name', '=1+1\t"x"'),
  'devices.2.name',
  'Medic',
);
const planned = new Planned(project, plan(project, ['mpee']));
const [devices, links] = [deviceSheet, linkSheet].map((make) => make(project, planned, 'mpee'));
const paste = (sheet, text, label, selected = []) =>
  pasteCells(sheet, project, text, {
    rows: sheet.items,
    column: sheet.columns.findIndex((column) => column.label === label),
    selected,
  });

it('rows that go to a spreadsheet and come back change nothing', () => {
  for (const sheet of [devices, links]) expect(paste(sheet, copyRows(sheet, sheet.items))).toBe(project);
});

it('one value fills every selected row', () => {
  expect(
    paste(links, '96', 'Minimum goodput', project.links.slice(5))
      .links.map(({ minGoodputBps }) => minGoodputBps)
      .slice(4),
  ).toEqual([128e3, 96e3, 96e3, 96e3]);
});

it('rows without an id find their item by name', () => {
  expect(paste(devices, 'Name\tHeight\nRelay\t9').devices[1]).toMatchObject({ id: 'relay', heightM: 9 });
});

it('other usual headings are taken in the column’s own unit, and the rest are named', () => {
  const header = ['Site name', 'Latitude', 'Antenna height (m)'];
  expect(paste(devices, `${header.join('\t')}\nrelay\t45\t9`).devices[1]).toMatchObject({
    lat: 45,
    heightM: 9,
  });
  const row = ['Name', 'Lat', 'Height (ft)', 'Life', 'Id'];
  expect(leftOut(devices, headingsIn(devices, row), row)).toEqual(['Height (ft)', 'Life']);
});

it('rows that an earlier release copied paste under their old headings', () => {
  const pasted = paste(
    links,
    `Id\tHeld by\tMinimum (kbit/s)\tOffered (kbit/s)\tOwn radio (dBm)\n${project.links[0].id}\tband\t7\t3\t12`,
  );
  expect(pasted.links[0]).toMatchObject({ minGoodputBps: 7000, offeredBps: 3000, maxPowerDbm: 12 });
});

it('a link is found by its ends', () => {
  const link = project.links.findLast(({ from, to }) => from === 's1' && to === 'relay');
  const ends = links.columns.slice(0, 2).map((column) => column.text(link));
  const pasted = paste(links, `From\tTo\tData rate (kbps)\n${ends.join('\t')}\t7`);
  expect(pasted.links).toHaveLength(project.links.length);
  expect(pasted.links.find(({ id }) => id === link.id).minGoodputBps).toBe(7000);
});

it('a link is found by the ids of its ends too, and a bare rate is left out', () => {
  const pasted = paste(links, 'From\tTo\tName\tHARQ rounds\tMin goodput\ns1\trelay\tUp\t2\t9600');
  expect(pasted.links).toEqual([
    { ...project.links[0], name: 'Up', maxRounds: 2 },
    ...project.links.slice(1),
  ]);
});

it('a position in several columns is put together, and headings are never pasted as values', () => {
  const pasted = paste(devices, 'Name\tLat\tN/S\tLon deg\tLon min\nRelay\t33.9\tS\t6\t30');
  expect(pasted.devices[1]).toMatchObject({ lat: -33.9, lon: 6.5 });
  expect(paste(devices, 'Name\tMast height (ft)\nRelay\t30', 'Name')).toBe(project);
});

it('rows under headings are added', () => {
  expect(paste(links, 'to\tFrom\tMinimum (kbit/s)\nRelay\tdog unit\t8\n').links.at(-1)).toMatchObject({
    from: 'dog',
    to: 'relay',
    minGoodputBps: 8000,
  });
});

it.each([
  [devices, '1\nhigh', 'Height', 'Row 2, Height: "high" is not a number.'],
  [devices, '1\n'.repeat(8), 'Height', 'There is room for 7 rows here, not 8.'],
  [devices, '5', 'Battery life', 'Battery life cannot be edited.'],
  [
    devices,
    'Name\tHeight\nNew\t3',
    'Name',
    'Row 2 does not match an existing row, and a new row needs a Latitude column.',
  ],
  [links, 'From\tTo\nMEDIC\tBase', 'From', 'More than one device is called "MEDIC"'],
  [links, 'From\tTo\nRelay\tRelay', 'From', 'Row 2: A link needs two different devices.'],
])('a bad paste says where it is wrong %#', (sheet, text, label, message) =>
  expect(() => paste(sheet, text, label)).toThrow(message),
);

describe('a link with a measured loss and a profile', () => {
  const [a, b, c, d] = project.devices.map(({ id }) => id);
  const profile = { fromLat: 1, fromLon: 2, toLat: 3, toLon: 4 };
  const measured = {
    ...project,
    links: [
      { ...project.links[0], id: 'x', name: 'Uplink', from: a, to: b, pathLossDb: 90, profile },
      { ...project.links[0], id: 'y', from: c, to: b, pathLossDb: 80 },
    ],
  };
  const pasted = (rows) =>
    pasteCells(linkSheet(measured, undefined, 'mpee'), measured, `Id\tFrom\tTo\tMeasured loss\n${rows}`, {});

  it.each([
    ['keeps both when it is reversed', `${b}\t${a}\t90`, 90, profile, undefined],
    [
      'loses both with an end, though its row repeats the old loss',
      `${a}\t${d}\t90.0`,
      undefined,
      undefined,
      'Uplink now has different ends, so its measured loss and terrain profile were removed.',
    ],
    [
      'takes a new loss that comes with new ends',
      `${d}\t${a}\t95`,
      95,
      undefined,
      'Uplink now has different ends, so its terrain profile was removed.',
    ],
  ])('%s', (_name, cells, lossDb, keptProfile, words) => {
    const after = pasted(`x\t${cells}`);
    expect([after.links[0].pathLossDb, after.links[0].profile]).toEqual([lossDb, keptProfile]);
    expect(describeSideEffects(measured, after)[0]).toBe(words);
  });

  it('is counted with others that a paste moves', () => {
    expect(describeSideEffects(measured, pasted(`x\t${a}\t${d}\t90\ny\t${c}\t${d}\t80`))[0]).toMatch(
      /^2 links now have different ends, so their measured loss/,
    );
  });
});
