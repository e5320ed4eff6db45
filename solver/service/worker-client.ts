import type { FromWorker, Progress, ToWorker } from './job-messages';
import type { JobInput, JobName, JobOutput } from './jobs';
import { fromReply, type Reply } from './reply';

export interface WorkerHandle {
  post(message: ToWorker): void;
  terminate(): void;
}

/** Starts a thread that serves jobs. `onStop` reports its death, with the cause. */
export type SpawnWorker = (
  onMessage: (message: FromWorker) => void,
  onStop: (cause: string) => void,
) => WorkerHandle;

export interface JobWatcher {
  onProgress?(progress: Progress): void;
  /** Asks the job to end early, with the best that it has. */
  readonly signal?: AbortSignal;
}

/** The thread ended before it answered. */
export class WorkerStopped extends Error {}

/** One worker, started when it is needed and started again after it dies. */
export class WorkerClient {
  private worker?: WorkerHandle;
  private readonly waiting = new Map<
    number,
    JobWatcher & { resolve(reply: Reply<unknown>): void; reject(error: Error): void }
  >();
  private lastId = 0;

  constructor(private readonly spawn: SpawnWorker) {}

  private start(): WorkerHandle {
    const worker = this.spawn(
      (message) => {
        const job = this.waiting.get(message.id);
        if ('progress' in message) job?.onProgress?.(message.progress);
        else if ('reply' in message) job?.resolve(message.reply);
      },
      (cause) => {
        if (this.worker === worker) this.stop(`The solver stopped unexpectedly (${cause}).`);
      },
    );
    return worker;
  }

  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    watcher: JobWatcher = {},
  ): Promise<JobOutput<Name>> {
    const [id, worker] = [++this.lastId, (this.worker ??= this.start())];
    const stop = (): unknown => this.waiting.has(id) && worker.post({ id, name: 'stop' });
    const reply = await new Promise<Reply<unknown>>((resolve, reject) => {
      this.waiting.set(id, { ...watcher, resolve, reject });
      worker.post({ id, name, input });
      if (watcher.signal?.aborted) stop();
      watcher.signal?.addEventListener('abort', stop);
    });
    this.waiting.delete(id);
    return fromReply(reply) as JobOutput<Name>;
  }

  /** Ends the thread, and fails its unfinished jobs with `message`. */
  stop(message = 'Cancelled.'): void {
    const { worker } = this;
    this.worker = undefined;
    worker?.terminate();
    for (const { reject } of this.waiting.values()) reject(new WorkerStopped(message));
    this.waiting.clear();
  }
}

/** Runs one job on a thread of its own, so that it neither holds up the solver nor takes it down. */
export async function runAlone<Name extends JobName>(
  spawn: SpawnWorker,
  name: Name,
  input: JobInput<Name>,
): Promise<JobOutput<Name>> {
  const worker = new WorkerClient(spawn);
  try {
    return await worker.run(name, input);
  } finally {
    worker.stop();
  }
}
