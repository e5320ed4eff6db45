// Opens elevation files, and finds again those that a project names.
import { withSystems } from '../../solver/ground/terrain/archive';
import { Elevation } from '../../solver/ground/terrain/elevation';
import { openTerrainFile, type ReadTerrain } from '../../solver/planning/on-ground';
import { terrainKey } from '../../solver/project/lookup';
import type { TerrainFile } from '../../solver/project/schema';
import type { FileRef } from '../../solver/service/contract';
import { decodeImage, type DiskSource, type OnChange, sourceOf } from '../host/byte-source';
import { terrainReaders } from '../host/workers';
import { preferences } from '../state/preferences.svelte';
import { fileDigest } from './digest';
import { keptTiles } from './tile-store';

export interface Opened {
  /** As it is now, which may not be as the project has it. */
  readonly entry: TerrainFile;
  /** An archive may hold several. */
  readonly elevations: readonly Elevation[];
  readonly source?: DiskSource;
  /** The user chose this very file for the entry. Otherwise it only has the entry's name and size. */
  readonly isChosen?: boolean;
}

/** The key of an entry that does not say what its file holds, as those of the command line do not. */
export const plainKey = (entry: TerrainFile): string => terrainKey({ ...entry, digest: undefined });

async function openWith(entry: TerrainFile, read: ReadTerrain): Promise<Opened> {
  const elevations = await openTerrainFile(entry, read, decodeImage);
  terrainReaders.set(terrainKey(entry), read);
  return { entry, elevations };
}

async function openSource(source: DiskSource): Promise<Opened> {
  const { name, size: bytes, system, read } = source;
  const entry = { name, bytes, ...(system !== undefined && { system }), digest: await fileDigest(source) };
  return { ...(await openWith(entry, read)), source };
}

/** A grid that comes again without its .prj file keeps the system that it has among the `known`. */
export async function openFiles(
  files: readonly FileRef[],
  known: readonly TerrainFile[],
  onChange: OnChange,
): Promise<Opened[]> {
  const sources = await withSystems(await Promise.all(files.map((file) => sourceOf(file, onChange))));
  return Promise.all(
    sources.map((source) => {
      const twin = known.find(({ name, bytes }) => name === source.name && bytes === source.size);
      return openSource({ ...source, system: source.system ?? twin?.system });
    }),
  );
}

export function remember({ entry, source }: Opened): void {
  if (source)
    for (const key of [terrainKey(entry), plainKey(entry)]) preferences.elevationFiles[key] = source.file;
}

/** Without the network, and without asking the user. */
export async function reopen(entry: TerrainFile, onChange: OnChange): Promise<Opened | null> {
  const { name, tiles, generated, digest, system } = entry;
  if (generated) return { entry, elevations: [Elevation.generated(name, generated)] };
  if (tiles) {
    const kept = await keptTiles(tiles);
    return kept ? openWith({ ...entry, digest: kept.digest }, kept.read) : null;
  }
  const own = digest ? preferences.elevationFiles[terrainKey(entry)] : undefined;
  const file = own ?? preferences.elevationFiles[plainKey(entry)];
  return file
    ? { ...(await openSource({ ...(await sourceOf(file, onChange)), system })), isChosen: own !== undefined }
    : null;
}
