// Remedies that leave every device where it stands, and change its antenna.
import { updateDevices } from '../../project/edits/update';
import { endsOf, getById, radioOf, typeAt, typeOf } from '../../project/lookup';
import { DEFAULTS, type DeviceType, type Project, sharesBand } from '../../project/schema';
import { groundDistanceM } from '../../propagation/geodesy';
import { totalDb } from '../path-loss';
import { gainDbiOf, pathEndOf, pathOf } from '../paths';
import { changedIn, type RemedyRule, untilInReach, withHighest } from './remedy';

/** The bounds are our own: a long Yagi on a mast, and a whip on what is carried about. */
const [FIXED_DBI, CARRIED_DBI] = [15, 6];
const MASTS_M = [2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 20, 25, 30];
/** What stands lower has no mast, and can go on a pole at most. */
const [MAST_FROM_M, POLE_M] = [3, 6];

const hasMast = (type: DeviceType): boolean =>
  type.mains === true || (type.heightM ?? DEFAULTS.heightM) >= MAST_FROM_M;

/** With more, even a packet radio's lowest step, and so its acknowledgements, would pass the band's limit. */
const lawfulGainDbi = (project: Project, type: DeviceType): number =>
  (project.band.maxEirpDbm ?? Infinity) - radioOf(project, type).powers[0].dbm;

/** A packet radio is taken to stay where it is put. */
const mostGainDbi = (project: Project, type: DeviceType): number =>
  sharesBand(project)
    ? hasMast(type)
      ? FIXED_DBI
      : CARRIED_DBI
    : Math.min(FIXED_DBI, lawfulGainDbi(project, type));

/** The higher end of each link goes up if that is enough, and else the lower. Under a model that knows no heights, neither is. */
export const raiseMasts: RemedyRule = (trouble) => {
  const changed = untilInReach(trouble, (project, lacks) => {
    const heights = new Map<string, number>();
    for (const { id, lackingDb, cause } of lacks) {
      const link = getById(project.links, id);
      const ends = endsOf(project, link).map((device) => pathEndOf(project, device));
      const groundM = groundDistanceM(ends[0].device, ends[1].device);
      const lossDb = ([from, to]: typeof ends): number => totalDb(pathOf(project, link, from, to, groundM));
      const wantedDb = lossDb(ends) - lackingDb;
      const found = [ends[1], ends[0]]
        .sort((a, b) => b.heightM - a.heightM)
        .flatMap((end) => {
          const mostM =
            hasMast(typeOf(project, end.device)) || end.heightM >= MAST_FROM_M ? Infinity : POLE_M;
          return MASTS_M.filter((metres) => metres > end.heightM && metres <= mostM).map((heightM) => ({
            ...end,
            heightM,
          }));
        })
        .find(
          (raised) => lossDb(ends.map((end) => (end.device === raised.device ? raised : end))) < wantedDb,
        );
      if (cause || !found) return undefined;
      heights.set(found.device.id, Math.max(found.heightM, heights.get(found.device.id) ?? 0));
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
