import type { LatLon } from '../../propagation/geodesy';

/** Three or four bytes a pixel. */
export interface Pixels {
  readonly width: number;
  readonly data: ArrayLike<number>;
}

export type DecodeImage = (bytes: Uint8Array) => Promise<Pixels>;

/** A file that is read a piece at a time. */
export interface ByteSource {
  readonly name: string;
  readonly size: number;
  /** Less than `length` where the file ends. */
  read(offset: number, length: number): Promise<Uint8Array>;
  /** The text of the .prj file that came with it. */
  readonly system?: string;
  /** For WebP, where the host has a decoder. */
  readonly decodeImage?: DecodeImage;
}

export function inMemory(name: string, bytes: Uint8Array): ByteSource {
  const read: ByteSource['read'] = async (at, length) => new Uint8Array(bytes.subarray(at, at + length));
  return { name, size: bytes.length, read };
}

/** A grid of heights. Whole pixel coordinates are the centres of cells. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  /** For the user, where the grid may lie some way from its true place. */
  readonly warning?: string;
  /** To be shown with it. */
  readonly credit?: string;
  pixelOf(position: LatLon): readonly number[];
  positionOf(x: number, y: number): LatLon;
  /** Metres above sea level, row by row. NaN where there is no data. */
  readWindow(left: number, top: number, width: number, height: number): Promise<Float32Array>;
}

/** Files mark missing cells with such numbers as -9999 and -32768, and do not always say so. */
export function plausibleM(metres: number): number {
  return metres > -999 && metres < 9000 ? metres : NaN;
}

/** From the centre of a cell to the file's coordinates: x = a i + b j + c, and y = d i + e j + f. */
export type Affine = readonly number[];
