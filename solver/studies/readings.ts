// A figure that may be endless or lie beyond a shelf life, and the axis that has a place for every such figure.
import type { Plan, SolvedResult } from '../planning/results';
import { roundStep, tickFormat } from '../presentation/charts/scales';
import { timeAxis } from '../presentation/charts/series';
import { type Axis, ENDLESS } from '../presentation/charts/spec';
import type { PlanFigure } from '../presentation/figures';
import { believableValue, planFigureText } from '../presentation/shelf-life';

export interface Reading {
  /** By the arithmetic alone. It may be Infinity. */
  readonly value: number;
  /** Only where a shelf life ends it sooner: the figure at that time, and how it reads. */
  readonly shelved?: { readonly value: number; readonly text: string };
}

export function readingOf(figure: PlanFigure, solved: SolvedResult, plan: Plan): Reading {
  const [value, believable] = [figure.value(solved, plan), believableValue(figure, solved, plan)];
  return believable < value
    ? { value, shelved: { value: believable, text: planFigureText(figure, solved, plan) } }
    : { value };
}

export const believed = ({ value, shelved }: Reading): number => shelved?.value ?? value;

/** It is endless, or a shelf life has ended it. */
export const goesOn = ({ value, shelved }: Reading): boolean => value === Infinity || shelved !== undefined;

const STEPS = 4;

/** A reading lies at its shelf life if that ends it, and if it is endless, at a tick of its own beyond all numbers. */
export function readingScale(
  { label: quantity, unit, format, ofLives }: PlanFigure,
  readings: readonly Reading[],
): { axis: Axis; at(reading: Reading): number } {
  const largest = readings.map(believed).reduce((a, b) => (b > a && b < Infinity ? b : a), 0);
  const { seconds: scale, ...plain } =
    unit === 's' ? timeAxis(quantity, largest) : { quantity, unit, format, seconds: 1 };
  const shelves = [...new Set(readings.flatMap(({ shelved }) => shelved?.value ?? []))];
  const axis: Axis =
    ofLives && shelves.length === 1
      ? {
          ...plain,
          min: 0,
          max: (1.1 * largest) / scale,
          limit: { value: shelves[0] / scale, label: 'Shelf life' },
        }
      : plain;
  if (!readings.some((reading) => believed(reading) === Infinity))
    return { axis, at: (reading) => believed(reading) / scale };
  const step = largest > 0 ? roundStep(largest / scale / STEPS) : 1;
  const values = Array.from({ length: Math.ceil(largest / scale / step) + 1 }, (_, i) => i * step);
  const max = values.length * step;
  const ticks = [
    ...values.map((value) => ({ value, text: tickFormat(values)(value) })),
    { value: max, text: ENDLESS },
  ];
  return {
    axis: { ...axis, unit: largest > 0 ? axis.unit : undefined, min: 0, max, ticks },
    at: (reading) => Math.min(max, believed(reading) / scale),
  };
}
