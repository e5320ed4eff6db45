import type { CriterionResult, Planned } from '../../solver/planning/results';
import type { Project } from '../../solver/project/schema';
import type { Input } from '../../solver/service/job-messages';
import type { JobName, JobOutput } from '../../solver/service/jobs';
import { pack } from '../../solver/service/pack';
import { withSteadyOnly } from '../../solver/service/scenarios';
import { messageOf } from '../../solver/text/input-error';
import { editor } from './editor.svelte';
import type { About, Lane } from './lane.svelte';
import { notices } from './notices.svelte';

/** An older answer stands in for the next only while the open file and `topic` are the same. */
type Asked<Name extends JobName> = About<Name> & { readonly topic?: string };

/** Searches that end as soon as the question changes, so that the next need not wait. */
const STOPPABLE: readonly JobName[] = ['remedies', 'failures', 'shift'];

interface Answered<Name extends JobName> {
  readonly asked: Asked<Name>;
  readonly loads: number;
  readonly answer?: JobOutput<Name>;
  readonly failure?: string;
}

/** The input of a question about a plan, with only the results that it needs. */
export function aboutPlan(
  { project, plan }: Planned,
  ...results: CriterionResult[]
): Pick<Input<'mends'>, 'plan'> & { project: Project } {
  return { project, plan: pack(withSteadyOnly({ ...plan, results })) };
}

/** Settles once `holds`, which reads reactive state, is true. */
export function until(holds: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    const end = $effect.root(() => {
      $effect(() => {
        // Other effects of the same change may yet start more work.
        if (holds()) queueMicrotask(() => holds() && resolve(end()));
      });
    });
  });
}

/** Something that a worker works out from the page's state, and again whenever that changes. */
export class Question<Name extends JobName> {
  /** From 0 to 1, while a job that reports it is running. */
  progress: number | undefined = $state();
  private running?: AbortController;
  private newest: Answered<Name> | undefined = $state.raw();
  private readonly asked: Asked<Name> | undefined = $derived.by(() => this.ask());

  /** The newest answer, with what it was asked about. */
  readonly last: Answered<Name> | undefined = $derived(
    this.asked && this.newest?.loads === editor.loads && this.newest.asked.topic === this.asked.topic
      ? this.newest
      : undefined,
  );
  readonly answer: JobOutput<Name> | undefined = $derived(this.last?.answer);
  readonly isStale: boolean = $derived(this.asked !== this.last?.asked);

  /** `ask` gives nothing while there is nothing to ask. With `failureLead`, a failure is also shown as a notice. */
  constructor(
    private readonly lane: Lane,
    private readonly name: Name,
    private readonly ask: () => Asked<Name> | undefined,
    private readonly failureLead?: string,
  ) {}

  /** Waits for the answer to what is asked now. It is false if the lane has ended meanwhile. */
  async isAnswered(): Promise<boolean> {
    await until(() => !this.lane.isBusy);
    return !this.lane.hasEnded;
  }

  /** Reactive. */
  follow(): void {
    const [{ asked }, { loads }] = [this, editor];
    if (STOPPABLE.includes(this.name)) this.running?.abort();
    if (!asked) return void (this.newest = undefined);
    const { topic: _, ...about } = asked;
    this.lane.queue(this, async () => {
      const onProgress = ({ part }: { part: number }): unknown => (this.progress = part);
      const { signal } = (this.running = new AbortController());
      try {
        const answer = await this.lane.run(this.name, about as About<Name>, { onProgress, signal });
        if (!signal.aborted) this.newest = { asked, loads, answer };
      } catch (error) {
        this.newest = { asked, loads, failure: messageOf(error) };
        if (this.failureLead) notices.error(`${this.failureLead} ${messageOf(error)}`);
      }
      this.progress = undefined;
    });
  }
}
