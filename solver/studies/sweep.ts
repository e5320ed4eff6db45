import { acronym, type CriterionId } from '../allocation/criteria';
import { solvedResults } from '../planning/results';
import { seriesStyle, timeAxis } from '../presentation/charts/battery-charts';
import type { Axis, ChartSpec, LineSeries } from '../presentation/charts/spec';
import type { PlanFigure } from '../presentation/figures';
import { mean } from '../simulation/statistics';
import { formatCount, plural } from '../text/units';
import { STUDY_FIGURES, studyFigures } from './figures';
import { type Parameter, PARAMETERS, spread } from './parameters';
import {
  criteriaOf,
  feasibleAt,
  lifeFormat,
  networkAt,
  networkCount,
  type Report,
  type ReportRow,
  type Study,
  type StudyInput,
} from './study';

/** For one network, by point: the figure under each criterion, or `null` if the plan is infeasible. */
type Sample = number[] | null;

function valuesOf(input: StudyInput): number[] {
  const { parameter, from, to, points } = input.settings;
  const usual = PARAMETERS[parameter].usual(networkAt(input, 0));
  return spread(PARAMETERS[parameter], from ?? usual[0], to ?? usual[1], points);
}

function figureAxis(
  criteria: readonly CriterionId[],
  figure: PlanFigure,
  rows: readonly ReportRow[],
): Axis & { readonly seconds: number } {
  const values = rows.flatMap((row) => criteria.map((id) => row[id] as number)).filter(Number.isFinite);
  return figure.unit === 's'
    ? timeAxis(Math.max(0, ...values))
    : { label: figure.unit, format: figure.format, seconds: 1 };
}

function charts(
  criteria: readonly CriterionId[],
  parameter: Parameter,
  figure: PlanFigure,
  rows: readonly ReportRow[],
): ChartSpec[] {
  const y = figureAxis(criteria, figure, rows);
  const series = criteria.flatMap((id): LineSeries[] => {
    const points = (isWhole: boolean): LineSeries['points'] =>
      rows.map((row) => ({
        x: row.value as number,
        y:
          Number.isFinite(row[id]) && (row.infeasible === 0) === isWhole
            ? (row[id] as number) / y.seconds
            : null,
      }));
    return [
      { ...seriesStyle(id), style: 'marked', points: points(true) },
      { ...seriesStyle(id), style: 'hollow', points: points(false) },
    ];
  });
  const ends = rows.map(({ value }) => value as number);
  const x = {
    ...parameter,
    label: `${parameter.label}${parameter.unit ? `, ${parameter.unit}` : ''}`,
    min: Math.min(...ends),
    max: Math.max(...ends),
  };
  const lines: ChartSpec = { kind: 'lines', title: figure.label, x, y, series };
  // For one network, the gaps in the lines and the table say it all.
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
  const format = lifeFormat(input, figure);
  const networks = networkCount(input);
  const values = valuesOf(input);
  const rows = values.map((value, point): ReportRow => {
    const feasible = feasibleAt(samples, point, networks);
    const means = criteria.map((id, i) => [
      id,
      feasible.length > 0 ? mean(feasible.map((sample) => sample[i])) : null,
    ]);
    return { value, networks, infeasible: networks - feasible.length, ...Object.fromEntries(means) };
  });
  const troubled = rows.filter(({ infeasible }) => infeasible !== 0).length;
  const notes = [
    input.project
      ? `${figure.label}, for the plan.`
      : `${figure.label}, as a mean over ${plural(networks, 'random network')}.`,
  ];
  const caveat = parameter.caveat?.(networkAt(input, 0), values);
  if (caveat) notes.push(caveat);
  if (troubled > 0 && networks === 1)
    notes.push(`The plan is infeasible at ${troubled} of ${rows.length} points.`);
  if (troubled > 0 && networks > 1) {
    notes.push(
      `At ${troubled} of ${rows.length} points some networks are infeasible. A mean there is of the others, which flatters it, and is drawn hollow.`,
    );
  }
  return {
    notes,
    columns: [
      { key: 'value', label: parameter.label, unit: parameter.unit, format: parameter.format },
      {
        key: 'infeasible',
        label: 'Infeasible',
        unit: `of ${networks}`,
        format: (count) => `${formatCount(count)} of ${formatCount(networks)}`,
      },
      ...criteria.map((id) => ({
        key: id,
        label: acronym(id),
        unit: figure.unit,
        format,
      })),
    ],
    rows,
    charts: charts(criteria, parameter, figure, rows),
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
      : solvedResults(planned).map(({ solved }) => STUDY_FIGURES[figure].value(solved, planned));
  },
  report,
};
