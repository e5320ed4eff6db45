import { checkFileSize } from '../../text/encoding';
import { about, InputError } from '../../text/input-error';
import { gunzipped, namesIn, unzipped } from '../../text/zip';
import { Elevation } from './elevation';
import { type ByteSource, inMemory } from './raster';

const ELEVATION = /\.(hgt|tiff?)$/i;
/** ASTER, ALOS and Copernicus pack their heights beside masks and counts, which are GeoTIFFs too. */
const HEIGHTS = /_(dem|dsm|dtm)\.tiff?$/i;

const baseName = (path: string): string => path.replace(/^.*[/\\]/s, '');

function elevationsIn(zip: Uint8Array): string[] {
  // macOS adds a hidden twin of each file.
  const paths = namesIn(zip).filter((path) => ELEVATION.test(path) && !baseName(path).startsWith('.'));
  return paths.some((path) => HEIGHTS.test(path))
    ? paths.filter((path) => HEIGHTS.test(path) || /\.hgt$/i.test(path))
    : paths;
}

function whole(source: ByteSource): Promise<Uint8Array> {
  checkFileSize(source.size);
  return source.read(0, source.size);
}

async function unpacked(source: ByteSource): Promise<[path: string, bytes: Uint8Array][]> {
  const bytes = await whole(source);
  if (/\.gz$/i.test(source.name)) {
    const name = source.name.slice(0, -3);
    if (!ELEVATION.test(name))
      throw new InputError(
        'Its name does not end in .hgt.gz or .tif.gz. Unpack it, and load the files in it.',
      );
    return [[name, gunzipped(bytes)]];
  }
  const wanted = new Set(elevationsIn(bytes));
  if (wanted.size === 0) throw new InputError('This zip holds neither an SRTM tile nor a GeoTIFF.');
  const parts = unzipped(bytes, (path) => wanted.has(path));
  if (parts.size < wanted.size) throw new InputError('The zip is damaged: it lacks a file that it lists.');
  return [...parts];
}

/** A zip may as well hold sites, so its name does not tell. One that cannot be listed goes by its name. */
export async function holdsElevation(source: ByteSource): Promise<boolean> {
  if (/\.pmtiles$/i.test(source.name))
    return (await import('./pmtiles')).saysTerrain(source).catch(() => false);
  if (!/\.zip$/i.test(source.name)) return ELEVATION.test(source.name.replace(/\.gz$/i, ''));
  try {
    return elevationsIn(await whole(source)).length > 0;
  } catch {
    return ELEVATION.test(source.name.slice(0, -4));
  }
}

/** An elevation file, or each of those in a zip or gzip, which then stay in memory. */
export async function openElevations(source: ByteSource): Promise<Elevation[]> {
  if (!/\.(zip|gz)$/i.test(source.name)) return [await Elevation.open(source)];
  return about(source.name, async () =>
    Promise.all(
      (await unpacked(source)).map(([path, bytes]) => Elevation.open(inMemory(baseName(path), bytes))),
    ),
  );
}
