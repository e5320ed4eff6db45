import { describe, expect, it } from 'vitest';
import { COMPARED_IDS, CRITERION_IDS } from '../../allocation/criteria';
import { plan } from '../../planning/plan';
import { example } from '../../project/projects.testkit';
import { writeDelimited } from '../../text/delimited';
import { walkXml } from '../../text/markup';
import { deviceChart } from './battery-charts';
import { chartCells } from './chart-table';
import { drawChart } from './draw-chart';
import { legendOf } from './legend';
import { hatching, markerPath } from './markers';
import { allCharts } from './plan-charts';
import { scaleOf } from './scales';
import { seriesStyle } from './series';
import { PRINT_INKS, textWidth } from './shapes';
import { svgFile } from './svg-chart';

const axis = (quantity, unit, more) => ({ quantity, unit, format: String, ...more });
const LINES = {
  kind: 'lines',
  title: 'A <title> & more',
  x: axis('Power', 'dBm'),
  y: axis('Life', 'years', { limit: { value: 10, label: 'Shelf life' } }),
  series: [
    {
      name: '=SUM(A1)',
      colour: '#0072b2',
      style: 'marked',
      points: [
        { x: -5, y: null },
        { x: 0, y: 4, interval: [3, 6] },
        { x: 5, y: 10, goesOn: 'up', text: 'over 10 years (shelf life)' },
        { x: 10, y: 12, goesOn: 'up', text: 'endless' },
      ],
    },
    {
      name: '=SUM(A1)',
      colour: '#0072b2',
      style: 'hollow',
      meaning: 'Some infeasible',
      points: [{ x: -5, y: 2 }],
    },
  ],
  crosses: { label: 'Infeasible', xs: [-10] },
};
const numbersIn = (path) => path.match(/-?[\d.]+/g).map(Number);

function elementsOf(svg) {
  const elements = [];
  walkXml(new TextEncoder().encode(svg), (element) => elements.push(element));
  return elements;
}

describe('an exported figure', () => {
  it('has its title in the metadata alone, units on its axes, and names as text', () => {
    const name = '</text><script>&中';
    const elements = elementsOf(svgFile({ ...LINES, series: [{ ...LINES.series[0], name }] }));
    const texts = (tag) => elements.filter((own) => own.name === tag).map(({ text }) => text);
    expect(texts('title')).toEqual([LINES.title]);
    expect(texts('text')).toEqual(expect.arrayContaining(['Power (dBm)', 'Life (years)', name]));
    expect(texts('text')).not.toContain(LINES.title);
    expect(texts('script')).toEqual([]);
  });

  it('draws an error bar and a cross level with the ticks of their values', () => {
    const { shapes } = drawChart(LINES);
    const tick = (text, anchor) => shapes.find((shape) => shape.text === text && shape.anchor === anchor);
    const [x, low, , high] = numbersIn(
      shapes.find(({ stroke, width }) => stroke === '#0072b2' && width < 1).path,
    );
    const step = tick('4', 'end').y - tick('6', 'end').y;
    const ruleOfSix = shapes[shapes.indexOf(tick('6', 'end')) - 1];
    expect([x, high, low - high]).toEqual(
      [tick('0', 'middle').x, numbersIn(ruleOfSix.path)[1], 1.5 * step].map((value) =>
        expect.closeTo(value, 0),
      ),
    );
    const [from, , to] = numbersIn(shapes.find(({ stroke }) => stroke === PRINT_INKS.bad).path);
    expect((from + to) / 2).toBeCloseTo(tick('−10', 'middle').x, 0);
  });

  it.each(['paper', 'rescue-team', 'sensor-field', 'vineyard', 'solar-chain'])(
    'of the example %s has finite places, and all its level text within the page',
    (name) => {
      const project = example(name);
      const specs = Object.values(
        allCharts({ project, plan: plan(project, CRITERION_IDS), criterion: 'mpee' }),
      ).flat();
      expect(specs.length).toBeGreaterThan(3);
      for (const spec of specs) {
        expect(svgFile(spec)).not.toMatch(/NaN|Infinity|undefined/);
        const { width, height, shapes } = drawChart(spec);
        const outside = shapes.filter(({ text, x, y, anchor, degrees }) => {
          if (!text || degrees) return false;
          const left = x - { start: 0, middle: 0.5, end: 1 }[anchor] * textWidth(text);
          return left < 0 || left + textWidth(text) > width || y < 6 || y > height - 2;
        });
        expect(outside).toEqual([]);
      }
    },
  );

  it('can be of no values, or of values that are all the same', () => {
    for (const points of [[], [{ x: 0, y: 0 }], [{ x: 3, y: -7 }]])
      for (const logarithmic of [false, points[0]?.x > 0]) {
        const x = axis('x', 'm', { logarithmic });
        const series = [{ name: 'a', colour: '#000', style: 'marked', points }];
        expect(svgFile({ kind: 'lines', title: '', x, y: axis('y'), series })).not.toMatch(/NaN|Infinity/);
      }
  });
});

