import { checkFileSize, decodeText } from '../../text/encoding';
import { about, InputError } from '../../text/input-error';
import { Elevation } from './elevation';
import { FORMATS_READ, isAsciiGrid } from './formats';
import { type ByteSource, inMemory } from './raster';

const ELEVATION = /\.(hgt|tiff?|asc)$/i;
const PRJ = /\.prj$/i;
/** ASTER, ALOS and Copernicus pack their heights beside masks and counts, which are GeoTIFFs too. */
const HEIGHTS = /_(dem|dsm|dtm)\.tiff?$/i;

const baseName = (path: string): string => path.replace(/^.*[/\\]/s, '');
const stemOf = (path: string): string => path.toLowerCase().replace(/\.[^.]*(\.gz)?$/, '');

/** Most terrain comes unpacked, and the library takes some milliseconds to load. */
const zipTools = (): Promise<typeof import('../../text/zip')> => import('../../text/zip');

async function elevationsIn(zip: Uint8Array): Promise<string[]> {
  const { namesIn } = await zipTools();
  // macOS adds a hidden twin of each file.
  const paths = namesIn(zip).filter((path) => ELEVATION.test(path) && !baseName(path).startsWith('.'));
  return paths.some((path) => HEIGHTS.test(path))
    ? paths.filter((path) => HEIGHTS.test(path) || !/\.tiff?$/i.test(path))
    : paths;
}

function whole(source: ByteSource): Promise<Uint8Array> {
  checkFileSize(source.size);
  return source.read(0, source.size);
}

/** Hands each .prj file to the grid of its name. Only an ASCII grid needs one. */
export async function withSystems<Source extends ByteSource>(sources: readonly Source[]): Promise<Source[]> {
  const grids = sources.filter(({ name }) => !PRJ.test(name));
  if (grids.length === 0 && sources.length > 0)
    throw new InputError(
      `${sources[0].name} holds only a coordinate system. Load it together with its grid.`,
    );
  return Promise.all(
    grids.map(async (grid) => {
      const prj = sources.find(({ name }) => PRJ.test(name) && stemOf(name) === stemOf(grid.name));
      return prj && /\.(asc|txt)(\.gz)?$/i.test(grid.name)
        ? { ...grid, system: decodeText(await about(prj.name, () => whole(prj))).trim() }
        : grid;
    }),
  );
}

/** Each under its path in the archive. */
async function unpacked(source: ByteSource): Promise<ByteSource[]> {
  const bytes = await whole(source);
  const { gunzipped, unzipped } = await zipTools();
  if (/\.gz$/i.test(source.name)) {
    const name = source.name.slice(0, -3);
    if (!ELEVATION.test(name))
      throw new InputError(
        `Its name does not end in .tif.gz, .hgt.gz or .asc.gz. Unpack it, and load the files in it. ${FORMATS_READ}`,
      );
    return [{ ...inMemory(name, gunzipped(bytes)), system: source.system }];
  }
  const wanted = new Set(await elevationsIn(bytes));
  if (wanted.size === 0) throw new InputError(`This zip holds no elevation file. ${FORMATS_READ}`);
  const parts = unzipped(bytes, (path) => wanted.has(path) || PRJ.test(path));
  if ([...wanted].some((path) => !parts.has(path)))
    throw new InputError('The zip is damaged: it lacks a file that it lists.');
  return withSystems([...parts].map(([path, part]) => inMemory(path, part)));
}

/** A zip may as well hold sites, so its name does not tell. One that cannot be listed goes by its name. */
export async function holdsElevation(source: ByteSource): Promise<boolean> {
  if (/\.pmtiles$/i.test(source.name))
    return (await import('./pmtiles')).saysTerrain(source).catch(() => false);
  // Lists of points are called .asc too.
  if (/\.asc$/i.test(source.name)) return isAsciiGrid(source);
  if (PRJ.test(source.name)) return true;
  if (!/\.zip$/i.test(source.name)) return ELEVATION.test(source.name.replace(/\.gz$/i, ''));
  try {
    return (await elevationsIn(await whole(source))).length > 0;
  } catch {
    return ELEVATION.test(source.name.slice(0, -4));
  }
}

/** An elevation file, or each of those in a zip or gzip, which then stay in memory. */
export async function openElevations(source: ByteSource): Promise<Elevation[]> {
  if (!/\.(zip|gz)$/i.test(source.name)) return [await Elevation.open(source)];
  return about(source.name, async () =>
    Promise.all(
      (await unpacked(source)).map((part) => Elevation.open({ ...part, name: baseName(part.name) })),
    ),
  );
}
