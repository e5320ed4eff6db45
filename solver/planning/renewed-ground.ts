// A project whose elevation files have given way to others of the same name.
import type { Elevation } from '../ground/terrain/elevation';
import { sampleProfile } from '../ground/terrain/profile';
import { setTerrain } from '../project/edits/propagation';
import { withChanges } from '../project/edits/update';
import type { Edit } from '../project/history';
import type { PlanFields, Project, TerrainFile } from '../project/schema';
import { sampleProfiles, withProfiles } from './profiles';

/** Profiles are rounded to a tenth of a metre, and may round either way. */
const SAME_GROUND_M = 0.15;

/** Whether the files give each link the profile that it holds, at the place where that was taken. */
export async function profilesAgree(files: readonly Elevation[], { links }: Project): Promise<boolean> {
  for (const { profile } of links) {
    if (!profile) continue;
    const { fromLat, fromLon, toLat, toLon, groundM: held } = profile;
    const { groundM } = await sampleProfile(
      files,
      { lat: fromLat, lon: fromLon },
      { lat: toLat, lon: toLon },
      held.length,
    );
    const agrees = (metres: number | null, i: number): boolean =>
      metres === null || held[i] === null ? metres === held[i] : Math.abs(metres - held[i]) < SAME_GROUND_M;
    if (!groundM.every(agrees)) return false;
  }
  return true;
}

export type Replacement = readonly [old: TerrainFile, next: TerrainFile];

const isFile = (entry: TerrainFile, { name, bytes, digest }: TerrainFile): boolean =>
  entry.name === name && entry.bytes === bytes && (entry.digest ?? digest) === (digest ?? entry.digest);

/**
 * The edit that moves the other alternatives from each old file to the next, with new profiles. One that needs a file
 * which `open` cannot give stays as it is.
 */
export async function alternativesRenewed(
  project: Project,
  replacements: readonly Replacement[],
  open: (entry: TerrainFile) => Promise<readonly Elevation[] | undefined>,
): Promise<Edit> {
  const renewed = new Map<PlanFields | undefined, PlanFields>();
  for (const { plan } of project.alternatives ?? []) {
    const terrain = plan?.propagation.terrain;
    if (!terrain) continue;
    const files = terrain.files.map(
      (entry) => replacements.find(([old]) => isFile(entry, old))?.[1] ?? entry,
    );
    if (files.every((entry, i) => entry === terrain.files[i])) continue;
    const opened = await Promise.all(files.map(open));
    if (opened.includes(undefined)) continue;
    const bare = setTerrain({ ...project, ...plan }, { ...terrain, files });
    const { propagation, links } = withProfiles(
      bare,
      await sampleProfiles(
        opened.flatMap((own) => own ?? []),
        bare,
      ),
    );
    renewed.set(plan, { ...plan, propagation, links });
  }
  return (now) =>
    renewed.size === 0
      ? now
      : withChanges(now, {
          alternatives: now.alternatives?.map((other) =>
            withChanges(other, { plan: renewed.get(other.plan) ?? other.plan }),
          ),
        });
}
