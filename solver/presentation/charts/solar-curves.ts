// The charge of batteries with panels, day by day, on a calendar.
import { chargeAfter, type Fleet } from '../../battery/fleet';
import { type Climate, dailyLows, dateAfter, type Panel } from '../../battery/solar';
import { type SteadyOutcome, storeOf } from '../../battery/steady';
import { sunYear } from '../../battery/sun';
import { formatDate, MONTHS } from '../energy';
import { DAY_S } from '../../text/units';
import type { Axis } from './spec';

const MOST_POINTS = 366;

export interface ChargePoint {
  readonly timeS: number;
  readonly charge: number;
}

/** In days since the start, with a tick on the first of each month, or over many years on the first of each year. */
export function calendarAxis(climate: Climate, days: number): Axis {
  const ticks: { value: number; text: string }[] = [];
  for (let value = 0; value < days; value++) {
    const [year, month, day] = dateAfter(climate, value * DAY_S)
      .split('-')
      .map(Number);
    if (day !== 1) continue;
    if (days <= 2 * 365) ticks.push({ value, text: MONTHS[month - 1].slice(0, 3) });
    else if (month === 1) ticks.push({ value, text: String(year) });
    value += 27;
  }
  return {
    quantity: `Time since ${dateAfter(climate, 0)}`,
    unit: 'days',
    title: days <= 2 * 365 ? 'Month' : 'Year',
    min: 0,
    max: days,
    ticks,
    format: (value) => formatDate(dateAfter(climate, value * DAY_S)),
  };
}

/** The devices that differ only in their draw and their charge at the start. */
interface Kind {
  readonly panel?: Panel;
  readonly slots: number[];
}

function kindsOf({ solar, capacityJ }: Fleet, slots: readonly number[]): Kind[] {
  const panels = new Map(solar?.panels.map((panel) => [panel.device, panel]));
  const suns = new Map<unknown, number>();
  const kinds = new Map<string, Kind>();
  for (const i of slots) {
    const panel = panels.get(i);
    const sun = panel && sunYear(panel, solar?.climate);
    if (!suns.has(sun)) suns.set(sun, suns.size);
    const key = `${suns.get(sun)} ${panel?.ratedW} ${capacityJ[i]}`;
    if (!kinds.get(key)?.slots.push(i)) kinds.set(key, { panel, slots: [i] });
  }
  return [...kinds.values()];
}

/** A device that draws no more than another of its kind, and starts no lower, is never below it. */
function weakestOf({ slots }: Kind, { energyJ }: Fleet, powerW: Float64Array): number[] {
  const weakest: number[] = [];
  for (const i of [...slots].sort((a, b) => powerW[b] - powerW[a]))
    if (weakest.length === 0 || energyJ[i] < energyJ[weakest[weakest.length - 1]]) weakest.push(i);
  return weakest;
}

/** For any outcome: the lowest charge among `slots` on each day, until `spanS` or until one of them is empty. */
export function lowestByDay(
  fleet: Fleet,
  climate: Climate,
  slots: readonly number[],
): (steady: SteadyOutcome, spanS: number) => ChargePoint[] {
  const kinds = kindsOf(fleet, slots);
  return ({ powerW, lifetimeS }, spanS) => {
    const emptyS = slots.reduce((first, i) => Math.min(first, lifetimeS[i]), Infinity);
    const days = Math.floor(Math.min(emptyS, spanS) / DAY_S);
    const lows = new Float64Array(days).fill(1);
    let start = 1;
    for (const kind of kinds) {
      for (const i of weakestOf(kind, fleet, powerW)) {
        const own = kind.panel && dailyLows(kind.panel, climate, storeOf(fleet, powerW, i), days);
        for (let day = 0; day < days; day++)
          lows[day] = Math.min(lows[day], own?.[day] ?? chargeAfter(fleet, i, powerW[i] * (day + 1) * DAY_S));
        start = Math.min(start, chargeAfter(fleet, i, 0));
      }
    }
    // Over many years, a point stands for the lowest of several days.
    const stride = Math.ceil(days / MOST_POINTS);
    const points = [{ timeS: 0, charge: start }];
    for (let first = 0; first < days; first += stride) {
      const some = lows.subarray(first, first + stride);
      const charge = Math.min(...some);
      points.push({ timeS: (first + some.indexOf(charge) + 0.5) * DAY_S, charge });
    }
    return emptyS <= spanS ? [...points, { timeS: emptyS, charge: 0 }] : points;
  };
}
