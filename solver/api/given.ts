// What a caller gives the library: a project, options and terrain files.
import * as z from 'zod/mini';
import { inMemory } from '../ground/terrain/raster';
import { checkHasGround, type Grounded } from '../planning/profiles';
import { withoutResults } from '../planning/stored-results';
import { checkProject } from '../project/check';
import { checkShape } from '../project/refusals';
import { RANGES } from '../project/limits';
import { deviceSchema, type Project as Checked } from '../project/schema';
import { aList, anObject, numberIn, text } from '../project/shapes';
import type { RouteOptions } from './design-types.js';

export const terrainShape = z.optional(
  z.array(z.object({ name: text, bytes: z.custom(ArrayBuffer.isView, { error: 'bytes' }) }, anObject), aList),
);

/** Of all that place devices. */
export const siteShape = {
  type: text,
  sites: z.optional(z.array(z.omit(deviceSchema, { id: true, type: true }), aList)),
  mastM: z.optional(numberIn(RANGES.mastM)),
  count: z.optional(numberIn(RANGES.count)),
};

/** A result must share nothing with the presets and the scheme library, which the caller could change in place. */
export const released = <Kind>(project: Checked): Kind => structuredClone(project) as Kind;

export function checked(project: unknown, shape: z.core.$ZodShape = {}, options: unknown = {}): Checked {
  checkShape(z.object(shape, anObject), options, 'options');
  return withoutResults(checkProject(structuredClone(project)));
}

export async function grounded(given: Checked, terrain: RouteOptions['terrain'] = []): Promise<Grounded> {
  const { onGround } = await import('../planning/on-ground');
  const own = await onGround(
    given,
    terrain.map(({ name, bytes }) => inMemory(name, bytes)),
  );
  checkHasGround(own, 'options.terrain');
  return own;
}
