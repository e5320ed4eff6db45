import { untrack } from 'svelte';
import { Planned } from '../../solver/planning/results';
import {
  designsOf,
  gatewayTypeNamed,
  gatewayTypeOf,
  relayTypeOf,
  type Wishes,
  wishesFor,
} from '../../solver/presentation/design-fields';
import { applyDelta } from '../../solver/service/delta';
import type { Progress } from '../../solver/service/job-messages';
import { unpack } from '../../solver/service/pack';
import type { Design as Designed, Task } from '../../solver/service/proposal';
import { addAlternative } from '../../solver/project/edits/alternatives';
import { isOn } from '../../solver/project/lookup';
import type { Project } from '../../solver/project/schema';
import { withAllScenarios } from '../../solver/service/scenarios';
import { InputError, messageOf } from '../../solver/text/input-error';
import { DAY_S } from '../../solver/text/units';
import { editor } from '../state/editor.svelte';
import { Lane } from '../state/lane.svelte';
import { shift } from '../state/shift.svelte';
import { view } from '../state/view.svelte';
import { terrain } from '../terrain/terrain.svelte';

export const DESIGNS = {
  routes: { title: 'Find Routes', alternative: 'Found routes' },
  mesh: { title: 'Choose Preset and Routers', alternative: 'Chosen routers' },
  relays: { title: 'Place Relays', alternative: 'With relays' },
  gateways: { title: 'Place Gateways', alternative: 'With gateways' },
  schemes: { title: 'Choose Schemes', alternative: 'Chosen schemes' },
} satisfies Record<Task['kind'], object>;

type Proposed = Omit<Designed, 'json'>;

function taskOf(kind: Task['kind'], project: Project, wishes: Wishes): Task {
  if (kind === 'schemes') return { kind, criterion: view.optimiser };
  if (terrain.hindrance) throw new InputError(terrain.hindrance);
  if (kind === 'routes' || kind === 'mesh') return { ...wishes, kind };
  const sites = wishes.hasOwnSites ? project.devices.filter((device) => !isOn(device)) : undefined;
  if (sites?.length === 0)
    throw new InputError(
      'No device is switched off. Place or import devices at your sites, and switch them off.',
    );
  return {
    ...wishes,
    kind,
    sites,
    criterion: view.optimiser,
    type:
      kind === 'relays'
        ? relayTypeOf(project, wishes)
        : (gatewayTypeOf(project, wishes) ?? gatewayTypeNamed(project)),
    lifeS: wishes.lifeDays && wishes.lifeDays * DAY_S,
  };
}

const firstStep = (kind: Task['kind']): Progress => ({ stage: kind === 'schemes' ? kind : 'paths', part: 0 });

/** A search on a thread of its own, and its proposal. That is no part of the project until it is applied. */
class Design {
  kind: Task['kind'] | undefined = $state();
  wishes: Wishes = $state.raw({});
  /** Those of Place Gateways, whose type and count do not suit relays. */
  gatewayWishes: Wishes = $state.raw({});
  showsBefore: boolean = $state(false);
  progress: Progress | undefined = $state.raw();
  isStopped: boolean = $state(false);
  /** What the search began from. It is `undefined` while the terrain is being read. */
  private base: Project | undefined = $state.raw();
  private outcome: Proposed | string | undefined = $state.raw();
  private running?: { lane: Lane; stop: AbortController };

  readonly isStale: boolean = $derived(this.base !== undefined && this.base !== editor.project);
  readonly proposal: Proposed | undefined = $derived(
    this.isStale || typeof this.outcome === 'string' ? undefined : this.outcome,
  );
  readonly failure: string | undefined = $derived(
    !this.isStale && typeof this.outcome === 'string' ? this.outcome : undefined,
  );
  /** What the map shows in place of the project. */
  readonly preview: (Proposed & { planned: Planned }) | undefined = $derived(
    this.proposal && !this.showsBefore && view.tool === 'select'
      ? { ...this.proposal, planned: new Planned(this.proposal.project, this.proposal.plan) }
      : undefined,
  );

  /** What is asked of the design that is open. */
  get asked(): Wishes {
    return this.kind === 'gateways' ? this.gatewayWishes : this.wishes;
  }

  /** Place Gateways waits for `start`, and the others search at once. Without a kind, `wishes` replace those of all designs. */
  open(kind: Task['kind'] | undefined, wishes?: Wishes): void {
    this.end();
    Object.assign(this, { kind, base: undefined, outcome: undefined, showsBefore: false, isStopped: false });
    if (wishes && kind !== 'gateways') this.wishes = wishes;
    if (wishes && (kind === 'gateways' || !kind)) this.gatewayWishes = wishes;
    if (kind) view.tool = 'select';
    if (kind && kind !== 'gateways') this.progress = firstStep(kind);
  }

  start(): void {
    const { kind } = this;
    this.open(kind);
    this.progress = kind && firstStep(kind);
  }

  /** Reactive. It starts a search that is due, and ends one whose project has changed. */
  follow(): void {
    const { kind, progress, base } = this;
    if (kind && !(kind in designsOf(editor.project))) untrack(() => this.open(undefined));
    else if (this.isStale) this.end();
    else if (kind && progress && !base && !terrain.hasWork)
      untrack(() => void this.search(kind, editor.project));
  }

  stop(): void {
    this.isStopped = true;
    this.running?.stop.abort();
  }

  apply(asAlternative: boolean): void {
    const { kind, proposal } = this;
    if (!kind || !proposal) return;
    const { title, alternative } = DESIGNS[kind];
    editor.edit(title, (project) =>
      asAlternative
        ? { ...proposal.stored, alternatives: addAlternative(project, alternative).alternatives }
        : proposal.stored,
    );
    if (asAlternative) view.show('alternatives');
    this.open(undefined);
  }

  private end(outcome = this.outcome): void {
    this.running?.lane.end();
    [this.running, this.progress, this.outcome] = [undefined, undefined, outcome];
  }

  /** The plan as it stands is shown under the same criterion, so that the two can be compared. A mesh keeps its own preset. */
  private show(proposal: Proposed): void {
    this.end(proposal);
    shift.rewind();
    if (view.hasPresets) return;
    if (!view.criteria.includes(proposal.criterion)) view.compare([...view.criteria, proposal.criterion]);
    view.criterion = proposal.criterion;
  }

  private async search(kind: Task['kind'], base: Project): Promise<void> {
    const running = (this.running = { lane: new Lane(), stop: new AbortController() });
    this.base = base;
    if (this.isStopped) this.stop();
    try {
      const {
        delta,
        stored,
        plan,
        shift: played,
        ...told
      } = await running.lane.run(
        'design',
        { project: base, task: JSON.stringify(taskOf(kind, base, wishesFor(base, this.asked))) },
        { signal: running.stop.signal, onProgress: (progress) => (this.progress = progress) },
      );
      const project = applyDelta(delta, base);
      this.show({
        ...told,
        project,
        stored: stored ? applyDelta(stored, base) : project,
        plan: withAllScenarios(unpack(plan), project),
        shift: played && unpack(played),
      });
    } catch (error) {
      if (running === this.running) this.end(messageOf(error));
    }
  }
}

export const design = new Design();
