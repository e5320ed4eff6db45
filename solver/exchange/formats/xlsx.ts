import { zipSync } from 'fflate';
import { acronym } from '../../allocation/criteria';
import { solvedResults } from '../../planning/results';
import { viewOf } from '../../presentation/access';
import { verdict } from '../../presentation/verdict';
import { planWarnings } from '../../presentation/warnings';
import { checkLineCount, checkRowCount, HEADER_ROWS, type Row } from '../../tables/table';
import { isHeader, tabulate } from '../../tables/tabulate';
import type { CellValue } from '../../text/delimited';
import { FILE_LIMITS } from '../../text/file-limits';
import { InputError, messageOf, quoted } from '../../text/input-error';
import { walkXml, withoutControls } from '../../text/markup';
import { orEndless } from '../../text/units';
import { unzipped } from '../../text/zip';
import type { Codec, Handover } from './format';
import { asRows, deviceRecords, flowRecords, linkRecords } from './records';
import { unitFormats, withUnits } from './xlsx-units';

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
  if (cell instanceof Date) return cell.toJSON()?.replace(/T00:00:00\.000Z|\.000Z/, '') ?? '';
  return String((cell as string | number | boolean | null) ?? '').trim();
}

function hiddenSheets(workbook: Uint8Array): Set<string> {
  const names = new Set<string>();
  walkXml(workbook, ({ name, attributes }) => {
    if (name === 'sheet' && /hidden/i.test(attributes.state ?? '')) names.add(attributes.name);
  });
  return names;
}

async function sheetRows(bytes: Uint8Array): Promise<{ sheet: string; rows: Row[]; isHidden: boolean }[]> {
  const parts = unzipped(bytes, (name) => /\.(xml|rels)$/.test(name));
  const formats = unitFormats(parts.get('xl/styles.xml'));
  for (const [name, part] of parts) {
    if (!name.includes('worksheets/')) continue;
    let xml = new TextDecoder().decode(part);
    if (UNADDRESSED_CELL.test(xml)) xml = withAddresses(xml);
    checkExtent(xml);
    parts.set(name, new TextEncoder().encode(withUnits(xml, formats)));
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

const FIGURE_HEADINGS = ['Figure', 'Unit'];

/** Not a sheet of notes, nor the figures of our own export. */
function isTable(rows: readonly Row[]): boolean {
  if (FIGURE_HEADINGS.every((heading, i) => rows[0]?.cells[i] === heading)) return false;
  const top = rows.slice(0, HEADER_ROWS);
  return top.some(isHeader) || top.filter(({ cells }) => cells.filter(Boolean).length > 1).length > 1;
}

function comparison({ project, plan }: Handover): CellValue[][] {
  const results = solvedResults(plan);
  const figures = Object.values(viewOf(project).planFigures).map((figure) => [
    figure.label,
    figure.unit,
    ...results.map(({ solved }) => figure.value(solved, plan)),
  ]);
  return [
    [...FIGURE_HEADINGS, ...results.map(({ criterion }) => acronym(criterion))],
    ...figures,
    [],
    [verdict(project, plan)],
    ...planWarnings(project, plan).map((text) => [text]),
  ];
}

export const xlsx: Codec = {
  recognises: (names, isZip) => isZip && /^xl\/workbook\.xml$/m.test(names),

  async read({ name, bytes }) {
    const sheets = await sheetRows(bytes);
    const tables = sheets.filter(({ rows }) => isTable(rows));
    return (tables.length > 0 ? tables : sheets).flatMap(({ sheet, rows, isHidden }) =>
      tabulate(sheets.length > 1 ? `${name}, sheet ${sheet}` : name, rows, true).map((table) =>
        isHidden
          ? { ...table, rows: [], skipped: [], notes: ['It is hidden, and was left out.'] }
          : // The cells that are numbers have a decimal point, whatever those of text have.
            { ...table, comma: table.comma === 'decimal' ? 'unknown' : table.comma },
      ),
    );
  },

  async write(handover) {
    const { default: writeWorkbook } = await import('write-excel-file/universal');
    // A string is written as text, never as a formula.
    const value = (cell: CellValue): string | number | boolean | null =>
      typeof cell === 'string' ? withoutControls(cell) : orEndless(cell ?? null);
    const flows = flowRecords(handover).map(({ record }) => record);
    const sheets = Object.entries({
      Comparison: comparison(handover),
      Devices: asRows(deviceRecords(handover)),
      Links: asRows(linkRecords(handover)),
      ...(flows.length > 0 && { Flows: asRows(flows) }),
    }).map(([sheet, [header, ...rows]]) => ({
      sheet,
      data: [
        header.map((heading) => ({ value: String(heading), fontWeight: 'bold' as const })),
        ...rows.map((row) => row.map(value)),
      ],
      columns: header.map((heading, i) => ({
        width: Math.max(sheet === 'Comparison' && i === 0 ? 26 : 14, String(heading).length + 3),
      })),
      stickyRowsCount: 1,
    }));
    return new Uint8Array(await (await writeWorkbook(sheets).toBlob()).arrayBuffer());
  },
};
