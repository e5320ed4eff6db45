// A study's table, for people, for a spreadsheet and for a program. Each tells apart what is endless, beyond a shelf life and missing.
import { headingOf, listInWords, orEndless } from '../text/units';
import type { Report } from './study';

/** By row and column, as people read them. */
export function reportTexts({ columns, rows, shelved }: Report): string[][] {
  return rows.map((row, i) =>
    columns.map(({ key, format, missing = '–' }) => {
      const value = row[key] ?? null;
      if (value === null) return missing;
      return shelved?.[i][key]?.text ?? (typeof value === 'number' && format ? format(value) : String(value));
    }),
  );
}

/** Headings with units, then the figures at full precision. A last column names those that a shelf life ends sooner. */
export function reportCells({ columns, rows, shelved = [] }: Report): (string | number | null)[][] {
  const remarks = shelved.map((own) =>
    [...new Set(columns.flatMap(({ key }) => own[key]?.text ?? []))]
      .map(
        (text) =>
          `${listInWords(columns.flatMap(({ key, label }) => (own[key]?.text === text ? label : [])))}: ${text}`,
      )
      .join('; '),
  );
  const hasRemarks = remarks.some(Boolean);
  return [
    [
      ...columns.map(({ label, formerLabel = label, unit }) => headingOf({ label: formerLabel, unit })),
      ...(hasRemarks ? ['Remark'] : []),
    ],
    ...rows.map((row, i) => [
      ...columns.map(({ key }) => orEndless(row[key])),
      ...(hasRemarks ? [remarks[i]] : []),
    ]),
  ];
}

/** JSON writes Infinity as `null`, so a row lists its `endless` keys. `atShelfLife` has the figures that a shelf life leaves. */
export function jsonRows({ rows, shelved }: Report): object[] {
  return rows.map((row, i) => {
    const endless = Object.keys(row).filter((key) => row[key] === Infinity);
    const ended = Object.entries(shelved?.[i] ?? {}).flatMap(([key, own]) => (own ? [[key, own.value]] : []));
    return {
      ...row,
      ...(endless.length > 0 && { endless }),
      ...(ended.length > 0 && { atShelfLife: Object.fromEntries(ended) }),
    };
  });
}
