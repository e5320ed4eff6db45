// The layers of the report's map. Each gives the symbols that it has drawn, from which the key is made.
import { type Plan, resultUnder } from '../../planning/results';
import { viewOf } from '../../presentation/access';
import { round } from '../../presentation/charts/shapes';
import { AREA_NAMES } from '../../presentation/ground-fields';
import { drawnShares } from '../../presentation/link-settings';
import { AREA_COLOURS, type MapSymbol, RAMP } from '../../presentation/map-key';
import { withWorkingPart } from '../../presentation/rest';
import { typeOf } from '../../project/lookup';
import type { Area, Project } from '../../project/schema';
import type { Handover } from '../formats/format';
import type { Frame } from './map-frame';

export interface Layer {
  readonly svg: string;
  readonly symbols: readonly MapSymbol[];
}

/** By position in the project: where each device is drawn. */
export interface Placed {
  readonly points: readonly number[][];
  readonly radius: number;
  readonly gatewayRadius: number;
  /** Devices are then coloured dots, and links plain lines. */
  readonly isCrowded: boolean;
  /** By link: its devices, and whether it is left out as part of a large star. */
  readonly from: Uint32Array;
  readonly to: Uint32Array;
  isSpoke(at: number): boolean;
}

export const [INK, GREY, PALE, RED] = ['#1c2329', '#58626d', '#b9c0c8', '#b92a1e'];

/** `drawn` holds each item's symbol and its SVG. The key keeps the order of `all`. */
export function layerOf(all: readonly MapSymbol[], drawn: readonly (readonly [MapSymbol, string])[]): Layer {
  const used = new Set(drawn.map(([symbol]) => symbol));
  return {
    // What is smaller than a pixel often repeats.
    svg: [...new Set(drawn.map(([, svg]) => svg))].join(''),
    symbols: all.filter((symbol) => used.has(symbol)),
  };
}

export const paint = ({ stroke, fill = 'none' }: MapSymbol): string => `fill="${fill}" stroke="${stroke}"`;

const touches = ({ width, height }: Frame, points: readonly number[][]): boolean =>
  [width, height].every(
    (size, axis) => points.some((point) => point[axis] >= 0) && points.some((point) => point[axis] <= size),
  );

export function areaLayer({ areas = [] }: Project, frame: Frame): Layer {
  const kinds = Object.keys(AREA_COLOURS) as Area['kind'][];
  const symbols = kinds.map((kind): MapSymbol => ({
    label: AREA_NAMES[kind],
    shape: 'area',
    stroke: AREA_COLOURS[kind],
    fill: `${AREA_COLOURS[kind]}44`,
  }));
  const drawn = areas.flatMap(({ kind, rings }) => {
    const outlines = rings.map((ring) =>
      ring.map(([lon, lat]) => frame.pointOf({ lat, lon }, rings[0][0][0])),
    );
    if (!touches(frame, outlines[0])) return [];
    const path = outlines.map((ring) => {
      const corners = ring.map((point) => point.map(round).join(' '));
      return `M${corners.filter((corner, i) => corner !== corners[i - 1]).join('L')}z`;
    });
    const symbol = symbols[kinds.indexOf(kind)];
    return [[symbol, `<path d="${path.join('')}" fill-rule="evenodd" ${paint(symbol)}/>`] as const];
  });
  return layerOf(symbols, drawn);
}

const SURVEY_COLOURS = ['#dcb65f', '#a5732a', '#54340b'];
const SURVEY_PX = 3;

/** A square shows the mean level of the packets in it, in one of three classes that are about equally common. */
export function surveyLayer({ survey }: Project, frame: Frame): Layer {
  const squares = new Map<string, { totalDbm: number; count: number }>();
  for (const [lat, lon, , , levelDbm] of survey?.points ?? []) {
    const point = frame.pointOf({ lat, lon });
    if (!touches(frame, [point])) continue;
    const corner = point.map((pixels) => SURVEY_PX * Math.floor(pixels / SURVEY_PX)).join(' ');
    const { totalDbm, count } = squares.get(corner) ?? { totalDbm: 0, count: 0 };
    squares.set(corner, { totalDbm: totalDbm + levelDbm, count: count + 1 });
  }
  const levels = [...squares].map(([corner, { totalDbm, count }]) => ({ corner, dbm: totalDbm / count }));
  const sorted = Float64Array.from(levels, ({ dbm }) => dbm).sort();
  const [low, high] = [1, 2].map((third) => Math.round(sorted[Math.floor((third * sorted.length) / 3)]));
  const layers = [`under ${low} dBm`, `${low} to ${high} dBm`, `${high} dBm or more`].map((range, i) => {
    const own = levels.filter(({ dbm }) => Number(dbm >= low) + Number(dbm >= high) === i);
    const [fill, path] = [
      SURVEY_COLOURS[i],
      own.map(({ corner }) => `M${corner}h${SURVEY_PX}v${SURVEY_PX}h-${SURVEY_PX}z`),
    ];
    const symbol: MapSymbol = { label: `Survey: ${range}`, shape: 'point', stroke: fill, fill };
    return path.length > 0 ? [[symbol, `<path d="${path.join('')}" fill="${fill}"/>`] as const] : [];
  });
  return layerOf(
    layers.flat().map(([symbol]) => symbol),
    layers.flat(),
  );
}

