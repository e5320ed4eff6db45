// A search runs on a thread of its own, so that the program hears Ctrl+C whatever the search is doing.
import { parentPort, Worker } from 'node:worker_threads';
import { Work } from '../planning/work';
import { STAGES } from '../presentation/design';
import type { Project } from '../project/schema';
import type { Design, Task } from '../service/proposal';
import { fromReply, type Reply, toReply } from '../service/reply';
import { showProgress, warn } from './output';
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
type Message = { readonly progress: string } | { readonly reply: Reply<Found> };

const post = (message: Message): void => parentPort?.postMessage(message);

/** What the thread does. */
export async function serveSearch({ project: given, task, terrain, stop }: Search): Promise<void> {
  const work = new Work({
    signal: {
      get aborted() {
        return Atomics.load(stop, 0) === 1;
      },
    },
    onProgress: (stage, part) => post({ progress: `${STAGES[stage]}: ${Math.floor(100 * part)}%` }),
  });
  const reply = await toReply(async (): Promise<Found> => {
    const [{ propose }, { onGround }] = await Promise.all([
      import('../service/proposal'),
      import('../planning/on-ground'),
    ]);
    const { files } = await onGround({ ...given, links: [] }, await Promise.all(terrain.map(sourceAt)));
    const { stored, json, summary, rows, problems } = await propose(
      given,
      JSON.parse(task) as Task,
      files,
      work,
    );
    return { project: stored, json, summary, rows, problems };
  });
  post({ reply });
}

/** Shows progress on a terminal. The first Ctrl+C ends the search with the best so far, and the second the program. */
export async function searchOnThread(
  project: Project,
  task: Task,
  terrain: readonly string[],
): Promise<Found> {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const interrupt = (): void => {
    if (Atomics.exchange(stop, 0, 1) === 0) return;
    showProgress('');
    process.off('SIGINT', interrupt).kill(process.pid, 'SIGINT');
  };
  process.on('SIGINT', interrupt);
  const workerData: Search = { project, task: JSON.stringify(task), terrain, stop };
  const worker = new Worker(__filename, { workerData });
  try {
    const found = fromReply(
      await new Promise<Reply<Found>>((resolve, reject) => {
        worker.on('message', (message: Message) =>
          'reply' in message ? resolve(message.reply) : showProgress(message.progress),
        );
        worker.on('error', reject);
        worker.on('exit', (code) => reject(new Error(`The search ended unexpectedly (exit code ${code}).`)));
      }),
    );
    showProgress('');
    if (stop[0] === 1) warn('Stopped. This is the best so far.');
    return found;
  } finally {
    process.off('SIGINT', interrupt);
    showProgress('');
    void worker.terminate();
  }
}
