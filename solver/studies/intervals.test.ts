// The expected bounds are from SciPy 1.17: t.ppf, ttest_1samp, quantile_test and binomtest, and a jackknife written in NumPy.
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../link-simulation/random';
import { relayed } from '../project/projects.testkit';
import { STUDIES } from '.';
import { jackknifeInterval, meanInterval, quantileRanks, studentFactor } from './intervals';
import { intervalTexts, jsonRows, reportCells, reportNotes, shownColumns } from './report-table';
import { DEFAULT_SETTINGS } from './settings';
import { run } from './studies.testkit';

const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const EIGHT = [2, 4, 4, 4, 5, 5, 7, 9];
const OF_EIGHT = [3.21251208176379, 6.787487918236209];
const reportOf = (name, settings, samples, project) =>
  STUDIES[name].report({ settings: { ...DEFAULT_SETTINGS, ...settings }, project }, samples);

it.each([
  [1, 12.706204736174694],
  [2, 4.302652729749462],
  [3, 3.1824463052837078],
  [4, 2.7764451051977934],
  [49, 2.0095752371292392],
  [999, 1.9623414611334493],
  [99_999, 1.9599877077718442],
])('Student’s factor for %i degrees of freedom is %f', (freedom, factor) => {
  expect(studentFactor(freedom)).toBeCloseTo(factor, 8);
});

it('a mean has Student’s interval, unless it is of one value or endless', () => {
  expect(meanInterval(EIGHT)).toEqual(near(OF_EIGHT));
  expect([meanInterval([3]), meanInterval([3, Infinity])]).toEqual([undefined, undefined]);
});

it('a ratio of means has the jackknife’s interval, which is a point if each pair has that ratio', () => {
  const below = [8243, 9671, 11_792, 13_357, 9055, 6290, 12_412, 18_806];
  const above = [8449, 9614, 14_551, 10_916, 8557, 7529, 8327, 14_551];
  const intervalOf = (aboveAt) =>
    jackknifeInterval(
      below.map((value, i) => [value, aboveAt(i)]),
      ([a, b]) => b / a,
    );
  expect(intervalOf((i) => above[i])).toEqual(near([0.7443184050374236, 1.096531348382343]));
  expect(intervalOf((i) => 1.2 * below[i])).toEqual(near([1.2, 1.2]));
});

it.each([
  [1000, 0.05, [36, 64]],
  [1000, 0.5, [468, 531]],
  [1000, 0.95, [935, 963]],
  [100_000, 0.5, [49_689, 50_310]],
  [72, 0.05, [0, 8]],
  [71, 0.05, [-1, 8]],
  [6, 0.5, [0, 5]],
  [5, 0.5, [-1, 5]],
])('among %i samples, the quantile at %f lies between the positions %j', (count, part, ranks) => {
  expect(quantileRanks(count, part)).toEqual(ranks);
});

it('a table gives ±0 for an interval far below its digits, and JSON keeps the bounds', () => {
  const halves = [4.16e-5, 0.4];
  const report = {
    notes: [],
    columns: [{ key: 'a', label: 'A', format: (value) => value.toPrecision(3) }],
    rows: halves.map(() => ({ a: 625 })),
    intervals: halves.map((half) => ({ a: { bounds: [625 - half, 625 + half] } })),
  };
  expect(intervalTexts(report)).toEqual([['±0'], ['±0.400']]);
  expect(jsonRows(report)[0].interval95.a).toEqual([625 - 4.16e-5, 625 + 4.16e-5]);
});

describe('a sweep over random networks', () => {
  const sampleOf = (value) => Array(6).fill({ value });
  const samples = [...EIGHT.map(sampleOf), null, null, sampleOf(7), ...Array(9).fill(null)];
  const report = reportOf('sweep', { networks: 10, points: 2, figure: 'meanEfficiency' }, samples);

  it('gives the interval of the feasible networks in the chart, the table, the CSV and the JSON', () => {
    expect(report.charts[0].series[1].points[0].interval).toEqual(near(OF_EIGHT));
    expect(intervalTexts(report)[0][2]).toBe('±1.79 bit/J');
    const [headings, first] = reportCells(report);
    const at = headings.indexOf('MPEE 95% low (bit/J)');
    expect([headings[at + 1], ...first.slice(at, at + 2)]).toEqual([
      'MPEE 95% high (bit/J)',
      ...near(OF_EIGHT),
    ]);
    expect(jsonRows(report)[0].interval95.mpee).toEqual(near(OF_EIGHT));
    // 2 of 10.
    expect(jsonRows(report)[0].interval95.infeasible).toEqual(near([0.5668, 5.0984], 4));
  });

  it('gives none where one network is feasible', () => {
    expect(Object.keys(jsonRows(report)[1].interval95)).toEqual(['infeasible']);
    expect(reportCells(report)[2].slice(-12)).toEqual(Array(12).fill(null));
  });

  it('draws the interval of a time in the unit of its axis', () => {
    const hours = samples.map((sample) => sample && sampleOf(3600 * sample[0].value));
    const [{ y, series }] = reportOf('sweep', { networks: 10, points: 2 }, hours).charts;
    expect([y.unit, series[1].points[0].interval]).toEqual(['hours', near(OF_EIGHT)]);
  });

  it('has no counterpart on a project, which is not drawn at random', () => {
    const own = run('sweep', { points: 2 }, relayed());
    expect(JSON.stringify([reportCells(own), jsonRows(own), reportNotes(own)])).not.toMatch(/95%|interval95/);
  });
});

