// What a column holds, by its heading and then by its values.
import { type Angle, matchAngle, plainMarks } from '../ground/coordinates/angle';
import { LOCATOR } from '../ground/coordinates/locator';
import { parsePosition } from '../ground/coordinates/position';
import { placementIdOf } from '../project/catalogue/placements';
import type { Named } from '../project/lookup';
import { accepts, quoted } from '../text/input-error';
import { withoutExponent } from './coordinates';
import { guessRoles, wordsOf } from './headings';
import { withMeshRoles } from './mesh-columns';
import { holdsSites, holdsTraffic, isPlace, kindOf, type Role, type Roles, rolesFor } from './roles';
import { angleParts } from './split-angles';
import { most, type Row, sampleOf, type Table } from './table';
import { settleTraffic, withFlows } from './traffic-columns';

interface Column {
  readonly at: number;
  /** The words of its heading, with spaces between. */
  readonly words: string;
  readonly sample: readonly string[];
}

const angleOf = (cell: string): Angle | undefined => matchAngle(plainMarks(cell.slice(0, 64)));
const isNumber = (cell: string): boolean => /^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(cell);
const isText = (cell: string): boolean =>
  /\p{L}/u.test(cell) && !/^\d{4}-\d\d-\d\d/.test(cell) && withoutExponent(cell) === cell;

/** Two numbers in a cell could be anything, so they need decimals or letters. A short locator could be a name. */
export function isPosition(cell: string, first: 'lat' | 'lon' = 'lat'): boolean {
  const isTelling = LOCATOR.test(cell)
    ? cell.length > 4
    : /\d[.,]\d.*\d[.,]\d|[a-z°].*\d{2}.*\d{2}|°/i.test(cell.slice(0, 200));
  return isTelling && !isNumber(cell) && !angleOf(cell) && accepts(() => parsePosition(cell, first));
}

/** How much a column looks like degrees: 0 if not at all, and more for marks, letters or many decimals. */
function likeness({ sample }: Column): number {
  if (!most(sample, (cell) => Math.abs(angleOf(cell)?.degrees ?? NaN) <= 360)) return 0;
  const digits = (cell: string): number =>
    /°|\d[ :]\d.*[NSEW]$|[.,]\d+ ?[NSEW]$/.test(cell)
      ? 9
      : (/[.,](\d+)$/.exec(withoutExponent(cell))?.[1].length ?? 0);
  return Math.min(4, Math.max(...sample.map(digits)));
}

/** The latitude, then the longitude. Neighbours come before others, and then the pair whose values lie closest together. */
function anglePair(columns: readonly Column[], roles: Roles, all: readonly Column[]): Column[] | undefined {
  const likely = columns.filter((column) => likeness(column) > 0);
  const precise = likely.filter((column) => likeness(column) > 2);
  const named = all.filter(({ at }) => roles[at] === 'lat' || roles[at] === 'lon').slice(0, 1);
  // With few decimals they could be anything, such as the figures of a link between two names.
  const isPlain =
    named.length + likely.length === 2 &&
    all.filter(({ sample }) => most(sample, isText) && !most(sample, (cell) => Boolean(angleOf(cell))))
      .length < 2;
  const found = [...named, ...(isPlain ? likely : precise)].slice(0, 20);
  const degrees = ({ sample }: Column): number[] => sample.flatMap((cell) => angleOf(cell)?.degrees ?? []);
  const spread = (column: Column): number => Math.max(...degrees(column)) - Math.min(...degrees(column));
  const couldBe = (axis: 'lat' | 'lon', column: Column): boolean =>
    (roles[column.at] ?? axis) === axis &&
    most(
      column.sample,
      (cell) =>
        (angleOf(cell)?.axis ?? axis) === axis &&
        (axis === 'lon' || Math.abs(angleOf(cell)?.degrees ?? 0) <= 90),
    );
  const saysEast = ({ words }: Column): boolean => /\b(e|east|ost|est|w|west)\b/.test(words);
  const cost = ([lat, lon]: Column[]): number =>
    (Math.abs(lat.at - lon.at) > 1 ? 1e4 : 0) +
    spread(lat) +
    spread(lon) +
    (saysEast(lat) ? 2e-6 : lat.at > lon.at ? 1e-6 : 0);
  return found
    .flatMap((lat) => found.map((lon) => [lat, lon]))
    .filter((pair) => pair[0] !== pair[1] && named.every((column) => pair.includes(column)))
    .filter(([lat, lon]) => couldBe('lat', lat) && couldBe('lon', lon))
    .sort((a, b) => cost(a) - cost(b))[0];
}

