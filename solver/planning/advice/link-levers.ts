// Changes of what is sent, and of the links' settings, that bring a plan nearer to a requirement. The bounds are our own.
import { timeOnAirS } from '../../packet/air-time';
import { nextLinkSettings } from '../../project/edits/add';
import { updateFlows, updateLinks, updateSection, withChanges } from '../../project/edits/update';
import { getById, idsOf, ownBps, radioOf, typeAt } from '../../project/lookup';
import { DEFAULTS, isAutomatic, type Link, type Project, sharesBand } from '../../project/schema';
import { DAY_S } from '../../text/units';
import { endOf } from '../packet/ends';
import { REQUIREMENT_KINDS } from '../requirements';
import { withMinimum } from './mends';
import { highestOf, lowestOf, type Miss, roundValues } from './miss';
import { MOST_TRIES, packetReach } from './packet-reach';
import { changedIn, type Lever, type Remedy } from './remedy';

const INTERVALS_S = [
  ...[1, 60].flatMap((unitS) => [1, 2, 3, 5, 10, 15, 20, 30].map((count) => count * unitS)),
  ...[1, 2, 3, 4, 6, 8, 12, 24].map((hours) => hours * 3600),
  7 * DAY_S,
];
/** Times the present interval. */
const MOST_SLOWING = 24;
const PARTS = [0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1];

const linksOf = ({ links }: Miss): Link[] => links.map(({ link }) => link);

type Settings = Partial<Pick<Link, 'mode' | 'maxRounds' | 'maxLoss'>>;

/** Automatic links take their settings from the defaults. So the defaults change, with every link that has them, and all stay automatic. */
function withSettings(project: Project, links: readonly Link[], changes: Settings): Project {
  const defaults = nextLinkSettings(project);
  const hasDefaults = (link: Link): boolean =>
    (['scheme', 'mode', 'maxRounds', 'maxLoss', 'confirmed'] as const).every(
      (key) => link[key] === defaults[key],
    );
  if (!isAutomatic(project) || !links.some(hasDefaults))
    return updateLinks(project, idsOf(links), () => changes);
  const { scheme, mode, maxRounds, maxLoss, confirmed } = defaults;
  const held =
    project.linkDefaults ?? withChanges({ maxRounds } as Link, { scheme, mode, maxLoss, confirmed });
  return {
    ...updateLinks(project, idsOf([...links, ...project.links.filter(hasDefaults)]), () => changes),
    linkDefaults: withChanges(held, changes),
  };
}

function setting(
  kind: 'target' | 'tries' | 'mode' | 'unpin',
  before: Project,
  links: readonly Link[],
  changes: Settings,
): Remedy {
  const project = withSettings(before, links, changes);
  return { kind, links: changedIn('links', before, project), project };
}

const sentEvery = (project: Project, flows: readonly string[], intervalS: number): Remedy => ({
  kind: 'interval',
  flows,
  project: updateFlows(project, flows, () => ({ intervalS })),
});

/** The slowing that `room` adds to `before`, as a change by itself. Flows that share an interval get the next round one. */
export function slowingIn(before: Project, { alsoSlows, project }: Remedy): Remedy | undefined {
  if (!alsoSlows || alsoSlows.factor < 1 / MOST_SLOWING) return undefined;
  const { flows, links, factor } = alsoSlows;
  const [ownS, other] = new Set(flows.map((id) => getById(before.flows ?? [], id).intervalS));
  const intervalS = links.length === 0 && !other && INTERVALS_S.find((seconds) => seconds > ownS / factor);
  return intervalS ? sentEvery(before, flows, intervalS) : { kind: 'slower', ...alsoSlows, project };
}

/** Messages that share an interval get a round one. Any other traffic is cut to a round part. */
export const sendLessOften: Lever = {
  helps: ['life'],
  steps(miss) {
    const flows = miss.flows.map(({ flow }) => flow.id);
    const links = idsOf(linksOf(miss).filter(ownBps));
    const intervalsS = new Set(miss.flows.map(({ flow }) => flow.intervalS));
    const [ownS] = intervalsS;
    // Traffic that is given by the second is a stream.
    if (links.length === 0 && intervalsS.size === 1 && ownS !== 1)
      return INTERVALS_S.filter((seconds) => seconds > ownS && seconds <= MOST_SLOWING * ownS).map(
        (intervalS) => () => sentEvery(miss.project, flows, intervalS),
      );
    const tidy = (value: number): number => Number(value.toPrecision(10));
    return (flows.length + links.length > 0 ? PARTS : []).map((factor) => () => ({
      kind: 'traffic',
      flows,
      links,
      factor,
      project: updateLinks(
        updateFlows(miss.project, flows, ({ intervalS, bytes }) =>
          intervalS === 1 && sharesBand(miss.project)
            ? { bytes: tidy(bytes * factor) }
            : { intervalS: tidy(intervalS / factor) },
        ),
        links,
        (link) => ({ offeredBps: tidy(ownBps(link) * factor) }),
      ),
    }));
  },
};

