import type { Words } from '../../solver/presentation/figures';
import type { Scene } from './scene';

export interface ColourKey extends Words {
  /** The figures at the ends of the ramp, from the worst to the best, or the one figure that all have. */
  readonly ends: readonly string[];
}

/** What the colours of the map mean, if it has any. */
export function colourKey(
  { dots: { life }, figure, range }: Scene,
  isCrowded: boolean,
): ColourKey | undefined {
  const [{ label, explanation }, ends] =
    isCrowded && life
      ? [life, [0, 1].map(life.textAt)]
      : [figure, range?.map((value) => figure.format(value))];
  return ends && { label, explanation, ends: [...new Set(ends)] };
}
