// Matches the rows of our own workbook with the devices, links and flows of the plan that it carries.
import { grouped } from '../../project/edits/receivers';
import type { Named } from '../../project/lookup';
import type { Device, Flow, Project } from '../../project/schema';
import type { Sheet } from '../carried';
import { type Kind, kindOf, type Role } from '../roles';
import type { Row, Skipped } from '../table';
import { bare, cellOf, endNames, holds } from '../own-cells';
import { groupNames } from '../group-cells';
import { nameKey } from '../name-key';
import { cellKey } from './row-reader';

const LISTS = { sites: 'devices', links: 'links', flows: 'flows' } as const;

/** A row of a sheet, whose cells may be rewritten for the importer. */
export class Entry {
  readonly cells: string[];
  /** The item that it was written from, also if it is a copy of that item's row. */
  source?: Named;
  /** The item that it stands for. */
  item?: Named;
  /** An earlier sheet has a row with the same id. */
  isRepeat = false;

  constructor(
    readonly sheet: Sheet,
    readonly row: Row,
  ) {
    this.cells = sheet.roles.map((_, at) => row.cells[at] ?? '');
  }

  /** As it is in the sheet. */
  get(role: Role): string {
    return this.row.cells[this.sheet.roles.indexOf(role)] ?? '';
  }

  set(role: Role, text: string): void {
    const at = this.sheet.roles.indexOf(role);
    if (at >= 0) this.cells[at] = text;
  }
}

export type Entries = Readonly<Record<Kind, readonly Entry[]>>;

export const fieldOf = (item: Named, key: string): unknown =>
  (item as unknown as Record<string, unknown>)[key];

/** Gives a field as the workbook showed it. */
type Shown = (item: Named, role: Role) => unknown;

const groupedBy = <Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> =>
  grouped(items.map((item) => [keyOf(item), item]));

/**
 * A row stands for the item of its id. Of a row that was copied, that is the one most like the item, and the others are
 * new. A row without an id stands for a remaining item that it agrees with in `telling`.
 */
function match(
  entries: readonly Entry[],
  items: readonly Named[],
  telling: readonly Role[],
  shown: Shown,
): void {
  const byId = groupedBy(entries, (entry) => bare(entry.get('id')));
  const likeness = (entry: Entry, item: Named): number =>
    entry.sheet.roles.filter((role) => role && holds(entry.get(role), shown(item, role))).length;
  const left = items.filter((item) => {
    const rows = byId.get(bare(item.id)) ?? [];
    if (rows.length === 0) return true;
    const own = rows.filter(({ sheet }) => sheet === rows[0].sheet);
    const best = own.reduce((a, b) => (likeness(b, item) > likeness(a, item) ? b : a));
    for (const entry of rows) {
      entry.source = item;
      entry.isRepeat = entry.sheet !== best.sheet;
      if (entry !== best) entry.set('id', '');
    }
    best.item = item;
    rows.splice(rows.indexOf(best), 1);
    return false;
  });
  const alike = groupedBy(left.reverse(), (item) =>
    telling.map((role) => bare(String(shown(item, role) ?? ''))).join('\t'),
  );
  for (const entry of entries.filter((own) => own.get('id') === '')) {
    const cells = telling.map((role) => bare(entry.get(role)));
    if (cells.some(Boolean)) entry.source = entry.item = alike.get(cells.join('\t'))?.pop();
  }
}

/**
 * An edited end means the device that now has that name. If none has, since it was renamed, or if a copy of its row has the
 * name too, it means the device that it meant when the workbook was written.
 */
function endFinder(devices: readonly Entry[], names: ReadonlyMap<string, string>): (cell: string) => string {
  const byName = groupedBy(devices, (entry) => nameKey(entry.get('name')));
  const kept = devices.filter(({ item }) => item);
  const byOldName = new Map(
    kept.map((entry) => [bare(names.get((entry.item as Device).id) as string), entry]),
  );
  return (cell) => {
    const old = byOldName.get(bare(cell));
    if (!old) return cell;
    const [{ id }, namesakes] = [old.item as Device, byName.get(nameKey(cell)) ?? []];
    const isClear =
      names.get(id) !== id && namesakes.length > 0 && (namesakes.length === 1 || !namesakes.includes(old));
    return isClear && (namesakes[0] !== old || old.cells.includes(cell)) ? cell : id;
  };
}

