// Designs and failures simulate many variants of one mesh, on paths that are worked out once.
import { idsOf } from '../../project/lookup';
import { ownPreset } from '../../project/mesh';
import type { Project } from '../../project/schema';
import { buildNetwork } from '../network';
import { plan } from '../plan';
import { activeDevices, Planned, type SolvedResult, solvedResults } from '../results';
import type { MeshRun } from '../run/mesh-results';
import type { Run } from '../run/results';
import { flooded } from '../run/run';
import { messagesPerS, usualMeshDurationS } from './flood';
import type { Mesh } from './hearing';

/** A mesh with its simulation under its own preset. */
export interface Played {
  readonly mesh: Mesh;
  readonly planned: Planned;
  readonly solved: SolvedResult & { readonly run: Run & { readonly mesh: Required<MeshRun> } };
}

/** By device slot. */
export const nodeIds = ({ project, network }: Omit<Mesh, 'paths'>): string[] =>
  idsOf(activeDevices(project, network.layout));

/** `project` has nodes of `known` where they were, and may lack some. The gains of any others come from `gainOf`. */
export function variantOf(
  known: Mesh,
  project: Project,
  gainOf: (from: string, to: string) => number = () => 0,
): Mesh {
  const network = buildNetwork(project);
  const slots = new Map(nodeIds(known).map((id, slot) => [id, slot]));
  const ids = nodeIds({ project, network });
  const [was, count] = [ids.map((id) => slots.get(id) ?? -1), ids.length];
  const table = new Float32Array(count * count);
  for (let a = 0; a < count; a++)
    for (let b = 0; b < count; b++)
      if (a !== b)
        table[a * count + b] =
          was[a] < 0 || was[b] < 0 ? gainOf(ids[a], ids[b]) : known.paths.table[was[a] * slots.size + was[b]];
  const listenerAt = Int32Array.from(ids.keys());
  return { project, network, paths: { table, listenerAt, gainOf: (a, b) => table[a * count + b] } };
}

/** By default it is the very simulation that `runPlan` makes. With `messages`, it ends after about so many, if that is sooner. */
export function* play(mesh: Mesh, messages?: number): Generator<number, Played> {
  const { project, network } = mesh;
  const durationS =
    messages && Math.min(usualMeshDurationS(network.flows), messages / messagesPerS(network.flows));
  const awaiting = plan(project, [ownPreset(project)]);
  const simulated = yield* flooded(mesh, awaiting, { durationS, countsPairs: true });
  const solved = solvedResults(simulated)[0].solved as Played['solved'];
  return { mesh, planned: new Planned(project, simulated), solved };
}
