// A figure's frame and axes, with their ticks and titles.
import { ARROW_ROOM } from './marks';
import type { Scale } from './scales';
import { scripted } from './scripts';
import {
  type Box,
  FONT_SIZE,
  outline,
  type PathShape,
  PRINT_INKS as INKS,
  segment,
  type Shape,
  type TextShape,
  textWidth,
} from './shapes';

export const WIDTH = 340;
export const LINE_HEIGHT = 12;
export const GAP = 4;
/** From the middle of a digit to its baseline. */
export const TO_BASELINE = 0.35 * FONT_SIZE;

export const widest = (texts: readonly string[]): number => Math.max(0, ...texts.map(textWidth));
const textsOf = ({ ticks }: Scale): string[] => ticks.map(({ text }) => text);
const rule = (path: string): PathShape => ({ path, stroke: INKS.line, width: 0.7 });
export const frame = (plot: Box): PathShape => ({ path: outline(plot), stroke: INKS.muted, width: 0.7 });
export const xOf = ({ left, right }: Box, part: number): number => left + part * (right - left);
export const yOf = ({ top, bottom }: Box, part: number): number => bottom - part * (bottom - top);

/** Every so many of `items`, so that each has `room` of the `length` that they share. */
export const thinned = <Item>(items: readonly Item[], room: number, length: number): Item[] =>
  items.filter((_, i) => i % Math.max(1, Math.ceil((room * (items.length - 1)) / length)) === 0);

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** The room that an upright axis takes beside a plot of this height. */
export const uprightWidth = (scale: Scale, height: number): number =>
  LINE_HEIGHT * wrapped(scale.title, height).length + widest(textsOf(scale)) + 2 * GAP + 2;

export function uprightAxis(scale: Scale, plot: Box): Shape[] {
  const { left, top, right, bottom } = plot;
  const edge = left - uprightWidth(scale, bottom - top);
  return [
    ...scale.ticks.flatMap(({ value, text }): Shape[] => {
      const y = yOf(plot, scale.part(value));
      return [
        rule(segment(left, y, right, y)),
        { ...scripted(text), x: left - GAP - 1, y: y + TO_BASELINE, anchor: 'end' },
      ];
    }),
    ...wrapped(scale.title, bottom - top).map((text, i): TextShape => {
      return {
        ...scripted(text),
        x: edge + FONT_SIZE + i * LINE_HEIGHT,
        y: (top + bottom) / 2,
        anchor: 'middle',
        degrees: -90,
      };
    }),
  ];
}

export const titleBelow = (text: string, plot: Box, y: number): TextShape[] =>
  text ? [{ ...scripted(text), x: xOf(plot, 0.5), y, anchor: 'middle' }] : [];

/** A plot above a flat axis, with the room on its right that the last tick's text needs. */
export function flatAxis(
  scale: Scale,
  box: Omit<Box, 'right'>,
): { plot: Box; shapes: Shape[]; height: number } {
  const right = WIDTH - Math.max(ARROW_ROOM, widest(textsOf(scale).slice(-1)) / 2 + 2);
  const plot = { ...box, right };
  const { left, top, bottom } = plot;
  const ticks = thinned(scale.ticks, widest(textsOf(scale)) + GAP, right - left).flatMap(
    ({ value, text }): Shape[] => {
      const x = xOf(plot, scale.part(value));
      return [
        rule(segment(x, top, x, bottom)),
        { ...scripted(text), x, y: bottom + LINE_HEIGHT + 1, anchor: 'middle' },
      ];
    },
  );
  const height = bottom + 2 * LINE_HEIGHT + 2 + GAP;
  return { plot, shapes: [...ticks, ...titleBelow(scale.title, plot, height - GAP)], height };
}
