// The figures of a shift, for the window, the terminal and the report.
import { activeDevices, type Plan, type SolvedResult } from '../planning/results';
import { chargesAt, type Gap, secondsIn, type Shift } from '../planning/shift/results';
import { namedGroups } from '../project/edits/groups';
import { grouped } from '../project/edits/receivers';
import { nameOf } from '../project/lookup';
import { membersOf } from '../project/mesh';
import type { Device, Project } from '../project/schema';
import { formatDuration, formatPercent, listSome, plural } from '../text/units';
import { least, PLAN_FIGURES, type PlanFigure } from './figures';
import { formatCounted } from './requirement-words';

export const shiftOf = ({ shift }: SolvedResult): Shift => shift as Shift;

/** It is one that `playShift` has given. */
export const isShift = ({ results }: Plan): boolean => results.some(({ solved }) => solved?.shift);

/** The slots of the devices that run on a battery. */
export const batterySlots = ({ fleet }: Plan): number[] =>
  [...fleet.energyJ.keys()].filter((i) => fleet.energyJ[i] < Infinity);

export const emptiedIn = (solved: SolvedResult): number =>
  shiftOf(solved).devices.emptyAtS.filter((atS) => atS < Infinity).length;

/** The slot of the battery that empties first, or else has least left. -1 without batteries. */
export function weakestIn(plan: Plan, solved: SolvedResult): number {
  const [left, { emptyAtS }] = [chargesAt(shiftOf(solved)), shiftOf(solved).devices];
  return batterySlots(plan).reduce(
    (weakest, i) => (weakest < 0 || left[i] < left[weakest] || emptyAtS[i] < emptyAtS[weakest] ? i : weakest),
    -1,
  );
}

/** The members of a group who all fare alike are one item, under its name. */
export function inBundles<Item extends { readonly device: Device }>(
  project: Project,
  items: readonly Item[],
  keyOf: (item: Item) => unknown,
): (Item & { name: string; count: number })[] {
  return [...grouped(items.map((item) => [JSON.stringify(keyOf(item)), item])).values()].flatMap((alike) => {
    let left = alike;
    const whole = namedGroups(project).flatMap((group) => {
      const members = membersOf(project, group);
      const own = left.filter(({ device }) => members.includes(device));
      if (own.length < Math.max(2, members.length)) return [];
      left = left.filter((item) => !own.includes(item));
      return { ...own[0], name: `${nameOf(group)} (all ${own.length})`, count: own.length };
    });
    return [...whole, ...left.map((item) => ({ ...item, name: nameOf(item.device), count: 1 }))];
  });
}

export interface Absence {
  /** Of one device, or of a whole group. */
  readonly name: string;
  readonly count: number;
  readonly gaps: readonly Gap[];
  readonly totalS: number;
}

/** Those that are ever out of touch, with the longest first. */
export function absencesIn(project: Project, plan: Plan, solved: SolvedResult): Absence[] {
  const { gaps } = shiftOf(solved).devices;
  const away = activeDevices(project, plan)
    .map((device, slot) => ({ device, gaps: gaps[slot], totalS: secondsIn(gaps[slot]) }))
    .filter(({ totalS }) => totalS > 0);
  return inBundles(project, away, (own) => own.gaps).sort((a, b) => b.totalS - a.totalS);
}

/** A time since the start of the shift. */
export const formatElapsed = (timeS: number): string => (timeS > 0 ? formatDuration(timeS) : 'the start');

export const describeGaps = (gaps: readonly Gap[]): string =>
  listSome(gaps, ([fromS, toS]) => `from ${formatElapsed(fromS)} to ${formatElapsed(toS)}`);

export const SHIFT_FIGURES = {
  lowestLeft: {
    label: 'Lowest charge left',
    explanation: 'The lowest charge of any battery at the end of the shift.',
    better: 'higher',
    unit: 'of full',
    format: formatPercent,
    value: (solved) => least(chargesAt(shiftOf(solved))),
    slotOf: (solved, plan) => weakestIn(plan, solved),
  },
  meanLeft: {
    label: 'Mean charge left',
    explanation: 'The charge at the end of the shift, averaged over the batteries.',
    better: 'higher',
    unit: 'of full',
    format: formatPercent,
    value(solved, plan) {
      const [slots, left] = [batterySlots(plan), chargesAt(shiftOf(solved))];
      return slots.length > 0 ? slots.reduce((total, i) => total + left[i], 0) / slots.length : 1;
    },
  },
  firstEmptyS: {
    ...PLAN_FIGURES.firstEmptyS,
    explanation:
      'When the first battery runs out. Beyond the end of the shift, it is the time that the shift’s mean draw would give.',
    scenario: undefined,
  },
  emptied: {
    label: 'Empty within the shift',
    explanation: 'The devices whose battery runs out during the shift. Each is off from then on.',
    better: 'lower',
    format: (count) => (count > 0 ? plural(count, 'device') : 'none'),
    value: emptiedIn,
  },
  longestAwayS: {
    label: 'Out of touch, at most',
    explanation:
      'The longest total time for which a device is switched on, and has traffic left out or is out of reach of its talk group.',
    better: 'lower',
    unit: 's',
    format: (seconds) => (seconds > 0 ? formatDuration(seconds) : 'never'),
    value: (solved) =>
      shiftOf(solved).devices.gaps.reduce((most, gaps) => Math.max(most, secondsIn(gaps)), 0),
  },
  worstDelivery: {
    label: 'Worst flow delivers',
    explanation:
      'The smallest part of its messages that any flow delivers over the shift. For a talk group, it is the mean over the listeners.',
    better: 'higher',
    format: (part) => (Number.isFinite(part) ? formatCounted(part) : 'no flows'),
    value: ({ flows }) => least(flows.loss.map((loss) => 1 - loss)),
  },
} satisfies Record<string, PlanFigure>;

export const ABSENCE_HEADINGS = ['Out of touch', 'In all', 'Of the shift', 'When'];

export function absenceRows(project: Project, plan: Plan, solved: SolvedResult): string[][] {
  return absencesIn(project, plan, solved).map(({ name, gaps, totalS }) => [
    name,
    formatDuration(totalS),
    formatPercent(totalS / shiftOf(solved).durationS),
    describeGaps(gaps),
  ]);
}

/** "31.2%", or when it ran empty. */
export function leftText(solved: SolvedResult, slot: number): string {
  const shift = shiftOf(solved);
  const emptyAtS = shift.devices.emptyAtS[slot];
  if (emptyAtS === 0) return 'starts empty';
  return emptyAtS < Infinity
    ? `empty after ${formatDuration(emptyAtS)}`
    : formatPercent(chargesAt(shift)[slot]);
}
