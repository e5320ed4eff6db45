import { expect, it } from 'vitest';
import { plan } from '../planning/plan';
import { example, withValue } from '../project/projects.testkit';
import { formatMessages } from '../text/units';
import { explainCounts } from './paper-counts';

const paper = example('paper');
const explained = (project, criterion = 'mpee') =>
  explainCounts(project, plan(project, [criterion]), criterion);

it.each([
  ['mpee', 60],
  ['mgo', 40],
  ['mpo', 7],
])(
  'under %s, each step gives what the example delivers once it is changed in that way',
  (criterion, millions) => {
    const perLink = (changes) => {
      const project = { ...paper, deviceTypes: [{ ...paper.deviceTypes[0], ...changes }] };
      const { messages } = plan(project, [criterion]).results[0].solved.battery.drain;
      return messages.reduce((a, b) => a + b) / 8;
    };
    const smaller = { batteryMah: 3000 / 3.6 };
    const counts = [{}, smaller, { ...smaller, txCircuitW: 0.8, rxCircuitW: 0 }].map(perLink);
    const { lead, steps } = explained(paper, criterion);
    expect(lead).toContain(`${formatMessages(8 * counts[0])} messages`);
    expect(lead).toContain(`gives ${millions} million`);
    expect(steps).toEqual(counts.map((count) => expect.stringContaining(` ${formatMessages(count)}.`)));
    // Nothing is left to explain but the paper's rounding to one digit.
    expect(Number((counts[2] / 1e6).toPrecision(1))).toBe(millions);
  },
);

it('says nothing of a plan that is not the paper’s', () => {
  for (const project of [
    example('rescue-team'),
    withValue(paper, 'deviceTypes.0.batteryMah', 2000),
    withValue(paper, 'links.0.to', 'r2'),
  ])
    expect(explained(project)).toBeUndefined();
});
