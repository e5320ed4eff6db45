// What the numbers in a table's two columns of position are.
import type { Frame } from '../ground/coordinates/frame';
import { InputError } from '../text/input-error';
import { isXy, wordsOf } from './headings';
import { holdsLinks, type Role } from './roles';
import { most, sampleOf, type Table } from './table';

const PAIRS: readonly (readonly [Role, Role])[] = [
  ['lon', 'lat'],
  ['easting', 'northing'],
  ['fromLon', 'fromLat'],
];

/** NumPy writes every number with an exponent and 18 decimals, which say nothing of its size or its precision. */
export function withoutExponent(cell: string): string {
  return /^[-+]?\d[.,]\d+e[-+]\d+$/i.test(cell) ? String(Number(cell.replace(',', '.'))) : cell;
}

/** The columns of x and y. */
export function pairOf({ roles }: Table): number[] | undefined {
  return PAIRS.map((pair) => pair.map((role) => roles.indexOf(role))).find((pair) => !pair.includes(-1));
}

/**
 * `degrees`, or whole numbers of so many decimals of a degree, as radios store them. `swapped` degrees are under each other's
 * headings. A `grid` needs a frame.
 */
export type Numbers = 'degrees' | 'swapped' | 'utm' | 'grid' | 6 | 7;

/** Meshtastic's "latitudeI", and "lat_e7" or "latE6". */
export function decimalsIn(heading: string): 6 | 7 | undefined {
  const [, named] = /\b(i|e [67])$/.exec(wordsOf(heading).join(' ')) ?? [];
  return named ? (named === 'e 6' ? 6 : 7) : undefined;
}

export function numbersOf(table: Table): Numbers {
  const { roles, header, rows, axes } = table;
  const pair = pairOf(table);
  if (!pair || axes === 'wgs84' || roles.includes('latHemisphere')) return 'degrees';
  if (roles[pair[0]] === 'easting') return roles.includes('zone') ? 'utm' : 'grid';
  const samples = pair.map((column) =>
    sampleOf(rows, column)
      .map(withoutExponent)
      .filter((cell) => /^-?[\d.,]+$/.test(cell) && /[1-9]/.test(cell)),
  );
  const [xs, ys] = samples.map((cells) =>
    cells.map((cell) => Math.abs(parseFloat(cell.replace(/[.,](?=.*[.,])/g, '').replace(',', '.')))),
  );
  const isLarge = most(xs, (x) => x > 720) || most(ys, (y) => y > 180);
  if (
    axes === 'xy'
      ? isLarge
      : isXy(header[pair[0]]) && (isLarge || ys.filter((y) => y > 90).length > ys.length / 5)
  )
    return 'grid';
  if (!isLarge) return most(ys, (y) => y > 90) && most(xs, (x) => x <= 90) ? 'swapped' : 'degrees';
  if (!samples.flat().every((cell) => /^-?\d+$/.test(cell))) return 'grid';
  const [x, y] = [Math.max(...xs), Math.max(...ys)];
  // No projected system reaches 20,000 km.
  return decimalsIn(header[pair[1]]) ?? (x > 180e6 || y > 90e6 ? 7 : Math.max(x, y) > 20e6 ? 6 : 'grid');
}

/** Whether a frame could apply to it. */
export function mayHaveFrame(table: Table): boolean {
  return (
    table.axes !== 'wgs84' &&
    pairOf(table) !== undefined &&
    !(holdsLinks(table.roles) && sampleOf(table.rows, pairOf(table)?.[0] ?? 0).length === 0)
  );
}

/** Gives one frame to those of several tables that seem to be in it, or else to all that could be. */
export function withFrame(tables: readonly Table[], frame: Frame): Table[] {
  const isDatum = 'system' in frame && frame.system.isDegrees;
  const open = tables.filter(mayHaveFrame);
  const likely = open.filter(
    (table) =>
      !table.frame &&
      (isDatum
        ? numbersOf(table) === 'degrees'
        : numbersOf(table) === 'grid' || isXy(table.header[pairOf(table)?.[0] ?? 0])),
  );
  if (open.length === 0)
    throw new InputError('No file has two columns of coordinates that could be in another system.');
  const chosen = likely.length > 0 ? likely : open;
  return tables.map((table) => (chosen.includes(table) ? { ...table, frame } : table));
}
