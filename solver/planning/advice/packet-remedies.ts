// None of these touches the band's duty cycle or its limit on radiated power, which are the law.
import { exceeds } from '../../packet/rows';
import { bandLimits, lorawanRegionOf } from '../../project/band-limits';
import { updateLinks, updateSection } from '../../project/edits/update';
import { RANGES } from '../../project/limits';
import { getById, idsOf, ownBps, typeAt } from '../../project/lookup';
import { DEFAULTS, type DeviceType, isLorawan, type Project } from '../../project/schema';
import { digitsAbove, digitsBelow } from '../../text/units';
import { activeFlows } from '../flows';
import { endOf } from '../packet/ends';
import { activeLinks } from '../results';
import {
  aimAntennas,
  betterAim,
  betterAntenna,
  higherMast,
  moreGain,
  raiseMasts,
  smallerAntenna,
} from './antennas';
import { anotherGateway, anotherRelay, otherRoutes } from './design-levers';
import {
  fasterMode,
  freeMode,
  minimumGoodput,
  moreAttempts,
  sendLessOften,
  tighterTarget,
} from './link-levers';
import { shorterMessages, toAnyGateway } from './lorawan-remedies';
import { packetReach } from './packet-reach';
import {
  changedIn,
  leastOnRoute,
  lowerGoodput,
  type RemedyKit,
  type RemedyRule,
  type Slowing,
  switchOff,
  type Trouble,
  untilInReach,
  withEach,
  withHighest,
  withSlowerFlows,
} from './remedy';
import { fullCharge, largerBattery, largerPanel, otherCells } from './supply-levers';

/** Beyond these, a remedy is no advice. The channels are those of the widest LoRaWAN plan. */
const MOST_LOSS = 0.5;
const MOST_CHANNELS = 64;

const moreTries: RemedyRule = ({ project, shortfall: { outOfReach, mode }, options }) => {
  if (outOfReach.length === 0) return undefined;
  const reach = packetReach(project, options, mode);
  const tries = new Map(outOfReach.map(({ id }) => [id, reach.triesFor(id)]));
  if ([...tries.values()].includes(undefined)) return undefined;
  const changed = withEach(project, outOfReach, ({ id }) => ({ maxRounds: tries.get(id) }));
  return { kind: 'tries', links: idsOf(outOfReach), project: changed };
};

/** The links that are in trouble themselves, or else all that are pinned. */
const unpin: RemedyRule = ({
  project,
  shortfall: { outOfReach, overDuty = [], shareNeededByTheRest },
  planned,
}) => {
  const [far, busy] = [outOfReach, overDuty].map((items) => new Set(idsOf(items)));
  const isShared = project.band.oneMode || exceeds(shareNeededByTheRest, 1);
  const links = idsOf(
    activeLinks(project, planned).filter(
      ({ id, from, to, mode }) =>
        mode !== undefined && (isShared || far.has(id) || busy.has(from) || busy.has(to)),
    ),
  );
  if (links.length === 0) return undefined;
  return { kind: 'unpin', links, project: updateLinks(project, links, () => ({ mode: undefined })) };
};

/** To the lowest step that is enough, where the band allows that. */
const liftCaps: RemedyRule = (trouble) => {
  const changed = untilInReach(trouble, (project, lacks) => {
    const own = new Map<string, number>();
    const types: [DeviceType, number][] = [];
    for (const { id, neededDbm } of lacks) {
      const link = getById(project.links, id);
      const type = typeAt(project, link.from);
      const { radio, steps } = endOf(project, type, { maxPowerDbm: Infinity });
      const step = radio.powers.slice(0, steps).find(({ dbm }) => dbm >= neededDbm);
      if (!step) return undefined;
      if (step.dbm <= (link.maxPowerDbm ?? type.maxPowerDbm ?? Infinity)) return undefined;
      if (link.maxPowerDbm === undefined) types.push([type, step.dbm]);
      else own.set(id, step.dbm);
    }
    return updateLinks(withHighest(project, 'maxPowerDbm', types), own.keys(), ({ id }) => ({
      maxPowerDbm: own.get(id),
    }));
  });
  const { project } = trouble;
  return (
    changed && {
      kind: 'power',
      types: changedIn('deviceTypes', project, changed),
      links: changedIn('links', project, changed),
      project: changed,
    }
  );
};

const severalModes: RemedyRule = ({ project }) =>
  project.band.oneMode
    ? { kind: 'modes', project: updateSection(project, 'band', { oneMode: false }) }
    : undefined;

