import { type Selection, selectionOf } from '../../solver/project/edits/remove';
import { idsOf } from '../../solver/project/lookup';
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
const MOST_WIDE = 750;

/** A scene in pixels. Drawing and picking both go through it, so what is seen is what is hit. */
export class Screen {
  /** By device. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The positions of the devices in view. */
  readonly visible: number[] = [];
  /** Of a device: smaller where many are in view. */
  readonly radius: number;
  /** Devices are then too small for a gauge, and links for a head. */
  readonly isCrowded: boolean;
  /** Links are then hairlines, which are far quicker to draw than any other line. */
  readonly isDense: boolean;
  private readonly scratch: Segment = { x1: 0, y1: 0, x2: 0, y2: 0, ux: 0, uy: 0, length: 0 };

  constructor(
    readonly scene: Scene,
    readonly viewport: Viewport,
  ) {
    const { x, y } = scene.geometry;
    [this.x, this.y] = [new Float64Array(x.length), new Float64Array(x.length)];
    for (let i = 0; i < x.length; i++) {
      this.x[i] = viewport.pixelX(x[i]);
      this.y[i] = viewport.pixelY(y[i]);
      if (viewport.contains(this.x[i], this.y[i], 12)) this.visible.push(i);
    }
    const roomPx = Math.sqrt((viewport.width * viewport.height) / (this.visible.length + 1));
    this.radius = Math.max(1.5, Math.min(8, Math.round(roomPx / 4.5) / 2));
    this.isCrowded = this.radius < 4;
    this.isDense = this.isCrowded && this.visible.length > MOST_WIDE;
  }

  /** `undefined` if the link is out of view or hidden by its ends. The next call reuses the object. */
  segment(at: number): Segment | undefined {
    const { geometry, widthPx } = this.scene;
    const { width, height, resolution } = this.viewport;
    const from = geometry.from[at];
    const to = geometry.to[at];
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
    const gap = this.isCrowded ? Math.min(0, span / 2 - 1) : this.radius + 1;
    if (span <= 2 * gap || span === 0) return undefined;
    const segment = this.scratch;
    const ux = (segment.ux = dx / span);
    const uy = (segment.uy = dy / span);
    const lane = geometry.lane[at];
    const side = lane && widthPx[at] / 2 + (this.radius + 1) * (lane - 0.7);
    segment.length = span - 2 * gap;
    segment.x1 = x + ux * gap - uy * side;
    segment.y1 = y + uy * gap + ux * side;
    segment.x2 = segment.x1 + ux * segment.length;
    segment.y2 = segment.y1 + uy * segment.length;
    return segment;
  }

  deviceAt([x, y]: Point): Hit | undefined {
    let nearest = -1;
    let least = this.radius + REACH_PX;
    for (const i of this.visible) {
      const distance = Math.hypot(this.x[i] - x, this.y[i] - y);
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
      idsOf(project.links.filter((_, at) => inside(geometry.from[at]) && inside(geometry.to[at]))),
    );
  }
}
