import type { LatLon } from '../../propagation/geodesy';
import { parseFlag } from '../choice-fields';
import { parseAngle } from '../coordinates/angle';
import { parsePosition } from '../coordinates/position';
import type { Row, Table } from '../formats/format';
import { wordsOf } from '../formats/headings';
import type { Role } from '../formats/roles';
import { InputError, messageOf, quoted } from '../input-error';
import { describeRange, isInRange, type Range } from '../limits';
import { parseNumber, shiftDecimal } from '../numbers';

const MISSING = /^(|NA|N\/A|#N\/A|NaN|null|none|-+|\?)$/i;

/** What a unit in a heading or after a number multiplies by. */
const UNITS: Record<string, (value: number) => number> = {
  ft: (feet) => Number((0.3048 * feet).toFixed(4)),
  feet: (feet) => UNITS.ft(feet),
  kbps: (value) => shiftDecimal(value, 3),
  kbit: (value) => shiftDecimal(value, 3),
  mbps: (value) => shiftDecimal(value, 6),
  mbit: (value) => shiftDecimal(value, 6),
  '%': (value) => shiftDecimal(value, -2),
  percent: (value) => shiftDecimal(value, -2),
};

/** The cells of a table by their roles. Every method throws an `InputError` that names the column. */
export class RowReader {
  row: Row = { number: 0, cells: [] };
  private readonly columns: Map<Role | null, number>;
  private readonly units: (string | undefined)[];

  constructor(readonly table: Table) {
    this.columns = new Map(table.roles.map((role, i) => [role, i]));
    this.units = table.header.map((heading) => wordsOf(heading).find((word) => Object.hasOwn(UNITS, word)));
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
      const [, digits, own] = /^(.*?)\s*(ft|feet|m|%|dbm?|[km]?bps|[km]?bit)?(?:\/s)?$/is.exec(
        text,
      ) as RegExpExecArray;
      const number = parseNumber(digits, this.table.comma);
      const value = UNITS[own?.toLowerCase() ?? this.units[column]]?.(number) ?? number;
      if (!isInRange(value, range))
        throw new InputError(`${quoted(text)} must come to ${describeRange(range)}.`);
      return value;
    });
  }

  flag(role: Role): boolean | undefined {
    return this.read(role, (text) => text === '-1' || parseFlag(text));
  }

  /** `undefined` if the row gives none. */
  position(end?: 'from' | 'to'): LatLon | undefined {
    const lat = this.read(end ? `${end}Lat` : 'lat', (text) => parseAngle(text, 'lat'));
    const lon = this.read(end ? `${end}Lon` : 'lon', (text) => parseAngle(text, 'lon'));
    if (lat !== undefined && lon !== undefined) return { lat, lon };
    if (end) return undefined;
    const utm = (['zone', 'easting', 'northing'] as const).map((role) => this.text(role));
    if (/^\d+$/.test(utm[0] ?? ''))
      throw new InputError(`Zone ${utm[0]} could be north or south. Add its band letter, as in ${utm[0]}T.`);
    return utm.every(Boolean) ? parsePosition(utm.join(' ')) : this.read('position', parsePosition);
  }
}
