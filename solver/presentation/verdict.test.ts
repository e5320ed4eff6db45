import { strFromU8 } from 'fflate';
import { describe, expect, it } from 'vitest';
import { CODECS } from '../exchange/formats/codecs';
import { plan } from '../planning/plan';
import { withRest } from '../planning/rest';
import { Planned } from '../planning/results';
import { example, line, relayed, withValue } from '../project/projects.testkit';
import { imported } from '../tables/import/import.testkit';
import { formatDuration, formatLoss, formatMessages } from '../text/units';
import { comparisonRows } from './comparison';
import { PLAN_FIGURES } from './figures';
import { planObject } from './plan-json';
import { workingPart } from './rest';
import { verdict } from './verdict';
import { planWarnings } from './warnings';

const CRITERIA = ['mpee', 'mgo', 'mpo', 'mlt'];
const planOf = (project, criteria = CRITERIA) => withRest(project, plan(project, criteria));
const rowOf = (project, planned, label) =>
  comparisonRows(project, planned).find(({ figure }) => figure.label === label);
const written = (format, project, criterion = 'mpee') =>
  CODECS[format].write({ project, plan: planOf(project), criterion });
const rescue = { ...example('rescue-team'), requirements: undefined };

describe('the verdict', () => {
  it('names the device of the criterion on show, and that criterion where another is best', () => {
    const planned = planOf(rescue);
    expect(verdict(rescue, planned, 'steady', 'mpee')).toMatch(
      /^MLT keeps .*: 2 d 20 h, .*\. Under MPEE, Medic empties first, after 2 d 4 h\.$/,
    );
    expect(verdict(rescue, planned, 'steady', 'mlt')).toMatch(/MPO\. \w[\w ]* empties first, with 5 others/);
  });

  it('gives tied criteria the range of their figures', () => {
    const planned = planOf(rescue);
    expect(rowOf(rescue, planned, 'Lowest charge left').texts).toEqual(['93.7%', '87.9%', '65.1%', '94.0%']);
    expect(verdict(rescue, planned, 'batch')).toMatch(
      /^MLT and MPEE leave .*: 93\.7% to 94\.0% in the lowest/,
    );
  });

  it('does not give the life and the device of one tied criterion to another', () => {
    const project = line([0, 300], ['ab']);
    const base = plan(project, ['mpee', 'mgo']);
    const lives = [
      [1000, 2000],
      [2000, 997],
    ].map((days) => Float64Array.from(days, (count) => 86_400 * count));
    const results = base.results.map((result, i) => {
      const steady = { lifetimeS: lives[i], firstEmpty: i, firstEmptyS: lives[i][i] };
      return { ...result, solved: { ...result.solved, battery: { steady } } };
    });
    const [long, short] = [1000, 997].map((days) => formatDuration(86_400 * days));
    expect(verdict(project, { ...base, results }, 'steady', 'mgo')).toBe(
      `MPEE and MGO keep the network up for ${short} to ${long} on this traffic. Under MGO, b empties first, after ${short}.`,
    );
  });
});

describe('the comparison', () => {
  it('counts a relayed message once', () => {
    expect(rowOf(rescue, planOf(rescue), 'Messages in that time').texts[0]).toBe('658 million');
  });

  it('counts messages no further than the shelf life', () => {
    const project = withValue(relayed(), 'deviceTypes.0.shelfLifeYears', 0.001);
    const messages = ((4000 + 2000) / 128) * 0.001 * 365.25 * 86_400;
    expect(rowOf(project, planOf(project), 'Messages in that time').texts[0]).toBe(
      `over ${formatMessages(messages)} (shelf life)`,
    );
  });

  it('gives packet radios the traffic that arrives, and adds up no rates or powers on the air', () => {
    const project = example('vineyard');
    const planned = planOf(project, ['mpo']);
    const arriving = planObject(project, planned).results[0].flows.map(
      ({ loss }) => (160 / 600) * (1 - loss),
    );
    expect(PLAN_FIGURES.deliveredBps.value(planned.results[0].solved, planned)).toBeCloseTo(
      arriving.reduce((a, b) => a + b),
      12,
    );
    const labels = comparisonRows(project, planned).map(({ figure }) => figure.label);
    expect(labels).toContain('Traffic delivered');
    expect(labels.join()).not.toContain('Total');
  });
});

