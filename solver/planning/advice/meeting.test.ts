import { describe, expect, it } from 'vitest';
import { whyNoRemedy } from '../../presentation/obstacles';
import { promiseJson } from '../../presentation/proposals';
import { remedyLabel, remedyLine } from '../../presentation/remedies';
import { nextLinkSettings } from '../../project/edits/add';
import { readProject, writeProject } from '../../project/file';
import { example, withValue } from '../../project/projects.testkit';
import { seededRandom } from '../../link-simulation/random';
import { sensorPair, sensorStars } from '../packet/sensors.testkit';
import { plan } from '../plan';
import { strainedPlan } from '../plans.testkit';
import { judged } from '../proposal';
import { findRemedies } from './remedies';

const [DAY_S, YEAR_S] = [86_400, 365 * 86_400];

const byKind = async (project, criteria = ['mpee']) =>
  Object.fromEntries((await findRemedies(project, criteria)).map((remedy) => [remedy.kind, remedy]));

/** The worst figures of a project that was saved and opened again, and how many miss each requirement. */
function afresh(project, criterion = 'mpee') {
  const opened = readProject(writeProject(project));
  const { fleet, results } = plan(opened, [criterion]);
  const { battery, flows } = results[0].solved;
  const { lifeS = 0, delivered = 0, delayS = Infinity } = opened.requirements ?? {};
  const lives = [...battery.steady.lifetimeS].map((own, i) => Math.min(own, fleet.shelfLifeS?.[i] ?? own));
  return {
    firstEmptyS: battery.steady.firstEmptyS,
    lifeS: Math.min(...lives),
    loss: Math.max(...flows.loss),
    delayS: Math.max(...flows.delayS),
    missed: [
      lives.filter((own) => own < lifeS).length,
      flows.loss.filter((loss) => 1 - loss < delivered - 1e-9).length,
      flows.delayS.filter((own) => own > delayS * (1 + 1e-9)).length,
    ],
  };
}

