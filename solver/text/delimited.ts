import Papa from 'papaparse';

export type CellValue = string | number | boolean | null | undefined;

/** Text that a spreadsheet would run as a formula. Apostrophes before it count, so that guarding can be undone. */
const FORMULA = /^'*[\s]*[=+\-@]|^'*[\t\r]/;

/** Text that looks like a formula gets an apostrophe before it, which keeps it text. */
export function writeDelimited(rows: readonly (readonly CellValue[])[], delimiter: ',' | '\t'): string {
  return `${Papa.unparse(rows as CellValue[][], { delimiter, escapeFormulae: FORMULA })}\r\n`;
}

/** Takes away the apostrophe that `writeDelimited` adds. */
export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/** What a spreadsheet puts on the clipboard. */
export function readClipboardTable(text: string): string[][] {
  const { data } = Papa.parse<string[]>(text.replace(/\r?\n$/, ''), { delimiter: '\t' });
  return data.map((row) => row.map(unguarded));
}

/** With a byte-order mark, without which Excel misreads all but ASCII. */
export function csvBytes(rows: readonly (readonly CellValue[])[]): Uint8Array {
  return new TextEncoder().encode(`\ufeff${writeDelimited(rows, ',')}`);
}
