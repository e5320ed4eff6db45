import ScaleLine from 'ol/control/ScaleLine.js';
import DragPan from 'ol/interaction/DragPan.js';
import MouseWheelZoom from 'ol/interaction/MouseWheelZoom.js';
import PinchZoom from 'ol/interaction/PinchZoom.js';
import OlMap from 'ol/Map.js';
import { untrack } from 'svelte';
import { routeLinks } from '../../solver/presentation/planned-routes';
import { type Selection, selectionOf } from '../../solver/project/edits/remove';
import { Planned } from '../../solver/planning/results';
import { type ShownTrack, shownTracks } from '../../solver/presentation/map-teams';
import { findById, getById, idsOf, stopsOf } from '../../solver/project/lookup';
import { membersOf } from '../../solver/project/mesh';
import type { Project, SitePlan } from '../../solver/project/schema';
import { placesOf } from '../../solver/project/tracks';
import type { LatLon } from '../../solver/propagation/geodesy';
import { coverage } from '../coverage/coverage.svelte';
import { coveragePainter } from '../coverage/painter';
import { design } from '../design/design.svelte';
import { editor } from '../state/editor.svelte';
import { lanes } from '../state/lane.svelte';
import { notices } from '../state/notices.svelte';
import { preferences } from '../state/preferences.svelte';
import { aboutPlan, Question } from '../state/question.svelte';
import { selectedReach } from '../state/reach.svelte';
import { results } from '../state/results.svelte';
import { shift } from '../state/shift.svelte';
import { view } from '../state/view.svelte';
import { terrainPainter } from '../terrain/shading';
import { terrain } from '../terrain/terrain.svelte';
import { palette } from '../ui/palette';
import { selectedAimable } from './aim-gesture';
import { drawBackdrop, OUTLINE_RESOLUTION } from './backdrop';
import { baseMap } from './base/base-map.svelte';
import { camera } from './camera';
import { CanvasLayer } from './canvas-layer';
import { drawNetwork } from './draw-network';
import { drawRing, drawSketch } from './draw-sketch';
import { drawTracks } from './draw-teams';
import { geometryBuilder } from './geometry';
import { cardBox, LEGEND_PX, legendBox } from './legend-box.svelte';
import { type Point, Viewport } from './mercator';
import { meshView } from './mesh-view.svelte';
import { loadOutlines, type Outline } from './outlines';
import { pointerInput } from './pointer-input';
import { buildScene, type Scene } from './scene';
import { withMesh } from './scene-mesh';
import { withShift } from './scene-shift';
import { Screen } from './screen';
import { drawSitePlan, loadImage, positionOfPixel } from './site-plan/image';
import { sketch } from './sketch.svelte';
import { stillPainter } from './still';
import { drawAreas, drawSurvey } from './surroundings';
import { routeStart, selectedFormation } from './track-gestures';

/** Owns the OpenLayers map, and keeps its layers in step with the state. */
class PlannerMap {
  private readonly geometryOf = geometryBuilder();
  /** A picture of the map draws these layers again, in the colours of paper. */
  private readonly backdrop = new CanvasLayer(0, 'redrawn');
  private readonly relief = new CanvasLayer(4);
  private readonly sitePlan = new CanvasLayer(5);
  private readonly covered = new CanvasLayer(6);
  private readonly surroundings = new CanvasLayer(7, 'surroundings');
  private readonly tracked = new CanvasLayer(8, 'surroundings');
  private readonly unmoved = new CanvasLayer(9, 'redrawn');
  private readonly network = new CanvasLayer(10, 'redrawn');
  private readonly marks = new CanvasLayer(11, 'redrawn');
  private lastScreen?: Screen;

