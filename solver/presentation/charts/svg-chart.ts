// A chart as SVG: for a report, which must be one file that needs no script, and as a file of its own.
import { escaped } from '../../text/markup';
import { WIDTH } from './draw-axes';
import { drawChart, type Layout } from './draw-chart';
import { stretchesOf } from './scripts';
import {
  FONT_SIZE,
  type PathShape,
  PRINT_INKS,
  round,
  type Shape,
  shortened,
  type TextShape,
} from './shapes';
import type { ChartSpec } from './spec';

const IN_REPORT: Layout = { plotHeight: 135, mostWidth: WIDTH, mostLetters: 18 };
/** All of these have the widths that the layout counts on. */
const FONTS = "Arial, Helvetica, 'Liberation Sans', Arimo, sans-serif";

/** A `dy` moves all the text that follows it, so the next stretch moves back. Some viewers would drop the space at its start. */
const spans = (shape: TextShape): string =>
  stretchesOf(shape)
    .map(({ text, size, drop }, i, all) =>
      i === 0
        ? escaped(text)
        : `<tspan dy="${round(drop - all[i - 1].drop)}" font-size="${size}" xml:space="preserve">${escaped(text)}</tspan>`,
    )
    .join('');

function textElement(shape: TextShape): string {
  const { x, y, anchor, degrees } = shape;
  return `<text text-anchor="${anchor}" transform="translate(${round(x)} ${round(y)})${degrees ? ` rotate(${degrees})` : ''}">${spans(shape)}</text>`;
}

/** A name on a report's map. */
export const label = (text: string, x: number, y: number, anchor: TextShape['anchor']): string =>
  textElement({ text: shortened(text, IN_REPORT.mostLetters), x, y, anchor });

function pathElement({ path, fill = 'none', stroke, width, dash, opacity, offset }: PathShape): string {
  const attributes = Object.entries({
    d: path,
    fill,
    'fill-opacity': opacity?.toFixed(2),
    stroke,
    'stroke-width': width,
    'stroke-dasharray': dash?.join(' '),
    transform: offset && `translate(${offset.map(round).join(' ')})`,
  });
  return `<path${attributes.map(([name, value]) => (value ? ` ${name}="${value}"` : '')).join('')}/>`;
}

const group = (shapes: readonly Shape[], between: string): string =>
  [
    `<g font-family="${FONTS}" font-size="${FONT_SIZE}" fill="${PRINT_INKS.ink}" stroke-linejoin="round">`,
    ...shapes.map((shape) => ('text' in shape ? textElement(shape) : pathElement(shape))),
    '</g>',
  ].join(between);

/** For a report, under its title. */
export function svgChart(spec: ChartSpec): string {
  const { width, height, shapes } = drawChart(spec, IN_REPORT);
  return `<figure><figcaption>${escaped(spec.title)}</figcaption><svg role="img" viewBox="0 0 ${width} ${height}">${group(shapes, '')}</svg></figure>`;
}

/** On white, with its title in the metadata alone. */
export function svgFile(spec: ChartSpec): string {
  const { width, height, shapes } = drawChart(spec);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}pt" height="${height}pt" viewBox="0 0 ${width} ${height}">`,
    `<title>${escaped(spec.title)}</title>`,
    `<rect width="${width}" height="${height}" fill="${PRINT_INKS.paper}"/>`,
    group(shapes, '\n'),
    '</svg>\n',
  ].join('\n');
}
