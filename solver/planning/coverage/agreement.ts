import type { Elevation } from '../../ground/terrain/elevation';
import { centreOf } from '../../ground/terrain/grid';
import { withOnlyLink } from '../../project/edits/flows';
import { getById } from '../../project/lookup';
import type { DeviceType, Project } from '../../project/schema';
import { plan } from '../plan';
import { sampleProfiles, withProfiles } from '../profiles';
import type { Coverage } from './coverage';

/** How far about `count` cells lie from the margin of a link that is drawn there and solved alone, in dB, the least first. */
export async function differencesDb(
  project: Project,
  type: DeviceType,
  files: readonly Elevation[],
  { job, marginsDb, best }: Coverage,
  count: number,
): Promise<number[]> {
  const differences: number[] = [];
  for (let i = 1; i <= count; i++) {
    // The golden ratio spreads them evenly.
    const cell = Math.floor(marginsDb.length * ((i * 0.618033988749895) % 1));
    if (Number.isNaN(marginsDb[cell])) continue;
    const server = getById(project.devices, job.servers[best[cell]].id);
    const devices = [server, { id: 'probe', type: type.id, lossDb: job.lossDb, ...centreOf(job.grid, cell) }];
    const linked = withOnlyLink({ ...project, devices }, { from: 'probe', to: server.id });
    const [marginDb] = plan(withProfiles(linked, await sampleProfiles(files, linked)), []).marginDb;
    differences.push(Math.abs(marginDb - marginsDb[cell]));
  }
  return differences.sort((a, b) => a - b);
}
