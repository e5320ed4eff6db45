// The names and numbers on the report's map, each where it covers nothing else.
import { round } from '../../presentation/charts/shapes';
import { label } from '../../presentation/charts/svg-chart';
import { gatewayLabel } from '../../presentation/map-names';
import { gatewaysOf, indexById, nameOf } from '../../project/lookup';
import type { Device, Project } from '../../project/schema';
import type { Placed } from './svg-map';

export const MOST_NAMED = 40;
const MOST_NAMED_GATEWAYS = 200;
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

/** The names of the gateways, the numbers of the weakest, and where there is room the names of all others. */
export function annotated(
  project: Project,
  placed: Placed,
  weakest: readonly Device[],
  width: number,
): string {
  const { devices } = project;
  const { radius, gatewayRadius } = placed;
  const pointsOf = (some: readonly Device[]): number[][] =>
    some.map(({ id }) => placed.points[indexById(devices).get(id) as number]);
  const gateways = [gatewaysOf(project)].filter(({ length }) => length <= MOST_NAMED_GATEWAYS).flat();
  const others = devices.length <= MOST_NAMED ? devices.filter((device) => !gateways.includes(device)) : [];
  const taken = [
    ...pointsOf(gateways).map((point) => boxAt(point, gatewayRadius)),
    ...pointsOf([...others, ...weakest]).map((point) => boxAt(point, radius + 1)),
  ];
  const named = (some: readonly Device[], clear: number): string =>
    placeNames(
      some.map((device) => gatewayLabel(nameOf(device), some === gateways ? some.length : 0)),
      pointsOf(some),
      clear,
      taken,
      width,
    );
  const first = gateways.length > 0 ? `<g class="gateways">${named(gateways, gatewayRadius)}</g>` : '';
  const numbers = numbered(pointsOf(weakest), radius, taken);
  return `${first}${named(others, radius + 2)}${numbers}`;
}
