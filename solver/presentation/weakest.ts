// Where a network is likeliest to fail.
import { activeFlows } from '../planning/flows';
import { activeDevices, type Plan, type SolvedResult } from '../planning/results';
import { indexById } from '../project/lookup';
import type { Device, Project } from '../project/schema';

const WEAKEST = 10;

export interface WeakDevice {
  readonly device: Device;
  readonly slot: number;
  /** Of the weakest link that it sends on. -Infinity if a flow of its own has no route, and Infinity if it has no link. */
  readonly marginDb: number;
  /** Over the year. NaN without a solar panel. */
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

/** The slots of the batteries, from the shortest life on, and then from the lowest charge. Without any, those of all devices. */
export function weakestFirst(plan: Plan, solved: SolvedResult): number[] {
  const { lifetimeS, powerW } = solved.battery.steady;
  const lowest = lowestCharges(plan, solved);
  const all = [...powerW.keys()];
  const onBatteries = all.filter((i) => plan.fleet.energyJ[i] < Infinity);
  return (onBatteries.length > 0 ? onBatteries : all).sort(
    (a, b) => lifetimeS[a] - lifetimeS[b] || lowest[a] - lowest[b] || powerW[b] - powerW[a],
  );
}

/** Those on batteries. Without an allocation, those that send, by their margins. */
export function weakestDevices(project: Project, plan: Plan, solved?: SolvedResult): WeakDevice[] {
  const { fleet, traffic, deviceSlots } = plan;
  const devices = activeDevices(project, plan);
  const marginsDb = new Float64Array(devices.length).fill(Infinity);
  plan.marginDb.forEach((db, k) => (marginsDb[fleet.sender[k]] = Math.min(marginsDb[fleet.sender[k]], db)));
  activeFlows(project, traffic).forEach(({ from }, f) => {
    if (!traffic.isFound[f])
      marginsDb[deviceSlots[indexById(project.devices).get(from) as number]] = -Infinity;
  });
  const slots = solved
    ? weakestFirst(plan, solved).filter((slot) => fleet.energyJ[slot] < Infinity)
    : [...marginsDb.keys()].filter((slot) => marginsDb[slot] < Infinity).sort(byLeast(marginsDb));
  const lowest = solved && lowestCharges(plan, solved);
  return slots.slice(0, WEAKEST).map((slot) => ({
    device: devices[slot],
    slot,
    marginDb: marginsDb[slot],
    lowestCharge: lowest?.[slot] ?? NaN,
  }));
}
