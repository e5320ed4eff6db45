// What a caller gives the library: a project, options and terrain files.
import * as z from 'zod/mini';
import { inMemory } from '../ground/terrain/raster';
import { checkHasGround, type Grounded } from '../planning/profiles';
import { withoutResults } from '../planning/stored-results';
import { checkProject } from '../project/check';
import { checkShape } from '../project/refusals';
import type { Project as Checked } from '../project/schema';
import { aList, anObject, text } from '../project/shapes';
import type { RouteOptions } from './design-types.js';

export const terrainShape = z.optional(
  z.array(z.object({ name: text, bytes: z.custom(ArrayBuffer.isView, { error: 'bytes' }) }, anObject), aList),
);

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
