// Esri's ASCII grid: a header, and then the heights as text, row by row from the north-west.
import { about, InputError, quoted } from '../../text/input-error';
import { formatCount } from '../../text/units';
import { converterOf, type CoordinateSystem, findSystem, WGS84 } from '../coordinates/system';
import { type AsciiHeader, asciiHeader, gridNumber } from './ascii-header';
import { placement } from './placement';
import { type ByteSource, plausibleM, type Raster } from './raster';

const HEADER_BYTES = 2048;
const CHUNK_BYTES = 1 << 20;
const LONGEST_WORD = 100;
/** A band of rows is parsed whole, at 4 bytes a cell. */
const MOST_COLUMNS = 100_000;
/** 11 km. A larger cell is counted in metres or feet, however small the numbers of the corner are. */
const LARGEST_CELL_DEG = 0.1;
const [SPACE, MINUS, POINT, ZERO] = [...' -.0'].map((character) => character.charCodeAt(0));

const textOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** Plain decimals are read without making a string of each, which would take ten times as long. */
function numberAt(bytes: Uint8Array, start: number, end: number): number {
  let [value, divisor, digits, at] = [0, 0, 0, bytes[start] === MINUS ? start + 1 : start];
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (bytes[at] === POINT && divisor === 0) divisor = 1;
    else if (digit < 0 || digit > 9) break;
    else {
      value = 10 * value + digit;
      divisor *= 10;
      digits++;
    }
  }
  if (at === end && digits > 0) return (bytes[start] === MINUS ? -value : value) / (divisor || 1);
  const word = textOf(bytes.subarray(start, Math.min(end, start + LONGEST_WORD)));
  const other = gridNumber(word);
  if (other === undefined) throw new InputError(`It has ${quoted(word)} among its heights.`);
  return other;
}

/** Gives `take` each number between two offsets, and its own offset. Line breaks may fall anywhere among them. */
async function eachNumber(
  source: ByteSource,
  from: number,
  to: number,
  take: (value: number, offset: number) => void,
): Promise<void> {
  for (let offset = from; offset < to;) {
    const bytes = await source.read(offset, Math.min(CHUNK_BYTES, to - offset));
    let length = bytes.length;
    // A number that the chunk cuts in two belongs to the next.
    if (offset + length < to) while (length > 0 && bytes[length - 1] > SPACE) length--;
    if (length === 0) throw new InputError('It is cut short, or is not text.');
    for (let at = 0; at < length; at++) {
      const start = at;
      while (at < length && bytes[at] > SPACE) at++;
      if (at > start) take(numberAt(bytes, start, at), offset + start);
    }
    offset += length;
  }
}

/** Where each row starts, and then where the last one ends. */
async function rowOffsets(source: ByteSource, { width, height, length }: AsciiHeader): Promise<number[]> {
  const offsets: number[] = [];
  let count = 0;
  await eachNumber(source, length, source.size, (_, offset) => {
    if (count++ % width === 0 && offsets.length < height) offsets.push(offset);
  });
  if (count !== width * height)
    throw new InputError(
      `It has ${formatCount(count)} heights, where its ${formatCount(height)} rows of ${formatCount(width)} need ${formatCount(width * height)}.`,
    );
  return [...offsets, source.size];
}

async function systemOf({ name, system }: ByteSource, header: AsciiHeader): Promise<CoordinateSystem> {
  if (system !== undefined) return about('Its .prj file', () => findSystem(system));
  const [dx, , west, , dy, north] = header.affine;
  const [east, south] = [west + dx * (header.width - 1), north + dy * (header.height - 1)];
  const fits = Math.max(-west, east) <= 360 + dx && Math.max(-south, north) <= 90 - dy;
  if (fits && Math.max(dx, -dy) <= LARGEST_CELL_DEG) return WGS84;
  throw new InputError(
    `Its coordinates, with cells of ${dx}, are not degrees, and an ASCII grid does not name its coordinate system. Load it together with ${name.replace(/\.[^.]*$/, '')}.prj, which may hold WKT, a PROJ string or just an EPSG code.`,
  );
}

export async function openAsciiGrid(source: ByteSource): Promise<Raster> {
  // Spaces take the place of a byte-order mark, so that the header's length stays one in bytes.
  const header = asciiHeader(textOf(await source.read(0, HEADER_BYTES)).replace(/^ï»¿/, '   '));
  const { width, height, affine, noData } = header;
  if (width > MOST_COLUMNS)
    throw new InputError(`It has more than the limit of ${formatCount(MOST_COLUMNS)} columns.`);
  const system = await systemOf(source, header);
  const placed = placement(system, affine, width, height);
  const offsets = await rowOffsets(source, header);
  const readBand = async (top: number, high: number): Promise<Float32Array> => {
    const cells = new Float32Array(width * high);
    let at = 0;
    await eachNumber(source, offsets[top], offsets[top + high], (value) => {
      cells[at++] = Math.fround(value) === Math.fround(noData) ? NaN : plausibleM(value);
    });
    return cells;
  };
  const inFeet = !system.isDegrees && Math.abs(converterOf(system).unitM - 0.3048) < 1e-3;
  const feet = 'Its coordinates are in feet. Its heights were read as metres, since it gives them no unit.';
  /** Windows that lie side by side are mostly read one after another. */
  let band: { top: number; high: number; cells: Promise<Float32Array> } | undefined;
  return {
    ...placed,
    warning: inFeet ? `${feet} ${placed.warning ?? ''}`.trim() : placed.warning,
    async readWindow(left, top, wide, high) {
      if (band?.top !== top || band.high !== high) band = { top, high, cells: readBand(top, high) };
      const [rows, cells] = [await band.cells, new Float32Array(wide * high)];
      for (let y = 0; y < high; y++)
        cells.set(rows.subarray(y * width + left, y * width + left + wide), y * wide);
      return cells;
    },
  };
}
