// What the charts of sweeps share: how a point with infeasible networks is told from one without.
import { wilsonInterval } from '../link-simulation/statistics';
import type { Bounds, LineChart, LinePoint, LineSeries } from '../presentation/charts/spec';
import { formatCount, plural } from '../text/units';
import { converted } from './intervals';
import type { Interval, ReportColumn, ReportRow } from './study';

const isPartial = ({ infeasible, networks }: ReportRow): boolean =>
  infeasible !== 0 && infeasible !== networks;

/** A line through the rows in which every network is feasible, and hollow points where only some are. */
export function sweptSeries(
  style: Omit<LineSeries, 'points'>,
  rows: readonly ReportRow[],
  pointAt: (row: number) => Omit<LinePoint, 'x'>,
): LineSeries[] {
  const points = (isDrawn: (row: ReportRow) => boolean): LinePoint[] =>
    rows.map((row, i) => ({ x: row.value as number, ...(isDrawn(row) ? pointAt(i) : { y: null }) }));
  return [
    { ...style, points: points(({ infeasible }) => infeasible === 0) },
    { ...style, style: 'hollow', meaning: 'Some networks infeasible', points: points(isPartial) },
  ];
}

export const infeasibleMarks = (rows: readonly ReportRow[]): LineChart['crosses'] => ({
  label: rows[0].networks === 1 ? 'Infeasible' : 'All networks infeasible',
  xs: rows.flatMap(({ value, infeasible, networks }) => (infeasible === networks ? (value as number) : [])),
});

export const infeasibleColumn = (networks: number): ReportColumn => ({
  key: 'infeasible',
  label: 'Infeasible',
  unit: `of ${networks}`,
  format: (count) =>
    networks === 1 ? (count ? 'yes' : 'no') : `${formatCount(count)} of ${formatCount(networks)}`,
});

/** Wilson's, as a number of networks. */
export const infeasibleInterval = (infeasible: number, networks: number): Bounds | undefined =>
  networks > 1 ? converted(wilsonInterval(infeasible, networks), (part) => part * networks) : undefined;

/** In the table it reads as two whole numbers. */
export function infeasibleCell(infeasible: number, networks: number): Interval | undefined {
  const bounds = infeasibleInterval(infeasible, networks);
  return bounds && { bounds, text: bounds.map(formatCount).join(' to ') };
}

export function infeasibleNotes(rows: readonly ReportRow[]): string[] {
  const partial = rows.filter(isPartial).length;
  const whole = rows.filter(({ infeasible, networks }) => infeasible === networks).length;
  const points = (count: number): string => `${count} of ${plural(rows.length, 'point')}`;
  return [
    whole > 0 &&
      `${rows[0].networks === 1 ? 'The plan' : 'Every network'} is infeasible at ${points(whole)}.`,
    partial > 0 &&
      `At ${points(partial)} some networks are infeasible. The means there cover only the feasible networks, so they are optimistic, and their markers are hollow.`,
  ].filter((note) => note !== false);
}
