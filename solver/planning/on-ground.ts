// A project with the elevation files that it stands on.
import { openElevations } from '../ground/terrain/archive';
import { Elevation } from '../ground/terrain/elevation';
import type { ByteSource, DecodeImage } from '../ground/terrain/raster';
import { terrariumRaster } from '../ground/terrain/terrarium';
import { setTerrain } from '../project/edits/propagation';
import type { Project, TerrainFile } from '../project/schema';
import { type Grounded, ownHills, sampleProfiles, withProfiles } from './profiles';

/** Terrain that is given takes the place of the project's own. */
export async function onGround(loaded: Project, sources: readonly ByteSource[]): Promise<Grounded> {
  const files =
    sources.length > 0
      ? (await Promise.all(sources.map(openElevations))).flat()
      : ownHills(loaded).map(({ name, generated }) => Elevation.generated(name, generated));
  if (files.length === 0) return { project: loaded, files };
  const named = sources.map(({ name, size }) => ({ name, bytes: size }));
  const project =
    sources.length > 0 ? setTerrain(loaded, { ...loaded.propagation.terrain, files: named }) : loaded;
  return { project: withProfiles(project, await sampleProfiles(files, project)), files };
}

/** Gives a file's bytes by offset and length, or a tile by zoom, column and row. */
export type ReadTerrain = (...at: number[]) => Promise<Uint8Array | undefined>;

/** One of the files that a project names. An archive may hold several elevations. */
export async function openTerrainFile(
  { name, bytes, tiles, generated }: TerrainFile,
  read: ReadTerrain,
  decodeImage: DecodeImage,
): Promise<Elevation[]> {
  if (generated) return [Elevation.generated(name, generated)];
  if (!tiles) return openElevations({ name, size: bytes, read: read as ByteSource['read'], decodeImage });
  const raster = terrariumRaster(tiles, tiles.side, read, decodeImage);
  return [new Elevation(name, { ...raster, credit: tiles.credit })];
}
