// What an import does for the talk groups of a shared band.
import { talkSettingsOf } from '../../project/edits/add';
import { namedGroups, updateGroups, withoutLoneGroups } from '../../project/edits/groups';
import { LIMITS } from '../../project/limits';
import { findById, idsOf, nameOf } from '../../project/lookup';
import { type Group, type Project, sharesBand, TALK_SETTINGS } from '../../project/schema';
import { InputError, quoted } from '../../text/input-error';
import { formatCount, listSome } from '../../text/units';
import { groupNames } from '../group-cells';
import { holds, TALK_KEY } from '../own-cells';
import type { Row, Table } from '../table';

/** A group's link is supplied again from its flows, so its row in our own exports is not read. `plan` is that of a workbook. */
export function withoutTalkRows(table: Table, plan?: Project): Table {
  const marks = table.header.indexOf(TALK_KEY);
  if (marks < 0) return table;
  const names = groupNames(plan?.groups);
  const isEdited = ({ cells }: Row): boolean => {
    const group = plan?.groups?.find(({ id }) => holds(cells[marks], names.get(id)));
    const settings = plan && group && talkSettingsOf(plan, group);
    const differs = (key: (typeof TALK_SETTINGS)[number]): boolean =>
      table.roles.includes(key) && !holds(cells[table.roles.indexOf(key)] ?? '', settings?.[key]);
    return settings !== undefined && TALK_SETTINGS.some(differs);
  };
  const edited = table.rows.filter((row) => row.cells[marks] && isEdited(row));
  const reason = 'The link of a talk group is not read from a sheet. Change its settings in the planner.';
  return {
    ...table,
    rows: table.rows.filter(({ cells }) => !cells[marks]),
    skipped: [
      ...table.skipped,
      ...edited.map(({ number }) => ({ where: `${table.name}, row ${number}`, reason })),
    ],
  };
}

/** Without the groups and repeaters that the rows have left unable to work. */
export function withSoundGroups(read: Project): { project: Project; warnings: string[] } {
  const listed = (groups: readonly Group[]): string => listSome(groups, (group) => quoted(nameOf(group)));
  const bereft = (read.groups ?? []).filter(
    ({ repeater }) => repeater !== undefined && !findById(read.devices, repeater),
  );
  const project = withoutLoneGroups(
    bereft.length > 0 ? updateGroups(read, idsOf(bereft), () => ({ repeater: undefined })) : read,
  );
  const lone = namedGroups(read).filter(({ id }) => !findById(project.groups ?? [], id));
  const crowded = project.groups?.find(
    ({ id, members }) =>
      (members ?? project.devices).length > LIMITS.talkMembers &&
      project.flows?.some(({ group }) => group === id),
  );
  if (crowded && sharesBand(project))
    throw new InputError(
      `The talk group ${quoted(nameOf(crowded))} would have more than the limit of ${formatCount(LIMITS.talkMembers)} members.`,
    );
  const warnings = [
    bereft.length > 0 && `These groups have lost their repeater, and talk directly: ${listed(bereft)}.`,
    lone.length > 0 &&
      `A talk group needs at least two members, so these are left out, with any flows to them: ${listed(lone)}.`,
  ];
  return { project, warnings: warnings.filter((warning) => warning !== false) };
}
