import type { Device } from '../../project/schema';
import { earthCentredM, groundDistanceM, type LatLon } from '../../propagation/geodesy';
import { InputError, quoted } from '../../text/input-error';
import { nameKey, visible } from '../name-key';

/** A line's end belongs to a site this near. */
export const SNAP_M = 10;
/** The side of a cube in Earth-centred space. What is within reach of a point lies in the eight cubes around a corner. */
const CUBE_M = 2.1 * SNAP_M;
const MOST_IN_A_CUBE = 64;

const cubeCoordinates = (position: LatLon): number[] =>
  earthCentredM(position).map((metres) => metres / CUBE_M);

function addTo<Key>(lists: Map<Key, Device[]>, key: Key, device: Device): void {
  const list = lists.get(key);
  if (!list) lists.set(key, [device]);
  else if (list.length < MOST_IN_A_CUBE) list.push(device);
}

/** Finds devices by what a file calls them, and by where they are. */
export class SiteIndex {
  private readonly byId = new Map<string, Device>();
  private readonly byName = new Map<string, Device[]>();
  private readonly all: Device[] = [];
  /** These two are filled only once they are asked. */
  private readonly byCube = new Map<string, Device[]>();
  private placed = 0;
  private readonly bySpelling = new Map<string, Device>();
  private spelled = 0;

  add(device: Device, id: string | undefined, name: string | undefined): void {
    if (id !== undefined) this.byId.set(visible(id), device);
    if (name !== undefined) addTo(this.byName, nameKey(name), device);
    this.all.push(device);
  }

  withId(id: string | undefined): Device | undefined {
    return id === undefined ? undefined : this.byId.get(visible(id));
  }

  named(name: string | undefined): readonly Device[] {
    return (name !== undefined && this.byName.get(nameKey(name))) || [];
  }

  /** By id, or else by name. With a position, only a site there counts. */
  find(text: string, near?: LatLon): Device | undefined {
    const byId = this.withId(text);
    const found = (byId ? [byId] : this.named(text)).filter(
      (device) => !near || groundDistanceM(device, near) <= SNAP_M,
    );
    const exact = found.length > 1 ? found.filter(({ name }) => name === text) : found;
    if (found.length > 1 && exact.length !== 1 && !near)
      throw new InputError(`More than one site is called ${quoted(text)}.`);
    return exact[0] ?? found[0];
  }

  /** One whose name differs only in accents, spaces and punctuation. */
  like(name: string): Device | undefined {
    const bare = (text: string): string =>
      text
        .normalize('NFD')
        .replace(/[^\p{L}\d]/gu, '')
        .toLowerCase();
    for (const device of this.all.slice(this.spelled))
      if (device.name) this.bySpelling.set(bare(device.name), device);
    this.spelled = this.all.length;
    return this.bySpelling.get(bare(name));
  }

  /** The nearest within reach; of several at one place, the first. */
  near(position: LatLon): Device | undefined {
    for (const device of this.all.slice(this.placed))
      addTo(this.byCube, cubeCoordinates(device).map(Math.floor).join(), device);
    this.placed = this.all.length;
    const corner = cubeCoordinates(position).map(Math.round);
    const around = Array.from(
      { length: 8 },
      (_, i) => this.byCube.get(corner.map((at, axis) => at - ((i >> axis) & 1)).join()) ?? [],
    ).flat();
    const reached = around
      .map((device) => ({ device, metres: groundDistanceM(device, position) }))
      .filter(({ metres }) => metres <= SNAP_M);
    return reached.sort((a, b) => a.metres - b.metres)[0]?.device;
  }
}
