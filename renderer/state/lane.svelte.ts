import { untrack } from 'svelte';
import type { Plan } from '../../solver/planning/results';
import type { Project } from '../../solver/project/schema';
import type { Advice } from '../../solver/service/advice';
import { deltaOf } from '../../solver/service/delta';
import type { JobInput, JobName, JobOutput } from '../../solver/service/jobs';
import { type SentColumns, unpack } from '../../solver/service/pack';
import { withAllScenarios } from '../../solver/service/scenarios';
import { unpackSupplied } from '../../solver/service/supplied';
import { type JobWatcher, WorkerClient, WorkerStopped } from '../../solver/service/worker-client';
import { spawnWorker } from '../host/workers';

/** A job's input, with the project in place of its delta. */
export type About<Name extends JobName> = Omit<JobInput<Name>, 'delta'> & { readonly project: Project };

/** One of the host's workers, for jobs about a project. It runs one at a time. */
export class Lane {
  isBusy: boolean = $state(false);
  hasEnded = false;
  private readonly worker = new WorkerClient(spawnWorker);
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- Nothing is drawn from the queue.
  private readonly waiting = new Map<object, () => Promise<void>>();
  /** The project that the worker holds, and the columns of its last plan. */
  private sent?: Project;
  private readonly received: SentColumns = [];
  private supplied?: Project;

  /** Of the jobs that one owner queues while the lane is busy, only the newest is run. `job` must not fail. */
  queue(owner: object, job: () => Promise<void>): void {
    this.waiting.set(owner, job);
    if (!untrack(() => this.isBusy)) void this.drain();
  }

  private async drain(): Promise<void> {
    this.isBusy = true;
    for (const [owner, job] of this.waiting) {
      this.waiting.delete(owner);
      await untrack(job);
    }
    this.isBusy = false;
  }

  /** A worker that was restarted has forgotten the project, so a second try sends all of it. */
  async run<Name extends JobName>(
    name: Name,
    about: About<Name>,
    watcher?: JobWatcher,
    isRetry = false,
  ): Promise<JobOutput<Name>> {
    const [{ project, ...rest }, { sent }] = [about, this];
    const input = { ...rest, delta: JSON.stringify(deltaOf(project, sent)) };
    if ('holdsLast' in input) input.holdsLast &&= this.received.length > 0;
    try {
      const output = await this.worker.run(name, input as JobInput<Name>, watcher);
      this.sent = project;
      return output;
    } catch (error) {
      [this.sent, this.received.length] = [undefined, 0];
      if (isRetry || this.hasEnded || !(sent || error instanceof WorkerStopped)) throw error;
      return this.run(name, about, watcher, true);
    }
  }

  /** The plan belongs to `project`, which is the one that was asked about, with its automatic links. */
  async plan(request: About<'plan'>): Promise<{ project: Project; plan: Plan & Advice }> {
    const packed = await this.run('plan', { ...request, holdsLast: request.isDrag });
    const project = (this.supplied = unpackSupplied(packed.supplied, request.project, this.supplied));
    return { project, plan: withAllScenarios(unpack(packed, this.received), project) };
  }

  /** For good. The job that is running fails. */
  end(): void {
    this.hasEnded = true;
    this.waiting.clear();
    this.worker.stop();
  }
}

/** The plan and quick questions about it; the criteria that lag behind a drag; advice that takes more solving; failures, which a mesh must simulate; the shift; and the moment of it that is on show. */
export const lanes = {
  main: new Lane(),
  slow: new Lane(),
  advice: new Lane(),
  failures: new Lane(),
  shift: new Lane(),
  moment: new Lane(),
};
