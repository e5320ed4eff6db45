import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CRITERION_IDS } from '../allocation/criteria';
import { bandChart, chargeChart, deviceChart, messagesChart } from '../presentation/charts/battery-charts';
import { PLAN_FIGURES } from '../presentation/figures';
import { planJson } from '../presentation/plan-json';
import { verdict } from '../presentation/verdict';
import { checkProject } from '../project/check';
import { RANGES } from '../project/limits';
import { example, firstRescueTeam, line, withValue } from '../project/projects.testkit';
import { paperNetwork } from '../project/random-deployment';
import { seededRandom } from '../link-simulation/random';
import { plan } from './plan';
import { solvedResults } from './results';

const verdictOf = (project, scenario) => verdict(project, plan(project, ['mpee', 'mgo', 'mpo']), scenario);

describe('a plan', () => {
  it('leaves out what is switched off, and the links of such a device', () => {
    const project = withValue(line([0, 300, 600], ['ab', 'bc']), 'devices.2.enabled', false);
    const { linkSlots, results } = plan(project, ['mpee']);
    expect([...linkSlots]).toEqual([0, -1]);
    expect(results[0].solved.objective).toBe(
      plan(line([0, 300], ['ab']), ['mpee']).results[0].solved.objective,
    );
  });

  it('measures across the antimeridian, and takes at least a metre', () => {
    const project = withValue(
      withValue(line([0, 0, 0, 0], ['ab', 'cd']), 'devices.0.lon', 179.999),
      'devices.1.lon',
      -179.999,
    );
    const { distanceM } = plan(project, []);
    expect(distanceM[0]).toBeCloseTo((6_378_137 * 0.002 * Math.PI) / 180, 5);
    expect(distanceM[1]).toBe(1);
  });

  it.each([125_000, 125_000.000001, 125_000.1])(
    'is solved in a band of %d Hz, which the links only just fit',
    (hertz) => {
      const { results } = plan(
        withValue(line([0, 300, 500], ['ab', 'bc']), 'band.bandwidthHz', hertz),
        CRITERION_IDS,
      );
      expect(results.map(({ status }) => status)).toEqual(CRITERION_IDS.map(() => 'optimal'));
      for (const { solved } of results)
        expect(solved.links.share[0] + solved.links.share[1]).toBeLessThan(1 + 1e-9);
    },
  );

  it('is solved where demand for band leaps between two prices that rounding cannot tell apart', () => {
    const extremes = {
      'devices.1.heightM': 1e6,
      'schemes.0.d.0': 100,
      'deviceTypes.0.antennaGainDbi': 100,
      'band.carrierHz': 1e3,
    };
    const project = Object.entries(extremes).reduce(
      (base, entry) => withValue(base, ...entry),
      line([0, 300, 900], ['ab', 'bc', 'ca']),
    );
    const [{ status, solved }] = plan(project, ['msee']).results;
    expect([status, solved.links.share.reduce((a, b) => a + b)]).toEqual(['optimal', expect.closeTo(1, 10)]);
  });

  it('shares out a billion subcarriers, each of which gains a link less than rounding can show', () => {
    const extremes = { 'band.subcarriers': 1e9, 'band.bandwidthHz': 1e12, 'deviceTypes.0.maxPowerDbm': 100 };
    const project = Object.entries(extremes).reduce(
      (base, entry) => withValue(base, ...entry),
      line([0, 300, 900], ['ab', 'bc', 'ca']),
    );
    expect(plan(project, ['mmee']).results[0].solved.rounding.cost).toBeLessThan(1e-9);
  });

  it('holds no NaN or Infinity for any values that a file may have', () => {
    const paths = [
      ...['bandwidthHz', 'carrierHz', 'noiseDbmPerHz', 'subcarriers'].map((key) => `band.${key}`),
      ...[
        'propagation.exponent',
        'traffic.messageBits',
        'traffic.messages',
        'schemes.0.bitsPerSymbol',
        'schemes.0.codeRate',
      ],
      ...['g.0', 'g.2', 'd.0', 'd.2'].map((key) => `schemes.0.${key}`),
      ...[
        'maxPowerDbm',
        'amplifierEfficiency',
        'txCircuitW',
        'rxCircuitW',
        'idleW',
        'batteryMah',
        'batteryVolts',
        'antennaGainDbi',
        'noiseFigureDb',
      ].map((key) => `deviceTypes.0.${key}`),
      ...['lat', 'lon', 'heightM', 'charge'].map((key) => `devices.1.${key}`),
      ...['minGoodputBps', 'offeredBps', 'weight', 'pathLossDb', 'extraLossDb', 'maxPowerDbm'].map(
        (key) => `links.0.${key}`,
      ),
    ];
    const rangeAt = (path) => RANGES[path.split('.').findLast((key) => key in RANGES)];
    let solvedCount = 0;
    const property = fc.property(
      fc.array(fc.tuple(fc.constantFrom(...paths), fc.constantFrom('min', 'max')), { maxLength: 8 }),
      (extremes) => {
        const project = checkProject(
          extremes.reduce(
            (base, [path, end]) => withValue(base, path, rangeAt(path)[end]),
            line([0, 300, 900], ['ab', 'bc', 'ca']),
          ),
        );
        const planned = plan(project, CRITERION_IDS);
        const texts = [
          ...planJson(project, planned),
          ...['steady', 'batch', 'drain'].map((scenario) => verdict(project, planned, scenario)),
        ];
        for (const { criterion, solved, status } of solvedResults(planned)) {
          solvedCount++;
          // In whole subcarriers, MLT is rounded.
          if (criterion !== 'mlt' || !solved.rounding) expect(status).toBe('optimal');
          texts.push(
            ...Object.values(PLAN_FIGURES).map((figure) => figure.format(figure.value(solved, planned))),
          );
        }
        expect(texts.join(' ')).not.toMatch(/NaN|Infinity|undefined/);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 1500 });
    expect(solvedCount).toBeGreaterThan(2000);
  });
});

