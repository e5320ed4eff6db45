import type { ModelSettings } from '../../propagation/model';
import { MODELS } from '../../propagation/models';
import type { Project, Terrain } from '../schema';
import { updateLinks, updateSection, withChanges } from './update';

/** Keeps the numbers of other models, so that switching back finds them. */
export function withModel<Settings extends ModelSettings>(settings: Settings, model: string): Settings {
  if (settings.model === model) return settings;
  const { environments, numbers } = MODELS[model];
  const environment = environments && Object.keys(environments)[0];
  return withChanges<ModelSettings>(settings, {
    model,
    environment,
    exponent: settings.exponent ?? numbers?.exponent,
  }) as Settings;
}

export function setModel(project: Project, model: string): Project {
  return withChanges(project, { propagation: withModel(project.propagation, model) });
}

/** Profiles of the old ground go with it. */
export function setTerrain(project: Project, terrain: Terrain | undefined): Project {
  const bare = updateLinks(
    project,
    project.links.map(({ id }) => id),
    () => ({ profile: undefined }),
  );
  return updateSection(bare, 'propagation', { terrain });
}
