// A plan has thousands of devices and links. The schema library visits every field that an entry could have, and copies the entry.
// A quick check looks only at the fields that it does have. It can only pass an entry: the library words every refusal.
import type * as z from 'zod/mini';

type Test = (value: unknown) => boolean;

const tests = new WeakMap<z.core.$ZodType, Test>();

/** Notes that `schema` takes whatever passes `test`. */
export function withTest<Schema extends z.core.$ZodType>(schema: Schema, test: Test): Schema {
  tests.set(schema, test);
  return schema;
}

function testOf(schema: z.ZodMiniType): Test {
  if (schema.def.type !== 'optional' || schema.def.checks?.length)
    return tests.get(schema) ?? ((value) => schema.safeParse(value).success);
  const test = testOf((schema as z.ZodMiniOptional<z.ZodMiniType>).def.innerType);
  return (value) => value === undefined || test(value);
}

/** What passes it would also pass `schema`. */
export function quickCheckOf(schema: z.ZodMiniObject): Test {
  if (schema.def.checks?.length || schema.def.catchall) return testOf(schema);
  const fields = new Map<string, { test: Test; isRequired: boolean }>();
  let required = 0;
  for (const [key, field] of Object.entries(schema.shape as Record<string, z.ZodMiniType>)) {
    const isRequired = field.def.type !== 'optional';
    fields.set(key, { test: testOf(field), isRequired });
    if (isRequired) required++;
  }
  return (value) => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
    let found = 0;
    for (const key in value) {
      const field = fields.get(key);
      if (field && !field.test((value as Record<string, unknown>)[key])) return false;
      if (field?.isRequired) found++;
    }
    return found === required;
  };
}
