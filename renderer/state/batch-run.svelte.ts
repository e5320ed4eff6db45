import type { BatchName } from '../../solver/service/batches';
import { WorkerPool } from '../../solver/service/pool';
import { messageOf } from '../../solver/text/input-error';
import { spawnWorker } from '../host/workers';

/** One kind of long work on the host's threads, with its progress. */
export class BatchRun {
  /** From 0 to 1 while it runs. */
  progress: number | undefined = $state();
  failure: string | undefined = $state();
  /** It has ended by itself, with a result or a failure, and the user has not looked at that yet. */
  isUnseen: boolean = $state(false);
  private pool?: WorkerPool;

  constructor(private readonly name: BatchName) {}

  /** Runs `request`, and hands its samples to `finish`, unless it is cancelled. A fault in any of them becomes `failure`. */
  async start<Request, Sample>(
    request: () => Request | Promise<Request>,
    finish: (request: Request, samples: Sample[]) => void,
  ): Promise<void> {
    this.cancel();
    // Where it can be spared, a core is left to the window.
    const cores = navigator.hardwareConcurrency;
    const pool = (this.pool = new WorkerPool(spawnWorker, Math.min(8, cores > 2 ? cores - 1 : cores)));
    [this.progress, this.failure] = [0, undefined];
    try {
      const sent = await request();
      if (pool !== this.pool) return;
      const samples = await pool.run({ name: this.name, request: JSON.stringify(sent) }, (part) => {
        if (pool === this.pool) this.progress = part;
      });
      if (samples) finish(sent, samples as Sample[]);
    } catch (error) {
      this.failure = messageOf(error);
    }
    if (pool !== this.pool) return;
    this.cancel();
    this.isUnseen = true;
  }

  /** Forgets the last run, and says whether it had to be stopped. */
  reset(): boolean {
    const wasRunning = this.progress !== undefined;
    this.cancel();
    this.failure = undefined;
    return wasRunning;
  }

  cancel(): void {
    this.pool?.cancel();
    this.pool = this.progress = undefined;
    this.isUnseen = false;
  }
}
