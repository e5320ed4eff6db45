import type { Project } from '../../solver/project/schema';
import { needsSupply } from '../../solver/project/talk';
import { terrain } from '../terrain/terrain.svelte';
import { lanes } from './lane.svelte';
import { until } from './question.svelte';

/** `project` with its automatic links in every alternative, for work that cannot reach the terrain itself. */
export async function withSuppliedLinks(project: Project): Promise<Project> {
  const plans = [project, ...(project.alternatives ?? []).flatMap(({ plan }) => plan ?? [])];
  if (!plans.some(needsSupply)) return project;
  await until(() => !terrain.hasWork);
  const json = await new Promise<string>((resolve, reject) =>
    lanes.main.queue({}, () =>
      lanes.main.run('supply', { project, hasGround: !terrain.hindrance }).then(resolve, reject),
    ),
  );
  return JSON.parse(json) as Project;
}