/** To a whole percent, or to one digit below that. */
const looserTarget: RemedyRule = ({ project, shortfall: { outOfReach, mode }, options }) => {
  if (outOfReach.length === 0) return undefined;
  const reach = packetReach(project, options, mode);
  const targets = new Map(
    outOfReach.map(({ id }) => {
      const loss = reach.leastLoss(id);
      const step = Math.min(0.01, 10 ** Math.floor(Math.log10(loss)));
      return [id, Number(((Math.floor(loss / step) + 1) * step).toPrecision(2))];
    }),
  );
  if (![...targets.values()].every((loss) => loss <= MOST_LOSS)) return undefined;
  const changed = withEach(project, outOfReach, ({ id }, { maxLoss = DEFAULTS.maxLoss }) => ({
    maxLoss: Math.max(maxLoss, targets.get(id) as number),
  }));
  return { kind: 'loss', links: idsOf(outOfReach), project: changed };
};

const lowerMinimum: RemedyRule = (trouble) =>
  trouble.shortfall.outOfReach.every(({ reachableBps }) => reachableBps > 0)
    ? lowerGoodput(trouble)
    : undefined;

/** Time on the air is in proportion to the traffic. Each flow slows down as much as the busiest device on its route needs. */
function slowed({ project, shortfall, planned }: Trouble): (Slowing & { project: Project }) | undefined {
  const { dutyCycle } = bandLimits(project);
  const allowed = new Map(shortfall.overDuty?.map(({ id, neededDuty }) => [id, dutyCycle / neededDuty]));
  const active = activeLinks(project, planned);
  // A receiver sends nothing where there are no acknowledgements. A LoRaWAN relay answers the frame that wakes it.
  const parts = active.map(({ from, to, maxRounds }) =>
    Math.min(
      1 / shortfall.shareNeededByTheRest,
      allowed.get(from) ?? 1,
      ((maxRounds > 1 || isLorawan(project)) && allowed.get(to)) || 1,
    ),
  );
  const flows = activeFlows(project, planned.traffic);
  const flowParts = flows.map((_, f) => leastOnRoute(planned.traffic, f, parts));
  const own = new Map(
    active.flatMap((link, k) =>
      parts[k] < 1 && ownBps(link) > 0 ? [[link.id, digitsBelow(parts[k] * ownBps(link))]] : [],
    ),
  );
  const factor = parts.reduce((a, b) => Math.min(a, b), 1);
  if (factor === 1) return undefined;
  const changed = updateLinks(project, own.keys(), ({ id }) => ({ offeredBps: own.get(id) }));
  return {
    flows: idsOf(flows.filter((_, f) => flowParts[f] < 1)),
    links: [...own.keys()],
    factor,
    project: withSlowerFlows(changed, flows, (f) => flowParts[f]),
  };
}

const sendLess: RemedyRule = (trouble) => {
  const slowing = trouble.shortfall.outOfReach.length === 0 ? slowed(trouble) : undefined;
  return slowing && { kind: 'slower', ...slowing };
};

const moreChannels: RemedyRule = ({ project, shortfall: { shareNeededByTheRest: share } }) => {
  const channels = Math.ceil(share * bandLimits(project).channels);
  return share > 1 && channels <= (lorawanRegionOf(project)?.channels ?? MOST_CHANNELS)
    ? { kind: 'channels', project: updateSection(project, 'band', { channels }) }
    : undefined;
};

const moreLoad: RemedyRule = ({ project, shortfall: { shareNeededByTheRest: share } }) => {
  const maxLoad = digitsAbove(share * bandLimits(project).maxLoad);
  return share > 1 ? { kind: 'load', project: updateSection(project, 'band', { maxLoad }) } : undefined;
};

export const PACKET_REMEDIES: RemedyKit = {
  rules: [
    toAnyGateway,
    aimAntennas,
    raiseMasts,
    betterAntenna,
    smallerAntenna,
    unpin,
    severalModes,
    moreTries,
    shorterMessages,
    sendLess,
    liftCaps,
    moreChannels,
    moreLoad,
    looserTarget,
    lowerMinimum,
    switchOff,
  ],
  levers: [
    betterAim,
    fullCharge,
    freeMode,
    fasterMode,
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
    anotherRelay,
    anotherGateway,
  ],
  roomy: (project) =>
    updateSection(project, 'band', { dutyCycle: 1, maxLoad: 1, channels: RANGES.channels.max }),
  makeRoom(remedy, left) {
    // Sending less is a remedy by itself. With one that brings no link into reach, it would say no more.
    const isForTime = ['slower', 'channels', 'load'].includes(remedy.kind);
    const slowing = isForTime || remedy.alsoSlows ? undefined : slowed(left);
    if (!slowing) return undefined;
    const { project, ...alsoSlows } = slowing;
    return { ...remedy, alsoSlows, project };
  },
};
