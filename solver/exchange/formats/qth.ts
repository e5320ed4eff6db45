// The site files of SPLAT!: a name, a latitude, a longitude west and an antenna height, each on a line of its own.
import { matchAngle, parseAngle, plainMarks } from '../../ground/coordinates/angle';
import { checkRowCount, type Skipped } from '../../tables/table';
import { isHeader } from '../../tables/tabulate';
import { decodeText } from '../../text/encoding';
import { InputError } from '../../text/input-error';
import type { Codec } from './format';

const NUMBER = String.raw`[-+]?\d*[.,]?\d+`;
const ANGLE = new RegExp(String.raw`^(${NUMBER}|([-+]?\d+[°']? ){2}${NUMBER}"?) ?°? ?[NSEW]?$`);
const HEIGHT = new RegExp(String.raw`^(${NUMBER}) ?(?:(m|met(?:er|re)s?)|ft|feet|')?\.?$`, 'i');

const isAngle = (line = ''): boolean => ANGLE.test(plainMarks(line.slice(0, 64)));
const linesOf = (text: string): string[] => text.split(/\r\n?|\n/).map((line) => line.trim());

/** SPLAT! takes a minus before any of degrees, minutes and seconds for that of the whole angle. */
const signFirst = (line: string): string => (/\s-/.test(line) ? `-${line.replaceAll('-', '')}` : line);

function positionOf(latitude: string, longitude: string): string[] {
  const [lat, lon] = [parseAngle(signFirst(latitude), 'lat'), parseAngle(signFirst(longitude), 'lon')];
  const hasLetter = matchAngle(plainMarks(longitude))?.axis !== undefined;
  return [lat, hasLetter ? lon : -lon].map((degrees) => String(Number(degrees.toFixed(9))));
}

export const qth: Codec = {
  recognises(start, isZip) {
    const [first = '', second, third, ...rest] = linesOf(start).filter(Boolean);
    if (isZip || !isAngle(second) || !(isAngle(third) || HEIGHT.test(third?.slice(0, 64) ?? '')))
      return false;
    // Three columns of numbers look like degrees, minutes and seconds, but go on looking so.
    const isTable =
      rest.length > 0
        ? !HEIGHT.test(rest[0].slice(0, 64)) && /^[-+.\d]+\s+[-+.\d]/.test(rest[0])
        : [first, second, third].every((line) => line.split(/\s+/).length === 3);
    return !isTable && !isAngle(rest[1]) && !isHeader({ number: 1, cells: first.split(/[\s,;]+/) });
  },
  read({ name, bytes }) {
    const all = linesOf(decodeText(bytes));
    checkRowCount(all.length);
    const filled = [...all.keys()].filter((at) => all[at]);
    // The name may be empty.
    const places = filled.length === 3 && filled[0] === 1 ? [0, ...filled] : filled;
    if (places.length < 4)
      throw new InputError(
        'A SPLAT! site file has four lines: a name, a latitude, a longitude and an antenna height. This one has three.',
      );
    const [title, latitude, longitude, height] = places.map((at) => all[at]);
    const [, size, metres] = HEIGHT.exec(height.slice(0, 64)) ?? [];
    const [lat, lon] = positionOf(latitude, longitude);
    const skipped = places.slice(4).map((at): Skipped => ({
      where: `${name}, line ${at + 1}`,
      reason: 'A SPLAT! site file ends after the antenna height.',
    }));
    return [
      {
        name,
        noun: 'site',
        header: ['Name', 'Latitude', 'Longitude', 'Antenna height'],
        roles: ['name', 'lat', 'lon', 'heightM'],
        rows: [{ number: 1, cells: [title, lat, lon, size ? `${size} ${metres ? 'm' : 'ft'}` : height] }],
        comma: 'unknown',
        axes: 'wgs84',
        notes: [
          `By SPLAT!’s rules, its longitude lies ${Number(lon) < 0 ? 'west' : 'east'}${size && !metres ? ' and its height is in feet' : ''}.`,
        ],
        skipped,
      },
    ];
  },
};
