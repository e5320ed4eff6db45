import type { LatLon } from '../propagation/geodesy';
import { FILE_LIMITS } from '../text/file-limits';
import { InputError } from '../text/input-error';
import { formatCount } from '../text/units';
import { recognise } from './columns';
import { isPlace, type Kind, type Role, rolesFor } from './roles';
import {
  checkCellCount,
  checkRowCount,
  HEARING_RECORD,
  MOST_COLUMNS,
  RECORD,
  RECORDS,
  type Skipped,
  type Table,
  TRACK_RECORD,
} from './table';

/** A line of more points is a traced road or track, of which only the ends count. */
export const MOST_POINTS = 200;

export type Place = readonly [lon: string, lat: string];
export type Properties = Readonly<Record<string, unknown>>;

type Entry = [number: number, place: string[], properties: Properties, bends?: LatLon[]];

/** Gathers points, lines and flows with their properties into a table each. */
export class Features {
  private readonly lists: Record<Kind, Entry[]> = { sites: [], links: [], flows: [] };
  private readonly skipped: Skipped[] = [];
  private bendCount = 0;

  constructor(
    private readonly name: string,
    private readonly noun: string,
    private readonly axes?: Table['axes'],
  ) {}

  private add(
    list: Kind,
    number: number,
    places: readonly Place[],
    properties: Properties,
    bends?: LatLon[],
  ): void {
    this.lists[list].push([number, places.flatMap(([lon, lat]) => [lat, lon]), properties, bends]);
    checkRowCount(this.lists.sites.length + this.lists.links.length + this.lists.flows.length);
  }

  site(number: number, place: Place, properties: Properties): void {
    this.add('sites', number, [place], properties);
  }

  link(number: number, points: readonly Place[], properties: Properties): void {
    if (properties[RECORD] === HEARING_RECORD) return;
    if (properties[RECORD] === TRACK_RECORD) return this.track(number);
    const ends = [points.at(0), points.at(-1)].map((end): Place => end ?? ['', '']);
    const bends = (points.length > MOST_POINTS || properties[RECORD] ? [] : points.slice(1, -1))
      .map(([lon, lat]) => ({ lat: parseFloat(lat), lon: parseFloat(lon) }))
      .filter(({ lat, lon }) => Number.isFinite(lat + lon));
    if ((this.bendCount += bends.length) > FILE_LIMITS.entries)
      throw new InputError(
        `Its lines have more than the limit of ${formatCount(FILE_LIMITS.entries)} bends.`,
      );
    this.add('links', number, ends, properties, bends.length > 0 ? bends : undefined);
  }

  /** Its ends are among its properties. Any line that it has only shows its route. */
  flow(number: number, properties: Properties): void {
    this.add('flows', number, [], properties);
  }

  track(number: number, noun?: string): void {
    this.skip(number, 'It is a track, for Import Tracks or the command "tracks".', noun);
  }

  skip(number: number, reason: string, noun: string = this.noun): void {
    checkRowCount(this.skipped.push({ where: `${this.name}, ${noun} ${number}`, reason }));
  }

  private table(list: Kind, fixed: readonly Role[], skipped: readonly Skipped[]): Table {
    const entries = this.lists[list];
    const keys = new Set<string>();
    for (const [, , properties] of entries)
      for (const key in properties)
        if (keys.size < MOST_COLUMNS && typeof properties[key] !== 'object') keys.add(key);
    checkCellCount(entries.length * keys.size);
    const text = (value: unknown): string =>
      typeof value === 'object' || value === undefined ? '' : String(value).trim();
    const names = [...keys];
    const rows = entries.map(([number, , properties]) => ({
      number,
      cells: names.map((key) => text(properties[key])),
    }));
    // Where a feature lies is up to its geometry, whatever its properties say.
    const guessed = rolesFor(list, recognise(names, rows, list === 'sites').roles).map((role) =>
      isPlace(role) ? null : role,
    );
    return {
      name: this.name,
      noun: this.noun,
      header: [...fixed, ...keys],
      // Among properties, the first that fits will do: a feature's own name comes before any other.
      roles: [...fixed, ...guessed.map((role, i) => (guessed.indexOf(role) === i ? role : null))],
      rows: entries.map(([number, place, , bends], i) => ({
        number,
        bends,
        cells: [...place, ...rows[i].cells],
      })),
      comma: 'unknown',
      axes: this.axes,
      isOwn: entries.every(([, , properties]) => properties[RECORD] === RECORDS[list]),
      skipped,
    };
  }

  tables(): Table[] {
    const tables = [
      this.table('sites', ['lat', 'lon'], this.skipped),
      this.table('links', ['fromLat', 'fromLon', 'toLat', 'toLon'], []),
      this.table('flows', [], []),
    ];
    return tables.filter(({ rows, skipped }) => rows.length + skipped.length > 0);
  }
}
