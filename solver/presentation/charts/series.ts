// What the charts have in common: a series for each criterion, and the axes of time and per cent.
import { acronym, criterionOf, type CriterionId } from '../../allocation/criteria';
import { type Plan, type SolvedResult, solvedResults } from '../../planning/results';
import { formatDuration, formatPercent, TIME_UNITS } from '../../text/units';
import { type Marker, markerOf } from './markers';
import type { Axis } from './spec';

interface SeriesStyle {
  readonly name: string;
  readonly colour: string;
  readonly marker: Marker;
}

export interface Compared extends SeriesStyle {
  readonly solved: SolvedResult;
}

export function seriesStyle(criterion: CriterionId): SeriesStyle {
  return { name: acronym(criterion), colour: criterionOf(criterion).colour, marker: markerOf(criterion) };
}

export function compared(plan: Plan): Compared[] {
  return solvedResults(plan).map(({ criterion, solved }) => ({ ...seriesStyle(criterion), solved }));
}

/** An axis in the largest unit of which `longestS` has a few, so that its ticks are round. */
export function timeAxis(quantity: string, longestS: number): Axis & { readonly seconds: number } {
  const { unit, seconds } =
    TIME_UNITS.find((candidate) => longestS >= 3 * candidate.seconds) ?? TIME_UNITS[4];
  const word = { y: 'years', d: 'days', h: 'hours', min: 'minutes', s: 'seconds' }[unit];
  return { quantity, unit: word, seconds, format: (value) => formatDuration(value * seconds) };
}

export const percentAxis = (quantity: string): Axis => ({
  quantity,
  unit: '%',
  min: 0,
  max: 100,
  format: (value) => formatPercent(value / 100),
});