/** Headings that name a site only where nothing else does, not even an id. */
const LAST_NAMES = ['sensor', 'location', 'place'];

/** A site's name and id, where no heading is plainly one. Both have to tell the sites apart. */
function addNames(roles: (Role | null)[], columns: readonly Column[]): void {
  const distinct = (least: number): Column[] =>
    columns.filter(({ at, sample }) => !roles[at] && new Set(sample).size > least * sample.length);
  const hadId = roles.includes('id');
  const id = hadId
    ? undefined
    : distinct(0.99).find(({ words }) =>
        /^(user|sup|dev|gateway|sensor) ?(id|eui)$|^(public|pub) ?key$/.test(words),
      );
  if (id) roles[id.at] = 'id';
  if (roles.includes('name')) return;
  const texts = distinct(0.5).filter(({ words, sample }) => most(sample, isText) && !/\brole\b/.test(words));
  const name =
    texts.find(
      ({ words }) =>
        /(^| )name$|^user$/.test(words) &&
        !/\b(owner|contact|file|last|first|model|network|firmware)\b/.test(words),
    ) ??
    (hadId
      ? undefined
      : LAST_NAMES.flatMap((word) => columns.filter(({ at, words }) => !roles[at] && words === word))[0]) ??
    (roles.includes('id')
      ? undefined
      : texts.find(({ at }) =>
          columns
            .slice(0, at)
            .every(({ at: before, sample }) => isPlace(roles[before]) || most(sample, isNumber)),
        ));
  if (name) roles[name.at] = 'name';
}

/** Lists head it in many ways, so the column that says "indoor" or "pit" is known by its values. A site may also be called so. */
function addPlacement(roles: (Role | null)[], columns: readonly Column[]): void {
  const isPlacement = ({ at, words, sample }: Column): boolean =>
    !roles[at] &&
    (/\b(placement|installation|installed|siting)\b/.test(words)
      ? sample.some(placementIdOf)
      : (roles.includes('name') || roles.includes('id')) &&
        most(sample, (cell) => Boolean(placementIdOf(cell))));
  const found = roles.includes('lossDb') ? undefined : columns.find(isPlacement);
  if (found) roles[found.at] = 'lossDb';
}

/** Headings that mean other things too, and count only over such values. */
const BY_VALUES: readonly [heading: RegExp, value: RegExp, Role][] = [
  [/^(grid|qth|qra|loc)$/, LOCATOR, 'position'],
  [/^(utm )?(e|east|l?este?|ost)( m)?$/, /^\d{5,8}([.,]\d+)?$/, 'easting'],
  [/^(utm )?(n|north|norte|nord)( m)?$/, /^\d{5,8}([.,]\d+)?$/, 'northing'],
];

