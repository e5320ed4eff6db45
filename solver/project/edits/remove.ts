import type { Flow, Group, Project } from '../schema';
import { removeGroup, withoutLoneGroups } from './groups';
import { withChanges } from './update';

/** Ids of devices, of links and of flows. */
export interface Selection {
  readonly devices: ReadonlySet<string>;
  readonly links: ReadonlySet<string>;
  readonly flows: ReadonlySet<string>;
}

export function selectionOf(
  devices: Iterable<string> = [],
  links: Iterable<string> = [],
  flows: Iterable<string> = [],
): Selection {
  return { devices: new Set(devices), links: new Set(links), flows: new Set(flows) };
}

export function selectionIn(list: keyof Selection, ids: Iterable<string>): Selection {
  return { ...selectionOf(), [list]: new Set(ids) };
}

/** With no stop left, it finds its own route. */
function withoutStops(flow: Flow, gone: ReadonlySet<string>): Flow {
  if (!flow.via?.some((id) => gone.has(id))) return flow;
  const via = flow.via.filter((id) => !gone.has(id));
  return withChanges(flow, { via: via.length > 0 ? via : undefined });
}

function withoutMembers(group: Group, gone: ReadonlySet<string>): Group {
  const { members, repeater = '' } = group;
  return withChanges(group, {
    members: members?.some((id) => gone.has(id)) ? members.filter((id) => !gone.has(id)) : members,
    repeater: gone.has(repeater) ? undefined : group.repeater,
  });
}

/** A device takes its links with it, and the flows that start or end at it. It leaves its groups. A talk group's link stands for its group. */
export function removeItems(given: Project, { devices, links, flows }: Selection): Project {
  if (devices.size + links.size + flows.size === 0) return given;
  const talks = given.links.flatMap(({ id, talk }) =>
    talk && links.has(id) && devices.size === 0 ? talk.group : [],
  );
  const project = talks.reduce(removeGroup, given);
  const left = withChanges(project, {
    devices: project.devices.filter(({ id }) => !devices.has(id)),
    links: project.links.filter(
      ({ id, from, to }) => !links.has(id) && !devices.has(from) && !devices.has(to),
    ),
    flows: project.flows
      ?.filter(({ id, from, to = from }) => !flows.has(id) && !devices.has(from) && !devices.has(to))
      .map((flow) => withoutStops(flow, devices)),
    groups:
      devices.size > 0 ? project.groups?.map((group) => withoutMembers(group, devices)) : project.groups,
  });
  return withoutLoneGroups(left);
}
