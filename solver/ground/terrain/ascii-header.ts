// The lines of keys and values at the start of an Esri ASCII grid.
import { InputError, quoted } from '../../text/input-error';
import type { Affine } from './raster';

const KEY = '(n(?:cols|rows)|[xy]llc(?:orner|enter|entre)|cellsize|d[xy]|nodata_value)';
const START = new RegExp(String.raw`^[\s\ufeff]*(n(cols|rows)|[xy]llc(orner|enter))\s+[-+.\d]`, 'i');

export const startsAsciiGrid = (text: string): boolean => START.test(text);

/** With a decimal point or comma. NaN for the words that stand for a void, and `undefined` if it is no number. */
export function gridNumber(word: string): number | undefined {
  if (/^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i.test(word)) return Number(word.replace(',', '.'));
  return /^[-+]?(nan|na|null|inf|1\.#\w+)$/i.test(word) ? NaN : undefined;
}

export interface AsciiHeader {
  readonly width: number;
  readonly height: number;
  readonly affine: Affine;
  readonly noData: number;
  /** In characters. */
  readonly length: number;
}

export function asciiHeader(text: string): AsciiHeader {
  const line = new RegExp(String.raw`\s*${KEY}[^\S\r\n]+(\S+)`, 'iy');
  const values = new Map<string, number>();
  let length = 0;
  for (let match; (match = line.exec(text)); length = line.lastIndex) {
    const [key, value] = [match[1].toLowerCase().replace('centre', 'center'), gridNumber(match[2])];
    if (value === undefined || (key !== 'nodata_value' && !Number.isFinite(value)))
      throw new InputError(`Its ${match[1]}, ${quoted(match[2])}, is not a number.`);
    values.set(key, value);
  }
  const given = (...keys: string[]): number => {
    const value = keys.map((key) => values.get(key)).find((found) => found !== undefined);
    if (value === undefined) throw new InputError(`Its header gives no ${keys.join(' or ')}.`);
    return value;
  };
  const [width, height] = [given('ncols'), given('nrows')];
  if (![width, height].every((count) => Number.isInteger(count) && count > 0))
    throw new InputError('Its ncols and nrows must be whole numbers above 0.');
  // GDAL writes dx and dy where cells are not square.
  const [dx, dy] = [given('cellsize', 'dx'), given('cellsize', 'dy')];
  if (!(dx > 0 && dy > 0)) throw new InputError('Its cellsize must be above 0.');
  const centre = (axis: string, step: number): number =>
    given(`${axis}llcorner`, `${axis}llcenter`) + (values.has(`${axis}llcorner`) ? step / 2 : 0);
  return {
    width,
    height,
    affine: [dx, 0, centre('x', dx), 0, -dy, centre('y', dy) + dy * (height - 1)],
    noData: values.get('nodata_value') ?? NaN,
    length,
  };
}
