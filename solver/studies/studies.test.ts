import { describe, expect, it } from 'vitest';
import { plan } from '../planning/plan';
import { line, relayed, withValue } from '../project/projects.testkit';
import { WorkerPool } from '../service/pool';
import { serveJobs } from '../service/serve-jobs';
import { LIBRARY } from '../link-simulation/schemes';
import { wilsonInterval } from '../link-simulation/statistics';
import { DEFAULT_SETTINGS } from './settings';
import { run } from './studies.testkit';

const oneLink = line([0, 1500], ['ab']);
const [marginDb] = plan(oneLink, []).marginDb;

describe('a sweep', () => {
  it('gives each point the figure of that plan, and none where it is infeasible', () => {
    const { rows, notes } = run('sweep', { from: 24 - marginDb, to: 26 - marginDb, points: 2 }, oneLink);
    expect(rows[0]).toMatchObject({ infeasible: 1, mpee: null });
    const { solved } = plan(withValue(oneLink, 'deviceTypes.0.maxPowerDbm', rows[1].value), ['mgo'])
      .results[0];
    expect(rows[1]).toMatchObject({ infeasible: 0, mgo: solved.battery.steady.firstEmptyS });
    expect(notes).toContain('The plan is infeasible at 1 of 2 points.');
  });

  it.each([
    ['goodput', { from: 1e3, to: 1e5 }, [1e3, 1e4, 1e5]],
    ['bandwidth', { from: 1e6, to: 4e6 }, [1e6, 2e6, 4e6]],
    ['rounds', {}, [1, 2, 3]],
  ])('varies %s', (parameter, range, values) => {
    const { rows } = run('sweep', { parameter, ...range, points: 3, networks: 2, figure: 'meanEfficiency' });
    expect(rows.map(({ value }) => value)).toEqual(values);
    expect(new Set(rows.map(({ mgee }) => mgee)).size).toBe(3);
  });

  it('keeps points with infeasible networks off the line, and charts their count', () => {
    const { rows, charts } = run('sweep', { from: 10, to: 20, points: 2, networks: 30 });
    expect(rows[0].infeasible).toBeGreaterThan(0);
    expect(charts[0].series.slice(0, 2).map(({ points }) => points.map(({ y }) => y !== null))).toEqual([
      [false, true],
      [true, false],
    ]);
    expect(charts[1].series[0].values).toEqual([rows[0].infeasible, 0]);
  });
});

it('robustness: a link with one standard deviation of margin stays feasible 84% of the time', () => {
  const [mpee] = run('robustness', { sigmaDb: marginDb, networks: 3000 }, oneLink).rows;
  expect(Math.abs(mpee.feasible - 0.8413)).toBeLessThan(3 * Math.sqrt((0.8413 * 0.1587) / 3000));
  // The median of the feasible draws is 0.2 deviations on the good side, with a standard error of 0.021.
  const lifeAt = (deviations) =>
    plan(withValue(oneLink, 'links.0.extraLossDb', -deviations * marginDb), ['mpee']).results[0].solved
      .battery.steady.firstEmptyS;
  expect(mpee.p50S).toBeGreaterThan(lifeAt(0.2 - 3 * 0.021));
  expect(mpee.p50S).toBeLessThan(lifeAt(0.2 + 3 * 0.021));
  expect([mpee.p5S < mpee.p50S, mpee.p50S < mpee.p95S]).toEqual([true, true]);
});

