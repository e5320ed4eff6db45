// Which rows of a survey count: those that pass the user's filters, are from one sender, and were not relayed.
import { quoted } from '../../text/input-error';
import { formatCount, listInWords, listSome, plural } from '../../text/units';
import type { Row } from '../table';
import { columnsOf, type SurveyTable, textIn, valuesIn } from './columns';

export interface RowFilter {
  readonly column: number;
  readonly value: string;
}

export interface RowChoices {
  /** A row has to have one of the values that are given for each column. */
  readonly filters?: readonly RowFilter[];
  /** `null` keeps every sender. */
  readonly sender?: string | null;
}

export interface Sender {
  readonly id: string;
  readonly name: string;
  readonly count: number;
}

interface ChosenRows {
  readonly rows: readonly Row[];
  readonly senders: readonly Sender[];
  /** The one whose rows were kept, if others were not. */
  readonly sender?: string;
  readonly notes: readonly string[];
}

const columnNamed = ({ header }: SurveyTable, pattern: RegExp): number =>
  header.findIndex((heading) => pattern.test(heading));

/** Meshtastic's range test numbers its packets so. */
function testPacketFinder(table: SurveyTable): (row: Row) => boolean {
  const payload = columnNamed(table, /^payload$/i);
  return (row) => /^seq \d/.test(textIn(row, payload) ?? '');
}

/** Whether a packet has fewer hops left than it set out with. */
export function relayFinder(table: SurveyTable): (row: Row) => boolean {
  const { hopLimit, hopStart, sender } = columnsOf(table);
  if (hopLimit < 0) return () => false;
  const isTest = testPacketFinder(table);
  const hopsIn = (row: Row, column: number): number => Number(textIn(row, column));
  // Without a hop start, the most that such a packet ever had left stands in. A range test has a limit of its own.
  const kindOf = (row: Row): string => `${isTest(row)} ${textIn(row, sender)}`;
  const mostHops = new Map<string, number>();
  for (const row of table.rows)
    mostHops.set(kindOf(row), Math.max(hopsIn(row, hopLimit) || 0, mostHops.get(kindOf(row)) ?? 0));
  return (row) => {
    const [left, atStart] = [hopsIn(row, hopLimit), hopsIn(row, hopStart)];
    // Old firmware leaves the hop start at 0, whatever the limit.
    return left < (atStart >= left ? atStart : (mostHops.get(kindOf(row)) ?? 0));
  };
}

const LEAST_PLACES = 3;

/**
 * A mesh or a network server logs other people's packets too, sent at any power. The survey's own sender is the one that
 * sent a range test, or else that was heard over the most paths. Sensors that each stay in one place have no such one.
 */
function usualSender(table: SurveyTable, rows: readonly Row[]): string | undefined {
  const { sender, hopLimit } = columnsOf(table);
  if (hopLimit < 0 && table.origin !== 'uplinks') return undefined;
  const tests = rows.filter(testPacketFinder(table));
  if (tests.length > 0) return valuesIn(tests, sender)[0]?.[0];
  const latitudes = [...table.header.keys()].filter((at) =>
    table.origin ? table.roles[at] === 'lat' : /lat(itude)?\b/i.test(table.header[at]),
  );
  const isRelayed = relayFinder(table);
  const paths = new Map<string, Row>();
  for (const row of rows)
    if (!isRelayed(row)) paths.set([sender, ...latitudes].map((at) => row.cells[at]).join(), row);
  const [id, count = 0] = valuesIn([...paths.values()], sender)[0] ?? [];
  return count >= LEAST_PLACES ? id : undefined;
}

/** Case does not matter, and 7.0 is 7. */
const plainValue = (text = ''): string => text.toLowerCase().replace(/^(-?\d+)[.,]0+$/, '$1');

export function chooseRows(table: SurveyTable, { filters = [], sender: chosen }: RowChoices): ChosenRows {
  const notes: string[] = [];
  let { rows } = table;
  for (const column of new Set(filters.map((filter) => filter.column))) {
    const values = filters.filter((filter) => filter.column === column).map(({ value }) => value);
    const wanted = new Set(values.map(plainValue));
    const kept = rows.filter(({ cells }) => wanted.has(plainValue(cells[column])));
    const found = new Set(kept.map(({ cells }) => plainValue(cells[column])));
    const [met, unmet] = [true, false].map((is) => values.filter((own) => found.has(plainValue(own)) === is));
    const where = (own: string[]): string =>
      `where ${quoted(table.header[column])} is ${own.map(quoted).join(' or ')}`;
    if (met.length > 0)
      notes.push(
        `The filter keeps ${plural(kept.length, 'row')} of ${formatCount(rows.length)}, ${where(met)}.`,
      );
    if (unmet.length > 0) {
      const held = listSome(valuesIn(rows, column), ([value]) => quoted(value), 5);
      notes.push(`There is no row ${where(unmet)}.${held && ` That column holds ${held}.`}`);
    }
    rows = kept;
  }
  const { sender: column } = columnsOf(table);
  const nameColumn = columnNamed(table, /^sender name$/i);
  const names = new Map(rows.map((row) => [textIn(row, column), textIn(row, nameColumn)]));
  const senders = valuesIn(rows, column).map(([id, count]) => ({ id, name: names.get(id) ?? id, count }));
  if (senders.length < 2) return { rows, senders, notes };
  const isFiltered = filters.some((filter) => filter.column === column || filter.column === nameColumn);
  const sender =
    senders.find(({ id }) => id === chosen)?.id ??
    (chosen === null || isFiltered ? undefined : usualSender(table, rows));
  const own = senders.find(({ id }) => id === sender);
  if (!own) {
    notes.push(`All ${plural(senders.length, 'sender')} are taken to have had the same power and antenna.`);
    return { rows, senders, notes };
  }
  const others = senders.filter((other) => other !== own);
  const from =
    others.length > 3
      ? plural(others.length, 'other sender')
      : listInWords(others.map(({ name }) => quoted(name)));
  notes.push(
    `Only the packets from ${quoted(own.name)} are used. Left out ${plural(rows.length - own.count, 'row')} from ${from}, whose power is not known.`,
  );
  return { rows: rows.filter((row) => row.cells[column] === sender), senders, sender, notes };
}
