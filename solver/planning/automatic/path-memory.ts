// The path losses between places, kept from one edit to the next for as long as the ground and the model stay the same.
import type { Elevation } from '../../ground/terrain/elevation';
import { type Profile, sampleProfile } from '../../ground/terrain/profile';
import type { Device, DeviceType, Project } from '../../project/schema';
import { earthCentredM, groundDistanceM, ROUND_EARTH } from '../../propagation/geodesy';
import type { Asking } from '../../routing/within-reach';
import { InputError } from '../../text/input-error';
import { leastLossDb, type Scenery, sceneryOf, type Terminal, terminalOf, totalDb } from '../path-loss';
import { heightOf, type PathEnd, pathOf, type Route } from '../paths';
import { isSame } from '../slots';

/** Reading the terrain takes waiting. Whoever runs the search awaits this, and then lets it go on. */
export type Reading = Promise<unknown>;

/** Drawn links carry their own ground profiles, so the files are missed only once another path could matter. */
export class MissingTerrain extends InputError {
  constructor({ propagation: { terrain } }: Project) {
    super(
      `Automatic links and talk groups need the terrain between all devices, and the elevation files (${terrain?.files.map(({ name }) => name).join(', ')}) are not loaded.`,
    );
  }
}

/** Antennas of one height in one clutter. */
interface Kind {
  readonly at: number;
  readonly terminal: Terminal;
  /** By the position of the other end's kind, and then by step of distance. Where every mast has its own height, each holds one step. */
  readonly leastDb: Map<number, number>[];
}

/** An antenna at one place. */
export interface Place extends PathEnd {
  readonly kind: Kind;
  readonly point: readonly number[];
  /** From other places to this one. Those that are left behind by a drag fall away by themselves. */
  lossesDb?: WeakMap<Place, number>;
  /** The same for the ground, between the members of a talk group. */
  profiles?: WeakMap<Place, Profile | undefined>;
}

/** Distances are taken in steps of this ratio, as a logarithm. */
const STEP = 0.02;
/** Where a model changes its form within one step, its loss may dip below that at both ends, but by less than this. */
const DIP_DB = 1;

const SITE_KEYS = ['lat', 'lon', 'clutter'] as const;

export class PathMemory {
  private readonly scenery: Scenery;
  private readonly kinds = new Map<string, Kind>();
  private places: readonly Place[] = [];

  constructor(
    private readonly project: Project,
    readonly files: readonly Elevation[],
  ) {
    this.scenery = sceneryOf(project);
  }

  holdsFor({ propagation, areas, band }: Project, files: readonly Elevation[]): boolean {
    const { project } = this;
    return (
      propagation === project.propagation &&
      areas === project.areas &&
      band.carrierHz === project.band.carrierHz &&
      isSame(files, this.files)
    );
  }

  private kindOf({ device: { clutter }, heightM }: PathEnd): Kind {
    const key = `${heightM} ${clutter}`;
    let kind = this.kinds.get(key);
    if (!kind) {
      const terminal = terminalOf(this.scenery, { heightM, clutter });
      this.kinds.set(key, (kind = { at: this.kinds.size, terminal, leastDb: [] }));
    }
    return kind;
  }

  /** A device keeps its place if it is the same object as before, or has the same site and position in the list. */
  placesOf(devices: readonly Device[], types: readonly DeviceType[]): Place[] {
    const shifted =
      devices.length === this.places.length
        ? undefined
        : new Map(this.places.map((place) => [place.device, place]));
    const places = devices.map((device, i) => {
      const heightM = heightOf(device, types[i]);
      const earlier = this.places.at(i);
      if (earlier?.device === device && earlier.heightM === heightM) return earlier;
      const fits = (known?: Place): known is Place =>
        known?.heightM === heightM && SITE_KEYS.every((key) => known.device[key] === device[key]);
      return (
        [earlier, shifted?.get(device)].find(fits) ?? {
          device,
          heightM,
          kind: this.kindOf({ device, heightM }),
          point: earthCentredM(device),
        }
      );
    });
    return (this.places = places);
  }

  /** No more than `lossDb` under the project's own model, and far quicker, since hills and areas only add to it. */
  leastDb(from: Place, to: Place): number {
    const p = from.point;
    const q = to.point;
    const square = (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 + (p[2] - q[2]) ** 2;
    const step = Math.floor(Math.log(Math.max(1, square)) / (2 * STEP));
    const known = (from.kind.leastDb[to.kind.at] ??= new Map());
    let leastDb = known.get(step);
    if (leastDb === undefined) {
      const ends = [Math.exp(STEP * step) / ROUND_EARTH, Math.exp(STEP * (step + 1)) * ROUND_EARTH];
      leastDb = Math.min(
        ...ends.map((lengthM) =>
          leastLossDb(this.scenery, from.kind.terminal, to.kind.terminal, Math.max(1, lengthM)),
        ),
      );
      known.set(step, (leastDb -= DIP_DB));
    }
    return leastDb;
  }

  /** None without terrain. */
  *profileOf(from: Place, to: Place): Asking<Reading, Profile | undefined> {
    let profile: Profile | undefined;
    if (this.files.length > 0)
      yield sampleProfile(this.files, from.device, to.device).then((taken) => (profile = taken));
    else if (this.scenery.diffracts) throw new MissingTerrain(this.project);
    return profile;
  }

  /** The same by position in the devices that `placesOf` was last given, and kept while both stay. */
  *profileBetween(a: number, b: number): Asking<Reading, Profile | undefined> {
    const [from, to] = [this.places[a], this.places[b]];
    const known = (to.profiles ??= new WeakMap());
    if (!known.has(from)) known.set(from, yield* this.profileOf(from, to));
    return known.get(from);
  }

  /** As a link would have it that says this of its path. */
  lossWith(route: Route, from: Place, to: Place): number {
    return totalDb(pathOf(this.project, route, from, to, groundDistanceM(from.device, to.device)));
  }

  *lossDb(from: Place, to: Place): Asking<Reading, number> {
    let lossDb = to.lossesDb?.get(from);
    if (lossDb === undefined) {
      lossDb = this.lossWith({ profile: yield* this.profileOf(from, to) }, from, to);
      (to.lossesDb ??= new WeakMap()).set(from, lossDb);
    }
    return lossDb;
  }
}
