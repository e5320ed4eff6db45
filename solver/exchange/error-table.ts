import type { Scheme } from '../harq/schemes';
import { RANGES } from '../project/limits';
import { inPlainWords } from '../project/plain-refusals';
import { checkShape } from '../project/refusals';
import { schemeSchema } from '../project/schema';
import { type ErrorPoint, fitErrors } from '../link-simulation/fit';
import { wordsOf } from '../tables/headings';
import { HEADER_ROWS, MISSING, type Row } from '../tables/table';
import { InputError, messageOf } from '../text/input-error';
import { parseNumber } from '../text/numbers';
import { describeRange, isInRange, type Range } from '../text/range';
import { textRows } from './formats/csv';

const HEADINGS = {
  snrDb: /^(mean )?(snr|sinr|es n 0|es no)( db)?$/,
  round: /^(harq |chase )?(rounds?|transmissions?|attempt)$/,
  errorRate: /^(per|bler|fer|(packet |block |frame )?error (rate|probability))( %)?$/,
  failures: /^(failures|errors)$/,
  packets: /^(packets|blocks|frames|trials)$/,
};
type Key = keyof typeof HEADINGS;

const columnOf = ({ cells }: Row, key: Key): number =>
  cells.findIndex((cell) => cell.length < 60 && HEADINGS[key].test(wordsOf(cell).join(' ')));
const isHeader = (row: Row): boolean =>
  columnOf(row, 'snrDb') >= 0 &&
  (columnOf(row, 'errorRate') >= 0 || (columnOf(row, 'failures') >= 0 && columnOf(row, 'packets') >= 0));

/** A row for each SNR and round, with an error rate or with counts. Without a column for rounds, all are the first. A row without a rate is passed over. */
function readErrorTable(bytes: Uint8Array): ErrorPoint[] {
  const { rows, delimiter } = textRows(bytes, isHeader);
  const start = rows.slice(0, HEADER_ROWS).findIndex(isHeader);
  if (start < 0)
    throw new InputError(
      'The table needs the headings SNR, round and error rate; or failures and packets in place of the rate.',
    );
  const header = rows[start];
  const columns = Object.fromEntries(Object.keys(HEADINGS).map((key) => [key, columnOf(header, key as Key)]));
  const has = (cells: readonly string[], key: Key): boolean => !MISSING.test(cells[columns[key]] ?? '');
  const isMeasured = ({ cells }: Row): boolean =>
    has(cells, 'errorRate') || (has(cells, 'failures') && has(cells, 'packets'));
  return rows
    .slice(start + 1)
    .filter(isMeasured)
    .map(({ number, cells }) => {
      const read = (key: Key, range: Range): number | undefined => {
        const [heading, text = ''] = [header.cells[columns[key]], cells[columns[key]]];
        if (heading === undefined || (!has(cells, key) && key !== 'snrDb' && key !== 'round'))
          return undefined;
        try {
          const value =
            parseNumber(
              text.replace(/\s*(%|dB)$/, ''),
              delimiter !== ',' && !range.whole && !text.includes('.') ? 'decimal' : 'unknown',
            ) / (`${heading}${text}`.includes('%') ? 100 : 1);
          if (isInRange(value, range)) return value;
          throw new InputError(`It must be ${describeRange(range)}.`);
        } catch (error) {
          throw new InputError(`Row ${number}, ${heading}: ${messageOf(error)}`, { cause: error });
        }
      };
      if (cells.slice(header.cells.length).some(Boolean))
        throw new InputError(`Row ${number} has more cells than there are headings.`);
      const packets = read('packets', { min: 1, max: 1e15, whole: true });
      const failures = read('failures', { min: 0, max: packets ?? 1e15, whole: true });
      const errorRate = read('errorRate', RANGES.errorRate) ?? (failures as number) / (packets as number);
      return {
        snrDb: read('snrDb', RANGES.snrDb) as number,
        round: read('round', RANGES.maxRounds) ?? 1,
        errorRate,
        failures: failures ?? (packets && Math.round(packets * errorRate)),
        packets,
      };
    });
}

export function measuredScheme(
  radio: Pick<Scheme, 'name' | 'bitsPerSymbol' | 'codeRate' | 'packetBits'>,
  table: Uint8Array,
  range?: readonly [number, number],
): Scheme {
  const scheme: Scheme = {
    id: 'measured',
    ...radio,
    origin: 'measured',
    ...fitErrors(readErrorTable(table), range),
  };
  inPlainWords(scheme, () => checkShape<unknown>(schemeSchema, scheme));
  return scheme;
}
