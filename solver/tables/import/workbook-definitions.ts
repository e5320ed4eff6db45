// Each row of our own workbook repeats the values of its type or scheme. What is edited there counts for that row.
import { batteryOf, cellOf } from '../../project/catalogue/cells';
import { catalogueRadio } from '../../project/catalogue/radios';
import { distinct } from '../../project/edits/ids';
import { withChanges } from '../../project/edits/update';
import { findById, type Named, nameOf } from '../../project/lookup';
import { type DeviceType, type Project, sharesBand } from '../../project/schema';
import { InputError, quoted } from '../../text/input-error';
import { listInWords, plural } from '../../text/units';
import type { Sheet } from '../carried';
import type { Role } from '../roles';
import type { Skipped } from '../table';
import { checkedScheme, checkedType, DETAILS, keyOf, type Prefix, readDetail } from './details';
import { bare, holds } from '../own-cells';
import { RowReader } from './row-reader';
import { type Entries, type Entry, fieldOf } from './workbook-rows';

type Edits = Record<string, unknown>;

export interface Remarks {
  /** What became of the types and schemes that were edited. */
  readonly redefined: string[];
  readonly ignored: Skipped[];
}

/** As in the inspector, other cells give the battery their ratings, and a battery of other ratings is no such pack. */
function editedType(plan: Project, type: DeviceType, edits: Edits): DeviceType {
  const isRerated = 'batteryMah' in edits || 'batteryVolts' in edits;
  const edited = checkedType(
    withChanges(type, { ...(isRerated && { cells: undefined }), ...edits }),
    sharesBand(plan),
  );
  const { cells, radio = '' } = edited;
  if (!sharesBand(plan) && !findById(plan.radios ?? [], radio) && !catalogueRadio(radio))
    throw new InputError(`type.radio: Neither the plan nor the catalogue has a radio ${quoted(radio)}.`);
  if (!edits.cells || !cells) return edited;
  if (!cellOf(edited)) throw new InputError(`type.cells: The catalogue has no cell ${quoted(cells.id)}.`);
  return checkedType(
    withChanges(edited, { ...batteryOf(cells.id, cells.series, cells.parallel), ...edits }),
    false,
  );
}

/** The columns of a row that no longer hold the values of `shown`. A row that leaves them all empty only names it. */
function editedRoles(entry: Entry, roles: readonly Role[], shown: Named): Role[] {
  const filled = roles.filter((role) => entry.get(role) !== '');
  const compared = entry.source && filled.length > 0 ? roles : filled;
  return compared.filter((role) => !holds(entry.get(role), fieldOf(shown, keyOf(role))));
}

/**
 * Points each row at the definition that it means, and gives the definitions. One that is edited alike in all its rows
 * changes, and otherwise the edited rows get a copy.
 */
function withEdits<Item extends Named>(
  items: readonly Item[],
  prefix: Prefix,
  entries: readonly Entry[],
  edit: (item: Item, edits: Edits) => Item,
  { redefined, ignored }: Remarks,
): readonly Item[] {
  const called = (text: string): Item | undefined =>
    findById(items, text) ??
    items.find((item) => text !== '' && bare(nameOf(item)).toLowerCase() === text.toLowerCase());
  const readers = new Map<Sheet, { reader: RowReader; roles: Role[] }>();
  const users = new Map<Item, number>();
  const variants = new Map<string, { of?: Item; item: Item; roles: Role[]; entries: Entry[] }>();
  for (const entry of entries) {
    const { sheet, source } = entry;
    if (!readers.has(sheet))
      readers.set(sheet, {
        reader: new RowReader(sheet),
        roles: DETAILS[prefix].filter((role) => sheet.roles.includes(role)),
      });
    const { reader, roles } = readers.get(sheet) as { reader: RowReader; roles: Role[] };
    const old = source && findById(items, fieldOf(source, prefix) as string);
    const text = entry.get(prefix);
    const isKept = old && (!sheet.roles.includes(prefix) || holds(text, old.id));
    const meant = isKept ? old : called(text);
    if (meant) entry.set(prefix, meant.id);
    if (meant) users.set(meant, (users.get(meant) ?? 0) + 1);
    // A row that names another type than before still shows the values of the old one, and those are no edits.
    const shown = (isKept ? old : called(entry.get(`${prefix}.name`))) ?? old ?? meant;
    const start = meant ?? (shown && text !== '' ? { ...shown, id: text, name: text } : undefined);
    const edited = shown && start ? editedRoles(entry, roles, shown) : [];
    if (!start || edited.length === 0) continue;
    reader.row = entry.row;
    const values = edited.flatMap(
      (role) => reader.optional(() => [[keyOf(role), readDetail(reader, role)]]) ?? [],
    );
    const item = reader.optional(() => edit(start, Object.fromEntries(values)));
    if (!item || values.length === 0) continue;
    const key = JSON.stringify(item);
    if (!variants.get(key)?.entries.push(entry))
      variants.set(key, { of: meant, item, roles: edited, entries: [entry] });
  }
  let all = items;
  const user = prefix === 'type' ? 'device' : 'link';
  for (const { of, item, roles, entries: own } of variants.values()) {
    const isWhole = of && users.get(of) === own.length;
    const made = isWhole ? item : distinct(all, item);
    all = isWhole ? all.map((other) => (other === of ? made : other)) : [...all, made];
    for (const entry of own) entry.set(prefix, made.id);
    const columns = listInWords(roles.map(quoted));
    redefined.push(
      isWhole
        ? `The ${prefix} ${quoted(nameOf(of))} takes the changes in ${columns}.`
        : `Because of the changes in ${columns}, ${plural(own.length, `${user} has`, `${user}s have`)} the new ${prefix} ${quoted(nameOf(made))}.`,
    );
  }
  for (const { reader } of readers.values()) for (const value of reader.ignored) ignored.push(value);
  return all;
}

/** The plan with the types and schemes as the sheets now have them. */
export function withEditedDefinitions(plan: Project, { sites, links }: Entries, remarks: Remarks): Project {
  const deviceTypes = withEdits(
    plan.deviceTypes,
    'type',
    sites,
    (type, edits) => editedType(plan, type, edits),
    remarks,
  );
  if (!sharesBand(plan)) return withChanges(plan, { deviceTypes });
  const schemes = withEdits(
    plan.schemes,
    'scheme',
    links,
    (scheme, edits) => checkedScheme(withChanges(scheme, edits)),
    remarks,
  );
  const { linkDefaults } = plan;
  const mostRounds = findById(schemes, linkDefaults?.scheme ?? '')?.g.length ?? Infinity;
  return withChanges<Project>(plan, {
    deviceTypes,
    schemes,
    linkDefaults:
      linkDefaults && withChanges(linkDefaults, { maxRounds: Math.min(linkDefaults.maxRounds, mostRounds) }),
  });
}
