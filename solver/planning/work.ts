export type Stage = 'paths' | 'relays' | 'routes' | 'bound' | 'schemes';

export interface Watcher {
  onProgress?(stage: Stage, part: number): void;
  /** Ends the search, which then gives the best so far. */
  readonly signal?: { readonly aborted: boolean };
}

const BREATH_MS = 50;

/** A search's line to whoever waits for it. The clock only says when to listen, and decides nothing. */
export class Work {
  private lastMs = -Infinity;

  constructor(private readonly watcher: Watcher = {}) {}

  get isStopped(): boolean {
    return this.watcher.signal?.aborted ?? false;
  }

  /** Says how far it has come, and lets the thread hear of a stop. */
  async goesOn(stage: Stage, part: number): Promise<boolean> {
    if ((this.watcher.onProgress ?? this.watcher.signal) && performance.now() - this.lastMs > BREATH_MS) {
      this.watcher.onProgress?.(stage, part);
      await new Promise((resolve) => setTimeout(resolve));
      this.lastMs = performance.now();
    }
    return !this.isStopped;
  }
}
