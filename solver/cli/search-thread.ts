// A search runs on a thread of its own, so that the program hears Ctrl+C whatever the search is doing.
import { parentPort, Worker } from 'node:worker_threads';
import { ownCores } from '../node/threads';
import { type Watcher, Work } from '../planning/work';
import { STAGES } from '../presentation/progress';
import type { Project } from '../project/schema';
import { withCrew } from '../service/crew';
import type { Progress } from '../service/job-messages';
import type { Design, Task } from '../service/proposal';
import { fromReply, type Reply, toReply } from '../service/reply';
import { warn } from './output';
import { ProgressLine } from './progress';
import { sourceAt } from './terrain';

export interface Search {
  readonly project: Project;
  /** As JSON, since it may hold whatever else the command was given. */
  readonly task: string;
  /** The paths of the terrain files. */
  readonly terrain: readonly string[];
  /** Both threads share it. It turns to 1 on a stop. */
  readonly stop: Int32Array;
}

type Found = Pick<Design, 'project' | 'json' | 'summary' | 'rows' | 'problems'>;
type Message = { readonly progress: Progress } | { readonly reply: Reply<Found> };

const post = (message: Message): void => parentPort?.postMessage(message);

/** What the thread does. */
export async function serveSearch({ project: given, task, terrain, stop }: Search): Promise<void> {
  const watcher: Watcher = {
    signal: {
      get aborted() {
        return Atomics.load(stop, 0) === 1;
      },
    },
    onProgress: (stage, part) => post({ progress: { stage, part } }),
  };
  const reply = await toReply(async (): Promise<Found> => {
    const [{ propose }, { onGround }] = await Promise.all([
      import('../service/proposal'),
      import('../planning/on-ground'),
    ]);
    const { files } = await onGround({ ...given, links: [] }, await Promise.all(terrain.map(sourceAt)));
    const { stored, json, summary, rows, problems } = await withCrew(ownCores(), (crew) =>
      propose(given, JSON.parse(task) as Task, files, new Work(watcher, crew)),
    );
    return { project: stored, json, summary, rows, problems };
  });
  post({ reply });
}

/** Shows progress. The first Ctrl+C ends the search with the best so far, and the second the program. */
export async function searchOnThread(
  project: Project,
  task: Task,
  terrain: readonly string[],
): Promise<Found> {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const progress = new ProgressLine();
  const interrupt = (): void => {
    if (Atomics.exchange(stop, 0, 1) === 0) return;
    progress.clear();
    process.off('SIGINT', interrupt).kill(process.pid, 'SIGINT');
  };
  process.on('SIGINT', interrupt);
  const workerData: Search = { project, task: JSON.stringify(task), terrain, stop };
  const worker = new Worker(__filename, { workerData });
  try {
    const found = fromReply(
      await new Promise<Reply<Found>>((resolve, reject) => {
        worker.on('message', (message: Message) =>
          'reply' in message
            ? resolve(message.reply)
            : progress.show(STAGES[message.progress.stage], message.progress.part, message.progress.stage),
        );
        worker.on('error', reject);
        worker.on('exit', (code) => reject(new Error(`The search ended unexpectedly (exit code ${code}).`)));
      }),
    );
    progress.clear();
    if (stop[0] === 1) warn('Stopped. This is the best so far.');
    return found;
  } finally {
    process.off('SIGINT', interrupt);
    progress.clear();
    void worker.terminate();
  }
}
