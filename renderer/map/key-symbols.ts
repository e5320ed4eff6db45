// The samples in the legend, and in the key of a picture.
import { PAIR_KINDS, type PairKind } from '../../solver/presentation/map-hearing';
import type { Palette } from '../ui/palette';
import { stamping } from './draw-devices';
import { Arrows } from './draw-links';
import { BADGE_PX, drawPairLines } from './draw-mesh';
import { DOT, MARK, TONE } from './looks';
import type { Sprites } from './symbols';

export const KEY_PX = { width: 20, height: 14 };

const SPRITES = {
  gateway: (sprites) => sprites.gateway(7),
  gauge: (sprites) => sprites.gauge(5.5, MARK.battery, 0.65),
  misses: (sprites) => sprites.dot(3, DOT.misses, TONE.outOfReach),
  missesInTone: (sprites) => sprites.dot(3, DOT.misses, TONE.idle),
  cutOff: (sprites) => sprites.dot(3, DOT.cutOff, TONE.outOfReach),
  client: (sprites) => sprites.node(6, 'client', TONE.sender),
  router: (sprites) => sprites.node(6, 'router', TONE.sender),
  'router-late': (sprites) => sprites.node(6, 'router-late', TONE.sender),
  mute: (sprites) => sprites.node(6, 'mute', TONE.sender),
  lacking: (sprites) => sprites.node(6, 'client', TONE.unsolved),
  off: (sprites) => sprites.node(6, 'client', TONE.off),
  firstEmpty: (sprites) => sprites.node(4.5, 'client', TONE.unreached, true),
  unreached: (sprites) => sprites.node(6, 'client', TONE.unreached),
  repeated: (sprites) => sprites.ring(6),
  stranded: (sprites) => sprites.ring(6, true),
} satisfies Record<string, (sprites: Sprites) => ImageBitmap>;

/** A number is a hop's. */
export type KeySymbol = keyof typeof SPRITES | PairKind | 'automatic' | 'drawn' | 'idle' | number;

const isPairKind = (symbol: KeySymbol): symbol is PairKind => symbol in PAIR_KINDS;

/** Within `KEY_PX` from a corner. */
export function drawKeySymbol(
  context: CanvasRenderingContext2D,
  symbol: KeySymbol,
  colours: Palette,
  left = 0,
  top = 0,
): void {
  const { width, height } = KEY_PX;
  const y = top + height / 2;
  const line = { x1: left, y1: y, x2: left + width - 1, y2: y, ux: 1, uy: 0, length: width };
  if (isPairKind(symbol)) {
    drawPairLines(context, symbol, [line], colours.muted, 1.2);
  } else if (symbol === 'automatic' || symbol === 'drawn' || symbol === 'idle') {
    const arrows =
      symbol === 'idle'
        ? new Arrows(TONE.idle, 1, false)
        : new Arrows(TONE.unsolved, 3.5, symbol === 'automatic');
    arrows.add(line, 5);
    arrows.draw(context, colours);
  } else {
    stamping(context, colours, (sprites, stamp) =>
      stamp(
        typeof symbol === 'number' ? sprites.hop(BADGE_PX, symbol) : SPRITES[symbol](sprites),
        left + width / 2,
        y,
      ),
    );
  }
}
