import { zipSync } from 'fflate';
import { acronym } from '../../allocation/criteria';
import { PLAN_FIGURES } from '../figures';
import { InputError, messageOf, quoted } from '../input-error';
import { LIMITS } from '../limits';
import { solvedResults } from '../plan';
import { verdict } from '../verdict';
import { planWarnings } from '../warnings';
import type { Cell } from './delimited';
import type { Format, Handover, Row } from './format';
import { withoutControls } from './markup';
import { asRows, deviceRecords, linkRecords } from './records';
import { checkLineCount, checkRowCount, HEADER_ROWS, isHeader, tabulate } from './tabulate';
import { unzipped } from './zip';

/** The reader fills in every cell up to the farthest one. */
function checkExtent(xml: string): void {
  for (let count = 1, row = /<(?:\w+:)?row\b/g; row.test(xml); count++) checkLineCount(count);
  let [columns, rows] = [1, 1];
  for (const [, letters, digits] of xml.matchAll(
    /(?: r="|ref="[A-Z]+\d+:(?=[A-Z]+\d+"\s*\/><(?:\w+:)?sheet))([A-Z]{0,9})(\d+)"/g,
  )) {
    columns = Math.max(
      columns,
      [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0),
    );
    rows = Math.max(rows, Number(digits));
  }
  if (columns * rows > LIMITS.cells)
    throw new InputError(
      `A sheet reaches to row ${rows} and column ${columns}, which is too large to read. Copy the table to a new sheet.`,
    );
}

async function sheetRows(bytes: Uint8Array): Promise<{ sheet: string; rows: Row[] }[]> {
  const parts = unzipped(bytes, (name) => /\.(xml|rels)$/.test(name));
  for (const [name, part] of parts)
    if (name.includes('worksheets/')) checkExtent(new TextDecoder().decode(part));
  const { default: readWorkbook } = await import('read-excel-file/universal');
  // It is handed what has been unpacked under our limits, stored as it is.
  const sheets = await readWorkbook(
    zipSync(Object.fromEntries(parts), { level: 0 }).buffer as ArrayBuffer,
  ).catch((error: unknown) => {
    throw new InputError(`The workbook is damaged (${messageOf(error)}).`, { cause: error });
  });
  return sheets.map(({ sheet, data }) => {
    if (!data) throw new InputError(`The workbook is damaged: its sheet ${quoted(sheet)} cannot be read.`);
    const rows = data
      .map((cells, i) => ({ number: i + 1, cells: cells.map((cell) => String(cell ?? '').trim()) }))
      .filter(({ cells }) => cells.some(Boolean));
    checkRowCount(rows.length);
    return { sheet, rows };
  });
}

function comparison({ project, plan }: Handover): Cell[][] {
  const results = solvedResults(plan);
  const figures = Object.values(PLAN_FIGURES).map((figure) => [
    figure.label,
    figure.unit,
    ...results.map(({ solved }) => figure.value(solved, plan)),
  ]);
  return [
    ['Figure', 'Unit', ...results.map(({ criterion }) => acronym(criterion))],
    ...figures,
    [],
    [verdict(project, plan)],
    ...planWarnings(project, plan).map((text) => [text]),
  ];
}

export const xlsx: Format = {
  recognises: (names, isZip) => isZip && /^xl\/workbook\.xml$/m.test(names),

  /** Beside a sheet that has sites or links, the others are passed over. */
  async read({ name, bytes }) {
    const sheets = await sheetRows(bytes);
    const headed = sheets.filter(({ rows }) => rows.slice(0, HEADER_ROWS).some(isHeader));
    return (headed.length > 0 ? headed : sheets).flatMap(({ sheet, rows }) =>
      tabulate(sheets.length > 1 ? `${name}, sheet ${sheet}` : name, rows),
    );
  },

  async write(handover) {
    const { default: writeWorkbook } = await import('write-excel-file/universal');
    // A string is written as text, never as a formula.
    const value = (cell: Cell): string | number | boolean | null =>
      typeof cell === 'string' ? withoutControls(cell) : cell === Infinity ? 'endless' : (cell ?? null);
    const sheets = Object.entries({
      Comparison: comparison(handover),
      Devices: asRows(deviceRecords(handover)),
      Links: asRows(linkRecords(handover)),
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
