import { checkProject } from '../project/check';
import type { Project } from '../project/schema';

/** How a project differs from the one sent before it. A drag then sends one device, not the whole plan. */
export interface ProjectDelta {
  /** Every top-level field of the new project. */
  readonly keys: string[];
  /** Fields that are sent whole. */
  readonly fields: [key: string, value: unknown][];
  /** Changed entries of lists that kept their length. */
  readonly entries: [list: 'devices' | 'links', at: number, value: unknown][];
}

export function deltaOf(project: Project, previous?: Project): ProjectDelta {
  const delta: ProjectDelta = { keys: Object.keys(project), fields: [], entries: [] };
  for (const [key, value] of Object.entries(project)) {
    if (value === previous?.[key as keyof Project]) continue;
    if ((key === 'devices' || key === 'links') && project[key].length === previous?.[key].length) {
      project[key].forEach((item, at) => {
        if (item !== previous[key][at]) delta.entries.push([key, at, item]);
      });
    } else {
      delta.fields.push([key, value]);
    }
  }
  return delta;
}

/** Checks the project that results, and throws if `previous` is not the one that the delta was made from. */
export function applyDelta({ keys, fields, entries }: ProjectDelta, previous?: Project): Project {
  const values = new Map<string, unknown>([...Object.entries(previous ?? {}), ...fields]);
  for (const [list, at, value] of entries) {
    if (!previous || at >= previous[list].length)
      throw new Error('The solver has lost track of the project.');
    if (values.get(list) === previous[list]) values.set(list, [...previous[list]]);
    (values.get(list) as unknown[])[at] = value;
  }
  return checkProject(Object.fromEntries(keys.map((key) => [key, values.get(key)])), previous);
}
