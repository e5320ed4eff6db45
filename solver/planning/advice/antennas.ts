// Remedies that leave every device where it stands, and change its antenna.
import { updateDevices, updateDeviceType } from '../../project/edits/update';
import { endsOf, getById, idsOf, indexById, radioOf, typeAt, typeOf } from '../../project/lookup';
import {
  DEFAULTS,
  type Device,
  type DeviceType,
  type Link,
  type Project,
  sharesBand,
} from '../../project/schema';
import { groundDistanceM, pathBetween } from '../../propagation/geodesy';
import { gainDbiOf, offAxisDb, patternLossDb } from '../antenna';
import { eirpLimitDbm } from '../packet/ends';
import { sceneryOf, totalDb } from '../path-loss';
import { type PathEnd, pathEndOf, pathOf } from '../paths';
import { REQUIREMENT_KINDS } from '../requirements';
import { activeLinks, type Plan } from '../results';
import { highestOf, lowestOf, type Miss } from './miss';
import { changedIn, type Lever, type Remedy, type RemedyRule, untilInReach, withHighest } from './remedy';

/** The bounds are our own: a long Yagi on a mast, and a whip on what is carried about. */
const [FIXED_DBI, CARRIED_DBI] = [15, 6];
/** A long collinear antenna, which still serves all directions. */
const OMNI_DBI = 9;
const MASTS_M = [2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 20, 25, 30, 40, 50, 60, 80, 100];
/** What stands lower has no mast. */
const MAST_FROM_M = 3;
const [POLE_M, MAST_M, TOWER_M] = [6, 30, 100];

const hasMast = (type: DeviceType): boolean =>
  type.mains === true || (type.heightM ?? DEFAULTS.heightM) >= MAST_FROM_M;

/** With more, even a packet radio's lowest step, and so its acknowledgements, would pass the band's limit. The cable's loss counts against the gain. */
const lawfulGainDbi = (project: Project, type: DeviceType): number =>
  eirpLimitDbm(project, type) -
  radioOf(project, type).powers[0].dbm +
  (type.cableLossDb ?? DEFAULTS.cableLossDb);

/** A packet radio is taken to stay where it is put. */
const mostGainDbi = (project: Project, type: DeviceType): number =>
  sharesBand(project)
    ? hasMast(type)
      ? FIXED_DBI
      : CARRIED_DBI
    : Math.min(FIXED_DBI, lawfulGainDbi(project, type));

/** The heights above its own to which an antenna may go. Behind a hill, a tower or a mast of its own may be the only way. */
function heightsFor(project: Project, { device, heightM }: PathEnd, isTall: boolean): number[] {
  const mostM =
    hasMast(typeOf(project, device)) || heightM >= MAST_FROM_M ? [MAST_M, TOWER_M] : [POLE_M, MAST_M];
  return MASTS_M.filter((metres) => metres > heightM && metres <= mostM[Number(isTall)]);
}

/**
 * New heights for a link's ends with which it loses `lackingDb` less. The higher end goes up if that is enough, or else the lower,
 * or else both. Under a model that knows no heights, none is.
 */
function raisedEnds(project: Project, link: Link, lackingDb: number): PathEnd[] | undefined {
  const [from, to] = endsOf(project, link).map((device) => pathEndOf(project, device));
  const groundM = groundDistanceM(from.device, to.device);
  const lossDb = (raised: readonly PathEnd[]): number => {
    const [a, b] = [from, to].map((end) => raised.find(({ device }) => device === end.device) ?? end);
    return totalDb(pathOf(project, link, a, b, groundM));
  };
  const wantedDb = lossDb([]) - lackingDb;
  const isEnough = (raised: readonly PathEnd[]): boolean => lossDb(raised) < wantedDb;
  for (const isTall of sceneryOf(project).diffracts ? [false, true] : [false]) {
    const [higher, lower] = [to, from]
      .sort((a, b) => b.heightM - a.heightM)
      .map((end) => heightsFor(project, end, isTall).map((heightM) => ({ ...end, heightM })));
    const alone = [...higher, ...lower].find((end) => isEnough([end]));
    if (alone) return [alone];
    const low = lower.find((end) => isEnough([end, ...higher.slice(-1)]));
    if (low) return [higher.find((end) => isEnough([end, low])) as PathEnd, low];
  }
  return undefined;
}

export const raiseMasts: RemedyRule = (trouble) => {
  const changed = untilInReach(trouble, (project, lacks) => {
    const heights = new Map<string, number>();
    for (const { id, lackingDb, cause } of lacks) {
      const raised = cause ? undefined : raisedEnds(project, getById(project.links, id), lackingDb);
      if (!raised) return undefined;
      for (const { device, heightM } of raised)
        heights.set(device.id, Math.max(heightM, heights.get(device.id) ?? 0));
    }
    return updateDevices(project, heights.keys(), ({ id }) => ({ heightM: heights.get(id) }));
  });
  if (!changed) return undefined;
  return { kind: 'mast', devices: changedIn('devices', trouble.project, changed), project: changed };
};

