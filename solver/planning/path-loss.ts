// The loss of one path, term by term. Links and the cells of a coverage map both come through here.
import type { Area, Project } from '../project/schema';
import {
  bulgeM,
  bullingtonDb,
  Edge,
  levelBullingtonDb,
  levelDiffractionDb,
  wholeDiffractionDb,
} from '../propagation/bullington';
import { type ClutterId, clutterLossDb, CLUTTERS } from '../propagation/clutter';
import { type Cover, coverAtM, coverLossDb, coverStepM } from '../propagation/cover';
import { ROUND_EARTH } from '../propagation/geodesy';
import { LIGHT_M_PER_S, type ModelSettings } from '../propagation/model';
import { MODELS } from '../propagation/models';
import { freeSpaceDb } from '../propagation/models/free-space';
import {
  buildingsLossDb,
  type Crossing,
  metresWithin,
  type Obstacle,
  woodedStretches,
  woodLossDb,
} from '../propagation/obstacles';
import type { Ray } from '../propagation/ray';

/** All that a loss depends on, besides the two ends and the ground. Plain data. */
export interface Scenery {
  readonly carrierHz: number;
  readonly settings: ModelSettings;
  /** Whether the terrain's profile counts. */
  readonly diffracts: boolean;
  /** Around the devices that name none, and under P.1812 all along the path. */
  readonly clutter?: ClutterId;
  readonly obstacles: readonly Obstacle[];
}

const NO_AREAS: readonly Area[] = [];
const NO_CROSSINGS: readonly Crossing[] = [];
const obstacles = new WeakMap<readonly Area[], readonly Obstacle[]>();

/** The same list for the same areas, since its index is kept with it. */
function obstaclesAmong(areas: readonly Area[]): readonly Obstacle[] {
  let own = obstacles.get(areas);
  if (!own)
    obstacles.set(areas, (own = areas.filter((area): area is Area & Obstacle => area.kind !== 'forbidden')));
  return own;
}

export function sceneryOf(
  { band, propagation, areas }: Project,
  settings: ModelSettings = propagation,
): Scenery {
  const { terrain, clutter } = propagation;
  return {
    carrierHz: band.carrierHz,
    settings,
    diffracts: terrain !== undefined && terrain.diffraction !== false,
    clutter,
    obstacles: obstaclesAmong(areas ?? NO_AREAS),
  };
}

export interface Antenna {
  /** Above the ground. */
  readonly heightM: number;
  readonly clutter?: ClutterId;
}

/** P.1812 has the clutter on the profile. The other models that take any correct each end for its own, by P.2108. */
export const coversProfile = ({ settings }: Scenery): boolean =>
  MODELS[settings.model].diffraction === 'whole';

export interface Terminal extends Required<Antenna> {
  /** Under P.2108: how far above the antenna the path starts, and what it costs to get up there. */
  readonly liftM: number;
  readonly liftDb: number;
}

export function terminalOf(scenery: Scenery, antenna: Antenna): Terminal {
  const { heightM } = antenna;
  const clutter = MODELS[scenery.settings.model].holdsClutter
    ? 'none'
    : (antenna.clutter ?? scenery.clutter ?? 'none');
  if (clutter === 'none' || coversProfile(scenery)) return { heightM, clutter, liftM: 0, liftDb: 0 };
  const kind = CLUTTERS[clutter];
  return {
    heightM,
    clutter,
    liftM: Math.max(0, kind.heightM - heightM),
    liftDb: clutterLossDb(scenery.carrierHz, heightM, kind),
  };
}

/** The clutter that stands on a path's profile, if any does. */
export function coverOf(scenery: Scenery, from: Terminal, to: Terminal): Cover | undefined {
  const { clutter = 'none' } = scenery;
  if (!coversProfile(scenery) || (clutter === 'none' && from.clutter === 'none' && to.clutter === 'none'))
    return undefined;
  return {
    fromM: CLUTTERS[from.clutter].heightM,
    betweenM: CLUTTERS[clutter].heightM,
    toM: CLUTTERS[to.clutter].heightM,
  };
}

