// A project with the elevation files that it stands on.
import { openElevations, withSystems } from '../ground/terrain/archive';
import { Elevation } from '../ground/terrain/elevation';
import type { ByteSource, DecodeImage } from '../ground/terrain/raster';
import { terrariumRaster } from '../ground/terrain/terrarium';
import { setTerrain } from '../project/edits/propagation';
import type { Project, TerrainFile } from '../project/schema';
import { type Grounded, ownHills, sampleProfiles, withProfiles } from './profiles';

/** Terrain that is given takes the place of the project's own. */
export async function onGround(loaded: Project, given: readonly ByteSource[]): Promise<Grounded> {
  const sources = await withSystems(given);
  const files =
    sources.length > 0
      ? (await Promise.all(sources.map(openElevations))).flat()
      : ownHills(loaded).map(({ name, generated }) => Elevation.generated(name, generated));
  if (files.length === 0) return { project: loaded, files };
  const named = sources.map(({ name, size, system }) => ({ name, bytes: size, ...(system && { system }) }));
  const project =
    sources.length > 0 ? setTerrain(loaded, { ...loaded.propagation.terrain, files: named }) : loaded;
  return { project: withProfiles(project, await sampleProfiles(files, project)), files };
}

/** Gives a file's bytes by offset and length, or a tile by zoom, column and row. */
export type ReadTerrain = (...at: number[]) => Promise<Uint8Array | undefined>;

/** One of the files that a project names. An archive may hold several elevations. */
export async function openTerrainFile(
  { name, bytes, system, tiles, generated }: TerrainFile,
  read: ReadTerrain,
  decodeImage: DecodeImage,
): Promise<Elevation[]> {
  if (generated) return [Elevation.generated(name, generated)];
  if (!tiles)
    return openElevations({ name, size: bytes, system, read: read as ByteSource['read'], decodeImage });
  const raster = terrariumRaster(tiles, tiles.side, read, decodeImage);
  return [new Elevation(name, { ...raster, credit: tiles.credit })];
}
