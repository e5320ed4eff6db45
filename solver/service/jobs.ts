import type { CriterionId } from '../allocation/criteria';
import { checkProject } from '../project/check';
import { writeProject } from '../project/file';
import { type Plan, plan } from '../project/plan';
import type { Project } from '../project/schema';
import { withoutResults, withResults } from '../project/stored-results';
import { DistanceCache } from '../propagation/geodesy';
import { applyDelta, type ProjectDelta } from './delta';
import { type Reply, toReply } from './reply';

/** What a worker can do. It remembers the last project that it planned, to which the next delta applies. */
export class Jobs {
  private project?: Project;
  private readonly distances = new DistanceCache();

  plan({ delta, criteria }: { delta: ProjectDelta; criteria: CriterionId[] }): Plan {
    this.project = applyDelta(delta, this.project);
    return plan(this.project, criteria, { distances: this.distances });
  }

  /** The bytes of a project file, with results for exactly these inputs. */
  serialise({ project, criteria }: { project: unknown; criteria: CriterionId[] }): Uint8Array {
    const checked = checkProject(project);
    try {
      return writeProject(withResults(checked, plan(checked, criteria, { distances: this.distances })));
    } catch {
      // Results can be computed again. Nothing about them may stand between the user and a saved plan.
      return writeProject(withoutResults(checked));
    }
  }
}

export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

export interface JobMessage {
  readonly id: number;
  readonly name: JobName;
  readonly input: unknown;
}

export interface JobResult {
  readonly id: number;
  readonly reply: Reply<unknown>;
}

/** The message handler of a worker thread or Web Worker. */
export function serveJobs(post: (result: JobResult) => void): (message: JobMessage) => Promise<void> {
  const jobs = new Jobs();
  return async ({ id, name, input }) => post({ id, reply: await toReply(() => jobs[name](input as never)) });
}