describe('with flows and limits', () => {
  const lifeOf = (project, criterion) =>
    plan(project, [criterion]).results[0].solved.battery.steady.firstEmptyS;
  const SIX = ['mpee', 'mgo', 'mpo', 'msee', 'mmee', 'mgee'];

  it('MLT comes last on a project, and stays out of the paper’s networks', () => {
    const keys = (...study) =>
      run(...study)
        .columns.slice(2)
        .map(({ key }) => key);
    expect(keys('sweep', { points: 2 }, relayed())).toEqual([...SIX, 'mlt']);
    expect(keys('fig3', { networks: 1 })).toEqual(SIX);
    const names = (project) =>
      run('robustness', { networks: 2 }, project).rows.map(({ criterion }) => criterion.toLowerCase());
    expect([names(relayed()), names()]).toEqual([[...SIX, 'mlt'], SIX]);
  });

  it('a maximum below the least power takes that down with it', () => {
    const project = withValue(relayed(), 'deviceTypes.0.minPowerDbm', 20);
    const { rows, notes } = run('sweep', { from: 10, to: 25, points: 2, figure: 'txPowerW' }, project);
    expect(rows.map(({ mpo }) => mpo)).toEqual([expect.closeTo(2 * 0.01, 8), expect.closeTo(2 * 0.1, 8)]);
    expect(notes.join()).toContain('the minimum is lowered');
  });

  it('a minimum goodput wakes no idle link, and adds no traffic', () => {
    const project = withValue(relayed(), 'deviceTypes.0.minPowerDbm', undefined);
    const sweep = (figure) =>
      run('sweep', { parameter: 'goodput', from: 1e4, to: 1e5, points: 2, figure }, project).rows;
    expect(sweep('goodputBps').map(({ mpo }) => mpo / 2)).toEqual([
      expect.closeTo(1e4, 2),
      expect.closeTo(1e5, 1),
    ]);
    const [[{ mgo: messages }], [{ mgo: lifeS }]] = [sweep('steadyMessages'), sweep('firstEmptyS')];
    expect((128 * messages) / lifeS).toBeCloseTo(4000 + 2000, 6);
  });

  it('twice the traffic halves a life in which no device draws while idle', () => {
    const { rows } = run('sweep', { parameter: 'traffic', from: 1, to: 2, points: 2 }, relayed());
    const lifeS = lifeOf(relayed(), 'mpee');
    expect(rows.map(({ mpee }) => mpee / lifeS)).toEqual([1, expect.closeTo(0.5, 6)]);
    expect(() => run('sweep', { parameter: 'traffic' }, oneLink)).toThrow('needs a project with flows');
  });

  it('shadowing fails a route as often as its link, whatever idle link runs beside it', () => {
    const [link] = oneLink.links;
    const spare = { ...link, id: 'spare', minGoodputBps: undefined, pathLossDb: 200 };
    const flows = [{ id: 'f', from: 'a', to: 'b', bytes: 62_500, intervalS: 8 }];
    const routed = { ...oneLink, links: [{ ...link, minGoodputBps: undefined }, spare], flows };
    const [own, byFlow] = [oneLink, routed].map(
      (project) => run('robustness', { sigmaDb: marginDb, networks: 40 }, project).rows,
    );
    expect(own[0].feasible).toBeLessThan(1);
    expect(byFlow).toEqual(own);
  });

  it('a study names what stops it', () => {
    expect(() => run('robustness', {}, withValue(relayed(), 'links.0.enabled', false))).toThrow(
      '1 flow has no route: a → any gateway',
    );
    expect(() => run('sweep', {}, relayed({ flows: [] }))).toThrow('no link carries traffic');
  });

  it('the cross-check goes without the limits on both sides, and says so', () => {
    const { rows, notes } = run('cross-check', {}, withValue(relayed(), 'deviceTypes.0.minPowerDbm', 24));
    expect(rows.slice(0, 4).map(({ worstDistance }) => worstDistance < 1e-5)).toEqual([
      true,
      true,
      true,
      true,
    ]);
    expect(notes.join()).toContain('both methods run without them');
  });

  it('the check by simulation tells a link that misses its loss target', () => {
    const scheme = LIBRARY.find(({ chain }) => chain.channel === 'fast');
    const check = (g) => {
      const links = [
        { ...oneLink.links[0], scheme: scheme.id, maxRounds: 1, maxLoss: 0.02, pathLossDb: 100 },
      ];
      return run(
        'check-plan',
        { criterion: 'mpo', packets: 2000 },
        { ...oneLink, schemes: [{ ...scheme, g }], links },
      ).notes[1];
    };
    expect(check(scheme.g)).toBe('No link misses its loss target by a statistically significant amount.');
    expect(check(scheme.g.map((g) => g / 30))).toBe(
      '1 link misses its loss target by a statistically significant amount.',
    );
  });
});

