// What our own exports write into a cell, so that the import can tell whether a cell of the workbook has been edited.
import type { Named } from '../project/lookup';
import type { CellValue } from '../text/delimited';
import { withoutControls } from '../text/markup';
import { nameKey } from './name-key';

export const DEVICE_KEYS = ['id', 'name', 'type', 'lat', 'lon', 'heightM', 'charge', 'enabled'] as const;
/** An export has a column for each of these only if some device uses it. */
export const NEWER_DEVICE_KEYS = ['clutter', 'lossDb', 'bearingDeg'] as const;
export const LINK_KEYS = [
  'id',
  'name',
  'from',
  'to',
  'scheme',
  'maxRounds',
  'minGoodputBps',
  'offeredBps',
  'weight',
  'pathLossDb',
  'extraLossDb',
  'maxPowerDbm',
  'enabled',
  'maxLoss',
  'locked',
] as const;
/** An export has a column for each of these only under LoRaWAN, or if some link or flow uses it. */
export const NEWER_LINK_KEYS = ['confirmed'] as const;
export const NEWER_FLOW_KEYS = ['timing'] as const;
/** An export has a column for each of these only for a mesh, or if some device or flow uses it. */
export const MESH_DEVICE_KEYS = ['role', 'txPowerDbm'] as const;
export const MESH_FLOW_KEYS = ['group', 'holdAbove', 'packet'] as const;
/** An export has a column for this only with talk groups, or if some flow uses it. */
export const TALK_FLOW_KEYS = ['activity'] as const;
/** The column that names the talk group whose link a row is. */
export const TALK_KEY = 'path.talkGroup';
/** The column that marks the links which automatic routing supplied. */
export const AUTOMATIC_KEY = 'path.automatic';
export const FLOW_KEYS = ['id', 'name', 'from', 'to', 'bytes', 'intervalS', 'enabled', 'locked'] as const;

/** Excel holds no more characters in a cell. */
const LONGEST_CELL = 32_767;
const LONGEST_END = 255;

/** A scheme's numbers for each round are parted by spaces. Other lists, and objects, are JSON. */
export function cellOf(value: unknown): CellValue {
  if (Array.isArray(value) && typeof value[0] === 'number') return value.join(' ');
  return typeof value === 'object' ? JSON.stringify(value) : (value as CellValue);
}

/** As much of a text as a cell of a workbook can hold. */
export function fitted(text: string): string {
  return withoutControls(text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL - 1)}…` : text);
}

/** Without what is lost between programs: the spaces around a text, carriage returns, and code points that are no characters. */
export const bare = (text: string): string =>
  /^[!-~]{0,255}$/.test(text)
    ? text
    : fitted(text)
        .replace(/[\r\ufffd\p{NChar}]/gu, '')
        .trim();

/** Whether a cell still holds the value that was written into it. Spreadsheets keep only 15 digits of a number. */
export function holds(cell: string, value: unknown): boolean {
  if (typeof value === 'number')
    return cell !== '' && Math.abs(Number(cell) - value) <= 1e-14 * Math.abs(value);
  return bare(cell) === bare(String(cellOf(value) ?? ''));
}

/** By id: what the workbook calls a device at the end of a link or a flow. That is its name, unless this could mean another. */
export function endNames(devices: readonly Named[]): Map<string, string> {
  const meanings = new Map<string, number>();
  for (const { id, name = id } of devices)
    for (const key of new Set([id, name].map(nameKey))) meanings.set(key, (meanings.get(key) ?? 0) + 1);
  const isClear = (name: string): boolean =>
    name.length <= LONGEST_END && nameKey(name) !== '' && meanings.get(nameKey(name)) === 1;
  return new Map(devices.map(({ id, name = id }) => [id, isClear(name) ? name : id]));
}
