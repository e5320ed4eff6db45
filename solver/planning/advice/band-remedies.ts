import { availableSchemes, updateLinks, updateSection, withUsedSchemes } from '../../project/edits/update';
import { RANGES } from '../../project/limits';
import { getById, idsOf, indexById, typeAt } from '../../project/lookup';
import type { BandProject, Project } from '../../project/schema';
import { digitsAbove, digitsBelow, wToDbm } from '../../text/units';
import { bandProblem } from '../band/problem';
import { choicesFor } from '../band/scheme-choices';
import { BandSolver } from '../band/solver';
import { buildNetwork } from '../network';
import { plan } from '../plan';
import { aimAntennas, betterAim, betterAntenna, higherMast, moreGain, raiseMasts } from './antennas';
import { anotherGateway, anotherRelay, otherRoutes } from './design-levers';
import { minimumGoodput, moreAttempts, sendLessOften, tighterTarget, widerBand } from './link-levers';
import {
  type Lacks,
  lowerGoodput,
  type Remedy,
  type RemedyKit,
  type RemedyRule,
  switchOff,
  type Trouble,
  withDemand,
  withEach,
  withHighest,
  withSlowerFlows,
} from './remedy';
import { fullCharge, largerBattery, largerPanel, otherCells } from './supply-levers';

/** Links, for each of which every scheme is tried. */
const MOST_TRIED = 1000;

/** Times the band, for a search in which only reach is to count. */
const ROOMY = 1000;

/** The next tenth of a dB above. */
const tenthAbove = (db: number): number => (Math.floor(10 * db) + 1) / 10;

/** The sender of each link is made for the power of its type, or of the link's own radio. */
function overClass(before: Project, after: Project, lacks: Lacks): Remedy['beyond'] {
  const dbmOf = (project: Project, id: string): number => {
    const link = getById(project.links, id);
    return link.maxPowerDbm ?? (typeAt(project, link.from).maxPowerDbm as number);
  };
  const worst = lacks
    .map(({ id }) => ({ dbm: dbmOf(after, id), classDbm: dbmOf(before, id) }))
    .reduce((a, b) => (b.dbm - b.classDbm > a.dbm - a.classDbm ? b : a));
  return worst.dbm > worst.classDbm ? worst : undefined;
}

/** Each link's own scheme with all its rounds, or else the quickest that reaches. One plan holds a copy of the link for each. */
const sturdierScheme: RemedyRule<BandProject> = ({
  project,
  shortfall: { outOfReach },
  planned,
  options,
}) => {
  if (outOfReach.length === 0 || outOfReach.length > MOST_TRIED) return undefined;
  const network = buildNetwork(project, options.distances);
  const trials = outOfReach.flatMap(({ id }) => {
    const k = planned.linkSlots[indexById(project.links).get(id) as number];
    return choicesFor(project, network, k).map((scheme) => ({ id, k, scheme }));
  });
  const links = trials.map(({ k, scheme }) => ({
    ...network.links[k],
    scheme: scheme.id,
    maxRounds: scheme.g.length,
    talk: undefined,
    offeredBps: planned.neededBps[k],
    maxPowerDbm: wToDbm(planned.maxW[k]),
  }));
  const { marginDb } = plan({ ...project, schemes: availableSchemes(project), links, flows: undefined }, []);
  const rateOf = ({ scheme }: (typeof trials)[number]): number => scheme.bitsPerSymbol * scheme.codeRate;
  const isOwn = ({ k, scheme }: (typeof trials)[number]): number =>
    Number(scheme.id === network.links[k].scheme);
  const reaching = trials
    .filter((_, t) => marginDb[t] >= 0)
    .sort((a, b) => isOwn(a) - isOwn(b) || rateOf(a) - rateOf(b));
  const chosen = new Map(reaching.map(({ id, scheme }) => [id, scheme]));
  if (chosen.size < outOfReach.length) return undefined;
  const changed = withUsedSchemes(
    withEach(project, outOfReach, ({ id }) => ({
      scheme: chosen.get(id)?.id,
      maxRounds: chosen.get(id)?.g.length,
    })),
  );
  return { kind: 'scheme', links: idsOf(outOfReach), project: changed };
};