export interface Losses {
  /** By the model, or as measured. */
  readonly baseLossDb: number;
  readonly diffractionDb: number;
  readonly clutterDb: number;
  /** Of woods and buildings. */
  readonly obstacleDb: number;
}

export const totalDb = ({ baseLossDb, diffractionDb, clutterDb, obstacleDb }: Losses): number =>
  baseLossDb + diffractionDb + clutterDb + obstacleDb;

export interface Span {
  readonly from: Terminal;
  readonly to: Terminal;
  /** Over the ground, and from antenna to antenna. */
  readonly lengthM: number;
  readonly distanceM: number;
  readonly crossings: readonly Crossing[];
  /** From antenna to antenna, over the bare ground. Without it, the ground is level. */
  readonly ray?: Ray;
}

type GroundLosses = Omit<Losses, 'obstacleDb'>;

/** Over bare ground: between the antennas, or between the tops of the clutter around them. */
function bareLossesOf(scenery: Scenery, span: Span, isLifted: boolean, isQuick: boolean): GroundLosses {
  const { carrierHz, settings, diffracts } = scenery;
  const { from, to, lengthM, distanceM } = span;
  const model = MODELS[settings.model];
  const wavelengthM = LIGHT_M_PER_S / carrierHz;
  const fromHeightM = from.heightM + (isLifted ? from.liftM : 0);
  const toHeightM = to.heightM + (isLifted ? to.liftM : 0);
  const ray = !diffracts ? undefined : isLifted ? span.ray?.lifted(from.liftM, to.liftM) : span.ray;
  let diffractionDb = 0;
  if (model.diffraction === 'whole')
    diffractionDb = ray
      ? wholeDiffractionDb(ray, wavelengthM, isQuick)
      : levelDiffractionDb(lengthM, fromHeightM, toHeightM, wavelengthM);
  else if (ray) {
    const levelDb =
      model.diffraction === 'hills' ? levelBullingtonDb(lengthM, fromHeightM, toHeightM, wavelengthM) : 0;
    diffractionDb = Math.max(0, bullingtonDb(ray, wavelengthM, isQuick) - levelDb);
  }
  return {
    baseLossDb: model.lossDb({ carrierHz, distanceM, fromHeightM, toHeightM }, settings),
    diffractionDb,
    clutterDb: isLifted ? from.liftDb + to.liftDb : 0,
  };
}

/** With the clutter, which never leaves a path better than it is without. */
function groundLossesOf(scenery: Scenery, span: Span, isQuick: boolean): GroundLosses {
  const { from, to, lengthM, ray } = span;
  const bare = bareLossesOf(scenery, span, false, isQuick);
  const cover = coverOf(scenery, from, to);
  if (cover) {
    const path = { lengthM, fromM: from.heightM, toM: to.heightM, ray: scenery.diffracts ? ray : undefined };
    const clutterDb = coverLossDb(cover, path, LIGHT_M_PER_S / scenery.carrierHz, isQuick);
    return { baseLossDb: bare.baseLossDb, diffractionDb: bare.diffractionDb, clutterDb };
  }
  if (from.liftM === 0 && to.liftM === 0) return bare;
  const lifted = bareLossesOf(scenery, span, true, isQuick);
  return lifted.baseLossDb + lifted.diffractionDb + lifted.clutterDb > bare.baseLossDb + bare.diffractionDb
    ? lifted
    : bare;
}

/**
 * What woods and buildings add. They change neither the ray nor the clutter, so one more never lowers a loss. Where the clutter is
 * trees, a wood is those same trees, and only the greater of their two losses counts.
 */
