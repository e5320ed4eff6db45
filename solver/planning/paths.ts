import type { Profile } from '../ground/terrain/profile';
import { endsOf, typeOf } from '../project/lookup';
import { DEFAULTS, type Device, type DeviceType, type Link, type Project } from '../project/schema';
import { levelDiffractionDb, rayAlong, type TerrainPath } from '../propagation/bullington';
import { CLUTTER_HZ } from '../propagation/clutter';
import type { Cover } from '../propagation/cover';
import { groundDistanceM } from '../propagation/geodesy';
import { type Interval, LIGHT_M_PER_S, type ModelSettings } from '../propagation/model';
import { MODELS } from '../propagation/models';
import { crossingsOf } from '../propagation/obstacles';
import { coverOf, type Losses, lossesOf, sceneryOf, terminalOf } from './path-loss';
import { WARNING } from './warnings';

export interface PathEnd {
  readonly device: Device;
  readonly heightM: number;
}

/** What a link says of its own path. */
export type Route = Pick<Link, 'profile' | 'propagation' | 'pathLossDb'>;

export interface Path extends Losses {
  readonly distanceM: number;
  readonly warningBits: number;
  /** Where any of the ground is known. */
  readonly terrain?: TerrainPath;
  /** The clutter that stands on the profile. */
  readonly cover?: Cover;
}

export function heightOf(device: Device, type: DeviceType): number {
  return device.heightM ?? type.heightM ?? DEFAULTS.heightM;
}

export function pathEndOf(project: Project, device: Device): PathEnd {
  return { device, heightM: heightOf(device, typeOf(project, device)) };
}

export function modelSettingsOf({ propagation }: Project, link: Route): ModelSettings {
  return link.propagation ?? propagation;
}

/** 1 if the profile was taken between these places, -1 if the other way round, and 0 if elsewhere. */
export function profileFit(
  { fromLat, fromLon, toLat, toLon }: Profile,
  from: Device,
  to: Device,
): 1 | 0 | -1 {
  const runs = (a: Device, b: Device): boolean =>
    a.lat === fromLat && a.lon === fromLon && b.lat === toLat && b.lon === toLon;
  return runs(from, to) ? 1 : runs(to, from) ? -1 : 0;
}

export const outside = (value: number, span?: Interval): boolean =>
  span !== undefined && (value < span[0] || value > span[1]);

/** A stale profile is still used, stretched to the link's length: it is the best that is known. */
function terrainOf(
  { band }: Project,
  { profile }: Route,
  from: PathEnd,
  to: PathEnd,
  lengthM: number,
): Pick<Path, 'warningBits' | 'terrain'> {
  if (!profile) return { warningBits: WARNING.unsampled };
  const fit = profileFit(profile, from.device, to.device);
  const groundM = fit < 0 ? [...profile.groundM].reverse() : profile.groundM;
  const warningBits = (fit ? 0 : WARNING.stale) | (groundM.includes(null) ? WARNING.gaps : 0);
  // An end without data stands at the height of the nearest ground that is known.
  const known =
    warningBits & WARNING.gaps ? groundM.filter((metres) => metres !== null) : (groundM as number[]);
  const [first, last] = [known.at(0), known.at(-1)];
  if (first === undefined || last === undefined) return { warningBits };
  return {
    warningBits,
    terrain: {
      groundM,
      lengthM: Math.max(1, lengthM),
      fromM: first + from.heightM,
      toM: last + to.heightM,
      wavelengthM: LIGHT_M_PER_S / band.carrierHz,
    },
  };
}

/** From here on, free space is warned of where the ground would take more. */
export const GROUND_DB = 3;

/** A measurement replaces the model, and all that is added to it. */
export function pathOf(project: Project, link: Route, from: PathEnd, to: PathEnd, groundM: number): Path {
  const { terrain, warningBits: terrainBits } = project.propagation.terrain
    ? terrainOf(project, link, from, to, groundM)
    : { terrain: undefined, warningBits: 0 };
  const distanceM = Math.max(
    1,
    Math.hypot(groundM, terrain ? terrain.toM - terrain.fromM : to.heightM - from.heightM),
  );
  if (link.pathLossDb !== undefined)
    return {
      distanceM,
      baseLossDb: link.pathLossDb,
      diffractionDb: 0,
      clutterDb: 0,
      obstacleDb: 0,
      warningBits: 0,
      terrain,
    };

  const scenery = sceneryOf(project, modelSettingsOf(project, link));
  const { carrierHz, settings } = scenery;
  const lengthM = Math.max(1, groundM);
  const crossings = crossingsOf(scenery.obstacles, from.device, to.device, lengthM);
  const start = terminalOf(scenery, { heightM: from.heightM, clutter: from.device.clutter });
  const end = terminalOf(scenery, { heightM: to.heightM, clutter: to.device.clutter });
  const ray = terrain && rayAlong(terrain);
  const cover = coverOf(scenery, start, end);
  const { baseLossDb, diffractionDb, clutterDb, obstacleDb } = lossesOf(scenery, {
    from: start,
    to: end,
    lengthM,
    distanceM,
    crossings,
    ray,
  });

  const model = MODELS[settings.model];
  const valid = model.validity(settings);
  const higherM = Math.max(from.heightM, to.heightM);
  const lowerM = Math.min(from.heightM, to.heightM);
  let groundDb = 0;
  if (settings.model === 'free-space') {
    const [fromLiftM, toLiftM] = clutterDb > 0 ? [start.liftM, end.liftM] : [0, 0];
    const used = clutterDb > 0 ? ray?.lifted(fromLiftM, toLiftM) : ray;
    groundDb = levelDiffractionDb(
      lengthM,
      used?.fromSmoothM ?? from.heightM + fromLiftM,
      used?.toSmoothM ?? to.heightM + toLiftM,
      LIGHT_M_PER_S / carrierHz,
    );
  }
  const hasOwnObstacles =
    crossings.length > 0 || (from.device.clutter ?? to.device.clutter ?? 'none') !== 'none';
  const warningBits =
    terrainBits |
    (outside(carrierHz, valid.carrierHz) ? WARNING.carrier : 0) |
    (outside(distanceM, valid.distanceM) ? WARNING.distance : 0) |
    (outside(higherM, valid.higherM ?? valid.heightM) || outside(lowerM, valid.lowerM ?? valid.heightM)
      ? WARNING.height
      : 0) |
    (groundDb > diffractionDb + GROUND_DB ? WARNING.ground : 0) |
    (model.holdsClutter && hasOwnObstacles ? WARNING.uncounted : 0) |
    (clutterDb > 0 && !cover && outside(carrierHz, CLUTTER_HZ) ? WARNING.clutter : 0);
  return { distanceM, baseLossDb, diffractionDb, clutterDb, obstacleDb, warningBits, terrain, cover };
}

export function pathOfLink(project: Project, link: Link): Path {
  const [from, to] = endsOf(project, link).map((device) => pathEndOf(project, device));
  return pathOf(project, link, from, to, groundDistanceM(from.device, to.device));
}

/** Both antennas, less all losses. `endsDb` is what the two ends add. */
export function gainOverDb(
  { propagation }: Project,
  link: Pick<Link, 'extraLossDb'>,
  endsDb: number,
  pathLossDb: number,
): number {
  return (
    endsDb -
    pathLossDb -
    (propagation.fadeMarginDb ?? DEFAULTS.fadeMarginDb) -
    (link.extraLossDb ?? DEFAULTS.extraLossDb)
  );
}
