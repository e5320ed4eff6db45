// What is said of an import before it is made.
import { withChanges } from '../project/edits/update';
import type { DeviceType, Project } from '../project/schema';
import { quoted } from '../text/input-error';
import { listInWords, plural } from '../text/units';
import { numbersOf, pairOf } from './coordinates';
import { isXy } from './headings';
import { holdsTraffic, kindOf, ROLE_NAMES } from './roles';
import { sampleOf, type Skipped, type Table } from './table';

/** Which way the links of a file run. */
export const DIRECTIONS = {
  'as-given': 'As in the file',
  'to-gateways': 'Towards the gateways',
  reversed: 'Reversed',
  both: 'Both ways',
};
export type Direction = keyof typeof DIRECTIONS;

/** What the user has said of that which an import cannot know. */
export interface ImportChoices {
  /** For sites that name none. */
  readonly type?: DeviceType;
  /** For a type of the file: the id of one of the project's or of a preset, or '' for a type of its own. */
  readonly types?: readonly (readonly [name: string, id: string])[];
  readonly direction?: Direction;
  /** The plan that a workbook carries takes the place of the project. */
  readonly restores?: boolean;
  /** The project is a starting point, whose types are still to be fitted to the place. */
  readonly isStart?: boolean;
  /** Where the files give no traffic, senders get their first flows, as when links are drawn. */
  readonly startsFlows?: boolean;
  /** Under LoRaWAN, so do senders without a link, to any gateway. The window asks for their traffic instead. */
  readonly startsUplinks?: boolean;
}

/** A device type as a file names it. */
export interface FileType {
  readonly name: string;
  /** What its rows call it, which in our own exports is not its name. */
  readonly id: string;
  /** The id of the project's type, or of the preset, that it was taken for. Without one, it is a type of its own. */
  readonly known?: string;
  /** The name of the type whose values it starts with. */
  readonly like?: string;
  /** The file gives its values. */
  readonly isSpelledOut?: boolean;
}

export interface Directions {
  readonly taken: Direction;
  /** How many links run away from the gateways, as the file has them. */
  readonly away: number;
  readonly hasGateway: boolean;
}

/** A sentence, and the points that it introduces. */
export interface Account {
  readonly lead: string;
  readonly points: readonly string[];
  readonly isWarning?: boolean;
}

export interface Imported {
  readonly project: Project;
  readonly devices: number;
  readonly links: number;
  readonly flows: number;
  /** How many more flows were made up, since the files gave no traffic. */
  readonly firstFlows: number;
  readonly types: readonly FileType[];
  /** How many sites named no type. */
  readonly untyped: number;
  /** Left out where there is nothing to ask. */
  readonly directions?: Directions;
  /** Every row that was not imported. */
  readonly skipped: readonly Skipped[];
  /** Every value that could not be read, in a row that was imported without it. */
  readonly ignored: readonly Skipped[];
  /** What is hard to believe, and is to be shown first. */
  readonly warnings: readonly string[];
  /** For each of our own exports: what was edited in it, or what of its plan is missing and what stands in. */
  readonly accounts: readonly Account[];
  /** Why a whole table was passed over, and what was assumed. */
  readonly notes: readonly string[];
}

/** Why none of a table can be read as its columns are mapped. */
export function mappingFault(table: Table): string | undefined {
  const { roles, header, rows, frame } = table;
  const double = roles.find((role, i) => role !== null && roles.indexOf(role) !== i);
  if (double) {
    const columns = listInWords(header.filter((_, i) => roles[i] === double).map(quoted));
    return `The columns ${columns} could each be ${quoted(ROLE_NAMES[double] ?? double)}. Say which one it is.`;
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

export function describeImport({
  devices,
  links,
  flows,
  skipped,
  ignored,
}: Pick<Imported, 'devices' | 'links' | 'flows' | 'skipped' | 'ignored'>): string {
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

export const lossesOf = ({
  skipped,
  ignored,
}: Pick<Imported, 'skipped' | 'ignored'>): Imported['skipped'] => [
  ...skipped,
  ...ignored.map(({ where, reason }) => ({ where, reason: `${reason} The rest of it is imported.` })),
];

const MOST_KEPT_LOSSES = 500;

/** The imported project, which remembers for the report what the import of `name` left out. A second import of that name takes its place. */
export function withLosses(
  imported: Parameters<typeof describeImport>[0] & Pick<Imported, 'project'>,
  name: string,
): Imported['project'] {
  const { project } = imported;
  const losses = lossesOf(imported).map(({ where, reason }) => ({ where, reason }));
  const record = {
    name,
    outcome: describeImport(imported),
    count: losses.length,
    losses: losses.slice(0, MOST_KEPT_LOSSES),
  };
  const all = [
    ...(project.importLosses ?? []).filter((own) => own.name !== name),
    ...(losses.length > 0 ? [record] : []),
  ];
  return withChanges(project, { importLosses: all.length > 0 ? all : undefined });
}