  outlines: Outline[] | undefined = $state.raw();
  /** Settles when the relief of the current view has been drawn. */
  shaded?: Promise<unknown>;
  /** Between two contours. */
  contourM: number | undefined = $state();
  readonly credit: string = $derived([baseMap.credit, terrain.credit].filter(Boolean).join(' · '));
  viewport: Viewport = $state.raw(new Viewport([0, 0], 1, 0, 0));
  /** A quick solver is waited for during a drag, so that each move is drawn once and not twice. */
  private readonly project: Project = $derived(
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
  private readonly lit: Selection = $derived.by(() => {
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
  /** Whether the devices in view are too many for gauges and arrows. */
  readonly isCrowded: boolean = $derived.by(() => this.screen(this.viewport).isCrowded);
  private readonly hasStill: boolean = $derived(view.dragging && this.isCrowded && !meshView.isOn);

  readonly map = new OlMap({
    view: camera.view,
    layers: [
      this.backdrop.layer,
      baseMap.layers,
      this.relief.layer,
      this.sitePlan.layer,
      this.covered.layer,
      this.surroundings.layer,
      this.tracked.layer,
      this.unmoved.layer,
      this.network.layer,
      this.marks.layer,
    ],
    controls: [new ScaleLine({ minWidth: 72 })],
    interactions: [
      new DragPan({ onFocusOnly: false }),
      new PinchZoom(),
      new MouseWheelZoom({ duration: 120 }),
      pointerInput(() => this.screen()),
    ],
  });

  private currentViewport(): Viewport {
    const { center, resolution } = camera.view.getState();
    const [width, height] = this.map.getSize() ?? [0, 0];
    return new Viewport(center as unknown as Point, resolution, width, height);
  }

  /** The scene as it lies on the screen now. */
  screen(viewport: Viewport = this.currentViewport()): Screen {
    const [{ scene, lit }, last] = [this, this.lastScreen];
    const holds = last?.scene === scene && last.selection === lit && last.viewport.equals(viewport);
    return (this.lastScreen = holds ? last : new Screen(scene, viewport, lit));
  }

  private sketchedLine(): readonly LatLon[] {
    const start = sketch.linkFrom === undefined ? undefined : findById(this.project.devices, sketch.linkFrom);
    const from = routeStart();
    const points = start ? [start] : from ? [from, ...sketch.ruler] : sketch.ruler;
    return points.length > 0 && view.cursor ? [...points, view.cursor] : points;
  }

  private async showSitePlan(plan: SitePlan | undefined): Promise<void> {
    this.sitePlan.layer.setVisible(false);
    const image =
      plan && (await notices.attempt('The site plan cannot be shown.', () => loadImage(plan.image)));
    if (!plan || !image || plan !== editor.project.sitePlan) return;
    this.sitePlan.paint((context, viewport) => drawSitePlan(context, viewport, plan, image));
    this.sitePlan.layer.setVisible(true);
  }

  fit(): void {
    const { devices, sitePlan } = design.preview?.project ?? editor.project;
    camera.fit(
      devices.length === 0 && sitePlan
        ? [sitePlan, positionOfPixel(sitePlan, sitePlan.toX, sitePlan.toY)]
        : devices.flatMap(placesOf),
      meshView.isOn ? LEGEND_PX.mesh : LEGEND_PX.usual,
    );
  }

  focus(): void {
    this.map.getTargetElement()?.focus();
  }

  /** An attachment: puts the map into `element`. */
  readonly attach = (element: HTMLElement): void => {
    untrack(() => this.map.setTarget(element));
    this.map.on('moveend', () => (this.viewport = this.currentViewport()));
    untrack(() => void baseMap.show($state.snapshot(preferences.map)));
    const sitePlan = $derived(editor.project.sitePlan);
    $effect(() => void this.showSitePlan(sitePlan));
    const hasRelief = $derived(terrain.files.length > 0);
    $effect(() => this.relief.layer.setVisible(hasRelief));
    $effect(() => {
      const { viewport } = this;
      if (!hasRelief) return void (this.contourM = undefined);
      // A file that has gone is reported when a profile is next taken from it.
      this.shaded = terrainPainter(terrain.files, viewport, palette().warn).then(
        ({ paint, contourM }) => {
          if (viewport !== this.viewport) return;
          this.relief.paint(paint);
          this.contourM = contourM;
        },
        () => this.relief.paint(),
      );
    });
    $effect(() => coverage.servers.follow());
    $effect(() => coverage.follow());
    $effect(() => selectedReach.follow());
    $effect(() => this.weak.follow());
    $effect(() => meshView.hearing.follow());
    $effect(() => {
      const { proposal } = design;
      const relays = proposal?.relays.map((id) => getById(proposal.project.devices, id)) ?? [];
      const viewport = untrack(() => this.currentViewport());
      if (relays.some((relay) => !viewport.contains(...viewport.pixelOf(relay), 0)))
        untrack(() => this.fit());
    });
    const { spreadDb } = $derived(editor.project.propagation);
    $effect(() => {
      const { shown, colouredBy } = coverage;
      const { colouring } = untrack(() => ({ colouring: coverage.colouring }));
      // A chance follows the spread, which leaves the cells as they are.
      if (colouredBy === 'chance') void spreadDb;
      this.covered.layer.setVisible(shown !== undefined);
      this.covered.paint(shown && colouring && coveragePainter(shown.cells, colouring));
    });
    const { areas, survey } = $derived(editor.project);
    $effect(() => {
      const [colours, own, walked, selected] = [palette(), areas ?? [], survey, editor.area];
      this.surroundings.layer.setVisible(own.length > 0 || walked !== undefined);
      this.surroundings.paint((context, viewport) => {
        drawAreas(context, viewport, own, selected, colours);
        if (walked) drawSurvey(context, viewport, walked, colours);
      });
    });
    $effect(() => {
      const [colours, { tracks }, { devices }] = [palette(), this, editor.selection];
      this.tracked.layer.setVisible(tracks.length > 0);
      if (tracks.length > 0)
        this.tracked.paint((context, viewport) => drawTracks(context, viewport, tracks, devices, colours));
    });
    const isFar = $derived(this.viewport.resolution > OUTLINE_RESOLUTION / 4);
    $effect(() => {
      if (isFar && !this.outlines) void loadOutlines().then((outlines) => (this.outlines = outlines));
    });
    $effect(() => {
      const [colours, outlines] = [palette(), this.outlines];
      this.backdrop.paint((context, viewport) => drawBackdrop(context, viewport, colours, outlines));
    });
    $effect(() => {
      const screenOf = (viewport: Viewport): Screen => this.screen(viewport);
      this.unmoved.layer.setVisible(this.hasStill);
      this.unmoved.paint(this.hasStill ? stillPainter(screenOf, palette()) : undefined);
    });
    $effect(() => {
      void [this.scene, this.lit];
      if (this.hasStill) this.unmoved.patch();
    });
    $effect(() => {
      const { hasStill } = this;
      void [legendBox.width, legendBox.height, cardBox.width, cardBox.height, cardBox.isLow];
      const [colours, selection, { project, mesh }, reach] = [
        palette(),
        this.lit,
        this.scene,
        selectedReach.answer,
      ];
      const centre = !mesh?.spread && findById(project.devices, [...selection.devices][0] ?? '');
      this.network.paint((context, viewport) => {
        drawNetwork(context, this.screen(viewport), colours, hasStill);
        if (centre && reach?.distanceM) drawRing(context, this.screen(viewport), centre, reach, colours);
      });
    });
    $effect(() => {
      const hover = view.dragging && view.tool !== 'link' ? undefined : sketch.hover;
      const area = view.tool === 'select' ? editor.area : undefined;
      const [colours, marks] = [
        palette(),
        {
          hover,
          area,
          formation: selectedFormation(),
          aimable: selectedAimable(),
          isAiming: sketch.grip === 'handle',
          box: sketch.box,
          line: this.sketchedLine(),
        },
      ];
      const isEmpty =
        !hover && !area && !marks.formation && !marks.aimable && !marks.box && marks.line.length === 0;
      this.marks.layer.setVisible(!isEmpty);
      if (isEmpty) return;
      void this.scene;
      this.marks.paint((context, viewport) => drawSketch(context, this.screen(viewport), marks, colours));
    });
    $effect(() => {
      void [view.tool, editor.loads];
      sketch.clear();
    });
    $effect(() => {
      void editor.loads;
      this.map.updateSize();
      untrack(() => this.fit());
    });
  };
}

export const plannerMap = new PlannerMap();
