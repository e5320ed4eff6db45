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
  const fields = Object.entries(project).filter(([, value]) => value !== undefined);
  const delta: ProjectDelta = { keys: fields.map(([key]) => key), fields: [], entries: [] };
  for (const [key, value] of fields) {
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

/** From a delta as JSON. The result is unchecked, and `previous` must be the project that the delta was made from. */
export function applyDelta(delta: string, previous?: Project): Project {
  const { keys, fields, entries } = JSON.parse(delta) as ProjectDelta;
  const values = new Map<string, unknown>([...Object.entries(previous ?? {}), ...fields]);
  for (const [list, at, value] of entries) {
    if (!previous || at >= previous[list].length)
      throw new Error('The solver has lost track of the project.');
    if (values.get(list) === previous[list]) values.set(list, [...previous[list]]);
    (values.get(list) as unknown[])[at] = value;
  }
  return Object.fromEntries(keys.map((key) => [key, values.get(key)])) as unknown as Project;
}
