import type { LatLon } from '../../propagation/geodesy';
import { parseFlag } from '../choice-fields';
import { type Axis, parseAngle } from '../coordinates/angle';
import { parsePosition } from '../coordinates/position';
import type { Row, Table } from '../formats/format';
import { wordsOf } from '../formats/headings';
import type { Role } from '../formats/roles';
import { InputError, messageOf, quoted } from '../input-error';
import { describeRange, isInRange, type Range } from '../limits';
import { parseNumber, shiftDecimal } from '../numbers';
import { parsePower } from '../power-text';

const MISSING = /^(|NA|N\/A|#N\/A|NaN|null|none|-+|\?)$/i;

type Units = Readonly<Record<string, (value: number) => number>>;

const same = (value: number): number => value;
const fromFeet = (feet: number): number => Number((0.3048 * feet).toFixed(4));
const times = (power: number, ...names: string[]): Units =>
  Object.fromEntries(names.map((name) => [name, (value) => shiftDecimal(value, power)]));
const inDbm = (unit: string) => (value: number) => parsePower(`${value} ${unit}`, 'dBm');

/** By how a role ends: the units that its heading or a cell may give, with the way from each to ours. */
const UNITS: readonly (readonly [RegExp, Units])[] = [
  [/eightM$/, { m: same, ft: fromFeet, feet: fromFeet }],
  [
    /Bps$/,
    { ...times(0, 'bps', 'bit', 'b'), ...times(3, 'kbps', 'kbit', 'kb'), ...times(6, 'mbps', 'mbit', 'mb') },
  ],
  [/Dbm$/, { dbm: same, dbw: inDbm('dBW'), mw: inDbm('mW'), w: inDbm('W') }],
  [/W$/, { w: same, ...times(-3, 'mw') }],
  [/Dbi?$/, { db: same }],
  [/^charge$|Efficiency$/, times(-2, '%', 'percent')],
];

function unitsOf(role: Role | null): Units {
  return UNITS.find(([ending]) => ending.test(role ?? ''))?.[1] ?? {};
}

/** The cells of a table by their roles. Every method throws an `InputError` that names the column. */
export class RowReader {
  row: Row = { number: 0, cells: [] };
  private readonly columns: Map<Role | null, number>;
  /** By column: the letters of the compass in its heading. */
  private readonly hemispheres: string[];
  /** By column: the units that it can have, and the one in its heading. */
  private readonly known: Units[];
  private readonly units: (string | undefined)[];

  constructor(readonly table: Table) {
    this.columns = new Map(table.roles.map((role, i) => [role, i]));
    this.known = table.roles.map(unitsOf);
    this.units = table.header.map((heading, i) =>
      wordsOf(heading)
        .reverse()
        .find((word) => Object.hasOwn(this.known[i], word)),
    );
    // Charges above 1 can only be percentages.
    const charge = table.roles.indexOf('charge');
    if (charge >= 0 && table.rows.some(({ cells }) => parseFloat(cells[charge]) > 1))
      this.units[charge] = '%';
    this.hemispheres = table.header.map((heading) =>
      wordsOf(heading)
        .filter((word) => /^([nsew]|north|south|east|west)$/.test(word))
        .map((word) => word[0])
        .join(''),
    );
  }

  has(role: Role): boolean {
    return this.columns.has(role);
  }

  text(role: Role): string | undefined {
    const cell = this.row.cells[this.columns.get(role) ?? -1] ?? '';
    return (this.table.isOwn ? cell === '' : MISSING.test(cell)) ? undefined : cell;
  }

  read<Value>(role: Role, parse: (text: string, column: number) => Value): Value | undefined {
    const text = this.text(role);
    const column = this.columns.get(role) as number;
    try {
      return text === undefined ? undefined : parse(text, column);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`${this.table.header[column]}: ${messageOf(error)}`)
        : error;
    }
  }

  number(role: Role, range: Range): number | undefined {
    return this.read(role, (text, column) => {
      const [, digits, own] = /^(.*?)\s*(ft|feet|m|%|db[mw]?|m?w|[km]?b(?:ps|it)?)?(?:\/s)?$/is.exec(
        text,
      ) as RegExpExecArray;
      const number = parseNumber(digits, this.table.comma);
      const convert = this.known[column][own?.toLowerCase() ?? this.units[column]];
      if (own && !convert) throw new InputError(`${quoted(text)} has a unit that does not fit here.`);
      const value = convert?.(number) ?? number;
      if (!isInRange(value, range))
        throw new InputError(`${quoted(text)} must come to ${describeRange(range)}.`);
      return value;
    });
  }

  flag(role: Role): boolean | undefined {
    return this.read(role, (text) => text === '-1' || parseFlag(text));
  }

  /** Under a heading such as "Longitude W", a bare number lies in that hemisphere. */
  private angle(text: string, column: number, axis: Axis): number {
    const isMirrored = this.hemispheres[column] === (axis === 'lat' ? 's' : 'w') && !/^-|[nsew]/i.test(text);
    return parseAngle(isMirrored ? `-${text}` : text, axis);
  }

  /** `undefined` if the row gives none. */
  position(end?: 'from' | 'to'): LatLon | undefined {
    const lat = this.read(end ? `${end}Lat` : 'lat', (text, column) => this.angle(text, column, 'lat'));
    const lon = this.read(end ? `${end}Lon` : 'lon', (text, column) => this.angle(text, column, 'lon'));
    if (lat !== undefined && lon !== undefined) return { lat, lon };
    if (end) return undefined;
    const utm = (['zone', 'easting', 'northing'] as const).map((role) => this.text(role));
    if (/^\d+$/.test(utm[0] ?? ''))
      throw new InputError(`Zone ${utm[0]} could be north or south. Add its band letter, as in ${utm[0]}T.`);
    return utm.every(Boolean) ? parsePosition(utm.join(' ')) : this.read('position', parsePosition);
  }
}
