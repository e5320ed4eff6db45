// Heights packed into the colours of map tiles, in Web Mercator.
import { type LatLon, wrapLongitude } from '../../propagation/geodesy';
import { InputError } from '../../text/input-error';
import { formatCount } from '../../text/units';
import type { Bounds } from './grid';
import type { DecodeImage, Pixels, Raster } from './raster';

/** Tiles at one zoom, from `left` and `top` up to `right` and `bottom`. Columns may pass the edge of the world. */
export interface TileRange {
  readonly zoom: number;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Gives nothing where there is no tile. */
export type ReadTile = (zoom: number, x: number, y: number) => Promise<Uint8Array | undefined>;

export const MOST_TILES = 400;
/** Cells of 38 m at the equator, near those of the best worldwide data; and of 600 m, beyond which hills are lost. */
const ZOOMS = [12, 11, 10, 9, 8];
const LARGEST_TILE = 1024;

function tileOf({ lat, lon }: LatLon, zoom: number): [x: number, y: number] {
  return [
    2 ** zoom * (lon / 360 + 0.5),
    2 ** zoom * (0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)),
  ];
}

export function rangeOver({ west, south, east, north }: Bounds, zoom: number): TileRange {
  const [left, top] = tileOf({ lat: Math.min(north, 85.05), lon: west }, zoom).map(Math.floor);
  const [right, bottom] = tileOf({ lat: Math.max(south, -85.05), lon: east }, zoom).map(Math.ceil);
  return { zoom, left, top, right, bottom };
}

export const tileCount = ({ left, top, right, bottom }: TileRange): number => (right - left) * (bottom - top);

/** The finest that is within the limit. */
export function rangeToFetch(bounds: Bounds): TileRange {
  const ranges = ZOOMS.map((zoom) => rangeOver(bounds, zoom));
  const range = ranges.find((candidate) => tileCount(candidate) <= MOST_TILES);
  if (range) return range;
  throw new InputError(
    `The area would take ${formatCount(tileCount(ranges[ranges.length - 1]))} tiles at the coarsest zoom, and the limit is ${MOST_TILES}. Choose a smaller area.`,
  );
}

const wrapped = (x: number, zoom: number): number => x - 2 ** zoom * Math.floor(x / 2 ** zoom);

export function tilesIn(range: TileRange): [zoom: number, x: number, y: number][] {
  const { zoom, left, top, right } = range;
  return Array.from({ length: tileCount(range) }, (_, i) => [
    zoom,
    wrapped(left + (i % (right - left)), zoom),
    top + Math.floor(i / (right - left)),
  ]);
}

async function pngPixels(bytes: Uint8Array): Promise<Pixels> {
  const { convertIndexedToRgb, decode } = await import('fast-png');
  // Its width and height come first, and a huge one must not be unpacked.
  const head = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (Math.max(head.getUint32(16), head.getUint32(20)) > LARGEST_TILE)
    throw new InputError('A tile is too large to be a terrain tile.');
  const image = decode(bytes);
  if (!image.palette && (image.depth !== 8 || image.channels < 3))
    throw new InputError('A tile is not in 8-bit colour.');
  return { width: image.width, data: image.palette ? convertIndexedToRgb(image) : image.data };
}

/** Row by row. These tiles hold the sea's floor, and radio goes over its surface, so nothing lies below 0. */
export async function tileHeights(bytes: Uint8Array, decodeImage?: DecodeImage): Promise<Float32Array> {
  const { hasPngSignature } = await import('fast-png');
  const isWebp = String.fromCharCode(...bytes.subarray(8, 12)) === 'WEBP';
  if (!hasPngSignature(bytes) && !(isWebp && decodeImage))
    throw new InputError(
      isWebp ? 'Its tiles are WebP, which only the window can read.' : 'A tile is neither PNG nor WebP.',
    );
  const { width, data } = await (isWebp && decodeImage ? decodeImage : pngPixels)(bytes);
  const channels = data.length / width ** 2;
  if (channels !== 3 && channels !== 4) throw new InputError('A tile is not square.');
  let absurd = 0;
  const heights = new Float32Array(width ** 2).map((_, i) => {
    const at = channels * i;
    const metres = 256 * data[at] + data[at + 1] + data[at + 2] / 256 - 32_768;
    if (metres === -32_768 || (channels === 4 && data[at + 3] === 0)) return NaN;
    if (metres > -11_100 && metres < 9000) return Math.max(0, metres);
    absurd++;
    return NaN;
  });
  if (absurd > heights.length / 20)
    throw new InputError(
      'Its tiles are pictures, or hold heights in an encoding other than Terrarium, such as Terrain-RGB.',
    );
  return heights;
}

const KEPT_TILES = 36;

/** `side` is that of a tile, in pixels. */
export function terrariumRaster(
  range: TileRange,
  side: number,
  read: ReadTile,
  decodeImage?: DecodeImage,
): Raster {
  const { zoom, left, top, right, bottom } = range;
  const middleLon = 360 * ((left + right) / 2 ** (zoom + 1) - 0.5);
  const kept = new Map<string, Promise<Float32Array | undefined>>();
  const tileAt = (x: number, y: number): Promise<Float32Array | undefined> => {
    const key = `${x} ${y}`;
    const tile =
      kept.get(key) ??
      read(zoom, wrapped(x, zoom), y).then((bytes) => bytes && tileHeights(bytes, decodeImage));
    kept.delete(key);
    if (kept.set(key, tile).size > KEPT_TILES) kept.delete(kept.keys().next().value as string);
    return tile;
  };
  return {
    width: side * (right - left),
    height: side * (bottom - top),
    pixelOf({ lat, lon }) {
      const [x, y] = tileOf({ lat, lon: middleLon + wrapLongitude(lon - middleLon) }, zoom);
      return [side * (x - left) - 0.5, side * (y - top) - 0.5];
    },
    positionOf: (x, y) => ({
      lat: (180 / Math.PI) * Math.atan(Math.sinh(2 * Math.PI * (0.5 - (top + (y + 0.5) / side) / 2 ** zoom))),
      lon: 360 * ((left + (x + 0.5) / side) / 2 ** zoom - 0.5),
    }),
    async readWindow(x0, y0, width, height) {
      const cells = new Float32Array(width * height).fill(NaN);
      for (let row = Math.floor(y0 / side); row * side < y0 + height; row++)
        for (let column = Math.floor(x0 / side); column * side < x0 + width; column++) {
          const tile = await tileAt(left + column, top + row);
          if (!tile) continue;
          if (tile.length !== side * side) throw new InputError('Its tiles differ in size.');
          const [from, to] = [Math.max(x0, column * side), Math.min(x0 + width, (column + 1) * side)];
          for (let y = Math.max(y0, row * side); y < Math.min(y0 + height, (row + 1) * side); y++) {
            const start = (y - row * side) * side - column * side;
            cells.set(tile.subarray(start + from, start + to), (y - y0) * width + from - x0);
          }
        }
      return cells;
    },
  };
}
