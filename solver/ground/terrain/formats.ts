// Which reader takes an elevation file. Each is loaded only when it is needed.
import { checkFileSize, decodeText } from '../../text/encoding';
import { InputError } from '../../text/input-error';
import { startsAsciiGrid } from './ascii-header';
import { openHgt } from './hgt';
import { type ByteSource, inMemory, type Raster } from './raster';

export const FORMATS_READ =
  'The formats that are read are GeoTIFF (.tif), SRTM (.hgt) and Esri ASCII grid (.asc), each also in a zip or gzip, and Terrarium tiles in PMTiles.';

const startOf = async (source: ByteSource): Promise<string> => decodeText(await source.read(0, 256));

export const isAsciiGrid = async (source: ByteSource): Promise<boolean> =>
  startsAsciiGrid(await startOf(source));

/** Notepad and PowerShell may save text as UTF-16. */
async function withNarrowText(source: ByteSource): Promise<ByteSource> {
  if (!(await source.read(0, 4)).includes(0)) return source;
  checkFileSize(source.size);
  const text = decodeText(await source.read(0, source.size));
  return { ...source, ...inMemory(source.name, new TextEncoder().encode(text)) };
}

/** By its content, except for an SRTM tile, which has no header. */
export async function openRaster(source: ByteSource): Promise<Raster> {
  if (/\.hgt$/i.test(source.name)) return openHgt(source);
  const signature = String.fromCharCode(...(await source.read(0, 7)));
  if (/^(II[*+]\0|MM\0[*+])/.test(signature))
    return (await import('./geotiff')).openGeoTiff(source).catch((error: unknown) => {
      throw error instanceof InputError
        ? new InputError(`${error.message} ${FORMATS_READ}`, { cause: error })
        : error;
    });
  if (signature === 'PMTiles') return (await import('./pmtiles')).openTerrariumFile(source);
  if (await isAsciiGrid(source))
    return (await import('./ascii-grid')).openAsciiGrid(await withNarrowText(source));
  throw new InputError(
    `${source.size === 0 ? 'It is empty' : 'It is not in a known elevation format'}. ${FORMATS_READ}`,
  );
}
