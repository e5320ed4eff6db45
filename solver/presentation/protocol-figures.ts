// The indexes by which a protocol names a link's mode and power, and which an installer enters.
import type { SolvedResult } from '../planning/results';
import type { Figure, Words } from './figures';

export interface ProtocolFigure extends Figure {
  /** Its name in `solve --json` and in exports. */
  readonly key: string;
  /** By link slot. It is NaN where a gateway sends. */
  readonly values: Float64Array;
  /** The value where it stands without its heading. */
  brief(value: number): string;
}

const index =
  (prefix = '') =>
  (value: number): string =>
    Number.isNaN(value) ? '–' : `${prefix}${value}`;

export const LORAWAN_FIGURES = {
  dataRate: {
    label: 'Data rate',
    explanation: 'The region’s data rate for this mode, as the network server names it.',
    format: index('DR'),
    brief: index('DR'),
  },
  txPowerIndex: {
    label: 'Power index',
    explanation: 'LoRaWAN’s TXPower. Index 0 is the region’s maximum EIRP, and each index is 2 dB lower.',
    format: index(),
    brief: index('power index '),
  },
} satisfies Record<string, Omit<ProtocolFigure, 'key' | 'values'>>;

export const NB_TRANS: Words = {
  label: 'NbTrans',
  explanation: 'How many times an unconfirmed message is sent, and the most attempts at a confirmed one.',
};

/** There are none without a region, which is what numbers the data rates and powers. */
export function protocolFigures({ packets }: SolvedResult): ProtocolFigure[] {
  const columns = packets?.lorawan;
  if (!columns?.dataRate.some(Number.isFinite)) return [];
  return (['dataRate', 'txPowerIndex'] as const).map((key) => ({
    ...LORAWAN_FIGURES[key],
    key,
    values: columns[key],
  }));
}
