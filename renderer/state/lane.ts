import type { CriterionId } from '../../solver/allocation/criteria';
import type { Plan } from '../../solver/planning/plan';
import type { Project } from '../../solver/project/schema';
import type { Advice } from '../../solver/service/advice';
import type { Payload } from '../../solver/service/contract';
import { deltaOf } from '../../solver/service/delta';
import type { LaneName } from '../../solver/service/lanes';
import { type Columns, unpack } from '../../solver/service/pack';
import { withAllScenarios } from '../../solver/service/scenarios';
import { ask } from '../host';

export interface Request {
  readonly project: Project;
  readonly criteria: readonly CriterionId[];
  readonly isDrag: boolean;
  readonly advice: Payload<'plan'>['advice'];
  readonly trial?: Payload<'plan'>['trial'];
}

/** Keeps one job with one of the host's solvers at a time. Of those that come meanwhile, only the newest is run. */
export class Lane {
  private waiting?: () => Promise<void>;
  /** The project that the solver holds. */
  private sent?: Project;
  private readonly received: Columns = [];
  private busy = false;

  constructor(private readonly name: LaneName) {}

  /** `job` must not fail. */
  queue(job: () => Promise<void>): void {
    this.waiting = job;
    if (!this.busy) void this.drain();
  }

  private async drain(): Promise<void> {
    this.busy = true;
    for (let job = this.waiting; job; job = this.waiting) {
      this.waiting = undefined;
      await job();
    }
    this.busy = false;
  }

  /** A worker that was restarted has forgotten the project, so a second try sends all of it. */
  solve(request: Request): Promise<Plan & Advice> {
    return this.send(request).catch(() => this.send(request));
  }

  private async send({ project, criteria, ...rest }: Request): Promise<Plan & Advice> {
    const delta = JSON.stringify(deltaOf(project, this.sent));
    const holdsLast = this.sent !== undefined && rest.isDrag;
    this.sent = undefined;
    const packed = await ask('plan', { delta, lane: this.name, criteria: [...criteria], holdsLast, ...rest });
    const plan = unpack(packed, this.received);
    this.sent = project;
    return withAllScenarios(plan, project);
  }
}
