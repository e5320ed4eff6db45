import { dateAfter } from '../battery/solar';
import { CAUTIOUS_SUN } from '../battery/sun';
import type { SolarSize } from '../planning/advice/solar-sizes';
import type { Use } from '../planning/energy';
import type { Plan, SolvedResult } from '../planning/results';
import { formatDuration, formatNumber, formatPercent, formatWatts } from '../text/units';

/** The colours are Paul Tol's muted ones, which stay apart with colour blindness and are none of the criteria's. */
export const USE_WORDS: Record<Use, { label: string; colour: string; explanation: string }> = {
  sleep: {
    label: 'Sleep',
    colour: '#88ccee',
    explanation: 'The idle draw, which goes on all the time.',
  },
  waking: {
    label: 'Waking',
    colour: '#ddcc77',
    explanation: 'Starting up for each packet that it sends or receives.',
  },
  sending: {
    label: 'Sending',
    colour: '#cc6677',
    explanation: 'The first try of each packet, and acknowledgements.',
  },
  retries: {
    label: 'Retries',
    colour: '#aa4499',
    explanation: 'Sending or hearing a packet again.',
  },
  listening: {
    label: 'Listening',
    colour: '#44aa99',
    explanation: 'Receiving packets and waiting for them.',
  },
  selfDischarge: {
    label: 'Self-discharge',
    colour: '#999933',
    explanation: 'What the battery loses by itself.',
  },
};

export const MONTHS =
  'January February March April May June July August September October November December'.split(' ');

/** From 2027-12-14 to 14 December 2027. */
export function formatDate(date: string): string {
  const [year, month, day] = date.split('-');
  return `${Number(day)} ${MONTHS[Number(month) - 1]} ${year}`;
}

export const CAUTIOUS_SUN_NOTE = `No monthly sun is given, so ${100 * CAUTIOUS_SUN}% of the clear sky’s at that latitude is counted.`;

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
      ? `It empties on ${date}`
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

export const SOLAR_SIZE_NOTE =
  'These are the least that get through a year of mean days. Dark weeks, snow and cold need more.';
