// The polygons of GeoJSON, KML and KMZ files, as woods and buildings.
import { findSystem, toLatLon, WGS84 } from '../ground/coordinates/system';
import { parseJson } from '../project/json';
import { LIMITS, RANGES } from '../project/limits';
import { isRecord } from '../project/refusals';
import type { Area } from '../project/schema';
import { decodeText } from '../text/encoding';
import { InputError } from '../text/input-error';
import { walkXml } from '../text/markup';
import { isInRange } from '../text/range';
import { formatCount } from '../text/units';
import { isZip, unzipped } from '../text/zip';

/** Without a kind, the file does not say which it is. */
export type Outlined = Omit<Area, 'id' | 'kind'> & Partial<Pick<Area, 'kind'>>;

interface Polygon {
  readonly rings: unknown;
  readonly properties: Readonly<Record<string, unknown>>;
}

const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

function geoJsonPolygons(node: unknown, inherited: Polygon['properties'] = {}): Polygon[] {
  if (!isRecord(node)) return [];
  const properties = isRecord(node.properties) ? node.properties : inherited;
  if (node.type === 'Polygon') return [{ rings: node.coordinates, properties }];
  if (node.type === 'MultiPolygon') return listIn(node.coordinates).map((rings) => ({ rings, properties }));
  return [...listIn(node.features), ...listIn(node.geometries), node.geometry].flatMap((part) =>
    geoJsonPolygons(part, properties),
  );
}

function kmlPolygons(bytes: Uint8Array): Polygon[] {
  const polygons: Polygon[] = [];
  let [properties, rings]: [Record<string, string>, number[][][]] = [{}, []];
  walkXml(bytes, ({ name: tag, attributes, text }, parents) => {
    const parent = parents.at(-1);
    if (tag === 'name' && parent?.name === 'Placemark') properties.name = text;
    else if (tag === 'value' && parent?.name === 'Data') properties[parent.attributes.name] = text;
    else if (tag === 'SimpleData') properties[attributes.name] = text;
    else if (tag === 'coordinates' && parents.some(({ name }) => name === 'Polygon'))
      rings.push(
        (text.replace(/\s*,\s*/g, ',').match(/\S+/g) ?? []).map((tuple) =>
          tuple.split(',').length > 3 ? [] : tuple.split(',').map(Number),
        ),
      );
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
}: Polygon['properties']): Area['kind'] | null | undefined {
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

function heightOf({ heightM, height, 'building:levels': levels }: Polygon['properties']): number | undefined {
  const [, digits, unit] = /^\s*(\d+(?:[.,]\d+)?)\s*(m|ft|')?\s*$/.exec(`${heightM ?? height}`) ?? [];
  const metres = digits
    ? Number(digits.replace(',', '.')) * (unit && unit !== 'm' ? 0.3048 : 1)
    : 3 * Number(levels ?? NaN);
  return isInRange(metres, RANGES.areaHeightM) ? Number(metres.toFixed(2)) : undefined;
}

/** `root` is the whole of a GeoJSON file. */
function polygonsIn(bytes: Uint8Array): { root: unknown; polygons: Polygon[] } {
  const text = isZip(bytes) ? undefined : decodeText(bytes).trimStart();
  if (text !== undefined && !/^[{<]/.test(text)) throw new InputError('It is neither GeoJSON nor KML.');
  const root = text?.startsWith('{') ? parseJson(text) : undefined;
  const polygons = root
    ? geoJsonPolygons(root)
    : (text
        ? [bytes]
        : [...unzipped(bytes, (part) => /\.kml$/i.test(part) && !part.startsWith('__MACOSX/')).values()]
      ).flatMap(kmlPolygons);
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
  const named =
    isRecord(root) && isRecord(root.crs) && isRecord(root.crs.properties)
      ? root.crs.properties.name
      : undefined;
  const system = typeof named === 'string' ? await findSystem(named) : WGS84;
  const cornerOf = (position: unknown): number[] => {
    const [x, y] = listIn(position);
    if (typeof x !== 'number' || typeof y !== 'number') return [];
    const { lat, lon } = system === WGS84 ? { lat: y, lon: x } : toLatLon(system, x, y);
    return isInRange(lat, RANGES.lat) && isInRange(lon, RANGES.lon)
      ? [lon, lat].map((degrees) => Number(degrees.toFixed(7)))
      : [];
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
