// Where a place lies on the report's map, and what is drawn under the plan.
import { roundStep } from '../../presentation/charts/scales';
import { round } from '../../presentation/charts/shapes';
import { label } from '../../presentation/charts/svg-chart';
import { type LatLon, wrapLongitude } from '../../propagation/geodesy';
import { escaped } from '../../text/markup';
import { formatDistance } from '../../text/units';
import type { MapPicture } from '../formats/format';

const [WIDTH, HEIGHT, MARGIN] = [700, 360, 50];
const METRES_A_DEGREE = 111_195;

export interface Frame {
  readonly width: number;
  readonly height: number;
  /** In pixels. An outline gives all its corners one `nearLon`, which keeps it whole where longitudes wrap. */
  pointOf(place: LatLon, nearLon?: number): number[];
  /** SVG that goes under and over the plan. */
  readonly below: string;
  readonly above: string;
  readonly caption: string;
}

const eastOf = (centreLon: number, lon: number, nearLon = lon): number =>
  wrapLongitude(nearLon - centreLon) + wrapLongitude(lon - nearLon);

export function pictureFrame({
  image,
  centre,
  pixelsADegree,
  width,
  height,
  caption = '',
}: MapPicture): Frame {
  const northOf = (lat: number): number => (180 / Math.PI) * Math.asinh(Math.tan((lat * Math.PI) / 180));
  return {
    width,
    height,
    pointOf: ({ lat, lon }, nearLon) => [
      width / 2 + pixelsADegree * eastOf(centre.lon, lon, nearLon),
      height / 2 - pixelsADegree * (northOf(lat) - northOf(centre.lat)),
    ],
    below: `<image href="${escaped(image)}" width="${width}" height="${height}"/>`,
    above: '',
    caption,
  };
}

/** A metric grid that holds `places`, of which there must be one at least. */
export function gridFrame(places: readonly LatLon[]): Frame {
  const spanOf = (values: readonly number[]): number[] =>
    [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const [south, north] = spanOf(places.map(({ lat }) => lat));
  const narrowing = Math.max(0.01, Math.cos(((south + north) * Math.PI) / 360));
  const [west, east] = spanOf(places.map(({ lon }) => eastOf(places[0].lon, lon)));
  const degreesAPixel = Math.max(
    ((east - west) * narrowing) / (WIDTH - 3 * MARGIN),
    (north - south) / (HEIGHT - 1.5 * MARGIN),
    1e-6,
  );
  const stepM = roundStep(50 * degreesAPixel * METRES_A_DEGREE);
  const step = stepM / METRES_A_DEGREE / degreesAPixel;
  const grid = Array.from(
    { length: WIDTH / step + 1 },
    (_, i) => `M${round(i * step)} 0V${HEIGHT}M0 ${round(i * step)}H${WIDTH}`,
  ).join('');
  return {
    width: WIDTH,
    height: HEIGHT,
    pointOf: ({ lat, lon }, nearLon) => [
      WIDTH / 2 + ((eastOf(places[0].lon, lon, nearLon) - (east + west) / 2) * narrowing) / degreesAPixel,
      HEIGHT / 2 - (lat - (north + south) / 2) / degreesAPixel,
    ],
    below: `<path class="rule" d="${grid}"/>`,
    above: `<path d="M12 ${HEIGHT - 16}v4h${round(step)}v-4" fill="none" stroke="#1c2329"/>${label(formatDistance(stepM), 12 + step / 2, HEIGHT - 17, 'middle')}`,
    caption: `A square of the grid is ${formatDistance(stepM)} wide.`,
  };
}
