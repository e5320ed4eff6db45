import * as z from 'zod/mini';
import { describeRange, isInRange, type Range } from '../text/range';
import { withTest } from './quick-check';

// Compiling validators needs `eval`, which the window's content security policy forbids.
z.config({ jitless: true });

/** Each `error` finishes the sentence "<field> must be …". */
export function numberIn(range: Range, error: string = describeRange(range)): z.ZodMiniType<number> {
  const test = (value: unknown): boolean => isInRange(value, range);
  return withTest(z.custom<number>(test, { error }), test);
}
export const text = withTest(z.string({ error: 'text' }), (value) => typeof value === 'string');
export const id = withTest(
  z.string({ error: 'text' }).check(z.minLength(1, { error: 'text that is not empty' })),
  (value) => typeof value === 'string' && value !== '',
);
export const flag = z.boolean({ error: 'true or false' });
export const anObject = { error: 'an object' };
export const aList = { error: 'a list' };

export function objectOf<Shape extends z.core.$ZodLooseShape>(
  shape: Shape,
): ReturnType<typeof z.object<Shape>> {
  return z.object(shape, anObject);
}

export function oneOf<Id extends string>(ids: readonly Id[]): z.ZodMiniType<Id> {
  return z.enum(ids, { error: `one of "${ids.join('", "')}"` });
}

/** `what` names the entries. */
export function listOf<Item>(
  item: z.ZodMiniType<Item>,
  least: number,
  most: number,
  what: string,
): z.ZodMiniType<Item[]> {
  const error = `a list of ${least === most ? most : `${least} to ${most}`} ${what}`;
  return z.array(item, { error }).check(z.minLength(least, { error }), z.maxLength(most, { error }));
}
