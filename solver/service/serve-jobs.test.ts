import { describe, expect, it, vi } from 'vitest';
import { loraField } from '../bench/networks';
import { hgt } from '../ground/terrain/terrain.testkit';
import { sensorsAt } from '../planning/design/design.testkit';
import { onGround } from '../planning/on-ground';
import { Work } from '../planning/work';
import { terrainKey } from '../project/lookup';
import { applyDelta, deltaOf } from './delta';
import { propose } from './proposal';
import { toReply } from './reply';
import { serveJobs } from './serve-jobs';
import { Threads } from './threads';
import { WorkerClient } from './worker-client';

/** A worker on this thread, whose needs `supply` answers. */
const workerWith = (supply) =>
  new WorkerClient((onMessage) => {
    const post = serveJobs(async (message) => {
      if (!message.need) return onMessage(structuredClone(message));
      post({ id: message.id, name: 'read', input: await toReply(() => supply(message.need)) });
    });
    return { post, terminate() {} };
  });
const routesOf = (project) => ({ delta: JSON.stringify(deltaOf(project)), task: '{"kind":"routes"}' });

describe('a job', () => {
  it('reports its progress, and gives its best so far when it is stopped', async () => {
    const [project, stop, stages] = [loraField(30, 1), new AbortController(), []];
    const { delta } = await workerWith().run('design', routesOf(project), {
      signal: stop.signal,
      onProgress({ stage }) {
        stages.push(stage);
        if (stage === 'routes') stop.abort();
      },
    });
    // How often a stage is reported depends on the clock. The bound would come next.
    expect([...new Set(stages)].filter((stage) => stage !== 'paths')).toEqual(['routes']);
    expect(applyDelta(delta, project).links.length).toBeGreaterThanOrEqual(30);
  });

  describe('on terrain', () => {
    const bytes = hgt((x, y) => 400 + 30 * Math.sin(x / 3) * Math.cos(y / 4));
    const read = async (offset, length) => Uint8Array.from(bytes.subarray(offset, offset + length));
    const source = { name: 'N47E008.hgt', size: bytes.length, read };
    const grounded = onGround(
      sensorsAt([
        [900, 500],
        [1800, 1100],
      ]),
      [source],
    );

    it('asks for the bytes that it needs, and finds what it would with the file at hand', async () => {
      const { project, files } = await grounded;
      const supply = vi.fn(({ at }) => read(...at));
      const { delta } = await workerWith(supply).run('design', routesOf(project));
      const expected = (await propose(project, { kind: 'routes' }, files, new Work())).project;
      expect(expected.links[0].profile.groundM.length).toBeGreaterThan(10);
      expect(applyDelta(delta, project)).toEqual(expected);
      expect(supply.mock.calls[0][0].key).toBe(terrainKey(project.propagation.terrain.files[0]));
    });

    it('fails with the cause if they cannot be had, and works once they can', async () => {
      const job = routesOf((await grounded).project);
      const supply = vi.fn().mockRejectedValue(new Error('The disk is gone.'));
      const worker = workerWith(supply);
      await expect(worker.run('design', job)).rejects.toThrow('The disk is gone.');
      supply.mockImplementation(({ at }) => read(...at));
      expect((await worker.run('design', job)).stranded).toEqual([]);
    });
  });
});

it('the host passes on only what a thread says while it runs, and reports its death once', () => {
  const [workers, send] = [[], vi.fn()];
  const threads = new Threads((say, die) => {
    workers.push({ say, die, post: vi.fn(), terminate: vi.fn() });
    return workers.at(-1);
  }, send);
  threads.post({ thread: 1, message: 'job' });
  expect(workers.map(({ post }) => post.mock.calls)).toEqual([[], [['job']]]);
  workers[1].say('answer');
  workers[1].die('out of memory');
  workers[1].die('exit code 1');
  threads.endAll();
  workers[0].say('late');
  expect(send.mock.calls.flat()).toEqual([
    { type: 'thread', thread: 1, message: 'answer' },
    { type: 'threadStopped', thread: 1, cause: 'out of memory' },
  ]);
  for (const { terminate } of workers) expect(terminate).toHaveBeenCalledOnce();
});
