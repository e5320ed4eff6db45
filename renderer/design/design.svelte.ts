import { untrack } from 'svelte';
import type { Elevation } from '../../solver/ground/terrain/elevation';
import { landOf } from '../../solver/planning/design/land';
import type { Stage } from '../../solver/planning/design/work';
import { Planned } from '../../solver/planning/planned';
import { relayTypeOf, type Wishes } from '../../solver/presentation/design-fields';
import type { Proposal, Task } from '../../solver/presentation/proposal';
import { addAlternative } from '../../solver/project/edits/alternatives';
import { isOn } from '../../solver/project/lookup';
import type { Project } from '../../solver/project/schema';
import { InputError, messageOf } from '../../solver/text/input-error';
import { DAY_S } from '../../solver/text/units';
import { editor } from '../state/editor.svelte';
import { view } from '../state/view.svelte';
import { terrain } from '../terrain/terrain.svelte';
import type { FromDesigner, ToDesigner } from './design-worker';

export const DESIGNS = {
  routes: { title: 'Find Routes', alternative: 'Found routes' },
  relays: { title: 'Place Relays', alternative: 'With relays' },
  schemes: { title: 'Choose Schemes', alternative: 'Chosen schemes' },
} satisfies Record<Task['kind'], object>;

function taskOf(kind: Task['kind'], project: Project, wishes: Wishes): Task {
  if (kind === 'schemes') return { kind, criterion: view.criterion };
  if (terrain.hindrance) throw new InputError(terrain.hindrance);
  if (kind === 'routes') return { ...wishes, kind };
  const sites = wishes.hasOwnSites ? project.devices.filter((device) => !isOn(device)) : undefined;
  if (sites?.length === 0)
    throw new InputError(
      'No device is switched off. Place or import devices at your sites, and switch them off.',
    );
  return {
    ...wishes,
    kind,
    sites,
    type: relayTypeOf(project, wishes),
    lifeS: wishes.lifeDays && wishes.lifeDays * DAY_S,
  };
}

/** A search on a thread of its own, and its proposal. That is no part of the project until it is applied. */
class Design {
  kind: Task['kind'] | undefined = $state();
  wishes: Wishes = $state.raw({});
  showsBefore: boolean = $state(false);
  progress: { stage: Stage; part: number } | undefined = $state.raw();
  isStopped: boolean = $state(false);
  /** What the search began from. It is `undefined` while the terrain is being read. */
  private base: Project | undefined = $state.raw();
  private outcome: Proposal | string | undefined = $state.raw();
  private worker?: Worker;

  readonly isStale: boolean = $derived(this.base !== undefined && this.base !== editor.project);
  readonly proposal: Proposal | undefined = $derived(
    this.isStale || typeof this.outcome === 'string' ? undefined : this.outcome,
  );
  readonly failure: string | undefined = $derived(
    !this.isStale && typeof this.outcome === 'string' ? this.outcome : undefined,
  );
  /** What the map shows in place of the project. */
  readonly preview: (Proposal & { planned: Planned }) | undefined = $derived(
    this.proposal && !this.showsBefore && view.tool === 'select'
      ? { ...this.proposal, planned: new Planned(this.proposal.rest, this.proposal.plan) }
      : undefined,
  );

  open(kind: Task['kind'] | undefined, wishes: Wishes = this.wishes): void {
    this.end();
    Object.assign(this, {
      kind,
      wishes,
      base: undefined,
      outcome: undefined,
      showsBefore: false,
      isStopped: false,
    });
    if (!kind) return;
    this.progress = { stage: kind === 'schemes' ? kind : 'paths', part: 0 };
    view.tool = 'select';
  }

  /** Reactive. It starts a search that is due, and ends one whose project has changed. */
  follow(): void {
    const { kind, progress, base } = this;
    if (this.isStale) this.end();
    else if (kind && progress && !base && !terrain.hasWork)
      untrack(() => void this.search(kind, editor.project, terrain.files));
  }

  stop(): void {
    this.isStopped = true;
    this.tell({ stop: true });
  }

  apply(asAlternative: boolean): void {
    const { kind, proposal } = this;
    if (!kind || !proposal) return;
    const { title, alternative } = DESIGNS[kind];
    editor.edit(title, (project) =>
      asAlternative
        ? { ...proposal.project, alternatives: addAlternative(project, alternative).alternatives }
        : proposal.project,
    );
    if (asAlternative) view.show('alternatives');
    this.open(undefined);
  }

  private tell(message: ToDesigner): void {
    this.worker?.postMessage(message);
  }

  private end(outcome = this.outcome): void {
    this.worker?.terminate();
    [this.worker, this.progress, this.outcome] = [undefined, undefined, outcome];
  }

  /** The plan as it stands is shown under the same criterion, so that the two can be compared. */
  private show(proposal: Proposal): void {
    this.end(proposal);
    if (!view.criteria.includes(proposal.criterion)) view.compare([...view.criteria, proposal.criterion]);
    view.criterion = proposal.criterion;
  }

  private async search(kind: Task['kind'], project: Project, files: readonly Elevation[]): Promise<void> {
    const worker = (this.worker = new Worker(new URL('./design-worker.ts', import.meta.url), {
      type: 'module',
    }));
    const fail = (error: unknown): unknown => worker === this.worker && this.end(messageOf(error));
    this.base = project;
    try {
      const task = taskOf(kind, project, this.wishes);
      const land = await landOf(project, kind === 'schemes' ? [] : files, 'sites' in task ? task.sites : []);
      worker.onerror = ({ message }) => fail(new Error(message || 'A worker thread stopped.'));
      worker.onmessage = ({ data }: MessageEvent<FromDesigner>) => {
        if (worker !== this.worker) return;
        if ('stage' in data) this.progress = data;
        else if ('paths' in data)
          land?.sample(data.paths).then((profiles) => worker.postMessage({ profiles }), fail);
        else if ('error' in data) this.end(data.error);
        else this.show(data.proposal);
      };
      worker.postMessage({ project, task, ground: land?.ground } satisfies ToDesigner);
      if (this.isStopped) this.stop();
    } catch (error) {
      fail(error);
    }
  }
}

export const design = new Design();
