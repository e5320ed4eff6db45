import { dateAfter } from '../battery/solar';
import { CAUTIOUS_SUN } from '../battery/sun';
import type { SolarSize } from '../planning/advice/solar-sizes';
import type { Use } from '../planning/energy';
import type { Plan, SolvedResult } from '../planning/results';
import type { Project } from '../project/schema';
import { formatDuration, formatNumber, formatPercent, formatWatts, plural } from '../text/units';

/** The colours are Paul Tol's muted ones, which stay apart with colour blindness and are none of the criteria's. */
export const USE_WORDS: Record<Use, { label: string; colour: string; explanation: string }> = {
  sleep: {
    label: 'Sleep',
    colour: '#88ccee',
    explanation: 'The idle power, which the device consumes all the time.',
  },
  waking: {
    label: 'Waking',
    colour: '#ddcc77',
    explanation: 'The energy to wake up for each packet that the device sends or receives.',
  },
  sending: {
    label: 'Sending',
    colour: '#cc6677',
    explanation: 'The energy to send acknowledgements and the first attempt of each packet.',
  },
  retries: {
    label: 'Retries',
    colour: '#aa4499',
    explanation: 'The energy to send and receive retransmissions.',
  },
  listening: {
    label: 'Listening',
    colour: '#44aa99',
    explanation: 'The energy to receive packets and to wait for them.',
  },
  selfDischarge: {
    label: 'Self-discharge',
    colour: '#999933',
    explanation: 'The charge that the battery loses by itself.',
  },
};

export const MONTHS =
  'January February March April May June July August September October November December'.split(' ');

/** From 2027-12-14 to 14 December 2027. */
export function formatDate(date: string): string {
  const [year, month, day] = date.split('-');
  return `${Number(day)} ${MONTHS[Number(month) - 1]} ${year}`;
}

export const CAUTIOUS_SUN_NOTE = `No monthly sun is given, so the plan assumes ${100 * CAUTIOUS_SUN}% of the clear-sky irradiation at this latitude.`;

/** How the device in `slot` gets through the year, if it has a panel. */
export function solarSummary(
  { fleet }: Pick<Plan, 'fleet'>,
  { battery: { steady } }: SolvedResult,
  slot: number,
): string | undefined {
  const outcome = steady.solar?.[fleet.solar?.panels.findIndex(({ device }) => device === slot) ?? -1];
  if (!outcome || !fleet.solar) return undefined;
  const date = formatDate(dateAfter(fleet.solar.climate, outcome.lowestS));
  const darkS = fleet.capacityJ[slot] / steady.powerW[slot];
  const dark = darkS < 100 * 86_400 ? `${formatNumber(darkS / 86_400)} days` : formatDuration(darkS);
  const year =
    outcome.lifetimeS < Infinity
      ? `Its battery runs out on ${date}`
      : `Its charge is lowest on ${date}, at ${formatPercent(outcome.lowest)}`;
  return `${year}. Without sun, a full battery lasts ${dark}.`;
}

/** Without its full stop. */
export function solarSizeLabel({ kind, peakW, batteryMah }: Omit<SolarSize, 'project'>): string {
  const [panel, battery] = [`${formatWatts(peakW)} panel`, `${formatNumber(batteryMah)} mAh battery`];
  return {
    panel: `A ${panel} with this battery`,
    battery: `A ${battery} with this panel`,
    both: `A ${panel} and a ${battery}`,
  }[kind];
}

export function solarSizeNote({ climate }: Project): string {
  const rest = climate?.darkDays
    ? ` with a dark spell of ${plural(climate.darkDays, 'day')}. A longer spell, or cold, needs more`
    : '. Dark weeks, snow and cold need more';
  return `These are the smallest sizes that last through a year of average weather${rest}.`;
}
