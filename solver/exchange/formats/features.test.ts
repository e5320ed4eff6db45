import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { imported } from '../../tables/import/import.testkit';

// A ten-thousandth of a degree is 11 m here.
const point = (lon) => `<Point><coordinates>${lon},0,5</coordinates></Point>`;
const line = (from, to) =>
  `<LineString><coordinates>\n ${from}, 0 0.5,0.5 ${to},0\n</coordinates></LineString>`;
const KML = `<?xml version="1.0"?><kml><Document><name>Plan</name><Folder><Folder>
  <Placemark><name>Hop</name><MultiGeometry>${line(0.00008, 0.01)}${line(0.01, 0.0001)}</MultiGeometry></Placemark></Folder>
  <Placemark><name><![CDATA[A & B]]></name>${point(0)}</Placemark></Folder>
  <Placemark><name>C</name><MultiGeometry>${point(0.01)}<Polygon/></MultiGeometry></Placemark><Placemark/></Document></kml>`;

describe('KML', () => {
  it.each([
    ['with nested folders and multi-geometries', KML],
    ['with namespace prefixes', KML.replace(/<(\/?)(?=[A-Za-z])/g, '<$1k:')],
    ['zipped', zipSync({ 'files/icon.png': new Uint8Array(9), 'doc.kml': strToU8(KML) })],
  ])('%s: a line’s ends attach within 10 m, or else make a site', async (_, content) => {
    const { pairs, reasons, project } = await imported(content);
    expect(pairs).toEqual(['A & B>C', 'C>Site 3']);
    expect(reasons).toEqual([
      'file1, placemark 3: A polygon is neither a site nor a link.',
      'file1, placemark 4: It has no coordinates.',
    ]);
    expect(project.devices[0]).not.toHaveProperty('heightM');
  });

  it.each(['relativeToGround', 'relativeToSeaFloor'])('takes a height only where it is %s', async (mode) => {
    const { project } = await imported(KML.replace('<Point>', `<Point><altitudeMode>${mode}</altitudeMode>`));
    expect(project.devices.map(({ heightM }) => heightM)).toEqual([5, undefined, undefined]);
  });
});

it('GPX gives its waypoints, and lists its tracks', async () => {
  const { sites, reasons } = await imported(
    '<gpx><wpt lat="1" lon="2"><ele>300</ele><name>Hut</name></wpt><wpt lat="1" lon="2"/><trk><name>Walk</name></trk></gpx>',
  );
  expect({ sites, reasons }).toEqual({
    sites: [
      ['Hut', 1, 2],
      ['Site 2', 1, 2],
    ],
    reasons: ['file1, track 1: It is a track, for Import Tracks or the command "tracks".'],
  });
});

it('GeoJSON gives points and lines', async () => {
  const feature = (type, coordinates, properties = null) => ({
    type: 'Feature',
    properties,
    geometry: type && { type, coordinates },
  });
  const features = [
    feature('Point', [2, 1], { Name: 'A', lat: 77 }),
    feature('MultiLineString', [
      [
        [2, 1],
        [3, 1],
      ],
    ]),
    feature(null),
  ];
  const { sites, pairs, reasons } = await imported(JSON.stringify({ features, type: 'FeatureCollection' }));
  expect({ sites, pairs, reasons }).toEqual({
    sites: [
      ['A', 1, 2],
      ['Site 2', 1, 3],
    ],
    pairs: ['A>Site 2'],
    reasons: ['file1, feature 3: It has no coordinates.'],
  });
});

