// The tracks and routes of GPX, KML, KMZ and GeoJSON files, with their times if they have any.
import type { FileTrack } from '../project/edits/file-tracks';
import { LIMITS, RANGES } from '../project/limits';
import { isRecord } from '../project/refusals';
import type { TrackPoint } from '../project/schema';
import { placeOf as placeAt } from '../project/tracks';
import { groundDistanceM, type LatLon } from '../propagation/geodesy';
import { RECORD, TRACK_RECORD } from '../tables/table';
import { checkFileSize } from '../text/encoding';
import { about, InputError, quoted } from '../text/input-error';
import { walkXml } from '../text/markup';
import { formatMoment, parseMoment } from '../text/moments';
import { isInRange } from '../text/range';
import { formatCount, plural } from '../text/units';
import type { Source } from './formats/format';
import {
  documentsIn,
  geometriesIn,
  kmlPositions,
  listIn,
  noteKmlProperty,
  positionReader,
  type Properties,
} from './geo-files';

/** As the file has it. `times` is empty, or has an entry for each position. */
interface Line {
  readonly properties: Properties;
  readonly positions: unknown[];
  readonly times: unknown[];
  /** It is of a kind that is only ever a track, and no link. */
  readonly isTrack: boolean;
}

/** Converters from GPX put the times among the properties, and CalTopo gives each position a fourth number. */
function geoJsonLines(root: unknown): Line[] {
  return geometriesIn(root, 'LineString').map(({ parts, properties }) => {
    const positions = parts.flatMap(listIn);
    const { coordTimes, coordinateProperties, times } = properties;
    const listed = listIn(
      coordTimes ?? (isRecord(coordinateProperties) ? coordinateProperties.times : times),
    ).flat();
    const fourth = positions.map((position) => listIn(position)[3]);
    const own = listed.length > 0 ? listed : fourth.some((time) => time !== undefined) ? fourth : [];
    return { properties, positions, times: own, isTrack: own.length > 0 };
  });
}

const numberIn = (text = ''): number => (text.trim() ? Number(text.replace(',', '.')) : NaN);

/** The segments of a GPX track are one line, and so are the timed parts of a KML placemark, or else its untimed ones. */
function xmlLines(bytes: Uint8Array): Line[] {
  const lines: Line[] = [];
  let properties: Record<string, string> = {};
  let [points, times, drawn]: unknown[][] = [[], [], []];
  let [time, point]: [string?, number[]?] = [];
  /** By name: the placemarks that are each one timed point, as a satellite messenger's feed has them. */
  const stamped = new Map<string, Line>();
  walkXml(bytes, (element, parents) => {
    const [{ name: tag, attributes, text }, parent] = [element, parents.at(-1)?.name];
    noteKmlProperty(properties, element, parents.at(-1));
    if (tag === 'name' && (parent === 'trk' || parent === 'rte')) properties.name = text;
    // The times of a route's points say when they were drawn.
    else if (tag === 'time' && parent === 'trkpt') time = text;
    else if (tag === 'when' && parent === 'TimeStamp') time = text;
    else if (tag === 'TimeSpan' && parent === 'Placemark') properties.TimeSpan = tag;
    else if (tag === 'coordinates' && parent === 'Point') [point] = kmlPositions(text);
    else if (tag === 'trkpt' || tag === 'rtept') {
      points.push([numberIn(attributes.lon), numberIn(attributes.lat)]);
      times.push(time);
      time = undefined;
    } else if (tag === 'when' && parent === 'Track') times.push(text);
    else if (tag === 'coord' && parent === 'Track')
      points.push(
        text
          .trim()
          .split(/[\s,]+/)
          .map(numberIn),
      );
    else if (tag === 'coordinates' && parent === 'LineString') drawn = drawn.concat(kmlPositions(text));
    else if (tag === 'trk' || tag === 'rte' || tag === 'Placemark') {
      const isTrack = points.length > 0;
      if (isTrack || drawn.length > 0)
        lines.push({
          properties,
          positions: isTrack ? points : drawn,
          times: times.some(Boolean) ? times : [],
          isTrack,
        });
      else if (point && time) {
        const own = stamped.get(properties.name) ?? { properties, positions: [], times: [], isTrack: true };
        stamped.set(properties.name, own);
        own.positions.push(point);
        own.times.push(time);
      }
      [properties, points, times, drawn, time, point] = [{}, [], [], [], undefined, undefined];
    }
  });
  const fed = [...stamped.values()].filter(({ times: own }) => own.length > 1);
  // Such a feed draws the same points as a line too.
  const isCopy = (line: Line): boolean =>
    !line.isTrack && fed.some((own) => own.properties.name === line.properties.name);
  return [...fed, ...lines.filter((line) => !isCopy(line))];
}

function linesIn(bytes: Uint8Array): { root: unknown; lines: Line[] } {
  const { root, xml } = documentsIn(bytes, 'It is not GPX, KML or GeoJSON.');
  const lines = [...geoJsonLines(root), ...xml.flatMap(xmlLines)];
  // Our own exports also draw links and flows as lines.
  return {
    root,
    lines: lines.filter(({ properties }) => (properties[RECORD] ?? TRACK_RECORD) === TRACK_RECORD),
  };
}

/** Whether it has a line that could not be meant as a link. */
export const holdsTracks = (bytes: Uint8Array): boolean =>
  linesIn(bytes).lines.some(({ isTrack }) => isTrack);

