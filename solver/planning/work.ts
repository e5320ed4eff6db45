import type { Project } from '../project/schema';
import type { Plan } from './results';

export type Stage = 'paths' | 'relays' | 'routes' | 'bound' | 'schemes' | 'run' | 'mesh' | 'shift';

/** A short simulation of a mesh, as plain data. `table` has the gains between its nodes. */
export interface MeshTrial {
  readonly project: Project;
  readonly table: Float32Array;
  readonly messages: number;
}

/** Other threads, each of which takes one piece of a search at a time. No result depends on how many there are. */
export type Crew = readonly ((trial: MeshTrial) => Promise<Plan>)[];

export interface Watcher {
  onProgress?(stage: Stage, part: number): void;
  /** Ends the search, which then gives the best so far. */
  readonly signal?: { readonly aborted: boolean };
}

const BREATH_MS = 50;

/** Leaves a search from any depth. */
class Stopped extends Error {}

/** A search's line to whoever waits for it. The clock only says when to listen, and decides nothing. */
export class Work {
  private lastMs = -Infinity;

  constructor(
    private readonly watcher: Watcher = {},
    readonly crew: Crew = [],
  ) {}

  get isStopped(): boolean {
    return this.watcher.signal?.aborted ?? false;
  }

  /** Says how far it has come, and lets the thread hear of a stop. */
  async goesOn(stage: Stage, part: number): Promise<boolean> {
    if ((this.watcher.onProgress ?? this.watcher.signal) && performance.now() - this.lastMs > BREATH_MS) {
      // What follows a stop is no progress.
      if (!this.isStopped) this.watcher.onProgress?.(stage, part);
      await new Promise((resolve) => setTimeout(resolve));
      this.lastMs = performance.now();
    }
    return !this.isStopped;
  }

  /** For a step of this work that has stages of its own. It stops with this one, and shows as `stage`. */
  asPart(stage: Stage, partOf: () => number): Work {
    const { signal, onProgress } = this.watcher;
    return new Work({ signal, onProgress: onProgress && (() => this.watcher.onProgress?.(stage, partOf())) });
  }

  /** For a step without which there is nothing to give after a stop. */
  unstoppable(): Work {
    return new Work({ onProgress: this.watcher.onProgress?.bind(this.watcher) });
  }

  /** Like `goesOn`, but if it `mayStop`, a stop ends the search that `untilStopped` runs. */
  async step(stage: Stage, part: number, mayStop: boolean): Promise<void> {
    if (!(await this.goesOn(stage, part)) && mayStop) throw new Stopped();
  }
}

/** What is done at each pause of a search. */
export type Pause = () => Promise<void>;

/** Runs `steps` to their end, with a `pause` after each. */
export async function through<Result>(steps: Generator<unknown, Result>, pause: Pause): Promise<Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    // The steps may hold a model of HiGHS, which they free as they end.
    await pause().catch((error: unknown) => steps.throw(error));
  }
}

/** Waits for another thread, with a `pause` now and then. */
export async function awaited<Result>(result: Promise<Result>, pause: Pause): Promise<Result> {
  const done = result.then((value) => ({ value }));
  for (;;) {
    const step = await Promise.race([done, new Promise<void>((resolve) => setTimeout(resolve, BREATH_MS))]);
    if (step) return step.value;
    await pause();
  }
}

/** What a search gives, or nothing if a `step` found it stopped. It keeps any best so far elsewhere. */
export async function untilStopped<Result>(search: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await search();
  } catch (error) {
    if (error instanceof Stopped) return undefined;
    throw error;
  }
}

/** What the `steps` that follow a search give, or nothing if it is stopped before or during them. */
export async function unlessStopped<Result>(
  steps: Generator<unknown, Result>,
  work: Work,
): Promise<Result | undefined> {
  if (work.isStopped) return undefined;
  return untilStopped(() => through(steps, () => work.step('routes', 1, true)));
}
