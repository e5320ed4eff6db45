import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { Option } from 'commander';
import type { ByteSource } from '../ground/terrain/raster';
import { loadProject, readBytes, readRange } from '../node/disk';
import type { Extras } from '../planning/automatic/supplier';
import { checkHasGround, type Grounded, ownHills } from '../planning/profiles';
import { needsSupply } from '../project/talk';
import { decodeText } from '../text/encoding';
import { about } from '../text/input-error';
import { warn } from './output';

export function terrainOption(): Option {
  return new Option(
    '--terrain <files...>',
    'read the terrain from these files: GeoTIFF, SRTM, Esri ASCII grids, or Terrarium tiles in PMTiles',
  );
}

/** An ASCII grid takes its coordinate system from the .prj file beside it. */
export async function sourceAt(path: string): Promise<ByteSource> {
  const [, stem] = /^(.*)\.(asc|txt)(\.gz)?$/is.exec(path) ?? [];
  const prj = stem && [`${stem}.prj`, `${stem}.PRJ`].find(existsSync);
  return {
    name: basename(path),
    size: (await about(path, () => readRange(path, 0, 0))).size,
    read: async (offset, length) => (await readRange(path, offset, length)).bytes,
    ...(prj && { system: decodeText(await about(prj, () => readBytes(prj))).trim() }),
  };
}

/** The readers of terrain are loaded only where there is some. */
export async function loadOnGround(path: string, terrain: readonly string[] = []): Promise<Grounded> {
  const loaded = await loadProject(path);
  if (terrain.length + ownHills(loaded).length === 0) return { project: loaded, files: [] };
  const [{ onGround }, { datumWarnings }, { coverWarning }] = await Promise.all([
    import('../planning/on-ground'),
    import('../ground/terrain/elevation'),
    import('../ground/terrain/cover'),
  ]);
  const grounded = await onGround(loaded, await Promise.all(terrain.map(sourceAt)));
  const uncovered = terrain.length > 0 && (await coverWarning(grounded.files, loaded.devices));
  for (const warning of [uncovered, ...datumWarnings(grounded.files)]) if (warning) warn(`Check: ${warning}`);
  return grounded;
}

/** The same, with its automatic links. */
export async function loadSupplied(
  path: string,
  terrain?: readonly string[],
  extras?: Extras,
): Promise<Grounded> {
  const grounded = await loadOnGround(path, terrain);
  const { project, files } = grounded;
  if (!needsSupply(project)) return grounded;
  const { Supplier } = await import('../planning/automatic/supplier');
  return {
    project: await orGroundNeeded(grounded, () => new Supplier().supply(project, files, extras)),
    files,
  };
}

/** Where `task` lacks the terrain, the error says how to give it. */
export async function orGroundNeeded<Result>(
  grounded: Grounded,
  task: () => Promise<Result>,
): Promise<Result> {
  try {
    return await task();
  } catch (error) {
    const { MissingTerrain } = await import('../planning/automatic/path-memory');
    if (error instanceof MissingTerrain) checkHasGround(grounded);
    throw error;
  }
}