describe('GeoJSON in another system', () => {
  const inSystem = (name, coordinates) =>
    imported(
      JSON.stringify({ type: 'Point', coordinates, crs: name && { type: 'name', properties: { name } } }),
    );

  it.each([
    ['urn:ogc:def:crs:EPSG::4674', [-47.88, -15.79], -15.79, -47.88],
    ['EPSG:32631', [448_252, 5_411_933], 48.8582, 2.2945],
  ])('is placed by the %s that it names', async (name, coordinates, lat, lon) => {
    expect((await inSystem(name, coordinates)).sites).toEqual([
      ['Site 1', expect.closeTo(lat, 4), expect.closeTo(lon, 4)],
    ]);
  });

  it('asks for the system if it names none', async () => {
    expect(await inSystem(undefined, [22_448_252, 5_411_933])).toMatchObject({
      devices: 0,
      notes: [expect.stringContaining('projected system')],
    });
  });
});

it('NetJSON gives the nodes that have a position, and their links', async () => {
  const nodes = [
    { id: 1, label: 'A', location: { lat: 1, lng: 2 } },
    { id: 2, properties: { location: { lat: 1, lng: 3 } } },
    { id: 3 },
  ];
  const { pairs, skipped } = await imported(
    JSON.stringify({
      type: 'NetworkGraph',
      nodes,
      links: [
        { source: 1, target: 2 },
        { source: 1, target: 3 },
      ],
    }),
  );
  expect([pairs, skipped.map(({ where }) => where)]).toEqual([['A>2'], ['file1, node 3', 'file1, link 2']]);
});

/** A zip of 210 MB of zeros. With `lying`, both of its headers say 1,000 bytes. */
function bomb(lying) {
  const zip = Buffer.from(zipSync({ 'doc.kml': new Uint8Array(210e6) }, { level: 1 }));
  if (lying) for (const at of [22, zip.lastIndexOf('PK\x01\x02') + 24]) zip.writeUInt32LE(1000, at);
  return zip;
}

it.each([
  [
    'a network link',
    () => '<kml><NetworkLink><Link><href>http://127.0.0.1:9/x.kml</href></Link></NetworkLink></kml>',
    'only a network link',
  ],
  [
    'an external entity',
    () => '<!DOCTYPE kml [<!ENTITY x SYSTEM "other.txt">]><kml><Placemark><name>&x;</name></Placemark></kml>',
    'Entities of its own are not read',
  ],
  [
    'an unknown system',
    () => '{"type":"Point","crs":{"properties":{"name":"EPSG:1"}},"coordinates":[1,2]}',
    'EPSG:1 is not known',
  ],
  ['KML that is cut short', () => KML.slice(0, 300), 'cut short'],
  ['deep XML', () => `<kml>${'<Folder>'.repeat(100_000)}`, 'nests deeper'],
  ['deep JSON', () => `{"type":"Feature","a":${'['.repeat(100_000)}`, 'nests deeper'],
  ['an open quote', () => 'name,lat,lon\n"A,1,2\nB,3,4\n', 'Row 2 opens a quote'],
  ['too many rows', () => `lat,lon\n${'1,2\n'.repeat(500_000)}`, 'more rows than the limits'],
  ['a zip that unpacks too far', () => bomb(false), 'unpacks to more than the limit of 200 MB'],
  ['one that hides it', () => bomb(true), 'unpacks to more than the limit of 200 MB'],
  ['a picture', () => Buffer.from('\x89PNG\r\n\x1a\n\0\0\0', 'latin1'), 'not text'],
  ['nothing', () => ' \n', 'The file is empty'],
])('%s is refused by name', (_, content, message) => expect(imported(content())).rejects.toThrow(message));

it('XML is read in the code page that it declares, and says when that had to be guessed', async () => {
  const gpx = (head) =>
    Buffer.from(`${head}<gpx><wpt lat="1" lon="2"><name>\xa3\xf3d\xbc</name></wpt></gpx>`, 'latin1');
  expect(await imported(gpx('<?xml version="1.0" encoding="ISO-8859-2"?>'))).toMatchObject({
    sites: [['Łódź', 1, 2]],
    notes: [],
  });
  expect((await imported(gpx(''))).notes).toEqual([expect.stringContaining('read as Windows-1252')]);
});
