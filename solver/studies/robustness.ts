import { acronym, type CriterionId } from '../allocation/criteria';
import { solvedResults } from '../planning/results';
import { PERCENT_AXIS, seriesStyle, timeAxis } from '../presentation/charts/battery-charts';
import type { LineChart } from '../presentation/charts/spec';
import { PLAN_FIGURES } from '../presentation/figures';
import { pairKey } from '../project/edits/add';
import { isOn } from '../project/lookup';
import { type Project, sharesBand } from '../project/schema';
import { type Random, seededRandom } from '../simulation/random';
import { quantile, wilsonInterval } from '../simulation/statistics';
import { formatCount, formatPercent } from '../text/units';
import { criteriaOf, lifeFormat, networkAt, type Study } from './study';

/** Keeps the streams of shadowing apart from those that draw the networks. */
const FIRST_STREAM = 2 ** 30;
const PERCENTILES = [5, 50, 95];
const CURVE_POINTS = 100;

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

function survivalChart(
  criteria: readonly CriterionId[],
  lives: readonly Float64Array[],
  draws: number,
): LineChart {
  const finite = lives.map((sorted) => sorted.filter(Number.isFinite));
  const x = timeAxis(Math.max(0, ...finite.map((sorted) => sorted.at(-1) ?? 0)));
  const series = finite.map((sorted, i) => {
    const ranks = [...sorted.keys()].filter(
      (rank) => rank % Math.ceil(sorted.length / CURVE_POINTS) === 0 || rank === sorted.length - 1,
    );
    const lasting = (rank: number): number => (100 * (lives[i].length - rank)) / draws;
    return {
      ...seriesStyle(criteria[i]),
      points: [
        { x: 0, y: lasting(0) },
        ...ranks.map((rank) => ({ x: sorted[rank] / x.seconds, y: lasting(rank + 1) })),
      ],
    };
  });
  return {
    kind: 'lines',
    title: 'Draws in which the plan is feasible and every battery lasts this long',
    x: { ...x, min: 0 },
    y: PERCENT_AXIS,
    series,
  };
}

/** A sample is the time to the first empty battery under each criterion, or `null` if the plan is infeasible. */
export const robustness: Study<number[] | null> = {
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
      : solvedResults(planned).map(({ solved }) => solved.battery.steady.firstEmptyS);
  },
  report(input, samples) {
    const { settings, project } = input;
    const criteria = criteriaOf(input);
    const feasible = samples.filter((sample) => sample !== null);
    const lives = criteria.map((_, i) => Float64Array.from(feasible, (sample) => sample[i]).sort());
    const part = feasible.length / samples.length;
    const interval = wilsonInterval(feasible.length, samples.length).map(formatPercent).join(' to ');
    return {
      notes: [
        `Under ${settings.sigmaDb} dB of shadowing the plan is feasible in ${formatCount(feasible.length)} of ${formatCount(samples.length)} draws: ${formatPercent(part)}, with a 95% interval of ${interval}.`,
        'The percentiles are of the time to the first empty battery, over the feasible draws.',
        project &&
          !sharesBand(project) &&
          'Modes and powers are chosen anew for each draw, as they would be after a survey of the site.',
        project?.flows?.some(isOn) &&
          'Flows keep their planned routes, so an idle link does not stand in for a shadowed one.',
      ].filter((note) => typeof note === 'string'),
      columns: [
        { key: 'criterion', label: 'Criterion' },
        { key: 'feasible', label: 'Feasible', unit: 'of the draws', format: formatPercent },
        ...PERCENTILES.map((percent) => ({
          key: `p${percent}S`,
          label: `${percent}th percentile`,
          unit: 's',
          format: lifeFormat(input, PLAN_FIGURES.firstEmptyS),
        })),
      ],
      rows: lives.map((sorted, i) => ({
        criterion: acronym(criteria[i]),
        feasible: part,
        ...Object.fromEntries(
          PERCENTILES.map((percent) => [
            `p${percent}S`,
            sorted.length > 0 ? quantile(sorted, percent / 100) : null,
          ]),
        ),
      })),
      charts: [survivalChart(criteria, lives, samples.length)],
    };
  },
};
