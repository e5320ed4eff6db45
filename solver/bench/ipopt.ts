import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { CriterionId } from '../allocation/criteria';
import { tieBreakBps } from '../allocation/criteria/mgo';
import {
  type Allocation,
  assign,
  type Batteries,
  createAllocation,
  type Problem,
} from '../allocation/problem';
import { ROOT } from './measure';

const TOLERANCE = 1e-8;
export const IPOPT_LIMIT_S = 60;

/** Compiles a C++ peer from this folder's sources, and returns its path. */
export function compilePeer(name: string, flags: readonly string[], debianPackage: string): string {
  const program = join(__dirname, name);
  const source = join(ROOT, 'solver/bench', `${name}.cpp`);
  try {
    execFileSync('g++', ['-O2', source, ...flags, '-o', program], { stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${name} did not compile. On Debian: apt-get install g++ ${debianPackage}`, {
      cause: error,
    });
  }
  return program;
}

export interface PeerRun {
  /** Inside the peer: without starting the process or reading the problem. */
  readonly ms: number;
  readonly converged: boolean;
  readonly allocation: Allocation;
}

function run(program: string, lines: readonly (string | number)[][], problem: Problem): PeerRun | undefined {
  const { stdout, error, status } = spawnSync(program, {
    input: lines.map((line) => line.join(' ')).join('\n'),
    encoding: 'utf8',
    timeout: 1000 * IPOPT_LIMIT_S,
    maxBuffer: 1e9,
  });
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT') return undefined;
  if (status !== 0) throw new Error('Ipopt failed.', { cause: error });
  const [[code, seconds], ...rows] = stdout
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  const allocation = createAllocation(problem.count);
  rows.forEach(([share, txPowerW], k) => assign(problem, allocation, k, share, txPowerW));
  // Ipopt's codes 0 and 1: solved, and solved to an acceptable level.
  return { ms: 1000 * seconds, converged: code === 0 || code === 1, allocation };
}

const compileIpopt = (name: string): string =>
  compilePeer(name, ['-I/usr/include/coin', '-DHAVE_CSTDDEF', '-lipopt'], 'coinor-libipopt-dev');

/** A line a link: its value in each column, and then the fit of each of its rounds. */
const linkLines = ({ curves }: Problem, columns: readonly ArrayLike<number>[]): number[][] =>
  curves.map(({ fit: { g, d } }, k) => [
    ...columns.map((column) => column[k]),
    g.length,
    ...g.flatMap((gain, m) => [gain, d[m]]),
  ]);

export class Ipopt {
  private readonly program = compileIpopt('ipopt-peer');

  /** Solves `repeats` times in one process and reports the quickest. Undefined if one solve takes over a minute. */
  solve(problem: Problem, criterion: CriterionId, repeats: number): PeerRun | undefined {
    const { count, snrPerW, peakBps, minBps, maxW, amplifierEfficiency, circuitW, weight } = problem;
    const lines = [
      [criterion, count, TOLERANCE, tieBreakBps(problem), repeats],
      ...linkLines(problem, [snrPerW, peakBps, minBps, maxW, amplifierEfficiency, circuitW, weight]),
    ];
    return run(this.program, lines, problem);
  }
}

/** The peer that knows batteries and pools. */
export class NetworkIpopt {
  private readonly program = compileIpopt('ipopt-network-peer');

  longestLife(problem: Problem & { readonly batteries: Batteries }): PeerRun | undefined {
    const { count, curves, snrPerW, peakBps, minBps, minW, maxW, minSnr, amplifierEfficiency, weight } =
      problem;
    const { fleet, txCircuitW, rxCircuitW } = problem.batteries;
    const maxLoss = minSnr.map((snr, k) => (snr > 0 ? (curves[k].moveToSnr(snr), curves[k].loss) : 1));
    // A device without a pool gets one that cannot bind, and a talk group's link joins such a one.
    const [poolOf, poolW] = [fleet.sender.slice(), fleet.idleW.map(() => 1e6)];
    for (const pool of problem.pools) poolW[fleet.sender[pool.links[0]]] = pool.maxW;
    for (const k of fleet.members?.link ?? []) poolOf[k] = poolW.indexOf(1e6);
    const fields = [
      snrPerW,
      peakBps,
      minBps,
      minW,
      maxW,
      maxLoss,
      amplifierEfficiency,
      txCircuitW,
      rxCircuitW,
      fleet.offeredBps,
      weight,
      poolOf,
    ];
    const payers = curves.map((_, k) => [
      [fleet.sender[k], 1 / amplifierEfficiency[k], txCircuitW[k]],
      [fleet.receiver[k], 0, rxCircuitW[k]],
    ]);
    const { members } = fleet;
    for (const k of members?.link ?? []) payers[k] = [];
    members?.link.forEach((k, m) =>
      payers[k].push([members.device[m], members.perTxW[m], members.sendingW[m] + members.listeningW[m]]),
    );
    const lines = [
      ['mlt', count, poolW.length, TOLERANCE],
      ...linkLines(problem, fields),
      ...payers.map((own) => [own.length, ...own.flat()]),
      ...Array.from(fleet.energyJ, (joules, i) => [joules < Infinity ? joules : 0, fleet.idleW[i], poolW[i]]),
    ];
    return run(this.program, lines, problem);
  }
}
