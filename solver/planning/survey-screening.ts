// The losses that a survey measured, without the packets that cannot be true. Least squares gives a far point great
// weight, so one bad fix can decide a fit. Yet a far point from a hilltop is true, however strong, so being unusual is
// never enough to be left out.
import type { Elevation } from '../ground/terrain/elevation';
import { sampleProfile } from '../ground/terrain/profile';
import { typeOf } from '../project/lookup';
import type { Device, DeviceType, Project } from '../project/schema';
import { groundDistanceM } from '../propagation/geodesy';
import { freeSpaceDb } from '../propagation/models/free-space';
import { quantile } from '../link-simulation/statistics';
import { ratioToDb } from '../text/units';
import { endGainDb } from './antenna';
import { lineThrough } from './calibration';
import {
  type FixedEnd,
  type Measurement,
  NEAREST_M,
  type Packet,
  type PathFigures,
  pathMeasurer,
  pointOf,
} from './measurements';
import { pathEndOf } from './paths';
import { Work } from './work';

export interface Carried {
  readonly powerDbm: number;
  readonly type: DeviceType;
}

export interface Stray {
  /** Its place among the packets. */
  readonly at: number;
  readonly cause: 'horizon' | 'strength' | 'loneness';
  readonly distanceM: number;
  /** How much stronger it is than free space allows. */
  readonly overDb: number;
}

export interface Screened {
  readonly measurements: readonly Measurement[];
  readonly strays: readonly Stray[];
  readonly nearCount: number;
  /** Of the measurements that are stronger than free space allows, if they are too many for chance. */
  readonly tooStrongCount?: number;
  /** Packets that could be true, but that are lone and far or near and too strong; and the exponent with and without them. */
  readonly doubtful?: {
    readonly packets: readonly Stray[];
    readonly exponents: readonly number[];
    readonly areKept: boolean;
  };
}

type Numbered = Measurement & { readonly at: number };

/** With 4/3 of the Earth's radius, the radio horizon in metres is this times the root of the height in metres. */
const HORIZON_FACTOR = 4120;
/** Either end may have stood on a summit of this height. */
const SUMMIT_M = 4000;
/** A ray from the ground can double the field. */
const REFLECTION_DB = 6;
/** Nearer than this, a fix that is a little late can make a true packet seem too strong. */
const LATE_FIX_M = 500;
/** A packet is unusual if it lies this many standard deviations off the line of the others, and at least so many dB. */
const [UNUSUAL_DEVIATIONS, UNUSUAL_DB] = [3, 15];
/** Fewer packets do not show what is usual. */
const LEAST_PACKETS = 6;
/** Packets are lone if they are this many times as far as the next, and at most this part of all. */
const [LONE_RATIO, LONE_PART] = [3, 0.2];
/** A change of the exponent that is worth a warning. */
const NOTABLE_CHANGE = 0.1;
const TOO_STRONG_PART = 0.1;

const median = (values: readonly number[]): number => quantile(Float64Array.from(values).sort(), 0.5);

/**
 * Gives how far a point lies off a line that strays cannot move, where 1 is unusual. The line has the slope between the
 * medians of the nearest and the farthest third, and the deviation comes from the median of the errors.
 */
function unusualness(byDistance: readonly Measurement[]): (measurement: Measurement) => number {
  if (byDistance.length < LEAST_PACKETS) return () => 0;
  const third = Math.ceil(byDistance.length / 3);
  const [near, far] = [byDistance.slice(0, third), byDistance.slice(-third)].map((part) => ({
    x: ratioToDb(median(part.map(({ path }) => path.distanceM))),
    y: median(part.map((own) => pointOf(own).y)),
  }));
  const slope = far.x - near.x > 1 ? (far.y - near.y) / (far.x - near.x) : 2;
  const restDb = (own: Measurement): number => pointOf(own).y - slope * ratioToDb(own.path.distanceM);
  const rests = byDistance.map(restDb);
  const offsetDb = median(rests);
  const deviationDb = 1.4826 * median(rests.map((db) => Math.abs(db - offsetDb)));
  return (own) => Math.abs(restDb(own) - offsetDb) / Math.max(UNUSUAL_DB, UNUSUAL_DEVIATIONS * deviationDb);
}

/** Those beyond the first wide gap in distance. */
function loneAmong<Own extends Measurement>(byDistance: readonly Own[]): Own[] {
  const metres = byDistance.map(({ path }) => path.distanceM);
  const start = metres.findIndex(
    (own, i) => metres.length - i <= Math.ceil(LONE_PART * metres.length) && own > LONE_RATIO * metres[i - 1],
  );
  return start < 0 ? [] : byDistance.slice(start);
}

function exponentOf(measurements: readonly Measurement[]): number {
  const lossAt = lineThrough(measurements.map(pointOf));
  return lossAt ? (lossAt(10) - lossAt(1)) / 10 : NaN;
}

