import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { searchTeam } from '../bench/teams';
import { Supplier } from '../planning/automatic/supplier';
import { plan } from '../planning/plan';
import { parseShiftStart, takersBy, trackWarnings } from '../presentation/file-tracks';
import { checkProject } from '../project/check';
import { addFileTracks } from '../project/edits/file-tracks';
import { removeTracks } from '../project/edits/tracks';
import { LIMITS } from '../project/limits';
import { getById } from '../project/lookup';
import { withValue } from '../project/projects.testkit';
import { groundDistanceM } from '../propagation/geodesy';
import { importTables } from '../tables/import/import-tables';
import { CODECS } from './formats/codecs';
import { purposesOf } from './purposes';
import { readTables } from './read-tables';
import { readTracks } from './track-files';

const source = (content, name = 'walk.gpx') => ({
  name,
  bytes:
    content instanceof Uint8Array
      ? content
      : strToU8(typeof content === 'string' ? content : JSON.stringify(content)),
});
const read = (...given) => readTracks(source(...given));

const EIGHT_S = Date.UTC(2026, 4, 3, 8) / 1000;
const TIMES = ['2026-05-03T08:00:00Z', '2026-05-03T10:10:00+02:00', '2026-05-03T08:30:00.000'];
const PLACES = [
  [3, 45],
  [3.01, 45],
  [3.01, 45.02],
];
const POINTS = [
  [EIGHT_S, 45, 3],
  [EIGHT_S + 600, 45, 3.01],
  [EIGHT_S + 1800, 45.02, 3.01],
];

const trkpt = ([lon, lat], time) =>
  `<trkpt lat="${lat}" lon="${lon}"><ele>900</ele>${time ? `<time>${time}</time>` : ''}</trkpt>`;
const gpx = (...segments) =>
  `<gpx><metadata><name>Other</name><time>2020-01-01T00:00:00Z</time></metadata><trk><name>Ann</name>${segments.map((own) => `<trkseg>${own.join('')}</trkseg>`).join('')}</trk></gpx>`;
const TRKPTS = PLACES.map((place, i) => trkpt(place, TIMES[i]));
const KML = `<kml xmlns:gx="x"><Placemark><name>Ann</name><gx:Track>${TIMES.map((time) => `<when>${time}</when>`).join('')}${PLACES.map((place) => `<gx:coord>${place.join(' ')} 900</gx:coord>`).join('')}</gx:Track></Placemark></kml>`;
const line = (properties, coordinates = PLACES, type = 'LineString') => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});

