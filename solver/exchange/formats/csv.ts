import Papa from 'papaparse';
import { checkCellCount, checkLineCount, checkRowCount, HEADER_ROWS, type Row } from '../../tables/table';
import { isHeader, tabulate } from '../../tables/tabulate';
import { WKT_START } from '../../tables/wkt';
import { csvBytes, unguarded } from '../../text/delimited';
import { decodeText } from '../../text/encoding';
import { InputError } from '../../text/input-error';
import { realigned } from './aligned';
import type { Codec } from './format';
import { withRssiInItsRow } from './range-test';
import { asRows, deviceRecords, flowRecords, linkRecords } from './records';

/** A text table lines its columns up with runs of spaces, or else parts them by single ones. */
const DELIMITERS = ['\t', ';', ',', '|', '│', / {2,}|\t/, /\s+/];
const LONGEST_LINE = 1 << 20;
const SAMPLE_LENGTH = 1 << 17;

function parse(text: string, delimiter: string | RegExp, isSample = false): Row[] {
  const rows: Row[] = [];
  let [number, cellCount] = [0, 0];
  const take = (raw: readonly string[]): void => {
    number++;
    checkCellCount((cellCount += raw.length));
    // A quote after a space is no quote to the parser.
    const cells = raw.map(
      (cell) =>
        cell &&
        unguarded(/^\s+".*"\s*$/s.test(cell) ? cell.trim().slice(1, -1).replaceAll('""', '"') : cell).trim(),
    );
    const isRule = cells.every((cell) => !cell || /^[-=+:| \u2500-\u257f]*$/.test(cell));
    if (!isRule) checkRowCount(rows.push({ number, cells }));
  };
  if (typeof delimiter !== 'string') {
    for (const line of text.split('\n')) take(line.trim().split(delimiter));
    return rows;
  }
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    fastMode: false,
    step({ data, errors }) {
      const swallows = errors.length > 0 && data.some((cell) => cell.trim().includes('\n'));
      if (swallows && !isSample)
        throw new InputError(`Row ${number + 1} opens a quote that it does not close.`);
      take(data);
    },
  });
  return rows;
}

/** Some programs put quotes around each whole line. */
function unwrapped(text: string): string {
  const lines = text.slice(0, SAMPLE_LENGTH).split('\n').slice(0, HEADER_ROWS);
  const isWrapped = (line: string): boolean =>
    /^"([^"]|"")*"$/.test(line) &&
    DELIMITERS.slice(0, 3).some((mark) => isHeader({ number: 0, cells: line.split(mark) }));
  return lines.some(isWrapped)
    ? text.replace(/^"(.*)"$/gm, (_, inner: string) => inner.replaceAll('""', '"'))
    : text;
}

const isWhole = (line: string): boolean =>
  /^[([][^;,]*[;,][^;,]*[)\]]$/.test(line) || (WKT_START.test(line) && line.endsWith(')'));

function checkLines(text: string): void {
  const lineEnd = /\r\n?|\n|$/g;
  for (let at = 0, count = 1; at < text.length; at = lineEnd.lastIndex, count++) {
    lineEnd.test(text);
    if (lineEnd.lastIndex - at > LONGEST_LINE)
      throw new InputError('It has a line of over a million characters, so it is not a table.');
    checkLineCount(count);
  }
}

/** The rows that are not empty, cut by the delimiter under which `accepts` finds a header, or else by the steadiest. */
export function textRows(
  bytes: Uint8Array,
  accepts: (row: Row) => boolean,
): { rows: Row[]; delimiter: string | RegExp } {
  const decoded = decodeText(bytes);
  checkLines(decoded);
  const text = unwrapped(decoded.replace(/\r\n?/g, '\n'));
  const samples = DELIMITERS.map((delimiter) =>
    parse(text.slice(0, SAMPLE_LENGTH), delimiter, true).slice(0, HEADER_ROWS),
  );
  const steadiness = (rows: readonly Row[]): number =>
    rows.filter(({ cells }) => cells.length > 1 && cells.length === rows[rows.length >> 1].cells.length)
      .length;
  const headed = samples.map((rows) => rows.find(accepts));
  // Of the marks that give a header, the one that gives the most columns. Spaces come last, as headings have them too.
  const scores = samples.map((rows, i) =>
    headed[i] ? (typeof DELIMITERS[i] === 'string' ? 1e6 + headed[i].cells.length : 1e5) : steadiness(rows),
  );
  // The spaces and commas of a lone geometry or position part no columns.
  const isLone = samples[0]
    .slice(samples[0].length > 1 ? 1 : 0)
    .every(({ cells }) => cells.length === 1 && isWhole(cells[0]));
  const delimiter = DELIMITERS[isLone ? 0 : scores.indexOf(Math.max(...scores))];
  const rows = parse(text, delimiter);
  const header = typeof delimiter === 'string' ? undefined : headed[DELIMITERS.indexOf(delimiter)];
  return { rows: header ? realigned(rows, header, text.split('\n')) : rows, delimiter };
}

export const csv: Codec = {
  recognises: (start, isZip) =>
    !isZip &&
    !start.includes('Nodes in mesh: {') &&
    !/^(<|\{|\[\s*[[{"\]])/.test(start) &&
    start.split('\0').length <= 2 + start.length / 200,
  read({ name, bytes }) {
    const { rows, delimiter } = textRows(bytes, isHeader);
    return tabulate(name, withRssiInItsRow(rows), delimiter === '\t');
  },
  write: (handover) =>
    csvBytes(
      asRows(
        deviceRecords(handover),
        linkRecords(handover),
        flowRecords(handover).map(({ record }) => record),
      ),
    ),
};
