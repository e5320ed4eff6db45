import { dayOfYear, type Facing, type Sunshine, sunYear, YEAR_HOURS } from './sun';

export interface Panel extends Facing {
  /** The device that it charges. */
  readonly device: number;
  /** What reaches the battery under 1 kW/m². */
  readonly ratedW: number;
}

export interface Climate extends Sunshine {
  /** As 2027-03-01. Time runs from the midnight on which it begins. */
  readonly start: string;
}

export interface Store {
  readonly capacityJ: number;
  readonly energyJ: number;
  readonly drawW: number;
}

export interface SolarOutcome {
  readonly lifetimeS: number;
  /** As a part of a full battery, and when that is first reached. */
  readonly lowest: number;
  readonly lowestS: number;
}

const HOUR_S = 3600;
const YEAR_S = YEAR_HOURS * HOUR_S;
/** Any year without a leap day. */
const PLAIN_YEAR = 2027;

function startDay({ start }: Climate): number {
  const [, month, day] = start.split('-').map(Number);
  return dayOfYear(month - 1, day);
}

/** The date, as 2027-12-14, so long after the start. Leap days are passed over, as the sun's year has none. */
export function dateAfter(climate: Climate, timeS: number): string {
  const days = startDay(climate) + Math.floor(timeS / (24 * HOUR_S));
  const year = Number(climate.start.slice(0, 4)) + Math.floor(days / 365);
  return `${String(year).padStart(4, '0')}${new Date(Date.UTC(PLAIN_YEAR, 0, 1 + (days % 365))).toISOString().slice(4, 10)}`;
}

/** The mean harvest of the darkest month. */
export function worstHarvestW(panel: Panel, climate: Climate): number {
  return panel.ratedW * sunYear(panel, climate).worstMonth;
}

/** Steps the charge by the hour, year after year, until the battery is empty or a year ends no lower than it began. */
export function runSolar(panel: Panel, climate: Climate, { capacityJ, energyJ, drawW }: Store): SolarOutcome {
  if (!(energyJ > 0)) return { lifetimeS: 0, lowest: 0, lowestS: 0 };
  const { hours } = sunYear(panel, climate);
  const first = 24 * startDay(climate);
  const [sunJ, drawJ] = [panel.ratedW * HOUR_S, drawW * HOUR_S];
  let [joules, lowestJ, lowestS] = [energyJ, energyJ, 0];
  for (let year = 0; ; year++) {
    const beforeJ = joules;
    let [lowJ, lowHour, hasFilled] = [joules, 0, false];
    for (let hour = 0, at = first; hour < YEAR_HOURS; hour++, at = at + 1 < YEAR_HOURS ? at + 1 : 0) {
      const netJ = sunJ * hours[at] - drawJ;
      joules += netJ;
      if (joules > capacityJ) {
        joules = capacityJ;
        hasFilled = true;
      } else if (joules < lowJ) {
        if (joules <= 0) {
          const lifetimeS = year * YEAR_S + (hour + 1 - joules / netJ) * HOUR_S;
          return { lifetimeS, lowest: 0, lowestS: lifetimeS };
        }
        lowJ = joules;
        lowHour = hour + 1;
      }
    }
    if (lowJ < lowestJ * (1 - 1e-9)) [lowestJ, lowestS] = [lowJ, year * YEAR_S + lowHour * HOUR_S];
    const lostJ = beforeJ - joules;
    if (lostJ <= 1e-9 * capacityJ) return { lifetimeS: Infinity, lowest: lowestJ / capacityJ, lowestS };
    if (hasFilled) continue;
    // Each further year runs as this one did, that much lower.
    const skipped = Math.max(0, Math.ceil(lowJ / lostJ) - 1);
    year += skipped;
    joules -= skipped * lostJ;
  }
}

/** What is left at `toS` of a store as it is at `fromS`, and when it runs empty, if it does so by then. */
export function solarStoreAfter(
  panel: Panel,
  climate: Climate,
  { capacityJ, energyJ, drawW }: Store,
  [fromS, toS]: readonly [number, number],
): { energyJ: number; emptyAtS?: number } {
  const [{ hours }, first] = [sunYear(panel, climate), 24 * startDay(climate)];
  let joules = energyJ;
  for (let hour = Math.floor(fromS / HOUR_S); hour * HOUR_S < toS; hour++) {
    const [beginS, endS] = [Math.max(fromS, hour * HOUR_S), Math.min(toS, (hour + 1) * HOUR_S)];
    const netW = panel.ratedW * hours[(first + hour) % YEAR_HOURS] - drawW;
    if (joules + netW * (endS - beginS) <= 0) return { energyJ: 0, emptyAtS: beginS - (joules / netW || 0) };
    joules = Math.min(capacityJ, joules + netW * (endS - beginS));
  }
  return { energyJ: joules };
}

/** The lowest charge on each of the first `days`, as a part of a full battery. It stays at 0 once the battery has been empty. */
export function dailyLows(
  panel: Panel,
  climate: Climate,
  { capacityJ, energyJ, drawW }: Store,
  days: number,
): Float64Array {
  const { hours } = sunYear(panel, climate);
  const lows = new Float64Array(days);
  let [joules, at] = [energyJ, 24 * startDay(climate)];
  for (let day = 0; day < days && joules > 0; day++) {
    let lowJ = joules;
    for (let hour = 0; hour < 24 && joules > 0; hour++) {
      joules = Math.min(capacityJ, joules + (panel.ratedW * hours[at++ % YEAR_HOURS] - drawW) * HOUR_S);
      lowJ = Math.min(lowJ, joules);
    }
    lows[day] = Math.max(0, lowJ / capacityJ);
  }
  return lows;
}
