import type * as z from 'zod/mini';
import { InputError, quoted } from '../text/input-error';
import { indexById, type Named } from './lookup';

export type KeyPath = readonly PropertyKey[];

export function formatPath(path: KeyPath): string {
  return path
    .map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${String(key)}`))
    .join('');
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Its message names the field as a file has it. */
export class FieldRefusal extends InputError {
  constructor(
    readonly path: KeyPath,
    readonly reason: string,
    /** For someone who sees no file, where the field's name and the reason would not do. */
    readonly plain?: string,
  ) {
    super(`${formatPath(path)} ${reason}.`);
  }
}

export function refuse(path: KeyPath, cause: string, plain?: string): never {
  throw new FieldRefusal(path, cause, plain);
}

/** Throws for the first field of `value` that breaks `schema`, whose errors finish "… must be". */
export function checkShape<Shape>(
  schema: z.ZodMiniType<Shape>,
  value: unknown,
  ...path: KeyPath
): asserts value is Shape {
  const issue = schema.safeParse(value).error?.issues[0];
  if (!issue) return;
  const found = issue.path.reduce((parent, key) => (parent as Record<PropertyKey, unknown>)[key], value);
  const cause =
    found === undefined
      ? `is missing; it must be ${issue.message}`
      : `must be ${issue.message}, not ${quoted(found)}`;
  refuse([...path, ...issue.path], cause);
}

export function checkUnique(items: readonly Named[], ...list: KeyPath): void {
  const index = indexById(items);
  if (index.size === items.length) return;
  const first = items.findIndex((item, i) => index.get(item.id) !== i);
  const { id } = items[first];
  refuse(
    [...list, index.get(id) as number, 'id'],
    `repeats ${quoted(id)}, the id of ${formatPath([...list, first])}`,
  );
}

export const missing = (id: string, list: string): string =>
  `is ${quoted(id)}, but no entry of ${list} has that id`;
