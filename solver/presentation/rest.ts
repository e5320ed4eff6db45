// An infeasible plan is shown by the figures of its rest, which must say what they leave out.
import type { CriterionId } from '../allocation/criteria';
import { activeFlows } from '../planning/flows';
import { type Plan, Planned, solvedResults } from '../planning/results';
import { indexById } from '../project/lookup';
import { describeRest } from './shortfall';

/** How much of the traffic that a device would send, relay or receive is left out. */
export const LEFT_OUT = { none: 0, some: 1, all: 2 } as const;

export interface ShownPlan extends Plan {
  /** Only on the rest of an infeasible plan. */
  readonly leftOut?: {
    /** By device slot: one of `LEFT_OUT`. */
    readonly devices: Uint8Array;
    /** How many flows, and how many links that are on, the rest has switched off. */
    readonly flows: number;
    readonly links: number;
    readonly sentence: string;
  };
}

export type WorkingPart = Planned & { readonly plan: ShownPlan };

export const LEFT_OUT_WORDS = 'left out';

/** The rest keeps every device, so both plans have the same device slots. */
function devicesLeftOut({ project, plan }: Planned, rest: Planned): Uint8Array {
  const devices = new Uint8Array(plan.fleet.idleW.length);
  const { sender, receiver, offeredBps } = plan.fleet;
  plan.linkSlots.forEach((k, at) => {
    if (
      k >= 0 &&
      !project.links[at].talk &&
      rest.plan.fleet.offeredBps[rest.plan.linkSlots[at]] !== offeredBps[k]
    )
      devices[sender[k]] = devices[receiver[k]] = LEFT_OUT.all;
  });
  for (const { id, from, to } of activeFlows(project, plan.traffic)) {
    if (rest.flowSlot(id) >= 0) continue;
    for (const end of to === undefined ? [from] : [from, to]) {
      const slot = plan.deviceSlots[indexById(project.devices).get(end) as number];
      if (slot >= 0) devices[slot] = LEFT_OUT.all;
    }
  }
  for (const { id } of plan.rest?.without.members ?? []) devices[rest.deviceSlot(id)] = LEFT_OUT.all;
  const { fleet } = rest.plan;
  for (const ends of [fleet.sender, fleet.receiver, fleet.members?.device ?? []])
    for (const slot of ends) if (devices[slot]) devices[slot] = LEFT_OUT.some;
  return devices;
}

const parts = new WeakMap<Planned, WorkingPart>();

/** Where the figures come from: the rest of an infeasible plan if anything of it works, and otherwise the plan itself. */
export function workingPart(whole: Planned): WorkingPart {
  const { rest, project, plan } = whole;
  if (!rest || !plan.rest || solvedResults(rest.plan).length === 0) return whole;
  let part = parts.get(whole);
  if (!part) {
    const { without } = plan.rest;
    const leftOut = {
      devices: devicesLeftOut(whole, rest),
      flows: without.flows.length,
      links: without.links.length,
      sentence: describeRest(project, without),
    };
    const shown: ShownPlan = { ...rest.plan, leftOut };
    parts.set(whole, (part = new Planned(rest.project, shown)));
  }
  return part;
}

/** The same for what holds a project and its plan among other things. */
export function withWorkingPart<Whole extends Pick<Planned, 'project' | 'plan'>>(
  whole: Whole,
): Whole & { readonly plan: ShownPlan } {
  const { project, plan } = workingPart(new Planned(whole.project, whole.plan));
  return { ...whole, project, plan };
}

/** A link that works has the figures of the working part. Any other keeps those of the whole plan, which say what it lacks. */
export function partWithLink(whole: Planned, id: string): WorkingPart {
  const part = workingPart(whole);
  return part.linkSlot(id) >= 0 ? part : whole;
}

export const isLinkLeftOut = (whole: Planned, id: string): boolean =>
  whole.linkSlot(id) >= 0 && workingPart(whole).linkSlot(id) < 0;

export const isFlowLeftOut = (whole: Planned, id: string): boolean =>
  whole.flowSlot(id) >= 0 && workingPart(whole).flowSlot(id) < 0;

/** The plan, and its rest, with the result of one criterion alone. */
export function underOnly(plan: Plan, criterion: CriterionId): Plan {
  const { results, rest } = plan;
  return {
    ...plan,
    results: results.filter((result) => result.criterion === criterion),
    rest: rest && { ...rest, plan: underOnly(rest.plan, criterion) },
  };
}
