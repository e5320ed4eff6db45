// The loss of one path, term by term. Links and the cells of a coverage map both come through here.
import type { Area, Project } from '../project/schema';
import {
  bullingtonDb,
  levelBullingtonDb,
  levelDiffractionDb,
  wholeDiffractionDb,
} from '../propagation/bullington';
import { type ClutterId, clutterLossDb, CLUTTERS } from '../propagation/clutter';
import { LIGHT_M_PER_S, type ModelSettings } from '../propagation/model';
import { MODELS } from '../propagation/models';
import { type Crossing, type Obstacle, obstacleLossDb } from '../propagation/obstacles';
import type { Ray } from '../propagation/ray';

/** All that a loss depends on, besides the two ends and the ground. Plain data. */
export interface Scenery {
  readonly carrierHz: number;
  readonly settings: ModelSettings;
  /** Whether the terrain's profile counts. */
  readonly diffracts: boolean;
  /** Around the devices that name none. */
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

/** Where the path starts, and what it costs to get up there. */
export interface Terminal {
  readonly heightM: number;
  readonly clutterDb: number;
}

/** An antenna `alongM` into the path. In a wood or a building that is drawn, that counts and the clutter does not. */
export function terminalOf(
  scenery: Scenery,
  antenna: Antenna,
  crossings: readonly Crossing[],
  alongM: number,
): Terminal {
  const { heightM, clutter = scenery.clutter ?? 'none' } = antenna;
  const isClear =
    clutter === 'none' ||
    MODELS[scenery.settings.model].holdsClutter ||
    crossings.some(
      (crossing) => crossing.fromM <= alongM && alongM <= crossing.toM && heightM < crossing.heightM,
    );
  if (isClear) return { heightM, clutterDb: 0 };
  const kind = CLUTTERS[clutter];
  return {
    heightM: Math.max(heightM, kind.heightM),
    clutterDb: clutterLossDb(scenery.carrierHz, heightM, kind),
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
  /** Aimed at the far end. Without it, the ground is level. */
  readonly ray?: Ray;
}

function diffractionOf(
  { carrierHz, settings, diffracts }: Scenery,
  { from, to, lengthM, ray }: Span,
  isQuick: boolean,
): number {
  const { diffraction } = MODELS[settings.model];
  const wavelengthM = LIGHT_M_PER_S / carrierHz;
  if (!ray || !diffracts)
    return diffraction === 'whole' ? levelDiffractionDb(lengthM, from.heightM, to.heightM, wavelengthM) : 0;
  if (diffraction === 'whole') return wholeDiffractionDb(ray, wavelengthM, isQuick);
  const lossDb = bullingtonDb(ray, wavelengthM, isQuick);
  return diffraction === 'hills'
    ? Math.max(0, lossDb - levelBullingtonDb(lengthM, from.heightM, to.heightM, wavelengthM))
    : lossDb;
}

export function lossesOf(scenery: Scenery, span: Span, isQuick = false): Losses {
  const { carrierHz, settings } = scenery;
  const { from, to, lengthM, distanceM, crossings, ray } = span;
  const model = MODELS[settings.model];
  return {
    baseLossDb: model.lossDb(
      { carrierHz, distanceM, fromHeightM: from.heightM, toHeightM: to.heightM },
      settings,
    ),
    diffractionDb: diffractionOf(scenery, span, isQuick),
    clutterDb: from.clutterDb + to.clutterDb,
    obstacleDb:
      crossings.length === 0 || model.holdsClutter
        ? 0
        : obstacleLossDb(crossings, lengthM, carrierHz, (alongM) =>
            ray ? ray.aboveGroundM(alongM) : from.heightM + ((to.heightM - from.heightM) * alongM) / lengthM,
          ),
  };
}

/** Over level ground without woods or buildings. */
export function levelLossesOf(scenery: Scenery, from: Terminal, to: Terminal, lengthM: number): Losses {
  return lossesOf(scenery, { from, to, lengthM, distanceM: lengthM, crossings: NO_CROSSINGS });
}
