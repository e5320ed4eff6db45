// A coverage map in colours, with what places it on the Earth and explains it.
import { encode } from 'fast-png';
import { strToU8, zipSync } from 'fflate';
import { boundsOf, type Grid } from '../ground/terrain/grid';
import type { Coverage } from '../planning/coverage/coverage';
import { type Colouring, paletteOf } from '../presentation/coverage';
import { escaped } from '../text/markup';
import type { Companion } from './companions';
import { legendSvg } from './coverage-legend';

export interface CoverageMap {
  readonly coverage: Coverage;
  readonly colouring: Colouring;
  readonly title: string;
  readonly description: string;
}

/** A pixel a cell. */
function png({ coverage, colouring }: CoverageMap): Uint8Array {
  const { columns, rows } = coverage.job.grid;
  const data = new Uint8Array(columns * rows).map((_, cell) => colouring.keyOf(cell) + 1);
  return encode({
    width: columns,
    height: rows,
    data,
    channels: 1,
    palette: [[0, 0, 0, 0], ...paletteOf(colouring)],
  });
}

/** A world file gives the middle of the first pixel, where the grid and a GeoTIFF give its outer corner. */
function worldFile({ west, north, lonStep, latStep }: Grid): string {
  const terms = [lonStep, 0, 0, -latStep, west + lonStep / 2, north - latStep / 2];
  // Not every reader takes an exponent.
  return terms.map((degrees) => `${degrees.toFixed(18)}\n`).join('');
}

const WGS84 =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]';

/** A world file names no coordinate system. GDAL takes that from this file, and also what each colour means. */
function auxiliaryXml({ keys, clear }: Colouring): string {
  const meanings = [clear, ...keys.map(({ meaning }) => meaning)];
  return `<PAMDataset>
<SRS dataAxisToSRSAxisMapping="2,1">${WGS84}</SRS>
<PAMRasterBand band="1"><CategoryNames>
${meanings.map((meaning) => `<Category>${escaped(meaning)}</Category>`).join('\n')}
</CategoryNames></PAMRasterBand>
</PAMDataset>
`;
}

export function georeferencedPng(map: CoverageMap): { bytes: Uint8Array; companions: Companion[] } {
  const { coverage, colouring, title, description } = map;
  return {
    bytes: png(map),
    companions: [
      { kind: 'world', bytes: strToU8(worldFile(coverage.job.grid)) },
      { kind: 'system', bytes: strToU8(auxiliaryXml(colouring)) },
      { kind: 'legend', bytes: strToU8(legendSvg(colouring, title, description)) },
    ],
  };
}

export function kmz(map: CoverageMap): Uint8Array {
  const { west, north, east, south } = boundsOf(map.coverage.job.grid);
  const legend = [
    escaped(map.description),
    `<b>${escaped(map.colouring.name)}</b>`,
    ...map.colouring.keys.map(
      ({ colour, meaning }) => `<font color="${colour}">■</font> ${escaped(meaning)}`,
    ),
    `□ ${escaped(map.colouring.clear)}`,
  ];
  const kml = `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><GroundOverlay><name>${escaped(map.title)}</name>
<description>${escaped(legend.join('<br>'))}</description>
<Icon><href>coverage.png</href></Icon><LatLonBox><north>${north}</north><south>${south}</south><east>${east}</east><west>${west}</west></LatLonBox></GroundOverlay></kml>
`;
  return zipSync({ 'doc.kml': strToU8(kml), 'coverage.png': [png(map), { level: 0 }] });
}
