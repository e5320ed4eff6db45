import { basename } from 'node:path';
import { Option } from 'commander';
import { loadProject, readRange } from '../node/disk';
import { type Grounded, ownHills } from '../planning/profiles';
import { about } from '../text/input-error';
import { warn } from './output';

export function terrainOption(): Option {
  return new Option(
    '--terrain <files...>',
    'take the ground from these: SRTM, GeoTIFF, or Terrarium tiles in PMTiles',
  );
}

/** The readers of terrain are loaded only where there is some. */
export async function loadOnGround(path: string, terrain: readonly string[] = []): Promise<Grounded> {
  const loaded = await loadProject(path);
  if (terrain.length + ownHills(loaded).length === 0) return { project: loaded, files: [] };
  const [{ onGround }, { datumWarnings }] = await Promise.all([
    import('../planning/on-ground'),
    import('../ground/terrain/elevation'),
  ]);
  const sources = await Promise.all(
    terrain.map(async (file) => ({
      name: basename(file),
      size: (await about(file, () => readRange(file, 0, 0))).size,
      read: async (offset: number, length: number) => (await readRange(file, offset, length)).bytes,
    })),
  );
  const grounded = await onGround(loaded, sources);
  for (const warning of datumWarnings(grounded.files)) warn(`Check: ${warning}`);
  return grounded;
}
