import type { Elevation } from '../ground/terrain/elevation';
import { type Bounds, boundsAround, sizeOf } from '../ground/terrain/grid';
import { type Ground, groundOver } from '../ground/terrain/ground';
import { isOn } from '../project/lookup';
import type { Project } from '../project/schema';
import { placesOf } from '../project/tracks';
import type { LatLon } from '../propagation/geodesy';

/** The ground in memory, from which any path is estimated, and the files from which links take their profiles. */
export interface Land {
  readonly ground: Ground;
  readonly files: readonly Elevation[];
}

/** The devices with their tracks, and a fifth of their extent around them. */
export function surroundsOf({ devices }: Project, sites: readonly LatLon[] = []): Bounds {
  const own = [...devices.filter(isOn).flatMap(placesOf), ...sites];
  const { wideM, highM } = sizeOf(boundsAround(own, 1));
  return boundsAround(own, Math.max(100, 0.2 * Math.max(wideM, highM)));
}

/** Under the project's devices and any `sites`. None without files. */
export async function landOf(
  project: Project,
  files: readonly Elevation[],
  sites: readonly LatLon[] = [],
): Promise<Land | undefined> {
  if (files.length === 0 || project.devices.length === 0) return undefined;
  return { ground: await groundOver(files, surroundsOf(project, sites)), files };
}
