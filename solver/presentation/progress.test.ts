import { expect, it } from 'vitest';
import { TimeLeft } from './progress';

/** What is said at each of these seconds and parts. */
function said(...reports) {
  const timeLeft = new TimeLeft();
  return reports.map(([nowS, part, stage]) => timeLeft.at(part, stage, 100 + nowS));
}

it('gives no estimate for work that ends within ten seconds', () => {
  expect(said([0, 0], [3, 0.33], [6, 0.67], [9, 0.99])).toEqual(Array(4).fill(undefined));
});

it('estimates long work after two seconds, in round figures, and goes on to its end', () => {
  expect(said([0, 0], [1, 0.025], [2, 0.05], [20, 0.5], [39, 0.975])).toEqual([
    undefined,
    undefined,
    'about 40 s left',
    'about 20 s left',
    'about 5 s left',
  ]);
  expect(said([0, 0], [20, 0.1], [400, 0.2], [4000, 0.3]).slice(1)).toEqual([
    'about 3 min left',
    'about 25 min left',
    'about 2.5 h left',
  ]);
});

it('estimates very long work before it has come far', () => {
  expect(said([0, 0], [3, 0.001], [12, 0.004]).slice(1)).toEqual([undefined, 'about 50 min left']);
});

it('takes each step at its own pace, and gives a bound for a search that may end early', () => {
  expect(
    said([0, 0, 'paths'], [1, 0, 'relays'], [5, 0.1, 'relays'], [12, 0, 'bound'], [15, 0.2, 'bound']).slice(
      2,
    ),
  ).toEqual(['up to 35 s left, but often far less', '10 s so far', 'about 10 s left in this step']);
});

it('says only how long it has taken where it does not advance, or starts over', () => {
  expect(said([0, 0], [5, 0], [15, 0], [16, 0.9], [30, 0.1]).slice(1)).toEqual([
    undefined,
    '15 s so far',
    'about 5 s left',
    '30 s so far',
  ]);
});
