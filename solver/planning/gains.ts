import { lonIn, metresPerDegree } from '../ground/terrain/grid';
import { type Ground, heightAt } from '../ground/terrain/ground';
import { MOST_PROFILE_POINTS, type Profile, sampleProfile } from '../ground/terrain/profile';
import { getById, isOn } from '../project/lookup';
import type { Device, DeviceType, Link, Project } from '../project/schema';
import { earthCentredM, groundDistanceM, type LatLon, ROUND_EARTH } from '../propagation/geodesy';
import { netGainDbiOf, ownLossDb } from './antenna';
import {
  coverOf,
  leastLossDb,
  leastLossOverDb,
  type Scenery,
  sceneryOf,
  type Terminal,
  terminalOf,
  totalDb,
} from './path-loss';
import { gainOverDb, type PathEnd, pathEndOf, pathOf, profileFit } from './paths';
import type { Land } from './land';

/** What is known of the path between two devices, whichever way it is taken. */
export type PathFacts = Pick<Link, 'pathLossDb' | 'extraLossDb' | 'propagation' | 'profile'>;

export const isMeasured = ({ pathLossDb, extraLossDb, propagation }: PathFacts): boolean =>
  (pathLossDb ?? extraLossDb ?? propagation) !== undefined;

/** A figure for each pair of so many devices takes 32 MB. */
const MOST_REMEMBERED = 4000;

const stepsOver = (ground: Ground, lengthM: number): number =>
  Math.max(1, Math.min(MOST_PROFILE_POINTS - 1, Math.ceil(lengthM / ground.stepM)));

function estimateProfile(ground: Ground, from: LatLon, to: LatLon, lengthM: number): Profile {
  const steps = stepsOver(ground, lengthM);
  const [west, east] = [lonIn(ground, from.lon), lonIn(ground, to.lon)];
  const groundM: (number | null)[] = [];
  for (let i = 0; i <= steps; i++) {
    const metres = heightAt(
      ground,
      from.lat + ((to.lat - from.lat) * i) / steps,
      west + ((east - west) * i) / steps,
    );
    groundM.push(Number.isNaN(metres) ? null : metres);
  }
  return { fromLat: from.lat, fromLon: from.lon, toLat: to.lat, toLon: to.lon, groundM };
}

/**
 * The loss and gain between any two of some devices, linked or not, which go by their position as nodes. Each path is worked out
 * when it is first asked for. With `land`, it runs over the terrain.
 */
export class Gains {
  readonly types: readonly DeviceType[];
  readonly nodes: ReadonlyMap<string, number>;
  /** By `keyOf`: the project's link. One that is switched on goes before one that is off. */
  private readonly links = new Map<number, Link>();
  private readonly ends: readonly PathEnd[];
  private readonly terminals: readonly Terminal[];
  private readonly points: readonly number[][];
  private readonly scenery: Scenery;
  /** By `keyOf`, with the lower node first. */
  private readonly lossesDb = new Map<number, number>();
  /** By the higher node and then the lower: what `leastOverLandDb` has found, or 0. */
  private readonly overLandDb: Float32Array[] = [];
  private readonly profiles = new Map<number, Profile>();

  constructor(
    private readonly project: Project,
    readonly devices: readonly Device[],
    private readonly land?: Land,
  ) {
    this.types = devices.map(({ type }) => getById(project.deviceTypes, type));
    this.nodes = new Map(devices.map(({ id }, node) => [id, node]));
    this.scenery = sceneryOf(project);
    this.ends = devices.map((device) => pathEndOf(project, device));
    this.terminals = this.ends.map(({ device: { clutter }, heightM }) =>
      terminalOf(this.scenery, { heightM, clutter }),
    );
    this.points = devices.map(earthCentredM);
    for (const link of project.links) {
      const [a, b] = [this.nodes.get(link.from), this.nodes.get(link.to)];
      if (a === undefined || b === undefined || link.talk) continue;
      const known = this.linkOf(a, b);
      if (!known || (isOn(link) && !isOn(known))) this.links.set(this.keyOf(a, b), link);
      if (link.profile && profileFit(link.profile, devices[a], devices[b]))
        this.profiles.set(this.pathKey(a, b), link.profile);
    }
  }

  keyOf(a: number, b: number): number {
    return a * this.devices.length + b;
  }

  private pathKey(a: number, b: number): number {
    return this.keyOf(Math.min(a, b), Math.max(a, b));
  }

  linkOf(a: number, b: number): Link | undefined {
    return this.links.get(this.keyOf(a, b));
  }

  /** In either direction. The link from `a` goes first. */
  linkBetween(a: number, b: number): Link | undefined {
    return this.linkOf(a, b) ?? this.linkOf(b, a);
  }

