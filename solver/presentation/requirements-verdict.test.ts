import { describe, expect, it } from 'vitest';
import { reportOf } from '../exchange/report/report.testkit';
import { acrossAlternatives } from '../planning/alternatives';
import { sensorPair } from '../planning/packet/sensors.testkit';
import { plan } from '../planning/plan';
import { withRest } from '../planning/rest';
import { Planned } from '../planning/results';
import { addAlternative } from '../project/edits/alternatives';
import { example, line, relayed, withValue } from '../project/projects.testkit';
import { summariseAlternative } from './alternative-summaries';
import { comparisonRows } from './comparison';
import { planNotes } from './notes';
import { planJson, planObject } from './plan-json';
import { REQUIREMENT_FIELDS } from './requirement-fields';
import { ownStandings } from './requirement-figures';
import { formatDelay, formatDelivered } from './requirement-words';
import { workingPart } from './rest';
import { leadingCriterion, requirementsVerdict, verdict } from './verdict';

const [HOUR_S, DAY_S, YEAR_S] = [3600, 86_400, 365 * 86_400];
const USUAL = ['mpee', 'mgo', 'mpo', 'mlt'];

const solved = (project, criteria = USUAL) => withRest(project, plan(project, criteria));
const said = (project, shown, scenario) => verdict(project, solved(project), scenario, shown);
const requiring = (project, requirements) => ({ ...project, requirements });

/** Under MPEE, MGO, MPO and MLT its first battery lasts 2.18, 1.22, 0.93 and 2.83 days. */
const rescue = requiring(example('rescue-team'), undefined);

/** Its radios draw next to nothing beside the 1 W at rest, so a, b and c last 10, 5 and 2.5 hours. */
function idlers(requirements, type = {}) {
  const base = line([0, 50, 100], ['ab', 'cb']);
  return {
    ...base,
    requirements,
    deviceTypes: [
      { ...base.deviceTypes[0], name: 'Water meter', idleW: 1, batteryMah: 2500, batteryVolts: 4, ...type },
    ],
    devices: base.devices.map((device, i) => ({ ...device, charge: 2 ** -i })),
    links: base.links.map((link) => ({ ...link, offeredBps: 1e-3 })),
  };
}

