// The table that compares the criteria, for the window, the terminal, the workbook and the report.
import { type Plan, solvedResults } from '../planning/results';
import type { Project } from '../project/schema';
import { plural } from '../text/units';
import { viewOf } from './access';
import { deliveryFigures } from './delivery-figures';
import { bestOf, type PlanFigure } from './figures';
import { firstEmpty, nameInSlot } from './first-empty';
import { mapMisses } from './map-misses';
import { type RequirementFigure, requirementFigures } from './requirement-figures';
import type { ShownPlan } from './rest';
import { believableValue, planFigureText } from './shelf-life';
import { isShift, SHIFT_FIGURES } from './shift-figures';

/** Its lists have an entry for each criterion that is solved. */
export interface ComparisonRow {
  readonly figure: PlanFigure;
  readonly texts: readonly string[];
  readonly isBest: readonly boolean[];
  /** Only for a row that counts those who miss a requirement: whether any does. */
  readonly isMissed?: readonly boolean[];
  /** The names of the devices that the figure is about, if it is about any. */
  readonly devices?: readonly string[];
}

/** The label of a row of `devices`, under that of its figure. */
export const WHICH_DEVICE = '… which device';

export const isRequirement = (figure: PlanFigure): boolean => 'requirement' in figure;

/** The rows of several requirements as one, which counts the devices that the map marks. */
function foldedRequirements(project: Project, plan: ShownPlan): PlanFigure[] {
  const figures = requirementFigures(project, plan);
  if (figures.length < 2) return figures;
  const folded: RequirementFigure = {
    ...figures[0],
    label: plan.leftOut ? 'Miss in the rest' : 'Miss a requirement',
    explanation: 'The devices whose battery, or a flow that they send, misses a requirement.',
    unit: 'devices',
    format: (count) => (count > 0 ? plural(count, 'device') : 'none'),
    value: (solved) => mapMisses({ project, plan }, solved).bits.filter(Boolean).length,
  };
  return [folded];
}

/** With `isShort`, the delivery of packet radios takes the room of rows that then say little. */
export function comparisonRows(
  project: Project,
  plan: Plan,
  isWanted: (figure: PlanFigure) => boolean = () => true,
  isShort = false,
): ComparisonRow[] {
  const results = solvedResults(plan).map(({ solved }) => solved);
  const { planFigures, minorFigures, isSimulated, isAllocated } = viewOf(project);
  const figures = Object.values(planFigures).filter((figure) => !isShort || !minorFigures.includes(figure));
  const all: PlanFigure[] = isShift(plan)
    ? [...(isShort ? foldedRequirements : requirementFigures)(project, plan), ...Object.values(SHIFT_FIGURES)]
    : [
        ...(isShort && isSimulated ? foldedRequirements : requirementFigures)(project, plan),
        ...figures.filter(({ scenario }) => scenario),
        ...(isSimulated && isAllocated ? deliveryFigures(project, plan) : []),
        ...figures.filter(({ scenario }) => !scenario),
      ];
  return all.filter(isWanted).map((figure) => {
    const slots = figure.isOfFirstEmpty
      ? results.map((solved) => firstEmpty(plan, solved, figure.scenario).slot)
      : results.map((solved) => figure.slotOf?.(solved, plan) ?? -1);
    const values = results.map((solved) => believableValue(figure, solved, plan));
    const texts = results.map((solved, i) => planFigureText(figure, solved, plan, values[i]));
    const marks = bestOf(figure, values);
    // Two figures that read the same are marked alike.
    const isBest = texts.map((text) => texts.some((other, i) => marks[i] && other === text));
    return {
      figure,
      texts,
      isBest: isBest.includes(false) ? isBest : isBest.fill(false),
      isMissed: isRequirement(figure) ? results.map((solved) => figure.value(solved, plan) > 0) : undefined,
      devices: slots.some((slot) => slot >= 0)
        ? slots.map((slot) => (slot < 0 ? 'none' : nameInSlot(project, plan, slot)))
        : undefined,
    };
  });
}
