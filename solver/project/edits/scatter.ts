import { seededRandom } from '../../link-simulation/random';
import { InputError } from '../../text/input-error';
import { type Scatter, scatterPairs } from '../random-deployment';
import type { Project } from '../schema';
import { addDevices, addLinks } from './add';

/** For a mesh, which needs no links: as many nodes as there would be senders. */
export function addRandomNodes(project: Project, scatter: Scatter, seed: number): Project {
  return addDevices(
    project,
    scatterPairs(scatter, seededRandom(seed)).map(([sender]) => sender),
  );
}

export function addRandomDeployment(project: Project, scatter: Scatter, seed: number): Project {
  if (scatter.shortestM > scatter.longestM)
    throw new InputError('The shortest link cannot be longer than the longest.');
  const placed = addDevices(project, scatterPairs(scatter, seededRandom(seed)).flat());
  const ids = placed.devices.slice(project.devices.length).map(({ id }) => id);
  return addLinks(
    placed,
    Array.from({ length: scatter.links }, (_, k) => ({ from: ids[2 * k], to: ids[2 * k + 1] })),
  );
}
