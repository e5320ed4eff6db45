// What the map shows of the batteries in a scenario.
import type { Scenario } from '../battery/outcomes';
import { sendingChargeAt } from '../battery/sending';
import { steadyChargeAt } from '../battery/steady';
import type { SolvedResult } from '../planning/results';
import { formatDuration, formatPercent } from '../text/units';
import { DEVICE_FIGURES, DRAIN_LIFE } from './device-figures';
import { sendingOf, type Words } from './figures';
import { firstEmpty } from './first-empty';
import type { ShownPlan } from './rest';
import { deviceFigureValue, formatLife, leftOutRemark, withoutRemark } from './shelf-life';

/** What a device's gauge means. */
export const GAUGE_WORDS: Record<Scenario, Words> = {
  steady: {
    label: 'Charge at first empty',
    explanation:
      'On the offered traffic. With a solar panel, it is the lowest of the year. The label gives each device’s life.',
  },
  batch: {
    label: 'Charge after the batch',
    explanation: 'In the Batch scenario, which Compare has chosen: once the last link has stopped.',
  },
  drain: {
    label: 'Drain: at first empty',
    explanation:
      'In the Drain scenario, which Compare has chosen: the charge when the first battery is empty. The label gives each device’s life.',
  },
};

const FIGURES = { steady: DEVICE_FIGURES.lifetimeS, batch: DEVICE_FIGURES.batchLeft, drain: DRAIN_LIFE };

export interface MapBatteries {
  /** The slot of the device to mark, or -1. */
  readonly first: number;
  /** Of the device in `slot`. NaN where it has none to show. */
  charge(slot: number): number;
  /** The lines under its name. */
  remarks(slot: number): string[];
}

function chargesOf(
  { fleet }: ShownPlan,
  solved: SolvedResult,
  scenario: Scenario,
  atS: number,
): Float64Array {
  if (scenario === 'batch') return sendingOf(solved, scenario).remaining;
  if (scenario === 'drain')
    return sendingChargeAt(fleet, solved.links, sendingOf(solved, scenario).timeS, atS);
  const { steady } = solved.battery;
  const charges = steadyChargeAt(fleet, steady, atS);
  fleet.solar?.panels.forEach(({ device }, p) => (charges[device] = steady.solar?.[p].lowest ?? NaN));
  return charges;
}

export function mapBatteries(plan: ShownPlan, solved: SolvedResult, scenario: Scenario): MapBatteries {
  const { slot: first, timeS } = firstEmpty(plan, solved, scenario);
  const { shelfLifeS, solar } = plan.fleet;
  const charges = chargesOf(plan, solved, scenario, timeS < Infinity ? timeS : 0);
  const valueOf = (slot: number): number | undefined =>
    deviceFigureValue(FIGURES[scenario], solved, plan, slot);
  const figureOf = (slot: number, value: number): string | false => {
    if (scenario === 'steady')
      return value < Infinity
        ? withoutRemark(formatLife(value, shelfLifeS?.[slot]))
        : solar !== undefined && charges[slot] < 1 && `lowest charge ${formatPercent(charges[slot])}`;
    const { emptyS, remaining } = sendingOf(solved, scenario);
    const left = formatPercent(remaining[slot]);
    if (emptyS[slot] === Infinity) return scenario === 'batch' ? `${left} left` : `ends with ${left}`;
    return `${scenario === 'batch' && slot !== first ? 'empty after ' : ''}${formatDuration(emptyS[slot])}`;
  };
  return {
    first,
    charge: (slot) => (valueOf(slot) === undefined ? NaN : charges[slot]),
    remarks(slot) {
      const value = valueOf(slot);
      const figure = value !== undefined && figureOf(slot, value);
      const mark = slot !== first ? '' : timeS < Infinity ? ', first empty' : ', the lowest';
      return [...(figure ? [figure + mark] : []), ...[leftOutRemark(plan, slot) ?? []].flat()];
    },
  };
}