/** With `hasPlaces`, the rows are sites whose positions are known already. */
export function recognise(
  header: readonly string[],
  rows: readonly Row[],
  hasPlaces = false,
): Pick<Table, 'roles' | 'isGuessed'> {
  const columns = header.map((heading, at): Column => ({
    at,
    words: wordsOf(heading.slice(0, 60)).join(' '),
    sample: sampleOf(rows, at),
  }));
  const parts = angleParts(header, rows);
  const couldBeAngle = (at: number): boolean =>
    most(columns[at].sample, (cell) => isNumber(cell) || Boolean(angleOf(cell.replace(/O$/, 'W'))));
  const roles = guessRoles(
    header.map((heading, at) => (parts[at] ? '' : heading)),
    couldBeAngle,
  ).map((role, at) => role ?? parts[at]);
  for (const { at, words, sample } of columns) {
    // A kind that is only a number is another program's code, and a position that is only a word is somebody's job.
    if (roles[at] === 'type' && most(sample, isNumber) && !header.includes('type.maxPowerDbm'))
      roles[at] = null;
    if (roles[at] === 'position' && most(sample, (cell) => !/\d/.test(cell))) roles[at] = null;
    if (roles[at] === 'position' && most(sample, (cell) => !isPosition(cell) && isPosition(cell, 'lon')))
      roles[at] = 'lonLat';
    if (roles[at] === 'name' && words === 'unit' && sample.length > 1 && new Set(sample).size === 1)
      roles[at] = null;
    if (words === 'battery' && !roles.includes('charge') && sample.some((cell) => cell.endsWith('%')))
      roles[at] = 'charge';
  }
  if (!hasPlaces && !kindOf(roles))
    for (const { at, words, sample } of columns)
      roles[at] ??=
        BY_VALUES.find(
          ([heading, value]) => heading.test(words) && most(sample, (cell) => value.test(cell)),
        )?.[2] ?? null;
  let isGuessed: true | undefined;
  if (!hasPlaces && !kindOf(roles)) {
    const free = columns.filter(({ at }) => !roles[at]);
    const pair = anglePair(free, roles, columns);
    const [both] = (['lat', 'lon'] as const).flatMap((first) =>
      free
        .filter(({ sample }) => most(sample, (cell) => isPosition(cell, first)))
        .map(({ at }) => ({ at, first })),
    );
    if (pair) [roles[pair[0].at], roles[pair[1].at]] = ['lat', 'lon'];
    else if (both) roles[both.at] = both.first === 'lat' ? 'position' : 'lonLat';
    if (pair ?? both) isGuessed = true;
  }
  if (hasPlaces || holdsSites(roles)) {
    addPlacement(roles, columns);
    addNames(roles, columns);
  }
  const areSites = hasPlaces || kindOf(roles) === 'sites';
  return {
    roles: settleTraffic(header, rows, withMeshRoles(header, rows, roles, areSites), areSites),
    isGuessed,
  };
}

/**
 * What only all tables together can tell. In one without known headings, the columns that name sites of the others or of
 * `known` are the ends of links or flows.
 */
export function withEnds(tables: readonly Table[], known: readonly Named[] = []): Table[] {
  const isOpen = ({ roles }: Table): boolean => !kindOf(roles);
  if (!tables.some(isOpen)) return withFlows(tables);
  const listed = tables.flatMap(({ roles, rows }) =>
    roles.flatMap((role, at) =>
      holdsSites(roles) && (role === 'id' || role === 'name') ? rows.map(({ cells }) => cells[at] ?? '') : [],
    ),
  );
  const names = new Set(
    [...known.flatMap(({ id, name }) => [id, name ?? id]), ...listed].map((name) => name.toLowerCase()),
  );
  const ended = tables.map((table) => {
    if (!isOpen(table)) return table;
    const { header, rows, notes = [] } = table;
    const [from, to] = [...header.keys()].filter(
      (at) =>
        /^(|id|name|from|to)$/.test(table.roles[at] ?? '') &&
        (table.roles[at] !== 'id' || holdsTraffic(table.roles)) &&
        most(sampleOf(rows, at), (cell) => names.has(cell.toLowerCase())),
    );
    const ends: Role[] =
      table.roles[from] === 'to' || table.roles[to] === 'from' ? ['to', 'from'] : ['from', 'to'];
    const named = table.roles.map((role, at) => (at === from ? ends[0] : at === to ? ends[1] : role));
    const roles = settleTraffic(header, rows, named, false);
    const kind = kindOf(roles);
    if (!kind) return table;
    const note =
      to === undefined
        ? `${quoted(header[from])} holds the names of sites, and was read as the start of ${kind}.`
        : `${quoted(header[from])} and ${quoted(header[to])} hold the names of sites, and were read as the ends of ${kind}.`;
    return { ...table, roles: rolesFor(kind, roles), notes: [...notes, note] };
  });
  return withFlows(ended);
}
