import type ImageTile from 'ol/ImageTile.js';
import type RenderFeature from 'ol/render/Feature.js';
import type UrlTile from 'ol/source/UrlTile.js';
import type Tile from 'ol/Tile.js';
import TileState from 'ol/TileState.js';
import type VectorTile from 'ol/VectorTile.js';
import { InputError } from '../../../solver/text/input-error';

/** Gives no bytes where the map has nothing to show, and throws where it fails. */
export type LoadTile = (url: string, signal: AbortSignal) => Promise<ArrayBuffer | undefined>;

/** A failure that asking again will not mend. */
export class NotFound extends InputError {}

/** The server hangs, or the line is too slow. */
export class TimedOut extends InputError {}

/** After so long without an answer, the user is told what is being waited for. */
export const PATIENCE_MS = 5000;

/** How many tiles have ended in each way. */
export type Tally = Record<'shown' | 'empty' | 'failed', number>;

const FIRST_RETRY_MS = 2000;
const LAST_RETRY_MS = 60_000;
/** A vector tile is a list of layers, and this is the protobuf tag of each. */
const LAYER_TAG = 0x1a;

/** Throws if the bytes are no image. */
export async function imageOf(bytes: ArrayBuffer): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([bytes]));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  return image;
}

function fillVector(tile: VectorTile<RenderFeature>, bytes: ArrayBuffer | undefined): void {
  // OpenLayers waits for ever on a vector tile that is marked as empty.
  if (!bytes) return tile.setFeatures([]);
  if (new Uint8Array(bytes)[0] !== LAYER_TAG) throw new Error('It is not a vector tile.');
  const place = { extent: tile.extent ?? undefined, featureProjection: tile.projection ?? undefined };
  tile.setFeatures(tile.getFormat().readFeatures(bytes, place) as RenderFeature[]);
}

async function fillImage(tile: ImageTile, bytes: ArrayBuffer | undefined): Promise<void> {
  if (bytes) tile.setImage(await imageOf(bytes));
  else tile.setState(TileState.EMPTY);
}

const isVector = (tile: Tile): tile is VectorTile<RenderFeature> => 'setFeatures' in tile;

/**
 * Loads the tiles of one map, and asks again for those that fail. Every tile must come to an end, whatever is
 * answered: all maps share OpenLayers' queue, which stops for good once 16 tiles hang.
 */
export class TileLoader {
  private readonly stopped = new AbortController();
  private readonly tally: Tally = { shown: 0, empty: 0, failed: 0 };
  private readonly failed = new Map<UrlTile, Tile[]>();
  private pending = 0;
  private retries = 0;
  private retryMs = FIRST_RETRY_MS;
  private timer?: ReturnType<typeof setTimeout>;
  private silence?: ReturnType<typeof setTimeout>;

  /**
   * `onRest` is called whenever the last tile under way has ended, or one has timed out. `onSilence` is called when the
   * user has waited for some time, and nothing has ended.
   */
  constructor(
    private readonly onRest: (tally: Readonly<Tally>, timedOut?: TimedOut) => void,
    private readonly onSilence: () => void,
  ) {}

  /** Counts `work` among what the user waits for. */
  async awaiting<Value>(work: Promise<Value>): Promise<Value> {
    if (this.pending++ === 0) this.listen();
    try {
      return await work;
    } finally {
      this.pending--;
      this.listen();
    }
  }

  private listen(): void {
    clearTimeout(this.silence);
    if (this.pending > 0) this.silence = setTimeout(this.onSilence, PATIENCE_MS);
  }

  serve<Source extends UrlTile>(source: Source, read: LoadTile): Source {
    source.setTileLoadFunction((tile, url) => void this.load(source, tile, read(url, this.stopped.signal)));
    return source;
  }

  stop(): void {
    this.stopped.abort();
    clearTimeout(this.timer);
  }

  private async load(source: UrlTile, tile: Tile, reading: ReturnType<LoadTile>): Promise<void> {
    let timedOut: TimedOut | undefined;
    const fill = async (bytes?: ArrayBuffer): Promise<ArrayBuffer | undefined> => {
      if (isVector(tile)) fillVector(tile, bytes);
      else await fillImage(tile as ImageTile, bytes);
      return bytes;
    };
    try {
      const bytes = await this.awaiting(reading.then(fill));
      this.tally[bytes ? 'shown' : 'empty']++;
    } catch (error) {
      tile.setState(TileState.ERROR);
      this.tally.failed++;
      if (error instanceof TimedOut) timedOut = error;
      if (!(error instanceof NotFound)) this.failed.set(source, [...(this.failed.get(source) ?? []), tile]);
    }
    if ((this.pending > 0 && !timedOut) || this.stopped.signal.aborted) return;
    if (this.failed.size > 0) this.timer ??= setTimeout(() => this.retry(), this.retryMs);
    else this.retryMs = FIRST_RETRY_MS;
    this.onRest(this.tally, timedOut);
  }

  /** Under a new key a source asks for the tiles in view, and shows the old ones meanwhile. Vector tiles outlive the key. */
  private retry(): void {
    this.timer = undefined;
    this.retryMs = Math.min(2 * this.retryMs, LAST_RETRY_MS);
    for (const [source, tiles] of this.failed) {
      for (const tile of tiles.filter(isVector)) tile.setState(TileState.IDLE);
      source.setTileUrlFunction(source.getTileUrlFunction(), `retry ${++this.retries}`);
    }
    this.failed.clear();
  }
}