describe('remedies for missed requirements', () => {
  it('give exactly what they promise, on random plans of both kinds', async () => {
    const kinds = new Set();
    let [whole, partial] = [0, 0];
    for (let seed = 0; seed < 20; seed++) {
      const random = seededRandom(seed);
      const base = seed % 5 ? strainedPlan(random) : sensorStars(random, 1, 5);
      if (plan(base, []).shortfall) continue;
      const criteria = [['mpee'], ['mlt', 'mpee'], ['mpo'], ['mpee', 'mgo']][seed % 4];
      const now = afresh(base, criteria[0]);
      const sometimes = (value) => (random() < 0.5 ? value : undefined);
      const requirements = {
        lifeS: now.lifeS * (1.05 + random()),
        delivered: now.loss > 1e-4 ? 1 - now.loss / (1 + 10 * random()) : undefined,
        // Nothing meets every third delay.
        delayS: seed % 3 ? sometimes(now.delayS * (0.4 + 0.7 * random())) : now.delayS / 1000,
      };
      for (const remedy of await findRemedies({ ...base, requirements }, criteria)) {
        const { criterion, firstEmptyS, missed } = promiseJson(remedy);
        const counts = [missed.life.length, missed.delivered.length, missed.delay.length];
        expect({ seed, ...afresh(remedy.project, criterion) }).toMatchObject({ firstEmptyS, missed: counts });
        const meets = counts.every((count) => count === 0);
        if (remedy.works) expect(remedyLine(remedy).includes('the requirements are met')).toBe(meets);
        [whole, partial] = [whole + Number(meets), partial + Number(!meets)];
        for (const { kind } of [remedy, ...(remedy.alsoMakes ?? [])]) kinds.add(kind);
      }
    }
    expect([whole > 5, partial > 0]).toEqual([true, true]);
    expect([...kinds]).toEqual(expect.arrayContaining(['traffic', 'battery', 'cells', 'target']));
  });

  it('are not sought where one criterion meets the requirements, and that criterion is the one promised', async () => {
    const project = { ...example('paper'), requirements: { lifeS: 7 * DAY_S } };
    expect(await findRemedies(project, ['mpee', 'mlt'])).toEqual([]);
    expect(await findRemedies(project, ['mpee'])).not.toEqual([]);

    const far = sensorPair({ metres: 3000 });
    expect(judged({ project: far }, ['mgo', 'mpee']).promised.criterion).toBe('mpee');
    const sure = { ...far, requirements: { delivered: 1 - 2 * afresh(far, 'mgo').loss } };
    expect(judged({ project: sure }, ['mgo', 'mpee']).promised.criterion).toBe('mgo');
  });

  it('take the smallest round step towards a life', async () => {
    const base = sensorPair({ metres: 3000, flow: { intervalS: 60 } });
    const lifeAt = (intervalS) => afresh(withValue(base, 'flows.0.intervalS', intervalS)).lifeS;
    const project = { ...base, requirements: { lifeS: (lifeAt(120) + lifeAt(180)) / 2 } };
    const { interval, battery } = await byKind(project);
    expect(remedyLabel(interval)).toBe('Send the flow s → any gateway only every 3 min');
    // Two strings of cells last less than twice as long as one, and the life asked for is over twice as long.
    expect(project.requirements.lifeS / lifeAt(60)).toBeGreaterThan(2);
    expect(remedyLabel(battery)).toBe('Give every LoRa sensor 6 Alkaline AA cells (9,000 mAh)');
  });

  it('give a first panel to rechargeable cells, and none to others', async () => {
    const mesh = example('solar-chain');
    const deviceTypes = mesh.deviceTypes.map((type) => ({ ...type, solar: undefined }));
    const { panel } = await byKind({ ...mesh, deviceTypes, requirements: { lifeS: YEAR_S } });
    expect(afresh(panel.project).missed).toEqual([0, 0, 0]);
    const sensors = await byKind({ ...example('vineyard'), requirements: { lifeS: 4 * YEAR_S } });
    expect(sensors.panel).toBeUndefined();
  });

  it('slow only the flows of the batteries that miss', async () => {
    const stars = sensorStars(seededRandom(1), 2, 40);
    const flows = stars.flows.map((flow, f) => (f < 3 ? { ...flow, intervalS: 60 } : flow));
    const { interval } = await byKind({ ...stars, flows, requirements: { lifeS: YEAR_S } });
    expect(interval.flows).toEqual(['s1-1', 's1-2', 's1-3']);
  });

  it('make a second change where the first would break another requirement', async () => {
    const base = sensorPair({ metres: 3000, flow: { intervalS: 60 } });
    const project = { ...base, requirements: { lifeS: 0.999 * afresh(base).lifeS, delivered: 0.99999 } };
    const { target } = await byKind(project);
    expect(remedyLabel(target)).toMatch(/^Tighten the loss target of s → g to [\d.]+%, .*and (send|give)/);
    expect(afresh(target.project).missed).toEqual([0, 0, 0]);
  });

  it('send less often where the acknowledgements for more attempts would break the duty cycle', async () => {
    // One attempt is never acknowledged. Each acknowledgement in SF12 takes over a second, and 1% of 15 minutes is 9 s.
    const stars = sensorStars(seededRandom(1), 1, 10);
    const links = stars.links.map((link) => ({
      ...link,
      mode: 'sf12',
      maxRounds: 1,
      maxLoss: 0.2,
      pathLossDb: 148,
    }));
    const flows = stars.flows.map((flow) => ({ ...flow, intervalS: 900 }));
    const { target } = await byKind({ ...stars, links, flows, requirements: { delivered: 0.97 } });
    expect(remedyLabel(target)).toMatch(
      /, allow 2 attempts on all 10 links, and send 10 flows only every 20 min$/,
    );
    expect(afresh(target.project).missed).toEqual([0, 0, 0]);
  });

  it('change the defaults under automatic routing, so that every link still has them', async () => {
    const stars = sensorStars(seededRandom(1), 1, 6);
    const project = {
      ...stars,
      band: { ...stars.band, routing: 'automatic' },
      links: stars.links.map((link) => ({ ...link, ...stars.linkDefaults })),
      requirements: { delivered: 1 - 0.9 * afresh(stars).loss },
    };
    const changed = (await byKind(project)).target.project;
    expect(changed.linkDefaults.maxLoss).toBeLessThan(0.01);
    for (const link of changed.links) expect(link).toMatchObject(nextLinkSettings(changed));
  });

  it('free or speed up a fixed mode for a delay', async () => {
    const project = sensorPair({ link: { mode: 'sf12' }, requirements: { delayS: 0.7 } });
    const { unpin, mode } = await byKind(project);
    expect(unpin.project.links[0].mode).toBeUndefined();
    // With 33 bytes, SF10 takes 0.45 s and its acknowledgement 0.29 s. SF9 takes 0.25 s and 0.16 s.
    expect(mode.project.links[0].mode).toBe('sf9');
  });

  it.each([
    [{ lifeS: 12 * YEAR_S }, 'has a shelf life of 10 years'],
    // Two AA cells give 22.7 kJ, against 60 µW of sleep and 61.6 µW of self-discharge.
    [
      { lifeS: 9 * YEAR_S },
      'Even without any traffic, the battery of each LoRa sensor runs out after 5 y 334 d.',
    ],
    [{ delayS: 0.05 }, 'Even in the fastest mode, a message of s → any gateway takes 71.9 ms of airtime'],
  ])('name what no setting can overcome: %o', (requirements, words) => {
    const project = sensorPair({ requirements });
    expect(whyNoRemedy({ project, plan: plan(project, ['mpee']) })).toContain(words);
  });
});

describe('remedies for an infeasible plan', () => {
  it('put first those that meet the requirements, and say what the others miss', async () => {
    // At full power, an attempt fails one time in three. Five attempts lose 0.4%, and the least antenna that reaches loses nearly 1%.
    const far = sensorPair({ band: { maxEirpDbm: 16.15 }, link: { pathLossDb: 152 } });
    expect(Object.keys(await byKind(far))).toEqual(['antenna', 'tries', 'loss']);
    const remedies = await byKind({ ...far, requirements: { delivered: 0.995 } });
    expect(Object.keys(remedies)).toEqual(['tries', 'antenna', 'loss']);
    expect(remedyLine(remedies.tries)).toContain('Then the requirements are met');
    expect(remedyLine(remedies.antenna)).toContain('Then 1 flow misses the required delivery');
  });

  it('turn an antenna that points the wrong way', async () => {
    const base = withValue(sensorPair({ metres: 6000 }), 'deviceTypes.1.beamDeg', 30);
    const { aim } = await byKind(withValue(base, 'devices.1.bearingDeg', 200));
    expect(remedyLabel(aim)).toBe('Turn the antenna of g to a bearing of 90°');
  });
});
