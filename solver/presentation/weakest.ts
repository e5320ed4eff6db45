// Where a network is likeliest to fail.
import { activeFlows } from '../planning/flows';
import { activeDevices, type Plan, type SolvedResult } from '../planning/plan';
import { indexById } from '../project/lookup';
import type { Device, Project } from '../project/schema';

const WEAKEST = 10;

export interface WeakDevice {
  readonly device: Device;
  readonly slot: number;
  /** Of the weakest link that it sends on. -Infinity if a flow of its own has no route, and Infinity if it has no link. */
  readonly marginDb: number;
  /** Over the year, with a solar panel. */
  readonly lowestCharge?: number;
}

/** Link slots, by their margins. */
export function weakestLinks({ marginDb }: Plan): number[] {
  return [...marginDb.keys()].sort((a, b) => marginDb[a] - marginDb[b] || 0).slice(0, WEAKEST);
}

/** By the life of their batteries, and then by the lowest charge of the year. Without an allocation, by their margins. */
export function weakestDevices(project: Project, plan: Plan, solved?: SolvedResult): WeakDevice[] {
  const { fleet, traffic, deviceSlots } = plan;
  const devices = activeDevices(project, plan);
  const marginsDb = new Float64Array(devices.length).fill(Infinity);
  plan.marginDb.forEach((db, k) => (marginsDb[fleet.sender[k]] = Math.min(marginsDb[fleet.sender[k]], db)));
  activeFlows(project, traffic).forEach(({ from }, f) => {
    if (!traffic.isFound[f])
      marginsDb[deviceSlots[indexById(project.devices).get(from) as number]] = -Infinity;
  });
  const steady = solved?.battery.steady;
  const lowest = new Map(fleet.solar?.panels.map(({ device }, p) => [device, steady?.solar?.[p].lowest]));
  return devices
    .map((device, slot) => ({ device, slot, marginDb: marginsDb[slot], lowestCharge: lowest.get(slot) }))
    .filter(({ slot, marginDb }) => (steady ? fleet.energyJ[slot] : marginDb) < Infinity)
    .sort(
      (a, b) =>
        (steady && steady.lifetimeS[a.slot] - steady.lifetimeS[b.slot]) ||
        (a.lowestCharge ?? 1) - (b.lowestCharge ?? 1) ||
        a.marginDb - b.marginDb ||
        0,
    )
    .slice(0, WEAKEST);
}
