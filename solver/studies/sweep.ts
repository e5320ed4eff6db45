import { acronym, type CriterionId } from '../allocation/criteria';
import { solvedResults } from '../planning/results';
import type { Bounds, ChartSpec } from '../presentation/charts/spec';
import type { PlanFigure } from '../presentation/figures';
import { isAutomatic } from '../project/schema';
import { mean } from '../link-simulation/statistics';
import { seriesStyle } from '../presentation/charts/series';
import { formatCount, headingOf, plural } from '../text/units';
import { STUDY_FIGURES, studyFigures } from './figures';
import { converted, meanInterval, within } from './intervals';
import { type Parameter, PARAMETERS, spread } from './parameters';
import { goesOn, type Reading, readingOf, readingScale } from './readings';
import {
  asInterval,
  criteriaOf,
  feasibleAt,
  networkAt,
  networkCount,
  type Report,
  type ReportRow,
  type Study,
  type StudyInput,
} from './study';
import {
  infeasibleCell,
  infeasibleColumn,
  infeasibleInterval,
  infeasibleMarks,
  infeasibleNotes,
  sweptSeries,
} from './swept-lines';

/** For one network at one point: the figure under each criterion, or `null` if the plan is infeasible. */
export type Sample = Reading[] | null;

function valuesOf(input: StudyInput): number[] {
  const { parameter, from, to, points } = input.settings;
  const usual = PARAMETERS[parameter].usual(networkAt(input, 0));
  return spread(PARAMETERS[parameter], from ?? usual[0], to ?? usual[1], points);
}

/** What a figure of the paper calls its quantities, in place of the planner's words. */
export interface PaperNames {
  readonly figure: string;
  readonly parameter: string;
  readonly title: string;
}

/** The mean over the feasible networks, or the reading of the only one. */
interface Estimate extends Reading {
  readonly interval?: Bounds;
}

/** No figure is below zero, and no part above the whole. Only a project can have a shelf life, and it is one network. */
function estimateOf(readings: readonly Reading[], { unit }: PlanFigure): Estimate | undefined {
  if (readings.length < 2) return readings[0];
  const values = readings.map(({ value }) => value);
  return {
    value: mean(values),
    interval: within(meanInterval(values), 0, unit?.startsWith('of ') ? 1 : Infinity),
  };
}

function infeasibleChart({ label, unit, format }: Parameter, rows: readonly ReportRow[]): ChartSpec {
  const networks = rows[0].networks as number;
  const values = rows.map(({ infeasible }) => infeasible as number);
  return {
    kind: 'columns',
    title: 'Infeasible networks',
    category: headingOf({ label, unit }),
    categories: rows.map(({ value }) => format(value as number)),
    categoryValues: rows.map(({ value }) => value as number),
    value: {
      quantity: 'Networks',
      unit: `of ${networks}`,
      min: 0,
      max: networks,
      format: formatCount,
    },
    series: [
      {
        name: 'Infeasible',
        colour: '#cc6677',
        values,
        intervals: values.map((count) => infeasibleInterval(count, networks)),
      },
    ],
  };
}

/** `estimates` go by row and criterion, and a row without a feasible network has none. */
function charts(
  criteria: readonly CriterionId[],
  parameter: Parameter,
  figure: PlanFigure,
  rows: readonly ReportRow[],
  estimates: readonly Estimate[][],
  title = `${figure.label}${estimates.flat().some(({ shelved }) => shelved) ? ', up to shelf life' : ''}`,
): ChartSpec[] {
  const { axis: y, at } = readingScale(figure, estimates.flat());
  const series = criteria.flatMap((id, i) =>
    sweptSeries({ ...seriesStyle(id), style: 'marked' }, rows, (row) => {
      const estimate = estimates[row][i];
      return {
        y: at(estimate),
        interval: converted(estimate.interval, (value) => at({ value })),
        text: estimate.shelved?.text ?? figure.format(estimate.value),
        goesOn: goesOn(estimate) ? 'up' : undefined,
      };
    }),
  );
  const values = rows.map(({ value }) => value as number);
  const { label: quantity, unit, logarithmic, format, range } = parameter;
  const ticks = range.whole ? values.map((value) => ({ value, text: format(value) })) : undefined;
  const x = {
    quantity,
    unit,
    logarithmic,
    format,
    ticks,
    min: Math.min(...values),
    max: Math.max(...values),
  };
  const lines: ChartSpec = { kind: 'lines', title, x, y, series, crosses: infeasibleMarks(rows) };
  // For one network, the crosses say it all.
  return rows.every(({ infeasible, networks }) => infeasible === 0 || networks === 1)
    ? [lines]
    : [lines, infeasibleChart(parameter, rows)];
}