describe('lines in greyscale', () => {
  const lineOf = (id, ys, half, style = 'marked') => ({
    ...seriesStyle(id),
    style,
    points: ys.map((y, x) => ({ x, y, interval: half && [y - half, y + half] })),
  });
  const chartOf = (...series) => ({ kind: 'lines', title: '', x: axis('x'), y: axis('y'), series });
  const strokesOf = (spec, id) =>
    drawChart(spec).shapes.filter(({ stroke, offset }) => stroke === seriesStyle(id).colour && !offset);
  const errorBars = (spec, id) => strokesOf(spec, id).filter(({ width }) => width < 1);

  it('have no error bar that their marker would hide', () => {
    const spec = chartOf(lineOf('mpee', [0, 100], 0.5), lineOf('mgo', [30, 60], 10));
    expect(['mpee', 'mgo'].map((id) => errorBars(spec, id).length)).toEqual([0, 2]);
  });

  it('differ by their dashes, and end clear of the frame', () => {
    const spec = chartOf(...COMPARED_IDS.map((id, i) => lineOf(id, [i, i + 1])));
    const lines = COMPARED_IDS.map((id) => strokesOf(spec, id)[0]);
    expect(new Set(lines.map(({ dash }) => String(dash))).size).toBe(8);
    const [left, , right] = numbersIn(
      drawChart(spec).shapes.find(({ stroke }) => stroke === PRINT_INKS.muted).path,
    );
    const [from, , to] = numbersIn(lines[0].path);
    expect(Math.min(from - left, right - to)).toBeGreaterThan(5);
  });

  it('are drawn once under all their names where they coincide, and stay apart in the CSV', () => {
    const spec = chartOf(
      lineOf('mpee', [1, 100]),
      lineOf('mgo', [1.1, 100]),
      lineOf('mpo', [1, 100]),
      lineOf('mlt', [1, 90]),
    );
    expect(drawChart(spec).shapes.flatMap(({ text, anchor }) => (anchor === 'start' ? text : []))).toEqual([
      'MPEE = MPO ≈ MGO',
      'MLT',
    ]);
    expect(strokesOf(spec, 'mgo')).toEqual([]);
    expect(chartCells(spec)).toContainEqual(['MGO', 0, 1.1]);
  });

  it('have a band if alone, and error bars where bands would overlap', () => {
    const [first, second] = [lineOf('mpee', [20, 80], 10, null), lineOf('mgo', [25, 85], 10, null)];
    const hasShading = (spec) => svgFile(spec).includes('fill-opacity');
    expect([chartOf(first), chartOf(first, second)].map(hasShading)).toEqual([true, false]);
    // An interval of 20 on an axis from 0 to 100, which is 190 high.
    const [, low, , high] = numbersIn(errorBars(chartOf(first, second), 'mgo')[0].path);
    expect(low - high).toBeCloseTo(38, 0);
  });
});

describe('an axis', () => {
  const textsOf = ({ title, ticks }) => [title, ticks.map(({ text }) => text).join(' ')];

  it('moves a prefix from its ticks to its unit', () => {
    expect(textsOf(scaleOf(axis('SEE', 'bit/J'), [6e5, 5.9e6]))).toEqual(['SEE (Mbit/J)', '0 1 2 3 4 5 6']);
    expect(textsOf(scaleOf(axis('Power', 'W'), [0, 0.03]))).toEqual(['Power (mW)', '0 5 10 15 20 25 30']);
  });

  it('puts the geometric mean of a logarithmic range halfway', () => {
    const scale = scaleOf(axis('Rate', undefined, { logarithmic: true, min: 1e-4, max: 1 }), []);
    expect([scale.part(0.01), textsOf(scale)[1]]).toEqual([
      expect.closeTo(0.5, 12),
      '0.0001 0.001 0.01 0.1 1',
    ]);
  });

  it.each([
    [10, 1e4, true, '10 100 1k 10k'],
    [0, 25_000, false, '0 5k 10k 15k 20k 25k'],
    [0, 5000, false, '0 1000 2000 3000 4000 5000'],
    [1e-5, 1, true, '10⁻⁵ 10⁻⁴ 10⁻³ 10⁻² 10⁻¹ 10⁰'],
  ])('from %f to %f has one notation', (min, max, logarithmic, texts) => {
    expect(textsOf(scaleOf(axis('Count', undefined, { logarithmic, min, max }), []))[1]).toBe(texts);
  });

  it('sets exponents and the paper’s subscripts in smaller letters, off the baseline', () => {
    const y = axis('Rate', undefined, { logarithmic: true, min: 1e-5, max: 1 });
    const svg = svgFile({ kind: 'lines', title: '', x: axis('Power Pmax', 'dBm'), y, series: [] });
    expect(svg).toMatch(/>10<tspan dy="-[\d.]+" font-size="7"[^>]*>−5</);
    expect(svg).toMatch(
      />Power P<tspan dy="([\d.]+)" font-size="7"[^>]*>max<\/tspan><tspan dy="-\1"[^>]*> \(dBm\)</,
    );
  });
});

