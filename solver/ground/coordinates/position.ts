import * as mgrs from 'mgrs';
import { type LatLon, wrapLongitude } from '../../propagation/geodesy';
import { InputError, quoted } from '../../text/input-error';
import { type Angle, checkAngle, type LatOrLon, matchAngle, parseAngle, plainMarks } from './angle';
import { fromUtm, isInBand } from './utm';
import { fromLocator, LOCATOR } from './locator';

const ZONE = String.raw`^(?:UTM )?(?:ZONE )?(?<zone>\d\d?) ?(?<band>NORTH|SOUTH|[C-HJ-NP-X])[ ,;]+`;
const EASTING = String.raw`(?<easting>0?\d{6}(?:[.,]\d+)?) ?M?`;
const NORTHING = String.raw`(?<northing>\d{1,8}(?:[.,]\d+)?) ?M?`;
/** The letters E and N may stand before or after their numbers. Only with them may the northing come first. */
const UTM = [
  `${EASTING} ?E?[ ,;]+${NORTHING} ?N?`,
  `${NORTHING} ?N[ ,;]+${EASTING} ?E`,
  `E[:=]? ?${EASTING}[ ,;]*N[:=]? ?${NORTHING}`,
  `N[:=]? ?${NORTHING}[ ,;]*E[:=]? ?${EASTING}`,
].map((numbers) => new RegExp(`${ZONE}${numbers}$`));
const MGRS = /^(\d\d?) ?([C-HJ-NP-X]) ?([A-HJ-NP-Z][A-HJ-NP-V]) ?(\d+) ?(\d*)$/;

function fromMgrs([, zone, band, square, first, second]: RegExpExecArray, text: string): LatLon {
  const digits = first + second;
  if (digits.length % 2 || digits.length > 10 || (second && second.length !== first.length)) {
    throw new InputError(
      `${quoted(text)} is not an MGRS reference: its easting and northing need the same number of digits, up to five.`,
    );
  }
  try {
    const [lon, lat] = mgrs.toPoint(`${zone.padStart(2, '0')}${band}${square}${digits}`);
    // The library takes any letters, and puts those of another zone or band far from both.
    if (
      isInBand(lat, band, 0.2) &&
      Math.abs(wrapLongitude(lon - (6 * Number(zone) - 183))) < 10 &&
      Number(zone) <= 60
    ) {
      return { lat, lon: wrapLongitude(lon) };
    }
  } catch {
    // Reported below, in words that do not depend on the library.
  }
  throw new InputError(
    `${quoted(text)} is not an MGRS reference: zone ${zone}${band} has no square ${square}.`,
  );
}

/** Every way to cut `plain` into two angles. */
function pairsIn(plain: string): [Angle, Angle][] {
  // A comma with a space after it, like a semicolon, parts the two and is no decimal mark.
  const marked = /[;/]|, /.test(plain);
  const cuts = [
    ...plain.matchAll(marked ? / ?[;/] ?| ?, /g : /,| |(?<=[NSEW])(?=\d)|(?<=[\d'"°])(?=[NSEW]\d)/g),
  ];
  const pairs = cuts.map(({ index, 0: mark }) => [plain.slice(0, index), plain.slice(index + mark.length)]);
  const fields = (part: string): number => part.match(/[\d.,]+/g)?.length ?? 0;
  const readable = pairs.filter(
    ([a, b]) =>
      matchAngle(a) && matchAngle(b) && Boolean(matchAngle(a)?.axis) === Boolean(matchAngle(b)?.axis),
  );
  const balanced = readable.filter(([a, b]) => fields(a) === fields(b));
  return (readable.length > 1 ? balanced : readable).map(([a, b]) => [
    matchAngle(a) as Angle,
    matchAngle(b) as Angle,
  ]);
}

/** Latitude and longitude in any usual notation, UTM, MGRS or a Maidenhead locator. `first` counts where no letter says. */
export function parsePosition(text: string, first: LatOrLon = 'lat'): LatLon {
  const grid = text.slice(0, 200).trim().replace(/\s+/g, ' ').toUpperCase();
  const utm = UTM.find((form) => form.test(grid))?.exec(grid)?.groups;
  if (utm) {
    const [easting, northing] = [utm.easting, utm.northing].map((metres) => Number(metres.replace(',', '.')));
    return fromUtm(Number(utm.zone), utm.band, easting, northing);
  }
  const reference = MGRS.exec(grid);
  if (reference) return fromMgrs(reference, text.trim());
  if (LOCATOR.test(grid)) {
    const { lat, lon } = fromLocator(grid);
    return { lat, lon };
  }
  const pairs = pairsIn(plainMarks(grid.replace(/^[([](.*)[)\]]$|^GEO:([^;?]*).*/, '$1$2')));
  if (pairs.length !== 1) {
    throw new InputError(
      `${quoted(text.trim())} is not a position, such as 48.8566, 2.3522 or 48°51′24″N 2°21′08″E or 31U 452482 5411717 or 31U DQ 52482 11717.`,
    );
  }
  const [lat, lon] = (pairs[0][0].axis ?? first) === 'lon' ? [pairs[0][1], pairs[0][0]] : pairs[0];
  return { lat: checkAngle(lat, 'lat', text), lon: checkAngle(lon, 'lon', text) };
}

/** One coordinate, or a whole position that was typed in its place. */
export function parseCoordinate(text: string, axis: LatOrLon): Partial<LatLon> {
  const isShort = (text.match(/\d+/g)?.length ?? 0) < 2 && !LOCATOR.test(text.trim());
  const isOne = isShort || matchAngle(plainMarks(text).replace('O', 'W')) !== undefined;
  return isOne ? { [axis]: parseAngle(text, axis) } : parsePosition(text);
}
