import { shortened } from '../../solver/presentation/charts/shapes';
import { gatewayLabel, MOST_WHOLE_NAMES } from '../../solver/presentation/map-names';
import type { Palette } from '../ui/palette';
import { BADGE_PX, hopBadges } from './draw-mesh';
import type { GroupShape } from './draw-teams';
import { LabelRoom } from './label-room';
import { cardBox, legendBox } from './legend-box.svelte';
import { DOT, MARK, TONE } from './looks';
import { positionsOf, type Screen, type Segment } from './screen';

const LINE_PX = 13;
const LONGEST_NAME = 28;
/** With more devices in view than this, only what is selected or in trouble is labelled. */
const MOST_LABELLED = 120;
const MOST_URGENT = 40;
/** Of each kind of trouble, where there is no room to label all devices. */
const MOST_TROUBLED = 1;
/** Where more devices in view miss a requirement, only the worst say which, and the others have just their mark. */
const MOST_TOLD_MISSES = 4;
/** What each member of a talk group needs to be labelled by itself. */
const MEMBER_PX = 44;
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
const LEGEND_MARGIN_PX = { right: 12, bottom: 26 };

class Labeller {
  private readonly room: LabelRoom;
  private readonly missCount: number;
  private font?: string;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly screen: Screen,
    private readonly colours: Palette,
  ) {
    const { viewport } = screen;
    this.missCount = screen.visible.reduce((count, i) => count + screen.scene.misses[i], 0);
    this.room = new LabelRoom(viewport.width, viewport.height);
    for (const i of screen.isCrowded ? screen.gateways : screen.visible) {
      const radius = screen.radiusOf(i);
      this.room.take(screen.x[i] - radius, screen.y[i] - radius, 2 * radius, 2 * radius);
    }
    this.room.take(0, 0, ZOOM_PX.width, ZOOM_PX.height);
    this.room.take(viewport.width - SOURCE_PX.width, 0, SOURCE_PX.width, SOURCE_PX.height);
    this.room.take(0, viewport.height - SCALE_PX.height, SCALE_PX.width, SCALE_PX.height);
    const [wide, high] = [
      legendBox.width + LEGEND_MARGIN_PX.right,
      legendBox.height + LEGEND_MARGIN_PX.bottom,
    ];
    const { range, mesh } = screen.scene;
    if (range || mesh) this.room.take(viewport.width - wide, viewport.height - high, wide, high);
    if (mesh?.spread || mesh?.neighbours)
      this.room.take(
        cardBox.left - 4,
        cardBox.isLow ? viewport.height - cardBox.height - LEGEND_MARGIN_PX.bottom : 0,
        cardBox.width + 8,
        cardBox.height + 10,
      );
    for (const {
      pixel: [x, y],
    } of hopBadges(screen))
      this.room.take(x - BADGE_PX, y - BADGE_PX, 2 * BADGE_PX, 2 * BADGE_PX);
    context.textBaseline = 'middle';
    context.lineJoin = 'round';
    context.lineWidth = 3.5;
    context.strokeStyle = colours.ground;
  }

  /** Setting a font is slow, even to the same one. */
  private in(font: string): CanvasRenderingContext2D {
    if (font !== this.font) this.context.font = this.font = font;
    return this.context;
  }

  private plate(left: number, top: number, width: number, height: number, colour: string): void {
    this.context.beginPath();
    this.context.roundRect(left, top, width, height, 4);
    this.context.fillStyle = colour;
    this.context.fill();
  }

  /** Shows which dot of a crowd a label belongs to. */
  private circle(i: number): void {
    const { context, screen } = this;
    context.save();
    context.beginPath();
    context.arc(screen.x[i], screen.y[i], screen.dotRadius + 3.5, 0, 2 * Math.PI);
    Object.assign(context, { strokeStyle: this.colours.ink, lineWidth: 1.2 }).stroke();
    context.restore();
  }

  /** Where there is no room for all its lines, a gateway keeps its name, and a device in trouble also the last line. */
  device(i: number, crowding: readonly number[]): void {
    const { isGateway, misses, missed } = this.screen.scene;
    const [name, ...remarks] = this.screen.scene.deviceLabel(i);
    const gatewayCount = this.screen.gateways.length;
    const tellsMisses = this.missCount <= MOST_TOLD_MISSES || missed.worst.includes(i);
    const lines = [
      shortened(isGateway[i] ? gatewayLabel(name, gatewayCount) : name, LONGEST_NAME),
      ...remarks.filter((line) => tellsMisses || !missed.remarks.includes(line)),
    ];
    if (this.beside(i, lines, crowding)) return;
    if (
      misses[i] &&
      tellsMisses &&
      lines.length > 2 &&
      this.beside(i, [lines[0], ...lines.slice(-1)], crowding)
    )
      return;
    if (this.screen.scene.mesh && lines.length > 1 && this.beside(i, [lines[0]], crowding)) return;
    if (!isGateway[i] || this.beside(i, [lines[0]], crowding)) return;
    if (gatewayCount <= MOST_WHOLE_NAMES) this.beside(i, [lines[0]], crowding, true);
  }

  /** On the free side that lies farthest from the device's links. Returns whether there was one. A label that `insists` needs none. */
  private beside(i: number, lines: readonly string[], crowding: readonly number[], insists = false): boolean {
    const { screen, context, colours } = this;
    const { mark, isGateway, missed, ringed, stranded } = screen.scene;
    const fontOf = (row: number): string => `${row === 0 && isGateway[i] ? '600 ' : ''}11px ${colours.font}`;
    const width = Math.max(...lines.map((line, row) => this.in(fontOf(row)).measureText(line).width));
    const height = LINE_PX * lines.length;
    const gap = screen.radiusOf(i) + (isGateway[i] ? (screen.scene.mesh ? 10 : 5) : screen.isCrowded ? 8 : 5);
    const sides = [...SIDES].sort((a, b) => crowding[SIDES.indexOf(a)] - crowding[SIDES.indexOf(b)]);
    for (const [east, south] of sides) {
      const left = screen.x[i] + east * gap + ((east - 1) * width) / 2;
      const top = screen.y[i] + south * gap + ((south - 1) * height) / 2;
      if (insists) this.room.take(left, top, width, height);
      else if (!this.room.claim(left, top, width, height)) continue;
      // A halo is not enough among many links.
      const hasPlate =
        screen.isCrowded || crowding[SIDES.findIndex(([x, y]) => x === east && y === south)] > CROWDED;
      context.globalAlpha = screen.isCrowded ? 0.82 : 1;
      if (hasPlate) this.plate(left - 3, top - 1, width + 6, height + 2, colours.ground);
      context.globalAlpha = 1;
      if (screen.isCrowded && !isGateway[i]) this.circle(i);
      context.textAlign = (['right', 'center', 'left'] as const)[east + 1];
      const isBad = mark[i] === MARK.firstEmpty || mark[i] === MARK.leftOut || stranded.has(i);
      const inks = [
        mark[i] === MARK.off ? colours.muted : colours.ink,
        ringed.get(i) === 'weak' ? colours.warn : isBad ? colours.bad : colours.muted,
      ];
      lines.forEach((line, row) => {
        const [x, y] = [screen.x[i] + east * gap, top + LINE_PX * (row + 0.5)];
        this.in(fontOf(row)).fillStyle =
          row > 0 && missed.remarks.includes(line) ? colours.bad : inks[Math.min(row, 1)];
        if (!hasPlate) context.strokeText(line, x, y);
        context.fillText(line, x, y);
      });
      return true;
    }
    return false;
  }

  /** Above its shape, or else below it, or beside it. */
  group({ name, outline, padPx }: GroupShape): void {
    const { context, colours } = this;
    const text = shortened(name, LONGEST_NAME);
    const width = this.in(`600 11px ${colours.font}`).measureText(text).width;
    const [xs, ys] = [0, 1].map((axis) => outline.map((corner) => corner[axis]));
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const [across, up] = [padPx + 4 + width / 2, padPx + 2 + LINE_PX / 2];
    const place = [
      [(left + right) / 2, top - up],
      [(left + right) / 2, bottom + up],
      [right + across, (top + bottom) / 2],
      [left - across, (top + bottom) / 2],
    ].find(([x, y]) => this.room.claim(x - width / 2, y - LINE_PX / 2, width, LINE_PX));
    if (!place) return;
    Object.assign(context, { textAlign: 'center', fillStyle: colours.ink });
    context.strokeText(text, place[0], place[1]);
    context.fillText(text, place[0], place[1]);
  }

  link(at: number): void {
    const segment = this.screen.segment(at);
    if (segment) this.screen.scene.linkLabels(at).some((text) => this.along(at, segment, text));
  }

  /** Whether there was room. */
  private along(at: number, segment: Segment, text: string): boolean {
    const { screen, context, colours } = this;
    const isUrgent = screen.scene.tone[at] === TONE.outOfReach;
    const [width, height] = [this.in(`11px ${colours.font}`).measureText(text).width + 8, LINE_PX + 2];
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

/** The devices to label after the gateways, the most important first. */
function labelled({ scene, selection, visible, viewport, x, y }: Screen, isRoomy: boolean): number[] {
  const { mark, misses, missed, ringed, dots } = scene;
  const inView = (i: number): boolean => viewport.contains(x[i], y[i], 0);
  const some = (test: (i: number) => unknown): number[] =>
    visible.filter(test).slice(0, isRoomy ? MOST_LABELLED : MOST_TROUBLED);
  return [
    ...positionsOf(scene, selection, 'devices').slice(0, isRoomy ? MOST_URGENT : MOST_TROUBLED),
    ...some((i) => dots.shape[i] === DOT.cutOff),
    ...[...ringed.keys()].filter(inView).slice(0, MOST_URGENT),
    ...some((i) => mark[i] === MARK.firstEmpty),
    ...missed.worst.filter(inView),
    ...(isRoomy ? [...some((i) => misses[i]), ...visible] : some((i) => mark[i] === MARK.leftOut)),
  ];
}

export function drawLabels(context: CanvasRenderingContext2D, screen: Screen, colours: Palette): void {
  const { tone, warned, geometry } = screen.scene;
  const isRoomy = screen.visible.length <= MOST_LABELLED;
  const gateways = screen.gateways.length <= MOST_LABELLED ? screen.gateways : [];
  const devices = new Set([...gateways, ...labelled(screen, isRoomy)]);
  // Members that stand close go by their group's name, unless one is in trouble or selected alone.
  for (const { positions, outline } of screen.groups) {
    const spanPx = Math.max(...outline.map(([x, y]) => Math.hypot(x - outline[0][0], y - outline[0][1])));
    const { stranded, mark, isGateway } = screen.scene;
    const standsOut = (i: number): unknown =>
      stranded.has(i) ||
      isGateway[i] ||
      mark[i] === MARK.firstEmpty ||
      (screen.lit[i] && screen.selection.devices.size === 1);
    if (spanPx < MEMBER_PX * (positions.length - 1))
      for (const i of positions) if (!standsOut(i)) devices.delete(i);
  }
  // By device and side: how much its links are in the way.
  const crowding = new Map([...devices].map((i) => [i, SIDES.map(() => 0)]));
  const crowd = (i: number, ux: number, uy: number): void =>
    crowding
      .get(i)
      ?.forEach(
        (sum, side, sums) => (sums[side] = sum + Math.max(0, ux * SIDES[side][0] + uy * SIDES[side][1]) ** 3),
      );
  const urgent = new Set(
    positionsOf(screen.scene, screen.selection, 'links').slice(0, isRoomy ? MOST_URGENT : MOST_TROUBLED),
  );
  const others: number[] = [];
  for (let at = 0; at < tone.length; at++) {
    if (!screen.shows(at)) continue;
    const isUrgent =
      (tone[at] === TONE.outOfReach || (warned[at] && !isRoomy)) && urgent.size < (isRoomy ? MOST_URGENT : 2);
    const matters =
      isRoomy ||
      isUrgent ||
      (!screen.isCrowded && (crowding.has(geometry.from[at]) || crowding.has(geometry.to[at])));
    const segment = matters && screen.segment(at);
    if (!segment) continue;
    if (isUrgent) urgent.add(at);
    if (isRoomy && !urgent.has(at) && others.length < 2 * MOST_LABELLED) others.push(at);
    // In a crowd, a label has a plate, and keeps its side while links come and go.
    if (screen.isCrowded) continue;
    crowd(geometry.from[at], segment.ux, segment.uy);
    crowd(geometry.to[at], -segment.ux, -segment.uy);
  }
  const { spread, neighbours } = screen.scene.mesh ?? {};
  for (const { from, to } of (!screen.isCrowded && (spread?.arrows ?? neighbours?.pairs)) || []) {
    const { ux = 0, uy = 0 } = screen.between(from, to) ?? {};
    crowd(from, ux, uy);
    crowd(to, -ux, -uy);
  }
  const labeller = new Labeller(context, screen, colours);
  for (const i of gateways) labeller.device(i, crowding.get(i) as number[]);
  for (const shape of screen.groups) labeller.group(shape);
  for (const at of urgent) labeller.link(at);
  for (const [i, sides] of [...crowding].slice(gateways.length)) labeller.device(i, sides);
  for (const at of others) labeller.link(at);
}
