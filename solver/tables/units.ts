// The units that a heading, a row of units or a cell may give.
import { shiftDecimal } from '../text/numbers';
import { parseQuantity } from '../text/quantity';
import { wordsOf } from './headings';
import type { Role } from './roles';
import { amountRole } from './traffic-headings';

/** By a unit's name in lower case: the way from it to ours. */
export type Units = Readonly<Record<string, (value: number) => number>>;

const each = (names: string, convert: Units[string]): Units =>
  Object.fromEntries(names.split(' ').map((name) => [name, convert]));
const times = (power: number, names: string): Units => each(names, (value) => shiftDecimal(value, power));
const fromBytes = (power: number) => (value: number) => shiftDecimal(8 * value, power);
const inDbm = (unit: string) => (value: number) => parseQuantity(`${value} ${unit}`, 'dBm');

/** By how a role ends. */
const UNITS: readonly (readonly [RegExp, Units])[] = [
  [
    /eightM$|ing$|^(from|to)?l(at|on)$/i,
    {
      ...times(0, 'm м metre metres meter meters mètres metros metri'),
      ...times(-2, 'cm'),
      ...times(3, 'km'),
      ...each('ft feet foot', (feet) => Number((0.3048 * feet).toFixed(4))),
    },
  ],
  [
    /Bps$/,
    {
      ...times(0, 'bps bit bits b'),
      ...times(3, 'kbps kbit kb'),
      ...times(6, 'mbps mbit mb'),
      ...times(9, 'gbps gbit'),
      byte: fromBytes(0),
      kbyte: fromBytes(3),
      mbyte: fromBytes(6),
    },
  ],
  [/Dbm$/, { ...times(0, 'dbm'), dbw: inDbm('dBW'), mw: inDbm('mW'), w: inDbm('W') }],
  [/W$/, { ...times(0, 'w'), ...times(-3, 'mw') }],
  [/Dbi?$/, times(0, 'db dbi')],
  [/Deg$/, times(0, 'deg degree degrees')],
  [/^(charge|maxLoss|holdAbove|activity)$|Efficiency$/, times(-2, '% percent')],
];

export function unitsOf(role: Role | null): Units {
  return UNITS.find(([ending]) => ending.test(role ?? ''))?.[1] ?? {};
}

/** The last word of a heading that is a unit of its role. */
export function unitIn(heading: string, role: Role | null): string | undefined {
  const units = unitsOf(role);
  return wordsOf(heading)
    .reverse()
    .find((word) => Object.hasOwn(units, word));
}

const NAMES = new Set([
  ...UNITS.flatMap(([, units]) => Object.keys(units)),
  ...'deg degree degrees dd dms decimal s n e agl asl amsl v mah mhz ghz khz hz'.split(' '),
]);

/** Whether a row under the headings gives their units, and no values. */
export function isRowOfUnits(cells: readonly string[], headings: readonly string[]): boolean {
  const filled = cells.filter((cell) => /[^-–()[\]\s]/.test(cell) && !/^(text|string|name)$/i.test(cell));
  const isUnit = (cell: string): boolean =>
    cell.length < 30 && wordsOf(cell).every((word) => NAMES.has(word));
  const isOfAmount = (cell: string): boolean =>
    amountRole(`${headings[cells.indexOf(cell)]} (${cell.replace(/^[([]|[)\]]$/g, '')})`) !== undefined;
  // Single letters could be the names of sites.
  return (
    filled.every((cell) => isUnit(cell) || isOfAmount(cell)) && filled.some((cell) => !/^[A-Z]$/.test(cell))
  );
}
