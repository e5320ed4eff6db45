import { routeLinks } from '../../solver/presentation/planned-routes';
import { type Selection, selectionOf } from '../../solver/project/edits/remove';
import { Planned } from '../../solver/planning/results';
import { type ShownTrack, shownTracks } from '../../solver/presentation/map-teams';
import { idsOf, stopsOf } from '../../solver/project/lookup';
import { membersOf } from '../../solver/project/mesh';
import type { Project } from '../../solver/project/schema';
import { design } from '../design/design.svelte';
import { editor } from '../state/editor.svelte';
import { lanes } from '../state/lane.svelte';
import { aboutPlan, Question } from '../state/question.svelte';
import { results } from '../state/results.svelte';
import { shift } from '../state/shift.svelte';
import { view } from '../state/view.svelte';
import { terrain } from '../terrain/terrain.svelte';
import { geometryBuilder } from './geometry';
import { meshView } from './mesh-view.svelte';
import { buildScene, type Scene } from './scene';
import { withMesh } from './scene-mesh';
import { withShift } from './scene-shift';

/** What the map shows: the project, a proposal or a moment of the shift, with its results. */
class MapContent {
  private readonly geometryOf = geometryBuilder();
  /** A quick solver is waited for during a drag, so that each move is drawn once and not twice. */
  readonly project: Project = $derived(
    design.preview?.project ??
      shift.shown ??
      ((view.dragging && results.isQuick && results.present?.project) || editor.shown),
  );
  private lastFailing?: Planned;
  /** What the map shows, while its weak points are asked for. A new plan of the same project does not start them again. */
  private readonly failing: Planned | undefined = $derived.by(() => {
    const planned = view.showsWeakPoints
      ? (design.preview?.planned ?? shift.moment ?? results.atRest)
      : undefined;
    return (this.lastFailing = planned?.project === this.lastFailing?.project ? this.lastFailing : planned);
  });
  readonly weak = new Question(
    lanes.failures,
    'failures',
    () =>
      this.failing && {
        ...aboutPlan(this.failing),
        hasGround: !terrain.hindrance,
        topic: design.preview && 'proposal',
      },
    'The weak points could not be worked out.',
  );
  readonly scene: Scene = $derived.by(() => {
    const [{ project }, { preview }] = [this, design];
    const remarks = {
      relays: preview?.relays,
      stranded: preview?.stranded,
      weak: this.weak.answer?.weakPoints,
    };
    const [{ planned }, { criterion }] = [preview ?? results, preview ?? view];
    const scene = buildScene(
      project,
      this.geometryOf(project),
      planned,
      criterion,
      view.linkFigure,
      remarks,
      preview ? 'steady' : results.scenario,
      view.dotsShowLife,
    );
    const { shownHeard: heard, colouring, focus, shownSpread: spread, hops } = meshView;
    const own = meshView.isOn
      ? withMesh(scene, planned, criterion, { heard, colouring, focus, spread, hops })
      : scene;
    if (preview?.shift && shift.timing)
      return withShift(own, new Planned(preview.stored, preview.shift), criterion, 0);
    const isPlayed = !preview && shift.isShown && (shift.position > 0 || !meshView.isOn);
    return isPlayed && shift.planned ? withShift(own, shift.planned, criterion, shift.position) : own;
  });
  readonly tracks: readonly ShownTrack[] = $derived.by(() => {
    const { preview } = design;
    return preview
      ? shownTracks(
          preview.project,
          preview.shift && new Planned(preview.project, preview.shift),
          preview.criterion,
        )
      : shownTracks(editor.project, shift.planned, view.criterion);
  });
  /** What is selected, with the routes of the flows among it, and the members of their groups. */
  readonly lit: Selection = $derived.by(() => {
    const { selection } = editor;
    if (selection.flows.size === 0) return selection;
    const { planned } = results;
    const links = planned ? editor.flows.flatMap(({ id }) => routeLinks(planned, id)) : [];
    const { project, flows } = editor;
    const groups = (project.groups ?? []).filter(({ id }) => flows.some(({ group }) => group === id));
    return selectionOf(
      [
        ...selection.devices,
        ...flows.flatMap(stopsOf),
        ...groups.flatMap((group) => idsOf(membersOf(project, group))),
        ...links.map(({ to }) => to),
      ],
      [...selection.links, ...links.map(({ id }) => id)],
    );
  });
}

export const mapContent = new MapContent();
