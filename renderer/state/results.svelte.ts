import { untrack } from 'svelte';
import { acronym, type CriterionId } from '../../solver/allocation/criteria';
import type { Scenario } from '../../solver/battery/outcomes';
import { type CriterionResult, type Plan, Planned, solvedResults } from '../../solver/planning/results';
import { viewOf } from '../../solver/presentation/access';
import { type WorkingPart, workingPart } from '../../solver/presentation/rest';
import { BEFORE_COLLISIONS, isBeforeCollisions } from '../../solver/presentation/simulation';
import type { Project } from '../../solver/project/schema';
import type { Advice } from '../../solver/service/advice';
import { slowCriteria, withEarlier } from '../../solver/service/lanes';
import { messageOf } from '../../solver/text/input-error';
import { editor } from './editor.svelte';
import { type About, lanes } from './lane.svelte';
import { shift } from './shift.svelte';
import { awaitingIn, canBeSimulated, simulation } from './simulation.svelte';
import { view } from './view.svelte';

const QUICK_MS = 60;
const OVERDUE_MS = 250;
const REST_MS = 150;
/** Criteria that take longer than this, with the routing and the budgets that they need, would compete with the moves for the processor, and wait until the pointer pauses. */
const [LONG_MS, PAUSE_MS] = [50, 300];

type PlanRequest = About<'plan'>;

interface Answer {
  readonly request: PlanRequest;
  /** That of the request, with its automatic links. */
  readonly project: Project;
  readonly plan: Plan & Advice;
  /** The criteria that it was not asked for, since they are in the slow lane. */
  readonly behind: readonly CriterionId[];
  readonly loads: number;
}

/** The solver's newest answers. */
class Results {
  private answer: Answer | undefined = $state.raw();
  /** The newest plan that holds the slow criteria. */
  private slowPlan: Plan | undefined = $state.raw();
  /** One that has come since. It is shown with the next answer, or once the pointer rests, so that no move is drawn twice. */
  private newerSlowPlan?: Plan;
  private readonly timesMs = new Map<CriterionId, number>();
  /** What the last answer took apart from its criteria. The slow lane does that work again. */
  private preparingMs = 0;
  private pause?: ReturnType<typeof setTimeout>;
  failure: string | undefined = $state();
  /** Stale for long enough that the figures should fade. Fading at once would make a drag flicker. */
  private isLate: boolean = $state(false);
  /** By preset: the last plan of a mesh that had its figures. */
  private earlier: { readonly loads: number; readonly plans: Partial<Record<CriterionId, Planned>> } =
    $state.raw({ loads: 0, plans: {} });
  /** Whether the last answer came within a few frames. */
  isQuick: boolean = $state(true);
  /** The criteria whose results lag behind a drag. */
  readonly behind: readonly CriterionId[] = $derived(this.answer?.behind ?? []);
  /** Whether those wait for a pause, so that their results may be of a place that the drag has long left. */
  private waitsForPause: boolean = $state(false);
  /** The criteria whose results must not be taken for the present ones. */
  readonly outdated: readonly CriterionId[] = $derived(this.waitsForPause ? this.behind : []);
  private readonly latest: Planned | undefined = $derived(
    this.answer &&
      new Planned(
        this.answer.project,
        this.behind.length > 0 && this.slowPlan
          ? withEarlier(this.answer.plan, this.slowPlan, this.answer.request.criteria)
          : this.answer.plan,
      ),
  );

  private readonly allocated: Planned | undefined = $derived(
    this.answer?.loads === editor.loads ? this.latest : undefined,
  );
  /** It holds for the newest answer. Some presets of a mesh may still be awaiting theirs. */
  readonly simulated: Planned | undefined = $derived(
    this.answer && this.allocated && simulation.onto(this.answer.request, this.allocated),
  );
  /** The newest plan of the open file, with its simulation as far as that has come. */
  readonly present: Planned | undefined = $derived(this.simulated ?? this.allocated);
  private readonly lacksSimulation: boolean = $derived(
    this.simulated
      ? awaitingIn(this.simulated.plan).length > 0
      : this.allocated !== undefined && canBeSimulated(this.allocated),
  );
  /** The figures are the allocation's, and a simulation could change them. */
  readonly isBeforeCollisions: boolean = $derived(
    this.lacksSimulation && this.allocated !== undefined && viewOf(this.allocated.project).isAllocated,
  );
  /** Why the plan is not simulated. */
  readonly refusal: string | undefined = $derived(
    this.answer && this.lacksSimulation ? simulation.refusalOf(this.answer.request) : undefined,
  );
  /** For a mesh, until the last of its presets has come. */
  readonly awaitsSimulation: boolean = $derived(this.lacksSimulation && !this.refusal && !this.failure);
  /** The plan on show, with the project that it was computed for. It is `present`, unless it `isOutOfDate` or is a moment of the shift. */
  readonly planned: Planned | undefined = $derived(shift.moment ?? this.plannedUnder(view.criterion));
  /** A mesh awaits the simulation of its own preset, and the figures of the last one stand in. */
  readonly isOutOfDate: boolean = $derived(!shift.moment && this.planned !== this.present);
  /** The figures on show are faded. */
  readonly overdue: boolean = $derived(this.isLate || this.isOutOfDate);
  /** What stands beside a figure that the simulation may change. */
  readonly under: string = $derived(
    `under ${acronym(view.criterion)}${shift.when && `, ${shift.when}`}${this.isBeforeCollisions || isBeforeCollisions(shift.moment?.under(view.criterion)?.solved) ? `, ${BEFORE_COLLISIONS}` : this.isOutOfDate ? ', out of date' : ''}`,
  );
  /** Where its figures come from: the plan itself, or the rest of it if it is infeasible. */
  readonly working: WorkingPart | undefined = $derived(this.planned && workingPart(this.planned));
  /** The one that was picked, if this kind of radio has it. */
  readonly scenario: Scenario = $derived(
    !shift.isShown && viewOf(this.planned?.project ?? editor.project).scenarios.includes(view.scenario)
      ? view.scenario
      : 'steady',
  );
  /** For advice, which goes by the allocation and need not follow a drag: the newest, or the one that the drag began with. */
  readonly atRest: Planned | undefined = $derived(
    view.dragging ? untrack(() => this.allocated) : this.allocated,
  );
  readonly advice: Advice = $derived(this.answer?.plan ?? {});
  /** Under the criterion shown on the map. */
  readonly shown: CriterionResult | undefined = $derived(this.planned?.under(view.criterion));
  readonly stale: boolean = $derived(
    this.answer?.request.project !== editor.project ||
      this.answer.request.criteria !== view.criteria ||
      (this.behind.length > 0 && !view.dragging),
  );

