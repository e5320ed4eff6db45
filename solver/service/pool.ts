import type { Input } from './job-messages';
import { type SpawnWorker, WorkerClient, WorkerStopped } from './worker-client';

/** A piece of work this long keeps progress smooth, and messages few. */
const CHUNK_MS = 60;
const MOST_RESTARTS = 2;

type BatchRequest = Input<'prepareBatch'>;

/** Shares out the samples of a batch among threads of its own, one batch at a time. */
export class WorkerPool {
  private readonly workers: WorkerClient[];
  private cancelled = false;
  private next = 0;
  private done = 0;

  constructor(spawn: SpawnWorker, threads: number) {
    this.workers = Array.from({ length: threads }, () => new WorkerClient(spawn));
  }

  /** The samples in order, or `null` if it was cancelled. The threads end with it. */
  async run(batch: BatchRequest, onProgress?: (part: number) => void): Promise<unknown[] | null> {
    const samples: unknown[] = [];
    try {
      await this.stream(batch, (sample, index, part) => {
        samples[index] = sample;
        onProgress?.(part);
      });
      return this.cancelled ? null : samples;
    } catch (error) {
      if (this.cancelled) return null;
      throw error;
    } finally {
      this.cancel();
    }
  }

  /** Hands over each sample as it comes, with the part that is done, for as long as it `isWanted`. The threads stay. */
  async stream(
    batch: BatchRequest,
    take: (sample: unknown, index: number, part: number) => void,
    isWanted = (): boolean => true,
  ): Promise<void> {
    this.next = this.done = 0;
    const goesOn = (): boolean => !this.cancelled && isWanted();
    await Promise.all(this.workers.map((worker) => this.keepBusy(worker, batch, take, goesOn)));
  }

  cancel(): void {
    this.cancelled = true;
    for (const worker of this.workers) worker.stop();
  }

  /** A worker that dies is started again, and does its last piece over. */
  private async keepBusy(
    worker: WorkerClient,
    batch: BatchRequest,
    take: Parameters<WorkerPool['stream']>[1],
    goesOn: () => boolean,
  ): Promise<void> {
    let total: number | undefined;
    let piece: { from: number; to: number } | undefined;
    for (let size = 1, restarts = 0; goesOn();) {
      try {
        total ??= await worker.run('prepareBatch', batch);
        if (!goesOn() || (!piece && this.next >= total)) return;
        piece ??= { from: this.next, to: (this.next = Math.min(total, this.next + size)) };
        const startMs = performance.now();
        for (const sample of await worker.run('runBatch', piece))
          take(sample, piece.from++, ++this.done / total);
        piece = undefined;
        const fitting = (size * CHUNK_MS) / (performance.now() - startMs);
        size = Math.max(1, Math.floor(Math.min(2 * size, fitting, total / (16 * this.workers.length))));
      } catch (error) {
        if (!(error instanceof WorkerStopped) || ++restarts > MOST_RESTARTS) throw error;
        total = undefined;
      }
    }
  }
}