describe('the verdict', () => {
  it('counts those that miss, says how far off the worst is, and then compares as without requirements', () => {
    expect(said(idlers({ lifeS: 6 * HOUR_S }), 'mgo')).toBe(
      `The plan misses its requirements under all 4 criteria. Under MGO, 2 of 3 meters run out before 6 hours; the worst, c, falls 3 h 30 min short. ${said(idlers(), 'mgo')}`,
    );
    expect(said(idlers({ lifeS: 3 * HOUR_S }, { name: 'Zähler' }))).toContain(
      '1 of 3 batteries runs out before 3 hours: c falls 30 min short.',
    );
  });

  it('never calls a delivery of 100% met by a flow that loses packets', () => {
    const project = withValue(relayed({ requirements: { delivered: 1 } }), 'links.0.maxLoss', 1e-10);
    const { flows, missed } = planObject(project, solved(project)).results[2];
    expect(flows[0].loss).toBeGreaterThan(0);
    expect(missed.delivered).toContain('far');
  });

  it('warns of a requirement that it does not know', () => {
    const project = idlers({ lifeYears: 5 });
    expect(planNotes(project, solved(project))).toEqual([expect.stringContaining('requires "lifeYears"')]);
  });

  it.each([
    ['devices.2.enabled', false, 'c is switched off. No gateway is switched on.'],
    ['deviceTypes.0.relays', false, 'b cannot relay.'],
  ])('names the cause of a missing route: %s', (path, value, cause) => {
    expect(said(withValue(withValue(relayed(), 'flows.0.via', ['b']), path, value))).toContain(cause);
  });

  it('says what the worst has to spare', () => {
    expect(said(idlers({ lifeS: 2 * HOUR_S }), 'mgo')).toMatch(
      /^The plan meets its requirements under all 4 criteria\. Under MGO, the weakest battery lasts 30 min longer than the required 2 hours\./,
    );
  });

  it('begins with the criterion on show, and names the others', () => {
    const project = requiring(rescue, { lifeS: 2 * DAY_S });
    expect(said(project)).toMatch(
      /^The plan meets its requirements under MPEE and MLT, but misses them under MGO and MPO\. Under MLT, /,
    );
    expect(said(project, 'mgo')).toMatch(
      /^The plan misses its requirements under MGO and MPO, but meets them under MPEE and MLT\. Under MGO, /,
    );
  });

  it('judges the steady traffic in every scenario', () => {
    const project = requiring(rescue, { lifeS: 2 * DAY_S });
    expect(said(project, 'mlt', 'drain')).toMatch(
      /^On steady traffic, the plan meets .* lasts 19 h 59 min longer than the required 2 days\. .* on one charge/,
    );
  });

  it('blames the shelf life where that is too short', () => {
    const lasting = (lifeS) => said(idlers({ lifeS }, { idleW: 0, shelfLifeYears: 4 }), 'mgo');
    expect(lasting(5 * YEAR_S)).toContain(
      'falls 364 d short. The shelf life of all of them is shorter than the required life.',
    );
    expect(lasting(3 * YEAR_S)).toContain('the shortest life is a shelf life of 4 years (3 years required)');
  });

  it('calls nothing met that it has not judged', () => {
    expect(said(idlers({ delivered: 0.9, delayS: 1 }))).toMatch(
      /^The required delivery and delay cannot be judged, because the plan has no flows\./,
    );
    expect(said(idlers({ lifeS: HOUR_S, delayS: 1 }))).toMatch(
      /^The plan meets the required life under .* The required delay cannot be judged/,
    );
    expect(said(idlers({ lifeS: HOUR_S }, { mains: true }))).toMatch(/^No device runs on a battery/);
  });

  it('passes a plan that real radios cannot follow only in theory', () => {
    // A coin cell gives 15 mA in pulses.
    const type = {
      radio: 'sx1262-lorawan',
      batteryMah: 220,
      batteryVolts: 3,
      cells: { id: 'cr2032', series: 1, parallel: 1 },
    };
    const project = sensorPair({ type, requirements: { lifeS: DAY_S } });
    expect(said(project, 'mgo')).toMatch(
      /only in theory under .*Real radios could not follow it: s would draw .* 15 mA in pulses\./,
    );
    expect(requirementsVerdict(project, solved(project), 'steady', 'mgo').outcome).toBe('unsure');
  });

  it('calls nothing met outright before packet radios are simulated', () => {
    const project = sensorPair({ requirements: { delivered: 0.98, delayS: 60 } });
    const { outcome, headline, details } = requirementsVerdict(project, solved(project));
    expect(outcome).toBe('provisional');
    expect(headline).toBe('The plan meets its requirements under all 4 criteria, before collisions.');
    expect(details).toContain('Queues are not counted.');
  });
});

it.each([
  [0.9996, 1, '99.96%'],
  [0.989996, 0.99, '98.9996%'],
  [0.99004, 0.99, '99.004%'],
  [0.99, 0.99, '99%'],
  [1 - 2e-8, 1, '99.999998%'],
  [1 - 2e-8, 0.99, 'over 99.9999%'],
  [1, 1, '100%'],
])('a delivery of %s against %s reads %s', (part, required, text) => {
  expect(formatDelivered(part, required)).toBe(text);
});

it('no narrow miss of a time reads as a pass', () => {
  expect([formatDelay(2.0004, 2), formatDelay(0.29999, 0.3), formatDelay(4.2227, 2)]).toEqual([
    '2.0004 s',
    '299.99 ms',
    '4.22 s',
  ]);
  expect(said(idlers({ lifeS: 2.5 * HOUR_S + 2 }), 'mgo')).toMatch(/c falls 2\.0\d s short/);
});

it('the leading criterion is one that meets the requirements, though another lasts longer', () => {
  // The slowest flow takes 215 ms under MPEE, 209 ms under MGO and 277 ms under MLT.
  const leading = (requirements) => leadingCriterion(requiring(rescue, requirements), solved(rescue), 'mpo');
  expect([undefined, { delayS: 0.25 }, { delayS: 0.21 }].map(leading)).toEqual(['mlt', 'mpee', 'mgo']);
});

it('a report opens with the requirements, states them, and lists those that miss', () => {
  const text = reportOf(idlers({ lifeS: 6 * HOUR_S }));
  expect(text).toMatch(
    /The plan misses its requirements under [^]*Weakest devices[^]*Every battery must last 6 hours/,
  );
  expect(text).toMatch(/The battery misses the required life of 6 hours by 1 h\.[^]*by 3 h 30 min\./);
});

