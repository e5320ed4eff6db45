import type { JobInput, JobMessage, JobName, JobOutput, JobResult } from './jobs';
import { fromReply, type Reply } from './reply';

export interface WorkerHandle {
  post(message: JobMessage): void;
  terminate(): void;
}

/** Starts a thread that serves jobs. `onStop` reports its death, with the cause. */
export type SpawnWorker = (
  onResult: (result: JobResult) => void,
  onStop: (cause: string) => void,
) => WorkerHandle;

/** The thread ended before it answered. */
export class WorkerStopped extends Error {}

/** One worker, started when it is needed and started again after it dies. */
export class WorkerClient {
  private worker?: WorkerHandle;
  private readonly waiting = new Map<
    number,
    { resolve(reply: Reply<unknown>): void; reject(error: Error): void }
  >();
  private lastId = 0;

  constructor(private readonly spawn: SpawnWorker) {}

  start(): WorkerHandle {
    if (this.worker) return this.worker;
    const worker = this.spawn(
      ({ id, reply }) => {
        this.waiting.get(id)?.resolve(reply);
        this.waiting.delete(id);
      },
      (cause) => {
        if (this.worker === worker) this.stop(`The solver stopped unexpectedly (${cause}).`);
      },
    );
    return (this.worker = worker);
  }

  async run<Name extends JobName>(name: Name, input: JobInput<Name>): Promise<JobOutput<Name>> {
    const id = ++this.lastId;
    const reply = await new Promise<Reply<unknown>>((resolve, reject) => {
      this.start().post({ id, name, input });
      this.waiting.set(id, { resolve, reject });
    });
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