it('Wilson’s interval for 81 of 263 is 0.2553 to 0.3662', () => {
  expect(wilsonInterval(81, 263)).toEqual([expect.closeTo(0.2553, 4), expect.closeTo(0.3662, 4)]);
});

describe('the paper', () => {
  it('Table III is met within 5% at 11,550 J, and lives are 3.6 times as long at 41,580 J', () => {
    const { rows } = run('table3');
    for (const { ours, paper } of rows) expect(Math.abs(ours - paper)).toBeLessThanOrEqual(0.05 * paper);
    for (const { ours, corrected } of rows.filter(({ figure }) => figure.startsWith('Battery life')))
      expect(corrected / ours).toBeCloseTo(3.6, 10);
  });

  it.each([
    ['fig3', 'msee'],
    ['fig4', 'mpee'],
    ['fig5', 'mmee'],
    ['fig6', 'mgee'],
  ])('%s is led by %s, and at 25 dBm trailed by MPO', (name, leader) => {
    const row = run(name, { networks: 5 }).rows.find(({ value }) => value === 25);
    const ranked = ['mpee', 'mgo', 'mpo', 'msee', 'mmee', 'mgee'].sort((a, b) => row[b] - row[a]);
    expect(ranked[0]).toBe(leader);
    expect(row.mpo).toBeLessThan(Math.min(row.mpee, row.mgo));
  });

  it('Fig. 7’s 22% lies between our two ways to average, and a third round adds nearly nothing', () => {
    const [row] = run('fig7').rows;
    expect([row.value, row.twoRounds < 0.22, row.twoRoundsMeanOfRatios > 0.22]).toEqual([0, true, true]);
    expect(row.threeRounds).toBeCloseTo(row.twoRounds, 3);
  });

  it('Table I’s flops come out for the methods that need one run', () => {
    const { rows } = run('table1', { networks: 1 });
    expect(rows.slice(0, 2).map(({ flops }) => flops)).toEqual([65_808, 83_946]);
  });
});

describe('a pool', () => {
  const batch = {
    name: 'study',
    request: JSON.stringify({ name: 'robustness', settings: { ...DEFAULT_SETTINGS, networks: 40 } }),
  };
  const inline = (onResult) => ({ post: serveJobs(onResult), terminate() {} });

  it('gives the same samples on any number of workers, and when one dies on the way', async () => {
    let posts = 0;
    const fragile = (onResult, onStop) => {
      const worker = inline(onResult);
      return {
        ...worker,
        post: (message) => (++posts === 9 ? queueMicrotask(() => onStop('killed')) : worker.post(message)),
      };
    };
    const alone = await new WorkerPool(inline, 1).run(batch);
    expect(alone).toHaveLength(40);
    expect(await new WorkerPool(fragile, 3).run(batch)).toEqual(alone);
  });

  it('reports progress, and can be cancelled', async () => {
    const pool = new WorkerPool(inline, 2);
    const seen = [];
    expect(await pool.run(batch, (progress) => seen.push(progress) === 3 && pool.cancel())).toBeNull();
    expect(seen[0]).toBe(1 / 40);
    expect(seen.at(-1)).toBeLessThan(1);
  });

  it('gives up on a worker that keeps dying, and says why', async () => {
    const doomed = (_onResult, onStop) => ({
      post: () => queueMicrotask(() => onStop('out of memory')),
      terminate() {},
    });
    await expect(new WorkerPool(doomed, 1).run(batch)).rejects.toThrow('out of memory');
  });
});
