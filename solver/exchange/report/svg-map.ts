import { CRITERIA } from '../../allocation/criteria';
import { resultUnder } from '../../planning/results';
import { drawnShares } from '../../presentation/link-settings';
import { label, round, roundStep } from '../../presentation/charts/svg-chart';
import { getById, indexById, isOn, nameOf } from '../../project/lookup';
import type { Device } from '../../project/schema';
import { wrapLongitude } from '../../propagation/geodesy';
import { escaped } from '../../text/markup';
import { formatDistance } from '../../text/units';
import type { Handover, MapPicture } from '../formats/format';

const [WIDTH, HEIGHT, MARGIN] = [700, 360, 50];
const METRES_A_DEGREE = 111_195;
const MOST_NAMED = 40;
/** Beyond this, links are plain lines. */
const MOST_ARROWS = 2000;
const BADGE = 7;

interface Box {
  readonly x: number;
  readonly y: number;
  readonly halfWide: number;
  readonly halfHigh: number;
}

const isFree = ({ x, y, halfWide, halfHigh }: Box, taken: readonly Box[]): boolean =>
  taken.every(
    (other) =>
      Math.abs(other.x - x) > other.halfWide + halfWide || Math.abs(other.y - y) > other.halfHigh + halfHigh,
  );

const boxAt = ([x, y]: readonly number[], half: number): Box => ({ x, y, halfWide: half, halfHigh: half });

/** Rings each point, and numbers it from 1 at the nearest free place on a spiral. Adds to `taken`. */
function numbered(points: readonly number[][], radius: number, taken: Box[]): string {
  const marks = points.map(([x, y], i) => {
    const places = Array.from({ length: 48 }, (_, step) => {
      const [away, angle] = [radius + BADGE + 6 + 16 * Math.floor(step / 8), ((step - 1) * Math.PI) / 4];
      return boxAt([x + away * Math.cos(angle), y + away * Math.sin(angle)], BADGE);
    });
    const box = places.find((place) => place.y > BADGE && isFree(place, taken)) ?? places[0];
    taken.push(box);
    const rim = (radius + 2) / Math.hypot(box.x - x, box.y - y);
    const line = `M${round(x + rim * (box.x - x))} ${round(y + rim * (box.y - y))}L${round(box.x)} ${round(box.y)}`;
    return `<g class="weak"><path d="${line}"/><circle cx="${round(x)}" cy="${round(y)}" r="${radius + 2}" fill="none"/><circle cx="${round(box.x)}" cy="${round(box.y)}" r="${BADGE}"/>${label(String(i + 1), box.x, box.y + 3.2, 'middle')}</g>`;
  });
  return marks.reverse().join('');
}

const figure = (width: number, height: number, content: string): string =>
  `<svg class="map" role="img" aria-label="Map" viewBox="0 0 ${width} ${height}">${content}</svg>`;

/** The numbers of the weakest, and where there is room the names of all. */
function annotated(
  devices: readonly Device[],
  points: readonly number[][],
  weakest: readonly Device[],
  radius: number,
  width: number,
): string {
  const isRoomy = devices.length <= MOST_NAMED;
  const weak = weakest.map(({ id }) => points[indexById(devices).get(id) as number]);
  const taken = (isRoomy ? points : weak).map((point) => boxAt(point, radius + 1));
  const numbers = numbered(weak, radius, taken);
  return `${isRoomy ? placeNames(devices.map(nameOf), points, radius + 2, taken, width) : ''}${numbers}`;
}

export function pictureMap(
  { image, centre, pixelsADegree, width, height }: MapPicture,
  devices: readonly Device[],
  weakest: readonly Device[],
): string {
  const northOf = (lat: number): number => (180 / Math.PI) * Math.asinh(Math.tan((lat * Math.PI) / 180));
  const points = devices.map(({ lat, lon }) => [
    width / 2 + pixelsADegree * wrapLongitude(lon - centre.lon),
    height / 2 - pixelsADegree * (northOf(lat) - northOf(centre.lat)),
  ]);
  const marks = annotated(devices, points, weakest, devices.length > MOST_NAMED ? 3 : 7, width);
  return figure(
    width,
    height,
    `<image href="${escaped(image)}" width="${width}" height="${height}"/>${marks}`,
  );
}

/** Each name goes above, below or beside its point, wherever it covers no point and no other name. */
function placeNames(
  names: readonly string[],
  points: readonly number[][],
  radius: number,
  taken: Box[],
  width: number,
): string {
  const labels = names.map((name, i) => {
    const [halfWide, halfHigh] = [3.2 * name.length, 6];
    const box = [
      [0, -1],
      [0, 1],
      [1, 0],
      [-1, 0],
    ]
      .map(([across, down]) => ({
        x: points[i][0] + across * (halfWide + radius + 2),
        y: points[i][1] + down * (halfHigh + radius + 2),
        halfWide,
        halfHigh,
      }))
      .find((own) => Math.abs(own.x - width / 2) + halfWide < width / 2 && isFree(own, taken));
    if (!box) return '';
    taken.push(box);
    return label(name, box.x, box.y + 4, 'middle');
  });
  return labels.join('');
}