/**
 * `beyond` lie beyond any horizon, and are not worth a profile. The antennas and cables, and the base's site loss and bearing, are
 * taken out of each level, since a plan adds them to the fitted model again. What was carried is taken to have been outdoors.
 */
async function measure(
  project: Project,
  packets: readonly Packet[],
  { powerDbm, type }: Carried,
  files: readonly Elevation[],
  work: Work,
): Promise<{ measured: Numbered[]; beyond: Numbered[] }> {
  const figuresOf = pathMeasurer(project);
  const ends = new Map<FixedEnd, { to: Device; paths: Map<string, PathFigures> }>();
  const [measured, beyond]: Numbered[][] = [[], []];
  for (const [at, { lat, lon, base, levelDbm }] of packets.entries()) {
    if (!(await work.goesOn('paths', at / packets.length))) break;
    const { to, paths } = ends.get(base) ?? {
      to: { ...(base.device ?? { id: '', type: (base.type ?? type).id }), lat: base.lat, lon: base.lon },
      paths: new Map<string, PathFigures>(),
    };
    if (!ends.has(base)) ends.set(base, { to, paths });
    const from = { id: '', type: type.id, lat, lon };
    const groundM = groundDistanceM(from, to);
    if (groundM < NEAREST_M) continue;
    const roots = [from, to].map((end) => Math.sqrt(SUMMIT_M + Math.max(0, pathEndOf(project, end).heightM)));
    const isBeyond = groundM > HORIZON_FACTOR * (roots[0] + roots[1]);
    const key = `${lat} ${lon}`;
    const path =
      paths.get(key) ??
      figuresOf(from, to, files.length > 0 && !isBeyond ? await sampleProfile(files, from, to) : undefined);
    if (files.length > 0) paths.set(key, path);
    const lossDb = powerDbm + endGainDb(from, type, to) + endGainDb(to, typeOf(project, to), from) - levelDbm;
    (isBeyond ? beyond : measured).push({ at, path, lossDb });
  }
  return { measured, beyond };
}

export async function screenSurvey(
  project: Project,
  packets: readonly Packet[],
  carried: Carried,
  files: readonly Elevation[],
  dropsDoubtful = false,
  work = new Work(),
): Promise<Screened> {
  const { measured, beyond } = await measure(project, packets, carried, files, work);
  const overDb = ({ path, lossDb }: Measurement): number =>
    freeSpaceDb(project.band.carrierHz, path.distanceM) - lossDb;
  const asStrays = (own: Iterable<Numbered>, cause?: Stray['cause']): Stray[] =>
    Array.from(own, (one) => ({
      at: one.at,
      cause: cause ?? (overDb(one) > REFLECTION_DB ? 'strength' : 'loneness'),
      distanceM: one.path.distanceM,
      overDb: overDb(one),
    })).sort((a, b) => a.at - b.at);
  const byDistance = [...measured].sort((a, b) => a.path.distanceM - b.path.distanceM);
  const offOf = unusualness(byDistance);
  // If the power or a gain is given too low, many packets beat free space. They are then not unusual, and stay.
  const tooStrong = measured.filter((own) => overDb(own) > REFLECTION_DB);
  // Far beyond the others their line is too uncertain to judge by, so a lone packet need only beat free space by more than they do.
  const usualOverDb = quantile(Float64Array.from(measured, overDb).sort(), 1 - LONE_PART);
  const lone = new Set(loneAmong(byDistance));
  const unusual = tooStrong.filter(
    (own) => offOf(own) > 1 || (lone.has(own) && overDb(own) > usualOverDb + REFLECTION_DB),
  );
  const impossible = new Set(unusual.filter(({ path }) => path.distanceM > LATE_FIX_M));
  const possible = byDistance.filter((own) => !impossible.has(own));
  const doubts = new Set([
    ...unusual.filter((own) => !impossible.has(own)),
    ...loneAmong(possible).filter((own) => offOf(own) > 1 / UNUSUAL_DEVIATIONS),
  ]);
  const exponents =
    doubts.size > 0 ? [possible, possible.filter((own) => !doubts.has(own))].map(exponentOf) : [];
  const isDoubtful = Math.abs(exponents[0] - exponents[1]) > NOTABLE_CHANGE;
  const dropped = isDoubtful && dropsDoubtful ? doubts : new Set<Numbered>();
  const measurements = measured.filter((own) => !impossible.has(own) && !dropped.has(own));
  const tooStrongCount = tooStrong.length - unusual.length;
  return {
    measurements,
    strays: [...asStrays(beyond, 'horizon'), ...asStrays(impossible), ...asStrays(dropped)],
    nearCount: packets.length - measured.length - beyond.length,
    tooStrongCount: tooStrongCount > TOO_STRONG_PART * measurements.length ? tooStrongCount : undefined,
    doubtful: isDoubtful ? { packets: asStrays(doubts), exponents, areKept: !dropsDoubtful } : undefined,
  };
}
