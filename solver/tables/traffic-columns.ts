// Whether a column of traffic is that of flows, or a link's own load.
import { EVERYONE_WORDS } from './group-cells';
import { holdsLinks, kindOf, type Role, type Roles, rolesFor } from './roles';
import { MISSING, most, type Row, sampleOf, type Table } from './table';
import { amountUnit } from './traffic-headings';

export const GATEWAY_WORDS = /^(any|(any |a |the )?gateways?)$/i;

const setsRadios = (roles: Roles): boolean =>
  roles.some((role) => /^(scheme|max|minGoodput|weight|.*LossDb|(from|to).)/.test(role ?? ''));

const swapped = (roles: Roles, old: Role, role: Role | null): (Role | null)[] =>
  roles.map((own) => (own === old ? role : own));

/** Two ends and a heading such as "Traffic (kbit/s)" could be either. They are links until something says otherwise. */
export function mayBeFlows({ header, roles }: Pick<Table, 'header' | 'roles'>): boolean {
  return (
    holdsLinks(roles) && !setsRadios(roles) && /^traffic/i.test(header[roles.indexOf('offeredBps')] ?? '')
  );
}

/** By what the table itself shows. With `areSites`, each row is a sender. */
export function settleTraffic(
  header: readonly string[],
  rows: readonly Row[],
  roles: Roles,
  areSites: boolean,
): Roles {
  const at = roles.indexOf('traffic');
  if (at >= 0) {
    const sample = sampleOf(rows, at);
    // Without any unit, it could be a count of anything.
    if (!amountUnit(header[at], 'traffic') && !sample.some((cell) => /\d\s*\p{L}/u.test(cell)))
      return swapped(roles, 'traffic', null);
    const isLoad = holdsLinks(roles) && setsRadios(roles) && most(sample, (cell) => /(\/s|ps)$/.test(cell));
    return isLoad ? swapped(roles, 'traffic', roles.includes('offeredBps') ? null : 'offeredBps') : roles;
  }
  const receivers = rows.slice(0, 100).map(({ cells }) => cells[roles.indexOf('to')] ?? '');
  const showsFlows =
    (['via', 'holdAbove', 'packet'] as const).some((role) => roles.includes(role)) ||
    header.some((heading) => /^flow/i.test(heading)) ||
    receivers.some((cell) => /^any gateway$/i.test(cell) || EVERYONE_WORDS.test(cell)) ||
    most(receivers, (cell) => MISSING.test(cell));
  const areFlows = roles.includes('from') && !setsRadios(roles) && showsFlows;
  return areSites || areFlows ? swapped(roles, 'offeredBps', 'traffic') : roles;
}

/** What could be either is flows if its name says so, or if another table gives the links. */
export function withFlows(tables: readonly Table[]): Table[] {
  const hasLinks = tables.some((table) => kindOf(table.roles) === 'links' && !mayBeFlows(table));
  return tables.map((table) =>
    mayBeFlows(table) && (hasLinks || /flow|traffic/i.test(table.name.split(/[/\\]/).at(-1) ?? ''))
      ? { ...table, roles: rolesFor('flows', swapped(table.roles, 'offeredBps', 'traffic')) }
      : table,
  );
}
