import { PAPER_CRITERIA } from '../allocation/criteria';
import { OPTIMISERS } from '../allocation/criteria/optimisers';
import { LIFE_SLACK } from '../allocation/lifetime/drains';
import type { Solved } from '../allocation/solve';
import { seededRandom } from '../link-simulation/random';
import { Supplier } from '../planning/automatic/supplier';
import { bandProblem } from '../planning/band/problem';
import { BandSolver } from '../planning/band/solver';
import { writeProject } from '../project/file';
import { formatCount, formatGap, formatNumber } from '../text/units';
import type { BandProject } from '../project/schema';
import { NetworkIpopt } from './ipopt';
import { formatMs, judged, show, warmMs } from './measure';
import { SHAPES } from './networks';
import { runCli } from './scaling';
import { mixedTeams } from './teams';

const AIM = 100;
const MOST_GROWTH = 15;
const TEAM_PLANS = 200;
const SIZES = [1000, 10_000, 100_000];

function besideIpopt(ipopt: NetworkIpopt, links: number): void {
  const rows = Object.entries(SHAPES).map(([shape, make]) => {
    const problem = bandProblem(make(links));
    const solve = (): Solved => new BandSolver(problem).solve('mlt') as Solved;
    const ourMs = warmMs(solve, 1000);
    const [peer] = [0, 1].flatMap(() => ipopt.longestLife(problem) ?? []).sort((a, b) => a.ms - b.ms);
    if (!peer?.converged) return [shape, formatMs(ourMs), 'did not converge', '', ''];
    const shorter = 1 - solve().objective / OPTIMISERS.mlt.objective(problem, peer.allocation);
    return [
      shape,
      formatMs(ourMs),
      formatMs(peer.ms),
      judged(formatNumber(peer.ms / ourMs), peer.ms / ourMs >= AIM),
      judged(shorter.toExponential(0), shorter <= LIFE_SLACK),
    ];
  });
  show(`MLT with its feasibility check, warm, ${formatCount(links)} links (aim: ${AIM} times faster)`, [
    ['Network', 'Ours', 'Ipopt', 'Ratio', 'Life shorter by'],
    ...rows,
  ]);
}

function talkGroups(ipopt: NetworkIpopt): void {
  const differences = Array.from({ length: TEAM_PLANS }, (_, i) => {
    const problem = bandProblem(new Supplier().supplyNow(mixedTeams(seededRandom(i + 1))) as BandProject);
    const [ours, peer] = [new BandSolver(problem).solve('mlt') as Solved, ipopt.longestLife(problem)];
    return peer?.converged ? 1 - ours.objective / OPTIMISERS.mlt.objective(problem, peer.allocation) : NaN;
  });
  const worst = Math.max(...differences.map(Math.abs));
  show(`MLT beside Ipopt on ${TEAM_PLANS} random plans with talk groups`, [
    ['Largest difference in life', judged(worst.toExponential(1), worst <= 1e-6)],
  ]);
}

function growth(): void {
  const rows = Object.entries(SHAPES).flatMap(([shape, make]) => {
    const runs = SIZES.map((links) => {
      const project = make(links);
      const problem = bandProblem(project);
      let gap = NaN;
      const ms = warmMs(() => ({ gap } = new BandSolver(problem).solve('mlt') as Solved), 0.1 * links);
      const files = { 'plan.d2d': writeProject(project) };
      const { peakMb } = runCli('solve plan.d2d --criteria mlt --json', files);
      return { ms, peakMb, gap };
    });
    const times = (ratio: number): string => (ratio ? judged(formatNumber(ratio), ratio <= MOST_GROWTH) : '');
    return runs.map(({ ms, peakMb, gap }, i) => [
      shape,
      formatCount(SIZES[i]),
      formatGap(gap),
      formatMs(ms),
      times(ms / runs[i - 1]?.ms),
      `${formatNumber(peakMb)} MB`,
      times(peakMb / runs[i - 1]?.peakMb),
    ]);
  });
  show(
    `MLT, and the peak memory of the whole command (aim: at most ${MOST_GROWTH} times for ten times the links)`,
    [['Network', 'Links', 'Gap', 'Time', 'Growth', 'Memory', 'Growth'], ...rows],
  );
}

function withLimits(): void {
  const rows = Object.entries(SHAPES)
    .slice(1)
    .map(([shape, make]) => {
      const solver = new BandSolver(bandProblem(make(SIZES[0])));
      return [shape, ...PAPER_CRITERIA.map((id) => formatMs(warmMs(() => solver.solve(id))))];
    });
  show(`The other criteria with pools and limits, warm, ${formatCount(SIZES[0])} links`, [
    ['Network', ...PAPER_CRITERIA],
    ...rows,
  ]);
}

export function lifeSpeed(): void {
  const ipopt = new NetworkIpopt();
  for (const links of SIZES.slice(0, 2)) besideIpopt(ipopt, links);
  talkGroups(ipopt);
  growth();
  withLimits();
}
