// The polygons of GeoJSON, KML and KMZ files, as woods and buildings.
import { LIMITS, RANGES } from '../project/limits';
import type { Area } from '../project/schema';
import { InputError } from '../text/input-error';
import { walkXml } from '../text/markup';
import { isInRange } from '../text/range';
import { formatCount } from '../text/units';
import {
  documentsIn,
  geometriesIn,
  kmlPositions,
  listIn,
  noteKmlProperty,
  positionReader,
  type Properties,
} from './geo-files';

/** Without a kind, the file does not say which it is. */
export type Outlined = Omit<Area, 'id' | 'kind'> & Partial<Pick<Area, 'kind'>>;

interface Polygon {
  readonly rings: unknown;
  readonly properties: Properties;
}

function kmlPolygons(bytes: Uint8Array): Polygon[] {
  const polygons: Polygon[] = [];
  let [properties, rings]: [Record<string, string>, number[][][]] = [{}, []];
  walkXml(bytes, (element, parents) => {
    const { name: tag, text } = element;
    noteKmlProperty(properties, element, parents.at(-1));
    if (tag === 'coordinates' && parents.some(({ name }) => name === 'Polygon'))
      rings.push(kmlPositions(text));
    else if (tag === 'Polygon') rings = (polygons.push({ rings, properties }), []);
    else if (tag === 'Placemark') properties = {};
  });
  return polygons;
}

/** By OpenStreetMap's tags, or else by a word in its kind or name. `null` is neither, as a lake or a meadow. */
function kindOf({
  building,
  natural,
  landuse,
  kind,
  type,
  name,
}: Properties): Area['kind'] | null | undefined {
  if (building && building !== 'no') return 'building';
  if (natural === 'wood' || landuse === 'forest' || landuse === 'orchard') return 'wood';
  if (natural || landuse) return null;
  const words = `${kind ?? type ?? name}`;
  return /\b(building|house|barn|shed)s?\b/i.test(words)
    ? 'building'
    : /\b(wood|woodland|forest|tree)s?\b/i.test(words)
      ? 'wood'
      : undefined;
}

function heightOf({ heightM, height, 'building:levels': levels }: Properties): number | undefined {
  const [, digits, unit] = /^\s*(\d+(?:[.,]\d+)?)\s*(m|ft|')?\s*$/.exec(`${heightM ?? height}`) ?? [];
  const metres = digits
    ? Number(digits.replace(',', '.')) * (unit && unit !== 'm' ? 0.3048 : 1)
    : 3 * Number(levels ?? NaN);
  return isInRange(metres, RANGES.areaHeightM) ? Number(metres.toFixed(2)) : undefined;
}

/** `root` is the whole of a GeoJSON file. */
function polygonsIn(bytes: Uint8Array): { root: unknown; polygons: Polygon[] } {
  const { root, xml } = documentsIn(bytes, 'It is neither GeoJSON nor KML.');
  const polygons = geometriesIn(root, 'Polygon')
    .flatMap(({ parts, properties }) => parts.map((rings) => ({ rings, properties })))
    .concat(xml.flatMap(kmlPolygons));
  return { root, polygons };
}

export const holdsPolygons = (bytes: Uint8Array): boolean => polygonsIn(bytes).polygons.length > 0;

/** `others` counts the polygons that are neither, and `damaged` those without a usable outline. */
export async function readAreas(
  bytes: Uint8Array,
): Promise<{ areas: Outlined[]; others: number; damaged: number }> {
  const { root, polygons } = polygonsIn(bytes);
  if (polygons.length === 0) throw new InputError('It holds no polygons.');
  if (polygons.length > LIMITS.areas)
    throw new InputError(
      `It has ${formatCount(polygons.length)} polygons, and the limit is ${formatCount(LIMITS.areas)}.`,
    );
  const placeOf = await positionReader(root);
  const cornerOf = (position: unknown): number[] => {
    const place = placeOf(position);
    return place ? [place.lon, place.lat] : [];
  };
  const wanted = polygons.filter(({ properties }) => kindOf(properties) !== null);
  const areas = wanted.flatMap(({ rings: given, properties }) => {
    // Files end a ring with its first corner again.
    const rings = listIn(given).map((ring) =>
      listIn(ring)
        .map(cornerOf)
        .filter((corner, i, all) => i < all.length - 1 || String(corner) !== String(all[0])),
    );
    if (
      rings.length === 0 ||
      rings.some((ring) => ring.length < 3 || ring.some(({ length }) => length === 0))
    )
      return [];
    const name = typeof properties.name === 'string' ? properties.name.trim() || undefined : undefined;
    return { name, kind: kindOf(properties) ?? undefined, heightM: heightOf(properties), rings };
  });
  if (areas.length === 0 && wanted.length > 0)
    throw new InputError(
      'No outline has three or more corners that are all numbers of longitude and latitude. Save it in WGS84.',
    );
  return { areas, others: polygons.length - wanted.length, damaged: wanted.length - areas.length };
}
