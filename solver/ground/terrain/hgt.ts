import { wrapLongitude } from '../../propagation/geodesy';
import { InputError } from '../../text/input-error';
import { formatCount } from '../../text/units';
import { type ByteSource, plausibleM, type Raster } from './raster';

const SIDES = [1201, 3601];

/** SRTM: one degree square of big-endian 16-bit metres, from the north-west. The name gives its south-west corner. */
export function openHgt(source: ByteSource): Raster {
  const corner = /([NS])(\d\d)([EW])(\d\d\d)/i.exec(source.name);
  if (!corner)
    throw new InputError(
      'An SRTM file gives its position in its name, such as N45E006.hgt, and this name gives none.',
    );
  const side = SIDES.find((cells) => 2 * cells * cells === source.size);
  if (!side) {
    throw new InputError(
      `It has ${formatCount(source.size)} bytes, so it is cut short or is not an SRTM tile, which has ${SIDES.map((cells) => formatCount(2 * cells * cells)).join(' or ')}.`,
    );
  }
  const north = Number(corner[2]) * (/s/i.test(corner[1]) ? -1 : 1) + 1;
  const west = Number(corner[4]) * (/w/i.test(corner[3]) ? -1 : 1);
  if (north > 90 || north <= -90 || Math.abs(west) > 180)
    throw new InputError(`${corner[0]} is not a position on Earth.`);
  return {
    width: side,
    height: side,
    pixelOf: ({ lat, lon }) => [wrapLongitude(lon - west) * (side - 1), (north - lat) * (side - 1)],
    positionOf: (x, y) => ({ lat: north - y / (side - 1), lon: west + x / (side - 1) }),
    async readWindow(left, top, width, height) {
      const bytes = await source.read(2 * (top * side + left), 2 * ((height - 1) * side + width));
      const rows = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      const cells = new Float32Array(width * height);
      for (let y = 0; y < height; y++)
        for (let x = 0; x < width; x++) cells[y * width + x] = plausibleM(rows.getInt16(2 * (y * side + x)));
      return cells;
    },
  };
}