/** A sheet that has lost its column of ids gets one, for those that its rows are matched with. */
const withIds = (sheet: Sheet): Sheet =>
  sheet.roles.includes('id')
    ? sheet
    : { ...sheet, header: [...sheet.header, 'id'], roles: [...sheet.roles, 'id'] };

/**
 * In the entries, each cell that was not edited holds its value in full, and each end names a device beyond doubt.
 * So does a cell that is among the `refused`, by `cellKey`, and it is listed in `ignored`.
 */
export function matchRows(
  plan: Project,
  sheets: readonly Sheet[],
  refused: ReadonlyMap<string, string>,
  { skipped, ignored }: Record<'skipped' | 'ignored', Skipped[]>,
): Entries {
  const names = endNames(plan.devices);
  const groups = groupNames(plan.groups);
  const shown: Shown = (item, role) => {
    const value = fieldOf(item, role);
    if (role === 'from' || role === 'to') return names.get(value as string);
    if (role === 'group') return groups.get(value as string);
    return role === 'via' ? (item as Flow).via?.map((id) => names.get(id)) : value;
  };
  const entriesOf = (kind: Kind, ...telling: Role[]): Entry[] => {
    const entries = sheets
      .filter(({ roles }) => kindOf(roles) === kind)
      .map(withIds)
      .flatMap((sheet) => sheet.rows.map((row) => new Entry(sheet, row)));
    match(entries, plan[LISTS[kind]] ?? [], telling, shown);
    for (const { item, sheet, row, cells } of entries)
      sheet.roles.forEach((role, at) => {
        if (!item || !role || /^(from|to|via|groups)$|\./.test(role)) return;
        const value = fieldOf(item, role);
        if (role !== 'id' && !holds(cells[at], shown(item, role))) {
          const reason = refused.get(cellKey(sheet, row, role));
          if (reason === undefined) return;
          ignored.push({
            where: `${sheet.name}, row ${row.number}`,
            reason: `${reason} The plan’s value stays.`,
          });
        }
        cells[at] = String(cellOf(value) ?? '');
      });
    for (const { sheet, row } of entries.filter(({ isRepeat }) => isRepeat))
      skipped.push({
        where: `${sheet.name}, row ${row.number}`,
        reason: 'An earlier sheet has a row with the same id.',
      });
    return entries.filter(({ isRepeat }) => !isRepeat);
  };
  const entries = {
    sites: entriesOf('sites', 'name'),
    links: entriesOf('links', 'from', 'to'),
    flows: entriesOf('flows', 'from', 'to'),
  };
  const endOf = endFinder(entries.sites, names);
  const kept = new Set(entries.sites.map(({ item }) => item?.id));
  const now = new Set(entries.sites.map((entry) => nameKey(entry.get('name'))));
  /** An end that was not edited keeps its device, even if another now has that name. */
  const sameEnd = (id: string): string => (kept.has(id) ? id : endOf(names.get(id) as string));
  for (const entry of [...entries.links, ...entries.flows]) {
    const { source } = entry;
    for (const end of ['from', 'to'] as const) {
      const isAsWritten = source && holds(entry.get(end), shown(source, end));
      entry.set(
        end,
        isAsWritten && fieldOf(source, end) ? sameEnd(fieldOf(source, end) as string) : endOf(entry.get(end)),
      );
    }
    const via = (source as Flow | undefined)?.via;
    if (!source || !via?.length || !holds(entry.get('via'), shown(source, 'via'))) continue;
    // As in the editor, a flow outlives a device that it only passed. With no stop left, it finds its own route.
    const stops = via.filter((id) => kept.has(id) || now.has(nameKey(names.get(id) as string))).map(sameEnd);
    entry.set('via', stops.length > 0 ? JSON.stringify(stops) : '');
  }
  return entries;
}
