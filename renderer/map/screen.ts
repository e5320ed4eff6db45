import { MOST_SPOKES } from '../../solver/presentation/map-stars';
import { type Selection, selectionOf } from '../../solver/project/edits/remove';
import { idsOf, indexById } from '../../solver/project/lookup';
import { isRouter } from '../../solver/project/mesh';
import { type GroupShape, groupShapes } from './draw-teams';
import { TONE, TONES } from './looks';
import { type Point, shortWay, type Viewport } from './mercator';
import type { Scene } from './scene';

export interface Hit {
  readonly list: 'devices' | 'links';
  readonly id: string;
}

/** A link on the screen, from the edge of one device to the edge of the other. */
export interface Segment {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
  /** Its direction, as a unit vector. */
  ux: number;
  uy: number;
  length: number;
}

const REACH_PX = 5;
const GATEWAY_PX = 10;
/** A router of a mesh keeps its shape in a crowd. */
const LEAST_ROUTER_PX = 5.5;

/** The positions of the selected items in one of the project's lists. */
export function positionsOf({ project }: Scene, selection: Selection, list: 'devices' | 'links'): number[] {
  const index = selection[list].size > 0 ? indexById(project[list]) : undefined;
  return [...selection[list]].map((id) => index?.get(id) ?? -1).filter((at) => at >= 0);
}

/** A scene in pixels. Drawing and picking both go through it, so what is seen is what is hit. */
export class Screen {
  /** By device. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The positions of the devices in view. */
  readonly visible: number[] = [];
  /** Those of the gateways among them. */
  readonly gateways: number[] = [];
  /** By device: 1 if it is selected. */
  readonly lit: Uint8Array;
  /** Of a gauge, a gateway and a dot. Each is smaller where many are in view. */
  readonly radius: number;
  readonly gatewayRadius: number;
  readonly dotRadius: number;
  /** Devices are then coloured dots. Links are hairlines, which are far quicker to draw, and a star shows none. */
  readonly isCrowded: boolean;
  readonly groups: readonly GroupShape[];
  private readonly litLinks: ReadonlySet<number>;
  /** By device: 1 if it is a leaf whose links are left out. */
  private readonly isBare: Uint8Array;
  private readonly scratch: Segment = { x1: 0, y1: 0, x2: 0, y2: 0, ux: 0, uy: 0, length: 0 };

  constructor(
    readonly scene: Scene,
    readonly viewport: Viewport,
    readonly selection: Selection = selectionOf(),
  ) {
    const { x, y, isLeaf } = scene.geometry;
    [this.x, this.y] = [new Float64Array(x.length), new Float64Array(x.length)];
    this.isBare = isLeaf.slice();
    let leaves = 0;
    for (let i = 0; i < x.length; i++) {
      this.x[i] = viewport.pixelX(x[i]);
      this.y[i] = viewport.pixelY(y[i]);
      if (!viewport.contains(this.x[i], this.y[i], 12)) continue;
      this.visible.push(i);
      if (scene.isGateway[i]) this.gateways.push(i);
      leaves += isLeaf[i];
      this.isBare[i] = 0;
    }
    const roomPx = ({ length }: number[]): number =>
      Math.sqrt((viewport.width * viewport.height) / (length + 1));
    this.radius = Math.max(1.5, Math.min(8, Math.round(roomPx(this.visible) / 4.5) / 2));
    this.dotRadius = Math.max(1, Math.min(4, Math.round(roomPx(this.visible) / 3.5) / 2));
    this.gatewayRadius = Math.max(3, Math.min(GATEWAY_PX, Math.round(roomPx(this.gateways) / 6)));
    this.isCrowded = this.radius < 4 || leaves > MOST_SPOKES;
    if (this.isCrowded) this.isBare = isLeaf;
    this.lit = new Uint8Array(x.length);
    for (const i of positionsOf(scene, selection, 'devices')) this.lit[i] = 1;
    this.litLinks = new Set(positionsOf(scene, selection, 'links'));
    this.groups = groupShapes(this);
  }

  radiusOf(i: number): number {
    const { mesh, project } = this.scene;
    if (mesh)
      return Math.max(
        this.isCrowded ? this.dotRadius + 0.5 : this.radius,
        isRouter(project.devices[i]) ? LEAST_ROUTER_PX : 0,
      );
    return this.scene.isGateway[i] ? this.gatewayRadius : this.isCrowded ? this.dotRadius : this.radius;
  }

  /** Whether the link, or one of its ends, is selected. */
  isLit(at: number): boolean {
    const { from, to } = this.scene.geometry;
    return this.lit[from[at]] + this.lit[to[at]] > 0 || (this.litLinks.size > 0 && this.litLinks.has(at));
  }