/** A packet radio has only so much power, so a link also gets the attempts that its new target takes. */
export const tighterTarget: Lever = {
  helps: ['delivered'],
  steps(miss, { distances }) {
    const { project, solved, standing, flows } = miss;
    // Within this target, no route can lose more than is allowed.
    const enough = Math.max(1e-9, 1 - standing.required) / highestOf(flows, ({ route }) => route.length);
    const worst = highestOf(miss.links, ({ slot }) => solved.links.loss[slot]);
    const unset = sharesBand(project) ? 1 : DEFAULTS.maxLoss;
    const targets = roundValues(enough / 2.5, worst, [1, 2, 3, 5]).reverse();
    return targets.map((maxLoss) => () => {
      const looser = linksOf(miss).filter((link) => (link.maxLoss ?? unset) > maxLoss);
      const remedy = setting('target', project, looser, { maxLoss });
      if (sharesBand(project)) return remedy;
      const reach = packetReach(remedy.project, { distances });
      const needs = remedy.project.links
        .map((link) => ({ link, tries: reach.triesFor(link.id) ?? 0 }))
        .filter(({ link, tries }) => tries > link.maxRounds);
      if (needs.length === 0) return remedy;
      const maxRounds = highestOf(needs, ({ tries }) => tries);
      const weak = needs.map(({ link }) => link);
      const more = setting('tries', remedy.project, weak, { maxRounds });
      return { ...remedy, alsoMakes: [more], project: more.project };
    });
  },
};

export const moreAttempts: Lever = {
  helps: ['delivered', 'life'],
  steps(miss) {
    const { project } = miss;
    const links = linksOf(miss);
    const mostOf = ({ scheme }: Link): number =>
      sharesBand(project) ? getById(project.schemes, scheme as string).g.length : MOST_TRIES;
    const fewest = lowestOf(links, ({ maxRounds }) => maxRounds);
    const count = Math.max(0, highestOf(links, mostOf) - fewest);
    return Array.from({ length: count }, (_, i) => () => {
      const maxRounds = fewest + i + 1;
      const fewer = links.filter((link) => link.maxRounds < maxRounds && maxRounds <= mostOf(link));
      return setting('tries', project, fewer, { maxRounds });
    });
  },
};

/** A message may be shorter than the others on its link, and so take longer than its bits at the link's goodput. */
const MOST_OVERHEAD = 10;

export const minimumGoodput: Lever = {
  helps: ['delay'],
  steps(miss) {
    const { project, solved, standing, flows } = miss;
    const slowestBps = lowestOf(miss.links, ({ slot }) => solved.links.goodputBps[slot]);
    const neededBps = highestOf(
      flows,
      ({ flow, route }) => (8 * flow.bytes * route.length) / standing.required,
    );
    return roundValues(slowestBps, MOST_OVERHEAD * neededBps).map((bps) => () => {
      const slower = miss.links.filter(({ slot }) => !solved.packets || solved.links.goodputBps[slot] < bps);
      const changed = updateLinks(project, idsOf(slower.map(({ link }) => link)), (link) =>
        (link.minGoodputBps ?? 0) < bps ? withMinimum(link, bps) : {},
      );
      return { kind: 'minimum', links: changedIn('links', project, changed), bps, project: changed };
    });
  },
};

const withFixedMode = (miss: Miss): Link[] => linksOf(miss).filter(({ mode }) => mode !== undefined);

export const freeMode: Lever = {
  helps: REQUIREMENT_KINDS,
  steps(miss) {
    const links = withFixedMode(miss);
    return links.length > 0 ? [() => setting('unpin', miss.project, links, { mode: undefined })] : [];
  },
};

/** For links with a fixed mode. A minimum goodput does the same for the others. */
export const fasterMode: Lever = {
  helps: ['delay', 'life'],
  steps(miss) {
    const { project } = miss;
    const links = withFixedMode(miss);
    if (links.length === 0) return [];
    const type = typeAt(project, links[0].from);
    const [{ modes }, { maxPayloadBytes }] = [endOf(project, type).radio, radioOf(project, type)];
    const airS = new Map(modes.map((mode) => [mode.id, timeOnAirS(mode, maxPayloadBytes)]));
    return [...airS]
      .sort(([, a], [, b]) => b - a)
      .flatMap(([mode, seconds]) => {
        const slower = links.filter((link) => (airS.get(link.mode as string) ?? 0) > seconds);
        return slower.length > 0 ? () => setting('mode', project, slower, { mode }) : [];
      });
  },
};

/** Subcarriers keep their width. */
export const widerBand: Lever = {
  helps: ['delay'],
  steps({ project }) {
    const { bandwidthHz = 0, subcarriers } = project.band;
    return [2, 3, 4].map((factor) => () => ({
      kind: 'band',
      project: updateSection(project, 'band', {
        bandwidthHz: factor * bandwidthHz,
        subcarriers: subcarriers && factor * subcarriers,
      }),
    }));
  },
};
