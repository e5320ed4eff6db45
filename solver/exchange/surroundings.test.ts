import { decode } from 'fast-png';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { fromArrayBuffer } from 'geotiff';
import { describe, expect, it } from 'vitest';
import { coverageJob } from '../planning/coverage/job';
import { serversFor } from '../planning/coverage/servers';
import { coverageOf } from '../planning/coverage/sweep';
import { COVERAGE_VIEWS } from '../presentation/coverage';
import { gatewaysOf } from '../project/lookup';
import { example } from '../project/projects.testkit';
import { readAreas } from './area-files';
import { COVERAGE_FILES } from './coverage-files';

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
  const project = example('vineyard');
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
  const image = await (await fromArrayBuffer((await COVERAGE_FILES.tif(map)).bytes.buffer)).getImage();
  expect([image.getGeoKeys().GeographicTypeGeoKey, ...image.getOrigin()]).toEqual([4326, west, north, 0]);
  expect((await image.readRasters())[0]).toEqual(coverage.marginsDb);
  const parts = unzipSync((await COVERAGE_FILES.kmz(map)).bytes);
  expect(strFromU8(parts['doc.kml'])).toMatch(
    new RegExp(`<name>[^<]+</name>[^]*<north>${north}<.*<west>${west}<`),
  );
  expect(strFromU8(parts['doc.kml'])).toMatch(/Link margin.*0 to 5 dB.*30 dB or more/);
  const { width, height, data } = decode(parts['coverage.png']);
  expect([width, height, data[0], data[data.length >> 1]]).toEqual([columns, rows, 0, 5]);
});
