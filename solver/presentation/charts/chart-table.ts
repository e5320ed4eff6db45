// A chart's data for a spreadsheet or a plotting program: a row for each point or bar.
import type { CellValue } from '../../text/delimited';
import { headingOfAxis } from './scales';
import { type Axis, type Bounds, type CategoryChart, type ChartSpec, ENDLESS, type LineChart } from './spec';

interface Row {
  readonly series: string;
  readonly at: CellValue;
  readonly value: CellValue;
  readonly interval?: Bounds;
  readonly remark?: string;
}

/** A value that is endless is drawn at a place that is no number, so that place is not given. */
const unlessEndless = (value: number, text?: string): CellValue => (text === ENDLESS ? ENDLESS : value);

function lineRows({ series: all, crosses }: LineChart): Row[] {
  const rows: Row[] = [];
  for (const { name, style, meaning, points } of all) {
    const own = points.flatMap(({ x, y, interval, goesOn, text }): Row[] => {
      if (y === null) return [];
      const at = goesOn === 'right' ? unlessEndless(x, text) : x;
      const value = goesOn === 'up' ? unlessEndless(y, text) : y;
      return [{ series: name, at, value, interval, remark: goesOn ? text : meaning }];
    });
    // Hollow points fill the gaps in the line of their name.
    const first = rows.findIndex(({ series }) => series === name);
    const line = style === 'hollow' && first >= 0 ? rows.splice(first) : [];
    rows.push(...(line.length > 0 ? [...line, ...own].sort((a, b) => Number(a.at) - Number(b.at)) : own));
  }
  return [
    ...rows,
    ...(crosses?.xs ?? []).map((at) => ({ series: '', at, value: null, remark: crosses?.label })),
  ];
}

function categoryRows({ series, categories, categoryValues }: CategoryChart): Row[] {
  return series.flatMap(({ name, values, texts, goesOn, intervals }) =>
    values.map((value, i) => ({
      series: name,
      at: (categoryValues ?? categories)[i],
      value: value === null ? ENDLESS : unlessEndless(value, texts?.[i]),
      interval: intervals?.[i],
      remark: goesOn?.[i] ? texts?.[i] : undefined,
    })),
  );
}

/** Takes away the last digits' noise that a change of unit leaves. */
const tidy = (cell: CellValue): CellValue => (typeof cell === 'number' ? Number(cell.toPrecision(12)) : cell);

/** Headings with units, then the numbers in the units of the chart's axes. */
export function chartCells(spec: ChartSpec): readonly (readonly CellValue[])[] {
  if (spec.kind === 'lines' && spec.cells) return spec.cells;
  const [rows, across, axis]: [Row[], string, Axis] =
    spec.kind === 'lines'
      ? [lineRows(spec), headingOfAxis(spec.x), spec.y]
      : [categoryRows(spec), spec.category, spec.value];
  const ends = rows.some(({ interval }) => interval) ? ['95% low', '95% high'] : [];
  const remarks = rows.some(({ remark }) => remark) ? ['Remark'] : [];
  return [
    [
      'Series',
      across,
      headingOfAxis(axis),
      ...ends.map((quantity) => headingOfAxis({ ...axis, quantity })),
      ...remarks,
    ],
    ...rows.map(({ series, at, value, interval, remark }) =>
      [series, at, value, ...ends.map((_, end) => interval?.[end]), ...remarks.map(() => remark)].map(tidy),
    ),
  ];
}
