import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { RATES } from '../harq/chain';
import { Channel } from './channel';
import { ConvolutionalCode } from './code';
import { ErrorCounter } from './count-errors';
import { Qam } from './qam';
import { Noise } from './random';
import { Viterbi } from './viterbi';

const BASE = {
  modulation: 'qpsk',
  rate: '1/2',
  harq: 'chase',
  channel: 'fast',
  access: 'ofdma',
  bits: 128,
  rounds: 1,
  seed: 1,
};
const failures = (changes, snrDb, packets) =>
  new ErrorCounter({ ...BASE, ...changes }).failures(snrDb, 0, packets);

describe('counts from IT++ are met within 4 standard errors', () => {
  const lines = readFileSync(new URL('./fixtures/packet-errors.csv', import.meta.url), 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(1);
  it.each(lines.map((line) => line.split(',')).filter((row) => row[5] > 2000))(
    '%s %s, %s rounds at %s dB',
    (modulation, rate, rounds, snrDb, packets, count) => {
      const expected = count / packets;
      const ours = failures({ modulation, rate, rounds: Number(rounds) }, Number(snrDb), 4000).at(-1) / 4000;
      expect(Math.abs(ours - expected)).toBeLessThan(
        4 * Math.sqrt(expected * (1 - expected) * (1 / 4000 + 1 / packets)),
      );
    },
  );
});

/** Sends uncoded QPSK, and returns the rate of wrong bits and the mean square of the noise that the weights promise to be 1. */
function uncoded(fading, access, snr, blocks) {
  const [random, qam, channel] = [new Noise(2), new Qam('qpsk'), new Channel(fading, access)];
  const [bits, sent, ratios] = [new Uint8Array(40), new Float64Array(40), new Float64Array(40)];
  let [wrong, noise] = [0, 0];
  for (let block = 0; block < blocks; block++) {
    const [matched, weights] = [new Float64Array(40), new Float64Array(20)];
    random.fillBits(bits, 0, 40);
    qam.modulate(bits, 20, sent);
    channel.allocate(random);
    channel.carry(random, snr, sent, 20, matched, weights);
    qam.demodulate(matched, weights, 20, ratios);
    bits.forEach((bit, i) => {
      wrong += Number(ratios[i] < 0 !== (bit === 1));
      noise += (matched[i] - weights[i >> 1] * sent[i]) ** 2 / weights[i >> 1];
    });
  }
  return { errorRate: wrong / (40 * blocks), noise: noise / (20 * blocks) };
}

it.each([
  ['fast', 1],
  ['fast', 10],
  ['block', 10],
])('uncoded QPSK in %s fading has the Rayleigh bit error rate at an SNR of %d', (fading, snr) => {
  expect(
    uncoded(fading, 'ofdma', snr, 30_000).errorRate / (0.5 * (1 - Math.sqrt(snr / (2 + snr)))),
  ).toBeCloseTo(1, 1.4);
});

it('SC-FDMA’s weights match its noise, and zero forcing costs it more than OFDMA', () => {
  expect(uncoded('block', 'sc-fdma', 10, 10_000).noise).toBeCloseTo(1, 1.6);
  expect(failures({ channel: 'block', access: 'sc-fdma' }, 7, 1000)[0]).toBeGreaterThan(
    5 * failures({ channel: 'block' }, 7, 1000)[0],
  );
});

it('has no error floor, even where a deep fade spoils a whole block of 64-QAM', () => {
  const chain = { modulation: '64qam', rate: '3/4', channel: 'block', access: 'sc-fdma' };
  // Zero forcing has a diversity of at least 1, so 20 dB more divide the errors by 100 or more.
  const [lower, higher] = [28, 48].map((snrDb) => failures(chain, snrDb, 4000)[0]);
  expect(lower).toBeGreaterThan(100);
  expect(higher).toBeLessThan(lower / 30);
});

describe.each(RATES)('the code at rate %s', (rate) => {
  it('sends as many bits a round as its rate says, and new ones under incremental redundancy', () => {
    const { sent } = new ConvolutionalCode(rate, 114, 2);
    const [bits, coded] = rate.split('/');
    expect(sent.map(({ length }) => length)).toEqual([(120 * coded) / bits, (120 * coded) / bits]);
    expect(new Set([...sent[0], ...sent[1]]).size).toBe(2 * sent[0].length);
  });

  it('is decoded to the message that exhaustive search finds likeliest', () => {
    const code = new ConvolutionalCode(rate, 8, 3);
    const [random, coded, decoded] = [
      new Noise(3),
      new Uint8Array(14 * code.generators.length),
      new Uint8Array(14),
    ];
    for (let trial = 0; trial < 20; trial++) {
      const noise = new Float64Array(coded.length);
      random.fillComplexNormal(noise, coded.length / 2);
      const soft = Int32Array.from(noise, (value) => 1e4 * value);
      const score = (message) => (
        code.encode(message, coded),
        coded.reduce((sum, bit, i) => sum + (bit ? -soft[i] : soft[i]), 0)
      );
      new Viterbi(code).decode(soft, decoded);
      expect(score(decoded)).toBe(
        Math.max(
          ...Array.from({ length: 256 }, (_, word) =>
            score(Uint8Array.from(decoded, (_bit, i) => (word >> i) & 1)),
          ),
        ),
      );
    }
  });

  it.each(['16qam', '64qam'])('loses nothing at a very high SNR with %s', (modulation) => {
    expect(
      failures({ rate, modulation, harq: 'ir', rounds: 9, channel: 'block', bits: 1001 }, 90, 5),
    ).toEqual(Array(9).fill(0));
  });
});

it('Type-I fails twice as often as chance has it, and incremental redundancy beats Chase combining', () => {
  const [once, twice] = failures({ harq: 'type-i', rounds: 2 }, 3, 6000).map((count) => count / 6000);
  expect(twice).toBeCloseTo(once ** 2, 1.6);
  const second = (harq) => failures({ harq, rate: '3/4', rounds: 2 }, 3, 1500)[1];
  expect(second('ir')).toBeLessThan(second('chase') / 2);
});
