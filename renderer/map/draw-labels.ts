import type { Palette } from '../ui/palette';
import { LabelRoom } from './label-room';
import { MARK, TONE } from './scene';
import type { Screen, Segment } from './screen';

const LINE_PX = 13;
const LONGEST_NAME = 28;
/** With more devices in view than this, only what is selected or in trouble is labelled. */
const MOST_LABELLED = 120;
const MOST_URGENT = 40;
const MOST_LEFT_OUT = 5;
/** About one link's worth of crowding. */
const CROWDED = 0.8;
/** East and south, in the order of preference. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
];
/** The corners that controls cover. */
const ZOOM_PX = { width: 40, height: 118 };
const SOURCE_PX = { width: 200, height: 40 };
const SCALE_PX = { width: 110, height: 46 };
const LEGEND_PX = { width: 176, height: 139, line: 17 };

function shortened(name: string): string {
  const letters = [...name.slice(0, 2 * LONGEST_NAME + 2)];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join('')}…` : name;
}

class Labeller {
  private readonly room: LabelRoom;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly screen: Screen,
    private readonly colours: Palette,
  ) {
    const { viewport, radius } = screen;
    this.room = new LabelRoom(viewport.width, viewport.height);
    for (const i of screen.isCrowded ? [] : screen.visible)
      this.room.take(screen.x[i] - radius, screen.y[i] - radius, 2 * radius, 2 * radius);
    this.room.take(0, 0, ZOOM_PX.width, ZOOM_PX.height);
    this.room.take(viewport.width - SOURCE_PX.width, 0, SOURCE_PX.width, SOURCE_PX.height);
    this.room.take(0, viewport.height - SCALE_PX.height, SCALE_PX.width, SCALE_PX.height);
    const legendPx = LEGEND_PX.height + (screen.scene.leftOut ? LEGEND_PX.line : 0);
    if (screen.scene.range)
      this.room.take(viewport.width - LEGEND_PX.width, viewport.height - legendPx, LEGEND_PX.width, legendPx);
    context.font = `11px ${colours.font}`;
    context.textBaseline = 'middle';
    context.lineJoin = 'round';
    context.lineWidth = 3.5;
    context.strokeStyle = colours.ground;
  }

  private write(text: string, x: number, y: number, ink: string): void {
    this.context.strokeText(text, x, y);
    this.context.fillStyle = ink;
    this.context.fillText(text, x, y);
  }

  private plate(left: number, top: number, width: number, height: number, colour: string): void {
    this.context.beginPath();
    this.context.roundRect(left, top, width, height, 4);
    this.context.fillStyle = colour;
    this.context.fill();
  }

  /** Beside the device, on the free side that lies farthest from its links. */
  device(i: number, crowding: readonly number[]): void {
    const { screen, colours } = this;
    const [name, ...remarks] = screen.scene.deviceLabel(i);
    const lines = [shortened(name), ...remarks];
    const width = Math.max(...lines.map((line) => this.context.measureText(line).width));
    const height = LINE_PX * lines.length;
    const gap = screen.radius + 5;
    const sides = [...SIDES].sort((a, b) => crowding[SIDES.indexOf(a)] - crowding[SIDES.indexOf(b)]);
    for (const [east, south] of sides) {
      const left = screen.x[i] + east * gap + ((east - 1) * width) / 2;
      const top = screen.y[i] + south * gap + ((south - 1) * height) / 2;
      if (!this.room.claim(left, top, width, height)) continue;
      // A halo is not enough among many links.
      if (this.screen.isCrowded || crowding[SIDES.findIndex(([x, y]) => x === east && y === south)] > CROWDED)
        this.plate(left - 3, top - 1, width + 6, height + 2, colours.ground);
      this.context.textAlign = (['right', 'center', 'left'] as const)[east + 1];
      const mark = screen.scene.mark[i];
      const inks = [
        mark === MARK.off ? colours.muted : colours.ink,
        screen.scene.ringed.get(i) === 'weak'
          ? colours.warn
          : mark === MARK.firstEmpty || mark === MARK.leftOut || screen.scene.stranded.has(i)
            ? colours.bad
            : colours.muted,
      ];
      lines.forEach((line, row) =>
        this.write(line, screen.x[i] + east * gap, top + LINE_PX * (row + 0.5), inks[Math.min(row, 1)]),
      );
      return;
    }
  }

  link(at: number): void {
    const segment = this.screen.segment(at);
    if (segment) this.screen.scene.linkLabels(at).some((text) => this.along(at, segment, text));
  }

  /** Whether there was room. */
  private along(at: number, segment: Segment, text: string): boolean {
    const { screen, context, colours } = this;
    const isUrgent = screen.scene.tone[at] === TONE.outOfReach;
    const [width, height] = [context.measureText(text).width + 8, LINE_PX + 2];
    const covered = Math.min(width / Math.abs(segment.ux), height / Math.abs(segment.uy));
    const isWarned = screen.scene.warned[at] === 1;
    if (!isUrgent && !isWarned && segment.length < covered + 36) return false;
    // In a lane, the label moves aside, so that it is plain which arrow it belongs to.
    const aside =
      screen.scene.geometry.lane[at] && (width * Math.abs(segment.uy) + height * Math.abs(segment.ux)) / 2;
    // What is out of reach must be told, even if its label has to stand beside the link.
    const places = (isUrgent ? [0, 22, -22, 44, -44] : [0]).flatMap((away) =>
      [0.5, 0.35, 0.65, 0.2, 0.8].map((part) => [part, aside + away]),
    );
    for (const [part, away] of places) {
      const x = segment.x1 + (segment.x2 - segment.x1) * part - segment.uy * away;
      const y = segment.y1 + (segment.y2 - segment.y1) * part + segment.ux * away;
      const box = [x - width / 2, y - height / 2, width, height] as const;
      if (!this.room.claim(...box)) continue;
      this.plate(...box, isUrgent ? colours.bad : isWarned ? colours.warn : colours.paper);
      context.textAlign = 'center';
      context.fillStyle =
        isUrgent || isWarned
          ? colours.paper
          : screen.scene.tone[at] === TONE.idle || screen.scene.tone[at] === TONE.leftOut
            ? colours.muted
            : colours.ink;
      context.fillText(text, x, y + 0.5);
      return true;
    }
    return false;
  }
}

/** `chosen` holds the positions of the selected items, which are labelled first. */
export function drawLabels(
  context: CanvasRenderingContext2D,
  screen: Screen,
  chosen: { devices: number[]; links: number[] },
  colours: Palette,
): void {
  const { tone, warned, mark, geometry, stranded, ringed } = screen.scene;
  const isRoomy = screen.visible.length <= MOST_LABELLED;
  const devices = new Set([
    ...chosen.devices.slice(0, MOST_URGENT),
    ...(stranded.size > 0 ? screen.visible.filter((i) => stranded.has(i)).slice(0, MOST_URGENT) : []),
    ...[...ringed.keys()]
      .filter((i) => screen.viewport.contains(screen.x[i], screen.y[i], 0))
      .slice(0, MOST_URGENT),
    ...screen.visible.filter((i) => mark[i] === MARK.firstEmpty),
    ...(isRoomy
      ? screen.visible
      : screen.visible.filter((i) => mark[i] === MARK.leftOut).slice(0, MOST_LEFT_OUT)),
  ]);
  // By device and side: how much its links are in the way.
  const crowding = new Map([...devices].map((i) => [i, SIDES.map(() => 0)]));
  const crowd = (i: number, ux: number, uy: number): void =>
    crowding
      .get(i)
      ?.forEach(
        (sum, side, sums) => (sums[side] = sum + Math.max(0, ux * SIDES[side][0] + uy * SIDES[side][1]) ** 3),
      );
  const urgent = new Set(chosen.links.slice(0, MOST_URGENT));
  const others: number[] = [];
  for (let at = 0; at < tone.length; at++) {
    const isUrgent =
      (tone[at] === TONE.outOfReach || (warned[at] && !isRoomy)) && urgent.size < (isRoomy ? MOST_URGENT : 2);
    const matters = isRoomy || isUrgent || crowding.has(geometry.from[at]) || crowding.has(geometry.to[at]);
    const segment = matters && screen.segment(at);
    if (!segment) continue;
    if (isUrgent) urgent.add(at);
    if (isRoomy && !urgent.has(at) && others.length < 2 * MOST_LABELLED) others.push(at);
    crowd(geometry.from[at], segment.ux, segment.uy);
    crowd(geometry.to[at], -segment.ux, -segment.uy);
  }
  const labeller = new Labeller(context, screen, colours);
  for (const at of urgent) labeller.link(at);
  for (const [i, sides] of crowding) labeller.device(i, sides);
  for (const at of others) labeller.link(at);
}
