import { describe, expect, it } from 'vitest';
import { plan } from '../planning/plan';
import { example, line, relayed, withValue } from '../project/projects.testkit';
import { STUDIES } from '.';
import { jsonRows, reportCells, reportTexts } from './report-table';
import { DEFAULT_SETTINGS } from './settings';
import { run } from './studies.testkit';

const YEAR_S = 365.25 * 86_400;
const drawn = ({ series }, name) =>
  series.filter((own) => own.name === name).flatMap(({ points }) => points.filter(({ y }) => y !== null));
const onMains = withValue(line([0, 1500], ['ab']), 'deviceTypes.0.mains', true);

describe('a sweep', () => {
  // Nothing is drawn while idle, so a life is inversely proportional to the traffic.
  const lifeS = plan(relayed(), ['mpee']).results[0].solved.battery.steady.firstEmptyS;
  const forYears = (years) => lifeS / (years * YEAR_S);
  const shelved = run(
    'sweep',
    { parameter: 'traffic', from: forYears(50), to: forYears(5), points: 2 },
    withValue(relayed(), 'deviceTypes.0.shelfLifeYears', 10),
  );

  it('draws a life of 50 years at its shelf life of 10, as going on', () => {
    const [chart] = shelved.charts;
    expect(drawn(chart, 'MPEE')).toMatchObject([
      { y: expect.closeTo(10, 1), goesOn: 'up', text: 'over 10 years (shelf life)' },
      { y: expect.closeTo(5, 1), goesOn: undefined },
    ]);
    expect(chart.y).toMatchObject({ unit: 'years', limit: { value: expect.closeTo(10, 1) } });
  });

  it('tells that life apart in the table, the CSV and the JSON, where the arithmetic stays', () => {
    expect(reportTexts(shelved)[0][2]).toBe('over 10 years (shelf life)');
    const [headings, beyond, within] = reportCells(shelved);
    expect([headings.at(-1), beyond[2] / YEAR_S]).toEqual(['Remark', expect.closeTo(50, 3)]);
    expect(beyond.at(-1)).toMatch(/^MPEE.*: over 10 years \(shelf life\)$/);
    expect(within.at(-1)).not.toContain('MPEE');
    expect(jsonRows(shelved).map((row) => row.atShelfLife?.mpee)).toEqual([10 * YEAR_S, undefined]);
  });

  it('draws a life that the sun keeps up at the shelf life', () => {
    const report = run('sweep', { parameter: 'traffic', points: 3 }, example('solar-chain'));
    expect(drawn(report.charts[0], 'MPEE').map(({ goesOn }) => goesOn)).toEqual(['up', 'up', undefined]);
    expect(jsonRows(report)[0].endless).toContain('mpee');
  });

  it('tells an endless point from an infeasible one', () => {
    const report = run('sweep', { from: -20, to: 30, points: 2 }, onMains);
    const [{ y, crosses }] = report.charts;
    expect(crosses.xs).toEqual([-20]);
    expect(y.ticks.at(-1)).toEqual({ value: y.max, text: 'endless' });
    expect(drawn(report.charts[0], 'MPEE')).toEqual([{ x: 30, y: y.max, goesOn: 'up', text: 'endless' }]);
    expect(reportTexts(report).map((row) => row.slice(1, 3))).toEqual([
      ['yes', '–'],
      ['no', 'endless'],
    ]);
    expect(reportCells(report).map((row) => row[2])).toEqual(['MPEE (s)', null, 'endless']);
    expect(jsonRows(report).map(({ endless }) => endless?.[0])).toEqual([undefined, 'mpee']);
  });

  it('cuts a median life as the comparison does, battery by battery', () => {
    // With a charge of a millionth, b is empty within days. Half of the way from there to a's 10 years is 5.
    const project = withValue(
      withValue(relayed(), 'deviceTypes.0.shelfLifeYears', 10),
      'devices.1.charge',
      1e-6,
    );
    const settings = { parameter: 'traffic', from: forYears(500), to: forYears(400), points: 2 };
    const report = run('sweep', { ...settings, figure: 'medianLifeS' }, project);
    expect(jsonRows(report)[0].atShelfLife.mpee / YEAR_S).toBeCloseTo(5, 2);
  });
});

describe('robustness', () => {
  const reportOn = (draws) =>
    STUDIES.robustness.report(
      { settings: DEFAULT_SETTINGS, project: relayed() },
      draws.map((life) => life && Array(7).fill(life)),
    );
  const short = { value: 100 };
  const shelved = { value: 9000, shelved: { value: 1000, text: 'over the shelf life' } };

  it.each([
    ['endless', { value: Infinity }],
    ['beyond the shelf life', shelved],
  ])('keeps the draws that are %s on the curve, and out of the lowest percentile', (_name, long) => {
    const { rows, charts } = reportOn([long, null, short, long, long]);
    expect(rows[0]).toMatchObject({ feasible: 0.8, lasting: 0.6, p5S: 100, p50S: long.value });
    const { x, series } = charts[0];
    expect(series[0].points.map(({ y }) => y)).toEqual([80, 80, 60, 60]);
    expect(series[0].points.at(-1)).toMatchObject({ x: x.limit?.value ?? x.max, goesOn: 'right' });
  });

  it('says so where no draw is feasible', () => {
    const report = reportOn([null, null]);
    expect(reportTexts(report)[0].slice(2)).toEqual(['infeasible', 'infeasible', 'infeasible']);
    expect(report.charts).toEqual([]);
  });
});

it('Fig. 7 draws a gain of nothing, and marks where networks are infeasible', () => {
  const [same, better] = [
    [2, 2, 2],
    [2, 3, 3],
  ];
  const samples = [null, null, null, better, ...Array(22).fill(same)];
  const [{ series, crosses }] = STUDIES.fig7.report(
    { settings: { ...DEFAULT_SETTINGS, networks: 2 } },
    samples,
  ).charts;
  expect(crosses.xs).toEqual([0]);
  expect(series.slice(0, 2).map(({ points }) => points.slice(0, 3).map(({ y }) => y))).toEqual([
    [null, null, 0],
    [null, 50, null],
  ]);
});
