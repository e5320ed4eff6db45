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

/** One worker, started when it is needed and started again after it dies. */
export class WorkerClient {
  private worker?: WorkerHandle;
  private readonly waiting = new Map<number, (reply: Reply<unknown>) => void>();
  private lastId = 0;

  constructor(private readonly spawn: SpawnWorker) {}

  start(): WorkerHandle {
    if (this.worker) return this.worker;
    const worker = this.spawn(
      ({ id, reply }) => {
        this.waiting.get(id)?.(reply);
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
    const reply = await new Promise<Reply<unknown>>((resolve) => {
      this.start().post({ id, name, input });
      this.waiting.set(id, resolve);
    });
    return fromReply(reply) as JobOutput<Name>;
  }

  /** Ends the thread, and fails its unfinished jobs with `message`. */
  stop(message = 'Cancelled.'): void {
    const { worker } = this;
    this.worker = undefined;
    worker?.terminate();
    for (const settle of this.waiting.values()) settle({ ok: false, message });
    this.waiting.clear();
  }
}