/** In half decibels. The receiver's comes first: a sender at the band's limit must turn its power down by what its antenna gains. */
export const betterAntenna: RemedyRule = (trouble) => {
  const at = (end: 'from' | 'to'): Project | undefined =>
    untilInReach(trouble, (project, lacks) => {
      if (lacks.some(({ cause }) => cause)) return undefined;
      const wanted = lacks.map(({ id, lackingDb }) => {
        const link = getById(project.links, id);
        const ends = typeAt(project, link.from) === typeAt(project, link.to) ? 2 : 1;
        const type = typeAt(project, link[end]);
        return [type, (Math.floor(2 * (gainDbiOf(type) + lackingDb / ends)) + 1) / 2] as const;
      });
      return wanted.every(([type, dbi]) => dbi <= mostGainDbi(project, type))
        ? withHighest(project, 'antennaGainDbi', wanted)
        : undefined;
    });
  const changed = at('to') ?? at('from');
  if (!changed) return undefined;
  return { kind: 'antenna', types: changedIn('deviceTypes', trouble.project, changed), project: changed };
};

export const smallerAntenna: RemedyRule = ({ project, shortfall: { outOfReach } }) => {
  const wanted = outOfReach
    .map(({ id }) => typeAt(project, getById(project.links, id).from))
    .map((type) => [type, Math.floor(10 * lawfulGainDbi(project, type) + 1e-9) / 10] as const)
    .filter(([type]) => gainDbiOf(type) > lawfulGainDbi(project, type));
  if (wanted.length === 0) return undefined;
  const changed = withHighest(project, 'antennaGainDbi', wanted);
  return { kind: 'attenuate', types: changedIn('deviceTypes', project, changed), project: changed };
};

/** Each directional antenna among `ends` is turned to the whole degree that gives its weakest link the most margin. */
function reaimed(project: Project, plan: Plan, ends: readonly Device[]): Remedy | undefined {
  const links = activeLinks(project, plan);
  const aimed = new Set(idsOf(ends.filter(({ bearingDeg }) => bearingDeg !== undefined)));
  const changed = updateDevices(project, aimed, (device) => {
    const type = typeOf(project, device);
    const peers = links.flatMap(({ from, to }, k) => {
      if (from !== device.id && to !== device.id) return [];
      const peer = getById(project.devices, from === device.id ? to : from);
      const onAxisDb = plan.marginDb[k] + offAxisDb(device, type, peer);
      return { towardsDeg: pathBetween(device, peer).bearingDeg, onAxisDb };
    });
    const marginDb = (bearingDeg: number): number =>
      lowestOf(peers, ({ towardsDeg, onAxisDb }) => onAxisDb - patternLossDb(type, towardsDeg - bearingDeg));
    const marginsDb = Array.from({ length: 360 }, (_, bearingDeg) => marginDb(bearingDeg));
    const bestDb = Math.max(...marginsDb);
    return bestDb > marginDb(device.bearingDeg as number) + 0.1
      ? { bearingDeg: marginsDb.indexOf(bestDb) }
      : {};
  });
  return changed === project
    ? undefined
    : { kind: 'aim', devices: changedIn('devices', project, changed), project: changed };
}

export const aimAntennas: RemedyRule = ({ project, planned, shortfall: { outOfReach } }) =>
  reaimed(
    project,
    planned,
    outOfReach.flatMap(({ id }) => endsOf(project, getById(project.links, id))),
  );

const endsIn = ({ project, links }: Miss): Device[] => [
  ...new Set(links.flatMap(({ link }) => endsOf(project, link))),
];

export const betterAim: Lever = {
  helps: REQUIREMENT_KINDS,
  steps(miss) {
    const remedy = reaimed(miss.project, miss.plan, endsIn(miss));
    return remedy ? [() => remedy] : [];
  },
};

/** The gateways at the ends of the links in trouble, or else whatever has a mast there. */
function stationsIn(miss: Miss): Device[] {
  const ends = endsIn(miss);
  const gateways = ends.filter((device) => typeOf(miss.project, device).gateway);
  const stations =
    gateways.length > 0 ? gateways : ends.filter((device) => hasMast(typeOf(miss.project, device)));
  const index = indexById(miss.project.devices);
  return stations.sort((a, b) => (index.get(a.id) as number) - (index.get(b.id) as number));
}

/** A mast that is tall already may double its height. */
export const higherMast: Lever = {
  helps: REQUIREMENT_KINDS,
  steps(miss) {
    const ends = stationsIn(miss).map((device) => pathEndOf(miss.project, device));
    const mostM = Math.max(MAST_M, 2 * highestOf(ends, ({ heightM }) => heightM));
    return MASTS_M.flatMap((heightM) => {
      const devices = ends.flatMap((end) => (end.heightM < heightM && heightM <= mostM ? end.device.id : []));
      const raise = (): Project => updateDevices(miss.project, devices, () => ({ heightM }));
      return devices.length > 0 ? (): Remedy => ({ kind: 'mast', devices, project: raise() }) : [];
    });
  },
};

/** In whole decibels. */
export const moreGain: Lever = {
  helps: REQUIREMENT_KINDS,
  steps(miss) {
    const { project } = miss;
    const all = [...new Set(stationsIn(miss).map((device) => typeOf(project, device)))];
    const mostDbi = (type: DeviceType): number =>
      Math.min(type.beamDeg ? FIXED_DBI : OMNI_DBI, mostGainDbi(project, type));
    return Array.from({ length: FIXED_DBI }, (_, i) => i + 1).flatMap((antennaGainDbi) => {
      const types = idsOf(
        all.filter((type) => gainDbiOf(type) < antennaGainDbi && antennaGainDbi <= mostDbi(type)),
      );
      const changed = types.reduce((before, id) => updateDeviceType(before, id, { antennaGainDbi }), project);
      return types.length > 0 ? (): Remedy => ({ kind: 'antenna', types, project: changed }) : [];
    });
  },
};
