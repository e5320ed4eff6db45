import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFileSync } from 'atomically';
import { app } from 'electron';
import * as z from 'zod/mini';

/** A part that is missing or damaged falls back on its own. */
const schema = z.object({
  window: z.catch(
    z.optional(z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximised: z.boolean() })),
    undefined,
  ),
  /** What each handle stands for, the last used first. */
  files: z.catch(z.array(z.object({ handle: z.uint32(), path: z.string() })), []),
  /** Paths of projects. */
  recent: z.catch(z.array(z.string()), []),
});

type Values = z.infer<typeof schema>;

/** What the main process remembers from one start to the next. */
export class Settings {
  private readonly path = join(app.getPath('userData'), 'settings.json');
  values: Values = schema.parse({});
  /** Why the settings that were there could not be read. */
  readonly damage?: string;

  constructor() {
    try {
      this.values = schema.parse(JSON.parse(readFileSync(this.path, 'utf8')));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT')
        this.damage =
          'The settings file was damaged, so the window size and the list of recent files were reset.';
    }
  }

  change(changes: Partial<Values>): void {
    this.values = { ...this.values, ...changes };
    try {
      writeFileSync(this.path, JSON.stringify(this.values), { timeout: 500 });
    } catch (error) {
      // They still hold until the program ends, and no work depends on them.
      console.error('The settings were not saved.', error);
    }
  }
}