/** As milliseconds, this is a day in 1973, and as seconds it is three thousand years off. */
const LEAST_MILLISECONDS = 1e11;

function secondsOf(time: unknown): number {
  const value = typeof time === 'string' && /^\s*\d+(\.\d+)?\s*$/.test(time) ? Number(time) : time;
  const timeS =
    typeof value === 'number'
      ? value < LEAST_MILLISECONDS
        ? value
        : value / 1000
      : parseMoment(String(value));
  return isInRange(timeS, RANGES.trackS) ? timeS : NaN;
}

/** A helicopter is slower. */
const MOST_MPS = 100;

function trackOf(line: Line, name: string, placeOf: (position: unknown) => LatLon | undefined): FileTrack {
  const { positions, times, properties } = line;
  const about = `The track ${quoted(name)}`;
  if (times.length > 0 && times.length !== positions.length)
    throw new InputError(
      `${about} has ${plural(positions.length, 'position')} and ${plural(times.length, 'time')}.`,
    );
  const timesS = times.map(secondsOf);
  const unread = times.find((time, i) => time && Number.isNaN(timesS[i]));
  if (unread && timesS.every(Number.isNaN))
    throw new InputError(
      `${about} has times such as ${quoted(unread)}. They must be written as in 2026-05-03T08:12:05Z.`,
    );
  // Some programs give all the points of a drawn line one time, or a zero in place of one.
  const hasClock = timesS.some((timeS) => timeS > 1e8);
  const isKnown = (timeS: number): boolean => !Number.isNaN(timeS) && !(hasClock && timeS === 0);
  const known = timesS.filter(isKnown);
  const isTimed =
    known.some((timeS) => timeS !== known[0]) || (known.length > 0 && properties[RECORD] !== undefined);
  const points: TrackPoint[] = [];
  const left = { place: 0, time: 0 };
  positions.forEach((position, i) => {
    const [place, timeS, lastS] = [placeOf(position), isTimed ? timesS[i] : 0, points.at(-1)?.[0]];
    // A receiver without a fix reports 0, 0.
    if (!place || (place.lat === 0 && place.lon === 0 && !properties[RECORD])) left.place++;
    else if (isTimed && !isKnown(timeS)) left.time++;
    else if (lastS !== undefined && timeS < lastS)
      throw new InputError(
        `The times of the track ${quoted(name)} run backwards: its point ${formatCount(i + 1)} is at ${formatMoment(timeS)}, and the one before at ${formatMoment(lastS)}.`,
      );
    else points.push([timeS, place.lat, place.lon]);
  });
  const every = Math.ceil((points.length - 1) / (LIMITS.trackPoints - 1));
  const jump = points.findIndex(
    (own, i) =>
      isTimed &&
      i > 0 &&
      groundDistanceM(placeAt(points[i - 1]), placeAt(own)) > MOST_MPS * (own[0] - points[i - 1][0] + 1),
  );
  const notes = [
    jump > 0 &&
      `${about} goes faster than ${3.6 * MOST_MPS} km/h to its point ${formatCount(jump + 1)}, which may be a false fix.`,
    !isTimed &&
      'TimeSpan' in properties &&
      `${about} has a time span, which is not used, since its points have no times.`,
    left.place > 0 && `${about} has ${plural(left.place, 'point')} without a usable position, left out.`,
    left.time > 0 && `${about} has ${plural(left.time, 'point')} without a time, left out.`,
    every > 1 &&
      `${about} has ${formatCount(points.length)} points, and the limit is ${formatCount(LIMITS.trackPoints)}, so one in ${every} is kept.`,
  ];
  return {
    name,
    ...(properties[RECORD] !== undefined && { device: String(properties.id) }),
    isTimed,
    points: every > 1 ? points.filter((_, i) => i % every === 0 || i === points.length - 1) : points,
    notes: notes.filter((note) => note !== false),
  };
}

/** A track without a name takes the file's. Bad input throws an `InputError` that names the file and the cause. */
export function readTracks({ name, bytes }: Source): Promise<FileTrack[]> {
  return about(name, async () => {
    checkFileSize(bytes.length);
    if (bytes.length === 0) throw new InputError('The file is empty.');
    const { root, lines } = linesIn(bytes);
    if (lines.length > LIMITS.fileTracks)
      throw new InputError(
        `It has ${formatCount(lines.length)} lines, and the limit for tracks is ${formatCount(LIMITS.fileTracks)}.`,
      );
    const [placeOf, stem] = [await positionReader(root), name.replace(/^.*[\\/]|\.[^.]*$/g, '')];
    const tracks = lines.map((line, at) => {
      const { name: own, title } = line.properties;
      const given = [own, title]
        .map((text) =>
          typeof text === 'object'
            ? ''
            : String(text ?? '')
                .trim()
                .normalize(),
        )
        .find(Boolean);
      return trackOf(line, given ?? (lines.length > 1 ? `${stem} ${at + 1}` : stem), placeOf);
    });
    if (tracks.length === 0) throw new InputError('It holds no track, route or line.');
    const empty = tracks.filter(({ points }) => points.length === 0);
    if (empty.length === tracks.length)
      throw new InputError('No track has a point with a longitude and a latitude. Save it in WGS84.');
    const [first, ...others] = tracks.filter(({ points }) => points.length > 0);
    return [{ ...first, notes: [...first.notes, ...empty.flatMap(({ notes }) => notes)] }, ...others];
  });
}
