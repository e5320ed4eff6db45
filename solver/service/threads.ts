import type { HostEvent, Payload } from './contract';
import type { SpawnWorker, WorkerHandle } from './worker-client';

const MOST_THREADS = 64;

/** The host's workers, which the page knows by number. The host only passes messages between them. */
export class Threads {
  private readonly running = new Map<number, WorkerHandle>();

  constructor(
    private readonly spawn: SpawnWorker,
    private readonly send: (event: HostEvent) => void,
  ) {
    // The first plan is asked for as soon as the page has loaded.
    this.start(0);
  }

  private start(thread: number): WorkerHandle {
    if (this.running.size >= MOST_THREADS) throw new Error('too many threads are running');
    const isOwn = (): boolean => this.running.get(thread) === worker;
    const worker = this.spawn(
      (message) => isOwn() && this.send({ type: 'thread', thread, message }),
      (cause) => {
        if (!isOwn()) return;
        this.end(thread);
        this.send({ type: 'threadStopped', thread, cause });
      },
    );
    this.running.set(thread, worker);
    return worker;
  }

  post({ thread, message }: Payload<'post'>): void {
    (this.running.get(thread) ?? this.start(thread)).post(message);
  }

  end(thread: number): void {
    this.running.get(thread)?.terminate();
    this.running.delete(thread);
  }

  endAll(): void {
    for (const thread of this.running.keys()) this.end(thread);
  }
}
