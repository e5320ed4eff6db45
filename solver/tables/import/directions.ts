// Which way imported links run. Many lists name the two ends of a link in no particular order.
import { pairKey } from '../../project/edits/add';
import { idMaker } from '../../project/edits/ids';
import { withChanges } from '../../project/edits/update';
import { gatewaysOf, idsOf, linkName } from '../../project/lookup';
import type { Link, Project } from '../../project/schema';
import { quoted } from '../../text/input-error';
import { listSome, plural } from '../../text/units';
import { wordsOf } from '../headings';
import type { Direction, Directions } from '../preview';
import { kindOf } from '../roles';
import type { Table } from '../table';

const SENDER_WORDS = /^(from|source|src|origin|tx|sender|transmitter)$/;

/** "From" and "TX" say which end sends. "Site A" does not, and nor does the way in which a line was drawn. */
function saysDirection({ header, roles, isOwn, axes }: Table): boolean {
  const namesSender = (heading: string, at: number): boolean =>
    (axes ? roles[at] === 'from' : (roles[at]?.startsWith('from') ?? false)) &&
    wordsOf(heading).some((word) => SENDER_WORDS.test(word));
  return Boolean(isOwn) || header.some(namesSender);
}

/** By device: the fewest links between it and a gateway, whichever way they run. */
function hopsToGateways(project: Project): Map<string, number> {
  const neighbours = new Map(project.devices.map(({ id }) => [id, [] as string[]]));
  for (const { from, to } of project.links) {
    neighbours.get(from)?.push(to);
    neighbours.get(to)?.push(from);
  }
  const hops = new Map(gatewaysOf(project).map(({ id }) => [id, 0]));
  for (const [id, count] of hops)
    for (const next of neighbours.get(id) ?? []) if (!hops.has(next)) hops.set(next, count + 1);
  return hops;
}

const turned = (link: Link): Link => ({ ...link, from: link.to, to: link.from });
const keyOf = ({ from, to }: Link): string => pairKey(from, to);

interface Directed {
  readonly project: Project;
  readonly directions?: Directions;
  readonly notes: string[];
  readonly warnings: string[];
}

/** Sets the direction of the links from position `first` on, which came from `tables`. */
export function directed(
  project: Project,
  first: number,
  tables: readonly Table[],
  asked?: Direction,
): Directed {
  const [old, read] = [project.links.slice(0, first), project.links.slice(first)];
  const lists = tables.filter(({ roles }) => kindOf(roles) === 'links');
  if (read.length === 0 || (!asked && lists.every(({ isOwn }) => isOwn)))
    return { project, notes: [], warnings: [] };
  const pairs = new Set(project.links.map(keyOf));
  const oneWay = read.filter((link) => !pairs.has(keyOf(turned(link))));
  const hops = hopsToGateways(project);
  const away = new Set(oneWay.filter(({ from, to }) => (hops.get(from) ?? 0) < (hops.get(to) ?? 0)));
  const gateways = new Set(idsOf(gatewaysOf(project)));
  const ends = new Set([...away].map(({ to }) => to));
  // A flow from a gateway needs links that run away from it.
  const isOdd =
    away.size > 0 && !project.flows?.some(({ from, to = '' }) => gateways.has(from) && ends.has(to));
  const taken = asked ?? (isOdd && !lists.some(saysDirection) ? 'to-gateways' : 'as-given');
  const links = {
    'as-given': () => read,
    'to-gateways': () => read.map((link) => (away.has(link) ? turned(link) : link)),
    reversed() {
      const known = new Set(old.map(keyOf));
      return read.map(turned).filter((link) => !known.has(keyOf(link)));
    },
    both() {
      const nextId = idMaker(project.links, 'l');
      return [...read, ...oneWay.map((link) => withChanges(turned(link), { id: nextId(), name: undefined }))];
    },
  }[taken]();
  const some = (): string => listSome([...away], (link) => quoted(linkName(project, link)));
  return {
    project: { ...project, links: [...old, ...links] },
    directions: { taken, away: away.size, hasGateway: gateways.size > 0 },
    notes: [
      taken === 'to-gateways' &&
        away.size > 0 &&
        `${asked ? '' : 'The file does not say which end of a link sends. '}${plural(away.size, 'link was', 'links were')} reversed to run towards a gateway.`,
      links.length < read.length &&
        `Once reversed, ${plural(read.length - links.length, 'link repeats', 'links repeat')} a link of the project, and will not be added.`,
    ].filter((note) => note !== false),
    warnings:
      taken === 'as-given' && isOdd
        ? [
            `${plural(away.size, 'link runs', 'links run')} away from the gateway, and can carry nothing towards it: ${some()}. The import can reverse such links.`,
          ]
        : [],
  };
}