describe('a file of tracks', () => {
  it.each([
    ['GPX in two segments', gpx(TRKPTS.slice(0, 2), TRKPTS.slice(2))],
    ['KML', KML],
    [
      'timed points in KML, beside their line',
      `<kml>${PLACES.map((place, i) => `<Placemark><name>Ann</name><TimeStamp><when>${TIMES[i]}</when></TimeStamp><Point><coordinates>${place}</coordinates></Point></Placemark>`).join('')}<Placemark><name>Ann</name><LineString><coordinates>${PLACES.join(' ')}</coordinates></LineString></Placemark></kml>`,
    ],
    ['KMZ', zipSync({ 'doc.kml': strToU8(KML) })],
    ['GeoJSON with coordTimes', line({ name: 'Ann', coordTimes: TIMES })],
    [
      'GeoJSON in two parts',
      line(
        { name: 'Ann', coordinateProperties: { times: [TIMES.slice(0, 2), TIMES.slice(2)] } },
        [PLACES.slice(0, 2), PLACES.slice(2)],
        'MultiLineString',
      ),
    ],
    [
      'CalTopo’s GeoJSON',
      line(
        { title: 'Ann' },
        PLACES.map((place, i) => [...place, 900, 1000 * POINTS[i][0]]),
      ),
    ],
  ])('gives the same points from %s', async (name, content) => {
    expect(await read(content)).toEqual([{ name: 'Ann', isTimed: true, points: POINTS, notes: [] }]);
    expect(await purposesOf(source(content))).toEqual(/points/.test(name) ? ['table', 'tracks'] : ['tracks']);
  });

  it.each([
    `<gpx><rte>${PLACES.map(([lon, lat], i) => `<rtept lat="${lat}" lon="${lon}"><time>${TIMES[2 - i]}</time></rtept>`).join('')}</rte></gpx>`,
    gpx(PLACES.map((place) => trkpt(place, TIMES[0]))).replace('<name>Ann</name>', ''),
    `<kml><Placemark><LineString><coordinates>${PLACES.join(' ')}</coordinates></LineString></Placemark></kml>`,
    line(
      {},
      PLACES.map((place) => [...place, 0, 0]),
    ),
  ])('takes a drawn line as one without times, under the file’s name: %#', async (content) => {
    expect(await read(content)).toMatchObject([
      { name: 'walk', isTimed: false, points: POINTS.map(([, ...place]) => [0, ...place]) },
    ]);
  });

  it('leaves out and counts the points without a fix or a time', async () => {
    const [{ points, notes }] = await read(
      gpx([trkpt([0, 0], TIMES[0]), TRKPTS[0], trkpt([3.5, 45]), ...TRKPTS.slice(1)]),
    );
    expect(points).toEqual(POINTS);
    expect(notes.join(' ')).toMatch(/1 point without a usable position.*1 point without a time/);
  });

  it('warns of a false fix, and reads no 30 February', async () => {
    const [{ notes }] = await read(
      gpx([TRKPTS[0], trkpt([9, 45], TIMES[1]), trkpt(PLACES[2], '2027-02-30T08:00:00Z')]),
    );
    expect(notes.join(' ')).toMatch(/faster than 360 km\/h to its point 2.*1 point without a time/);
  });

  it('thins one that is too long, and keeps its ends', async () => {
    const count = LIMITS.trackPoints + 2;
    const [{ points, notes }] = await read(
      line(
        {},
        Array.from({ length: count }, (_, i) => [3, 45 + i * 1e-6, 0, EIGHT_S + i]),
      ),
    );
    expect([points.length, points[0][0], points.at(-1)[0]]).toEqual([
      count / 2 + 1,
      EIGHT_S,
      EIGHT_S + count - 1,
    ]);
    expect(notes).toEqual([expect.stringContaining('one in 2 is kept')]);
  });

  it.each([
    [
      gpx([TRKPTS[1], TRKPTS[0]]),
      'run backwards: its point 2 is at 2026-05-03 08:00:00 UTC, and the one before at 2026-05-03 08:10:00 UTC',
    ],
    [gpx(PLACES.map((place) => trkpt(place, '3/5/2026 8:00'))), 'has times such as "3/5/2026 8:00"'],
    [line({ coordTimes: TIMES.slice(1) }), 'has 3 positions and 2 times'],
    [
      line({}, [
        [500_000, 4_983_000],
        [500_100, 4_983_000],
      ]),
      'Save it in WGS84',
    ],
    ['<gpx><wpt lat="1" lon="2"/></gpx>', 'walk.gpx: It holds no track'],
    ['lat,lon', 'It is not GPX, KML or GeoJSON'],
  ])('is refused with its cause: %#', (content, cause) => expect(read(content)).rejects.toThrow(cause));
});

