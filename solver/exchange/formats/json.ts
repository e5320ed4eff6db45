// Nodes as mesh tools list them: NetJSON, Meshtastic, MeshCore, meshviewer, and whatever else has that shape.
import { plainMarks } from '../../ground/coordinates/angle';
import { parseJson } from '../../project/json';
import { isRecord } from '../../project/refusals';
import { FORMAT } from '../../project/schema';
import { decimalsIn } from '../../tables/coordinates';
import { Features, type Place } from '../../tables/features';
import { guessRoles } from '../../tables/headings';
import { checkCellCount, checkRowCount, MOST_COLUMNS, type Table } from '../../tables/table';
import { tabulate } from '../../tables/tabulate';
import { decodeText } from '../../text/encoding';
import { InputError } from '../../text/input-error';
import { shiftDecimal } from '../../text/numbers';
import type { Codec } from './format';

/** By path, such as "position.latitudeI". */
type Fields = Record<string, string>;

/** `meshtastic --info` prints its nodes among other things. */
const MESHTASTIC_INFO = /^Nodes in mesh: (\{[^]*?^\})/m;
/** The field that holds an item's key in its map. */
const MAP_KEY = 'map key';
const LINKS = /^(links|edges)$/i;
const FLOWS = /^flows$/i;
const WRAPPERS =
  /^(contacts|data|results?|devices|items|sites|nodes_?by\w+|user|position|location|meta\w*)$/i;
/** How deep a list may lie in the file, and a field in its item. */
const DEEPEST = 4;
/** Lists whose first entry says where their owner is, as for a gateway of The Things Stack. */
const OWN_PLACES = /(^|\.)(antennas|locations)$/i;
const USUAL_FIELDS = 100;
const WORD = /\p{L}{2}/u;

function flatten(value: unknown, into: Fields, path = '', depth = 0): Fields {
  if (isRecord(value)) {
    if (depth < DEEPEST)
      for (const key of Object.keys(value).slice(0, MOST_COLUMNS))
        flatten(value[key], into, path ? `${path}.${key}` : key, depth + 1);
  } else if (!Array.isArray(value)) into[path] = String(value ?? '');
  else if (OWN_PLACES.test(path) && isRecord(value[0])) flatten(value[0], into, path, depth);
  else if (value.length <= 3 && value.every((part) => typeof part === 'number'))
    into[path] = value.join(', ');
  return into;
}

export const fieldsOf = (item: unknown, id?: string): Fields =>
  flatten(item, Object.assign(Object.create(null), id === undefined ? {} : { [MAP_KEY]: id }));

/** A node's position, from the first fields that are named like one. */
export class Places {
  private readonly roles = new Map<string, string | null>();

  roleOf(path: string): string | null {
    // ArcGIS has its positions there. Any other x and y could be those of a drawing.
    if (/^geometry\.[xy]$/.test(path)) return path.endsWith('x') ? 'lon' : 'lat';
    const leaf = path.slice(path.lastIndexOf('.') + 1);
    if (!this.roles.has(leaf))
      this.roles.set(
        leaf,
        /^[xy]$/i.test(leaf) ? null : leaf === 'coordinates' ? 'lonLat' : guessRoles([leaf])[0],
      );
    return this.roles.get(leaf) ?? null;
  }

  /** Words, as under Helium's "long_street", are no position. */
  holds(path: string, value: string): boolean {
    return (
      /^(lat|lon|lonLat)$/.test(this.roleOf(path) ?? '') &&
      !(WORD.test(value) && WORD.test(plainMarks(value)))
    );
  }

  of(fields: Fields): Place | undefined {
    const [lon, lat, pair] = ['lon', 'lat', 'lonLat'].map((role) => {
      const path = Object.keys(fields).find(
        (key) => this.roleOf(key) === role && /\d/.test(fields[key]) && this.holds(key, fields[key]),
      );
      const decimals = path && /^-?\d{1,10}$/.test(fields[path]) && decimalsIn(path);
      return path && (decimals ? String(shiftDecimal(Number(fields[path]), -decimals)) : fields[path]);
    });
    const [x, y] = lon && lat ? [lon, lat] : (pair?.split(', ') ?? []);
    return y === undefined ? undefined : [x, y];
  }
}

interface List {
  /** The field that holds it. */
  readonly key: string;
  readonly items: readonly Fields[];
}

