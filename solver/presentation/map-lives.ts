// The scale on which a map colours its devices, where they are too many for a gauge each.
import type { Scenario } from '../battery/outcomes';
import type { SolvedResult } from '../planning/results';
import type { Project } from '../project/schema';
import type { Words } from './figures';
import { BATTERY_FIGURES } from './map-batteries';
import type { WorkingPart } from './rest';
import { deviceFigureValue, formatLife, withoutRemark } from './shelf-life';

export interface LifeScale extends Words {
  /** By device slot: from 0 for the worst to 1 for the best. NaN where the device has no such figure, as on mains. */
  readonly places: Float32Array;
  /** That of the worst battery that meets the required life. */
  readonly lowestPlace: number;
  /** No battery meets the required life, so the scale runs over those that miss it. */
  readonly allMiss: boolean;
  /** The figure at a place on the scale. Both ends read the same if the batteries do not differ. */
  textAt(place: number): string;
}

/** It starts at the required life if any battery meets that, and otherwise at the worst battery. It is `undefined` if no battery is on it. */
export function lifeScale(
  { requirements }: Pick<Project, 'requirements'>,
  plan: WorkingPart['plan'],
  solved: SolvedResult,
  scenario: Scenario = 'steady',
): LifeScale | undefined {
  const figure = BATTERY_FIGURES[scenario];
  const { capacityJ, shelfLifeS } = plan.fleet;
  const shelfOf = (slot: number): number => (figure.isLife ? (shelfLifeS?.[slot] ?? Infinity) : Infinity);
  const values = new Float64Array(capacityJ.length).fill(NaN);
  const requiredS = (figure.isLife && requirements?.lifeS) || 0;
  let [worst, leastMeeting, high, best] = [Infinity, Infinity, 0, -1];
  for (let slot = 0; slot < values.length; slot++) {
    const own = capacityJ[slot] < Infinity ? deviceFigureValue(figure, solved, plan, slot) : undefined;
    if (own === undefined) continue;
    const value = (values[slot] = Math.min(own, shelfOf(slot)));
    if (best < 0 || value > values[best]) best = slot;
    if (value < worst) worst = value;
    if (value < leastMeeting && value >= requiredS) leastMeeting = value;
    if (value > high && value < Infinity) high = value;
  }
  if (best < 0) return undefined;
  const isFlat = worst === Infinity || figure.format(worst) === figure.format(values[best]);
  const allMiss = values[best] < requiredS;
  const [low, lowest] = allMiss ? [worst, worst] : [requiredS || worst, leastMeeting];

  // Lives may differ a hundredfold, so theirs is a log scale. What is left after a batch is a plain fraction.
  const [warp, unwarp] =
    scenario === 'batch' ? [Number, Number] : [(s: number) => Math.log(Math.max(s, 1)), Math.exp];
  const bestText = figure.isLife
    ? withoutRemark(formatLife(figure.values(solved)[best], shelfOf(best)))
    : figure.format(values[best]);
  // Batteries that never run out keep the top of the scale to themselves.
  const [start, span] = [
    warp(low),
    (values[best] < Infinity ? 1 : 1.25) * Math.max(warp(high) - warp(low), 1e-9),
  ];
  const places = new Float32Array(values.length);
  for (let slot = 0; slot < values.length; slot++)
    places[slot] = Math.max(isFlat ? 1 : 0, Math.min(1, (warp(values[slot]) - start) / span));
  return {
    label: figure.isLife ? 'Battery life' : figure.label,
    explanation: figure.explanation,
    places,
    lowestPlace: isFlat ? 1 : Math.min(1, (warp(lowest) - start) / span),
    allMiss,
    textAt: (place) => (isFlat || place === 1 ? bestText : figure.format(unwarp(start + place * span))),
  };
}