  /** `present`, or while a preset awaits its simulation, the last plan that had its figures. */
  plannedUnder(criterion: CriterionId): Planned | undefined {
    const { present, earlier } = this;
    const standsIn =
      present?.under(criterion)?.status === 'awaiting' && !this.refusal && earlier.loads === editor.loads;
    return (standsIn && earlier.plans[criterion]) || present;
  }

  /** Reactive. */
  rememberFigures(): void {
    const [{ simulated }, { loads }] = [this, editor];
    if (!simulated || viewOf(simulated.project).isAllocated) return;
    const earlier = untrack(() => this.earlier);
    const plans = earlier.loads === loads ? { ...earlier.plans } : {};
    for (const { criterion } of solvedResults(simulated.plan)) plans[criterion] = simulated;
    this.earlier = { loads, plans };
  }

  trialsFor(link: string): Advice['schemeTrials'] {
    return this.answer?.request.trial?.link === link ? this.advice.schemeTrials : undefined;
  }

  /** Reactive. The simulation starts once the plan is at rest, and an edit that could change it, or a drag, stops it. */
  followWithSimulation(): void {
    const [{ project }, { dragging }, { answer, present }] = [editor, view, this];
    untrack(() => simulation.stopUnlessFor(dragging ? undefined : project));
    if (dragging || this.stale || !this.awaitsSimulation || simulation.isRunning) return;
    if (answer && present && !answer.request.isDrag)
      simulation.start(answer.request, present, view.criterion);
  }

  request(request: PlanRequest): void {
    const times = new Map(request.criteria.map((id) => [id, this.timesMs.get(id) ?? 0]));
    const slow = view.dragging ? slowCriteria(times, view.criterion) : [];
    const behind = request.criteria.filter((id) => slow.includes(id));
    lanes.main.queue(this, () => this.solve(request, behind));
    clearTimeout(this.pause);
    if (behind.length === 0) return void (this.waitsForPause = false);
    const follow = (): void =>
      lanes.slow.queue(this, () => this.solveSlow({ ...request, criteria: behind, advice: [] }));
    const followMs = behind.reduce((total, id) => total + (times.get(id) as number), this.preparingMs);
    if (followMs < LONG_MS) return follow();
    this.waitsForPause = true;
    this.pause = setTimeout(follow, PAUSE_MS + this.preparingMs);
  }

  private async solve(request: PlanRequest, behind: readonly CriterionId[]): Promise<void> {
    const { loads } = editor;
    const startMs = performance.now();
    const timer = setTimeout(() => (this.isLate = this.stale), OVERDUE_MS);
    try {
      const { project, plan } = await lanes.main.plan({
        ...request,
        criteria: request.criteria.filter((id) => !behind.includes(id)),
      });
      this.answer = { request, project, plan, behind, loads };
      editor.supplied = { project, loads };
      if (behind.length === 0) {
        this.newerSlowPlan = plan;
        // What is not solved takes no time, and says nothing of the next.
        for (const { criterion, solveMs } of solvedResults(plan.rest?.plan ?? plan))
          this.timesMs.set(criterion, solveMs);
      }
      this.slowPlan = this.newerSlowPlan;
      this.failure = undefined;
      const tookMs = performance.now() - startMs;
      this.isQuick = tookMs < QUICK_MS;
      this.preparingMs = plan.results.reduce((rest, { solveMs }) => rest - solveMs, tookMs);
    } catch (error) {
      this.failure = messageOf(error);
      this.isQuick = false;
    }
    clearTimeout(timer);
    this.isLate = this.stale && (this.isLate || this.failure !== undefined);
  }

  /** If it fails, the main lane meets the same fault when the drag ends, and reports it. */
  private async solveSlow(request: PlanRequest): Promise<void> {
    if (!view.dragging) return;
    const startMs = performance.now();
    const plan = (await lanes.slow.plan(request).catch(() => undefined))?.plan;
    if (!plan || !view.dragging) return;
    this.newerSlowPlan = plan;
    // It leaves the processor to the main lane for half of the time.
    await new Promise((resolve) =>
      setTimeout(resolve, Math.max(REST_MS, Math.min(performance.now() - startMs, 1000))),
    );
    this.slowPlan = this.newerSlowPlan;
    if (request.project === editor.project) this.waitsForPause = false;
  }
}

export const results = new Results();
