// A study's table, for people, for a spreadsheet and for a program. Each tells apart what is endless, beyond a shelf life and missing.
import { headingOf, listInWords, orEndless } from '../text/units';
import type { Interval, Report, ReportColumn } from './study';

export const shownColumns = ({ columns, shownKeys }: Report): readonly ReportColumn[] =>
  shownKeys?.flatMap((shown) => columns.filter(({ key }) => key === shown)) ?? columns;

/** By row and shown column, as people read them. */
export function reportTexts(report: Report): string[][] {
  const [{ rows, shelved }, columns] = [report, shownColumns(report)];
  return rows.map((row, i) =>
    columns.map(({ key, format, missing = '–' }) => {
      const value = row[key] ?? null;
      if (value === null) return missing;
      return shelved?.[i][key]?.text ?? (typeof value === 'number' && format ? format(value) : String(value));
    }),
  );
}

/** A unit that both ends share is said once: 1.20 to 1.45 Mbit/J. */
export function rangeText(low: string, high: string): string {
  const [[, number, unit] = [], [, , otherUnit] = []] = [low, high].map(
    (end) => /^([-+\d.,]+)( \D+)$/.exec(end) ?? [],
  );
  return `${unit && unit === otherUnit ? number : low} to ${high}`;
}

/** What stands for an interval that is far narrower than the last digit of its value. */
const NEGLIGIBLE = '±0';

function intervalText(
  { bounds: [low, high], text }: Interval,
  value: number,
  format: (value: number) => string,
): string {
  if (text !== undefined) return text;
  const readsAlike = format(low) === format(high);
  const isNoise = high - low <= (readsAlike ? 2e-4 : 1e-9) * Math.abs(value);
  if (isNoise || format((high - low) / 2) === format(0)) return NEGLIGIBLE;
  const isEven = Math.abs(high + low - 2 * value) <= 1e-6 * (high - low);
  return isEven ? `±${format(high - value).replace(/^\+/, '')}` : rangeText(format(low), format(high));
}

/** By row and shown column: each figure's confidence interval as people read it, or nothing. */
export function intervalTexts(report: Report): string[][] {
  return report.rows.map((row, i) =>
    shownColumns(report).map(({ key, format = String }) => {
      const interval = report.intervals?.[i][key];
      return interval ? intervalText(interval, row[key] as number, format) : '';
    }),
  );
}

/** The report's own notes, and one on how to read its intervals if it has any. */
export function reportNotes(report: Report): string[] {
  const texts = intervalTexts(report).flat();
  return [
    ...report.notes,
    ...(texts.some(Boolean) ? ['The table gives each value’s 95% confidence interval beneath it.'] : []),
    ...(texts.includes(NEGLIGIBLE)
      ? [`${NEGLIGIBLE} stands for an interval too narrow for the digits shown.`]
      : []),
  ];
}

/**
 * Headings with units, then the figures at full precision. A column `Remark` names those that a shelf life ends sooner. The bounds
 * of the intervals come last.
 */
export function reportCells({
  columns,
  rows,
  shelved = [],
  intervals = [],
}: Report): (string | number | null)[][] {
  const remarks = shelved.map((own) =>
    [...new Set(columns.flatMap(({ key }) => own[key]?.text ?? []))]
      .map(
        (text) =>
          `${listInWords(columns.flatMap(({ key, label }) => (own[key]?.text === text ? label : [])))}: ${text}`,
      )
      .join('; '),
  );
  const hasRemarks = remarks.some(Boolean);
  const estimated = columns.filter(({ key }) => intervals.some((own) => key in own));
  return [
    [
      ...columns.map(({ label, formerLabel = label, unit }) => headingOf({ label: formerLabel, unit })),
      ...(hasRemarks ? ['Remark'] : []),
      ...estimated.flatMap(({ label, formerLabel = label, unit }) =>
        ['low', 'high'].map((end) => headingOf({ label: `${formerLabel} 95% ${end}`, unit })),
      ),
    ],
    ...rows.map((row, i) => [
      ...columns.map(({ key }) => orEndless(row[key])),
      ...(hasRemarks ? [remarks[i]] : []),
      ...estimated.flatMap(({ key }) => intervals[i][key]?.bounds.map(orEndless) ?? [null, null]),
    ]),
  ];
}

/** JSON writes Infinity as `null`, so a row lists its `endless` keys. `atShelfLife` has the figures that a shelf life leaves. */
export function jsonRows({ rows, shelved, intervals }: Report): object[] {
  return rows.map((row, i) => {
    const endless = Object.keys(row).filter((key) => row[key] === Infinity);
    const ended = Object.entries(shelved?.[i] ?? {}).flatMap(([key, own]) => (own ? [[key, own.value]] : []));
    const bounds = Object.entries(intervals?.[i] ?? {}).flatMap(([key, own]) =>
      own ? [[key, own.bounds]] : [],
    );
    return {
      ...row,
      ...(endless.length > 0 && { endless }),
      ...(ended.length > 0 && { atShelfLife: Object.fromEntries(ended) }),
      ...(bounds.length > 0 && { interval95: Object.fromEntries(bounds) }),
    };
  });
}
