import { PMTiles, TileType } from 'pmtiles';
import { InputError } from '../../text/input-error';
import type { ByteSource, Raster } from './raster';
import { rangeOver, type ReadTile, terrariumRaster, tileHeights } from './terrarium';

/** Finer than this, a long profile would only read more tiles for the same points. */
const FINEST_ZOOM = 13;

export async function openPmtiles({ name, read }: Pick<ByteSource, 'name' | 'read'>): Promise<PMTiles> {
  if (new TextDecoder().decode(await read(0, 7)) !== 'PMTiles')
    throw new InputError('It is not a PMTiles file.');
  return new PMTiles({
    getKey: () => name,
    getBytes: async (offset, length) => ({ data: (await read(offset, length)).slice().buffer }),
  });
}

/** An archive does not have to say that it holds heights, so its name counts too. */
export async function saysTerrain(source: ByteSource): Promise<boolean> {
  const { encoding, name } = ((await (await openPmtiles(source)).getMetadata()) ?? {}) as Record<
    string,
    unknown
  >;
  return (
    encoding === 'terrarium' ||
    /terrarium|mapterhorn|elevation|(^|[^a-z])d[est]m([^a-z]|$)/i.test(`${source.name} ${name}`)
  );
}

export async function openTerrariumFile(source: ByteSource): Promise<Raster> {
  const archive = await openPmtiles(source);
  const { tileType, minZoom, maxZoom, minLon, minLat, maxLon, maxLat, centerLat, centerLon } =
    await archive.getHeader();
  if (tileType !== TileType.Png && tileType !== TileType.Webp)
    throw new InputError('It holds a map, and not Terrarium tiles in PNG or WebP.');
  const read: ReadTile = async (zoom, x, y) => {
    const tile = await archive.getZxy(zoom, x, y);
    return tile && new Uint8Array(tile.data);
  };
  const bounds = { west: minLon, south: minLat, east: maxLon, north: maxLat };
  // Any tile tells their size, and whether they are heights at all.
  const { left, top } = rangeOver(
    { west: centerLon, east: centerLon, south: centerLat, north: centerLat },
    minZoom,
  );
  const first = rangeOver(bounds, minZoom);
  const sample = (await read(minZoom, left, top)) ?? (await read(minZoom, first.left, first.top));
  if (!sample) throw new InputError('It has no tile at its own centre.');
  const side = Math.sqrt((await tileHeights(sample, source.decodeImage)).length);
  const zoom = Math.max(minZoom, Math.min(maxZoom, FINEST_ZOOM - Math.round(Math.log2(side / 256))));
  const { attribution } = ((await archive.getMetadata()) ?? {}) as Record<string, unknown>;
  return {
    ...terrariumRaster(rangeOver(bounds, zoom), side, read, source.decodeImage),
    credit:
      typeof attribution === 'string'
        ? attribution.replace(/<[^<>]*>/g, '').replaceAll('&copy;', '©')
        : undefined,
  };
}
