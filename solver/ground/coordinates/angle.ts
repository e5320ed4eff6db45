import { wrapLongitude } from '../../propagation/geodesy';
import { InputError, quoted } from '../../text/input-error';
import { halfWidth } from '../../text/numbers';

export type LatOrLon = 'lat' | 'lon';

const NOUNS = { lat: 'latitude', lon: 'longitude' };

/** The words for each side, in the languages that write the Latin alphabet with other initials too. */
const SIDES = Object.entries({
  N: 'north|nord|norte|noord',
  S: 'south|s[uü]d|sur|sul|zuid',
  E: 'east|oo?st|este?|leste',
  W: 'west|ouest|oeste|ovest',
}).map(([letter, words]) => [new RegExp(`\\b(${words})\\b`, 'gi'), letter] as const);

/** One spelling for each of the marks that keyboards, word processors and code pages make. */
export function plainMarks(text: string): string {
  return SIDES.reduce((plain, [words, letter]) => plain.replace(words, letter), halfWidth(text))
    .replace(/(\d) ?d ?(\d\d?) ?m ?([\d.,]+) ?s(?=\s*[NSEW]|\s*$)/g, '$1°$2\'$3"')
    .replace(/[北南東东西][緯纬経经經]/g, ([side]) => 'NSEEW'['北南東东西'.indexOf(side)])
    .replace(/[度分秒]/g, (mark) => `°'"`['度分秒'.indexOf(mark)])
    .replace(/[−–—]/g, '-')
    .replace(/\s+/g, ' ')
    .replace(/[º˚*]| ?deg(?:rees?)?(?![a-z])/gi, '°')
    .replace(/[’‘′´`ʹ]/g, "'")
    .replace(/[”“″ʺ]|''/g, '"')
    .trim()
    .toUpperCase()
    .replace(/(?<![\d.,-])(\d{1,3})-(\d\d?)-(\d\d?)(?!\d)/g, '$1 $2 $3')
    .replace(/(?<![\d.,-])(\d{1,3})-(\d\d?(?:[.,]\d+)? ?[NSEW])(?! ?\d)/g, '$1 $2');
}

const NUMBER = String.raw`(\d+(?:[.,]\d*)?(?:E[-+]\d+)?|[.,]\d+)`;
const ANGLE = new RegExp(
  String.raw`^([NSEW])? ?([+-])? ?${NUMBER}(?:(?: ?[°:D] ?| )${NUMBER}(?:(?: ?[':] ?| )${NUMBER} ?"?| ?')?| ?°)? ?([NSEW])?$`,
);

/** Aviation's 403000N and 1051500W, and NMEA's 4030.25N. No number of degrees has so many digits. */
const RUN_TOGETHER =
  /^(\d\d(?=[\d.,]+ ?[NS]$)|\d{3}(?=[\d.,]+ ?[EW]$))(\d\d(?:[.,]\d+)?)(\d\d(?:[.,]\d+)?)?(?= ?[NSEW]$)/;
/** Regulators' 52N13'48", and 23S330512 with hundredths of a second. */
const LETTER_INSIDE = /^(\d{1,3})([NSEW]) ?(\d\d)'? ?(\d\d)[.,]?(\d*)"?$/;

export interface Angle {
  readonly degrees: number;
  /** What its letter says that it is. */
  readonly axis?: LatOrLon;
}

/** Decimal degrees, or degrees and minutes with or without seconds. `undefined` if `plain` is neither. */
export function matchAngle(plain: string): Angle | undefined {
  const match =
    plain.length < 64 &&
    ANGLE.exec(
      plain.replace(RUN_TOGETHER, '$1 $2 $3').replace('  ', ' ').replace(LETTER_INSIDE, '$1 $3 $4.$5$2'),
    );
  if (!match) return undefined;
  const [, before, sign, degrees, minutes, seconds, after] = match;
  const parts = [degrees, minutes, seconds].filter((part) => part !== undefined);
  const values = parts.map((part) => Number(part.replace(',', '.')));
  const letter = before ?? after;
  const isSound =
    parts.slice(0, -1).every((part) => /^\d+$/.test(part)) && values.slice(1).every((value) => value <= 60);
  // A minus beside a letter could be a repeat or a contradiction, unless both say south or west.
  if (!isSound || (before && after) || (sign === '-' && /[NE]/.test(letter ?? ''))) return undefined;
  const size = values[0] + (values[1] ?? 0) / 60 + (values[2] ?? 0) / 3600;
  const isNegative = sign === '-' || letter === 'S' || letter === 'W';
  return {
    degrees: isNegative && size > 0 ? -size : size,
    axis: letter ? (/[NS]/.test(letter) ? 'lat' : 'lon') : undefined,
  };
}

/** Longitudes that have gone once or twice round the world are common. Larger numbers are metres. */
const FARTHEST_LONGITUDE = 720;

export function checkAngle({ degrees, axis: stated }: Angle, axis: LatOrLon, text: string): number {
  if (stated && stated !== axis)
    throw new InputError(`${quoted(text.trim())} is a ${NOUNS[stated]}, not a ${NOUNS[axis]}.`);
  if (axis === 'lat' && Math.abs(degrees) > 90)
    throw new InputError(`${quoted(text.trim())} is not a latitude, which must be within ±90°.`);
  if (Math.abs(degrees) > FARTHEST_LONGITUDE)
    throw new InputError(`${quoted(text.trim())} is not a longitude in degrees.`);
  return axis === 'lat' || Math.abs(degrees) <= 180 ? degrees : Number(wrapLongitude(degrees).toFixed(10));
}

export function parseAngle(text: string, axis: LatOrLon): number {
  const angle = /^-?\d+(\.\d+)?$/.test(text) ? { degrees: Number(text) || 0 } : matchAngle(plainMarks(text));
  if (!angle && axis === 'lon' && matchAngle(plainMarks(text).replace('O', 'W')))
    throw new InputError(
      `The O of ${quoted(text.trim())} is west in French and Spanish, and east in German and Dutch. Which is it? Write W or E.`,
    );
  if (!angle)
    throw new InputError(
      `${quoted(text.trim())} is not a ${NOUNS[axis]}, such as ${axis === 'lat' ? '48.8566 or 48°51′24″N' : '2.3522 or 2°21′08″E'}.`,
    );
  return checkAngle(angle, axis, text);
}
