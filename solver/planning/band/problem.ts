import { type Batteries, columns, createProblem, type Pool, type Problem } from '../../allocation/problem';
import { HarqCurve } from '../../harq/curve';
import type { Scheme } from '../../harq/schemes';
import { getById } from '../../project/lookup';
import { DEFAULTS, type BandProject } from '../../project/schema';
import { dbmToW, dbToRatio } from '../../text/units';
import { linkRxW } from '../batteries';
import { buildNetwork, type Network } from '../network';
import { talkRadioOf } from '../talk/load';

const curves = new WeakMap<Scheme, HarqCurve[]>();

/** Only whole subcarriers can put a link below its knee. */
export function leastSnr({ band }: BandProject, { maxLoss }: { maxLoss?: number }, curve: HarqCurve): number {
  return Math.max(
    band.subcarriers ? Math.min(curve.soundSnr, curve.kneeSnr) : 0,
    maxLoss === undefined ? 0 : curve.snrForLoss(maxLoss),
  );
}

export function curveOf(scheme: Scheme, maxRounds: number): HarqCurve {
  let byRounds = curves.get(scheme);
  if (!byRounds) curves.set(scheme, (byRounds = []));
  return (byRounds[maxRounds] ??= new HarqCurve(scheme, maxRounds));
}

export type BandProblem = Problem & { readonly batteries: Batteries };

function snrsPerW(
  { band }: BandProject,
  { gainDb, types, fleet }: Network,
  known?: [Network, Problem],
): Float64Array {
  const noiseW = dbmToW(band.noiseDbmPerHz) * band.bandwidthHz;
  const snrPerW = known?.[1].snrPerW.slice() ?? new Float64Array(gainDb.length);
  for (let k = 0; k < gainDb.length; k++)
    if (gainDb[k] !== known?.[0].gainDb[k])
      snrPerW[k] =
        dbToRatio(gainDb[k] - (types[fleet.receiver[k]].noiseFigureDb ?? DEFAULTS.noiseFigureDb)) / noiseW;
  return snrPerW;
}

/** `problem`, which is that of the network `before`, with the gains and batteries of `network`. */
export function problemWithGains(
  project: BandProject,
  problem: BandProblem,
  before: Network,
  network: Network,
  mayResume: boolean,
): BandProblem {
  const earlierSales = mayResume ? new Map([...(problem.earlierSales ?? []), ...problem.sales]) : undefined;
  const batteries = { ...problem.batteries, fleet: network.fleet };
  return {
    ...problem,
    snrPerW: snrsPerW(project, network, [before, problem]),
    batteries,
    sales: new Map(),
    earlierSales,
  };
}

/** A network on a shared band, in the terms of the optimiser. */
export function bandProblem(
  project: BandProject,
  network: Network<BandProject> = buildNetwork(project),
): BandProblem {
  const { band } = project;
  const { links, types, fleet, layout, talks } = network;
  /** By device slot: the links that share its radio. */
  const sharing = new Map<number, number[]>();
  links.forEach(({ maxPowerDbm }, k) => {
    if (maxPowerDbm === undefined && !talks.has(k) && !sharing.get(fleet.sender[k])?.push(k))
      sharing.set(fleet.sender[k], [k]);
  });
  const snrPerW = snrsPerW(project, network);
  const [txCircuitW, rxCircuitW] = columns(2, links.length);
  const problem = createProblem(
    links.length,
    (k) => {
      const link = links[k];
      const sender = types[fleet.sender[k]];
      const receiver = types[fleet.receiver[k]];
      const scheme = getById(project.schemes, link.scheme);
      const curve = curveOf(scheme, link.maxRounds);
      const parts = sender.powerSharing === 'pooled' ? 1 : (sharing.get(fleet.sender[k])?.length ?? 1);
      const roles = talks.get(k);
      const talk = roles && talkRadioOf(project, link, roles);
      txCircuitW[k] = (talk ?? sender).txCircuitW;
      rxCircuitW[k] = talk?.rxCircuitW ?? linkRxW(receiver);
      return {
        curve,
        snrPerW: snrPerW[k],
        peakBps: band.bandwidthHz * scheme.bitsPerSymbol * scheme.codeRate,
        minBps: Math.max(link.minGoodputBps ?? 0, layout.neededBps[k]),
        maxW:
          talk?.maxW ??
          (link.maxPowerDbm === undefined ? dbmToW(sender.maxPowerDbm) / parts : dbmToW(link.maxPowerDbm)),
        minW: talk?.minW ?? (sender.minPowerDbm === undefined ? 0 : dbmToW(sender.minPowerDbm)),
        minSnr: leastSnr(project, link, curve),
        amplifierEfficiency: (talk ?? sender).amplifierEfficiency,
        circuitW: txCircuitW[k] + rxCircuitW[k],
        weight: link.weight ?? DEFAULTS.weight,
      };
    },
    project.solver?.mgoSlack,
  );
  const pools: Pool[] = [];
  for (const [device, shared] of sharing)
    if (shared.length > 1 && types[device].powerSharing === 'pooled')
      pools.push({ links: shared, maxW: dbmToW(types[device].maxPowerDbm) });
  // A spread that adds a key would give each problem a hidden class of its own, and slow the solver by half.
  return Object.assign(problem, { pools, batteries: { fleet, txCircuitW, rxCircuitW } });
}
