import { untrack } from 'svelte';
import { Planned } from '../../solver/planning/results';
import { projectAt } from '../../solver/planning/shift/moment';
import { chargesAt, type Shift } from '../../solver/planning/shift/results';
import { withLinksOf } from '../../solver/project/edits/automatic-links';
import { findById, indexById, isOn } from '../../solver/project/lookup';
import type { Device, Project } from '../../solver/project/schema';
import {
  hasTracks,
  stepMiddleS,
  stepStartS,
  type Timing,
  timingOf,
  withoutShift,
} from '../../solver/project/tracks';
import { unpack } from '../../solver/service/pack';
import { simulatesAlike } from '../../solver/service/simulated';
import { formatDuration } from '../../solver/text/units';
import { terrain } from '../terrain/terrain.svelte';
import { editor } from './editor.svelte';
import { type About, lanes } from './lane.svelte';
import { Question } from './question.svelte';
import { view } from './view.svelte';

/** A whole shift plays in about this long, at this pace. */
const [PLAY_MS, FRAME_MS] = [24_000, 40];

/** The shift of the open project, and the moment of it that the window shows. */
class ShiftView {
  /** An empty map has its slider already, so that the map does not jump with the first device. */
  readonly wanted: Timing | undefined = $derived(timingOf(editor.project));
  readonly timing: Timing | undefined = $derived(editor.project.devices.length > 0 ? this.wanted : undefined);
  /** Compare is set to the shift, if there is one. */
  isChosen: boolean = $state(true);
  readonly isShown: boolean = $derived(this.isChosen && this.timing !== undefined);
  isPlaying: boolean = $state(false);
  private stepsPlayed: number = $state(0);
  /** How many steps have been played. At 0, the window shows the plan as it is stored. */
  readonly position: number = $derived(
    this.isShown ? Math.min(this.stepsPlayed, this.timing?.steps ?? 0) : 0,
  );
  readonly timeS: number = $derived(this.timing ? stepStartS(this.timing, this.position) : 0);

  /** It stays the same through a drag, and through edits that change no figure. */
  private lastAsked?: About<'shift'>;
  readonly question = new Question(lanes.shift, 'shift', () => {
    const [{ project }, last] = [editor, this.lastAsked];
    if (!this.timing) return (this.lastAsked = undefined);
    // A mesh's other presets would each take as long again.
    const criteria = view.hasPresets ? [view.criterion] : view.criteria;
    const hasGround = !terrain.hindrance;
    const holds =
      last?.hasGround === hasGround &&
      String(last.criteria) === String(criteria) &&
      simulatesAlike(last.project, project);
    return holds || view.dragging || terrain.hasWork
      ? last
      : (this.lastAsked = { project, criteria, hasGround });
  });
  private readonly plan = $derived(this.question.answer && unpack(this.question.answer));
  /** Whether the newest answer is of the project as it is. */
  readonly isCurrent: boolean = $derived(
    !this.question.isStale &&
      !!this.question.last &&
      simulatesAlike(this.question.last.asked.project, editor.project),
  );
  /** The newest shift, with the project that it was played for. */
  readonly planned: Planned | undefined = $derived(
    this.plan &&
      this.question.last &&
      new Planned(this.isCurrent ? editor.project : this.question.last.asked.project, this.plan),
  );
  readonly failure: string | undefined = $derived(this.isCurrent ? this.question.last?.failure : undefined);
  /** Under the criterion on show, if its steps and devices are still those of the project. */
  readonly own: Shift | undefined = $derived.by(() => {
    const [{ planned, timing }, { devices }] = [this, editor.project];
    const own = planned?.under(view.criterion)?.solved?.shift;
    const fits =
      own?.steps === timing?.steps &&
      planned &&
      indexById(planned.project.devices) === indexById(devices) &&
      devices.every((device, at) => isOn(device) === isOn(planned.project.devices[at]));
    return fits ? own : undefined;
  });

  /** The project at the last step that was played. Its batteries are as they then were, so no requirement applies to it. */
  readonly placed: Project | undefined = $derived.by(() => {
    const { timing, position, own } = this;
    if (!timing || position === 0) return undefined;
    const step = position - 1;
    const project = projectAt(editor.project, stepMiddleS(timing, step), own && chargesAt(own, step));
    return { ...withoutShift(project), requirements: undefined, alternatives: undefined };
  });
  private solved: { readonly loads: number; readonly of: Project; readonly planned?: Planned } | undefined =
    $state.raw();
  /** The plan of `placed`, or of a moment just before. */
  readonly moment: Planned | undefined = $derived(
    this.placed && this.solved?.loads === editor.loads ? this.solved.planned : undefined,
  );
  /** `placed` with the links of `moment`. */
  readonly shown: Project | undefined = $derived(
    this.placed && withLinksOf(this.placed, (this.moment ?? { project: editor.shown }).project),
  );
  /** The time that the figures on show are of, where that matters. */
  readonly when: string = $derived(
    this.moment ? `at ${formatDuration(this.timeS)}` : hasTracks(editor.project) ? 'at the start' : '',
  );
  readonly isBusy: boolean = $derived(
    (this.timing !== undefined && !this.isCurrent && !view.dragging) ||
      (this.placed !== undefined && this.solved?.of !== this.placed),
  );

  goTo(position: number): void {
    [this.isChosen, this.stepsPlayed] = [true, position];
  }

  /** Where the map shows it. */
  placeOf(device: Device): Device {
    return findById(this.placed?.devices ?? [], device.id) ?? device;
  }

  rewind(): void {
    [this.stepsPlayed, this.isPlaying] = [0, false];
  }

  togglePlay(): void {
    if (!this.isPlaying) this.goTo(this.position === this.timing?.steps ? 0 : this.position);
    this.isPlaying = !this.isPlaying;
  }

  startAfresh(): void {
    this.isChosen = true;
    this.rewind();
  }

  /** Reactive. */
  followPlay(): (() => void) | undefined {
    const steps = this.timing?.steps;
    // A route is drawn from where its devices start.
    if (view.tool === 'track' && (this.position > 0 || this.isPlaying)) return void this.rewind();
    if (!this.isPlaying) return undefined;
    if (!steps || !this.isChosen) return void (this.isPlaying = false);
    let played = untrack(() => this.position);
    const timer = setInterval(() => {
      // The slider may have been moved meanwhile.
      if (Math.floor(played) !== this.position) played = this.position;
      played = Math.min(steps, played + (steps * FRAME_MS) / PLAY_MS);
      [this.stepsPlayed, this.isPlaying] = [Math.floor(played), played < steps];
    }, FRAME_MS);
    return () => clearInterval(timer);
  }

  /** Reactive. If the plan of a moment fails, the shift meets the same fault, and reports it. */
  followMoment(): void {
    const [{ placed: project }, { loads }] = [this, editor];
    if (!project) return void (this.solved = undefined);
    const request = { project, criteria: [view.criterion], hasGround: !terrain.hindrance, isMoment: true };
    lanes.moment.queue(this, async () => {
      const answer = await lanes.moment.plan(request).catch(() => undefined);
      this.solved = { loads, of: project, planned: answer && new Planned(answer.project, answer.plan) };
    });
  }
}

export const shift = new ShiftView();
