import { acronym, type CriterionId } from '../allocation/criteria';
import { solvedResults } from '../planning/results';
import type { Bounds, LineChart, LinePoint } from '../presentation/charts/spec';
import { PLAN_FIGURES } from '../presentation/figures';
import { pairKey } from '../project/edits/add';
import { isOn } from '../project/lookup';
import { type Project, sharesBand } from '../project/schema';
import { type Random, seededRandom } from '../link-simulation/random';
import { quantile, wilsonInterval } from '../link-simulation/statistics';
import { percentAxis, seriesStyle } from '../presentation/charts/series';
import { formatCount, formatPercent } from '../text/units';
import { converted, quantileRanks } from './intervals';
import { believed, goesOn, type Reading, readingOf, readingScale } from './readings';
import { rangeText } from './report-table';
import { asInterval, criteriaOf, type Interval, networkAt, type ReportColumn, type Study } from './study';

/** Keeps the streams of shadowing apart from those that draw the networks. */
const FIRST_STREAM = 2 ** 30;
const PERCENTILES = [5, 50, 95];
const CURVE_POINTS = 100;
const LIFE = PLAN_FIGURES.firstEmptyS;

/** By the Box-Muller transform. */
function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** Links between the same two devices share one path, and so one draw. Extra loss changes no route. */
function shadowed(project: Project, sigmaDb: number, random: Random): Project {
  const paths = new Map<string, number>();
  const links = project.links.map((link) => {
    const path = link.from < link.to ? pairKey(link.from, link.to) : pairKey(link.to, link.from);
    if (!paths.has(path)) paths.set(path, sigmaDb * normal(random));
    return { ...link, extraLossDb: (link.extraLossDb ?? 0) + (paths.get(path) as number) };
  });
  return { ...project, links };
}

/** Of lives in rising order. None lies between a life that ends and one that goes on, so there it is the one that ends. */
function percentileOf(sorted: readonly Reading[], percent: number): Reading | undefined {
  const place = (percent / 100) * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  if (!below || above.value === Infinity || goesOn(above) !== goesOn(below)) return below;
  return { ...below, value: quantile([below.value, above.value], place % 1) };
}

const textOf = ({ value, shelved }: Reading): string => shelved?.text ?? LIFE.format(value);

/** Two of the lives themselves, which are in rising order. Where the draws are too few, a side is open. */
function percentileInterval(sorted: readonly Reading[], percent: number): Interval | undefined {
  const [low, high]: (Reading | undefined)[] = quantileRanks(sorted.length, percent / 100).map(
    (rank) => sorted[rank],
  );
  const bounds: Bounds = [low?.value ?? 0, high?.value ?? Infinity];
  if (!low) return high && { bounds, text: goesOn(high) ? '' : `up to ${textOf(high)}` };
  // The figure itself then says that it is endless, or beyond the shelf life.
  if (goesOn(low)) return { bounds, text: '' };
  return {
    bounds,
    text: !high || goesOn(high) ? `${textOf(low)} or more` : rangeText(textOf(low), textOf(high)),
  };
}

const partInterval = (hits: number, draws: number): Bounds | undefined =>
  draws > 1 ? wilsonInterval(hits, draws) : undefined;

/** A curve steps down at each life that ends, and runs on for the draws that do not. */
function survivalChart(
  criteria: readonly CriterionId[],
  lives: readonly (readonly Reading[])[],
  draws: number,
): LineChart {
  const { axis, at } = readingScale({ ...LIFE, label: 'Time' }, lives.flat());
  const series = lives.map((sorted, i) => {
    const ending = sorted.filter((life) => !goesOn(life)).length;
    const lasting = (rank: number): Omit<LinePoint, 'x'> => ({
      y: (100 * (sorted.length - rank)) / draws,
      interval: converted(partInterval(sorted.length - rank, draws), (part) => 100 * part),
    });
    const steps = sorted
      .slice(0, ending)
      .flatMap((life, rank) =>
        rank % Math.ceil(ending / CURVE_POINTS) === 0 || rank === ending - 1
          ? [rank, rank + 1].map((passed) => ({ x: at(life), ...lasting(passed) }))
          : [],
      );
    const rest = sorted.slice(ending, ending + 1).map((life): LinePoint => ({
      x: at(life),
      ...lasting(ending),
      goesOn: 'right',
      text: textOf(life),
    }));
    return { ...seriesStyle(criteria[i]), points: [{ x: 0, ...lasting(0) }, ...steps, ...rest] };
  });
  return {
    kind: 'lines',
    title: 'Draws in which the plan is feasible and every battery lasts this long',
    x: { ...axis, min: 0 },
    y: percentAxis('Draws feasible with no battery empty'),
    series,
  };
}

