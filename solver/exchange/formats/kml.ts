import { criterionOf } from '../../allocation/criteria';
import { resultUnder } from '../../planning/results';
import { drawnShares } from '../../presentation/link-settings';
import { PAIR_KINDS, type PairKind } from '../../presentation/map-hearing';
import { withWorkingPart } from '../../presentation/rest';
import { verdict, verdictAsSet } from '../../presentation/verdict';
import { endsOf, flowName, isOn, linkName, nameOf } from '../../project/lookup';
import { isRouter } from '../../project/mesh';
import type { Device, Flow } from '../../project/schema';
import { hasTracks } from '../../project/tracks';
import { Features, MOST_POINTS } from '../../tables/features';
import { checkRowCount, RECORD, type Table } from '../../tables/table';
import { InputError } from '../../text/input-error';
import { escaped, walkXml } from '../../text/markup';
import { meshPicture, pairFeature } from '../mesh-picture';
import type { Codec, Handover, Source } from './format';
import { deviceRecords, type Fields, flowRecords, linkRecords, trackRecords } from './records';

interface Shape {
  readonly kind: string;
  readonly tuples: string[][];
  readonly isAboveGround: boolean;
}

/** No tuple is longer. */
const TUPLE_LENGTH = 500;

/** Of a long list, the first and the last only. */
function tuplesOf(text: string): string[][] {
  const tuplesIn = (part: string): string[] => part.replace(/\s*,\s*/g, ',').match(/\S+/g) ?? [];
  const list = text.trim();
  const all = tuplesIn(list.slice(0, MOST_POINTS * TUPLE_LENGTH));
  const isLong = all.length > MOST_POINTS || list.length > MOST_POINTS * TUPLE_LENGTH;
  return (isLong ? [all[0], tuplesIn(list.slice(-TUPLE_LENGTH)).at(-1)] : all).flatMap((tuple) =>
    tuple ? [tuple.split(',')] : [],
  );
}

/** "8,5,47,25,0" has too many parts for one point, and no decimal point. */
function hasDecimalCommas(tuple: readonly string[]): boolean {
  return /^(-?\d{1,3},\d+,){2}(-?\d+,(\d+,)?)?$/.test(`${tuple.slice(0, 7).join()},`);
}

export class OnlyNetworkLink extends InputError {}

export function readKml({ name, bytes }: Source): Table[] {
  const features = new Features(name, 'placemark', 'wgs84');
  const notes = new Set<string>();
  let [count, networkLinks] = [0, 0];
  let shapes: Shape[] = [];
  let properties: Record<string, string> = {};
  let tuples: string[][] = [];
  let mode = '';
  walkXml(bytes, ({ name: tag, attributes, text }, parents) => {
    const parent = parents.at(-1);
    if (tag === 'NetworkLink')
      features.skip(++networkLinks, 'The file that it links to is not fetched.', 'network link');
    if (tag !== 'Placemark' && !parents.some((element) => element.name === 'Placemark')) return;
    if (tag === 'name' && parent?.name === 'Placemark') properties = { name: text, ...properties };
    else if (tag === 'value' && parent?.name === 'Data') properties[parent.attributes.name] = text;
    else if (tag === 'SimpleData') properties[attributes.name] = text;
    else if (tag === 'altitudeMode' && parent?.name === 'Point') mode = text.trim();
    else if (tag === 'coordinates') {
      tuples = tuplesOf(text).flatMap((tuple) => {
        if (!hasDecimalCommas(tuple)) return [tuple];
        notes.add('Its coordinates have decimal commas, which KML does not allow. They were read as such.');
        return [[0, 2, 4].map((i) => tuple.slice(i, i + 2).join('.'))];
      });
    } else if (/^(Point|LineString|Polygon|Track|Model)$/.test(tag)) {
      checkRowCount(
        shapes.push({ kind: tag, tuples, isAboveGround: /^relativeTo(Ground|SeaFloor)$/.test(mode) }),
      );
      [tuples, mode] = [[], ''];
    } else if (tag === 'Placemark') {
      count++;
      const isFlow = properties[RECORD] === 'flow';
      if (isFlow) features.flow(count, properties);
      else if (shapes.length === 0) features.skip(count, 'It has no coordinates.');
      for (const { kind, tuples: found, isAboveGround } of isFlow ? [] : shapes) {
        if (found.some((tuple) => tuple.length === 1 || tuple.slice(3).some(Boolean))) {
          features.skip(
            count,
            'Its coordinates are not longitude,latitude with a space before the next point.',
          );
          continue;
        }
        const places = found.map(([lon, lat = '']) => [lon, lat] as const);
        const height =
          isAboveGround && Number(found[0]?.[2]) && !properties[RECORD] ? { heightM: found[0][2] } : {};
        if (kind === 'Point') features.site(count, places[0] ?? ['', ''], { ...height, ...properties });
        else if (kind === 'LineString') features.link(count, places, properties);
        else if (kind === 'Track') features.track(count);
        else features.skip(count, `A ${kind.toLowerCase()} is neither a site nor a link.`);
      }
      [shapes, properties, tuples, mode] = [[], {}, [], ''];
    }
  });
  if (count === 0 && networkLinks > 0)
    throw new OnlyNetworkLink(
      'It holds only a network link, which is not fetched. Save the linked places themselves as KML.',
    );
  return features.tables().map((table) => ({ ...table, notes: [...notes] }));
}

