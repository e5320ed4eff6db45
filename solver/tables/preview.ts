// What is said of an import before it is made.
import { packetProject } from '../project/catalogue/presets';
import type { Project } from '../project/schema';
import { quoted } from '../text/input-error';
import { listInWords, plural } from '../text/units';
import { numbersOf, pairOf } from './coordinates';
import { isXy } from './headings';
import { holdsTraffic, kindOf, ROLE_NAMES } from './roles';
import { sampleOf, type Skipped, type Table } from './table';

export interface Imported {
  readonly project: Project;
  readonly devices: number;
  readonly links: number;
  readonly flows: number;
  /** Every row that was not imported. */
  readonly skipped: readonly Skipped[];
  /** Every value that could not be read, in a row that was imported without it. */
  readonly ignored: readonly Skipped[];
  /** What is hard to believe, and is to be shown first. */
  readonly warnings: readonly string[];
  /** Why a whole table was passed over, and what was assumed. */
  readonly notes: readonly string[];
}

/** Why none of a table can be read as its columns are mapped. */
export function mappingFault(table: Table): string | undefined {
  const { roles, header, rows, frame } = table;
  const double = roles.find((role, i) => role !== null && roles.indexOf(role) !== i);
  if (double) {
    const columns = listInWords(header.filter((_, i) => roles[i] === double).map(quoted));
    return `The columns ${columns} could each be ${quoted(ROLE_NAMES[double] ?? double)}. Say which one is.`;
  }
  if (rows.length === 0) return undefined;
  const [x, y] = pairOf(table) ?? [];
  const numbers = frame ? undefined : numbersOf(table);
  if (numbers === 'swapped')
    return `${quoted(header[y])} goes beyond 90°, so it and ${quoted(header[x])} seem to be swapped. Say which is the latitude.`;
  if (numbers === 'grid') {
    const [sampleX, sampleY] = [x, y].map((column) => sampleOf(rows, column)[0]);
    const areDegreesMeant = roles[x] !== 'easting' && !table.axes && !isXy(header[x]);
    const hint = !areDegreesMeant
      ? ''
      : /^-?\d{1,3}([.,]\d{3}){2,}$/.test(sampleY)
        ? ' If a spreadsheet took their decimal mark for that of thousands, open the source again with those columns as text.'
        : /^\d\d([0-5]\d){1,2}([.,]\d+)?$/.test(sampleY)
          ? ' If they are degrees and minutes run together, add their letters, as in 473012N.'
          : '';
    const what =
      roles[x] === 'easting'
        ? 'It has eastings and northings, but no column for their UTM zone'
        : `${sampleX}, ${sampleY} are not degrees`;
    return `${what}. Name their projected system by its EPSG code or definition, or give the origin of local metres.${hint}`;
  }
  if (kindOf(roles)) return undefined;
  if (holdsTraffic(roles))
    return 'It has traffic, but no column for its senders, nor for their positions. Say which they are.';
  return `It has no columns for latitude and longitude, nor for the two ends of a link, among ${header.slice(0, 12).map(quoted).join(', ')}. Say which they are.`;
}

/** The empty project for tables that start a new one: `usual`, unless they are our own export of packet radios. */
export function emptyProjectFor(tables: readonly Table[], usual: Project): Project {
  const hasRadios = tables.some(({ roles }) => roles.includes('type.radio'));
  return hasRadios ? { ...packetProject(usual.name), deviceTypes: [], radios: [] } : usual;
}

export function describeImport({
  devices,
  links,
  flows,
  skipped,
  ignored,
}: Omit<Imported, 'project'>): string {
  const losses = [
    skipped.length > 0 ? `; ${plural(skipped.length, 'row')} skipped` : '',
    ignored.length > 0 ? `; ${plural(ignored.length, 'value')} left out` : '',
  ];
  const counts = [
    plural(devices, 'device'),
    plural(links, 'link'),
    ...(flows > 0 ? [plural(flows, 'flow')] : []),
  ];
  return `${listInWords(counts)}${losses.join('')}`;
}