function areasLossDb(
  scenery: Scenery,
  { from, to, lengthM, crossings, ray }: Span,
  clutterDb: number,
): number {
  if (crossings.length === 0 || MODELS[scenery.settings.model].holdsClutter) return 0;
  const aboveGroundM = (alongM: number): number =>
    ray ? ray.aboveGroundM(alongM) : from.heightM + ((to.heightM - from.heightM) * alongM) / lengthM;
  const buildingsDb = buildingsLossDb(crossings, lengthM, aboveGroundM);
  const woods = woodedStretches(crossings, lengthM, aboveGroundM);
  if (woods.length === 0) return buildingsDb;
  const nearM = 2 * coverStepM(lengthM);
  const between = coversProfile(scenery) ? scenery.clutter : 'none';
  const beyondTreesM =
    (from.clutter === 'trees' ? 0 : metresWithin(woods, 0, nearM)) +
    (between === 'trees' ? 0 : metresWithin(woods, nearM, lengthM - nearM)) +
    (to.clutter === 'trees' ? 0 : metresWithin(woods, lengthM - nearM, lengthM));
  const allDb = woodLossDb(scenery.carrierHz, metresWithin(woods, 0, lengthM));
  return buildingsDb + Math.max(woodLossDb(scenery.carrierHz, beyondTreesM), allDb - clutterDb);
}

export function lossesOf(scenery: Scenery, span: Span, isQuick = false): Losses {
  const { baseLossDb, diffractionDb, clutterDb } = groundLossesOf(scenery, span, isQuick);
  return { baseLossDb, diffractionDb, clutterDb, obstacleDb: areasLossDb(scenery, span, clutterDb) };
}

/** No path of this length loses less, whatever hills and areas lie on it. */
export function leastLossDb(scenery: Scenery, from: Terminal, to: Terminal, lengthM: number): number {
  // From a steep hill, an antenna looks over the Earth's bulge and the clutter on the profile alike.
  return scenery.diffracts && coversProfile(scenery)
    ? freeSpaceDb(scenery.carrierHz, lengthM)
    : totalDb(levelLossesOf(scenery, from, to, lengthM));
}

/** Clutter's corners lie between the points of a profile, where the Earth's bulge can differ by a trifle. */
const TRIFLE_DB = 0.1;

/**
 * The same for a path over a profile of even `steps`, from a few of its points. Further points never lower Bullington's loss, and
 * those near the ends decide most of it, so the points are taken ever more thinly towards the middle.
 */
export function leastLossOverDb(
  scenery: Scenery,
  from: Terminal,
  to: Terminal,
  lengthM: number,
  steps: number,
  groundAt: (step: number) => number,
): number {
  const { carrierHz, settings } = scenery;
  const model = MODELS[settings.model];
  const [fromHeightM, toHeightM] = [from.heightM + from.liftM, to.heightM + to.liftM];
  const fromM = groundAt(0) + fromHeightM;
  const riseM = groundAt(steps) + toHeightM - fromM;
  const cover = coverOf(scenery, from, to);
  const edge = new Edge(lengthM);
  const take = (step: number): void => {
    const x = (lengthM * step) / steps;
    const aboveM =
      groundAt(step) +
      (cover ? coverAtM(cover, x, lengthM) : 0) +
      bulgeM(x, lengthM) -
      fromM -
      (riseM * step) / steps;
    // Ground that is not known is NaN, and is no obstacle.
    if (aboveM > 0) edge.take(x, aboveM);
  };
  for (let step = 1; 2 * step <= steps; step += 1 + (step >> 1)) {
    take(step);
    take(steps - step);
  }
  const wavelengthM = LIGHT_M_PER_S / carrierHz;
  const edgeDb = edge.lossDb(wavelengthM);
  const levelDb =
    edgeDb && model.diffraction === 'hills'
      ? levelBullingtonDb(lengthM, fromHeightM, toHeightM, wavelengthM)
      : 0;
  return (
    model.lossDb({ carrierHz, distanceM: lengthM / ROUND_EARTH, fromHeightM, toHeightM }, settings) +
    Math.max(0, edgeDb - levelDb - TRIFLE_DB) +
    from.liftDb +
    to.liftDb
  );
}

/** Over level ground without woods or buildings. */
export function levelLossesOf(scenery: Scenery, from: Terminal, to: Terminal, lengthM: number): Losses {
  return lossesOf(scenery, { from, to, lengthM, distanceM: lengthM, crossings: NO_CROSSINGS });
}
