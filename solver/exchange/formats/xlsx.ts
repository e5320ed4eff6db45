import { zipSync } from 'fflate';
import type { Sheet } from '../../tables/carried';
import type { Kind } from '../../tables/roles';
import {
  checkLineCount,
  checkRowCount,
  HEADER_ROWS,
  RECORD,
  RECORDS,
  type Row,
  type Table,
} from '../../tables/table';
import { isHeader, tabulate } from '../../tables/tabulate';
import { FILE_LIMITS } from '../../text/file-limits';
import { InputError, messageOf, quoted } from '../../text/input-error';
import { walkXml } from '../../text/markup';
import { unzipped } from '../../text/zip';
import type { Codec } from './format';
import { isPlanSheet, readPlan } from './xlsx-plan';
import { unitFormats, withFormulas, withUnits } from './xlsx-units';
import { FIGURE_HEADINGS, SHEET_NAMES, writeWorkbook } from './xlsx-write';

const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);
const columnLetters = (number: number): string =>
  number > 0
    ? columnLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26))
    : '';

const UNADDRESSED_CELL = /<(?:\w+:)?c(?=[\s/>])(?![^<>]*\sr=)/;

/** A cell without an address follows the one before it. Some programs write them so, but the reader needs addresses. */
function withAddresses(xml: string): string {
  const rowOrCell = /(<(?:\w+:)?(?:row|c))(?=[\s/>])([^<>]*)/g;
  for (let count = 1; rowOrCell.test(xml); count++) {
    if (count > FILE_LIMITS.lines)
      throw new InputError(
        `A sheet has more than ${FILE_LIMITS.lines} cells without addresses. Open it in a spreadsheet, and save it again.`,
      );
  }
  let [row, column] = [0, 0];
  return xml.replace(rowOrCell, (whole, tag: string, rest: string) => {
    const [given, letters, digits] = /\sr=["']([A-Z]{0,3})(\d+)/.exec(rest) ?? [];
    if (tag.endsWith('row')) {
      [row, column] = [given ? Number(digits) : row + 1, 0];
      return whole;
    }
    column = given ? columnNumber(letters) : column + 1;
    return given ? whole : `${tag} r="${columnLetters(column)}${row}"${rest}`;
  });
}

/** The reader fills in every cell up to the farthest one. */
function checkExtent(xml: string): void {
  for (let count = 1, row = /<(?:\w+:)?row\b/g; row.test(xml); count++) checkLineCount(count);
  let [columns, rows] = [1, 1];
  for (const [, letters, digits] of xml.matchAll(
    /(?: r="|ref="[A-Z]+\d+:(?=[A-Z]+\d+"\s*\/><(?:\w+:)?sheet))([A-Z]{0,9})(\d+)"/g,
  )) {
    columns = Math.max(columns, columnNumber(letters));
    rows = Math.max(rows, Number(digits));
  }
  if (columns * rows > FILE_LIMITS.cells)
    throw new InputError(
      `A sheet reaches to row ${rows} and column ${columns}, which is too large to read. Copy the table to a new sheet.`,
    );
}

function cellText(cell: unknown): string {
  // A time without a date lies on Excel's day 0.
  if (cell instanceof Date)
    return (
      cell
        .toJSON()
        ?.replace(/^1899-12-3[01]T/, '')
        .replace(/T00:00:00\.000Z|\.000Z/, '') ?? ''
    );
  return String((cell as string | number | boolean | null) ?? '').trim();
}

function hiddenSheets(workbook: Uint8Array): Set<string> {
  const names = new Set<string>();
  walkXml(workbook, ({ name, attributes }) => {
    if (name === 'sheet' && /hidden/i.test(attributes.state ?? '')) names.add(attributes.name);
  });
  return names;
}

interface SheetRows {
  readonly sheet: string;
  readonly rows: readonly Row[];
  readonly isHidden: boolean;
}

async function sheetRows(bytes: Uint8Array): Promise<SheetRows[]> {
  const parts = unzipped(bytes, (name) => /\.(xml|rels)$/.test(name));
  const formats = unitFormats(parts.get('xl/styles.xml'));
  for (const [name, part] of parts) {
    if (!name.includes('worksheets/')) continue;
    let xml = new TextDecoder().decode(part);
    if (UNADDRESSED_CELL.test(xml)) xml = withAddresses(xml);
    checkExtent(xml);
    parts.set(name, new TextEncoder().encode(withUnits(withFormulas(xml), formats)));
  }
  const { default: readWorkbook } = await import('read-excel-file/universal');
  // It is handed what has been unpacked under our limits, stored as it is.
  const sheets = await readWorkbook(
    zipSync(Object.fromEntries(parts), { level: 0 }).buffer as ArrayBuffer,
  ).catch((error: unknown) => {
    throw new InputError(`The workbook is damaged (${messageOf(error)}).`, { cause: error });
  });
  const hidden = hiddenSheets(parts.get('xl/workbook.xml') ?? new Uint8Array());
  const hasChartSheets = [...parts.keys()].some((name) => name.includes('chartsheets/'));
  return sheets.flatMap(({ sheet, data }) => {
    if (!data && hasChartSheets) return [];
    if (!data) throw new InputError(`The workbook is damaged: its sheet ${quoted(sheet)} cannot be read.`);
    const rows = data
      .map((cells, i) => ({ number: i + 1, cells: cells.map(cellText) }))
      .filter(({ cells }) => cells.some(Boolean));
    checkRowCount(rows.length);
    return { sheet, rows, isHidden: hidden.has(sheet) };
  });
}

/** Not a sheet of notes, nor the figures of our own export. */
function isTable(rows: readonly Row[]): boolean {
  if (FIGURE_HEADINGS.every((heading, i) => rows[0]?.cells[i] === heading)) return false;
  const top = rows.slice(0, HEADER_ROWS);
  return top.some(isHeader) || top.filter(({ cells }) => cells.filter(Boolean).length > 1).length > 1;
}

const kindNamed = (sheet: string): Kind | undefined =>
  (Object.keys(SHEET_NAMES) as Kind[]).find((kind) => SHEET_NAMES[kind] === sheet);

/** A row that is added to a sheet of our own export need not say that it is of the same kind as the others. */
function withRecords({ sheet, rows }: SheetRows): readonly Row[] {
  const top = rows.slice(0, HEADER_ROWS).findIndex(({ cells }) => cells.includes(RECORD));
  if (top < 0) return rows;
  const at = rows[top].cells.indexOf(RECORD);
  const given = new Set(rows.slice(top + 1).flatMap(({ cells }) => cells[at] || []));
  const kind = kindNamed(sheet);
  const [record, other] = given.size > 0 ? given : [kind && RECORDS[kind]];
  if (other || !record || !Object.values(RECORDS).includes(record)) return rows;
  return rows.map((row, i) =>
    i > top && !row.cells[at]
      ? { ...row, cells: row.cells.map((cell, k) => (k === at ? record : cell)) }
      : row,
  );
}

function tablesIn(name: string, sheet: SheetRows): Table[] {
  return tabulate(name, withRecords(sheet), true).map((table) =>
    sheet.isHidden
      ? { ...table, rows: [], skipped: [], notes: ['It is hidden, and was left out.'] }
      : // The cells that are numbers have a decimal point, whatever those of text have.
        { ...table, comma: table.comma === 'decimal' ? 'unknown' : table.comma },
  );
}

export const xlsx: Codec = {
  recognises: (names, isZip) => isZip && /^xl\/workbook\.xml$/m.test(names),

  async read({ name, bytes }) {
    const all = await sheetRows(bytes);
    const nameOf = ({ sheet }: SheetRows): string => (all.length > 1 ? `${name}, sheet ${sheet}` : name);
    const copy = all.find(({ rows }) => isPlanSheet(rows));
    const sheets = all.filter(({ rows }) => !isPlanSheet(rows));
    const listed = sheets.filter(({ rows }) => isTable(rows));
    const read = (): Table[] =>
      (listed.length > 0 ? listed : sheets).flatMap((sheet) => tablesIn(nameOf(sheet), sheet));
    if (!copy) return read();
    const carried = readPlan(copy.rows);
    const rowless: Table = {
      name,
      noun: 'row',
      header: [],
      roles: [],
      rows: [],
      comma: 'unknown',
      skipped: [],
    };
    if (typeof carried === 'string') return [...read(), { ...rowless, notes: [carried] }];
    const tables = listed.flatMap((sheet) => {
      const isOurs = kindNamed(sheet.sheet) !== undefined;
      // To hide a sheet of the plan is not to delete its rows.
      return tablesIn(nameOf(sheet), { ...sheet, isHidden: sheet.isHidden && !isOurs })
        .filter(({ rows, skipped }) => !isOurs || rows.length + skipped.length > 0)
        .map((table): Sheet => ({ ...table, workbook: name, isOwn: isOurs || table.isOwn }));
    });
    const last: Sheet = { ...rowless, workbook: name, plan: carried };
    return [...tables, last];
  },

  write: writeWorkbook,
};
