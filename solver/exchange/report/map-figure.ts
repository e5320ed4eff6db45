import { acronym } from '../../allocation/criteria';
import { resultUnder } from '../../planning/results';
import { viewOf } from '../../presentation/access';
import type { MapSymbol } from '../../presentation/map-key';
import { leavesOf } from '../../presentation/map-stars';
import { withWorkingPart } from '../../presentation/rest';
import { gatewaysOf, indexById } from '../../project/lookup';
import type { Device, Project } from '../../project/schema';
import { hasTracks, placesOf } from '../../project/tracks';
import { escaped } from '../../text/markup';
import type { Handover } from '../formats/format';
import { meshPicture } from '../mesh-picture';
import { clipped, paragraph } from './html';
import { beamLayer } from './map-beams';
import { deviceLayer, glyphOf } from './map-devices';
import { type Frame, gridFrame, pictureFrame } from './map-frame';
import { annotated, MOST_NAMED } from './map-labels';
import { hearingLayer, nodeLayer } from './map-mesh';
import { teamLayer } from './map-teams';
import { areaLayer, linkLayer, type Placed, RANK, surveyLayer } from './svg-map';

const CAPTION_LETTERS = 600;
const CREDIT_LETTERS = 420;

const MOST_MARKED = 300;
const MOST_ARROWS = 2000;

function keyEntry(symbol: MapSymbol): string {
  const { label, shape, stroke, fill = 'none' } = symbol;
  const glyph = glyphOf(symbol, 6.5);
  const sample = glyph
    ? `<i class="glyph"><svg viewBox="-7 -7 14 14">${glyph}</svg></i>`
    : `<i class="${shape}" style="border-color:${stroke};background:${fill}"></i>`;
  return `<span class="key">${sample}${escaped(label)}</span>`;
}

function placedOn(frame: Frame, project: Project): Placed {
  const { devices, links } = project;
  const index = indexById(devices);
  const [from, to] = (['from', 'to'] as const).map((end) =>
    Uint32Array.from(links, (link) => index.get(link[end]) as number),
  );
  const isLeaf = leavesOf(devices.length, from, to);
  const isCrowded = devices.length > MOST_MARKED || links.length > MOST_ARROWS || isLeaf.includes(1);
  return {
    points: devices.map((device) => frame.pointOf(device)),
    radius: isCrowded
      ? devices.length > 10 * MOST_MARKED
        ? 1
        : 1.6
      : devices.length > MOST_NAMED
        ? 2.5
        : 4.5,
    gatewayRadius: gatewaysOf(project).length > MOST_NAMED ? 3.5 : 7,
    isCrowded,
    from,
    to,
    isSpoke: (at) => isLeaf[from[at]] + isLeaf[to[at]] > 0,
  };
}

function describeCrowd({ project, plan, criterion }: Handover, { isSpoke }: Placed): string {
  const isSolved = resultUnder(withWorkingPart({ project, plan }).plan, criterion)?.solved;
  const spokes = project.links.some((_, at) => isSpoke(at))
    ? ' The links of the larger stars around gateways and relays are not drawn.'
    : '';
  return `Each dot is a device${isSolved ? `, coloured by its battery life under ${acronym(criterion)}` : ''}.${spokes}`;
}

function describeArrows({ project, plan, criterion }: Handover): string | false {
  const widths = resultUnder(withWorkingPart({ project, plan }).plan, criterion)?.solved
    ? `, and their width shows their share of the ${viewOf(project).shared} under ${acronym(criterion)}`
    : '';
  return project.links.length > 0 && `Arrows run from sender to receiver${widths}.`;
}

/** The plan over the window's picture or over a grid, with a key to all that is drawn. `weakest` are numbered from 1. */
export function mapFigure(handover: Handover, weakest: readonly Device[]): string {
  const { map, project } = handover;
  const { devices } = project;
  if (devices.length === 0) return '';
  const frame = map ? pictureFrame(map) : gridFrame(devices.flatMap(placesOf));
  const placed = placedOn(frame, project);
  const [areas, survey] = [areaLayer(project, frame), surveyLayer(project, frame)];
  const mesh = meshPicture(handover);
  const lines = [
    teamLayer(handover, frame, placed),
    ...(mesh ? [hearingLayer(mesh, placed)] : []),
    linkLayer(handover, placed),
  ];
  const marks = mesh ? nodeLayer(handover, mesh, placed) : deviceLayer(handover, placed);
  const beams = beamLayer(project, placed);
  const content = [
    frame.below,
    ...[areas, survey, beams, ...lines, marks].map(({ svg }) => svg),
    annotated(project, placed, weakest, frame.width),
    frame.above,
  ];
  const symbols = [
    ...marks.symbols,
    ...(weakest.length > 0 ? [RANK] : []),
    ...[...lines, beams, areas, survey].flatMap((layer) => layer.symbols),
  ];
  const caption = [
    mesh?.aboutLines ?? (placed.isCrowded ? describeCrowd(handover, placed) : describeArrows(handover)),
    hasTracks(project) && 'Devices and links are shown as they are at the start.',
    'North is up.',
    clipped(frame.caption, CAPTION_LETTERS),
    map?.credit ? `Base map: ${clipped(map.credit, CREDIT_LETTERS)}` : 'No base map is shown.',
  ];
  return [
    `<figure><svg class="map" role="img" aria-label="Map" viewBox="0 0 ${frame.width} ${frame.height}">${content.join('')}</svg>`,
    `<p class="legend" role="note" aria-label="Key">${symbols.map(keyEntry).join(' ')}</p>`,
    `${paragraph(caption.filter(Boolean).join(' '), 'caption')}</figure>`,
  ].join('');
}
