import * as z from 'zod/mini';

const KEY = 'preferences';

/** A value that is missing or damaged falls back on its own. */
const schema = z.object({
  inspectorWidth: z.catch(z.number().check(z.gte(260), z.lte(520)), 300),
  dockHeight: z.catch(z.number().check(z.gte(36), z.lte(900)), 292),
});

function stored(): z.infer<typeof schema> {
  try {
    return schema.parse(JSON.parse(localStorage.getItem(KEY) ?? '{}'));
  } catch {
    return schema.parse({});
  }
}

/** What is remembered from one start to the next. */
export const preferences = $state(stored());

$effect.root(() => {
  $effect(() => {
    const text = JSON.stringify(preferences);
    try {
      localStorage.setItem(KEY, text);
    } catch {
      // Without storage, the preferences last until the window closes.
    }
  });
});
