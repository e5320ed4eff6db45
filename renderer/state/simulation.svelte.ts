import type { CriterionId } from '../../solver/allocation/criteria';
import { type CriterionResult, type Plan, Planned, solvedResults } from '../../solver/planning/results';
import type { Project } from '../../solver/project/schema';
import { pack, unpack } from '../../solver/service/pack';
import { withSteadyOnly } from '../../solver/service/scenarios';
import { simulatesAlike, withSimulation } from '../../solver/service/simulated';
import { messageOf } from '../../solver/text/input-error';
import { type About, Lane } from './lane.svelte';

/** Edits that follow each other faster than this start no simulation. */
const DELAY_MS = 150;
/** A shorter one shows no progress. */
const LONG_MS = 700;

/** What the plan was asked for. The project is the stored one. */
type Basis = Pick<About<'plan'>, 'project' | 'criteria' | 'hasGround'>;

const covers = (done: Basis, asked: Basis): boolean =>
  done.hasGround === asked.hasGround &&
  asked.criteria.every((id) => done.criteria.includes(id)) &&
  simulatesAlike(done.project, asked.project);

/** The presets of a mesh that have no figures yet. */
export const awaitingIn = ({ results }: Plan): CriterionResult[] =>
  results.filter(({ status }) => status === 'awaiting');

/** Whether a plan has packet radios, and anything of it works. */
export const canBeSimulated = ({ plan }: Planned): boolean =>
  awaitingIn(plan).length > 0 || solvedResults(plan.rest?.plan ?? plan).some(({ solved }) => solved.packets);

/** The simulation of the plan at rest, on a lane of its own. */
class Simulation {
  /** From 0 to 1, once it has run for long. */
  progress: number | undefined = $state();
  private done: { readonly basis: Basis; readonly plan?: Plan; readonly refusal?: string } | undefined =
    $state.raw();
  private running: { readonly basis: Basis; readonly timer: ReturnType<typeof setTimeout> } | undefined =
    $state.raw();
  private lane = new Lane();

  /** `allocated` with the simulation's figures, if there is one that holds for it. */
  onto(basis: Basis, allocated: Planned): Planned | undefined {
    const { done } = this;
    const plan = done?.plan && covers(done.basis, basis) && withSimulation(allocated.plan, done.plan);
    return plan ? new Planned(allocated.project, plan) : undefined;
  }

  /** Why there is none. */
  refusalOf(basis: Basis): string | undefined {
    return this.done?.refusal && covers(this.done.basis, basis) ? this.done.refusal : undefined;
  }

  get isRunning(): boolean {
    return this.running !== undefined;
  }

  /** Of a mesh, it simulates one preset that `planned` lacks, which is `shown` if need be, and adds it to those that it has. */
  start(basis: Basis, planned: Planned, shown: CriterionId): void {
    const awaiting = awaitingIn(planned.plan);
    const preset = awaiting.find(({ criterion }) => criterion === shown) ?? awaiting.at(0);
    const isUnderWay = preset && awaiting.length < planned.plan.results.length;
    const run = (): void => this.lane.queue(this, () => this.run(basis, planned, preset));
    this.running = { basis, timer: setTimeout(run, isUnderWay ? 0 : DELAY_MS) };
  }

  /** Its worker is ended, so that the processor is free at once. One that still holds for `project` goes on. */
  stopUnlessFor(project?: Project): void {
    if (!this.running || (project && simulatesAlike(this.running.basis.project, project))) return;
    clearTimeout(this.running.timer);
    [this.running, this.progress] = [undefined, undefined];
    if (!this.lane.isBusy) return;
    this.lane.end();
    this.lane = new Lane();
  }

  private async run(basis: Basis, { project, plan }: Planned, preset?: CriterionResult): Promise<void> {
    const [{ lane }, startMs] = [this, performance.now()];
    const onProgress = ({ stage, part }: { stage: string; part: number }): void => {
      if (!lane.hasEnded && performance.now() - startMs > LONG_MS) this.progress = stage === 'run' ? part : 0;
    };
    const asked = preset ? { ...plan, results: [preset] } : plan;
    const about = { project, plan: pack(withSteadyOnly(asked)), hasGround: basis.hasGround };
    const outcome = await lane.run('simulate', about, { onProgress }).then(
      (packed) => ({ plan: preset ? withSimulation(plan, unpack(packed)) : unpack(packed) }),
      (error: unknown) => ({ refusal: messageOf(error), plan: preset && plan }),
    );
    if (lane.hasEnded) return;
    this.done = { basis, ...outcome };
    [this.running, this.progress] = [undefined, undefined];
  }
}

export const simulation = new Simulation();