describe('robustness', () => {
  const reportOn = (livesS) =>
    reportOf(
      'robustness',
      {},
      livesS.map((value) => value && Array(7).fill({ value })),
      relayed(),
    );

  it('bounds each percentile by two of the lives', () => {
    const [row] = jsonRows(reportOn(Array.from({ length: 1000 }, (_, i) => 1000 - i)));
    expect(row.interval95).toMatchObject({ p5S: [37, 65], p50S: [469, 532], p95S: [936, 964] });
  });

  it('leaves a side open where the draws are too few, and gives the curve Wilson’s band', () => {
    const report = reportOn([10, 20, 30, 40, null]);
    expect(intervalTexts(report)[0].slice(1)).toEqual([
      '37.6% to 96.4%',
      'up to 20.0 s',
      '',
      '30.0 s or more',
    ]);
    expect(report.charts[0].series[0].points[0].interval).toEqual(
      near([37.55346297625253, 96.37758913675698]),
    );
  });
});

describe('Fig. 7', () => {
  const rowsOf = (productOf) => {
    const random = seededRandom(1, 0);
    const networks = Array.from({ length: 50 }, (_, i) => {
      const [once, ratio] = [productOf(i), 1.1 + 0.2 * random()];
      return [once, once * ratio, once * ratio];
    });
    return jsonRows(reportOf('fig7', { networks: 50 }, Array(13).fill(networks).flat()));
  };

  it('takes each network’s products as a pair', () => {
    // The products vary threefold, and their ratios with a deviation of 0.2 / √12, which gives ±0.017.
    const [low, high] = rowsOf((i) => 1 + i / 25)[0].interval95.twoRounds;
    expect((high - low) / 2).toBeCloseTo(0.017, 2);
  });

  it('gives the ratio of means no interval where a few networks dominate it', () => {
    const [{ interval95 }] = rowsOf((i) => 2 ** i);
    expect(Object.keys(interval95)).toEqual([
      'infeasible',
      'twoRoundsMeanOfRatios',
      'threeRoundsMeanOfRatios',
    ]);
  });
});

it('Table III’s intervals hold the means of 1,000 networks that another solver found', () => {
  const rows = jsonRows(run('table3', { networks: 100 }));
  const [low, high] = rows.find(({ figure }) => figure === 'Battery life, s').interval95.ours;
  expect([low < 12_980, 12_980 < high, high - low < 400]).toEqual([true, true, true]);
});

it.each([
  ['cross-check', { networks: 2 }, 'meanDistance', -1],
  ['table1', { networks: 2 }, 'flops', -2],
  ['fig1', { packets: 4000 }, 'oursDb', 0],
])('%s brackets its estimate', (name, settings, key, position) => {
  const row = jsonRows(run(name, settings)).at(position);
  const [low, high] = row.interval95[key];
  expect([low < row[key], row[key] < high]).toEqual([true, true]);
});

describe('the paper’s names', () => {
  it.each([
    ['fig3', 'SEE'],
    ['fig4', 'Eighth root of PEE'],
    ['fig5', 'MEE'],
    ['fig6', 'GEE'],
    ['fig7', 'PEE gain over M = 1'],
  ])('%s plots %s against Pmax', (name, quantity) => {
    const [{ x, y }] = run(name, { networks: 1 }).charts;
    expect([y.quantity, x.quantity]).toEqual([quantity, 'Maximum transmit power Pmax']);
  });

  it('are shown for Table III, whose files keep their released columns first', () => {
    const report = run('table3', { networks: 2 });
    expect(report.rows[0][shownColumns(report)[0].key]).toBe('Remaining battery Qr (%)');
    const [headings, first] = reportCells(report);
    expect(headings.slice(0, 6).join()).toBe(
      'Figure,Criterion,Paper,At 11,550 J,Difference (relative),At 41,580 J',
    );
    expect(first.slice(0, 3)).toEqual(['Charge left after the batch, %', 'MPEE', 83]);
  });
});
