// Groups with a list of members. The one that is everyone has none, and is added with the first flow to it.
import { InputError, quoted } from '../../text/input-error';
import { findById, idsOf, nameOf } from '../lookup';
import { type Group, type Link, type Project, sharesBand } from '../schema';
import { distinct, idMaker, nameMaker } from './ids';
import { withEveryone } from './own-traffic';
import { type Changes, updateItems, withChanges, withUsedSchemes } from './update';

export const namedGroups = ({ groups = [] }: Project): Group[] => groups.filter(({ members }) => members);

const isCalled = (group: Group, name: string): boolean => nameOf(group).toLowerCase() === name.toLowerCase();

/** A group is picked by its name, so no two may share one. */
function freeName(project: Project, typed: string, own?: string): string {
  const name = typed.trim();
  if (name === '') throw new InputError('A group needs a name.');
  if (withEveryone(project)[0].groups?.some((group) => group.id !== own && isCalled(group, name)))
    throw new InputError(`There is already a group called ${quoted(name)}.`);
  return name;
}

export function addGroup(project: Project, members: readonly string[], name?: string): Project {
  const { groups = [] } = project;
  const group = {
    id: idMaker(groups, 'g')(),
    name: name === undefined ? nameMaker(groups, 'Group')() : freeName(project, name),
    members: [...members],
  };
  return { ...project, groups: [...groups, group] };
}

export function renameGroup(project: Project, id: string, name: string): Project {
  const groups = updateItems(project.groups ?? [], [id], () => ({ name: freeName(project, name, id) }));
  return withChanges(project, { groups });
}

/** Has these devices join the group, or leave it. */
export function setMembership(
  project: Project,
  id: string,
  devices: readonly string[],
  isIn: boolean,
): Project {
  const chosen = new Set(devices);
  const groups = updateItems(project.groups ?? [], [id], ({ members }) => {
    const changed =
      members && (isIn ? [...new Set([...members, ...devices])] : members.filter((own) => !chosen.has(own)));
    return changed?.length === members?.length ? {} : { members: changed };
  });
  return withChanges(project, { groups });
}

export function updateGroups(
  project: Project,
  ids: Iterable<string>,
  changesFor: (group: Group) => Changes<Group>,
): Project {
  return withUsedSchemes(
    withChanges(project, { groups: project.groups && updateItems(project.groups, ids, changesFor) }),
  );
}

export const setRepeater = (project: Project, id: string, repeater: string | undefined): Project =>
  updateGroups(project, [id], () => ({ repeater }));

/** On a shared band, a group that is left with fewer than two members goes, with the flows to it. */
export function withoutLoneGroups(project: Project): Project {
  if (!sharesBand(project)) return project;
  const lone = namedGroups(project).filter(({ members = [] }) => members.length < 2);
  return idsOf(lone).reduce(removeGroup, project);
}

/** It takes the flows to it along. */
export function removeGroup(project: Project, id: string): Project {
  const groups = project.groups?.filter((group) => group.id !== id);
  const isOwn = ({ talk }: Link): boolean => talk?.group === id;
  return withChanges(project, {
    groups: groups?.length ? groups : undefined,
    flows: project.flows?.filter(({ group }) => group !== id),
    links: project.links.some(isOwn) ? project.links.filter((link) => !isOwn(link)) : project.links,
  });
}

/** Adds the group that is everyone, if a flow has come to name it. */
export function withUsedEveryone(project: Project): Project {
  const [grown, id] = withEveryone(project);
  return grown !== project && project.flows?.some(({ group }) => group === id) ? grown : project;
}

/** Each of `incoming` joins the project's group of the same name, or is added. It also says what each one's id has become. */
export function withGroupsOf(given: Project, incoming: readonly Group[]): [Project, Map<string, string>] {
  let project = given;
  const ids = new Map<string, string>();
  for (const group of incoming) {
    const { groups = [] } = project;
    const twin = namedGroups(project).find((own) => isCalled(own, nameOf(group)));
    let id: string;
    if (!group.members) [project, id] = withEveryone(project);
    else if (twin) [project, id] = [setMembership(project, twin.id, group.members, true), twin.id];
    else {
      const added = distinct(groups, findById(groups, group.id) ? { ...group, name: nameOf(group) } : group);
      [project, id] = [{ ...project, groups: [...groups, added] }, added.id];
    }
    ids.set(group.id, id);
  }
  return [project, ids];
}
