import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { CriterionId } from '../allocation/criteria';
import { tieBreakBps } from '../allocation/criteria/mgo';
import { type Allocation, assign, createAllocation, type Problem } from '../allocation/problem';

const TOLERANCE = 1e-8;
export const IPOPT_LIMIT_S = 60;

/** Compiles a C++ peer from this folder's sources, and returns its path. */
export function compilePeer(name: string, flags: readonly string[], debianPackage: string): string {
  const program = join(__dirname, name);
  const source = join(__dirname, '..', '..', 'solver', 'bench', `${name}.cpp`);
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

export class Ipopt {
  private readonly program = compilePeer(
    'ipopt-peer',
    ['-I/usr/include/coin', '-DHAVE_CSTDDEF', '-lipopt'],
    'coinor-libipopt-dev',
  );

  /** Solves `repeats` times in one process and reports the quickest. Undefined if one solve takes over a minute. */
  solve(problem: Problem, criterion: CriterionId, repeats: number): PeerRun | undefined {
    const { count, curves, snrPerW, peakBps, minBps, maxW, amplifierEfficiency, circuitW, weight } = problem;
    const lines = curves.map(({ fit: { g, d } }, k) => {
      const link = [snrPerW, peakBps, minBps, maxW, amplifierEfficiency, circuitW, weight].map(
        (column) => column[k],
      );
      return [...link, g.length, ...g.flatMap((gain, m) => [gain, d[m]])].join(' ');
    });
    const input = [`${criterion} ${count} ${TOLERANCE} ${tieBreakBps(problem)} ${repeats}`, ...lines].join(
      '\n',
    );
    const { stdout, error, status } = spawnSync(this.program, {
      input,
      encoding: 'utf8',
      timeout: 1000 * IPOPT_LIMIT_S,
      maxBuffer: 1e9,
    });
    if ((error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT') return undefined;
    if (status !== 0) throw new Error(`Ipopt failed on ${criterion}.`, { cause: error });
    const [[code, seconds], ...rows] = stdout
      .trim()
      .split('\n')
      .map((line) => line.split(' ').map(Number));
    const allocation = createAllocation(count);
    rows.forEach(([share, txPowerW], k) => assign(problem, allocation, k, share, txPowerW));
    // Ipopt's codes 0 and 1: solved, and solved to an acceptable level.
    return { ms: 1000 * seconds, converged: code === 0 || code === 1, allocation };
  }
}