export function sweepReport(input: StudyInput, samples: readonly Sample[], names?: PaperNames): Report {
  const varied: Parameter = PARAMETERS[input.settings.parameter];
  const parameter = { ...varied, label: names?.parameter ?? varied.label };
  const criteria = criteriaOf(input);
  const plotted = studyFigures(input.project)[input.settings.figure] as PlanFigure;
  const figure = { ...plotted, label: names?.figure ?? plotted.label };
  const networks = networkCount(input);
  const values = valuesOf(input);
  const feasible = values.map((_, point) => feasibleAt(samples, point, networks));
  const estimates = feasible.map((own) =>
    criteria.flatMap(
      (_, i) =>
        estimateOf(
          own.map((sample) => sample[i]),
          figure,
        ) ?? [],
    ),
  );
  const byCriterion = <Cell>(point: number, cell: (estimate?: Estimate) => Cell): Record<string, Cell> =>
    Object.fromEntries(criteria.map((id, i) => [id, cell(estimates[point][i])]));
  const rows = values.map((value, point): ReportRow => ({
    value,
    networks,
    infeasible: networks - feasible[point].length,
    ...byCriterion(point, (reading) => reading?.value ?? null),
  }));
  const notes = [
    input.project
      ? `The quantity shown is “${figure.label}”, for this plan.`
      : `The quantity shown is “${figure.label}”, as a mean over ${plural(networks, 'random network')}.`,
  ];
  const caveat = parameter.caveat?.(networkAt(input, 0), values);
  if (caveat) notes.push(caveat);
  if (input.project && isAutomatic(input.project))
    notes.push(
      'Flows keep the automatic routes that they have now. At another value, other routes may work or do better.',
    );
  return {
    notes: [...notes, ...infeasibleNotes(rows)],
    columns: [
      {
        key: 'value',
        label: parameter.label,
        formerLabel: varied.label,
        unit: parameter.unit,
        format: parameter.format,
      },
      infeasibleColumn(networks),
      ...criteria.map((id) => ({ key: id, label: acronym(id), unit: figure.unit, format: figure.format })),
    ],
    rows,
    intervals: input.project
      ? undefined
      : rows.map(({ infeasible }, point) => ({
          infeasible: infeasibleCell(infeasible as number, networks),
          ...byCriterion(point, (estimate) => asInterval(estimate?.interval)),
        })),
    shelved: values.map((_, point) => byCriterion(point, (reading) => reading?.shelved)),
    charts: charts(criteria, parameter, figure, rows, estimates, names?.title),
  };
}

export const sweep: Study<Sample> = {
  title: 'Sweep',
  description: 'Varies one setting for all links, and plots a figure under every criterion.',
  source: 'either',
  reads: ['parameter', 'from', 'to', 'points', 'figure'],
  count: (input) => valuesOf(input).length * networkCount(input),
  sample(input, index, { plan }) {
    const { parameter, figure } = input.settings;
    const networks = networkCount(input);
    const project = PARAMETERS[parameter].set(
      networkAt(input, index % networks),
      valuesOf(input)[Math.floor(index / networks)],
    );
    const planned = plan(project, criteriaOf(input));
    return planned.shortfall
      ? null
      : solvedResults(planned).map(({ solved }) => readingOf(STUDY_FIGURES[figure], solved, planned));
  },
  report: (input, samples) => sweepReport(input, samples),
};