/** KML writes alpha, blue, green, red. */
const kmlColour = (hex: string): string => `ff${hex.slice(5, 7)}${hex.slice(3, 5)}${hex.slice(1, 3)}`;

const PAIR_STROKES: Record<PairKind, readonly [colour: string, width: number]> = {
  sound: ['#ffffff', 3],
  marginal: ['#f5d547', 1.8],
  oneWay: ['#d86a00', 1],
};

/** The record's own name, or the lack of one, goes into the data, where a reader finds it before the shown one. */
function placemark(title: string, style: string, record: Fields, geometry: string): string {
  const data = Object.entries({ ...record, name: record.name ?? '' }).flatMap(([key, value]) =>
    value === undefined ? [] : `<Data name="${escaped(key)}"><value>${escaped(String(value))}</value></Data>`,
  );
  return `<Placemark><name>${escaped(title)}</name>${style}<ExtendedData>${data.join('')}</ExtendedData>${geometry}</Placemark>`;
}

function write(handover: Handover): Uint8Array {
  const { project, plan, criterion } = handover;
  const part = withWorkingPart(handover);
  const solved = resultUnder(part.plan, criterion)?.solved;
  const mesh = meshPicture(handover);
  const description = [
    ...(part.plan.leftOut ? [verdict(project, plan), part.plan.leftOut.sentence] : []),
    ...(hasTracks(project) ? ['The links and the figures are those of the starting positions.'] : []),
    verdictAsSet(part.project, part.plan, criterion),
    ...(mesh
      ? [
          `The nodes are orange, purple and blue from the lowest reach to the highest (${mesh.classes
            .slice(0, -1)
            .map(({ label }) => label)
            .join('; ')}), and routers are larger.`,
        ]
      : []),
  ].join(' ');
  const shares = solved && drawnShares(solved);
  const place = ({ lon, lat }: Device): string => `${lon},${lat}`;
  const line = (stops: readonly Device[]): string =>
    `<LineString><tessellate>1</tessellate><coordinates>${stops.map(place).join(' ')}</coordinates></LineString>`;
  const stroke = (colour: string, width: number): string =>
    `<Style><LineStyle><color>${colour}</color><width>${width.toFixed(1)}</width></LineStyle></Style>`;
  const [ink, grey, red, white] = [criterionOf(criterion).colour, '#9aa3ad', '#b92a1e', '#ffffff'].map(
    kmlColour,
  );
  const devices = deviceRecords(handover).map((record, at) => {
    const device = project.devices[at];
    const { colour } = mesh?.classes[mesh.classOf(at)] ?? {};
    return placemark(
      nameOf(device),
      colour && isOn(device)
        ? `<Style><IconStyle><color>${kmlColour(colour)}</color><scale>${isRouter(device) ? 1.5 : 1}</scale></IconStyle></Style>`
        : `<styleUrl>#${isOn(device) ? 'device' : 'off'}</styleUrl>`,
      record,
      `<Point><coordinates>${place(device)}</coordinates></Point>`,
    );
  });
  const links = linkRecords(handover).map((record, at) => {
    const [k, own] = [plan.linkSlots[at], part.plan.linkSlots[at]];
    const width = shares && own >= 0 ? Math.min(10, 1 + 3 * shares(own) * part.plan.distanceM.length) : 2;
    const style =
      plan.idle.slots[at] >= 0
        ? stroke(white, 1)
        : stroke(plan.marginDb[k] < 0 ? red : own < 0 ? grey : ink, width);
    return placemark(
      linkName(project, project.links[at]),
      style,
      record,
      line(endsOf(project, project.links[at])),
    );
  });
  // Routes would cover the links, so they are hidden until they are ticked.
  const flows = flowRecords(handover).map(({ record, line: stops }, at) =>
    placemark(
      flowName(project, project.flows?.[at] as Flow),
      `<visibility>0</visibility>${stroke(white, 5)}`,
      record,
      stops.length > 0 ? line(stops) : '',
    ),
  );
  const tracks = trackRecords(project).map(({ record, track, times }) =>
    placemark(
      record.name,
      stroke(ink, 2),
      record,
      `<gx:Track>${times.map((time) => `<when>${time}</when>`).join('')}${track.map(([, lat, lon]) => `<gx:coord>${lon} ${lat} 0</gx:coord>`).join('')}</gx:Track>`,
    ),
  );
  // KML has no dashes, so each kind of pair has a folder and a width of its own.
  const pairs = Object.entries(PAIR_STROKES).flatMap(([kind, [colour, width]]) => {
    const own = (mesh?.lines.drawn ?? [])
      .filter((pair) => pair.kind === kind)
      .map((pair) => {
        const { ends, record } = pairFeature(project, pair);
        const title = ends.map(nameOf).join(kind === 'oneWay' ? ' → ' : ' ↔ ');
        return placemark(title, stroke(kmlColour(colour), width), record, line(ends));
      });
    return own.length > 0
      ? `<Folder><name>${PAIR_KINDS[kind as PairKind].label}</name>\n${own.join('\n')}\n</Folder>`
      : [];
  });
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<kml xmlns="http://www.opengis.net/kml/2.2"${tracks.length > 0 ? ' xmlns:gx="http://www.google.com/kml/ext/2.2"' : ''}><Document>`,
    // A description is read as HTML once the XML is undone.
    `<name>${escaped(project.name)}</name><description>${escaped(escaped(description))}</description>`,
    ...Object.entries({ device: ink, off: grey }).map(
      ([id, colour]) => `<Style id="${id}"><IconStyle><color>${colour}</color></IconStyle></Style>`,
    ),
    `<Folder><name>Devices</name>\n${devices.join('\n')}\n</Folder>`,
    ...(links.length > 0 ? [`<Folder><name>Links</name>\n${links.join('\n')}\n</Folder>`] : []),
    ...(tracks.length > 0 ? [`<Folder><name>Tracks</name>\n${tracks.join('\n')}\n</Folder>`] : []),
    ...(mesh
      ? [
          `<Folder><name>Who hears whom</name><description>${escaped(escaped(mesh.aboutLines))}</description>\n${pairs.join('\n')}\n</Folder>`,
        ]
      : []),
    ...(flows.length > 0
      ? [`<Folder><name>Flows</name><visibility>0</visibility>\n${flows.join('\n')}\n</Folder>`]
      : []),
    '</Document></kml>\n',
  ];
  return new TextEncoder().encode(lines.join('\n'));
}

export const kml: Codec = {
  recognises: (start, isZip) =>
    !isZip && start.startsWith('<') && /<(\w+:)?(kml|Document|Folder|Placemark)[\s>]/.test(start),
  read: readKml,
  write,
};
