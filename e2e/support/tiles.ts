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

/** A PMTiles archive, version 3, with the same tile everywhere up to zoom 15. Type 1 is vector, and 2 PNG. */
export function pmtiles(type, tile, attribution) {
  const directory = Buffer.from([1, 0, (4 ** 16 - 1) / 3, tile.length, 1].flatMap(varint));
  const metadata = Buffer.from(JSON.stringify({ attribution }));
  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  const tilesAt = 127 + directory.length + metadata.length;
  [127, directory.length, 127 + directory.length, metadata.length, tilesAt, 0, tilesAt, tile.length].forEach(
    (value, i) => header.writeBigUInt64LE(BigInt(value), 8 + 8 * i),
  );
  header.set([1, 1, 1, type, 0, 15], 96);
  [-180, -85, 180, 85].forEach((degrees, i) => header.writeInt32LE(1e7 * degrees, 102 + 4 * i));
  return Buffer.concat([header, directory, metadata, tile]);
}

/** Serves red image tiles, and a style whose water is blue, on loopback. */
export async function tileServer() {
  const requests = [];
  const red = png(256, 256, () => [200, 0, 0]);
  const server = createServer(({ url: path, headers }, response) => {
    requests.push({ path, headers });
    const send = (type, body) =>
      response.writeHead(200, { 'Content-Type': type, 'Access-Control-Allow-Origin': '*' }).end(body);
    const layers = [
      {
        id: 'water',
        type: 'fill',
        source: 'base',
        'source-layer': 'water',
        paint: { 'fill-color': '#0000c8' },
      },
    ];
    if (path.startsWith('/red/')) send('image/png', red);
    else if (path.startsWith('/water/')) send('application/x-protobuf', waterTile());
    else if (path === '/style')
      send(
        'application/json',
        JSON.stringify({ version: 8, sources: { base: { type: 'vector', url: `${url}/tilejson` } }, layers }),
      );
    else if (path !== '/tilejson') response.writeHead(500).end();
    else
      send(
        'application/json',
        JSON.stringify({
          tilejson: '3.0.0',
          tiles: [`${url}/water/{z}/{x}/{y}.pbf`],
          maxzoom: 14,
          attribution: '<a href="#">© Loopback</a> <img src=x onerror=alert(1)>maps',
        }),
      );
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, requests };
}
