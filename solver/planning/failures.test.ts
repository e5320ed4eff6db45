import { describe, expect, it } from 'vitest';
import { describeOverload } from '../presentation/failures';
import { planObject } from '../presentation/plan-json';
import { getById } from '../project/lookup';
import { seededRandom } from '../link-simulation/random';
import { sensorsAt, withHops } from './design/design.testkit';
import { findRoutes } from './design/find-routes';
import { failuresOf } from './failures';
import { plan } from './plan';
import { strainedPlan } from './plans.testkit';
import { withRest } from './rest';

/** The far sensors s3 and s4 reach the gateway only by way of s1 or s2, which send nothing of their own. */
function twoRelays(intervalS) {
  const base = sensorsAt([
    [6000, 300],
    [6000, -300],
    [12_000, 300],
    [12_000, -300],
  ]);
  return {
    ...base,
    band: { ...base.band, dutyCycle: 0.01 },
    flows: ['s3', 's4'].map((id, i) => ({
      id,
      from: id,
      via: [`s${i + 1}`],
      locked: false,
      bytes: 20,
      intervalS,
    })),
  };
}

describe('a second path', () => {
  const hops = [
    ...['s1', 's2'].flatMap((id) => [
      [id, 'g'],
      ['s3', id],
      ['s4', id],
    ]),
  ];
  const dutyOf = (project) =>
    plan({ ...project, band: { ...project.band, dutyCycle: 1e-9 } }, []).shortfall.overDuty.find(
      ({ id }) => id === 's1',
    ).neededDuty;
  /** At which each relay takes this part of its duty cycle. */
  const loaded = (part) => twoRelays((3600 * dutyOf(withHops(twoRelays(3600), hops))) / (0.01 * part));

  it('that cannot bear both flows is a weak point', () => {
    const project = withHops(loaded(0.7), hops);
    const { weakPoints } = failuresOf(project, plan(project, []));
    expect(weakPoints).toMatchObject([
      { id: 'g' },
      { id: 's1', overload: { overDuty: [{ id: 's2', neededDuty: expect.closeTo(0.014, 3) }] } },
      { id: 's2', overload: { overDuty: [{ id: 's1' }] } },
    ]);
    expect(describeOverload(project, weakPoints[1])).toMatch(/^Without s1, .* but s2 needs 1.[34]\d%.$/);
  });

  it('counts no sender whose flow is out of reach even now', () => {
    const whole = withHops(loaded(0.1), hops);
    const far = {
      ...whole,
      links: whole.links.map((link) => (link.from === 's4' ? { ...link, extraLossDb: 60 } : link)),
    };
    expect(failuresOf(far, plan(far, [])).weakPoints).toEqual([{ id: 'g', cutsOff: ['s3'] }]);
  });

  it('is promised by a design only where it bears the load', async () => {
    const [light, heavy] = await Promise.all(
      [0.4, 0.7].map((part) => findRoutes(loaded(part), { secondPath: true })),
    );
    expect([light.works, light.weakPoints]).toEqual([true, []]);
    expect([heavy.works, heavy.unreachable, heavy.weakPoints.length > 0]).toEqual([false, [], true]);
  });
});

describe('the loss of a device', () => {
  it('cuts off as many as switching it off does, on random plans with spare links', () => {
    let overloads = 0;
    for (let seed = 0; seed < 120; seed++) {
      const random = seededRandom(seed);
      const tree = strainedPlan(random);
      const spares = tree.devices.slice(2).flatMap(({ id: from }, i) => {
        const to = tree.devices[Math.floor(random() * (i + 2))].id;
        const id = `${from}-${to}`;
        return tree.links.some((link) => link.id === id) ? [] : { id, from, to, ...tree.linkDefaults };
      });
      // Pinned to the tree, the flows take a spare link only after a failure.
      const routes = planObject(tree, plan(tree, [])).flows;
      const flows = tree.flows.map((flow, f) => ({
        ...flow,
        via: routes[f].route?.slice(0, -1).map((id) => getById(tree.links, id).to),
        locked: false,
      }));
      // With as much traffic as fits, to a factor of two.
      const project = [256, 128, 64, 32, 16, 8, 4, 2, 1]
        .map((times) => ({
          ...tree,
          links: [...tree.links, ...spares],
          flows: flows.map((flow) => ({ ...flow, intervalS: flow.intervalS / times })),
        }))
        .find((own) => !plan(own, []).shortfall);
      if (!project) continue;
      const planned = plan(project, []);
      const { weakPoints } = failuresOf(project, planned);
      for (const { id } of project.devices) {
        const failed = {
          ...project,
          devices: project.devices.map((own) => ({ ...own, enabled: own.id !== id })),
        };
        const lost = withRest(failed, plan(failed, [])).rest?.without.flows ?? [];
        const point = weakPoints.find((own) => own.id === id);
        expect([seed, id, point?.cutsOff ?? []]).toEqual([seed, id, lost]);
        overloads += Number(point?.overload !== undefined);
      }
    }
    expect(overloads).toBeGreaterThan(5);
  });
});
