import type { CriterionId } from '../../allocation/criteria';
import { isPresetId } from '../../allocation/criteria/presets';
import { loadOf } from '../../allocation/lifetime/drains';
import { type Allocation, columns, drawnW, type Problem } from '../../allocation/problem';
import type { Scheme } from '../../harq/schemes';
import { flowBps, getById } from '../../project/lookup';
import type { BandProject, Flow } from '../../project/schema';
import type { Method } from '../../published';
import { ratioToDb, wToDbm } from '../../text/units';
import {
  ADR_NEEDS_LORAWAN,
  type Allocator,
  type LinkFigures,
  type Outcome,
  type Prospects,
  type Shortfall,
} from '../allocator';
import { NARROW_HZ, WARNING } from '../warnings';
import type { Network } from '../network';
import { outside } from '../paths';
import { talkNeedBps } from '../talk/load';
import { membersBeyond } from '../talk/pairs';
import { bindingLimits } from './binding';
import { type BandProblem, bandProblem, problemWithGains } from './problem';
import { BandSolver } from './solver';

/** The paper's radios: each link gets a part of one band, and a power. */
export class BandAllocator implements Allocator {
  private readonly problem: Problem;
  private readonly solver: BandSolver;
  private readonly feasibilityMs: number;
  private readonly warningBits: Uint32Array;
  readonly isFeasible: boolean;

  constructor(
    private readonly project: BandProject,
    private readonly network: Network<BandProject>,
    private readonly method: Method = 'fast',
    /** Before the solver has shared out the pools. */
    private readonly given: BandProblem = bandProblem(project, network),
    /** By link slot. */
    private readonly schemes: readonly Scheme[] = network.links.map(({ scheme }) =>
      getById(project.schemes, scheme),
    ),
  ) {
    const { fleet, pathWarningBits } = network;
    this.warningBits = pathWarningBits.map((warningBits, k) => {
      const { packetBits } = this.schemes[k];
      return warningBits | (packetBits && packetBits !== fleet.messageBits ? WARNING.packet : 0);
    });
    const startMs = performance.now();
    this.solver = new BandSolver(given, method === 'fast' ? project.band.subcarriers : undefined);
    this.feasibilityMs = performance.now() - startMs;
    this.problem = this.solver.problem;
    this.isFeasible = this.solver.feasibility.feasible;
  }

  withGains(network: Network, mayResume: boolean): Allocator {
    const problem = problemWithGains(this.project, this.given, this.network, network, mayResume);
    return new BandAllocator(
      this.project,
      network as Network<BandProject>,
      this.method,
      problem,
      this.schemes,
    );
  }

  prospects(): Prospects {
    const { problem, solver, warningBits } = this;
    return {
      marginDb: problem.maxW.map((_, k) => ratioToDb(solver.reach(k))),
      maxW: problem.maxW,
      warningBits,
    };
  }

  allocate(criterion: CriterionId): Outcome {
    if (criterion === 'adr') return ADR_NEEDS_LORAWAN;
    if (isPresetId(criterion)) return { status: 'unsupported', solveMs: 0 };
    const startMs = performance.now();
    const solution = this.solver.solve(criterion, this.method);
    const solveMs = this.feasibilityMs + performance.now() - startMs;
    if (!('allocation' in solution)) return { ...solution, solveMs };
    const { status, allocation, ...evidence } = solution;
    return {
      status,
      solveMs,
      allocated: {
        ...evidence,
        links: this.figures(allocation),
        binding: bindingLimits(this.problem, allocation),
        warningBits: this.warningsUnder(allocation),
      },
    };
  }

  private figures(allocation: Allocation): LinkFigures {
    const { problem } = this;
    const [powerW, bitsPerJoule] = columns(2, problem.count);
    for (let k = 0; k < problem.count; k++) {
      powerW[k] = drawnW(problem, allocation, k);
      bitsPerJoule[k] = allocation.goodputBps[k] / powerW[k];
    }
    // With a shallow fit, the bound on the rounds can be loose even above the knee. The goodput is then a cautious one.
    const meanRounds = allocation.meanRounds.map((rounds, k) =>
      Math.min(rounds, this.network.links[k].maxRounds),
    );
    return { ...allocation, ...loadOf(problem, allocation), meanRounds, powerW, bitsPerJoule };
  }

  private warningsUnder({ txPowerW, share }: Allocation): Uint32Array {
    const { snrPerW } = this.problem;
    return this.warningBits.map((warningBits, k) => {
      const valid = this.schemes[k].validSnrDb;
      return (
        warningBits |
        (valid && outside(ratioToDb((snrPerW[k] * txPowerW[k]) / share[k]), valid) ? WARNING.snr : 0) |
        (share[k] * this.project.band.bandwidthHz < NARROW_HZ ? WARNING.narrow : 0)
      );
    });
  }

  relief(k: number, flow?: Flow): [number, number, number] {
    const { links, layout, talks } = this.network;
    const others = talks.get(k)?.flows.filter((own) => own !== flow);
    const leftBps = flow
      ? Math.max(
          links[k].minGoodputBps ?? 0,
          others ? talkNeedBps(others) : layout.neededBps[k] - flowBps(flow),
        )
      : 0;
    return [0, 0, this.solver.leastShare(k) * Math.max(0, 1 - leftBps / this.problem.minBps[k])];
  }

  shortfall(): Shortfall {
    const { problem, solver } = this;
    const { outOfReach, shareNeeded } = solver.feasibility;
    return {
      outOfReach: outOfReach.map((k) => {
        const lackingDb = Math.max(0, -ratioToDb(solver.reach(k)));
        const { id, talk } = this.network.links[k];
        return {
          id,
          lackingDb,
          neededDbm: wToDbm(problem.maxW[k]) + lackingDb,
          reachableBps: solver.mostBps(k),
          ...(talk && { members: membersBeyond(this.project, talk, lackingDb) }),
        };
      }),
      ...(solver.overloaded.length > 0 && {
        overloaded: solver.overloaded.map(({ pool, neededW }) => ({
          id: this.network.links[pool.links[0]].from,
          links: pool.links.length,
          neededDbm: wToDbm(neededW),
          lackingDb: ratioToDb(neededW / pool.maxW),
        })),
      }),
      shareNeededByTheRest: shareNeeded,
      // The hertz that a link needs do not depend on how wide the band is.
      bandwidthNeededHz: shareNeeded * this.project.band.bandwidthHz,
    };
  }
}
