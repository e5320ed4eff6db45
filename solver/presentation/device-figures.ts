// What is shown for each device's battery.
import type { Scenario } from '../battery/outcomes';
import type { SolvedResult } from '../planning/results';
import { formatDuration, formatPercent, formatWatts } from '../text/units';
import { type Figure, sendingOf } from './figures';

export interface DeviceFigure extends Figure {
  /** By device slot. */
  values(result: SolvedResult): Float64Array;
  /** It is a life, which reads otherwise beyond the battery's shelf life: see `deviceFigureText`. */
  readonly isLife?: boolean;
  /** The scenario that it belongs to, if it tells how the battery fares. */
  readonly scenario?: Scenario;
}

export const DEVICE_FIGURES = {
  lifetimeS: {
    label: 'Battery life',
    formerLabel: 'Life',
    unit: 's',
    format: formatDuration,
    explanation: 'The time until the battery runs out, on the offered traffic.',
    values: ({ battery }) => battery.steady.lifetimeS,
    isLife: true,
    scenario: 'steady',
  },
  powerW: {
    label: 'Mean consumption',
    formerLabel: 'Mean draw',
    unit: 'W',
    explanation: 'The mean power that the device consumes, on the offered traffic.',
    format: formatWatts,
    values: ({ battery }) => battery.steady.powerW,
  },
  batchLeft: {
    label: 'Charge after batch',
    formerLabel: 'Left after batch',
    unit: 'of full',
    explanation: 'The charge that is left after the last link has stopped sending its batch.',
    format: formatPercent,
    values: (result) => sendingOf(result, 'batch').remaining,
    scenario: 'batch',
  },
} satisfies Record<string, DeviceFigure>;

export const DRAIN_LIFE: DeviceFigure = {
  label: 'Battery life (drain)',
  formerLabel: 'Life in drain',
  unit: 's',
  explanation:
    'The time until the battery runs out, when every link sends continuously for as long as both its ends have charge.',
  format: (seconds) => (seconds < Infinity ? formatDuration(seconds) : 'outlasts the links'),
  values: (result) => sendingOf(result, 'drain').emptyS,
  scenario: 'drain',
};
