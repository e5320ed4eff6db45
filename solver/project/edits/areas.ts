import type { Area, Project } from '../schema';
import { idMaker } from './ids';
import { type Changes, updateItems, withChanges } from './update';

/** One whose outline is there already is left out. */
export function addAreas(project: Project, added: readonly Omit<Area, 'id'>[]): Project {
  const { areas = [] } = project;
  const known = new Set(areas.map(({ rings }) => String(rings[0])));
  const nextId = idMaker(areas, 'z');
  const fresh = added
    .filter(({ rings }) => !known.has(String(rings[0])) && known.add(String(rings[0])))
    .map((area) => withChanges<Area>({ id: nextId(), kind: area.kind, rings: area.rings }, area));
  return fresh.length > 0 ? { ...project, areas: [...areas, ...fresh] } : project;
}

export function updateArea(project: Project, id: string, changes: Changes<Area>): Project {
  return { ...project, areas: project.areas && updateItems(project.areas, [id], () => changes) };
}

/** Without an id, all of them. */
export function removeAreas(project: Project, id?: string): Project {
  const areas = project.areas?.filter((area) => area.id !== (id ?? area.id));
  return withChanges(project, { areas: areas?.length ? areas : undefined });
}
