import { expect } from '@playwright/test';
import { cli, examplePath, readJson, test } from '../support/files';

const simulate = (words) => cli('simulate', ...words.split(' '));

test('counts depend on the seed and not on the threads, and lie in their intervals', () => {
  const points = (more) =>
    JSON.parse(
      simulate(
        `--modulation qpsk --rate 1/2 --harq chase --rounds 2 --channel block --access sc-fdma --bits 128 --snr -1,4 --packets 1100 --json ${more}`,
      ).stdout,
    ).points;
  const alone = points('--threads 1');
  expect(points('--threads 3')).toEqual(alone);
  expect(points('--seed 2')).not.toEqual(alone);
  const { snrDb, packets, failures, intervals } = alone[1];
  expect([
    snrDb,
    packets,
    intervals[1][0] < failures[1] / packets,
    failures[1] / packets < intervals[1][1],
  ]).toEqual([4, 1100, true, true]);
});

test('a simulated or a measured fit is a scheme that a project takes', ({ file }) => {
  const project = readJson(examplePath('paper'));
  const measured = cli(
    'fit',
    file('bench.csv', 'SNR,PER\n4,0.1\n6,0.005\n'),
    '--bits-per-symbol',
    '2',
    '--code-rate',
    '0.5',
  );
  for (const { stdout } of [simulate('--rate 2/3 --harq type-i --packets 2000 --fit'), measured]) {
    const scheme = JSON.parse(stdout);
    expect(
      cli(
        'solve',
        file('own.d2d', {
          ...project,
          schemes: [scheme],
          links: [{ ...project.links[0], scheme: scheme.id, maxRounds: 1 }],
        }),
      ).status,
    ).toBe(0);
  }
});

test('bad settings are named', () => {
  for (const [words, message] of [
    ['--snr 4 --rounds 17', 'rounds must be'],
    ['--snr four', 'is not a number'],
    ['--bits 128', 'Give the SNRs'],
    ['--snr 4 --rate 5/6', 'Allowed choices'],
  ]) {
    expect(simulate(words)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  }
});