describe('a report opens', () => {
  const openingOf = async (project) =>
    strFromU8(await written('html', project, 'mpo')).match(/class="verdict">(.*?)</)[1];

  it('with the life under the criterion that it is set for', async () => {
    expect(await openingOf(rescue)).toBe(
      'With the radios set for MPO, Search 3 empties first, after 22 h 22 min. Set for MLT instead, the network would stay up for 2 d 20 h. The senders offer 448 kbit/s in all, and no route loses more than 0.01% of its packets.',
    );
  });

  it('with the loss of the worst route, over all its hops', async () => {
    const project = withValue(withValue(relayed(), 'links.0.maxRounds', 1), 'links.3.maxRounds', 1);
    project.deviceTypes[0].minPowerDbm = undefined;
    const [ab, bc] = planObject(project, planOf(project, ['mpo'])).results[0].links;
    const loss = 1 - (1 - ab.loss) * (1 - bc.loss);
    expect(loss).toBeGreaterThan(0.05);
    expect(await openingOf(project)).toContain(
      `The senders offer 6.00 kbit/s in all, and the worst route, a → any gateway, loses ${formatLoss(loss)} of its packets.`,
    );
  });
});

describe('the rest of an infeasible plan', () => {
  // a is out of reach, so b sends only its own flow.
  const project = withValue(relayed(), 'links.0.extraLossDb', 80);
  const alone = { ...project, flows: project.flows.slice(1) };
  const { lifetimeS } = plan(alone, ['mpee']).results[0].solved.battery.steady;

  it('has a median of the batteries that still take part', () => {
    const part = workingPart(new Planned(project, planOf(project)));
    expect(rowOf(part.project, part.plan, 'Median battery life').texts[0]).toBe(formatDuration(lifetimeS[1]));
  });

  it('does not call the flows that it leaves out switched off', () => {
    const part = workingPart(new Planned(project, planOf(project)));
    expect(verdict(part.project, part.plan)).not.toContain('switched off');
  });

  it('has its own warnings, about the right links', () => {
    const lossy = withValue(
      withValue(project, 'links.3.maxRounds', 1),
      'deviceTypes.0.minPowerDbm',
      undefined,
    );
    const [found] = planWarnings(lossy, planOf(lossy, ['mpo'])).filter((text) => text.includes('are lost'));
    expect(found).toMatch(/^b → c: Over 10% of the packets are lost.* under MPO\.$/);
  });

  it('is exported under keys of its own, with what is left out', async () => {
    const { features } = JSON.parse(strFromU8(await written('geojson', project)));
    const of = (id) => features.find(({ properties }) => properties.id === id).properties;
    expect(['a', 'b', 'ab', 'bc', 'far', 'near'].map((id) => of(id)['path.leftOut'] ?? '')).toEqual([
      'all',
      'some',
      'all',
      'some',
      'all',
      '',
    ]);
    expect(of('b')['mpee.rest.lifetimeS']).toBe(lifetimeS[1]);
    expect(of('a')['mpee.rest.lifetimeS'] ?? null).toBeNull();
    expect(of('b')).not.toHaveProperty(['mpee.lifetimeS']);
    expect(of('ab')['path.marginDb']).toBeLessThan(0);
  });

  it.each(['csv', 'xlsx', 'geojson', 'kml'])('switches nothing off in %s that comes back', async (format) => {
    const { project: back, reasons } = await imported(await written(format, project));
    expect([back.links, back.flows, reasons]).toEqual([project.links, project.flows, []]);
  });
});
