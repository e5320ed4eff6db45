// Which misses and passes of a requirement a simulation is sure of.
import { REQUIREMENT_KINDS, type RequirementKind, type Standings } from '../planning/requirements';
import type { Plan, SolvedResult } from '../planning/results';
import { ERRORS_95, flowDelivery } from './delivery';

/** The 95% uncertainty of a simulated life, which comes of chance. It is 0 where a panel or the shelf life decides. */
export function lifeMarginS({ fleet }: Plan, { run, battery }: SolvedResult, slot: number): number {
  const lifeS = battery.steady.lifetimeS[slot];
  const isDecided =
    lifeS >= (fleet.shelfLifeS?.[slot] ?? Infinity) ||
    fleet.solar?.panels.some(({ device }) => device === slot);
  return isDecided
    ? 0
    : (lifeS * ERRORS_95 * (run?.devices.powerErrorW[slot] ?? 0)) / battery.steady.powerW[slot];
}

/** Whether the whole interval of the figure in `slot` lies on the wrong side. A single delay has no standard error, and proves nothing. */
const IS_BEYOND: Record<
  RequirementKind,
  (plan: Plan, solved: SolvedResult, slot: number, value: number, required: number) => boolean
> = {
  life: (plan, solved, slot, lifeS, requiredS) => lifeS + lifeMarginS(plan, solved, slot) < requiredS,
  delivered: (_, solved, slot, part, required) =>
    (flowDelivery(solved, slot).interval?.[1] ?? part) < required,
  delay: (_, { run }, slot, delayS, requiredS) =>
    !run || (run.flows.sent[slot] > 1 && delayS - ERRORS_95 * run.flows.delayErrorS[slot] > requiredS),
};

/** Whether any battery or flow misses by more than its uncertainty. */
export function isSureMiss(plan: Plan, solved: SolvedResult, standings: Standings): boolean {
  return REQUIREMENT_KINDS.some((kind) => {
    const standing = standings[kind];
    return standing?.missed.some((slot) =>
      IS_BEYOND[kind](plan, solved, slot, standing.values[slot], standing.required),
    );
  });
}

/** Whether the interval of the flow that delivers least reaches below the required delivery. */
export function isNarrowPass(solved: SolvedResult, { delivered }: Standings): boolean {
  if (!delivered || delivered.worst < 0) return false;
  return (flowDelivery(solved, delivered.worst).interval?.[0] ?? 1) < delivered.required;
}
