// On a shared band, those who join a group get push-to-talk voice to it, and those who leave it stop.
import { VOICE } from '../catalogue/voice';
import { LIMITS } from '../limits';
import { getById, idsOf, typeAt } from '../lookup';
import { type Flow, type Group, type Project, sharesBand } from '../schema';
import { addFlows, isSenderType, sendersOf } from './flows';
import { addGroup, namedGroups, setMembership } from './groups';
import { withChanges } from './update';

/** The group of every device, where it is a talk group. */
const teamOf = (project: Project): Group | undefined =>
  sharesBand(project) ? project.groups?.find(({ members }) => !members) : undefined;

/** Each talks as the group's others do. What one has said to the whole team goes to this group from now on. */
function withVoice(project: Project, group: string, devices: readonly string[]): Project {
  const [team, joining] = [teamOf(project)?.id, new Set(devices)];
  const isMoved = (flow: Flow): boolean =>
    team !== undefined && flow.group === team && joining.has(flow.from);
  const flows = project.flows?.map((flow) => (isMoved(flow) ? { ...flow, group } : flow)) ?? [];
  const spoken = flows.filter((flow) => flow.group === group);
  const { bytes, intervalS, activity } = spoken.at(0) ?? VOICE;
  const silent = devices.filter(
    (id) => isSenderType(typeAt(project, id)) && !spoken.some(({ from }) => from === id),
  );
  return addFlows(
    project.flows?.some(isMoved) ? { ...project, flows } : project,
    silent.map((from) => ({ from, group, bytes, intervalS, activity })),
  );
}

/** In any other kind of plan, it is only a group. */
export function addTalkGroup(project: Project, members: readonly string[], name?: string): Project {
  const grown = addGroup(project, members, name);
  return sharesBand(project) ? withVoice(grown, (namedGroups(grown).at(-1) as Group).id, members) : grown;
}

export function setTalkMembership(
  project: Project,
  id: string,
  devices: readonly string[],
  isIn: boolean,
): Project {
  const changed = setMembership(project, id, devices, isIn);
  if (!sharesBand(project) || changed === project) return changed;
  const { members = [] } = getById(project.groups ?? [], id);
  if (isIn)
    return withVoice(
      changed,
      id,
      devices.filter((own) => !members.includes(own)),
    );
  const isStopped = ({ from, group }: Flow): boolean =>
    group === id && devices.includes(from) && members.includes(from);
  return withChanges(changed, { flows: changed.flows?.filter((flow) => !isStopped(flow)) });
}

/** In a plan without any traffic, every device talks to the whole team. */
export function withFirstVoice(project: Project): Project {
  const [team, { devices, flows = [], links }] = [teamOf(project), project];
  const fits =
    devices.length > 1 && devices.length <= LIMITS.talkMembers && flows.length + links.length === 0;
  return team && fits ? withVoice(project, team.id, idsOf(devices)) : project;
}

/** The last device talks to the whole team, as soon as it has company. So do those that were placed before anyone could hear them. */
export function withTeamVoice(project: Project): Project {
  const [team, { devices, flows = [] }] = [teamOf(project), project];
  if (!team || devices.length < 2) return project;
  const isFirst = flows.every(({ group }) => group === undefined) && sendersOf(project).length <= 2;
  const isInUse = flows.some(({ group }) => group === team.id);
  return isFirst || isInUse
    ? withVoice(project, team.id, idsOf(isFirst ? devices : devices.slice(-1)))
    : project;
}
