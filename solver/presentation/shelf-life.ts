// No battery outlasts its shelf life, whatever the arithmetic says. People read that; the JSON keeps the number.
import { YEAR_S } from '../planning/batteries';
import type { Plan, SolvedResult } from '../planning/results';
import { formatDuration } from '../text/units';
import { type DeviceFigure, least, type PlanFigure } from './figures';

type Fleeted = Pick<Plan, 'fleet'>;

export function formatLife(lifeS: number, shelfLifeS = Infinity): string {
  if (lifeS <= shelfLifeS) return formatDuration(lifeS);
  const years = Number((shelfLifeS / YEAR_S).toPrecision(3));
  return `over ${years} ${years === 1 ? 'year' : 'years'} (shelf life)`;
}

/** Of what `formatLife` gives, where room is short. */
export const withoutRemark = (life: string): string => life.replace(/ \(.*/, '');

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

/** The figure as far as shelf lives allow, which is what criteria are ranked by. */
export function believableValue(figure: PlanFigure, solved: SolvedResult, plan: Fleeted): number {
  return figure.ofLives && plan.fleet.shelfLifeS
    ? figure.ofLives(believableLivesS(plan, solved), plan)
    : figure.value(solved, plan);
}

export function planFigureText(figure: PlanFigure, solved: SolvedResult, plan: Fleeted): string {
  const value = figure.value(solved, plan);
  return figure.ofLives ? formatLife(value, believableValue(figure, solved, plan)) : figure.format(value);
}

export function deviceFigureText(
  figure: DeviceFigure,
  solved: SolvedResult,
  { fleet }: Fleeted,
  slot: number,
): string {
  const value = figure.values(solved)[slot];
  return figure.isLife ? formatLife(value, fleet.shelfLifeS?.[slot]) : figure.format(value);
}
