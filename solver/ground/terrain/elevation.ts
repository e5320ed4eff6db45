import { groundDistanceM, type LatLon } from '../../propagation/geodesy';
import { about, InputError, messageOf } from '../../text/input-error';
import { openRaster } from './formats';
import { hillsRaster } from './hills';
import type { ByteSource, Raster } from './raster';

const BLOCK = 256;
/** About 100 MB. */
const MOST_BLOCKS = 400;

/** One elevation file, read in blocks as they are needed. */
export class Elevation {
  /** The shorter side of a cell. */
  readonly cellM: number;
  /** The least recently used first. */
  private readonly blocks = new Map<number, Promise<Float32Array>>();

  constructor(
    readonly name: string,
    readonly raster: Raster,
  ) {
    const [x, y] = [raster.width / 2, raster.height / 2];
    this.cellM = Math.min(
      ...[raster.positionOf(x + 1, y), raster.positionOf(x, y + 1)].map((next) =>
        groundDistanceM(raster.positionOf(x, y), next),
      ),
    );
  }

  /** Throws an `InputError` that names the file and the cause. */
  static open(source: ByteSource): Promise<Elevation> {
    return damaged(source.name, async () => {
      const raster = await openRaster(source);
      await raster.readWindow(raster.width >> 1, raster.height >> 1, 1, 1);
      return new Elevation(source.name, raster);
    });
  }

  static generated(name: string, hills: Parameters<typeof hillsRaster>[0]): Elevation {
    return new Elevation(name, hillsRaster(hills));
  }

  private block(key: number): Promise<Float32Array> {
    const { raster, blocks } = this;
    const [left, top] = [BLOCK * (key % 2 ** 20), BLOCK * Math.floor(key / 2 ** 20)];
    // A block overlaps the next by one cell, so that any four neighbours lie in one block.
    const block =
      blocks.get(key) ??
      damaged(this.name, () =>
        raster.readWindow(
          left,
          top,
          Math.min(BLOCK + 1, raster.width - left),
          Math.min(BLOCK + 1, raster.height - top),
        ),
      );
    blocks.delete(key);
    blocks.set(key, block);
    if (blocks.size > MOST_BLOCKS) blocks.delete(blocks.keys().next().value as number);
    return block;
  }

  /**
   * Fills in those of `heights` that are NaN and that this file knows, interpolated between cells. Next to a cell
   * without data, the height stays unknown. It reads nothing if it would take over `mostBlocks`.
   */
  fill(positions: readonly LatLon[], heights: Float64Array, mostBlocks = Infinity): Promise<void> {
    const [xs, ys] = [0, 0].map(() => new Float64Array(positions.length));
    positions.forEach((position, at) => {
      if (Number.isNaN(heights[at])) [xs[at], ys[at]] = this.raster.pixelOf(position);
    });
    return this.fillPixels(xs, ys, heights, mostBlocks);
  }

  /** The same, from the file's own coordinates. */
  async fillPixels(
    xs: Float64Array,
    ys: Float64Array,
    heights: Heights,
    mostBlocks = Infinity,
  ): Promise<void> {
    const runs = runsOf(this.raster, xs, ys, heights);
    if (runs.size > mostBlocks) return;
    for (const [key, own] of runs) {
      const cells = await this.block(key);
      const stride = Math.min(BLOCK + 1, this.raster.width - BLOCK * (key % 2 ** 20));
      for (let run = 0; run < own.length; run += 2)
        fillRun(this.raster, cells, stride, xs, ys, heights, own[run], own[run + 1]);
    }
  }
}

type Heights = Float32Array | Float64Array;

/** By block: where each run of neighbours in it starts and ends. */
function runsOf(
  { width, height }: Raster,
  xs: Float64Array,
  ys: Float64Array,
  heights: Heights,
): Map<number, number[]> {
  const runs = new Map<number, number[]>();
  for (let at = 0, last = -1, own: number[] = []; at < heights.length; at++) {
    const isWanted =
      Number.isNaN(heights[at]) &&
      xs[at] >= -0.5 &&
      xs[at] <= width - 0.5 &&
      ys[at] >= -0.5 &&
      ys[at] <= height - 0.5;
    const key = isWanted ? ((ys[at] / BLOCK) | 0) * 2 ** 20 + ((xs[at] / BLOCK) | 0) : -1;
    if (key !== last && isWanted) {
      runs.set(key, (own = runs.get(key) ?? []));
      own.push(at, at);
    }
    if (isWanted) own[own.length - 1]++;
    last = key;
  }
  return runs;
}

function fillRun(
  { width, height }: Raster,
  cells: Float32Array,
  stride: number,
  xs: Float64Array,
  ys: Float64Array,
  heights: Heights,
  from: number,
  to: number,
): void {
  for (let at = from; at < to; at++)
    heights[at] = between(
      cells,
      stride,
      Math.max(0, Math.min(width - 1, xs[at])),
      Math.max(0, Math.min(height - 1, ys[at])),
    );
}

/** A neighbour that has no weight may be missing. */
function between(cells: Float32Array, stride: number, x: number, y: number): number {
  const i = ((y | 0) % BLOCK) * stride + ((x | 0) % BLOCK);
  const u = x - (x | 0);
  const v = y - (y | 0);
  const upper = u ? cells[i] + (cells[i + 1] - cells[i]) * u : cells[i];
  if (v === 0) return upper;
  return (
    upper +
    ((u ? cells[i + stride] + (cells[i + stride + 1] - cells[i + stride]) * u : cells[i + stride]) - upper) *
      v
  );
}

/** A sentence for each reason why some of these may lie off their true place. */
export function datumWarnings(elevations: readonly Elevation[]): string[] {
  return [...new Set(elevations.flatMap(({ raster }) => raster.warning ?? []))].map((warning) => {
    const names = elevations.filter(({ raster }) => raster.warning === warning).map(({ name }) => name);
    return `${names[0]}${names.length > 1 ? ` and ${names.length - 1} more` : ''}: ${warning}`;
  });
}

function damaged<Value>(name: string, work: () => Promise<Value>): Promise<Value> {
  return about(name, () =>
    work().catch((error: unknown) => {
      throw error instanceof InputError
        ? error
        : new InputError(`It is damaged, or cannot be read (${messageOf(error)}).`, { cause: error });
    }),
  );
}
