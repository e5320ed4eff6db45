// The part of the schema that describes the ground: the elevation files, and the profiles taken from them.
import * as z from 'zod/mini';
import { MOST_PROFILE_POINTS, type Profile } from '../ground/terrain/profile';
import { describeRange, isInRange } from '../text/range';
import { RANGES } from './limits';
import { aList, flag, numberIn, objectOf, text } from './shapes';

const tileIndex = numberIn({ min: -1e6, max: 1e6, whole: true });
const tilesSchema = objectOf({
  url: text,
  credit: text,
  side: numberIn({ min: 1, max: 1024, whole: true }),
  zoom: numberIn({ min: 0, max: 19, whole: true }),
  left: tileIndex,
  top: tileIndex,
  right: tileIndex,
  bottom: tileIndex,
});

export const terrainSchema = objectOf({
  files: z.array(
    objectOf({
      name: text,
      bytes: z.number({ error: 'a number' }),
      /** Tells it from another file of the same name and size. */
      digest: z.optional(text),
      /** The coordinate system of an ASCII grid, from its .prj file. */
      system: z.optional(text),
      /** In place of a file: tiles that were fetched, or made-up hills. */
      tiles: z.optional(tilesSchema),
      generated: z.optional(
        objectOf({
          lat: numberIn({ min: -80, max: 80 }),
          lon: numberIn(RANGES.lon),
          seed: numberIn(RANGES.seed),
        }),
      ),
    }),
    aList,
  ),
  diffraction: z.optional(flag),
});

export const profileSchema: z.ZodMiniType<Profile> = objectOf({
  fromLat: numberIn(RANGES.lat),
  fromLon: numberIn(RANGES.lon),
  toLat: numberIn(RANGES.lat),
  toLon: numberIn(RANGES.lon),
  groundM: z.custom<(number | null)[]>(
    (value) =>
      Array.isArray(value) &&
      value.length >= 2 &&
      value.length <= MOST_PROFILE_POINTS &&
      value.every((metres) => metres === null || isInRange(metres, RANGES.groundM)),
    {
      error: `a list of 2 to ${MOST_PROFILE_POINTS} heights, each null or ${describeRange(RANGES.groundM)}`,
    },
  ),
});
