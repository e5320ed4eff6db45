import { once } from 'node:events';
import { createServer } from 'node:http';
import { PNG } from 'pngjs';

export function png(width, height, colourAt) {
  const image = new PNG({ width, height });
  for (let i = 0; i < width * height; i++)
    image.data.set([...colourAt(i % width, Math.floor(i / width)), 255], 4 * i);
  return PNG.sync.write(image);
}

const varint = (value) => (value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))]);
const field = (number, bytes) => [8 * number + 2, ...varint(bytes.length), ...bytes];

/** A vector tile whose layer `water` covers all of it. */
export function waterTile() {
  const square = [9, 0, 0, 26, 8192, 0, 0, 8192, 8191, 0, 15].flatMap(varint);
  return Buffer.from(
    field(3, [
      120,
      2,
      ...field(1, [...Buffer.from('water')]),
      ...field(2, [24, 3, ...field(4, square)]),
      40,
      ...varint(4096),
    ]),
  );
}

/**
 * A PMTiles archive, version 3, with the same tile up to zoom 15. Type 1 is vector, and 2 PNG.
 * It covers the first `quarters` of the world in the format's order: north-west, south-west, south-east, north-east.
 */
export function pmtiles(type, tile, attribution, quarters = 4) {
  const zooms = Array.from({ length: 15 }, (_, i) => i + 1);
  const steps = zooms.map((zoom) => 4 ** (zoom - 1));
  const runs = steps.map((quarter) => quarters * quarter);
  const directory = Buffer.from(
    [zooms.length, ...steps, ...runs, ...zooms.map(() => tile.length), ...zooms.map(() => 1)].flatMap(varint),
  );
  const metadata = Buffer.from(JSON.stringify({ attribution }));
  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  const tilesAt = 127 + directory.length + metadata.length;
  [127, directory.length, 127 + directory.length, metadata.length, tilesAt, 0, tilesAt, tile.length].forEach(
    (value, i) => header.writeBigUInt64LE(BigInt(value), 8 + 8 * i),
  );
  header.set([1, 1, 1, type, 1, 15], 96);
  [-180, -85, 180, 85].forEach((degrees, i) => header.writeInt32LE(1e7 * degrees, 102 + 4 * i));
  return Buffer.concat([header, directory, metadata, tile]);
}

/** Ways in which a server fails to give what was asked for. */
export const FAULTS = {
  'a dropped connection': (response) => response.destroy(),
  'an error page': (response) => response.writeHead(503).end('<!DOCTYPE html><h1>Busy</h1>'),
  'a page that claims success': (response) => response.end('<!DOCTYPE html><h1>Sign in</h1>'),
  'words that claim success': (response) => response.end('Rate limit reached'),
};

/** Ways in which a server keeps the program waiting for ever. */
export const HANGS = {
  silence: () => {},
  'half an answer': (response) => response.writeHead(200, { 'Content-Length': 9999 }).write('\x89PNG'),
};

const fill = (source, colour, more) => ({
  id: source,
  type: 'fill',
  source,
  paint: { 'fill-color': colour },
  ...more,
});
const WATER = fill('base', '#0000c8', { 'source-layer': 'water' });
const WORLD = {
  type: 'Polygon',
  coordinates: [
    [
      [-179, -80],
      [179, -80],
      [179, 80],
      [-179, 80],
      [-179, -80],
    ],
  ],
};

function documents(url) {
  const base = { type: 'vector', url: `${url}/tilejson` };
  const tileJson = (tiles) => ({
    tilejson: '3.0.0',
    tiles: [tiles],
    maxzoom: 14,
    attribution: '<a href="#">© Loopback</a> <img src=x onerror=alert(1)>maps',
  });
  const style = (sources, layers, more) => ({ version: 8, sources, layers, ...more });
  return {
    '/tilejson': tileJson(`${url}/water/{z}/{x}/{y}.pbf`),
    '/style': style({ base }, [WATER]),
    '/water/index.json': tileJson('{z}/{x}/{y}.pbf'),
    '/styles/relative': style({ base: { type: 'vector', url: '../water/index.json' } }, [WATER]),
    '/red/index.json': tileJson('{z}/{x}/{y}.png'),
    '/styles/image': style({ photo: { type: 'raster', url: '/red/index.json' } }, [
      { id: 'photo', type: 'raster', source: 'photo' },
    ]),
    '/styles/relief': style(
      {
        photo: { type: 'raster', url: '/red/index.json' },
        heights: { type: 'raster-dem', url: '/red/index.json' },
      },
      [
        { id: 'photo', type: 'raster', source: 'photo', paint: { 'raster-saturation': -1 } },
        { id: 'relief', type: 'hillshade', source: 'heights' },
      ],
    ),
    '/sprite.json': { red: { x: 0, y: 0, width: 16, height: 16, pixelRatio: 1 } },
    '/world.geojson': WORLD,
    // Blue water, from two sources, under GeoJSON that takes its red from a sprite.
    '/styles/full': style(
      {
        base,
        more: { type: 'vector', url: '/water/index.json' },
        world: { type: 'geojson', data: '/world.geojson' },
      },
      [
        WATER,
        fill('more', '#0000c8', { 'source-layer': 'water' }),
        fill('world', undefined, { paint: { 'fill-pattern': 'red' } }),
      ],
      { sprite: '/sprite' },
    ),
  };
}

/** Serves red image tiles, and styles whose water is blue, on loopback. `faultFor(path)` may give one of `FAULTS`. */
export async function tileServer() {
  const served = { requests: [], faultFor: () => undefined };
  const red = png(256, 256, () => [200, 0, 0]);
  const server = createServer(({ url: path, headers }, response) => {
    served.requests.push({ path, headers });
    response.setHeader('Access-Control-Allow-Origin', '*');
    const send = (type, body) => response.writeHead(200, { 'Content-Type': type }).end(body);
    const [fault, json] = [served.faultFor(path), documents(served.url)[path]];
    if (fault) fault(response);
    else if (json) send('application/json', JSON.stringify(json));
    else if (path.startsWith('/red/') || path === '/sprite.png') send('image/png', red);
    else if (path.startsWith('/water/')) send('application/x-protobuf', waterTile());
    else response.writeHead(500).end();
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  served.url = `http://127.0.0.1:${server.address().port}`;
  return served;
}