describe('the JSON', () => {
  it('has no misses without requirements, and all three lists with any', () => {
    const missed = (requirements) => planObject(idlers(requirements), solved(idlers())).results[0].missed;
    expect([undefined, {}].map(missed)).toEqual([undefined, undefined]);
    expect(missed({ lifeS: 6 * HOUR_S })).toEqual({ life: ['b', 'c'], delivered: [], delay: [] });
  });

  it('lists exactly those whose own figures miss', () => {
    const project = requiring(example('vineyard'), {
      lifeS: 3.5 * YEAR_S,
      delivered: 0.995,
      delayS: 0.4,
    });
    const { results } = planObject(project, solved(project));
    const ids = (rows, misses) => rows.filter(misses).map(({ id }) => id);
    for (const { missed, flows, battery } of results)
      expect(missed).toEqual({
        life: ids(battery.steady.devices, ({ lifetimeS }) => (lifetimeS ?? Infinity) < 3.5 * YEAR_S),
        delivered: ids(flows, ({ loss }) => loss > 0.005),
        delay: ids(flows, ({ delayS }) => delayS > 0.4),
      });
    expect(Object.values(results[2].missed).map(({ length }) => length)).not.toContain(0);
  });
});

describe('an infeasible plan', () => {
  const cut = withValue(
    relayed({ requirements: { lifeS: 100 * YEAR_S, delayS: 60 } }),
    'links.0.enabled',
    false,
  );
  const planned = solved(cut, ['mpee']);

  it('misses with the flows that are left out, and its rest is judged alone', () => {
    const json = JSON.parse([...planJson(cut, planned)].join(''));
    expect(json.results[0].missed).toEqual({ life: ['b'], delivered: [], delay: ['far'] });
    expect(json.rest.results[0].missed).toEqual({ life: ['b'], delivered: [], delay: [] });
    expect(planObject(cut, planned)).toEqual(json);
  });

  it('never meets its requirements', () => {
    const easy = requiring(cut, { delayS: 60 });
    const whole = new Planned(easy, planned);
    const rest = workingPart(whole);
    expect(verdict(easy, planned)).toMatch(
      /^The plan misses its requirements, because it cannot carry 1 of its 2 flows\. 1 flow has no route/,
    );
    expect(verdict(rest.project, rest.plan)).toMatch(
      /^The rest of the plan meets the requirements under MPEE\./,
    );
    expect(comparisonRows(rest.project, rest.plan)[0]).toMatchObject({
      figure: { label: 'Delay above 1 min, or left out' },
      texts: ['1 of 2'],
      isMissed: [true],
    });
    expect(['far', 'near'].map((id) => ownStandings(whole, 'mpee', 'flows', id)[0].isMissed)).toEqual([
      true,
      false,
    ]);
  });
});

it('an alternative that is put away is judged again when the requirements change', () => {
  const [project, summarise] = [addAlternative(idlers(), 'Copy'), acrossAlternatives(summariseAlternative)];
  const texts = (lifeS) =>
    summarise(requiring(project, { lifeS }), solved(project)).map(({ outcomes }) => outcomes.mgo.text);
  expect(texts(HOUR_S)).toEqual(['met', 'met']);
  expect(texts(6 * HOUR_S)).toEqual(['missed by 2 batteries', 'missed by 2 batteries']);
});

describe('a typed requirement', () => {
  const [life, delivery, delay] = REQUIREMENT_FIELDS;

  it.each([
    [life, '10 y', { lifeS: 315_360_000 }, '10 years'],
    [life, '36h', { lifeS: 129_600 }, '1.5 days'],
    [life, '1 d 1 min', { lifeS: 86_460 }, '1441 minutes'],
    [delivery, '99,9 %', { delivered: 0.999 }, '99.9'],
    [delay, '0.3', { delayS: 0.3 }, '300 ms'],
    [delay, ' ', { delayS: undefined }, ''],
  ])('is read and shown again: %#', (field, text, changes, shown) => {
    expect(field.read(text)).toStrictEqual(changes);
    expect(field.show(changes)).toBe(shown);
    expect(field.read(shown)).toStrictEqual(changes);
  });

  it.each([
    [life, ['0 y', '-1 y', '10', 'long'], 'Enter a life above zero with its unit'],
    [delivery, ['0', '0.95', '-5', '150%', 'most'], 'Enter a percentage up to 100'],
    [delay, ['0', '-2 s', '5 kg'], 'Enter a delay above zero'],
  ])('is refused if it makes no sense: %#', (field, texts, message) => {
    for (const text of texts) expect(() => field.read(text), text).toThrow(message);
  });
});
