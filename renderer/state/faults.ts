import { InputError, messageOf } from '../../solver/text/input-error';

/**
 * What to tell the user of something that was thrown. Anything but an `InputError` is the program's own fault: it says so,
 * and goes to the console too, where it fails the end-to-end tests.
 */
export function explain(error: unknown): string {
  if (error instanceof InputError) return error.message;
  console.error(error);
  return `D2D Planner ran into an internal error: ${messageOf(error)}`;
}
