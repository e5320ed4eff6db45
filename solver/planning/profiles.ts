import type { Elevation } from '../ground/terrain/elevation';
import { type Profile, sampleProfile } from '../ground/terrain/profile';
import { updateLinks } from '../project/edits/update';
import { endsOf } from '../project/lookup';
import type { Link, Project, TerrainFile } from '../project/schema';
import { InputError } from '../text/input-error';
import { profileFit } from './paths';

export interface Grounded {
  readonly project: Project;
  /** None if the project has no terrain, or only the profiles of files that were not given. */
  readonly files: readonly Elevation[];
}

type Hills = Required<Pick<TerrainFile, 'name' | 'generated'>>;

/** Made-up ground needs no file. None unless all of the project's terrain is so. */
export function ownHills({ propagation: { terrain } }: Project): Hills[] {
  const hills =
    terrain?.files.flatMap(({ name, generated }) => (generated ? [{ name, generated }] : [])) ?? [];
  return hills.length === terrain?.files.length ? hills : [];
}

/** For work on other paths than the links', whose profiles the project holds. `option` is how the files are given. */
/** Whether its paths lose anything to its terrain. */
export const needsGround = ({ propagation: { terrain } }: Project): boolean =>
  terrain !== undefined && terrain.diffraction !== false;

export function checkHasGround({ project, files }: Grounded, option = '--terrain'): void {
  const { terrain } = project.propagation;
  if (terrain && needsGround(project) && files.length === 0)
    throw new InputError(
      `The plan uses ${terrain.files.map(({ name }) => name).join(', ') || 'terrain'}. Give the elevation files with ${option}.`,
    );
}

export function lacksProfile(project: Project, link: Link): boolean {
  return !link.profile || profileFit(link.profile, ...endsOf(project, link)) === 0;
}

/** By id, for the links that lack one. */
export async function sampleProfiles(
  files: readonly Elevation[],
  project: Project,
): Promise<Map<string, Profile>> {
  const profiles = new Map<string, Profile>();
  for (const link of project.links) {
    if (lacksProfile(project, link))
      profiles.set(link.id, await sampleProfile(files, ...endsOf(project, link)));
  }
  return profiles;
}

/** The project may have moved on since they were taken. A link that has found its own again keeps it. */
export function withProfiles(project: Project, profiles: ReadonlyMap<string, Profile>): Project {
  return updateLinks(project, profiles.keys(), (link) =>
    lacksProfile(project, link) ? { profile: profiles.get(link.id) } : {},
  );
}