/** Every list of objects, and every map from ids to objects, that holds no list of nodes itself. */
function listsIn(value: unknown, places: Places, key = '', depth = 0): List[] {
  if (typeof value !== 'object' || value === null || depth > DEEPEST) return [];
  const entries = Object.entries(value);
  const records = entries.filter(([, item]) => isRecord(item));
  checkRowCount(records.length);
  const isList = Array.isArray(value);
  const isGraph = ([name, item]: [string, Record<string, unknown>]): boolean =>
    name === 'nodes' || Array.isArray(item.nodes);
  // A map has ids for keys, where an object has the names of its parts.
  const isMap = records.length === entries.length && !records.some(([name]) => WRAPPERS.test(name));
  if (records.length > 0 && (isList || isMap) && !records.some(isGraph)) {
    const items = records.map(([id, item]) => fieldsOf(item, isList ? undefined : id));
    if (isList || items.some((item) => places.of(item))) return [{ key, items }];
  }
  return entries.flatMap(([name, part]) => listsIn(part, places, name, depth + 1));
}

/** The commonest, and any that has a meaning. A node's map of its neighbours would make a column for each node. */
function keptFields(items: readonly Fields[]): Set<string> {
  const counts = new Map<string, number>();
  for (const item of items) for (const path in item) counts.set(path, (counts.get(path) ?? 0) + 1);
  return new Set(
    [...counts]
      .sort((a, b) => b[1] - a[1])
      .map(([path]) => path)
      .filter((path, rank) => rank < USUAL_FIELDS || (!/\d/.test(path) && guessRoles([path])[0])),
  );
}

/** The items of the lists under `keys`. Their ends go under our own names, which no field such as `source_name` outranks. */
function withEndsFirst(lists: readonly List[], keys: RegExp): Fields[] {
  const items = lists.flatMap(({ key, items }) => (keys.test(key) ? items : []));
  const kept = keptFields(items);
  return items.map(({ source, target, from, to, ...rest }) =>
    Object.fromEntries([
      ...Object.entries({ from: source ?? from, to: target ?? to }).filter(([, end]) => end !== undefined),
      ...Object.entries(rest).filter(([path]) => kept.has(path)),
    ]),
  );
}

/** JSON Lines become one list, with each item on the line that it had. */
const asOneList = (text: string): string =>
  /^\{.*\}\r?\n\{/.test(text) ? `[${text.replace(/\}(?=[\r\n]+\{)/g, '},')}]` : text;

/** For items without a known field of position: their fields as columns, to be known by their values or by the user. */
function asTable(name: string, items: readonly Fields[]): Table[] {
  const header = [...new Set(items.flatMap((item) => Object.keys(item)))].slice(0, MOST_COLUMNS);
  checkCellCount(header.length * items.length);
  const rows = [header, ...items.map((item) => header.map((key) => item[key] ?? ''))];
  return tabulate(
    name,
    rows.map((cells, number) => ({ number, cells })),
    true,
  );
}

export const json: Codec = {
  recognises: (start, isZip) => !isZip && /^(\{|\[\s*[[{"\]])|Nodes in mesh: \{/.test(start),

  read({ name, bytes }) {
    const text = decodeText(bytes);
    const root = parseJson(MESHTASTIC_INFO.exec(text)?.[1] ?? asOneList(text));
    if (isRecord(root) && root.format === FORMAT) throw new InputError('This is a project. Open it instead.');
    if (Array.isArray(root) && root.length > 0 && root.every(Array.isArray)) {
      checkRowCount(root.length);
      return tabulate(
        name,
        root.map((row, i) => ({ number: i + 1, cells: row.map((cell) => fieldsOf(cell)[''] ?? '') })),
        true,
      );
    }
    const places = new Places();
    const lists = listsIn(root, places);
    const placed = lists.filter(
      ({ key, items }) => !LINKS.test(key) && items.some((item) => places.of(item)),
    );
    if (placed.length === 0) {
      const items =
        lists.sort((a, b) => b.items.length - a.items.length)[0]?.items ??
        (places.of(fieldsOf(root)) && [fieldsOf(root)]);
      if (!items) throw new InputError('This JSON is neither GeoJSON nor a list or map of nodes.');
      return asTable(name, items);
    }
    const [nodes, links, flows] = ['node', 'link', 'flow'].map((noun) => new Features(name, noun));
    const items = placed.flatMap((list) => list.items);
    const kept = keptFields(items);
    items.forEach(({ [MAP_KEY]: key, ...item }, i) => {
      const own = Object.entries(item).filter(
        ([path, value]) => kept.has(path) && !places.holds(path, value),
      );
      const keyed =
        key === undefined || own.some(([path, value]) => value === key && places.roleOf(path) === 'id')
          ? []
          : [['id', key]];
      nodes.site(i + 1, places.of(item) ?? ['', ''], Object.fromEntries([...keyed, ...own]));
    });
    withEndsFirst(lists, LINKS).forEach((item, i) => {
      if (item.type === 'vpn') links.skip(i + 1, 'It is a VPN tunnel, not a radio link.');
      else links.link(i + 1, [], item);
    });
    withEndsFirst(lists, FLOWS).forEach((item, i) => flows.flow(i + 1, item));
    return [nodes, links, flows].flatMap((features) => features.tables());
  },
};
