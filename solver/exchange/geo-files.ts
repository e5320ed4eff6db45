// What the readers of areas and of tracks share: the documents in a file, and the shapes and positions of GeoJSON.
import { findSystem, toLatLon, WGS84 } from '../ground/coordinates/system';
import { parseJson } from '../project/json';
import { RANGES } from '../project/limits';
import { isRecord } from '../project/refusals';
import type { LatLon } from '../propagation/geodesy';
import { decodeText } from '../text/encoding';
import { InputError } from '../text/input-error';
import type { Element } from '../text/markup';
import { isInRange } from '../text/range';
import { isZip, unzipped } from '../text/zip';

export type Properties = Readonly<Record<string, unknown>>;

export const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** `root` is the whole of a GeoJSON file. `xml` has any other file, or the KML files of a KMZ. */
export function documentsIn(bytes: Uint8Array, refusal: string): { root?: unknown; xml: Uint8Array[] } {
  if (isZip(bytes))
    return {
      xml: [...unzipped(bytes, (part) => /\.kml$/i.test(part) && !part.startsWith('__MACOSX/')).values()],
    };
  const text = decodeText(bytes).trimStart();
  if (!/^[{<]/.test(text)) throw new InputError(refusal);
  return text.startsWith('{') ? { root: parseJson(text), xml: [] } : { xml: [bytes] };
}

/** Each geometry of that type or of its multiple, with the coordinates of its parts. */
export function geometriesIn(
  node: unknown,
  type: 'Polygon' | 'LineString',
  inherited: Properties = {},
): { parts: unknown[]; properties: Properties }[] {
  if (!isRecord(node)) return [];
  const properties = isRecord(node.properties) ? node.properties : inherited;
  if (node.type === type) return [{ parts: [node.coordinates], properties }];
  if (node.type === `Multi${type}`) return [{ parts: listIn(node.coordinates), properties }];
  return [...listIn(node.features), ...listIn(node.geometries), node.geometry].flatMap((part) =>
    geometriesIn(part, type, properties),
  );
}

/** Takes in a KML element, if it is a placemark's name or one of its data. */
export function noteKmlProperty(
  properties: Record<string, string>,
  { name: tag, attributes, text }: Element,
  parent?: Element,
): void {
  if (tag === 'name' && parent?.name === 'Placemark') properties.name = text;
  else if (tag === 'value' && parent?.name === 'Data') properties[parent.attributes.name] = text;
  else if (tag === 'SimpleData') properties[attributes.name] = text;
}

/** The positions in KML's `coordinates`. One that has too many parts is empty. */
export const kmlPositions = (text: string): number[][] =>
  (text.replace(/\s*,\s*/g, ',').match(/\S+/g) ?? []).map((tuple) =>
    tuple.split(',').length > 3 ? [] : tuple.split(',').map(Number),
  );

/** Reads `[x, y]` in the coordinate system that `root` names, or else in WGS84. What is no place on earth gives nothing. */
export async function positionReader(root: unknown): Promise<(position: unknown) => LatLon | undefined> {
  const named =
    isRecord(root) && isRecord(root.crs) && isRecord(root.crs.properties)
      ? root.crs.properties.name
      : undefined;
  const system = typeof named === 'string' ? await findSystem(named) : WGS84;
  return (position) => {
    const [x, y] = listIn(position).map((own) => (typeof own === 'string' && own.trim() ? Number(own) : own));
    if (typeof x !== 'number' || typeof y !== 'number') return undefined;
    const { lat, lon } = system === WGS84 ? { lat: y, lon: x } : toLatLon(system, x, y);
    return isInRange(lat, RANGES.lat) && isInRange(lon, RANGES.lon)
      ? { lat: Number(lat.toFixed(7)), lon: Number(lon.toFixed(7)) }
      : undefined;
  };
}
