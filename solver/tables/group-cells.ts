// How groups are written in a cell: a flow names one, and a device lists those that it is a member of.
import { grouped } from '../project/edits/receivers';
import { parseJson } from '../project/json';
import type { Group } from '../project/schema';
import { nameKey } from './name-key';
import { endNames } from './own-cells';

/** `^all` is Meshtastic's own address for a broadcast. */
export const EVERYONE_WORDS = /^(every(one|body)|\^?all|all (nodes|devices)|broadcast|\*)$/i;

const SEPARATORS = /[,;|\n]/;
const JSON_LIST = /^\[\s*["\]]/;

/** By id. A group without a list of members is Everyone whatever its name, since no device's cell says who is in it. */
export function groupNames(groups: readonly Group[] = []): Map<string, string> {
  const names = endNames(groups);
  const isTaken = groups.some(
    ({ id, name = id, members }) => members && [id, name].map(nameKey).includes('everyone'),
  );
  for (const { id, members } of groups) if (!members) names.set(id, isTaken ? '*' : 'Everyone');
  return names;
}

/** By the id of each device that some group lists. */
export function groupCells(groups: readonly Group[] = []): Map<string, string> {
  const names = groupNames(groups);
  const lists = grouped(
    groups.flatMap(({ id, members = [] }) =>
      members.map((member) => [member, names.get(id) as string] as const),
    ),
  );
  const cellOf = (list: string[]): string =>
    list.some((name) => SEPARATORS.test(name) || JSON_LIST.test(name))
      ? JSON.stringify(list)
      : list.join(', ');
  return new Map([...lists].map(([member, list]) => [member, cellOf(list)]));
}

/** The names in a device's cell. */
export function groupsIn(text: string): string[] {
  const names = JSON_LIST.test(text) ? (parseJson(text) as unknown[]).map(String) : text.split(SEPARATORS);
  return names.map((name) => name.trim()).filter(Boolean);
}
