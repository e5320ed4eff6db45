import { untrack } from 'svelte';
import type { Planned } from '../../solver/planning/results';
import { viewOf } from '../../solver/presentation/access';
import type { Heard } from '../../solver/presentation/map-hearing';
import type { NodeColouring } from '../../solver/presentation/map-nodes';
import { type Spread, spreadOf } from '../../solver/presentation/map-spread';
import { isOn } from '../../solver/project/lookup';
import { design } from '../design/design.svelte';
import { editor } from '../state/editor.svelte';
import { lanes } from '../state/lane.svelte';
import { Question } from '../state/question.svelte';
import { results } from '../state/results.svelte';
import { shift } from '../state/shift.svelte';
import { view } from '../state/view.svelte';
import { terrain } from '../terrain/terrain.svelte';

/** In a larger mesh, the paths take so long that the lines wait for the simulation, which needs the same ones. */
const MOST_FOLLOWED = { level: 1000, overTerrain: 100 };
const HOP_MS = 900;

function heardIn(
  planned: Planned | undefined,
  { criterion }: Pick<typeof view, 'criterion'>,
): Heard | undefined {
  const hearing = planned?.under(criterion)?.solved?.run?.mesh?.hearing;
  return hearing && { project: planned.project, hearing };
}

/** How the map shows a mesh. */
class MeshView {
  readonly isOn: boolean = $derived(!viewOf(editor.project).isAllocated);
  colouring: NodeColouring = $state('reach');
  /** Of the selected node. */
  shows: 'message' | 'neighbours' = $state('message');

  /** A mesh has no criterion that lags behind a drag, so the slow lane is free. */
  readonly hearing = new Question(lanes.slow, 'hearing', () => {
    const project = shift.placed ?? editor.project;
    const most = project.propagation.terrain ? MOST_FOLLOWED.overTerrain : MOST_FOLLOWED.level;
    return this.isOn && !terrain.hindrance && project.devices.length <= most ? { project } : undefined;
  });
  /** The newest that is known of the open plan. */
  readonly heard: Heard | undefined = $derived.by(() => {
    const { last } = this.hearing;
    const followed = last?.answer && { project: last.asked.project, hearing: last.answer };
    return (
      (shift.placed && followed) ||
      (heardIn(results.present, view) ?? followed ?? heardIn(results.planned, view))
    );
  });
  /** The same of what the map shows, which may be a proposal. */
  readonly shownHeard: Heard | undefined = $derived(
    design.preview ? heardIn(design.preview.planned, design.preview) : this.heard,
  );

  /** The id of the one node that is selected. */
  readonly focus: string | undefined = $derived(
    this.isOn && editor.devices.length === 1 && isOn(editor.devices[0]) ? editor.devices[0].id : undefined,
  );
  /** The top of the map is free to tell of it. */
  readonly hasCard: boolean = $derived(
    this.focus !== undefined &&
      view.tool === 'select' &&
      !design.proposal &&
      !view.showsWeakPoints &&
      !shift.placed,
  );
  private readonly solved = $derived(
    this.hasCard && !view.dragging ? results.present?.under(view.criterion)?.solved : undefined,
  );
  private readonly project = $derived(results.present?.project);
  /** It is `null` if the node sent nothing, and `undefined` until that is known. The results of other presets leave it as it is. */
  readonly spread: Spread | null | undefined = $derived.by(() => {
    const [{ solved, project, focus }, planned] = [this, untrack(() => results.present)];
    return solved && project && planned && (spreadOf(planned, solved, focus ?? '') ?? null);
  });
  readonly shownSpread: Spread | undefined = $derived((this.shows === 'message' && this.spread) || undefined);
  /** How many of its hops are drawn. Each message is first shown whole. */
  hops: number = $derived(this.shownSpread?.hops ?? 0);
  isPlaying: boolean = $derived.by(() => {
    void this.shownSpread;
    return false;
  });

  stepTo(hops: number): void {
    [this.hops, this.isPlaying] = [hops, false];
  }

  /** Once, from the first hop to the last. */
  play(): void {
    [this.hops, this.isPlaying] = [1, true];
  }

  /** Reactive. */
  followPlay(): (() => void) | undefined {
    if (!this.isPlaying) return undefined;
    const timer = setInterval(() => (this.isPlaying = ++this.hops < (this.shownSpread?.hops ?? 0)), HOP_MS);
    return () => clearInterval(timer);
  }
}

export const meshView = new MeshView();