const raiseTypes: RemedyRule<BandProject> = ({
  project,
  shortfall: { outOfReach },
  planned: { shortfall },
}) => {
  const pooledDb = new Map(shortfall?.overloaded?.map(({ id, lackingDb }) => [id, lackingDb]));
  const ownRadios = outOfReach.filter(({ id }) => getById(project.links, id).maxPowerDbm !== undefined);
  if (ownRadios.length === outOfReach.length) return undefined;
  const wanted = outOfReach.flatMap(({ id, lackingDb }) => {
    const { from, maxPowerDbm } = getById(project.links, id);
    const type = typeAt(project, from);
    const dbm = tenthAbove(type.maxPowerDbm + (pooledDb.get(from) ?? lackingDb));
    return maxPowerDbm === undefined ? [[type, dbm] as const] : [];
  });
  const base = withEach(project, ownRadios, ({ neededDbm }) => ({ maxPowerDbm: tenthAbove(neededDbm) }));
  const changed = withHighest(base, 'maxPowerDbm', wanted);
  const types = [...new Set(wanted.map(([type]) => type.id))];
  const beyond = overClass(project, changed, outOfReach);
  return { kind: 'power', types, links: idsOf(ownRadios), beyond, project: changed };
};

const giveRadios: RemedyRule = ({ project, shortfall: { outOfReach } }) => {
  if (outOfReach.length === 0) return undefined;
  const changed = withEach(project, outOfReach, ({ neededDbm }) => ({ maxPowerDbm: tenthAbove(neededDbm) }));
  return {
    kind: 'radio',
    links: idsOf(outOfReach),
    mostDbm: tenthAbove(outOfReach.reduce((dbm, { neededDbm }) => Math.max(dbm, neededDbm), -Infinity)),
    beyond: overClass(project, changed, outOfReach),
    project: changed,
  };
};

/** With subcarriers, the band grows by more of the same width. */
function widened({ project, shortfall }: Trouble<BandProject>): Project {
  const { subcarriers: before, bandwidthHz: hertz } = project.band;
  const { shareNeededByTheRest, bandwidthNeededHz = hertz * shareNeededByTheRest } = shortfall;
  const subcarriers = before && Math.round(before * shareNeededByTheRest);
  const bandwidthHz = before && subcarriers ? (hertz * subcarriers) / before : digitsAbove(bandwidthNeededHz);
  return updateSection(project, 'band', { bandwidthHz, subcarriers });
}

const widen: RemedyRule<BandProject> = (trouble) =>
  trouble.shortfall.outOfReach.length > 0 ? undefined : { kind: 'band', project: widened(trouble) };

function finerSubcarriers({ project, options }: Trouble<BandProject>): Remedy | undefined {
  if (!project.band.subcarriers) return undefined;
  const problem = bandProblem(project, buildNetwork(project, options.distances));
  if (!new BandSolver(problem).feasibility.feasible) return undefined;
  let subcarriers = 2 * project.band.subcarriers;
  while (subcarriers < RANGES.subcarriers.max && !new BandSolver(problem, subcarriers).feasibility.feasible)
    subcarriers *= 2;
  return { kind: 'subcarriers', project: updateSection(project, 'band', { subcarriers }) };
}

/** Less demand never needs more band or power, so the largest factor that fits can be bisected. */
function scaledDemand({ project, options }: Trouble<BandProject>): Remedy | undefined {
  const network = buildNetwork(project, options.distances);
  const problem = bandProblem(project, network);
  const fits = (lnFactor: number): boolean => {
    const factor = Math.exp(lnFactor);
    return new BandSolver(
      { ...problem, minBps: problem.minBps.map((bps) => bps * factor) },
      project.band.subcarriers,
    ).feasibility.feasible;
  };
  let [low, high] = [Math.log(1e-12), 0];
  if (!fits(low)) return undefined;
  while (high - low > 1e-4) {
    if (fits((low + high) / 2)) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  const factor = digitsBelow(Math.exp(low));
  const scale = (bps: number): number => Number((bps * factor).toPrecision(10));
  const changed = withSlowerFlows(
    updateLinks(project, idsOf(network.links), (link) => withDemand(link, scale)),
    network.flows,
    () => factor,
  );
  return { kind: 'demand', factor, project: changed };
}

export const BAND_REMEDIES: RemedyKit<BandProject> = {
  rules: [
    aimAntennas,
    raiseMasts,
    betterAntenna,
    sturdierScheme,
    lowerGoodput,
    widen,
    finerSubcarriers,
    scaledDemand,
    switchOff,
    giveRadios,
    raiseTypes,
  ],
  levers: [
    betterAim,
    fullCharge,
    tighterTarget,
    minimumGoodput,
    otherRoutes,
    sendLessOften,
    largerBattery,
    otherCells,
    largerPanel,
    higherMast,
    moreGain,
    moreAttempts,
    widerBand,
    anotherRelay,
    anotherGateway,
  ],
  roomy(project) {
    const { bandwidthHz = 0, subcarriers } = project.band;
    return updateSection(project, 'band', {
      bandwidthHz: ROOMY * bandwidthHz,
      subcarriers: subcarriers && ROOMY * subcarriers,
    });
  },
  makeRoom: (remedy, left) =>
    remedy.alsoWidens || remedy.kind === 'band' || remedy.kind === 'subcarriers'
      ? undefined
      : { ...remedy, alsoWidens: true, project: widened(left) },
};
