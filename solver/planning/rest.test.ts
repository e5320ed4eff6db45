import { describe, expect, it } from 'vitest';
import { planJson, planObject } from '../presentation/plan-json';
import { describeRest } from '../presentation/shortfall';
import { line, relayed, withValue } from '../project/projects.testkit';
import { seededRandom } from '../link-simulation/random';
import { plan } from './plan';
import { strainedPlan } from './plans.testkit';
import { leftOut, withRest } from './rest';
import { Planned, switchedOff } from './results';

const solved = (project, criteria = ['mpee']) => withRest(project, plan(project, criteria));
const withoutTimes = (value) =>
  JSON.parse(JSON.stringify(value, (key, own) => (key === 'solveMs' ? 0 : own)));

describe('the rest of an infeasible plan', () => {
  it('has the figures of the plan without the flow that has no route', () => {
    const cut = withValue(relayed(), 'deviceTypes.0.relays', false);
    const json = JSON.parse([...planJson(cut, solved(cut))].join(''));
    expect(json).toMatchObject({ shortfall: { unrouted: ['far'] }, results: [{ status: 'infeasible' }] });
    const alone = { ...cut, flows: cut.flows.slice(1) };
    expect(withoutTimes(json.rest)).toEqual({
      without: { flows: ['far'], links: [] },
      results: withoutTimes(planObject(alone, solved(alone)).results),
    });
    expect(withoutTimes(planObject(cut, solved(cut)))).toEqual(withoutTimes(json));
    expect(describeRest(cut, json.rest.without)).toBe(
      'These figures are of the rest of the plan, without the flow a → any gateway.',
    );
  });

  it('leaves out a link that is out of reach, and is empty where nothing works', () => {
    expect(solved(line([0, 300, 9000], ['ab', 'bc'])).rest).toMatchObject({
      without: { flows: [], links: ['bc'] },
      plan: { results: [{ status: 'optimal' }] },
    });
    expect(solved(line([0, 9000], ['ab'])).rest.plan.results).toMatchObject([{ status: 'empty' }]);
    expect(solved(relayed()).rest).toBeUndefined();
  });

  it('is feasible, and leaves out as few as trying every choice does', () => {
    let overloaded = 0;
    for (let seed = 0; seed < 300; seed++) {
      const project = strainedPlan(seededRandom(seed));
      const planned = new Planned(project, solved(project, []));
      if (!planned.rest) continue;
      expect(planned.rest.plan.shortfall).toBeUndefined();
      const { shortfall } = planned.plan;
      if (shortfall.unrouted || shortfall.outOfReach.length > 0) continue;
      overloaded++;
      const choices = project.flows.reduce((all, { id }) => all.flatMap((ids) => [ids, [...ids, id]]), [[]]);
      const fewest = choices
        .sort((a, b) => a.length - b.length)
        .find((flows) => !plan(switchedOff(project, { flows, links: [] }), []).shortfall);
      expect([seed, leftOut(project).flows.length]).toEqual([seed, fewest.length]);
    }
    expect(overloaded).toBeGreaterThan(40);
  });
});
