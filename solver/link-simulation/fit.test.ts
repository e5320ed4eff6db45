import { describe, expect, it } from 'vitest';
import { measuredScheme } from '../exchange/error-table';
import { FAST_FADING } from '../harq/schemes';
import { trySchemes } from '../planning/advice/scheme-trials';
import { plan } from '../planning/plan';
import { planWarnings } from '../presentation/warnings';
import { checkProject } from '../project/check';
import { setScheme } from '../project/edits/update';
import { bytesOf, line, withValue } from '../project/projects.testkit';
import { STUDIES } from '../studies';
import { DEFAULT_SETTINGS } from '../studies/settings';
import { studyBatch } from '../studies/study-batch';
import { LIBRARY } from './schemes';

const fit = (table, range) => measuredScheme({ bitsPerSymbol: 2, codeRate: 0.5 }, bytesOf(table), range);

describe('a fit', () => {
  it('finds a power law, round by round, in a table as people save it', () => {
    const { g, d, validSnrDb, origin } = fit(
      'Bench run\nSNR (dB);Round;PER (%)\n10;1;10\n20;1;0,1\n0;2;50\n10;2;0,05\n',
    );
    expect({ g, d, validSnrDb, origin }).toEqual({
      g: [expect.closeTo(10, 2), expect.closeTo(0.5, 3)],
      d: [2, 3],
      validSnrDb: [0, 20],
      origin: 'measured',
    });
  });

  it('is raised to touch the highest point, within the stated range', () => {
    const table = 'snr,error rate\n0,0.1\n10,0.002\n20,0.00001\n30,0.00001';
    expect(fit(table, [0, 20])).toMatchObject({ d: [2], g: [expect.closeTo(0.2, 4)], validSnrDb: [0, 20] });
  });

  it('takes a slope just under 1 as 1, and still bounds the points', () => {
    expect(fit('snr,per\n0,0.1\n10,0.012')).toMatchObject({ d: [1], g: [expect.closeTo(0.12, 4)] });
  });

  it('passes over a row without a rate', () =>
    expect(fit('snr,per\n0,0.1\n5,NA\n10,0.001\n15,').d).toEqual([2]));

  it('takes the counts where the rate is left out', () =>
    expect(fit('snr,per,failures,packets\n0,,1000,10000\n10,0.001,,').d).toEqual([2]));

  it.each([
    ['snr,failures,packets\n4,900,10000\n5,3,10000', 'Round 1 has too few errors'],
    ['snr,round,per\n4,2,0.1\n5,2,0.01', 'Round 1 has too few errors'],
    ['snr,per\n4,0.1\n5,0.01\n6,0.05', 'rises, from 0.01 at 5 dB to 0.05 at 6 dB'],
    ['snr,per\n0,0.1\n10,0.05', 'falls too slowly'],
    ['snr,per\n20,0.1\n20.5,1e-6', 'falls too steeply'],
    [
      'snr,round,per\n0,1,0.1\n5,1,0.001\n0,2,0.5\n5,2,0.01',
      'At 0 dB, round 2 fails more often than round 1',
    ],
    ['snr,per\n0,12', 'Row 2, per: It must be a number from 0 to 1.'],
    ['a,b\n1,2', 'needs the headings'],
  ])('says why it cannot be made %#', (table, message) => expect(() => fit(table)).toThrow(message));
});

describe('the library', () => {
  it('holds 30 valid schemes, marked as simulated, each of which bounds its points', () => {
    expect(new Set(LIBRARY.map(({ id }) => id)).size).toBe(30);
    checkProject(line([], [], { schemes: LIBRARY }));
    for (const { origin, g, d, points } of LIBRARY) {
      expect(origin).toBe('simulated');
      points.forEach(({ snrDb, errorRate }, m) =>
        snrDb.forEach((db, i) =>
          expect(g[m] * 10 ** ((-d[m] * db) / 10)).toBeGreaterThan(0.999 * errorRate[i]),
        ),
      );
    }
  });

  const project = setScheme(line([0, 900, 100], ['ab', 'ac']), ['ab'], LIBRARY[0]);

  it('warns of another packet length, and of an SNR outside the fit under the criterion that gets there', () => {
    const warnings = (changed) => planWarnings(changed, plan(changed, ['mpee', 'mgo']));
    expect(warnings(project)).toEqual([expect.stringMatching(/^a → b: The SNR is outside .* under MGO\.$/)]);
    expect(warnings(withValue(project, 'traffic.messageBits', 1000))[0]).toMatch(
      /^a → b and a → c: .* packets of 128 bits, and a message has 1000/,
    );
  });

  it('is tried on a link by solving again', () => {
    const trials = trySchemes(project, 'ac', 'mpee');
    expect(trials).toHaveLength(32);
    expect(trials.find(({ scheme }) => scheme === FAST_FADING.id).goodputBps).toBe(
      plan(project, ['mpee']).results[0].solved.links.goodputBps[1],
    );
    expect(trials.find(({ scheme }) => scheme === 'sim-64qam-34-ir-fast').goodputBps).toBeGreaterThan(
      2 * trials[0].goodputBps,
    );
  });

  function study(name, settings, own) {
    const input = { settings: { ...DEFAULT_SETTINGS, ...settings }, project: own };
    const batch = studyBatch({ name, ...input });
    return STUDIES[name].report(
      input,
      Array.from({ length: batch.count }, (_, i) => batch.run(i)),
    );
  }

  it('keeps its promise when a plan is checked, and a fit that promises too much is found out', () => {
    const check = (checked) => study('check-plan', { criterion: 'mpo', packets: 3000 }, checked);
    const { rows, notes } = check(project);
    expect(rows[0].difference).toBeGreaterThan(-rows[0].within);
    expect(rows[0].difference).toBeLessThan(0.2);
    expect(notes).toEqual([
      expect.stringContaining('none falls short'),
      expect.stringContaining('1 link has a scheme that cannot be simulated'),
    ]);
    expect(check(withValue(project, 'schemes.2.g.0', LIBRARY[0].g[0] / 5)).notes[0]).toContain(
      '1 link falls short',
    );
  });

  it.each(['fig1', 'fig2'])('%s: the first round lies within 1.5 dB of the paper’s Table II', (name) => {
    const [{ differenceDb }] = study(name, { packets: 5000 }).rows;
    expect(Math.abs(differenceDb ?? NaN)).toBeLessThan(1.5);
  });
});
