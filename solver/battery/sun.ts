// What falls on a panel through a year of mean days. The year has 365 of them, and its hours are local solar time.
import { getPosition } from 'suncalc';

export const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31] as const;
export const YEAR_HOURS = 365 * 24;

/** The part of the clear sky's sun that is counted where the monthly means are not known. */
export const CAUTIOUS_SUN = 0.4;
/** Of grass and soil. */
const ALBEDO = 0.2;
const SOLAR_CONSTANT_W = 1367;
/** Below this sine of the sun's height, the direct beam cannot be told from the diffuse light. */
const GRAZING = 0.065;
const RADIANS = Math.PI / 180;

export interface Facing {
  readonly lat: number;
  readonly tiltDeg: number;
  /** Clockwise from north. */
  readonly azimuthDeg: number;
}

/** Days on end that have only a part of their usual sun. They come again every year. */
export interface DarkSpell {
  readonly days: number;
  readonly sun: number;
  /** The first of them, as 12-15. Without it, they lie about the middle of the darkest month. */
  readonly from?: string;
}

export interface Sunshine {
  /** By month, on level ground. Without it, a cautious part of the clear sky. */
  readonly sunKwhPerM2Day?: readonly number[];
  readonly dark?: DarkSpell;
}

export interface SunYear {
  /** By hour: kW/m² on the panel, which is watts for each of its peak watts. */
  readonly hours: Float64Array;
  /** The mean of those in the darkest month. */
  readonly worstMonth: number;
}

/** Haurwitz's model, in W/m² on level ground. */
export function clearSkyW(elevationDeg: number): number {
  const sine = Math.sin(elevationDeg * RADIANS);
  return sine > 0 ? 1098 * sine * Math.exp(-0.059 / sine) : 0;
}

/** Erbs's model, from the light on the ground over that above the air. */
export function diffusePart(clearness: number): number {
  if (clearness <= 0.22) return 1 - 0.09 * clearness;
  if (clearness > 0.8) return 0.165;
  return 0.9511 + clearness * (-0.1604 + clearness * (4.388 + clearness * (-16.638 + clearness * 12.336)));
}

/** Remembers the last few hundred answers. */
function remembered<Args extends unknown[], Value>(work: (...args: Args) => Value): (...args: Args) => Value {
  const known = new Map<string, Value>();
  return (...args) => {
    const key = args.join();
    if (!known.has(key)) {
      if (known.size === 256) known.delete(known.keys().next().value as string);
      known.set(key, work(...args));
    }
    return known.get(key) as Value;
  };
}

/** Where the sun stands in the middle of each hour, and the clear sky's mean in each month, in kWh/m² a day. */
const skyAt = remembered((lat: number) => {
  const [altitudes, azimuths] = [0, 0].map(() => new Float64Array(YEAR_HOURS));
  let hour = 0;
  const clearKwh = MONTH_DAYS.map((days) => {
    let wattHours = 0;
    for (const end = hour + 24 * days; hour < end; hour++) {
      const { altitude, azimuth } = getPosition(new Date(Date.UTC(2027, 0, 1, hour, 30)), lat, 0);
      altitudes[hour] = altitude;
      azimuths[hour] = azimuth;
      wattHours += clearSkyW(altitude);
    }
    return wattHours / 1000 / days;
  });
  return { altitudes, azimuths, clearKwh };
});

/** A tenth of a degree is 11 km, over which the sun does not differ. Devices then share their year, and a drag keeps it. */
const roughly = (lat: number): number => Math.round(10 * lat) / 10;

/** By month, in kWh/m² a day on level ground. */
export function cautiousSun(lat: number): number[] {
  return skyAt(roughly(lat)).clearKwh.map((kwh) => CAUTIOUS_SUN * kwh);
}

/** Counted from 0, as the month is. */
export const dayOfYear = (month: number, day: number): number =>
  MONTH_DAYS.slice(0, month).reduce((total, days) => total + days, day - 1);

/** The day of the year on which the spell begins. */
export function firstDarkDay({ days, from }: DarkSpell, monthlyKwh: readonly number[]): number {
  const [month, day] = from?.split('-').map(Number) ?? [];
  if (from) return dayOfYear(month - 1, day);
  const darkest = monthlyKwh.indexOf(Math.min(...monthlyKwh));
  return (365 + dayOfYear(darkest, 16) - Math.floor(days / 2)) % 365;
}

const yearOf = remembered(
  (
    lat: number,
    tiltDeg: number,
    azimuthDeg: number,
    monthlyKwh: readonly number[],
    [firstDark, darkDays, darkSun]: readonly number[],
  ): SunYear => {
    const { altitudes, azimuths, clearKwh } = skyAt(lat);
    const [cosTilt, sinTilt] = [Math.cos(tiltDeg * RADIANS), Math.sin(tiltDeg * RADIANS)];
    const hours = new Float64Array(YEAR_HOURS);
    let hour = 0;
    const means = MONTH_DAYS.map((days, month) => {
      let total = 0;
      for (const end = hour + 24 * days; hour < end; hour++) {
        const clearW = clearSkyW(altitudes[hour]);
        if (clearW === 0) continue;
        const sine = Math.sin(altitudes[hour] * RADIANS);
        const aboveW = SOLAR_CONSTANT_W * (1 + 0.033 * Math.cos((2 * Math.PI * hour) / YEAR_HOURS)) * sine;
        const levelW = (clearW * monthlyKwh[month]) / clearKwh[month];
        // Light beyond what reaches the top of the air can only be twilight, which is diffuse.
        const beamW = sine < GRAZING ? 0 : Math.min(levelW, aboveW) * (1 - diffusePart(levelW / aboveW));
        const incidence =
          sine * cosTilt +
          Math.sqrt(1 - sine * sine) * sinTilt * Math.cos((azimuths[hour] - azimuthDeg) * RADIANS);
        const panelW =
          (beamW * Math.max(0, incidence)) / sine +
          ((levelW - beamW) * (1 + cosTilt)) / 2 +
          (levelW * ALBEDO * (1 - cosTilt)) / 2;
        const isDark = (365 + Math.floor(hour / 24) - firstDark) % 365 < darkDays;
        total += hours[hour] = ((isDark ? darkSun : 1) * panelW) / 1000;
      }
      return total / (24 * days);
    });
    return { hours, worstMonth: Math.min(...means) };
  },
);

/** A clear day, scaled to each month's mean on level ground, and turned onto the panel under an evenly bright sky. */
export function sunYear(
  { lat, tiltDeg, azimuthDeg }: Facing,
  { sunKwhPerM2Day = cautiousSun(lat), dark }: Sunshine = {},
): SunYear {
  const spell = dark ? [firstDarkDay(dark, sunKwhPerM2Day), dark.days, dark.sun] : [0, 0, 1];
  return yearOf(roughly(lat), tiltDeg, azimuthDeg, sunKwhPerM2Day, spell);
}
