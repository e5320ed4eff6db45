import { BITS_PER_SYMBOL } from '../harq/chain';
import type { Scheme } from '../harq/schemes';
import { rateValue } from './code';
import type { Experiment } from './count-errors';
import { type ErrorPoint, fitErrors } from './fit';
import LIBRARY_JSON from './library.json' with { type: 'json' };

export const CHAIN_NAMES = {
  qpsk: 'QPSK',
  '16qam': '16-QAM',
  '64qam': '64-QAM',
  'type-i': 'Type-I',
  chase: 'Chase',
  ir: 'IR',
  fast: 'fast fading',
  block: 'block fading',
  ofdma: 'OFDMA',
  'sc-fdma': 'SC-FDMA',
} as const;

/** Made by `npm run schemes`. */
export const LIBRARY = LIBRARY_JSON as unknown as readonly Scheme[];

export function simulatedScheme(
  { modulation, rate, harq, channel, access, bits }: Experiment,
  points: readonly ErrorPoint[],
): Scheme {
  const extras = [
    ...(access === 'ofdma' ? [] : [CHAIN_NAMES[access]]),
    ...(bits === 128 ? [] : [`${bits} bits`]),
  ];
  return {
    id: ['sim', modulation, rate.replace('/', ''), harq, channel, ...extras]
      .join('-')
      .toLowerCase()
      .replace(' ', '-'),
    name: `${[`${CHAIN_NAMES[modulation]} ${rate}`, CHAIN_NAMES[harq], CHAIN_NAMES[channel], ...extras].join(', ')} (simulated)`,
    bitsPerSymbol: BITS_PER_SYMBOL[modulation],
    codeRate: rateValue(rate),
    origin: 'simulated',
    packetBits: bits,
    chain: { modulation, rate, harq, channel, access },
    ...fitErrors(points),
  };
}
