import { solve as simplex } from 'yalps';
import type { Problem } from '../allocation/problem';
import { type Effort, findInterior, minimise } from './barrier';
import { leastTotalPower } from './direct';
import { distanceBetween, goodputAtPoint, type LinkTerms, linkTerms, scaled } from './link-terms';
import { type Posynomial, product, valueAt } from './posynomial';
import { SETTLED, successiveApproximation } from './sca';

export interface AlternationEffort extends Effort {
  /** Rounds of Algorithm 3, and of Dinkelbach's method within them all. */
  alternations: number;
  dinkelbachSteps: number;
  switchedToSca: boolean;
}

const DINKELBACH_RESIDUAL = 1e-8;
const MOST_ROUNDS = 1000;

function networkEfficiency(links: readonly LinkTerms[], point: Float64Array): number {
  const total = (valueOf: (link: LinkTerms, k: number) => number): number =>
    links.reduce((sum, link, k) => sum + valueOf(link, k), 0);
  return (
    total((link, k) => goodputAtPoint(link, point, k)) /
    total(({ powerW }, k) => valueAt(powerW, point, 3 * k))
  );
}

/** Problem (57) for link `k`: its best ln SNR, or `undefined` if no SNR gives a positive w. */
function bestLnSnr(
  problem: Problem,
  link: LinkTerms,
  k: number,
  point: Float64Array,
  bitsPerJoule: number,
  effort: Effort,
): number | undefined {
  const [lnSnr, lnShare] = point.subarray(3 * k);
  const atShare = (sum: Posynomial): Posynomial =>
    sum.map(({ lnFactor, powers: [x, y, z] }) => ({ lnFactor: lnFactor + y * lnShare, powers: [x, 0, z] }));
  const limits = link.constraints.limits.map(atShare);
  const roomy = findInterior([{ limits }], Float64Array.of(lnSnr, 0, 0), effort);
  // Goodput and power together may leave one SNR only.
  if (!roomy) return lnSnr;
  const spent = atShare([
    ...product(link.perBps, scaled(link.txPowerW, bitsPerJoule / problem.amplifierEfficiency[k])),
    ...link.loss,
  ]);
  const start = findInterior([{ limits: [...limits, spent] }], roomy, effort);
  if (!start) return undefined;
  // The third variable is ln w, the goodput that is left when the power is paid for.
  const perBps = atShare(link.perBps);
  start[2] = Math.log((1 - valueAt(spent, start, 0)) / (2 * valueAt(perBps, start, 0)));
  return minimise(
    { blocks: [{ limits: [...limits, [...spent, ...scaled(perBps, 1, 1)]], slopes: [0, 0, -1] }] },
    start,
    effort,
  )[0];
}

/** Algorithm 2: Dinkelbach's method over the energies, at fixed shares. */
function optimiseEnergies(
  problem: Problem,
  links: readonly LinkTerms[],
  from: Float64Array,
  effort: AlternationEffort,
): Float64Array | undefined {
  const point = from.slice();
  for (let step = 0, bitsPerJoule = 0; step < MOST_ROUNDS; step++) {
    effort.dinkelbachSteps++;
    for (let k = 0; k < links.length; k++) {
      const lnSnr = bestLnSnr(problem, links[k], k, from, bitsPerJoule, effort);
      if (lnSnr === undefined) return undefined;
      point[3 * k] = lnSnr;
    }
    const reached = networkEfficiency(links, point);
    if (reached - bitsPerJoule <= DINKELBACH_RESIDUAL * reached) break;
    bitsPerJoule = reached;
  }
  return point;
}

/**
 * Problem (49) at fixed energies, made linear by the Charnes-Cooper transformation: with t the inverse of the
 * power drawn, the variables are t and each link's t × (share - least share).
 */
function optimiseShares(problem: Problem, links: readonly LinkTerms[], from: Float64Array): Float64Array {
  const rays = links.map((link, k) => {
    const share = Math.exp(from[3 * k + 1]);
    const [bps, txW] = [goodputAtPoint(link, from, k) / share, valueAt(link.txPowerW, from, 3 * k) / share];
    const least = Math.min(share, problem.minBps[k] / bps);
    return {
      bps,
      watts: txW / problem.amplifierEfficiency[k],
      least,
      room: Math.min(1, Math.max(share, problem.maxW[k] / txW) - least),
    };
  });
  const atLeast = (valueOf: (ray: (typeof rays)[number]) => number): number =>
    rays.reduce((sum, ray) => sum + ray.least * valueOf(ray), 0);
  const leastW = problem.circuitW.reduce(
    (a, b) => a + b,
    atLeast(({ watts }) => watts),
  );
  const spare = Math.max(0, 1 - atLeast(() => 1));
  const mostBps = rays.reduce((most, { bps }) => Math.max(most, bps), 0);
  const t = {
    goodput: atLeast(({ bps }) => bps) / mostBps,
    power: 1,
    band: -spare,
    ...rays.map(({ room }) => -room),
  };
  const { status, variables } = simplex<string, string>(
    {
      direction: 'maximize',
      objective: 'goodput',
      constraints: {
        power: { equal: 1 },
        band: { max: 0 },
        ...Object.fromEntries(rays.map((_, k) => [k, { max: 0 }])),
      },
      variables: [
        ['t', Object.entries(t) as [string, number][]],
        ...rays.map(
          ({ bps, watts }, k) =>
            [`${k}`, { goodput: bps / mostBps, power: watts / leastW, band: 1, [k]: 1 }] as const,
        ),
      ],
    },
    { precision: 1e-12, includeZeroVariables: true },
  );
  const values = new Map(variables);
  const scale = values.get('t') ?? 0;
  if (status !== 'optimal' || !(scale > 0)) return from;
  // The simplex method rounds, so its answer is put back inside the constraints.
  const extras = rays.map(({ room }, k) => Math.max(0, Math.min(room, (values.get(`${k}`) ?? 0) / scale)));
  const fit = Math.min(1, spare / extras.reduce((a, b) => a + b)) || 0;
  const point = from.slice();
  rays.forEach(({ least }, k) => (point[3 * k + 1] = Math.log(least + fit * extras[k])));
  return point;
}

/** Algorithm 3: alternating optimisation for MGEE, from the MPO solution. */
export function alternatingOptimisation(problem: Problem, effort: AlternationEffort): Float64Array {
  const links = linkTerms(problem);
  let point = leastTotalPower(problem, { solves: 0, newtonSteps: 0 });
  while (effort.alternations < MOST_ROUNDS) {
    effort.alternations++;
    const withEnergies = optimiseEnergies(problem, links, point, effort);
    if (!withEnergies) {
      effort.switchedToSca = true;
      return successiveApproximation(problem, effort, point);
    }
    const last = point;
    point = optimiseShares(problem, links, withEnergies);
    if (distanceBetween(last, point) <= SETTLED) return point;
  }
  effort.stoppedEarly = true;
  return point;
}