const LINKS = {
  ample: { label: 'Margin of 20 dB or more', shape: 'line', stroke: RAMP[2] },
  fair: { label: 'Margin of 10 to 20 dB', shape: 'line', stroke: RAMP[1] },
  slight: { label: 'Margin under 10 dB', shape: 'line', stroke: RAMP[0] },
  plain: { label: 'Link', shape: 'line', stroke: PALE },
  outOfReach: { label: 'Out of reach', shape: 'dashed', stroke: RED },
  leftOut: { label: 'Left out of the figures', shape: 'dashed', stroke: GREY },
  idle: { label: 'Idle link', shape: 'dotted', stroke: GREY },
  path: { label: 'Drawn link, which gives its path’s loss', shape: 'line', stroke: PALE },
  off: { label: 'Link switched off', shape: 'dashed', stroke: PALE },
} satisfies Record<string, MapSymbol>;
const AUTOMATIC: MapSymbol = { label: 'Automatic link', shape: 'hollow', stroke: GREY };
const DASHES = { line: '', dashed: ' stroke-dasharray="5 3"', dotted: ' stroke-dasharray="1.2 2.4"' };

function linkSymbol({ linkSlots, idle, marginDb }: Plan, working: Plan, at: number): keyof typeof LINKS {
  if (linkSlots[at] < 0) return idle.slots[at] >= 0 ? 'idle' : 'off';
  const db = marginDb[linkSlots[at]];
  if (db < 0) return 'outOfReach';
  return working.linkSlots[at] < 0 ? 'leftOut' : db < 10 ? 'slight' : db < 20 ? 'fair' : 'ample';
}

export function linkLayer({ project, plan, criterion }: Handover, placed: Placed): Layer {
  const { points, radius, from, to } = placed;
  const { devices, links } = project;
  const working = withWorkingPart({ project, plan }).plan;
  const solved = resultUnder(working, criterion)?.solved;
  const shares = solved && drawnShares(solved);
  const all = Object.values(LINKS);
  const shown = links.flatMap(({ automatic, talk }, at) => {
    // A group that talks directly is drawn as one shape.
    if (placed.isSpoke(at) || (talk && !talk.leg)) return [];
    const kind = linkSymbol(plan, working, at);
    const own = LINKS[kind === 'idle' && !viewOf(project).isAllocated ? 'path' : kind];
    return {
      symbol: placed.isCrowded && own.shape === 'line' ? LINKS.plain : own,
      ends: [points[from[at]], points[to[at]]],
      k: working.linkSlots[at],
      automatic,
      gap: typeOf(project, devices[to[at]]).gateway ? placed.gatewayRadius + 1 : radius,
    };
  });
  if (placed.isCrowded) {
    const paths = all.flatMap((symbol) => {
      const lines = shown
        .filter((link) => link.symbol === symbol)
        .map(({ ends }) => `M${ends.map((end) => end.map(round).join(' ')).join('L')}`);
      const path = `<path d="${lines.join('')}" ${paint(symbol)} stroke-width="0.5"${DASHES[symbol.shape]}/>`;
      return lines.length > 0 ? [[symbol, path] as const] : [];
    });
    return layerOf(all, paths);
  }
  const arrows = shown.map(({ symbol, ends: [[x1, y1], [x2, y2]], k, automatic, gap }) => {
    const length = Math.hypot(x2 - x1, y2 - y1) - gap - 1;
    const width =
      (radius / 4.5) *
      (shares && k >= 0 ? Math.min(6, 0.8 + 1.4 * shares(k) * working.distanceM.length) : 1.2);
    const head = Math.min(Math.max(0, length), radius + 1.5 * width);
    // Each arrow keeps to its right, so that the two of a two-way link lie apart.
    const place = `translate(${round(x1)} ${round(y1)}) rotate(${round((180 * Math.atan2(y2 - y1, x2 - x1)) / Math.PI)}) translate(0 ${round(0.7 * width)})`;
    const shaft = `<path d="M0 0H${round(length - head)}" stroke="${symbol.stroke}" stroke-width="${round(width)}"${DASHES[symbol.shape]}/>`;
    const tip = `<path d="M${round(length)} 0l${round(-head)} ${round(head / 2.4)}v${round(-head / 1.2)}z"${automatic ? ` fill="#fff" stroke="${symbol.stroke}" stroke-width="0.8"` : ''}/>`;
    const hasCore = automatic && width >= 2 && symbol.shape === 'line';
    const core = hasCore
      ? `<path d="M0 0H${round(length - head + 1)}" stroke="#fff" stroke-width="${round(width - 1.4)}"/>`
      : '';
    return [symbol, `<g transform="${place}" fill="${symbol.stroke}">${shaft}${tip}${core}</g>`] as const;
  });
  const hollow = shown.some(({ automatic }) => automatic) ? [[AUTOMATIC, ''] as const] : [];
  return layerOf([...all, AUTOMATIC], [...arrows, ...hollow]);
}

export const RANK: MapSymbol = {
  label: 'Rank among the weakest devices',
  shape: 'badge',
  stroke: RED,
  fill: RED,
};
