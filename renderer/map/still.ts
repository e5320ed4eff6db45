// A drag leaves most of a crowd as it is. That part lies in a layer of its own, and only the patches that change are drawn again.
import type { Palette } from '../ui/palette';
import type { Painter } from './canvas-layer';
import { drawDots } from './draw-devices';
import { drawLinks } from './draw-links';
import type { Viewport } from './mercator';
import type { Screen } from './screen';

const CELL_PX = 32;
/** No dot or line reaches farther than this from its place. */
const REACH_PX = 9;

/** The cells of the map that have to be drawn again. */
class Patches {
  private readonly columns: number;
  private readonly rows: number;
  private readonly isStale: Uint8Array;
  count = 0;

  constructor({ width, height }: Viewport) {
    [this.columns, this.rows] = [Math.ceil(width / CELL_PX), Math.ceil(height / CELL_PX)];
    this.isStale = new Uint8Array(this.columns * this.rows);
  }

  /** Whether a stale cell lies within reach of the box between two points. With `marks`, all those cells become stale. */
  touch(x1: number, y1: number, x2: number, y2: number, marks = false): boolean {
    const first = Math.max(0, Math.floor((Math.min(x1, x2) - REACH_PX) / CELL_PX));
    const last = Math.min(this.columns - 1, Math.floor((Math.max(x1, x2) + REACH_PX) / CELL_PX));
    const upper = Math.max(0, Math.floor((Math.min(y1, y2) - REACH_PX) / CELL_PX));
    const lower = Math.min(this.rows - 1, Math.floor((Math.max(y1, y2) + REACH_PX) / CELL_PX));
    for (let row = upper; row <= lower; row++) {
      for (let cell = row * this.columns + first; cell <= row * this.columns + last; cell++) {
        if (this.isStale[cell] && !marks) return true;
        if (!this.isStale[cell] && marks) this.count += this.isStale[cell] = 1;
      }
    }
    return false;
  }

  /** Keeps all drawing to the stale cells, and clears them. Their edges lie on whole pixels, so that no seam shows. */
  open(context: CanvasRenderingContext2D, { width, height }: Viewport): void {
    const ratio = context.getTransform().a;
    const edge = (cells: number): number => Math.round(cells * CELL_PX * ratio) / ratio;
    context.beginPath();
    this.isStale.forEach((isStale, cell) => {
      const [column, row] = [cell % this.columns, Math.floor(cell / this.columns)];
      if (isStale)
        context.rect(edge(column), edge(row), edge(column + 1) - edge(column), edge(row + 1) - edge(row));
    });
    context.clip();
    context.clearRect(0, 0, width + 1, height + 1);
  }
}

/** The next link from `at` on that lies in the still layer, or the end of the list. */
function nextStill(screen: Screen, at: number): number {
  const count = screen.scene.tone.length;
  while (at < count && (screen.isLit(at) || !screen.shows(at))) at++;
  return at;
}

/** Where `now` looks other than `before`, or `undefined` if all of it has to be drawn again. */
function changes(before: Screen, now: Screen): Patches | undefined {
  if (before.dotRadius !== now.dotRadius || before.x.length !== now.x.length) return undefined;
  const patches = new Patches(now.viewport);
  const [old, { dots, geometry }] = [before.scene, now.scene];
  for (let i = 0; i < now.x.length; i++) {
    if (before.lit[i] !== now.lit[i]) return undefined;
    if (now.lit[i]) continue;
    if (before.x[i] !== now.x[i] || before.y[i] !== now.y[i]) return undefined;
    if (old.dots.shape[i] !== dots.shape[i] || old.dots.tone[i] !== dots.tone[i])
      patches.touch(now.x[i], now.y[i], now.x[i], now.y[i], true);
  }
  const mark = (screen: Screen, at: number): void => {
    const segment = at < screen.scene.tone.length && screen.segment(at);
    if (segment) patches.touch(segment.x1, segment.y1, segment.x2, segment.y2, true);
  };
  // Automatic links come and go, so the two lists are walked side by side.
  let [a, b] = [nextStill(before, 0), nextStill(now, 0)];
  while (a < old.tone.length || b < geometry.from.length) {
    const [oldSender, sender] = [old.geometry.from[a] ?? Infinity, geometry.from[b] ?? Infinity];
    const isSame =
      oldSender === sender &&
      old.geometry.to[a] === geometry.to[b] &&
      old.geometry.lane[a] === geometry.lane[b] &&
      before.toneOf(a) === now.toneOf(b);
    if (oldSender <= sender) {
      if (!isSame) mark(before, a);
      a = nextStill(before, a + 1);
    }
    if (sender <= oldSender) {
      if (!isSame) mark(now, b);
      b = nextStill(now, b + 1);
    }
  }
  return patches;
}

/** Draws all of a crowd that is not selected. It remembers what it drew last, so it serves one layer during one drag. */
export function stillPainter(screenOf: (viewport: Viewport) => Screen, colours: Palette): Painter {
  let drawn: Screen | undefined;
  return (context, viewport, isKept) => {
    const screen = screenOf(viewport);
    const patches = isKept && drawn ? changes(drawn, screen) : undefined;
    drawn = screen;
    if (patches?.count === 0) return;
    if (patches) patches.open(context, viewport);
    else context.clearRect(0, 0, viewport.width + 1, viewport.height + 1);
    const { x, y, lit, visible } = screen;
    drawLinks(context, screen, colours, (at) => {
      if (screen.isLit(at)) return false;
      const segment = patches && screen.segment(at);
      return segment ? patches.touch(segment.x1, segment.y1, segment.x2, segment.y2) : !patches;
    });
    const dots = visible.filter((i) => !lit[i] && (!patches || patches.touch(x[i], y[i], x[i], y[i])));
    drawDots(context, screen, colours, dots);
  };
}
