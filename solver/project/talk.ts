// Talk groups: who talks on a group's link, and who listens.
import { findById, getById, isOn } from './lookup';
import { membersOf } from './mesh';
import {
  accessOf,
  type Device,
  type Flow,
  type Group,
  isAutomatic,
  type Link,
  type PlanFields,
  type Talk,
} from './schema';
import { hasTracks } from './tracks';

/** On a shared band, a group that some flow is meant for is one link, or two with a repeater. */
export const hasTalk = (project: PlanFields): boolean =>
  project.groups !== undefined &&
  accessOf(project) === 'shared' &&
  (project.flows ?? []).some(({ group }) => group !== undefined);

/** Whether the planner adds links of its own before the project is solved. */
export const needsSupply = (project: PlanFields): boolean => isAutomatic(project) || hasTalk(project);

/** Whether relays are placed to keep devices in touch, and not along routes. */
export const placesForTouch = (project: PlanFields): boolean => hasTracks(project) || hasTalk(project);

export const legsOf = ({ repeater }: Group): Talk['leg'][] =>
  repeater === undefined ? [undefined] : ['up', 'down'];

/** Those who take part in one link of a group. All of them are switched on. */
export interface Roles {
  /** The flows that the link carries. */
  readonly flows: readonly Flow[];
  readonly talkers: readonly Device[];
  /** Each has someone else to listen to. */
  readonly listeners: readonly Device[];
  /** The members that the group's flows get to, and those that they are meant for. */
  readonly reached: readonly Device[];
  readonly members: readonly Device[];
}

/** A sender need not be a member. It then talks to the group, and does not listen. */
export function rolesIn(project: PlanFields, talk: Pick<Talk, 'group' | 'leg' | 'without'>): Roles {
  const { leg, without = [] } = talk;
  const group = getById(project.groups ?? [], talk.group);
  const deviceOf = (id: string): Device => getById(project.devices, id);
  const takesPart = (device: Device): boolean => isOn(device) && !without.includes(device.id);
  const repeater = leg && findById(project.devices, group.repeater ?? '');
  const members = membersOf(project, group);
  const reached = leg && !(repeater && isOn(repeater)) ? [] : members.filter(takesPart);
  const isHeard = ({ from }: Flow, among: readonly Device[]): boolean => among.some(({ id }) => id !== from);
  const spoken = (project.flows ?? []).filter(
    (flow) => flow.group === group.id && isOn(flow) && takesPart(deviceOf(flow.from)),
  );
  const others = reached.filter((member) => member !== repeater);
  const flows = spoken.filter((flow) =>
    leg === 'up' ? flow.from !== group.repeater && isHeard(flow, reached) : isHeard(flow, others),
  );
  const senders = [...new Set(flows.map(({ from }) => from))].map(deviceOf);
  const ofRepeater = repeater && flows.length > 0 ? [repeater] : [];
  return {
    flows,
    talkers: leg === 'down' ? ofRepeater : senders,
    listeners: leg === 'up' ? ofRepeater : others.filter((member) => senders.some((own) => own !== member)),
    reached,
    members,
  };
}

export const isTalk = (link: Link): link is Link & { readonly talk: Talk } => link.talk !== undefined;
