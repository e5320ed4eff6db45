import type { CriterionId } from '../allocation/criteria';
import { isPresetId } from '../allocation/criteria/presets';
import { idsOf } from '../project/lookup';
import { ownPreset } from '../project/mesh';
import { type BandProject, isMeshtastic, type Project, sharesBand } from '../project/schema';
import type { DistanceCache } from '../propagation/geodesy';
import type { Method } from '../published';
import type { Allocator } from './allocator';
import { BandAllocator } from './band/allocator';
import { breachesOf } from './breaches';
import { chanceOf } from './chance';
import { flowFigures } from './flows';
import { MeshAllocator } from './mesh/allocator';
import { type Network, NetworkBuilder } from './network';
import { PacketAllocator } from './packet/allocator';
import { forwardingBytes } from './packet/problem';
import { batteriesUnder, type CriterionResult, type Plan } from './results';
import { withUnfit } from './unfit';

export interface PlanOptions {
  readonly distances?: DistanceCache;
  /** The published methods know no subcarriers, and solve for continuous shares. */
  readonly method?: Method;
  /** Told before each criterion which part of them has been solved. */
  onProgress?(part: number): void;
}

export interface Prepared {
  readonly network: Network;
  readonly allocator: Allocator;
}

/** Presets mean something only to a mesh, and criteria nothing. A mesh that is asked for criteria gives its own preset. */
export function comparedIn(project: Project, criteria: readonly CriterionId[]): readonly CriterionId[] {
  const own = criteria.filter((id) => isPresetId(id) === isMeshtastic(project));
  return own.length === 0 && criteria.length > 0 && isMeshtastic(project) ? [ownPreset(project)] : own;
}

/** The plan of a project, and of what comes of it by edits. Where those only move devices, or change links and flows, it builds on what it has. */
export class Planner {
  private last?: { readonly builder: NetworkBuilder<Project>; readonly allocator: Allocator };

  constructor(private readonly options: PlanOptions = {}) {}

  /** All that comes before a criterion. */
  prepare(project: Project, isDrag = false): Prepared {
    const { last, options } = this;
    // Nothing half done stays behind, should this throw.
    this.last = undefined;
    const links = last?.builder.network.links;
    const followed = last?.builder.follow(project) ? last.builder : last?.builder.relinked(project);
    const builder = followed ?? new NetworkBuilder(project, options.distances);
    const earlier =
      followed && isDrag && last?.allocator instanceof PacketAllocator ? last.allocator : undefined;
    const { network } = builder;
    const allocator =
      last && network.links === links
        ? last.allocator.withGains(network, isDrag)
        : sharesBand(project)
          ? new BandAllocator(project, network as Network<BandProject>, options.method)
          : isMeshtastic(project)
            ? new MeshAllocator(network)
            : new PacketAllocator(project, network, options.method, earlier);
    this.last = { builder, allocator };
    return { network, allocator };
  }

  /** It equals a fresh plan digit for digit, or during a drag within the gap. */
  plan(project: Project, criteria: readonly CriterionId[], isDrag = false): Plan {
    const { network, allocator } = this.prepare(project, isDrag);
    const { layout, fleet, flows } = network;
    const unrouted = layout.traffic.isFound.includes(0)
      ? idsOf(flows.filter((_, f) => !layout.traffic.isFound[f]))
      : undefined;
    const results = comparedIn(project, criteria).map((criterion, at, all): CriterionResult => {
      if (unrouted) return { criterion, status: 'infeasible', solveMs: 0 };
      this.options.onProgress?.(at / all.length);
      const { allocated, airS, peakMa, ...outcome } = allocator.allocate(criterion);
      if (!allocated) return { criterion, ...outcome };
      return {
        criterion,
        ...outcome,
        solved: {
          ...allocated,
          ...withUnfit(allocated, network, peakMa),
          battery: batteriesUnder(project, fleet, allocated.links),
          flows: flowFigures(flows, layout.traffic, allocated.links, airS, forwardingBytes(project)),
        },
      };
    });
    const breaches = unrouted ? breachesOf(project, network) : [];
    const shortfall =
      allocator.isFeasible && !unrouted
        ? undefined
        : {
            ...allocator.shortfall(),
            ...(unrouted && { unrouted }),
            ...(breaches.length > 0 && { breaches }),
          };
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
