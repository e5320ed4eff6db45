import { MissingTerrain } from '../planning/automatic/path-memory';
import { type Extras, Supplier } from '../planning/automatic/supplier';
import type { Project } from '../project/schema';
import { InputError } from '../text/input-error';

/** Terrain is read in the background, for which a call that returns at once cannot wait. */
export function suppliedWithoutTerrain(project: Project, extras?: Extras): Project {
  try {
    return new Supplier().supplyNow(project, extras);
  } catch (error) {
    if (!(error instanceof MissingTerrain)) throw error;
    throw new InputError(
      'Automatic links over terrain take time to work out. Call drawLinks first, and pass its project.',
    );
  }
}
