// What the map shows of the batteries in a scenario.
import type { Scenario } from '../battery/outcomes';
import { sendingChargeAt } from '../battery/sending';
import { steadyChargeAt } from '../battery/steady';
import { YEAR_S } from '../planning/batteries';
import type { SolvedResult } from '../planning/results';
import { formatDuration, formatPercent } from '../text/units';
import { DEVICE_FIGURES, type DeviceFigure, DRAIN_LIFE } from './device-figures';
import { sendingOf, type Words } from './figures';
import { type FirstEmpty, firstEmpty } from './first-empty';
import type { ShownPlan } from './rest';
import { deviceFigureValue, formatLife, leftOutRemark, withoutRemark } from './shelf-life';

export const BATTERY_FIGURES: Record<Scenario, DeviceFigure> = {
  steady: DEVICE_FIGURES.lifetimeS,
  batch: DEVICE_FIGURES.batchLeft,
  drain: DRAIN_LIFE,
};

const SCENARIO_NOTES: Record<Scenario, string> = {
  steady:
    'The batteries carry the offered traffic. A device with a solar panel shows its lowest charge of the year.',
  batch: 'Compare is set to the Batch scenario. The gauge shows the charge once the last link has stopped.',
  drain: 'Compare is set to the Drain scenario, in which every link sends without pause.',
};

/** What the gauges show, or `undefined` if all devices are on mains. */
function gaugeWords(
  { fleet }: ShownPlan,
  scenario: Scenario,
  { slot, timeS }: FirstEmpty,
): Words | undefined {
  if (!fleet.capacityJ.some((joules) => joules < Infinity)) return undefined;
  const years = Number((timeS / YEAR_S).toPrecision(3));
  const shelfLife = `${years} ${years === 1 ? 'year' : 'years'}`;
  const label = (): string => {
    if (scenario === 'batch') return 'Charge after the batch';
    if (slot >= 0) return `Charge when the first battery runs out${scenario === 'drain' ? ' in Drain' : ''}`;
    const panels = scenario === 'steady' ? (fleet.solar?.panels.length ?? 0) : 0;
    if (panels > 0 && panels === fleet.capacityJ.filter((joules) => joules < Infinity).length)
      return 'Lowest charge of the year';
    return timeS < Infinity ? `Charge after ${shelfLife}` : 'Charge at the start';
  };
  return { label: label(), explanation: SCENARIO_NOTES[scenario] };
}

export interface MapBatteries {
  /** The slot of the device to mark, or -1. */
  readonly first: number;
  readonly gauge?: Words;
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
  const earliest = firstEmpty(plan, solved, scenario);
  const { slot: first, timeS } = earliest;
  const { shelfLifeS, solar } = plan.fleet;
  const charges = chargesOf(plan, solved, scenario, timeS < Infinity ? timeS : 0);
  const valueOf = (slot: number): number | undefined =>
    deviceFigureValue(BATTERY_FIGURES[scenario], solved, plan, slot);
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
    gauge: gaugeWords(plan, scenario, earliest),
    charge: (slot) => (valueOf(slot) === undefined ? NaN : charges[slot]),
    remarks(slot) {
      const value = valueOf(slot);
      const figure = value !== undefined && figureOf(slot, value);
      const mark = slot !== first ? '' : timeS < Infinity ? ', first empty' : ', the lowest';
      return [...(figure ? [figure + mark] : []), ...[leftOutRemark(plan, slot) ?? []].flat()];
    },
  };
}
