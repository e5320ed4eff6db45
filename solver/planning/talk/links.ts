// The links that the planner supplies for talk groups.
import { talkSettingsOf } from '../../project/edits/add';
import { hasSameValues, withUsedSchemes } from '../../project/edits/update';
import { findById, indexById, nameOf } from '../../project/lookup';
import type { Device, Link, Project, Talk } from '../../project/schema';
import { legsOf, type Roles, rolesIn } from '../../project/talk';
import type { Asking } from '../../routing/within-reach';
import type { PathMemory, Reading } from '../automatic/path-memory';
import { withWeakestPair } from './pairs';

const LEG_NAMES = { up: 'to repeater', down: 'from repeater' };

/** The ground between each talker and each listener, taken once for both ways. */
function* pathsOf(project: Project, roles: Roles, memory: PathMemory): Asking<Reading, Talk['paths']> {
  const index = indexById(project.devices);
  const paths = new Map<number, NonNullable<Talk['paths']>[number]>();
  for (const talker of roles.talkers)
    for (const listener of roles.listeners) {
      const [a, b] = [talker, listener]
        .map(({ id }: Device) => index.get(id) as number)
        .sort((p, q) => p - q);
      const key = a * index.size + b;
      if (a === b || paths.has(key)) continue;
      const profile = yield* memory.profileBetween(a, b);
      if (!profile) return undefined;
      paths.set(key, { from: project.devices[a].id, to: project.devices[b].id, profile });
    }
  return [...paths.values()];
}

/**
 * A link for each group that anyone talks to, after the project's other links. Its id is the group's, or with a repeater
 * `ID:up` and `ID:down`. Those of `earlier` keep their identity if they are still right.
 */
export function* withTalkLinks(
  project: Project,
  memory: PathMemory,
  earlier: readonly Link[] = [],
): Asking<Reading, Project> {
  const added: Link[] = [];
  for (const group of project.groups ?? [])
    for (const leg of legsOf(group)) {
      const roles = rolesIn(project, { group: group.id, leg });
      if (roles.flows.length === 0) continue;
      let id = leg ? `${group.id}:${leg}` : group.id;
      while (findById(project.links, id) || added.some((own) => own.id === id)) id += '+';
      const settings = talkSettingsOf(project, group);
      const paths = yield* pathsOf(project, roles, memory);
      const link = withWeakestPair(
        project,
        {
          id,
          name: leg ? `${nameOf(group)} ${LEG_NAMES[leg]}` : nameOf(group),
          from: '',
          to: '',
          ...settings,
          offeredBps: 0,
          locked: true,
          automatic: true,
          talk: { group: group.id, ...(leg && { leg }), settings, ...(paths && { paths }) },
        },
        roles,
      );
      const known = paths ? undefined : findById(earlier, id);
      added.push(known && known.from === link.from && hasSameValues(known, link) ? known : link);
    }
  return added.length > 0 ? withUsedSchemes({ ...project, links: [...project.links, ...added] }) : project;
}
