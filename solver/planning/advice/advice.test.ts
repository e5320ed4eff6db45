import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { remedyLabel } from '../../presentation/remedies';
import { checkProject } from '../../project/check';
import { example, line, withValue } from '../../project/projects.testkit';
import { BINDINGS } from '../allocator';
import { plan } from '../plan';
import { bandGains } from './band-gain';
import { findRemedies } from './remedies';

const remediesFor = (project) => findRemedies(project, ['mpee']);

describe('remedies', () => {
  it('each make the plan feasible, on any infeasible plan', async () => {
    const kinds = new Set();
    const link = fc.record({
      minGoodputBps: fc.constantFrom(2e3, 62_500, 2e6),
      offeredBps: fc.constantFrom(undefined, 0, 1e5),
      maxPowerDbm: fc.constantFrom(undefined, undefined, 20),
    });
    const property = fc.asyncProperty(
      fc.array(fc.integer({ min: 0, max: 4000 }), { minLength: 4, maxLength: 4 }),
      fc.array(link, { minLength: 4, maxLength: 4 }),
      fc.constantFrom(1e5, 1e6, 5e6),
      fc.constantFrom(undefined, undefined, 2, 12, 300),
      async (metres, settings, bandwidthHz, subcarriers) => {
        const base = line(metres, ['ab', 'ac', 'cd', 'da']);
        const project = {
          ...base,
          band: { ...base.band, bandwidthHz, subcarriers },
          links: base.links.map((entry, k) => ({ ...entry, ...settings[k] })),
        };
        if (!plan(project, []).shortfall) return;
        const remedies = await remediesFor(project);
        expect(remedies.length).toBeGreaterThan(0);
        for (const { kind, project: mended } of remedies) {
          kinds.add(kind);
          expect(plan(checkProject(mended), ['mpee']).results[0].solved).toBeDefined();
        }
      },
    );
    await fc.assert(property, { seed: 9, numRuns: 150 });
    expect([...kinds].sort()).toEqual(
      'antenna band demand detour goodput off power radio relay subcarriers'.split(' '),
    );
  });

  it('ask for no more than is needed', async () => {
    const far = line([0, 300, 3000], ['ab', 'bc']);
    const byKind = Object.fromEntries((await remediesFor(far)).map(({ kind, project }) => [kind, project]));
    const tighter = [
      withValue(byKind.power, 'deviceTypes.0.maxPowerDbm', byKind.power.deviceTypes[0].maxPowerDbm - 0.1),
      withValue(byKind.radio, 'links.1.maxPowerDbm', byKind.radio.links[1].maxPowerDbm - 0.1),
      withValue(byKind.goodput, 'links.1.minGoodputBps', byKind.goodput.links[1].minGoodputBps * 1.01),
      withValue(byKind.demand, 'links.1.minGoodputBps', byKind.demand.links[1].minGoodputBps * 1.01),
    ];
    for (const project of tighter) expect(plan(project, []).shortfall?.outOfReach).toHaveLength(1);
  });

  it('keep the width of a subcarrier when they widen the band', async () => {
    const project = withValue(line([0, 100, 200, 300], ['ab', 'bc', 'cd']), 'band.subcarriers', 2);
    expect((await remediesFor(project)).map(remedyLabel)).toEqual([
      'Widen the band to 7.50 MHz, or 3 subcarriers',
      'Split the same band into 4 subcarriers',
    ]);
  });
});

describe('a feasible plan', () => {
  it('says which limit binds', () => {
    const { results } = plan(example('paper'), ['mpee', 'mgo', 'mpo']);
    expect(
      results.map(({ solved }) => [...new Set([...solved.binding].map((code) => BINDINGS[code]))]),
    ).toEqual([['band'], ['power'], ['goodput']]);
  });

  it('gains 1% of goodput from 1% more band under MGO, and nothing under MPO, which leaves band over', () => {
    const project = example('paper');
    const [mgo, mpo] = bandGains(project, plan(project, ['mgo', 'mpo']));
    expect(mgo.objective).toBeCloseTo(0.01, 5);
    expect(mpo).toEqual({ criterion: 'mpo', objective: 0, firstEmptyS: 0 });
  });
});
