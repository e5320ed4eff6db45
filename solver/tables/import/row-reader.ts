import { parseFlag } from '../../presentation/choice-fields';
import { InputError, quoted } from '../../text/input-error';
import { type Comma, parseNumber } from '../../text/numbers';
import { describeRange, isInRange, type Range } from '../../text/range';
import { plainUnits } from '../headings';
import type { Role } from '../roles';
import { MISSING, type Row, type Skipped, type Table } from '../table';
import { type AmountRole, amountUnit } from '../traffic-headings';
import { unitIn, type Units, unitsOf } from '../units';

const LONGEST_NUMBER = 400;
const USUAL_UNITS = { bytes: 'bytes', intervalS: 'seconds', traffic: 'bit/s' };

/** A column whose numbers contradict the table's decimal mark has none that is known. */
function commaOf({ comma, rows }: Table, column: number): Comma {
  const otherMark = comma === 'decimal' ? /\d\.(\d\d?|\d{4,})(?!\d)/ : /\d,(\d\d?|\d{4,})(?![\d,])/;
  return rows.some(({ cells }) => otherMark.test(cells[column] ?? '')) ? 'unknown' : comma;
}

/** Names a cell among those of all tables. */
export const cellKey = (table: Table, row: Row, role: Role): string =>
  `${table.name}\t${row.number}\t${role}`;

/** The cells of a table by their roles. Every method throws an `InputError` that names the column. */
export class RowReader {
  row: Row = { number: 0, cells: [] };
  /** What had to be assumed in the rows so far. */
  readonly notes = new Set<string>();
  /** The values so far that could not be read, in rows that are kept. */
  readonly ignored: Skipped[] = [];
  /** By `cellKey`: why each cell of our own exports that could not be read was refused. */
  readonly refused = new Map<string, string>();
  private readonly columns: Map<Role | null, number>;
  /** By column. */
  private readonly commas: Comma[];
  /** By column: the units that it can have, and the one in its heading. */
  private readonly known: Units[];
  private readonly units: (string | undefined)[];

  constructor(readonly table: Table) {
    this.columns = new Map(table.roles.map((role, i) => [role, i]));
    this.known = table.roles.map(unitsOf);
    this.units = table.header.map((heading, i) => {
      const role = table.roles[i];
      return role && role in USUAL_UNITS ? amountUnit(heading, role as AmountRole) : unitIn(heading, role);
    });
    // Charges above 1 can only be percentages.
    const charge = table.roles.indexOf('charge');
    const charges =
      charge < 0 || this.units[charge] || table.isOwn
        ? []
        : table.rows.map(({ cells }) => cells[charge] ?? '');
    if (charges.some((cell) => parseFloat(cell) > 1)) {
      this.units[charge] = '%';
      const small = charges.find((cell) => /^(0?[.,]\d+|1)$/.test(cell));
      if (small)
        this.notes.add(`Its charges go above 1, so all were read as percentages, ${quoted(small)} too.`);
    }
    this.commas = table.roles.map((role, i) => (role ? commaOf(table, i) : table.comma));
  }

  text(role: Role): string | undefined {
    const cell = this.row.cells[this.columns.get(role) ?? -1] ?? '';
    return (this.table.isOwn ? cell === '' : MISSING.test(cell)) ? undefined : cell;
  }

  get where(): string {
    return `${this.table.name}, ${this.table.noun} ${this.row.number}`;
  }

  /** For a value that its row can do without. */
  optional<Value>(read: () => Value | undefined): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.ignored.push({ where: this.where, reason: error.message });
      return undefined;
    }
  }

  read<Value>(role: Role, parse: (text: string, column: number) => Value): Value | undefined {
    const text = this.text(role);
    const column = this.columns.get(role) as number;
    try {
      return text === undefined ? undefined : parse(text, column);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const reason = `${this.table.header[column]}: ${error.message}`;
      if (this.table.isOwn) this.refused.set(cellKey(this.table, this.row, role), reason);
      throw new InputError(reason);
    }
  }

  /** In our unit, whatever the cell or its heading gives. */
  measure(text: string, column: number): number {
    const bare = text.replace(/ \(?AGL\)?$/i, '').replace(/(?<=\d) ?[°º]$/, ' deg');
    const [, digits, own] = /^(.*\d\.?)\s*(\p{L}+|%)(?:\/s)?\.?$/su.exec(plainUnits(bare)) ?? [bare, bare];
    const number = this.plain(digits, column);
    const [role, known] = [this.table.roles[column], this.known[column]];
    // Our own exports hold fractions, among which somebody has typed this one. A channel use is seldom written as a fraction.
    const isPercent =
      ((role === 'charge' && this.table.isOwn) || role === 'holdAbove' || role === 'activity') && number > 1;
    const unit = own?.toLowerCase() ?? this.units[column] ?? (isPercent ? '%' : '');
    if (own && !Object.hasOwn(known, unit))
      throw new InputError(`${quoted(text)} has a unit that does not fit here.`);
    const assumed = role?.endsWith('Bps')
      ? 'bit/s'
      : role?.endsWith('PowerDbm') && !role.includes('.')
        ? 'dBm'
        : undefined;
    // The name of a field holds its unit.
    if (!unit && assumed && this.table.header[column] !== role)
      this.notes.add(`${quoted(this.table.header[column])} gives no unit, and was read as ${assumed}.`);
    if (!unit && role === 'maxLoss' && !this.table.isOwn) {
      if (number >= 1) throw new InputError(`${quoted(text)} needs a % sign, in the cell or in the heading.`);
      this.notes.add(`${quoted(this.table.header[column])} gives no unit, so 0.01 was read as 1%.`);
    }
    return unit ? known[unit](number) : number;
  }

  /** A cell of traffic as it would be typed: with decimal points, and with its heading's unit if it has none. */
  withUnit(text: string, column: number, role: AmountRole): string {
    if (/\p{L}/u.test(text.replace(/(?<=\d)e(?=[-+]?\d)/i, '')))
      return text.replace(/(?<![\d.,])\d+([.,]\d+)+/g, (digits) => String(this.plain(digits, column)));
    if (!this.units[column])
      this.notes.add(
        `${quoted(this.table.header[column])} gives no unit, and was read as ${USUAL_UNITS[role]}.`,
      );
    return `${this.plain(text, column)} ${this.units[column] ?? USUAL_UNITS[role]}`;
  }

  number(role: Role, range: Range): number | undefined {
    return this.read(role, (text, column) => {
      const value = role === 'charge' && text === 'Powered' ? 1.01 : this.measure(text, column);
      if (role === 'charge' && value === 1.01)
        throw new InputError(
          `${quoted(text)} is Meshtastic’s sign for external power. Give the device a type on mains.`,
        );
      if (!isInRange(value, range))
        throw new InputError(
          `${quoted(text)} must come to ${/^(charge|holdAbove|activity)$/.test(role) ? '0 to 100%' : describeRange(range)}.`,
        );
      return value;
    });
  }

  /** A number as it stands, without a unit. */
  plain(text: string, column: number): number {
    if (text.length > LONGEST_NUMBER) throw new InputError(`${quoted(text)} is not a number.`);
    return parseNumber(text, this.commas[column]);
  }

  flag(role: Role): boolean | undefined {
    return this.read(role, (text) => text === '-1' || parseFlag(text));
  }
}
