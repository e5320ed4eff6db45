// The --column option, which says what a column of a table holds.
import { InvalidArgumentError } from 'commander';
import { type Role, ROLES } from '../tables/roles';
import { type Table, withRole } from '../tables/table';
import { InputError, quoted } from '../text/input-error';

/** No role switches the column off, and no heading the role. */
export type Choice = readonly [role: Role | null, heading: string];

const OFF = /^(none|off|ignore|)$/;

export function addChoice(text: string, earlier: readonly Choice[] = []): Choice[] {
  const [role, ...heading] = text.split('=');
  if (!(ROLES.includes(role as Role) || OFF.test(role)) || heading.length === 0)
    throw new InvalidArgumentError(
      `Write ROLE=HEADING, with none or one of ${ROLES.filter((known) => !known.includes('.')).join(', ')}.`,
    );
  return [...earlier, [OFF.test(role) ? null : (role as Role), heading.join('=').trim()]];
}

/** A column goes by its heading, or else by its number. */
export function remapped(tables: readonly Table[], [role, heading]: Choice): Table[] {
  const isIt = (own: string): boolean => own.toLowerCase() === heading.toLowerCase();
  const isNamed = tables.some(({ header }) => header.some(isIt));
  const columnsIn = ({ header, roles }: Table): number[] =>
    [...header.keys()].filter((at) =>
      heading === ''
        ? roles[at] === role
        : isNamed
          ? isIt(header[at])
          : heading.replace(/^#/, '') === String(at + 1),
    );
  if (heading !== '' && tables.every((table) => columnsIn(table).length === 0))
    throw new InputError(`No file has a column ${quoted(heading)}.`);
  return tables.map((table) => {
    const columns = columnsIn(table);
    if (!role || heading === '') return columns.reduce((changed, at) => withRole(changed, at, null), table);
    // Of columns with one heading, such as the minutes of each axis, it is the first that no other choice has taken.
    const at = columns.find((column) => !table.roles[column] || table.roles[column] === role) ?? columns[0];
    return at === undefined ? table : withRole(table, at, role);
  });
}
