// Where a network is likeliest to fail.
import { activeFlows } from '../planning/flows';
import { activeDevices, type Plan, type SolvedResult } from '../planning/results';
import { indexById } from '../project/lookup';
import type { Device, Project } from '../project/schema';
import { firstEmpty } from './first-empty';
import { LEFT_OUT, type ShownPlan } from './rest';
import { believableLivesS } from './shelf-life';

const WEAKEST = 10;
/** Of those, the most whose traffic is left out, where the rest has lives to show. */
const MOST_LEFT_OUT = 4;

export interface WeakDevice {
  readonly device: Device;
  readonly slot: number;
  /** Of the weakest link that it sends on. -Infinity if a flow of its own has no route, and Infinity if it has no link. */
  readonly marginDb: number;
  /** Over the year. NaN without a solar panel, or if all its traffic is left out. */
  readonly lowestCharge: number;
}

const byLeast =
  (values: Float64Array) =>
  (a: number, b: number): number =>
    values[a] - values[b] || 0;

/** Link slots, by their margins. */
export function weakestLinks({ marginDb }: Plan): number[] {
  return [...marginDb.keys()].sort(byLeast(marginDb)).slice(0, WEAKEST);
}

/** By device slot: the lowest charge that a battery with a panel ever has, and NaN for the others. */
export function lowestCharges({ fleet }: Plan, { battery }: SolvedResult): Float64Array {
  const lowest = new Float64Array(fleet.idleW.length).fill(NaN);
  fleet.solar?.panels.forEach(({ device }, p) => (lowest[device] = battery.steady.solar?.[p].lowest ?? NaN));
  return lowest;
}

/**
 * The slots of the batteries: the first to empty, then by life, and then from the lowest charge. Without any, those of all devices.
 * It passes over those whose traffic is all left out.
 */
export function weakestFirst(plan: ShownPlan, solved: SolvedResult): number[] {
  const { lifetimeS, powerW } = solved.battery.steady;
  const [livesS, lowest] = [believableLivesS(plan, solved), lowestCharges(plan, solved)];
  const first = firstEmpty(plan, solved).slot;
  const all = [...powerW.keys()].filter((i) => i === first || plan.leftOut?.devices[i] !== LEFT_OUT.all);
  const onBatteries = all.filter((i) => plan.fleet.energyJ[i] < Infinity);
  return (onBatteries.length > 0 ? onBatteries : all).sort(
    (a, b) =>
      Number(b === first) - Number(a === first) ||
      livesS[a] - livesS[b] ||
      lifetimeS[a] - lifetimeS[b] ||
      lowest[a] - lowest[b] ||
      powerW[b] - powerW[a],
  );
}

/**
 * Those on batteries, under the result `solved` of the plan's working `part`. Senders whose traffic that leaves out come before them.
 * Without an allocation, those that send, by their margins.
 */
export function weakestDevices(
  project: Project,
  plan: Plan,
  solved?: SolvedResult,
  part: ShownPlan = plan,
): WeakDevice[] {
  const { fleet, traffic, deviceSlots } = plan;
  const devices = activeDevices(project, plan);
  const marginsDb = new Float64Array(devices.length).fill(Infinity);
  plan.marginDb.forEach((db, k) => (marginsDb[fleet.sender[k]] = Math.min(marginsDb[fleet.sender[k]], db)));
  activeFlows(project, traffic).forEach(({ from }, f) => {
    if (!traffic.isFound[f])
      marginsDb[deviceSlots[indexById(project.devices).get(from) as number]] = -Infinity;
  });
  const senders = [...marginsDb.keys()].filter((slot) => marginsDb[slot] < Infinity).sort(byLeast(marginsDb));
  const leftOut = senders.filter((slot) => part.leftOut?.devices[slot] === LEFT_OUT.all);
  const batteries = solved && weakestFirst(part, solved).filter((slot) => fleet.energyJ[slot] < Infinity);
  const slots = batteries ? [...new Set([...leftOut.slice(0, MOST_LEFT_OUT), ...batteries])] : senders;
  const lowest = solved && lowestCharges(plan, solved);
  return slots.slice(0, WEAKEST).map((slot) => ({
    device: devices[slot],
    slot,
    marginDb: marginsDb[slot],
    lowestCharge: lowest && part.leftOut?.devices[slot] !== LEFT_OUT.all ? lowest[slot] : NaN,
  }));
}
