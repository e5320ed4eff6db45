import { beforeEach, expect, it, vi } from 'vitest';
import { CRITERION_IDS } from '../../allocation/criteria';
import { loadHighs } from '../../packet/highs';
import { cheapestInOneRow } from '../../packet/one-row';
import { checkProject } from '../../project/check';
import { seededRandom } from '../../link-simulation/random';
import { plan } from '../plan';
import { lorawanSettingsOf, smallLorawanPlan } from './lorawan-choices.testkit';
import { everyChoice, smallPacketPlan } from './packets.testkit';
import { sensorStars } from './sensors.testkit';

vi.mock('../../packet/highs', { spy: true });
vi.mock('../../packet/one-row', { spy: true });

beforeEach(() => vi.resetAllMocks());
const withoutKnapsacks = () => cheapestInOneRow.mockReturnValue(undefined);

const PLANS = 250 * Number(process.env.D2D_FUZZ ?? 1);

it.each([
  ['knapsacks', 'no protocol', smallPacketPlan, undefined, 3],
  ['HiGHS', 'no protocol', smallPacketPlan, undefined, 3],
  ['knapsacks', 'LoRaWAN', smallLorawanPlan, lorawanSettingsOf, 1.2],
  ['HiGHS', 'LoRaWAN', smallLorawanPlan, lorawanSettingsOf, 1.2],
])(
  'by %s, with %s, every criterion finds what trying every choice finds, under limits that bind',
  (method, _, planOf, settingsOf, lowness) => {
    if (method === 'HiGHS') withoutKnapsacks();
    const seen = { feasible: 0, infeasible: 0 };
    for (let seed = 1; seed <= PLANS; seed++) {
      const random = seededRandom(seed);
      const project = planOf(random);
      const all = everyChoice(project, settingsOf);
      // A limit lies among the lower values that the choices have, or just below them all. Unconfirmed uplinks tie at the lowest.
      const limit = (key) => {
        const values = all.map((choice) => choice[key]).sort((a, b) => a - b);
        return (values[Math.floor(values.length * random() ** lowness)] ?? 1) * (0.97 + 0.03 * random());
      };
      if (random() < 0.8) project.band.maxLoad = limit('load');
      if (random() < 0.5) project.band.dutyCycle = limit('duty');
      const { maxLoad = 1, dutyCycle = 1 } = project.band;
      const fitting = all.filter(({ load, duty }) => load <= maxLoad && duty <= dutyCycle);
      const { results, shortfall } = plan(
        checkProject({ ...project, solver: { timeLimitS: 600 } }),
        CRITERION_IDS,
      );
      expect(shortfall === undefined, `seed ${seed}`).toBe(fitting.length > 0);
      seen[shortfall ? 'infeasible' : 'feasible']++;
      if (shortfall) {
        const { outOfReach, overDuty, shareNeededByTheRest } = shortfall;
        expect(
          outOfReach.length > 0 || overDuty !== undefined || shareNeededByTheRest > 1,
          `seed ${seed}`,
        ).toBe(true);
        continue;
      }
      for (const { criterion, status, solved } of results) {
        const where = `seed ${seed}, ${criterion}`;
        const { modeIds, mode, txPowerDbm } = solved.packets;
        const key = [...mode].map((m, k) => `${modeIds[m]} ${txPowerDbm[k]}`).join();
        const chosen = fitting.find((choice) => choice.key === key);
        const best = fitting
          .map((choice) => choice[criterion])
          .reduce((a, b) => (criterion === 'mpo' ? Math.min(a, b) : Math.max(a, b)));
        const off = (a, b) => (a === b ? 0 : Math.abs(a / b - 1));
        expect(status, where).toBe('optimal');
        expect(chosen, where).toBeDefined();
        expect(off(solved.objective, chosen[criterion]), where).toBeLessThan(1e-9);
        expect(off(solved.objective, best), where).toBeLessThan(criterion === 'mlt' ? 1e-5 : 1e-8);
        if (criterion !== 'mpo') continue;
        const tied = fitting.filter(({ mpo }) => off(mpo, best) < 1e-12);
        expect(chosen.energyW / Math.min(...tied.map(({ energyW }) => energyW)), where).toBeLessThan(
          1 + 1e-6,
        );
      }
    }
    expect(seen.feasible).toBeGreaterThan(PLANS / 2);
    expect(seen.infeasible).toBeGreaterThan(PLANS / 20);
    expect((method === 'HiGHS' ? loadHighs : cheapestInOneRow).mock.calls.length).toBeGreaterThan(PLANS / 10);
  },
  600_000,
);

it('knapsacks and HiGHS agree on the least power and its energy, where a gateway’s duty cycle binds', () => {
  const projects = [1, 2, 3, 4].map((seed) => ({
    ...sensorStars(seededRandom(seed), 1, 20),
    solver: { timeLimitS: 600 },
  }));
  const solveAll = () => projects.map((project) => plan(project, ['mpo']).results[0].solved);
  const energyW = ({ links }) => links.powerW.reduce((total, watts, k) => total + watts * links.share[k], 0);
  const quick = solveAll();
  expect(loadHighs).not.toHaveBeenCalled();
  withoutKnapsacks();
  solveAll().forEach((solved, i) => {
    expect(solved.packets.onAir[0]).toBeGreaterThan(0.009);
    expect(quick[i].objective / solved.objective).toBeCloseTo(1, 8);
    expect(energyW(quick[i]) / energyW(solved)).toBeCloseTo(1, 5);
  });
}, 600_000);
