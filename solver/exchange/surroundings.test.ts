import { decode } from 'fast-png';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { fromArrayBuffer } from 'geotiff';
import { describe, expect, it } from 'vitest';
import { calibrate } from '../planning/calibration';
import { coverageJob } from '../planning/coverage/job';
import { serversFor } from '../planning/coverage/servers';
import { coverageOf } from '../planning/coverage/sweep';
import { surveyMeasurements } from '../planning/measurements';
import { COVERAGE_VIEWS } from '../presentation/coverage';
import { applyCalibration } from '../project/edits/propagation';
import { gatewaysOf } from '../project/lookup';
import { example, line } from '../project/projects.testkit';
import { destination } from '../propagation/geodesy';
import { freeSpaceDb } from '../propagation/models/free-space';
import { readSurvey } from '../tables/survey';
import { readAreas } from './area-files';
import { COVERAGE_FILES } from './coverage-files';
import { readTables } from './read-tables';

const BASE = { lat: 0, lon: 10 };
const surveyOf = async (lines, base) =>
  readSurvey(await readTables({ name: 'walk.csv', bytes: Buffer.from(lines.join('\n')) }), {
    base,
    bandwidthHz: 250e3,
  });

describe('a survey', () => {
  it('is read from a Meshtastic range test, without relayed packets and places that are none', async () => {
    const { survey, notes } = await surveyOf([
      'date,time,from,sender name,sender lat,sender long,rx lat,rx long,rx elevation,rx snr,distance,hop limit,payload',
      '2025-01-02,10:00:00,77,Base,51.5,4.5,51.51,4.5,3,-4.5,1112,3,seq 1',
      '2025-01-02,10:01:00,77,Base,51.5,4.5,51.52,4.5,3,-12,2224,3,seq 2',
      '2025-01-02,10:02:00,77,Base,51.5,4.5,51.53,4.5,3,2,3336,2,seq 3',
      '2025-01-02,10:03:00,77,Base,51.5,4.5,0,0,0,-9,,3,seq 4',
      '2025-01-02,10:04:00,77,Base,51.5,4.5,51.501,4.5,3,7,111,3,seq 5',
    ]);
    expect(survey.points).toEqual([
      [51.51, 4.5, 51.5, 4.5, -118.52],
      [51.52, 4.5, 51.5, 4.5, -126.02],
    ]);
    expect(notes.join(' ')).toMatch(/relayed.*no position.*SNR above 5 dB.*from the SNR alone/);
  });

  it('takes the noise out of the RSSI, reads decimal commas, and names what it lacks', async () => {
    const rows = ['Latitude;Longitude;RSSI (dBm);SNR', '0,01;10,0;-110;-7,5', '0,02;10,0;-90;8'];
    expect((await surveyOf(rows, BASE)).survey.points.map((point) => point[4])).toEqual([-117.5, -90]);
    await expect(surveyOf(rows)).rejects.toThrow('only one end');
    await expect(surveyOf(['lat,lon,name', '1.5,2.5,a'], BASE)).rejects.toThrow('no column of RSSI or SNR');
  });

  it('gives back the law that made it, and a larger error on parts that the fit did not see', async () => {
    const project = line([0], [], { propagation: { model: 'free-space', clutter: 'rural' } });
    const rows = Array.from({ length: 360 }, (_, i) => {
      const metres = 50 * 1.5 ** Math.floor(i / 36);
      const { lat, lon } = destination(BASE, 10 * i + 5, metres);
      // The east is in shadow.
      return [
        lat,
        lon,
        14 - freeSpaceDb(project.band.carrierHz, 1) - 5 - 30 * Math.log10(metres) - (lon > 10 ? 6 : -6),
      ].join();
    });
    const { survey } = await surveyOf(['lat,lon,rssi', ...rows], BASE);
    const fit = calibrate(project, await surveyMeasurements(project, survey, 14, project.deviceTypes[0], []));
    expect(fit).toMatchObject({
      count: 360,
      exponent: expect.closeTo(3, 2),
      offsetDb: expect.closeTo(5, 1),
      spreadDb: expect.closeTo(6, 1),
    });
    expect(fit.unseenDb).toBeGreaterThan(6.2);
    expect(applyCalibration(project, fit).propagation).toEqual({
      model: 'log-distance',
      exponent: 3,
      offsetDb: expect.closeTo(5, 1),
      spreadDb: expect.closeTo(fit.unseenDb, 1),
    });
  });
});

describe('woods and buildings', () => {
  const RING = [
    [7, 46],
    [7.01, 46],
    [7.01, 46.01],
  ];
  const feature = (properties, ring = [...RING, RING[0]]) => ({
    type: 'Feature',
    properties,
    geometry: { type: 'Polygon', coordinates: [ring] },
  });
  const read = (...features) =>
    readAreas(Buffer.from(JSON.stringify({ type: 'FeatureCollection', features })));

  it('come from GeoJSON by OpenStreetMap’s tags', async () => {
    expect(
      await read(
        feature({ landuse: 'forest', name: 'Bois' }),
        feature({ building: 'yes', 'building:levels': '4' }),
        feature({ height: '30 ft' }),
        feature({ natural: 'water' }),
        feature({}, [[7, 46]]),
      ),
    ).toEqual({
      areas: [
        { kind: 'wood', name: 'Bois', rings: [RING] },
        { kind: 'building', heightM: 12, rings: [RING] },
        { heightM: 9.14, rings: [RING] },
      ],
      others: 1,
      damaged: 1,
    });
    await expect(
      read(
        feature({}, [
          [4e5, 5e6],
          [5e5, 5e6],
          [5e5, 6e6],
        ]),
      ),
    ).rejects.toThrow('Save it in WGS84');
  });

  it('come from KML and KMZ', async () => {
    const kml = Buffer.from(
      `<kml><Placemark><name>Old barn</name><Polygon><outerBoundaryIs><LinearRing><coordinates>${[...RING, RING[0]].join(',0 ')},0</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>`,
    );
    for (const bytes of [kml, zipSync({ 'doc.kml': kml })])
      expect((await readAreas(bytes)).areas).toEqual([{ name: 'Old barn', kind: 'building', rings: [RING] }]);
  });
});

it('coverage goes to a GeoTIFF of margins, and to a KMZ whose title stays text', async () => {
  const project = example('lora-sensors');
  const [type] = project.deviceTypes;
  const coverage = coverageOf(
    coverageJob(project, type, serversFor(project, type, gatewaysOf(project)), 3000, 100),
  );
  const { west, north, columns, rows } = coverage.job.grid;
  const map = {
    coverage,
    colouring: COVERAGE_VIEWS.margin.colouring(coverage),
    title: '<b>&',
    description: '',
  };
  const image = await (await fromArrayBuffer((await COVERAGE_FILES.tif(map)).buffer)).getImage();
  expect([image.getGeoKeys().GeographicTypeGeoKey, ...image.getOrigin()]).toEqual([4326, west, north, 0]);
  expect((await image.readRasters())[0]).toEqual(coverage.marginsDb);
  const parts = unzipSync(COVERAGE_FILES.kmz(map));
  expect(strFromU8(parts['doc.kml'])).toMatch(
    new RegExp(`<name>[^<]+</name>[^]*<north>${north}<.*<west>${west}<`),
  );
  const { width, height, data } = decode(parts['coverage.png']);
  expect([width, height, data[0], data[data.length >> 1]]).toEqual([columns, rows, 0, 5]);
});
