// Who empties first, and when. The verdict, the tables, the charts, the map and the report all ask here.
import type { Scenario } from '../battery/outcomes';
import { dateAfter } from '../battery/solar';
import type { Plan, Planned, SolvedResult } from '../planning/results';
import { nameOf } from '../project/lookup';
import type { Project } from '../project/schema';
import { formatDuration, formatPercent, plural } from '../text/units';
import { formatDate } from './energy';
import { least, sendingOf, TIE } from './figures';

export interface FirstEmpty {
  /**
   * The device's slot. Of several that empty at the same instant, it is the first in the project. It is -1 if none empties
   * before the run, or a shelf life, ends. After a batch that empties none, it is the one with the least charge left.
   */
  readonly slot: number;
  /** When that is, or else the shelf life that comes first, or Infinity. */
  readonly timeS: number;
  /** How many others follow so soon that it makes no difference. */
  readonly closeBehind: number;
  /** The day, where the seasons decide it. */
  readonly date?: string;
}

/** The first of the least of `values` that are below `bound`, or -1. */
function slotOfLeast(values: Float64Array, bound = Infinity): number {
  let slot = -1;
  for (let i = 0; i < values.length; i++) if (values[i] < bound) bound = values[(slot = i)];
  return slot;
}

function countBehind(timesS: Float64Array, firstS: number): number {
  let count = -1;
  for (let i = 0; i < timesS.length; i++) if (timesS[i] <= (1 + TIE) * firstS) count++;
  return count;
}

function whenSteady({ fleet }: Pick<Plan, 'fleet'>, solved: SolvedResult): FirstEmpty {
  const { firstEmpty: slot, firstEmptyS: timeS, lifetimeS } = solved.battery.steady;
  const shelfLifeS = fleet.shelfLifeS ? least(fleet.shelfLifeS) : Infinity;
  if (slot < 0 || timeS > shelfLifeS) return { slot: -1, timeS: shelfLifeS, closeBehind: 0 };
  const { solar } = fleet;
  const date = solar?.panels.some(({ device }) => device === slot)
    ? dateAfter(solar.climate, timeS)
    : undefined;
  return { slot, timeS, closeBehind: countBehind(lifetimeS, timeS), date };
}

function whenSending(solved: SolvedResult, scenario: 'batch' | 'drain'): FirstEmpty {
  const { emptyS, remaining } = sendingOf(solved, scenario);
  const slot = slotOfLeast(emptyS);
  const timeS = emptyS[slot] ?? Infinity;
  if (slot >= 0) return { slot, timeS, closeBehind: countBehind(emptyS, timeS) };
  return { slot: scenario === 'batch' ? slotOfLeast(remaining, 1) : -1, timeS, closeBehind: 0 };
}

/** By outcome, since a table asks once for each of its rows. */
const known = new WeakMap<object, FirstEmpty>();

export function firstEmpty(
  plan: Pick<Plan, 'fleet'>,
  solved: SolvedResult,
  scenario: Scenario = 'steady',
): FirstEmpty {
  const outcome = solved.battery[scenario] as object;
  const first =
    known.get(outcome) ?? (scenario === 'steady' ? whenSteady(plan, solved) : whenSending(solved, scenario));
  known.set(outcome, first);
  return first;
}

export const nameInSlot = ({ devices }: Project, { deviceSlots }: Plan, slot: number): string =>
  nameOf(devices[deviceSlots.indexOf(slot)]);

/** "Medic empties first, after 2 d 4 h". It is empty if no battery does. */
export function whoEmpties(
  { project, plan }: Pick<Planned, 'project' | 'plan'>,
  { solved }: { readonly solved: SolvedResult },
  scenario: Scenario,
  withTime = true,
): string {
  const { slot, timeS, date, closeBehind } = firstEmpty(plan, solved, scenario);
  if (slot < 0) return '';
  const name = nameInSlot(project, plan, slot);
  if (timeS === Infinity)
    return `${name} has the least left${withTime ? `, ${formatPercent(sendingOf(solved, 'batch').remaining[slot])}` : ''}`;
  return [
    `${name} empties first`,
    withTime && `after ${formatDuration(timeS)}`,
    date && `on ${formatDate(date)}`,
    closeBehind > 0 && `with ${plural(closeBehind, 'other')} close behind`,
  ]
    .filter(Boolean)
    .join(', ');
}