  /** A star's link shows where its leaf is in view and has room, and for what is selected. */
  shows(at: number): boolean {
    const { from, to } = this.scene.geometry;
    return this.isBare[from[at]] + this.isBare[to[at]] === 0 || this.isLit(at);
  }

  /** Where the colours of a crowd show its batteries, its links have none. */
  toneOf(at: number): number {
    const { tone, dots } = this.scene;
    return this.isCrowded && dots.life && tone[at] < TONES ? TONE.unsolved : tone[at];
  }

  /** `undefined` if the link is not shown, out of view or hidden by its ends. The next call reuses the object. */
  segment(at: number): Segment | undefined {
    if (!this.shows(at)) return undefined;
    const { geometry, widthPx } = this.scene;
    const lane = geometry.lane[at];
    const side = lane && (this.isCrowded ? 2 * lane - 1 : widthPx[at] / 2 + (this.radius + 1) * (lane - 0.7));
    return this.between(geometry.from[at], geometry.to[at], side);
  }

  /** The same between the devices at any two positions, `side` pixels to the right of the line that joins them. */
  between(from: number, to: number, side = 0): Segment | undefined {
    const { geometry } = this.scene;
    const { width, height, resolution } = this.viewport;
    const dx = shortWay(geometry.x[to] - geometry.x[from]) / resolution;
    const dy = this.y[to] - this.y[from];
    // Anchored at the end nearer to the view: the other may lie in another copy of the world.
    const x =
      Math.abs(this.x[from] - width / 2) <= Math.abs(this.x[to] - width / 2) ? this.x[from] : this.x[to] - dx;
    const y = this.y[from];
    if (
      Math.max(x, x + dx) < 0 ||
      Math.min(x, x + dx) > width ||
      Math.max(y, y + dy) < 0 ||
      Math.min(y, y + dy) > height
    )
      return undefined;
    const span = Math.sqrt(dx * dx + dy * dy);
    // In a crowd, even the shortest link keeps a length that can be seen.
    const gap = this.isCrowded ? Math.min(0, span / 2 - 1) : this.radiusOf(from) + 1;
    const length = span - gap - (this.isCrowded ? gap : this.radiusOf(to) + 1);
    if (length <= 0 || span === 0) return undefined;
    const segment = this.scratch;
    const ux = (segment.ux = dx / span);
    const uy = (segment.uy = dy / span);
    segment.length = length;
    segment.x1 = x + ux * gap - uy * side;
    segment.y1 = y + uy * gap + ux * side;
    segment.x2 = segment.x1 + ux * segment.length;
    segment.y2 = segment.y1 + uy * segment.length;
    return segment;
  }

  deviceAt([x, y]: Point): Hit | undefined {
    let nearest = -1;
    let least = REACH_PX;
    for (const i of this.visible) {
      const outside = Math.hypot(this.x[i] - x, this.y[i] - y) - this.radiusOf(i);
      // A gateway lies on top, so all of its symbol picks it.
      const distance = this.scene.isGateway[i] && outside <= 2 ? outside - GATEWAY_PX - 2 : outside;
      if (distance <= least) [nearest, least] = [i, distance];
    }
    return nearest < 0 ? undefined : { list: 'devices', id: this.scene.project.devices[nearest].id };
  }

  linkAt([x, y]: Point): Hit | undefined {
    const { project, widthPx } = this.scene;
    let nearest = -1;
    let least = REACH_PX;
    for (let at = 0; at < widthPx.length; at++) {
      const segment = this.segment(at);
      if (!segment) continue;
      const along = (x - segment.x1) * segment.ux + (y - segment.y1) * segment.uy;
      const beside =
        Math.abs((x - segment.x1) * segment.uy - (y - segment.y1) * segment.ux) - widthPx[at] / 2;
      if (along >= 0 && along <= segment.length && beside <= least) [nearest, least] = [at, beside];
    }
    return nearest < 0 ? undefined : { list: 'links', id: project.links[nearest].id };
  }

  hitAt(pixel: Point): Hit | undefined {
    return this.deviceAt(pixel) ?? this.linkAt(pixel);
  }

  /** The devices between two corners, and the links among them. */
  within([x1, y1]: Point, [x2, y2]: Point): Selection {
    const { project, geometry } = this.scene;
    const inside = (i: number): boolean =>
      (this.x[i] - x1) * (this.x[i] - x2) <= 0 && (this.y[i] - y1) * (this.y[i] - y2) <= 0;
    return selectionOf(
      idsOf(project.devices.filter((_, i) => inside(i))),
      idsOf(
        project.links.filter(({ talk }, at) => !talk && inside(geometry.from[at]) && inside(geometry.to[at])),
      ),
    );
  }
}
