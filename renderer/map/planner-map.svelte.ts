import ScaleLine from 'ol/control/ScaleLine.js';
import DragPan from 'ol/interaction/DragPan.js';
import MouseWheelZoom from 'ol/interaction/MouseWheelZoom.js';
import PinchZoom from 'ol/interaction/PinchZoom.js';
import OlMap from 'ol/Map.js';
import { untrack } from 'svelte';
import { findById, getById } from '../../solver/project/lookup';
import type { SitePlan } from '../../solver/project/schema';
import { placesOf } from '../../solver/project/tracks';
import type { LatLon } from '../../solver/propagation/geodesy';
import { coverage } from '../coverage/coverage.svelte';
import { coveragePainter } from '../coverage/painter';
import { design } from '../design/design.svelte';
import { editor } from '../state/editor.svelte';
import { notices } from '../state/notices.svelte';
import { preferences } from '../state/preferences.svelte';
import { selectedReach } from '../state/reach.svelte';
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
import { cardBox, LEGEND_PX, legendBox } from './legend-box.svelte';
import { mapContent } from './map-content.svelte';
import { type Point, Viewport } from './mercator';
import { meshView } from './mesh-view.svelte';
import { loadOutlines, type Outline } from './outlines';
import { pointerInput } from './pointer-input';
import { Screen } from './screen';
import { drawSitePlan, loadImage, positionOfPixel } from './site-plan/image';
import { sketch } from './sketch.svelte';
import { stillPainter } from './still';
import { drawAreas, drawSurvey } from './surroundings';
import { routeStart, selectedFormation } from './track-gestures';

/** Owns the OpenLayers map, and keeps its layers in step with the state. */
class PlannerMap {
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
    const [{ scene, lit }, last] = [mapContent, this.lastScreen];
    const holds = last?.scene === scene && last.selection === lit && last.viewport.equals(viewport);
    return (this.lastScreen = holds ? last : new Screen(scene, viewport, lit));
  }

  private sketchedLine(): readonly LatLon[] {
    const start =
      sketch.linkFrom === undefined ? undefined : findById(mapContent.project.devices, sketch.linkFrom);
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
    $effect(() => mapContent.weak.follow());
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
      const [colours, { tracks }, { devices }] = [palette(), mapContent, editor.selection];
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
      void [mapContent.scene, mapContent.lit];
      if (this.hasStill) this.unmoved.patch();
    });
    $effect(() => {
      const { hasStill } = this;
      void [legendBox.width, legendBox.height, cardBox.width, cardBox.height, cardBox.isLow];
      const [colours, selection, { project, mesh }, reach] = [
        palette(),
        mapContent.lit,
        mapContent.scene,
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
      void mapContent.scene;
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
