import { type OptimisedId, PAPER_CRITERIA } from '../allocation/criteria';
import { OPTIMISERS } from '../allocation/criteria/optimisers';
import type { Problem } from '../allocation/problem';
import { solve, type Solved } from '../allocation/solve';
import { bandProblem } from '../planning/band/problem';
import { paperNetwork } from '../project/random-deployment';
import { seededRandom } from '../link-simulation/random';
import { formatCount, formatNumber } from '../text/units';
import { Ipopt, IPOPT_LIMIT_S } from './ipopt';
import { formatMs, judged, show, warmMs } from './measure';

const AIM = 600;
const AGREEMENT = 1e-6;
/** Small networks differ a lot, so several are timed and their times added. */
const SIZES = [
  { links: 8, networks: 10, repeats: 5 },
  { links: 1000, networks: 1, repeats: 2 },
  { links: 10_000, networks: 1, repeats: 1 },
];

export function paperProblems(links: number, networks: number): Problem[] {
  return Array.from({ length: networks }, (_, i) => bandProblem(paperNetwork(seededRandom(1, i), links)));
}

function compare(
  ipopt: Ipopt,
  problems: readonly Problem[],
  criterion: OptimisedId,
  repeats: number,
): string[] {
  const ourMs = warmMs(() => problems.forEach((problem) => solve(problem, criterion))) / problems.length;
  let peerMs = 0;
  let difference = 0;
  for (const problem of problems) {
    const peer = ipopt.solve(problem, criterion, repeats);
    if (!peer?.converged)
      return [formatMs(ourMs), peer ? 'did not converge' : `over ${IPOPT_LIMIT_S} s`, '', ''];
    peerMs += peer.ms / problems.length;
    const { objective } = solve(problem, criterion) as Solved;
    difference = Math.max(
      difference,
      Math.abs(OPTIMISERS[criterion].objective(problem, peer.allocation) / objective - 1),
    );
  }
  return [
    formatMs(ourMs),
    formatMs(peerMs),
    judged(formatNumber(peerMs / ourMs), peerMs / ourMs >= AIM),
    judged(difference.toExponential(0), difference <= AGREEMENT),
  ];
}

export function solverSpeed(): void {
  const ipopt = new Ipopt();
  const rows = SIZES.flatMap(({ links, networks, repeats }) => {
    const problems = paperProblems(links, networks);
    return PAPER_CRITERIA.map((id) => [id, formatCount(links), ...compare(ipopt, problems, id, repeats)]);
  });
  show(`One solve, warm (aim: ${AIM} times faster, objectives within ${AGREEMENT})`, [
    ['Criterion', 'Links', 'Price method', 'Ipopt', 'Ratio', 'Difference'],
    ...rows,
  ]);
}
