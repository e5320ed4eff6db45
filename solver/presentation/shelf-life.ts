// No battery outlasts its shelf life, whatever the arithmetic says. People read that; the JSON keeps the number.
import { YEAR_S } from '../planning/batteries';
import type { Plan, SolvedResult } from '../planning/results';
import { formatDuration } from '../text/units';
import type { DeviceFigure } from './device-figures';
import { least, type PlanFigure } from './figures';
import { firstEmpty } from './first-empty';
import { LEFT_OUT, LEFT_OUT_WORDS, type ShownPlan } from './rest';

type Fleeted = Pick<Plan, 'fleet'>;

export function formatLife(lifeS: number, shelfLifeS = Infinity): string {
  if (lifeS <= shelfLifeS) return formatDuration(lifeS);
  const years = Number((shelfLifeS / YEAR_S).toPrecision(3));
  return `over ${years} ${years === 1 ? 'year' : 'years'} (shelf life)`;
}

/** Of what `formatLife` gives, where room is short. */
export const withoutRemark = (life: string): string => life.replace(/ \(.*?\)/, '');

export const leastShelfLifeS = ({ fleet: { shelfLifeS } }: Fleeted): number =>
  shelfLifeS ? least(shelfLifeS) : Infinity;

/** By device slot. */
export function believableLivesS(
  { fleet: { shelfLifeS } }: Fleeted,
  { battery }: SolvedResult,
): Float64Array {
  const { lifetimeS } = battery.steady;
  if (!shelfLifeS) return lifetimeS;
  const livesS = lifetimeS.slice();
  for (let i = 0; i < livesS.length; i++) if (shelfLifeS[i] < livesS[i]) livesS[i] = shelfLifeS[i];
  return livesS;
}

/** When the first battery is empty on the offered traffic. */
export const firstEmptyText = (plan: Fleeted, solved: SolvedResult): string =>
  formatLife(solved.battery.steady.firstEmptyS, firstEmpty(plan, solved).timeS);

/** The figure as far as shelf lives allow, which is what criteria are ranked by. */
export function believableValue(figure: PlanFigure, solved: SolvedResult, plan: Plan): number {
  if (!plan.fleet.shelfLifeS) return figure.value(solved, plan);
  if (figure.perSecond) return figure.perSecond(solved, plan) * firstEmpty(plan, solved).timeS || 0;
  return figure.ofLives ? figure.ofLives(believableLivesS(plan, solved), plan) : figure.value(solved, plan);
}

export function planFigureText(
  figure: PlanFigure,
  solved: SolvedResult,
  plan: Plan,
  believable: number = believableValue(figure, solved, plan),
): string {
  if (figure.text) return figure.text(solved);
  const value = figure.value(solved, plan);
  if (figure.ofLives) return formatLife(value, believable);
  return believable < value ? `over ${figure.format(believable)} (shelf life)` : figure.format(value);
}

/** A battery whose traffic is all left out would seem to fare well, so it has no such figure, unless it still empties first. */
export function deviceFigureValue(
  { values, scenario }: DeviceFigure,
  solved: SolvedResult,
  plan: ShownPlan,
  slot: number,
): number | undefined {
  const isWithheld =
    scenario &&
    plan.leftOut?.devices[slot] === LEFT_OUT.all &&
    plan.fleet.energyJ[slot] < Infinity &&
    firstEmpty(plan, solved, scenario).slot !== slot;
  return isWithheld ? undefined : values(solved)[slot];
}

/** What must be said beside a figure of the battery in `slot`, if anything. */
export function leftOutRemark({ leftOut, fleet }: ShownPlan, slot: number): string | undefined {
  const part = fleet.energyJ[slot] < Infinity && leftOut?.devices[slot];
  return part ? `${part === LEFT_OUT.some ? 'some ' : ''}traffic ${LEFT_OUT_WORDS}` : undefined;
}

export function deviceFigureText(
  figure: DeviceFigure,
  solved: SolvedResult,
  plan: ShownPlan,
  slot: number,
): string {
  const { energyJ, shelfLifeS } = plan.fleet;
  if (figure.scenario && energyJ[slot] === Infinity) return 'mains';
  const value = deviceFigureValue(figure, solved, plan, slot);
  const text =
    value !== undefined && (figure.isLife ? formatLife(value, shelfLifeS?.[slot]) : figure.format(value));
  return [text, figure.scenario && leftOutRemark(plan, slot)].filter(Boolean).join(', ');
}
