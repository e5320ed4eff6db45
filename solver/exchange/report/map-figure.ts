import { acronym } from '../../allocation/criteria';
import { resultUnder } from '../../planning/results';
import { viewOf } from '../../presentation/access';
import type { MapSymbol } from '../../presentation/map-key';
import { withWorkingPart } from '../../presentation/rest';
import type { Device } from '../../project/schema';
import { escaped } from '../../text/markup';
import type { Handover } from '../formats/format';
import { clipped, paragraph } from './html';
import { gridFrame, pictureFrame } from './map-frame';
import { annotated, MOST_NAMED } from './map-labels';
import { areaLayer, deviceLayer, linkLayer, MOST_ARROWS, RANK, surveyLayer } from './svg-map';

const CAPTION_LETTERS = 600;
const CREDIT_LETTERS = 420;

const keyEntry = ({ label, shape, stroke, fill = 'none' }: MapSymbol): string =>
  `<span class="key"><i class="${shape}" style="border-color:${stroke};background:${fill}"></i>${escaped(label)}</span>`;

function describeArrows({ project, plan, criterion }: Handover): string | false {
  if (project.links.length > MOST_ARROWS)
    return 'Lines are links, and the devices at their ends are not marked.';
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
  const frame = map ? pictureFrame(map) : gridFrame(devices);
  const points = devices.map((device) => frame.pointOf(device));
  const radius = devices.length > 300 ? 1.2 : devices.length > MOST_NAMED ? 2.5 : 4.5;
  const [areas, survey] = [areaLayer(project, frame), surveyLayer(project, frame)];
  const [links, marks] = [linkLayer, deviceLayer].map((layer) => layer(handover, { points, radius }));
  const content = [
    frame.below,
    ...[areas, survey, links, marks].map(({ svg }) => svg),
    annotated(devices, points, weakest, radius, frame.width),
    frame.above,
  ];
  const symbols = [
    ...marks.symbols,
    ...(weakest.length > 0 ? [RANK] : []),
    ...[links, areas, survey].flatMap((layer) => layer.symbols),
  ];
  const caption = [
    describeArrows(handover),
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