it('the legend has an entry for each mark that is drawn, and for no other', () => {
  const labels = (spec) => legendOf(spec, PRINT_INKS).map(({ label }) => label);
  expect(labels(LINES)).toEqual([
    '=SUM(A1)',
    'Some infeasible',
    '95% confidence interval, if larger than the marker',
    'Endless, or beyond the shelf life',
    'Infeasible',
    'Shelf life',
  ]);
  const series = LINES.series.map((own, i) => ({ ...own, points: [{ x: 0, y: i ? null : 1 }] }));
  expect(labels({ ...LINES, y: axis('Life'), series, crosses: { label: 'Infeasible', xs: [] } })).toEqual([
    '=SUM(A1)',
  ]);
});

it('a chart of only some batteries says so in its figure', () => {
  const project = example('hill-farms');
  const { plan: specs } = allCharts({ project, plan: plan(project, ['mpee']), criterion: 'mpee' });
  expect(svgFile(specs.find(({ title }) => title.startsWith('Energy use')))).toContain(
    'The 8 weakest of 9 batteries',
  );
});

it('a column of zero and a tiny one each leave a mark, and only the first is called zero', () => {
  const colours = ['#000001', '#000002', '#000003'];
  const chart = (...values) => ({
    kind: 'columns',
    title: '',
    categories: ['a'],
    value: axis('Charge', '%'),
    series: values.map((value, i) => ({ name: `s${i}`, colour: colours[i], values: [value] })),
  });
  const drawn = drawChart(chart(0, 1e-6, 80)).shapes.filter(({ offset }) => !offset);
  expect(drawn.filter(({ stroke }) => stroke === colours[0])).toHaveLength(1);
  const [, top, , bottom] = numbersIn(drawn.findLast(({ fill }) => fill === colours[1]).path);
  expect(bottom - top).toBeGreaterThan(1);
  expect([0, 1e-6].map((value) => svgFile(chart(value, 80)).includes('>Zero<'))).toEqual([true, false]);
});

it('no two criteria share a marker or a hatching, and a hatching stays within its bar', () => {
  const markers = COMPARED_IDS.map((id) => seriesStyle(id).marker);
  const hatchings = markers.map((marker) =>
    hatching(marker, [{ left: 10, top: 20, right: 16, bottom: 80 }], '#fff'),
  );
  expect(new Set(markers.map((marker) => markerPath(marker, [0, 0], 3))).size).toBe(8);
  expect(new Set(hatchings.map((own) => JSON.stringify(own))).size).toBe(8);
  const numbers = hatchings.flat().flatMap(({ path }) => numbersIn(path));
  expect(numbers.filter((at, i) => (i % 2 ? at < 20 || at > 80 : at < 10 || at > 16))).toEqual([]);
});

describe('a chart’s CSV', () => {
  it('has units, bounds and remarks, no number for what is endless, and no formula', () => {
    expect(writeDelimited(chartCells(LINES), ',').split('\r\n')).toEqual([
      'Series,Power (dBm),Life (years),95% low (years),95% high (years),Remark',
      `"'=SUM(A1)",-5,2,,,Some infeasible`,
      `"'=SUM(A1)",0,4,3,6,`,
      `"'=SUM(A1)",5,10,,,over 10 years (shelf life)`,
      `"'=SUM(A1)",10,endless,,,endless`,
      ',-10,,,,Infeasible',
      '',
    ]);
  });

  it('gives the plan’s lives in the unit of its heading', () => {
    const project = example('paper');
    const planned = plan(project, ['mgo']);
    const [headings, first] = chartCells(deviceChart(project, planned, 'steady'));
    expect(headings).toEqual(['Series', 'Device', 'Battery life (days)']);
    const lifeS = planned.results[0].solved.battery.steady.lifetimeS[0];
    expect(first).toEqual(['MGO', 'Sender 1', expect.closeTo(lifeS / 86_400, 9)]);
  });
});
