import type { ModelSettings } from '../../propagation/model';
import { MODELS } from '../../propagation/models';
import { InputError } from '../../text/input-error';
import { isInRange } from '../../text/range';
import { formatDb, formatNumber } from '../../text/units';
import { RANGES } from '../limits';
import { idsOf } from '../lookup';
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
  const bare = updateLinks(project, idsOf(project.links), () => ({ profile: undefined }));
  return updateSection(bare, 'propagation', { terrain });
}

/** The project with the model that a fit sets. The fit takes in the usual clutter, which must then not be added again. */
export const withFittedModel = (project: Project): Project =>
  updateSection(setModel(project, 'log-distance'), 'propagation', { clutter: undefined });

/** Why a fit cannot become the project's model. */
export function fitFault({
  exponent,
  offsetDb,
}: Record<'exponent' | 'offsetDb', number>): string | undefined {
  if (isInRange(exponent, RANGES.exponent) && isInRange(offsetDb, RANGES.offsetDb)) return undefined;
  return `An exponent of ${formatNumber(exponent)} with an offset of ${formatDb(offsetDb)} is not realistic. Check the measurements.`;
}

/** The plan's spread becomes the larger of the two errors. */
export function applyCalibration(
  project: Project,
  {
    exponent,
    offsetDb,
    spreadDb,
    unseenDb = 0,
  }: Record<'exponent' | 'offsetDb' | 'spreadDb', number> & { unseenDb?: number },
): Project {
  const fault = fitFault({ exponent, offsetDb });
  if (fault) throw new InputError(fault);
  return updateSection(withFittedModel(project), 'propagation', {
    exponent: Number(exponent.toFixed(3)),
    offsetDb: Number(offsetDb.toFixed(2)),
    spreadDb: Number(
      Math.min(RANGES.spreadDb.max, Math.max(RANGES.spreadDb.min, spreadDb, unseenDb)).toFixed(1),
    ),
  });
}
