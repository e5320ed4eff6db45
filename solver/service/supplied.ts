// How the automatic links of a plan cross from a worker to the page. During a drag, only those that have changed do.
import type { Flow, Link, Project } from '../project/schema';
import { isSame } from '../planning/slots';

/** An item, or its position in the stored list, or else `-1 -` its position in the list that crossed last. */
type Entry<Item> = Item | number;

interface Sent {
  readonly links: Entry<Link>[];
  readonly flows?: Entry<Flow>[];
  /** Those that the stored project does not hold. */
  readonly schemes?: Project['schemes'];
}

function entriesOf<Item>(
  items: readonly Item[],
  stored: readonly Item[] = [],
  last: readonly Item[] = [],
): Entry<Item>[] {
  let lastAt: Map<Item, number> | undefined;
  return items.map((item, at) => {
    if (item === stored[at]) return at;
    if (item === last[at]) return -1 - at;
    const known = (lastAt ??= new Map(last.map((own, i) => [own, i]))).get(item);
    return known === undefined ? item : -1 - known;
  });
}

/** A list that has the members of another is that very list. */
function itemsOf<Item>(
  entries: Entry<Item>[],
  stored: readonly Item[] = [],
  last: readonly Item[] = [],
): readonly Item[] {
  const items = entries.map((entry) =>
    typeof entry !== 'number' ? entry : entry < 0 ? last[-1 - entry] : stored[entry],
  );
  return [stored, last].find((known) => isSame(items, known)) ?? items;
}

/** As JSON. `last` is the supplied project that the page holds, if it holds any. */
export function packSupplied(supplied: Project, stored: Project, last?: Project): string | undefined {
  if (supplied === stored) return undefined;
  const sent: Sent = {
    links: entriesOf(supplied.links, stored.links, last?.links),
    flows: supplied.flows && entriesOf(supplied.flows, stored.flows, last?.flows),
    schemes: supplied.schemes?.slice(stored.schemes?.length),
  };
  return JSON.stringify(sent);
}

export function unpackSupplied(packed: string | undefined, stored: Project, last?: Project): Project {
  if (packed === undefined) return stored;
  const { links, flows, schemes = [] } = JSON.parse(packed) as Sent;
  return {
    ...stored,
    links: itemsOf(links, stored.links, last?.links),
    flows: flows && itemsOf(flows, stored.flows, last?.flows),
    ...(schemes.length > 0 && { schemes: [...(stored.schemes ?? []), ...schemes] }),
  };
}
