import { horizonM } from './bullington';
import type { ModelSettings } from './model';
import { MODELS } from './models';

/** How far a model can be believed, and whether its own bounds or the radio horizon end that. */
export interface ModelRange {
  readonly distanceM: number;
  readonly end: 'model' | 'horizon';
}

/** An antenna on the ground has no horizon to speak of, and is still heard, so a lower one counts as this high. */
const LOWEST_M = 1;

/**
 * Between antennas of these heights. Only P.1812, or diffraction over terrain, knows that the Earth is round. Without either, a loss
 * means nothing beyond the radio horizon.
 */
export function rangeOf(settings: ModelSettings, fromM: number, toM: number, diffracts = false): ModelRange {
  const model = MODELS[settings.model];
  const ownM = model.validity(settings).distanceM?.[1] ?? Infinity;
  const sightM =
    diffracts || model.diffraction === 'whole'
      ? Infinity
      : horizonM(Math.max(LOWEST_M, fromM)) + horizonM(Math.max(LOWEST_M, toM));
  return sightM < ownM ? { distanceM: sightM, end: 'horizon' } : { distanceM: ownM, end: 'model' };
}