describe('imported tracks', () => {
  const moving = searchTeam({ squads: 1, size: 3 });
  const still = removeTracks(moving, moving.devices);
  const named = (name, laterS = 0) => ({
    name,
    isTimed: true,
    points: POINTS.map(([timeS, ...place]) => [timeS + laterS, ...place]),
    notes: [],
  });
  const added = (tracks, pairs, more) =>
    checkProject(addFileTracks(still, tracks, { takers: takersBy(still, tracks, pairs), ...more }));

  it('go to the device of their name or to a new one, and stay in step', () => {
    const { devices } = added([named('Dog', 300), named('S1M2'), named('Earlier', -9000)], {
      earlier: 'none',
    });
    expect(getById(devices, 's1m2')).toMatchObject({
      lat: 45,
      lon: 3,
      track: POINTS.map(([timeS, ...place]) => [timeS - EIGHT_S, ...place]),
    });
    expect(devices.slice(still.devices.length).map(({ name, track }) => [name, track[0][0]])).toEqual([
      ['Dog', 300],
    ]);
  });

  it('are joined where one follows another, and leave a member with its own track out of the group’s', () => {
    const { devices } = added([named('s1m1', 3600), named('squad1'), named('s1m1')]);
    expect(devices.map(({ track }) => track?.length)).toEqual([undefined, undefined, 6, 3, 3]);
  });

  it('put a device where it is when the shift starts, on the nearest day', () => {
    const tracks = [named('s1m1', 15.9 * 3600)];
    const { track, lat, lon } = getById(
      added(tracks, {}, { startS: parseShiftStart('0:04', tracks) }).devices,
      's1m1',
    );
    expect([track[0][0], lat, lon]).toEqual([-600, 45, 3.01]);
  });

  it('take a group along in formation', () => {
    const [before, after] = [still, added([named('Line')], { Line: 'squad1' })].map(({ devices }) =>
      devices.slice(2),
    );
    expect(groundDistanceM(after[1], { lat: 45, lon: 3 })).toBeLessThan(0.1);
    const ends = after.map(({ track }) => ({ lat: track[2][1], lon: track[2][2] }));
    expect(groundDistanceM(ends[0], ends[2])).toBeCloseTo(groundDistanceM(before[0], before[2]), 0);
  });

  it('count from the start that is given, or go at the speed that is given', () => {
    const tracks = [named('s1m1'), { ...named('s1m2'), isTimed: false }];
    const { devices } = added(tracks, {}, { startS: parseShiftStart('9:45 +02:00', tracks), speedMps: 2 });
    expect(getById(devices, 's1m1').track[0][0]).toBe(900);
    expect(getById(devices, 's1m2').track[1][0]).toBeCloseTo(
      groundDistanceM({ lat: 45, lon: 3 }, { lat: 45, lon: 3.01 }) / 2,
      2,
    );
  });

  it('are refused for a device that is named twice or not at all, and warn of another day', () => {
    const tracks = [named('A'), named('B', 2 * 86_400)];
    expect(() => added(tracks, { A: 's1m1', B: 'squad1' })).toThrow(
      's1m1 can follow one track, and is given both "A" and "B"',
    );
    expect(() => added(tracks, { A: 'nobody' })).toThrow('No device or group is called "nobody"');
    expect(trackWarnings(still, added(tracks), tracks, [[], []])).toEqual([
      expect.stringMatching(/wholly outside the shift.*: B/),
    ]);
  });
});

describe('a plan with talk groups and tracks', () => {
  const stored = checkProject(withValue(searchTeam({ squads: 2, size: 3 }), 'groups.0.repeater', 'relay1'));
  const project = new Supplier().supplyNow(stored);
  const exported = async (id) =>
    source(
      await CODECS[id].write({ project, plan: plan(project, ['mpee']), criterion: 'mpee' }),
      `plan.${id}`,
    );
  const empty = { ...stored, devices: [], flows: undefined, groups: undefined };

  it('comes back whole from its workbook', async () => {
    const {
      project: back,
      skipped,
      ignored,
      warnings,
    } = importTables(empty, await readTables(await exported('xlsx')), { restores: true });
    expect([back, skipped, ignored, warnings]).toEqual([stored, [], [], []]);
  });

  it.each(['csv', 'kml', 'geojson'])(
    'has its groups, voice and receivers back from %s, and no link for a group',
    async (id) => {
      const { project: back } = importTables(
        { ...empty, deviceTypes: [] },
        await readTables(await exported(id)),
      );
      expect(checkProject(back).groups.map(({ members }) => members)).toEqual(
        stored.groups.map(({ members }) => members),
      );
      expect(back.flows.map(({ activity }) => activity)).toEqual(
        stored.flows.map(({ activity }) => activity),
      );
      expect(back.deviceTypes.map(({ rxAlwaysOn }) => rxAlwaysOn)).toEqual([true, true, true]);
      expect(back.links).toHaveLength(project.links.filter(({ talk }) => !talk).length);
    },
  );

  it.each(['kml', 'geojson'])('has its tracks back from %s', async (id) => {
    const [file, still] = [await exported(id), removeTracks(stored, stored.devices)];
    const tracks = await readTracks(file);
    expect(addFileTracks(still, tracks, { takers: takersBy(still, tracks) })).toEqual(stored);
    expect(await purposesOf(file)).toEqual(['table', 'tracks']);
  });

  it('is made from a list with groups, without a group of one', async () => {
    const list = 'Name,Lat,Lon,Group\nAnn,45,3,Red\nBen,45.001,3,Red\nCy,45.002,3,Blue\n';
    const flows = 'From,To,Traffic,Activity (%)\nAnn,Red,72 B every 20 ms,5\n';
    const tables = [
      ...(await readTables(source(list, 'sites.csv'))),
      ...(await readTables(source(flows, 'flows.csv'))),
    ];
    const { project: made, warnings } = importTables(empty, tables);
    expect([checkProject(made).groups, made.flows]).toMatchObject([[{ name: 'Red' }], [{ activity: 0.05 }]]);
    expect(warnings).toContainEqual(expect.stringMatching(/at least two members.*"Blue"/));
  });
});
