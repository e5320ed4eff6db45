// What tells an elevation file from another of the same name and size.
import type { DiskSource } from '../host/byte-source';

const PIECE_BYTES = 1 << 20;
const MOST_PIECES = 64;
/** Of each piece of a file that is too large to read whole. */
const SAMPLE_BYTES = 1 << 16;

const sha256 = async (bytes: Uint8Array): Promise<Uint8Array> =>
  new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>));

export async function digestOf(
  count: number,
  piece: (i: number) => Uint8Array | Promise<Uint8Array>,
  more = '',
): Promise<string> {
  const sums: string[] = [];
  for (let i = 0; i < count; i++) sums.push((await sha256(await piece(i))).join());
  const sum = await sha256(new TextEncoder().encode([...sums, more].join('\n')));
  return Array.from(sum.subarray(0, 8), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Of all its bytes up to 64 MiB. Of a larger file, samples count, and the time of its last change. */
export function fileDigest({ size, read, system = '', modifiedMs }: DiskSource): Promise<string> {
  const count = Math.ceil(size / PIECE_BYTES);
  if (count <= MOST_PIECES) return digestOf(count, (i) => read(i * PIECE_BYTES, PIECE_BYTES), system);
  const step = Math.floor(size / MOST_PIECES);
  return digestOf(MOST_PIECES, (i) => read(i * step, SAMPLE_BYTES), `${system} ${modifiedMs}`);
}
