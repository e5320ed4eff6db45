import type { CriterionId } from '../allocation/criteria';
import type { Format } from '../exchange/formats/format';
import { trySchemes } from '../planning/advice/scheme-trials';
import { type Plan, plan, Planner } from '../planning/plan';
import { withoutResults, withResults } from '../planning/stored-results';
import { checkProject } from '../project/check';
import { writeProject } from '../project/file';
import { LIMITS } from '../project/limits';
import type { Project } from '../project/schema';
import { DistanceCache } from '../propagation/geodesy';
import type { Batch } from '../studies/batch';
import { InputError } from '../text/input-error';
import { formatCount } from '../text/units';
import { type Advice, advise } from './advice';
import type { BatchName, BatchRequest } from './batches';
import type { NamedBytes, Payload } from './contract';
import { applyDelta, type ProjectDelta } from './delta';
import { type Columns, pack, type Packed } from './pack';
import { type Reply, toReply } from './reply';
import { withSteadyOnly } from './scenarios';

/** Each checks its request, and is loaded only when it is asked for. */
const BATCHES: Record<BatchName, (request: unknown) => Promise<Batch>> = {
  study: async (request) => (await import('../studies')).studyBatch(request),
  simulation: async (request) => (await import('../studies/simulations')).simulationBatch(request),
};

/** What a worker can do. It remembers the last project that it planned, to which the next delta applies. Projects come as JSON, which crosses threads faster than objects. */
export class Jobs {
  private project?: Project;
  private readonly sent: Columns = [];
  private batch?: Batch;
  private readonly distances = new DistanceCache();
  private readonly planner = new Planner({ distances: this.distances });

  plan({
    delta,
    criteria,
    advice = [],
    trial,
    isDrag,
    holdsLast,
  }: Pick<Payload<'plan'>, 'delta' | 'criteria'> & Partial<Payload<'plan'>>): Packed<Plan & Advice> {
    const { distances } = this;
    this.project = applyDelta(JSON.parse(delta) as ProjectDelta, this.project);
    const planned = this.planner.plan(this.project, criteria, isDrag);
    const schemeTrials = trial && trySchemes(this.project, trial.link, trial.criterion, { distances });
    if (!holdsLast) this.sent.length = 0;
    return pack(
      {
        ...withSteadyOnly(planned),
        schemeTrials,
        ...advise(this.project, planned, advice, { distances }),
      },
      this.sent,
    );
  }

  /** Returns how many pieces the batch has. */
  async prepareBatch({ name, request }: BatchRequest): Promise<number> {
    this.batch = await BATCHES[name](JSON.parse(request));
    return this.batch.count;
  }

  runBatch({ from, to }: { from: number; to: number }): unknown[] {
    const { batch } = this;
    if (!batch) throw new Error('The solver was restarted.');
    return Array.from({ length: to - from }, (_, i) => batch.run(from + i));
  }

  /** `Table[]`, as JSON. */
  async readTables({
    files,
    pasted,
    codePage,
  }: Omit<Payload<'readTables'>, 'handles'> & { files: readonly NamedBytes[] }): Promise<string> {
    const { readTables } = await import('../exchange/read-tables');
    const sources =
      pasted === undefined ? files : [{ name: 'Pasted text', bytes: new TextEncoder().encode(pasted) }];
    return JSON.stringify(
      (await Promise.all(sources.map((source) => readTables({ ...source, codePage })))).flat(),
    );
  }

  /** For a PDF, the HTML that the host is to print. */
  async render({ project, extension, criteria, ...rest }: Payload<'exportPlan'>): Promise<Uint8Array> {
    const checked = checkProject(JSON.parse(project));
    const isLong = rest.appendices?.some((id) => id !== 'comparison') ?? true;
    if (
      extension === 'pdf' &&
      isLong &&
      checked.links.length + checked.devices.length > LIMITS.printedItems
    ) {
      throw new InputError(
        `The tables of a PDF take at most ${formatCount(LIMITS.printedItems)} devices and links. Leave the appendices out, or export HTML or a workbook.`,
      );
    }
    const { FORMATS } = await import('../exchange/formats');
    const { write } = FORMATS[extension === 'pdf' ? 'html' : extension] as Required<Format>;
    return write({ project: checked, plan: plan(checked, criteria), ...rest });
  }

  /** The bytes of a project file, with results for exactly these inputs. */
  serialise({ project, criteria }: { project: string; criteria: CriterionId[] }): Uint8Array {
    const checked = checkProject(JSON.parse(project));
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
  return async ({ id, name, input }) =>
    post({ id, reply: await toReply<unknown>(() => jobs[name](input as never)) });
}