  /** Of the link, or else of the link back. Its profile is an estimate until `sample` has been given the pair. */
  factsOf(a: number, b: number, lengthM?: number): PathFacts {
    const { pathLossDb, extraLossDb, propagation, profile: old } = this.linkBetween(a, b) ?? {};
    const [from, to] = [this.devices[a], this.devices[b]];
    const profile =
      this.profiles.get(this.pathKey(a, b)) ??
      (this.land ? estimateProfile(this.land.ground, from, to, lengthM ?? groundDistanceM(from, to)) : old);
    return { pathLossDb, extraLossDb, propagation, profile };
  }

  /** Without the extra loss of a link. What is asked for only once need not be kept. */
  lossDb(a: number, b: number, isKept = true): number {
    const isOwn = this.linkBetween(a, b);
    let lossDb = isOwn ? undefined : this.lossesDb.get(this.pathKey(a, b));
    if (lossDb !== undefined) return lossDb;
    const [from, to] = [this.ends[a], this.ends[b]];
    const lengthM = groundDistanceM(from.device, to.device);
    lossDb = totalDb(pathOf(this.project, this.factsOf(a, b, lengthM), from, to, lengthM));
    if (isKept) this.lossesDb.set(this.pathKey(a, b), lossDb);
    return lossDb;
  }

  /** Both antennas on their axes, less their cables, the fade margin and a link's extra loss. It does not depend on where the two stand. */
  axisGainDb(a: number, b: number): number {
    const endsDb = netGainDbiOf(this.types[a]) + netGainDbiOf(this.types[b]);
    return gainOverDb(this.project, this.linkBetween(a, b) ?? {}, endsDb, 0);
  }

  /** The site losses of both ends, and what their antennas lose off their axes. It is never negative. */
  endsLossDb(a: number, b: number): number {
    const { devices, types } = this;
    return ownLossDb(devices[a], types[a], devices[b]) + ownLossDb(devices[b], types[b], devices[a]);
  }

  /** Both antennas, less the fade margin and all losses but the path's. */
  fixedGainDb(a: number, b: number): number {
    return this.axisGainDb(a, b) - this.endsLossDb(a, b);
  }

  /** From the transmitter of `a` to the receiver of `b`, as a link between them would have it. */
  gainDb(a: number, b: number, isKept = true): number {
    return this.fixedGainDb(a, b) - this.lossDb(a, b, isKept);
  }

  /** For a pair without a link: no more than `lossDb`, and far quicker, since it leaves out the hills and the areas. */
  leastLossDb(a: number, b: number): number {
    const { scenery, points, terminals, devices } = this;
    const [from, to] = [terminals[a], terminals[b]];
    // A longer path may clear the clutter by more and lose less, so with clutter on it only the true length will do.
    if (!scenery.diffracts && coverOf(scenery, from, to))
      return leastLossDb(scenery, from, to, Math.max(1, groundDistanceM(devices[a], devices[b])));
    const p = points[a];
    const q = points[b];
    const lengthM = Math.max(
      1,
      Math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 + (p[2] - q[2]) ** 2) / ROUND_EARTH,
    );
    return leastLossDb(scenery, from, to, lengthM);
  }

  /** A few points of the ground rule out most pairs among hills. It is no more than `lossDb` either, and 0 without terrain. */
  leastOverLandDb(a: number, b: number): number {
    const { scenery, terminals, devices, land } = this;
    if (!land || !scenery.diffracts || this.profiles.has(this.pathKey(a, b))) return 0;
    if (a < b) return this.leastOverLandDb(b, a);
    const known = devices.length > MOST_REMEMBERED ? undefined : (this.overLandDb[a] ??= new Float32Array(a));
    if (known?.[b]) return known[b];
    const { ground } = land;
    const [from, to] = [devices[a], devices[b]];
    const [west, east] = [lonIn(ground, from.lon), lonIn(ground, to.lon)];
    const degree = metresPerDegree((from.lat + to.lat) / 2);
    const lengthM = Math.max(
      1,
      Math.sqrt((degree.east * (east - west)) ** 2 + (degree.north * (to.lat - from.lat)) ** 2),
    );
    const steps = stepsOver(ground, lengthM);
    const db = leastLossOverDb(scenery, terminals[a], terminals[b], lengthM, steps, (i) =>
      heightAt(ground, from.lat + ((to.lat - from.lat) * i) / steps, west + ((east - west) * i) / steps),
    );
    return known ? (known[b] = Math.fround(db)) : db;
  }

  /** Takes the true profiles of these pairs, and says whether any was new. */
  async sample(pairs: readonly (readonly number[])[]): Promise<boolean> {
    const wanted = pairs.filter(([a, b]) => !this.profiles.has(this.pathKey(a, b)));
    if (!this.land || wanted.length === 0) return false;
    for (const [a, b] of wanted) {
      const profile = await sampleProfile(this.land.files, this.devices[a], this.devices[b]);
      this.profiles.set(this.pathKey(a, b), profile);
      this.lossesDb.delete(this.pathKey(a, b));
    }
    return true;
  }
}
