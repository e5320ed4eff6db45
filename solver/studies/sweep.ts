import { acronym, type CriterionId } from '../allocation/criteria';
import { solvedResults } from '../planning/results';
import { seriesStyle } from '../presentation/charts/battery-charts';
import type { ChartSpec } from '../presentation/charts/spec';
import type { PlanFigure } from '../presentation/figures';
import { isAutomatic } from '../project/schema';
import { mean } from '../link-simulation/statistics';
import { formatCount, plural } from '../text/units';
import { STUDY_FIGURES, studyFigures } from './figures';
import { type Parameter, PARAMETERS, spread } from './parameters';
import { goesOn, type Reading, readingOf, readingScale } from './readings';
import {
  criteriaOf,
  feasibleAt,
  networkAt,
  networkCount,
  type Report,
  type ReportRow,
  type Study,
  type StudyInput,
} from './study';
import { infeasibleColumn, infeasibleMarks, infeasibleNotes, sweptSeries } from './swept-lines';

/** For one network at one point: the figure under each criterion, or `null` if the plan is infeasible. */
export type Sample = Reading[] | null;

function valuesOf(input: StudyInput): number[] {
  const { parameter, from, to, points } = input.settings;
  const usual = PARAMETERS[parameter].usual(networkAt(input, 0));
  return spread(PARAMETERS[parameter], from ?? usual[0], to ?? usual[1], points);
}

/** `readings` go by row and criterion, and a row without a feasible network has none. */
function charts(
  criteria: readonly CriterionId[],
  parameter: Parameter,
  figure: PlanFigure,
  rows: readonly ReportRow[],
  readings: readonly Reading[][],
): ChartSpec[] {
  const { axis: y, at } = readingScale(figure, readings.flat());
  const series = criteria.flatMap((id, i) =>
    sweptSeries({ ...seriesStyle(id), style: 'marked' }, rows, (row) => {
      const reading = readings[row][i];
      const text = reading.shelved?.text ?? figure.format(reading.value);
      return { y: at(reading), text, goesOn: goesOn(reading) ? 'up' : undefined };
    }),
  );
  const ends = rows.map(({ value }) => value as number);
  const x = {
    ...parameter,
    label: `${parameter.label}${parameter.unit ? `, ${parameter.unit}` : ''}`,
    min: Math.min(...ends),
    max: Math.max(...ends),
  };
  const title = `${figure.label}${readings.flat().some(({ shelved }) => shelved) ? ', up to shelf life' : ''}`;
  const lines: ChartSpec = { kind: 'lines', title, x, y, series, crosses: infeasibleMarks(rows) };
  // For one network, the crosses say it all.
  if (rows.every(({ infeasible, networks }) => infeasible === 0 || networks === 1)) return [lines];
  const counts = {
    name: 'Infeasible',
    colour: '#b92a1e',
    values: rows.map(({ infeasible }) => infeasible as number),
  };
  const categories = ends.map((value) => parameter.format(value));
  return [
    lines,
    {
      kind: 'columns',
      title: 'Infeasible networks',
      categories,
      value: { min: 0, max: rows[0].networks as number, format: formatCount },
      series: [counts],
    },
  ];
}

function report(input: StudyInput, samples: readonly Sample[]): Report {
  const parameter: Parameter = PARAMETERS[input.settings.parameter];
  const criteria = criteriaOf(input);
  const figure = studyFigures(input.project)[input.settings.figure] as PlanFigure;
  const networks = networkCount(input);
  const values = valuesOf(input);
  const feasible = values.map((_, point) => feasibleAt(samples, point, networks));
  // Only a project can have a shelf life, and it is one network.
  const readings = feasible.map((own) =>
    own.length > 1
      ? criteria.map((_, i) => ({ value: mean(own.map((sample) => sample[i].value)) }))
      : own.flat(),
  );
  const byCriterion = <Cell>(point: number, cell: (reading?: Reading) => Cell): Record<string, Cell> =>
    Object.fromEntries(criteria.map((id, i) => [id, cell(readings[point][i])]));
  const rows = values.map((value, point): ReportRow => ({
    value,
    networks,
    infeasible: networks - feasible[point].length,
    ...byCriterion(point, (reading) => reading?.value ?? null),
  }));
  const notes = [
    input.project
      ? `The figure is “${figure.label}”, for this plan.`
      : `The figure is “${figure.label}”, as a mean over ${plural(networks, 'random network')}.`,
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
      { key: 'value', label: parameter.label, unit: parameter.unit, format: parameter.format },
      infeasibleColumn(networks),
      ...criteria.map((id) => ({ key: id, label: acronym(id), unit: figure.unit, format: figure.format })),
    ],
    rows,
    shelved: values.map((_, point) => byCriterion(point, (reading) => reading?.shelved)),
    charts: charts(criteria, parameter, figure, rows, readings),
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
  report,
};
