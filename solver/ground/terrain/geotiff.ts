import { GeoTIFF, type GeoTIFFImage } from 'geotiff';
import { InputError } from '../../text/input-error';
import { addDecoders } from './geotiff-decoders';
import { metresPerUnit, systemOf } from './geotiff-keys';
import { voidsOf, type Window } from './geotiff-voids';
import { placement } from './placement';
import { type Affine, type ByteSource, plausibleM, type Raster } from './raster';

/** A strip or tile is decoded whole. */
const MOST_BLOCK_BYTES = 256e6;

addDecoders();

function affineOf(image: GeoTIFFImage): Affine {
  const [matrix, tie, scale] = (['ModelTransformation', 'ModelTiepoint', 'ModelPixelScale'] as const).map(
    (tag) => image.fileDirectory.getValue(tag) as number[] | undefined,
  );
  const [a, b, c, d, e, f] = matrix
    ? [0, 1, 3, 4, 5, 7].map((i) => matrix[i])
    : tie && scale
      ? [scale[0], 0, tie[3] - tie[0] * scale[0], 0, -scale[1], tie[4] + tie[1] * scale[1]]
      : [];
  if (!(Math.abs(a * e - b * d) > 0) || !Number.isFinite(a + b + c + d + e + f))
    throw new InputError('It does not say where on Earth it lies.');
  const half = image.getGeoKeys()?.GTRasterTypeGeoKey === 2 ? 0 : 0.5;
  return [a, b, c + half * (a + b), d, e, f + half * (d + e)];
}

/** Returns the bytes in each strip or tile. */
async function checkReadable(image: GeoTIFFImage, size: number): Promise<ArrayLike<number>> {
  // The library would get the first wrong, and cannot do the second.
  const predictor = Number(await image.fileDirectory.loadValue('Predictor'));
  if ((predictor > 1 && !image.littleEndian) || (predictor === 2 && image.getBitsPerSample() > 32))
    throw new InputError(
      'It is compressed with a predictor that cannot be read. Write it again, for instance with "gdal_translate".',
    );
  if (image.getSamplesPerPixel() > 2)
    throw new InputError('It is a picture in colour, not a grid of heights.');
  if (!(image.getTileWidth() * image.getTileHeight() * image.getBytesPerPixel() <= MOST_BLOCK_BYTES)) {
    throw new InputError(
      'It is stored in pieces too large to read. Tile it, for instance with "gdal_translate -co TILED=YES".',
    );
  }
  const tags = image.isTiled
    ? (['TileOffsets', 'TileByteCounts'] as const)
    : (['StripOffsets', 'StripByteCounts'] as const);
  const [offsets, counts] = (await Promise.all(
    tags.map((tag) => image.fileDirectory.loadValue(tag)),
  )) as ArrayLike<number>[];
  if (Array.from(offsets).some((offset, i) => Number(offset) + Number(counts[i]) > size))
    throw new InputError('It is cut short.');
  return counts;
}

export async function openGeoTiff(source: ByteSource): Promise<Raster> {
  const fetch = (slices: { offset: number; length: number }[]): Promise<ArrayBuffer[]> =>
    Promise.all(
      slices.map(
        async ({ offset, length }) =>
          (await source.read(offset, Math.min(length, source.size))).slice().buffer,
      ),
    );
  const tiff = await GeoTIFF.fromSource({ fetch, fileSize: source.size } as unknown as Parameters<
    typeof GeoTIFF.fromSource
  >[0]);
  // What the library reads later, it reads as little-endian.
  tiff.parser.eager = !tiff.littleEndian;
  const image = await tiff.getImage();
  const keys = image.getGeoKeys();
  const [system, scale] = await systemOf(keys ?? {});
  const affine = affineOf(image).map((term) => term * scale);
  const voidsIn = await voidsOf(tiff, image, await checkReadable(image, source.size));
  const noData = Math.fround(image.getGDALNoData() ?? NaN);
  const { SCALE = 1, OFFSET = 0, UNITTYPE = '' } = (await image.getGDALMetadata(0)) ?? {};
  const metres = metresPerUnit(
    Number(keys?.VerticalUnitsGeoKey ?? keys?.VerticalCSTypeGeoKey),
    String(UNITTYPE),
  );
  return {
    ...placement(system, affine, image.getWidth(), image.getHeight()),
    async readWindow(left, top, wide, high) {
      const window: Window = [left, top, left + wide, top + high];
      const [[cells], isVoid] = await Promise.all([
        image.readRasters({ window, samples: [0] }),
        voidsIn(window),
      ]);
      return Float32Array.from(cells as ArrayLike<number>, (cell, i) =>
        Math.fround(cell) === noData || isVoid(i)
          ? NaN
          : plausibleM(metres * (cell * Number(SCALE) + Number(OFFSET))),
      );
    },
  };
}
