import type { Elevation } from '../ground/terrain/elevation';
import type { Bounds } from '../ground/terrain/grid';
import { type Ground, groundOver } from '../ground/terrain/ground';
import type { Pixels } from '../ground/terrain/raster';
import { terrainKey } from '../project/lookup';
import type { Terrain } from '../project/schema';
import type { GroundRequest } from './job-messages';

const noFiles = (): Promise<never> => Promise.reject(new Error('This worker has no access to the terrain.'));

/** A worker's copy of the terrain that a job names. It asks for the bytes that it needs, and keeps what it opened last. */
export class WorkerGround {
  private opened?: { key: string; files: Elevation[]; held?: { area: string; ground: Ground } };

  constructor(private readonly read: (need: GroundRequest) => Promise<unknown> = noFiles) {}

  async files(terrain?: Terrain): Promise<Elevation[]> {
    if (!terrain) return [];
    const keys = terrain.files.map(terrainKey);
    if (this.opened?.key === keys.join()) return this.opened.files;
    const { openTerrainFile } = await import('../planning/on-ground');
    const opening = terrain.files.map((file, i) =>
      openTerrainFile(
        file,
        (...at) => this.read({ key: keys[i], at }) as Promise<Uint8Array | undefined>,
        (image) => this.read({ image }) as Promise<Pixels>,
      ),
    );
    this.opened = { key: keys.join(), files: (await Promise.all(opening)).flat() };
    return this.opened.files;
  }

  /** Nothing, if there are no files. */
  async over(terrain: Terrain | undefined, bounds: Bounds): Promise<Ground | undefined> {
    const [files, { opened }, area] = [await this.files(terrain), this, JSON.stringify(bounds)];
    if (!opened || files.length === 0) return undefined;
    if (opened.held?.area !== area) opened.held = { area, ground: await groundOver(files, bounds) };
    return opened.held.ground;
  }
}