/** A sample is the time to the first empty battery under each criterion, or `null` if the plan is infeasible. */
export const robustness: Study<Reading[] | null> = {
  title: 'Robustness',
  description: 'Adds log-normal shadowing to every path, and solves again for each draw.',
  source: 'either',
  reads: ['sigmaDb'],
  defaults: { networks: 1000 },
  drawsOnProject: true,
  count: ({ settings }) => settings.networks,
  sample(input, index, { plan }) {
    const { seed, sigmaDb } = input.settings;
    const planned = plan(
      shadowed(networkAt(input, index), sigmaDb, seededRandom(seed, FIRST_STREAM + index)),
      criteriaOf(input),
    );
    return planned.shortfall
      ? null
      : solvedResults(planned).map(({ solved }) => readingOf(LIFE, solved, planned));
  },
  report(input, samples) {
    const { settings, project } = input;
    const criteria = criteriaOf(input);
    const feasible = samples.filter((sample) => sample !== null);
    const lives = criteria.map((_, i) =>
      feasible.map((sample) => sample[i]).sort((a, b) => believed(a) - believed(b) || a.value - b.value || 0),
    );
    const percentiles = <Cell>(
      sorted: readonly Reading[],
      cell: (life?: Reading) => Cell,
    ): Record<string, Cell> =>
      Object.fromEntries(PERCENTILES.map((percent) => [`p${percent}S`, cell(percentileOf(sorted, percent))]));
    const outlasting = lives.flat().find(goesOn);
    const lasting: ReportColumn = {
      key: 'lasting',
      label: outlasting?.shelved ? 'Beyond shelf life' : 'Never empty',
      unit: 'of the draws',
      format: formatPercent,
    };
    const part = feasible.length / samples.length;
    const bounds = partInterval(feasible.length, samples.length);
    const interval = bounds ? `, with a 95% interval of ${bounds.map(formatPercent).join(' to ')}` : '';
    return {
      notes: [
        `Under ${settings.sigmaDb} dB of shadowing the plan is feasible in ${formatCount(feasible.length)} of ${formatCount(samples.length)} draws: ${formatPercent(part)}${interval}.`,
        'The percentiles are those of the time until the first battery runs out, over the feasible draws.',
        project &&
          !sharesBand(project) &&
          'Modes and powers are chosen again for each draw, as they would be after a survey of the site.',
        project?.flows?.some(isOn) &&
          'Flows keep their planned routes, so an idle link does not replace a shadowed one.',
      ].filter((note) => typeof note === 'string'),
      columns: [
        { key: 'criterion', label: 'Criterion' },
        { key: 'feasible', label: 'Feasible', unit: 'of the draws', format: formatPercent },
        ...PERCENTILES.map((percent) => ({
          key: `p${percent}S`,
          label: `${percent}th percentile`,
          unit: 's',
          format: LIFE.format,
          missing: 'infeasible',
        })),
        ...(outlasting ? [lasting] : []),
      ],
      rows: lives.map((sorted, i) => ({
        criterion: acronym(criteria[i]),
        feasible: part,
        ...percentiles(sorted, (life) => life?.value ?? null),
        ...(outlasting && { lasting: sorted.filter(goesOn).length / samples.length }),
      })),
      intervals: lives.map((sorted) => ({
        feasible: asInterval(bounds),
        ...Object.fromEntries(
          PERCENTILES.map((percent) => [`p${percent}S`, percentileInterval(sorted, percent)]),
        ),
        ...(outlasting && {
          lasting: asInterval(partInterval(sorted.filter(goesOn).length, samples.length)),
        }),
      })),
      shelved: lives.map((sorted) => percentiles(sorted, (life) => life?.shelved)),
      charts: feasible.length > 0 ? [survivalChart(criteria, lives, samples.length)] : [],
    };
  },
};