describe('the verdict', () => {
  it('names the best criterion, its lead and the device that empties first', () => {
    const project = firstRescueTeam();
    const [mpee, mgo] = plan(project, ['mpee', 'mgo']).results.map(
      ({ solved }) => solved.battery.steady.firstEmptyS,
    );
    expect(verdictOf(project)).toMatch(
      new RegExp(
        `^MPEE keeps the network up longest.* ${(mpee / mgo).toPrecision(3)} times as long as MGO.*Medic empties first`,
      ),
    );
  });

  it('names a link that is out of reach, with dB that are enough to add', () => {
    const project = line([0, 300, 9000], ['ab', 'bc']);
    const [, lackingDb] = verdictOf(project).match(/^1 link is out of reach: b → c lacks ([\d.]+) dB\.$/);
    const isFeasible = (db) => !plan(withValue(project, 'links.1.extraLossDb', -db), []).shortfall;
    expect([isFeasible(Number(lackingDb)), isFeasible(lackingDb - 0.1)]).toEqual([true, false]);
  });

  it('names a bandwidth that is enough', () => {
    const project = withValue(line([0, 300, 600], ['ab', 'bc']), 'band.bandwidthHz', 1e5);
    expect(verdictOf(project)).toBe('The plan needs 126 kHz of bandwidth, and the band has only 100 kHz.');
    expect(plan(withValue(project, 'band.bandwidthHz', 126e3), []).shortfall).toBeUndefined();
  });

  it('has words for a plan without links or batteries', () => {
    expect(verdictOf(line([0], []))).toMatch(/nothing to solve/);
    expect(verdictOf(withValue(line([0, 300], ['ab']), 'deviceTypes.0.mains', true))).toMatch(
      /No battery ever empties/,
    );
  });
});

describe('the charts', () => {
  it.each(['steady', 'batch', 'drain'])('summarise a large plan in the %s scenario', (scenario) => {
    const project = paperNetwork(seededRandom(1), 2000);
    const planned = plan(project, ['mpee', 'mpo']);
    const charts = [
      deviceChart(project, planned, scenario),
      chargeChart(project, planned, scenario),
      messagesChart(planned, scenario),
      bandChart(project, planned),
    ];
    for (const { series } of charts)
      expect(series.flatMap(({ values, points }) => values ?? points).length).toBeLessThan(200);
    expect(charts[3].series.reduce((total, { values }) => total + values[0], 0)).toBeCloseTo(100, 8);
  });

  it('end the steady charge curve at the first empty battery', () => {
    const project = example('paper');
    const planned = plan(project, ['mpee']);
    const { x, series } = chargeChart(project, planned, 'steady');
    expect(x.unit).toBe('days');
    expect(series[0].points.at(-1)).toEqual({
      x: expect.closeTo(planned.results[0].solved.battery.steady.firstEmptyS / 86_400, 9),
      y: 0,
    });
  });
});
