import { parseJson, stringifyByLine } from '../../project/json';
import { endsOf } from '../../project/lookup';
import { isRecord } from '../../project/refusals';
import type { Device } from '../../project/schema';
import { Features, type Properties } from '../../tables/features';
import { RECORD } from '../../tables/table';
import { decodeText } from '../../text/encoding';
import { listIn } from '../geo-files';
import { meshPicture, pairFeature } from '../mesh-picture';
import type { Codec } from './format';
import { deviceRecords, flowRecords, linkRecords, trackRecords } from './records';

const recordIn = (value: unknown): Properties => (isRecord(value) ? value : {});
const textIn = (value: unknown): string =>
  typeof value === 'number' || typeof value === 'string' ? String(value) : '';

function placeOf(position: unknown): readonly [string, string] {
  const [x, y] = listIn(position);
  return [textIn(x), textIn(y)];
}

function addGeometry(features: Features, number: number, geometry: unknown, properties: Properties): void {
  const { type, coordinates, geometries } = recordIn(geometry);
  const parts = String(type).startsWith('Multi') ? listIn(coordinates) : [coordinates];
  if (properties[RECORD] === 'flow') features.flow(number, properties);
  else if (type === 'GeometryCollection' && listIn(geometries).length > 0)
    for (const part of listIn(geometries)) addGeometry(features, number, part, properties);
  else if (parts.length === 0 || coordinates === undefined) features.skip(number, 'It has no coordinates.');
  else if (type === 'Point' || type === 'MultiPoint')
    for (const part of parts) features.site(number, placeOf(part), properties);
  else if (type !== 'LineString' && type !== 'MultiLineString')
    features.skip(number, `A ${textIn(type).toLowerCase()} is neither a site nor a link.`);
  // One of our own links has two parts where it is cut at the antimeridian.
  else
    for (const part of properties[RECORD] === 'link' ? [parts.flat()] : parts)
      features.link(number, listIn(part).map(placeOf), properties);
}

/** RFC 7946 asks for a line to be cut where it crosses the antimeridian. */
function lineAlong(stops: readonly Device[]): object {
  const parts = [[[stops[0].lon, stops[0].lat]]];
  stops.slice(1).forEach((to, i) => {
    const from = stops[i];
    if (Math.abs(to.lon - from.lon) > 180) {
      const edge = 180 * Math.sign(from.lon);
      const lat =
        from.lat + (((to.lat - from.lat) * (edge - from.lon)) / (to.lon + 2 * edge - from.lon) || 0);
      parts[parts.length - 1].push([edge, lat]);
      parts.push([[-edge, lat]]);
    }
    parts[parts.length - 1].push([to.lon, to.lat]);
  });
  return parts.length === 1
    ? { type: 'LineString', coordinates: parts[0] }
    : { type: 'MultiLineString', coordinates: parts };
}

export const geojson: Codec = {
  recognises: (start, isZip) =>
    !isZip &&
    start.startsWith('{') &&
    !/"type"\s*:\s*"NetworkGraph"/.test(start) &&
    /"type"\s*:\s*"Feature|^\{[^{]*"type"\s*:\s*"((Multi)?(Point|LineString|Polygon)|GeometryCollection)/.test(
      start,
    ),

  read({ name, bytes }) {
    const root = recordIn(parseJson(decodeText(bytes)));
    const { name: named, code } = recordIn(recordIn(root.crs).properties);
    const system = textIn(named ?? code) || undefined;
    const features = new Features(name, 'feature', 'xy');
    (root.type === 'FeatureCollection' ? listIn(root.features) : [root])
      .map(recordIn)
      .forEach((feature, i) => {
        addGeometry(features, i + 1, 'geometry' in feature ? feature.geometry : feature, {
          id: feature.id,
          ...recordIn(feature.properties),
        });
      });
    return features.tables().map((table) => ({ ...table, system }));
  },

  write(handover) {
    const { project } = handover;
    const feature = (geometry: object | null, properties: object): string =>
      JSON.stringify({ type: 'Feature', geometry, properties });
    const mesh = meshPicture(handover);
    const pairs = mesh?.lines.drawn.map((pair) => pairFeature(project, pair)) ?? [];
    const features = [
      ...deviceRecords(handover).map(({ lat, lon, ...properties }) =>
        feature({ type: 'Point', coordinates: [lon, lat] }, properties),
      ),
      ...linkRecords(handover).map((properties, at) =>
        feature(lineAlong(endsOf(project, project.links[at])), properties),
      ),
      ...flowRecords(handover).map(({ record, line }) =>
        feature(line.length > 0 ? lineAlong(line) : null, record),
      ),
      ...trackRecords(project).map(({ record, track, times }) =>
        feature(
          { type: 'LineString', coordinates: track.map(([, lat, lon]) => [lon, lat]) },
          { ...record, coordTimes: times },
        ),
      ),
      ...pairs.map(({ ends, record }) => feature(lineAlong(ends), record)),
    ];
    return new TextEncoder().encode(
      `{"type":"FeatureCollection","name":${stringifyByLine(project.name)},${mesh ? `"description":${JSON.stringify(mesh.aboutLines)},` : ''}"features":[\n${features.join(',\n')}\n]}\n`,
    );
  },
};