/** A network of at least one device on a metric grid, for a report that is made without a window. North is up. */
export function svgMap({ project, plan, criterion }: Handover, weakest: readonly Device[]): string {
  const { devices, links } = project;
  const spanOf = (values: readonly number[]): number[] =>
    [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const [south, north] = spanOf(devices.map(({ lat }) => lat));
  const narrowing = Math.max(0.01, Math.cos(((south + north) * Math.PI) / 360));
  const easts = devices.map(({ lon }) => wrapLongitude(lon - devices[0].lon) * narrowing);
  const [west, east] = spanOf(easts);
  const degreesAPixel = Math.max(
    (east - west) / (WIDTH - 3 * MARGIN),
    (north - south) / (HEIGHT - 1.5 * MARGIN),
    1e-6,
  );
  const points = devices.map(({ lat }, i) => [
    WIDTH / 2 + (easts[i] - (east + west) / 2) / degreesAPixel,
    HEIGHT / 2 - (lat - (north + south) / 2) / degreesAPixel,
  ]);
  const radius = devices.length > 300 ? 1.2 : devices.length > MOST_NAMED ? 2.5 : 4.5;

  const stepM = roundStep(50 * degreesAPixel * METRES_A_DEGREE);
  const step = stepM / METRES_A_DEGREE / degreesAPixel;
  const grid = Array.from(
    { length: WIDTH / step + 1 },
    (_, i) => `M${round(i * step)} 0V${HEIGHT}M0 ${round(i * step)}H${WIDTH}`,
  ).join('');

  const index = indexById(devices);
  const solved = resultUnder(plan, criterion)?.solved;
  const shares = solved && drawnShares(solved);
  const lines = new Map<string, string[]>();
  const arrows = links.map((link, at) => {
    const k = plan.linkSlots[at];
    const [[x1, y1], [x2, y2]] = [link.from, link.to].map((id) => points[index.get(id) as number]);
    const length = Math.hypot(x2 - x1, y2 - y1) - radius - 1;
    const width =
      (radius / 4.5) * (shares && k >= 0 ? Math.min(6, 0.8 + 1.4 * shares(k) * plan.distanceM.length) : 1.2);
    const isIdle = plan.idle.slots[at] >= 0;
    const ink = shares && !isIdle ? CRITERIA[criterion].colour : '#58626d';
    const colour = k < 0 && !isIdle ? '#b9c0c8' : plan.marginDb[k] < 0 ? '#b92a1e' : ink;
    if (links.length > MOST_ARROWS) {
      const line = `M${round(x1)} ${round(y1)}L${round(x2)} ${round(y2)}`;
      if (!lines.get(colour)?.push(line)) lines.set(colour, [line]);
      return '';
    }
    const head = Math.min(Math.max(0, length), radius + 1.5 * width);
    // Each arrow keeps to its right, so that the two of a two-way link lie apart.
    const place = `translate(${round(x1)} ${round(y1)}) rotate(${round((180 * Math.atan2(y2 - y1, x2 - x1)) / Math.PI)}) translate(0 ${round(0.7 * width)})`;
    const dashes = k < 0 || plan.marginDb[k] < 0 ? ` stroke-dasharray="${isIdle ? '1.2 2.4' : '5 3'}"` : '';
    return `<g transform="${place}" fill="${colour}"><path d="M0 0H${round(length - head)}" stroke="${colour}" stroke-width="${round(width)}"${dashes}/><path d="M${round(length)} 0l${round(-head)} ${round(head / 2.4)}v${round(-head / 1.2)}z"/></g>`;
  });

  for (const [colour, own] of lines)
    arrows.push(`<path d="${own.join('')}" stroke="${colour}" stroke-width="0.4"/>`);

  const marks = (lines.size > 0 ? [] : devices).map((device, i) => {
    const [x, y] = points[i];
    const fill = getById(project.deviceTypes, device.type).mains ? '#1c2329' : '#fff';
    return `<circle cx="${round(x)}" cy="${round(y)}" r="${radius}" fill="${fill}" stroke="${isOn(device) ? '#1c2329' : '#b9c0c8'}"/>`;
  });
  const scale = `<path d="M12 ${HEIGHT - 16}v4h${round(step)}v-4" fill="none" stroke="#1c2329"/>${label(formatDistance(stepM), 12 + step / 2, HEIGHT - 17, 'middle')}`;
  return figure(
    WIDTH,
    HEIGHT,
    `<path class="rule" d="${grid}"/>${arrows.join('')}${marks.join('')}${annotated(devices, points, weakest, radius, WIDTH)}${scale}`,
  );
}
