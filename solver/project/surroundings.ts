// The part of the schema that describes the place: what stands on the ground, and what was measured there.
import * as z from 'zod/mini';
import { isInRange, type Range } from '../text/range';
import { LIMITS, RANGES } from './limits';
import { aList, id, numberIn, objectOf, oneOf, text } from './shapes';

export const sitePlanSchema = objectOf({
  image: z
    .string({ error: 'text' })
    .check(
      z.regex(/^data:image\/(png|jpeg|webp);base64,/, { error: 'a data URL of a PNG, JPEG or WebP image' }),
    ),
  fromX: numberIn(RANGES.pixel),
  fromY: numberIn(RANGES.pixel),
  toX: numberIn(RANGES.pixel),
  toY: numberIn(RANGES.pixel),
  distanceM: numberIn(RANGES.distanceM),
  lat: numberIn(RANGES.lat),
  lon: numberIn(RANGES.lon),
  rotationDeg: z.optional(numberIn(RANGES.rotationDeg)),
});

/** Lists this long are checked by hand, which is many times quicker. */
const isRows = (value: unknown, least: number, most: number, ranges: readonly Range[]): boolean =>
  Array.isArray(value) &&
  value.length >= least &&
  value.length <= most &&
  value.every(
    (row) =>
      Array.isArray(row) &&
      row.length === ranges.length &&
      ranges.every((range, i) => isInRange(row[i], range)),
  );

export const areaSchema = objectOf({
  id,
  name: z.optional(text),
  kind: oneOf(['wood', 'building', 'forbidden']),
  heightM: z.optional(numberIn(RANGES.areaHeightM)),
  lossDb: z.optional(numberIn(RANGES.lossDb)),
  rings: z.custom<number[][][]>(
    (value) =>
      Array.isArray(value) &&
      value.length > 0 &&
      value.every((ring) => isRows(ring, 3, Infinity, [RANGES.lon, RANGES.lat])),
    { error: 'a list of rings, each a list of 3 or more [longitude, latitude]' },
  ),
});

export const surveySchema = objectOf({
  name: text,
  powerDbm: z.optional(numberIn(RANGES.dbm)),
  /** The device type that was carried. It may since have been removed. */
  type: z.optional(text),
  /** Who stood at the fixed end, for so many points in turn: a device's id, another gateway's name, or nothing. */
  bases: z.optional(
    z.array(
      objectOf({ name: text, count: numberIn({ min: 1, max: LIMITS.surveyPoints, whole: true }) }),
      aList,
    ),
  ),
  /** Latitude and longitude of the end that moved, those of the other, and the level in dBm. */
  points: z.custom<number[][]>(
    (value) =>
      isRows(value, 1, LIMITS.surveyPoints, [
        RANGES.lat,
        RANGES.lon,
        RANGES.lat,
        RANGES.lon,
        RANGES.levelDbm,
      ]),
    { error: `a list of 1 to ${LIMITS.surveyPoints} [latitude, longitude, latitude, longitude, dBm]` },
  ),
});
