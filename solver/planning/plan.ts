import type { CriterionId } from '../allocation/criteria';
import type { Fleet, Load } from '../battery/fleet';
import { type BatteryOutcomes, withScenarios } from '../battery/outcomes';
import { runSteady } from '../battery/steady';
import { type BandProject, type Device, type Project, sharesBand } from '../project/schema';
import type { DistanceCache } from '../propagation/geodesy';
import type { Method } from '../published';
import type { Allocated, Allocator, Outcome, Prospects, Shortfall } from './allocator';
import { BandAllocator } from './band/allocator';
import { withCautions } from './cautions';
import { chanceOf } from './chance';
import { type FlowFigures, flowFigures } from './flows';
import { type Layout, type Network, NetworkBuilder } from './network';
import { PacketAllocator } from './packet/allocator';

export interface SolvedResult extends Allocated {
  readonly battery: BatteryOutcomes;
  readonly flows: FlowFigures;
}

export interface CriterionResult extends Omit<Outcome, 'allocated' | 'airS'> {
  readonly criterion: CriterionId;
  readonly solved?: SolvedResult;
}

/** Plain data, so that it crosses threads and processes as it is. */
export interface Plan extends Layout, Prospects {
  readonly fleet: Fleet;
  /** By link slot: that the link works where it stands. */
  readonly chance: Float64Array;
  /** Why the plan is infeasible, if it is. */
  readonly shortfall?: Shortfall;
  readonly results: readonly CriterionResult[];
}

export interface PlanOptions {
  readonly distances?: DistanceCache;
  /** The published methods know no subcarriers, and solve for continuous shares. */
  readonly method?: Method;
}

export function activeLinks<Of extends Project>(project: Of, { linkSlots }: Layout): Of['links'][number][] {
  return project.links.filter((_, at) => linkSlots[at] >= 0);
}

export function activeDevices(project: Project, { deviceSlots }: Layout): Device[] {
  return project.devices.filter((_, at) => deviceSlots[at] >= 0);
}

export type SolvedCriterion = CriterionResult & { readonly solved: SolvedResult };

export function resultUnder({ results }: Plan, criterion: CriterionId): CriterionResult | undefined {
  return results.find((result) => result.criterion === criterion);
}

export function solvedResults({ results }: Plan): SolvedCriterion[] {
  return results.filter((result): result is SolvedCriterion => result.solved !== undefined);
}

/** Only links on a shared band can send without pause, as the batch and drain scenarios have them do. */
export function batteriesUnder(
  project: Project,
  fleet: Fleet,
  load: Load,
  steady = runSteady(fleet, load),
): BatteryOutcomes {
  return sharesBand(project) ? withScenarios(steady, fleet, load, project.traffic.messages) : { steady };
}

/** The plan of a project, and of what comes of it by edits. Where those only move devices, it builds on what it has. */
export class Planner {
  private last?: { readonly builder: NetworkBuilder<Project>; readonly allocator: Allocator };

  constructor(private readonly options: PlanOptions = {}) {}

  private prepare(project: Project, isDrag: boolean): { network: Network; allocator: Allocator } {
    const { last, options } = this;
    // Nothing half done stays behind, should this throw.
    this.last = undefined;
    const links = last?.builder.network.links;
    const builder = last?.builder.follow(project)
      ? last.builder
      : new NetworkBuilder(project, options.distances);
    const { network } = builder;
    const allocator =
      last && network.links === links
        ? last.allocator.withGains(network, isDrag)
        : sharesBand(project)
          ? new BandAllocator(project, network as Network<BandProject>, options.method)
          : new PacketAllocator(project, network, options.method);
    this.last = { builder, allocator };
    return { network, allocator };
  }

  /** It equals a fresh plan digit for digit, or during a drag within the gap. */
  plan(project: Project, criteria: readonly CriterionId[], isDrag = false): Plan {
    const { network, allocator } = this.prepare(project, isDrag);
    const { layout, fleet, flows } = network;
    const unrouted = layout.traffic.isFound.includes(0)
      ? flows.filter((_, f) => !layout.traffic.isFound[f]).map(({ id }) => id)
      : undefined;
    const results = criteria.map((criterion): CriterionResult => {
      if (unrouted) return { criterion, status: 'infeasible', solveMs: 0 };
      const { allocated, airS, ...outcome } = allocator.allocate(criterion);
      if (!allocated) return { criterion, ...outcome };
      return {
        criterion,
        ...outcome,
        solved: {
          ...allocated,
          doubts: withCautions(allocated, fleet),
          battery: batteriesUnder(project, fleet, allocated.links),
          flows: flowFigures(flows, layout.traffic, allocated.links, airS),
        },
      };
    });
    const shortfall =
      allocator.isFeasible && !unrouted
        ? undefined
        : { ...allocator.shortfall(), ...(unrouted && { unrouted }) };
    const prospects = allocator.prospects();
    const chance = prospects.marginDb.map((db, k) =>
      chanceOf(project, db, network.links[k].pathLossDb !== undefined),
    );
    return { ...layout, ...prospects, chance, fleet, shortfall, results };
  }
}

/** From a checked project to its allocations and battery outcomes under each of `criteria`. */
export function plan(project: Project, criteria: readonly CriterionId[], options?: PlanOptions): Plan {
  return new Planner(options).plan(project, criteria);
}
