import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { plan } from '../planning/plan';
import { readProject } from '../project/file';
import { example } from '../project/projects.testkit';
import { CODECS } from './formats/codecs';
import { purposesOf } from './purposes';
import { surveyFile } from './surveys.testkit';

const GROUND = readProject(
  readFileSync(new URL('../project/fixtures/version-2-ground.d2d', import.meta.url)),
);
const purposes = (content) => purposesOf({ name: 'dropped', bytes: Buffer.from(content) });

const RING = [
  [7, 46],
  [7.01, 46],
  [7.01, 46.01],
  [7, 46],
];
const feature = (type, coordinates, properties) => ({
  type: 'Feature',
  geometry: { type, coordinates },
  properties,
});
const geoJson = (...features) => JSON.stringify({ type: 'FeatureCollection', features });
const [WOOD, LAKE] = ['wood', 'water'].map((natural) => feature('Polygon', [RING], { natural }));
const MAST = feature('Point', [7, 46], { name: 'Mast' });
const kml = (...placemarks) =>
  `<kml><Document>${placemarks.map((own) => `<Placemark>${own}</Placemark>`).join('')}</Document></kml>`;
const OUTLINE = `<Polygon><outerBoundaryIs><LinearRing><coordinates>${RING.join(' ')}</coordinates></LinearRing></outerBoundaryIs></Polygon>`;

it.each([
  'app-all-packets.csv',
  'app-other-sender.csv',
  'blurred.csv',
  'firmware-rssi.csv',
  'own-end-unknown.csv',
  'stray-fix.csv',
  'two-gateways.csv',
  'two-levels.csv',
  'uplinks.jsonl',
  'chirpstack-3.jsonl',
  'chirpstack-4.json',
])('%s is a survey', async (name) => expect(await purposes(surveyFile(name))).toEqual(['survey']));

it.each([
  ['a list of sites', 'name,lat,lon\nHut,46,7', ['table']],
  ['sites whose RSSI is empty', 'name,lat,lon,rssi\nHut,46,7,\nMast,46.1,7,NA', ['table']],
  ['sites with an RSSI', 'name,lat,lon,rssi\nHut,46,7,-80\nMast,46.1,7,-90', ['table', 'survey']],
  ['sites with ids and an RSSI', 'device id,lat,lon,rssi\n17,46,7,-80\n18,46.1,7,-90', ['table', 'survey']],
  ['sites with heights and an RSSI', 'lat,lon,height,rssi\n46,7,10,-80\n46.1,7,5,-90', ['table', 'survey']],
  ['links between names, with levels', 'from,to,rssi\nHut,Mast,-80', ['table']],
  [
    'links between places, with levels',
    'tx lat,tx lon,rx lat,rx lon,rssi\n46,7,46.1,7,-80\n46.2,7,46.1,7,-90',
    ['table', 'survey'],
  ],
  [
    'a log with both ends',
    'time,tx_lat,tx_lon,rx_lat,rx_lon,rssi\n2026-06-02T09:00:00,46,7,46.1,7,-80\n2026-06-02T09:00:09,46,7,46.2,7,-90',
    ['survey'],
  ],
  ['a long log', `lat,lon,rssi\n${'46.123456,7.123456,-100\n'.repeat(20_000)}`, ['survey']],
  [
    'points with levels',
    geoJson(feature('Point', [7, 46], { rssi: -80 }), feature('Point', [7, 46.1], { rssi: -90 })),
    ['survey'],
  ],
  ['woods', geoJson(WOOD), ['areas']],
  ['woods in a KMZ', zipSync({ 'doc.kml': Buffer.from(kml(OUTLINE)) }), ['areas']],
  ['a site and a wood', geoJson(MAST, WOOD), ['table', 'areas']],
  [
    'a site and an outline in KML',
    kml('<Point><coordinates>7,46</coordinates></Point>', OUTLINE),
    ['table', 'areas'],
  ],
  ['a site and a lake', geoJson(MAST, LAKE), ['table']],
  ['a damaged file', '{"type":"FeatureCollection","features":[', ['table']],
])('%s', async (_, content, expected) => expect(await purposes(content)).toEqual(expected));

it.each(['xlsx', 'csv', 'kml', 'geojson'])(
  'the planner’s own %s goes to the import of sites and links',
  async (format) => {
    const project = { ...example('vineyard'), areas: GROUND.areas, survey: GROUND.survey };
    const bytes = await CODECS[format].write({ project, plan: plan(project, ['mpee']), criterion: 'mpee' });
    expect(await purposes(bytes)).toEqual(['table']);
  },
);
