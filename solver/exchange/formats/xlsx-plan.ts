// The workbook's hidden sheet: the project file, packed with gzip and written in Base64. Other programs drop the parts of
// a workbook that they do not know, but they keep a sheet, and change nothing in such text.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { gzipSync, strFromU8, strToU8 } from 'fflate';
import { withoutResults } from '../../planning/stored-results';
import { readProject, writeProject } from '../../project/file';
import type { Project } from '../../project/schema';
import type { Row } from '../../tables/table';
import { InputError } from '../../text/input-error';
import { gunzipped } from '../../text/zip';

export const PLAN_SHEET = 'Plan';
/** The sheet is known by the start of its first cell, since it may be renamed. */
const MARK = 'D2D Planner keeps a copy of the plan here';
/** They make 32,000 characters, and Excel holds 32,767 in a cell. */
const BYTES_A_CELL = 24_000;

/** A row each: the mark, a checksum, and then the pieces. */
export function planCells(project: Project): string[] {
  const packed = gzipSync(writeProject(withoutResults(project)), { mtime: 0, level: 3 });
  const pieces = Array.from({ length: Math.ceil(packed.length / BYTES_A_CELL) }, (_, i) =>
    btoa(strFromU8(packed.subarray(i * BYTES_A_CELL, (i + 1) * BYTES_A_CELL), true)),
  );
  return [
    `${MARK}, for everything that the other sheets do not show. Do not edit it.`,
    bytesToHex(sha256(packed)),
    ...pieces,
  ];
}

export const isPlanSheet = (rows: readonly Row[]): boolean => rows[0]?.cells[0].startsWith(MARK) ?? false;

/** The project, or else a sentence that says why there is none. */
export function readPlan(rows: readonly Row[]): Project | string {
  const [, checksum, ...pieces] = rows.map(({ cells }) => cells[0]);
  const isBase64 = pieces.every((piece) => piece.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(piece));
  const packed = isBase64 ? strToU8(pieces.map((piece) => atob(piece)).join(''), true) : undefined;
  if (!packed || bytesToHex(sha256(packed)) !== checksum)
    return 'Its copy of the plan has been changed or cut short, and was left out.';
  try {
    return readProject(gunzipped(packed));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return 'Its copy of the plan was left out, since this release cannot read it. A newer D2D Planner may have written it.';
  }
}
