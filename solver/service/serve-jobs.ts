import { type Watcher, Work } from '../planning/work';
import { type Cores, withCrew } from './crew';
import type { FromWorker, ToWorker } from './job-messages';
import { type JobName, Jobs } from './jobs';
import { fromReply, type Reply, toReply } from './reply';

/** The message handler of a worker thread or Web Worker. */
export function serveJobs(
  post: (message: FromWorker) => void,
  cores?: Cores,
): (message: ToWorker) => Promise<void> {
  const running = new Map<number, AbortController>();
  const needs: ((reply: Reply<unknown>) => void)[] = [];
  const jobs = new Jobs((need) =>
    new Promise<Reply<unknown>>((resolve) => post({ id: needs.push(resolve) - 1, need })).then(fromReply),
  );
  return async ({ id, name, input }) => {
    if (name === 'stop') return running.get(id)?.abort();
    if (name === 'read') {
      needs[id](input as Reply<unknown>);
      return void delete needs[id];
    }
    const stop = new AbortController();
    running.set(id, stop);
    const watcher: Watcher = {
      signal: stop.signal,
      onProgress: (stage, part) => post({ id, progress: { stage, part } }),
    };
    const reply = await toReply(() =>
      withCrew<unknown>(cores, (crew) => jobs[name as JobName](input as never, new Work(watcher, crew))),
    );
    running.delete(id);
    post({ id, reply });
  };
}
