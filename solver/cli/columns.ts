// The --column option, which says what a column of a table holds.
import { InvalidArgumentError } from 'commander';
import { type Role, ROLES } from '../tables/roles';
import { type Mapped, withRole } from '../tables/table';
import { InputError, quoted } from '../text/input-error';

/** No role switches the column off, and no heading the role. */
export type Choice<Of extends string = Role> = readonly [role: Of | null, heading: string];

const OFF = /^(none|off|ignore|)$/;

/** The option's parser, for a table whose columns have these roles. */
export const choiceAmong =
  <Of extends string>(roles: readonly Of[]) =>
  (text: string, earlier: readonly Choice<Of>[] = []): Choice<Of>[] => {
    const [role, ...heading] = text.split('=');
    if (!(roles.includes(role as Of) || OFF.test(role)) || heading.length === 0)
      throw new InvalidArgumentError(
        `Write ROLE=HEADING, with none or one of ${roles.filter((known) => !known.includes('.')).join(', ')}.`,
      );
    return [...earlier, [OFF.test(role) ? null : (role as Of), heading.join('=').trim()]];
  };

export const addChoice = choiceAmong(ROLES);

/** By table. A column goes by its heading, or else by its number. Throws if no table has it. */
export function columnsCalled(tables: readonly Mapped[], heading: string): number[][] {
  const isIt = (own: string): boolean => own.toLowerCase() === heading.toLowerCase();
  const isNamed = tables.some(({ header }) => header.some(isIt));
  const found = tables.map(({ header }) =>
    [...header.keys()].filter((at) =>
      isNamed ? isIt(header[at]) : heading.replace(/^#/, '') === String(at + 1),
    ),
  );
  if (found.flat().length === 0) throw new InputError(`No file has a column ${quoted(heading)}.`);
  return found;
}

export function remapped<Own extends Mapped>(
  tables: readonly Own[],
  [role, heading]: Choice<NonNullable<Own['roles'][number]>>,
): Own[] {
  const found =
    heading === ''
      ? tables.map(({ roles }) => [...roles.keys()].filter((at) => roles[at] === role))
      : columnsCalled(tables, heading);
  return tables.map((table, i) => {
    const columns = found[i];
    if (!role || heading === '') return columns.reduce((changed, at) => withRole(changed, at, null), table);
    // Of columns with one heading, such as the minutes of each axis, it is the first that no other choice has taken.
    const at = columns.find((column) => !table.roles[column] || table.roles[column] === role) ?? columns[0];
    return at === undefined ? table : withRole(table, at, role);
  });
}
