// The searches count their work and never their time, so that the same input gives the same answer. A unit is one arc looked at.

/** A long piece of work, which pauses now and then so that a stop can be heard. */
export type Steps<Result = void> = Generator<undefined, Result>;

/** The work between two pauses, which takes some milliseconds. */
const STEP = 1e6;

export class Pace {
  done = 0;
  private due = STEP;

  /** Counts `work`, and says whether it is time for a pause. */
  isDue(work = 0): boolean {
    if ((this.done += work) < this.due) return false;
    this.due = this.done + STEP;
    return true;
  }
}

/** Runs the steps without a pause. */
export function finish<Result>(steps: Generator<unknown, Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
