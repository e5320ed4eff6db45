// Terrain tiles that were fetched. They stay on this computer, and a project is opened from them alone.
import { clear, createStore, get, getMany, set } from 'idb-keyval';
import {
  MOST_TILES,
  type ReadTile,
  tileCount,
  tileHeights,
  type TileRange,
  tilesIn,
} from '../../solver/ground/terrain/terrarium';
import type { TerrainFile } from '../../solver/project/schema';
import { InputError, messageOf } from '../../solver/text/input-error';
import { formatCount } from '../../solver/text/units';
import { decodeImage } from '../host/byte-source';
import { download, setOnline } from '../map/base/download';
import { NotFound, TimedOut } from '../map/base/tile-loader';
import { digestOf } from './digest';

export interface TileSource {
  readonly url: string;
  readonly credit: string;
}

const AT_ONCE = 6;
/** Before each try. */
const WAITS_MS = [0, 400, 1600];
/** Marks a tile that the server does not have. */
const GAP = new Uint8Array();
const store = createStore('terrain', 'tiles');

function addressOf(url: string, zoom: number, x: number, y: number): string {
  const parts: Record<string, number> = { z: zoom, x, y, '-y': 2 ** zoom - 1 - y };
  return url.replace(/\{(z|x|-?y)\}/g, (_, part: string) => String(parts[part])).replace(/\{(\w)-\w\}/, '$1');
}

const addressesOf = (url: string, range: TileRange): string[] =>
  tilesIn(range).map((tile) => addressOf(url, ...tile));

/** `answers` counts the tiles that have come. A server that let a whole try pass without giving any is not asked again. */
async function downloaded(address: string, signal: AbortSignal, answers: () => number): Promise<Uint8Array> {
  let failure: unknown;
  for (const waitMs of WAITS_MS) {
    await new Promise((resolve) => setTimeout(resolve, waitMs));
    signal.throwIfAborted();
    const before = answers();
    try {
      return new Uint8Array(await (await download(address, signal)).arrayBuffer());
    } catch (error) {
      if (error instanceof NotFound) return GAP;
      if (error instanceof TimedOut && answers() === before) throw error;
      failure = error;
    }
  }
  throw failure;
}

/** Fetches those that are not here yet, and stops at the first that fails for good. `gaps` counts those that the server lacks. */
export async function fetchTiles(
  source: TileSource,
  range: TileRange,
  signal: AbortSignal,
  onProgress: (part: number) => void,
): Promise<{ entry: TerrainFile; gaps: number }> {
  const waiting = addressesOf(source.url, range);
  const count = waiting.length;
  let [done, bytes, gaps, side] = [0, 0, 0, 0];
  const failures: unknown[] = [];
  const work = async (): Promise<void> => {
    for (let address; failures.length === 0 && (address = waiting.pop()); onProgress(++done / count)) {
      const kept = await get<Uint8Array>(address, store);
      const tile = kept?.length ? kept : await downloaded(address, signal, () => done);
      if (tile.length === 0) gaps++;
      else if (tile !== kept || side === 0) side = Math.sqrt((await tileHeights(tile, decodeImage)).length);
      if (tile !== kept) await set(address, tile, store);
      bytes += tile.length;
    }
  };
  await setOnline(waiting, true);
  await Promise.all(Array.from({ length: AT_ONCE }, () => work().catch((error) => failures.push(error))));
  await setOnline(waiting, false);
  signal.throwIfAborted();
  if (failures.length > 0)
    throw new InputError(
      `${messageOf(failures[0])}${done > gaps ? ` ${formatCount(done - gaps)} of ${formatCount(count)} tiles are kept, and the next attempt fetches only the rest.` : ''}`,
    );
  if (gaps === count) throw new InputError('The server has no tiles for this place. Check its address.');
  return {
    entry: {
      name: `Tiles from ${new URL(addressOf(source.url, 0, 0, 0)).host}`,
      bytes,
      tiles: { ...source, side, ...range },
    },
    gaps,
  };
}

/** Nothing, unless all of them are here. */
export async function keptTiles(
  tiles: NonNullable<TerrainFile['tiles']>,
): Promise<{ read: ReadTile; digest: string } | undefined> {
  const { url } = tiles;
  if (tiles.right <= tiles.left || tiles.bottom <= tiles.top || tileCount(tiles) > MOST_TILES)
    return undefined;
  const addresses = addressesOf(url, tiles);
  const kept = await getMany<Uint8Array | undefined>(addresses, store);
  if (kept.includes(undefined)) return undefined;
  const read: ReadTile = async (zoom, x, y) => {
    const tile = kept[addresses.indexOf(addressOf(url, zoom, x, y))];
    return tile?.length ? tile : undefined;
  };
  return { read, digest: await digestOf(kept.length, (i) => kept[i] ?? GAP) };
}

export const forgetTiles = (): Promise<void> => clear(store);
