// Remedies that leave every device where it stands, and change its antenna.
import { updateDevices } from '../../project/edits/update';
import { endsOf, getById, radioOf, typeAt, typeOf } from '../../project/lookup';
import { DEFAULTS, type DeviceType, type Link, type Project, sharesBand } from '../../project/schema';
import { groundDistanceM } from '../../propagation/geodesy';
import { sceneryOf, totalDb } from '../path-loss';
import { gainDbiOf } from '../antenna';
import { type PathEnd, pathEndOf, pathOf } from '../paths';
import { changedIn, type RemedyRule, untilInReach, withHighest } from './remedy';

/** The bounds are our own: a long Yagi on a mast, and a whip on what is carried about. */
const [FIXED_DBI, CARRIED_DBI] = [15, 6];
const MASTS_M = [2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 20, 25, 30, 40, 50, 60, 80, 100];
/** What stands lower has no mast. */
const MAST_FROM_M = 3;
const [POLE_M, MAST_M, TOWER_M] = [6, 30, 100];

const hasMast = (type: DeviceType): boolean =>
  type.mains === true || (type.heightM ?? DEFAULTS.heightM) >= MAST_FROM_M;

/** With more, even a packet radio's lowest step, and so its acknowledgements, would pass the band's limit. */
const lawfulGainDbi = (project: Project, type: DeviceType): number =>
  (project.band.maxEirpDbm ?? Infinity) -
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
