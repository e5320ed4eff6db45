import type { CriterionId } from '../allocation/criteria';
import { checkFeasibility, type Feasibility, reachRatio } from '../allocation/feasibility';
import { type Allocation, columns, drawnW } from '../allocation/problem';
import { type Solution, solve, type Solved } from '../allocation/solve';
import type { Fleet, Load } from '../battery/fleet';
import { type BatteryOutcomes, runScenarios } from '../battery/outcomes';
import { incidenceOf } from '../battery/sending';
import type { DistanceCache } from '../propagation/geodesy';
import { buildNetwork, type Layout, type Network } from './network';
import type { Device, Link, Project } from './schema';
import { ratioToDb } from './units';

/** By link slot. */
export interface LinkFigures extends Allocation, Load {
  /** Drawn by both ends while on the air. */
  readonly powerW: Float64Array;
  readonly bitsPerJoule: Float64Array;
}

export interface SolvedResult {
  readonly objective: number;
  readonly gap: number;
  readonly links: LinkFigures;
  readonly battery: BatteryOutcomes;
}

export interface CriterionResult {
  readonly criterion: CriterionId;
  /** `empty`: no link is switched on. */
  readonly status: Solution['status'] | 'empty';
  /** The allocation alone, with the feasibility check that all criteria share. */
  readonly solveMs: number;
  readonly solved?: SolvedResult;
}

export interface Shortfall {
  /** Links that miss their goodput at full power, whatever their share. */
  readonly outOfReach: readonly { readonly id: string; readonly lackingDb: number }[];
  /** The least that all other links need, as a share of the band and in hertz. */
  readonly shareNeededByTheRest: number;
  readonly bandwidthNeededHz: number;
}

/** Plain data, so that it crosses threads and processes as it is. */
export interface Plan extends Layout {
  readonly fleet: Fleet;
  /** By link slot: how much more path loss the link could bear. Negative when it is out of reach. */
  readonly marginDb: Float64Array;
  /** Why the plan is infeasible, if it is. */
  readonly shortfall?: Shortfall;
  readonly results: readonly CriterionResult[];
}

export interface PlanOptions {
  readonly distances?: DistanceCache;
}

export function activeLinks(project: Project, { linkSlots }: Layout): Link[] {
  return project.links.filter((_, at) => linkSlots[at] >= 0);
}

export function activeDevices(project: Project, { deviceSlots }: Layout): Device[] {
  return project.devices.filter((_, at) => deviceSlots[at] >= 0);
}

export function solvedResults({ results }: Plan): Required<CriterionResult>[] {
  return results.filter((result): result is Required<CriterionResult> => result.solved !== undefined);
}

export function linkFigures({ problem, txCircuitW }: Network, allocation: Allocation): LinkFigures {
  const [powerW, bitsPerJoule, senderW] = columns(3, problem.count);
  for (let k = 0; k < problem.count; k++) {
    powerW[k] = drawnW(problem, allocation, k);
    bitsPerJoule[k] = allocation.goodputBps[k] / powerW[k];
    senderW[k] = allocation.txPowerW[k] / problem.amplifierEfficiency[k] + txCircuitW[k];
  }
  return { ...allocation, powerW, bitsPerJoule, senderW };
}

function shortfallOf(
  project: Project,
  layout: Layout,
  feasibility: Feasibility,
  marginDb: Float64Array,
): Shortfall {
  const links = activeLinks(project, layout);
  return {
    outOfReach: feasibility.outOfReach.map((k) => ({ id: links[k].id, lackingDb: -marginDb[k] })),
    shareNeededByTheRest: feasibility.shareNeeded,
    // The hertz that a link needs do not depend on how wide the band is.
    bandwidthNeededHz: feasibility.shareNeeded * project.band.bandwidthHz,
  };
}

/** From a checked project to its allocations and battery outcomes under each of `criteria`. */
export function plan(project: Project, criteria: readonly CriterionId[], options: PlanOptions = {}): Plan {
  const network = buildNetwork(project, options.distances);
  const { layout, problem, fleet } = network;
  const incidence = incidenceOf(fleet);
  const startMs = performance.now();
  const feasibility = checkFeasibility(problem);
  const feasibilityMs = performance.now() - startMs;

  const outcome = ({ objective, gap, allocation }: Solved): SolvedResult => {
    const links = linkFigures(network, allocation);
    return {
      objective,
      gap,
      links,
      battery: runScenarios(fleet, links, project.traffic.messages, incidence),
    };
  };
  const results = criteria.map((criterion): CriterionResult => {
    if (problem.count === 0) return { criterion, status: 'empty', solveMs: 0 };
    const solveStartMs = performance.now();
    const solution = solve(problem, criterion, feasibility);
    const solveMs = feasibilityMs + performance.now() - solveStartMs;
    if (solution.status === 'infeasible') return { criterion, status: solution.status, solveMs };
    return { criterion, status: solution.status, solveMs, solved: outcome(solution) };
  });
  const marginDb = layout.distanceM.map((_, k) => ratioToDb(reachRatio(problem, k)));
  const shortfall = feasibility.feasible ? undefined : shortfallOf(project, layout, feasibility, marginDb);
  return { ...layout, fleet, marginDb, shortfall, results };
}
