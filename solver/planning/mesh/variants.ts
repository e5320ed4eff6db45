// Designs and failures simulate many variants of one mesh, on paths that are worked out once.
import { idsOf } from '../../project/lookup';
import { ownPreset } from '../../project/mesh';
import type { Project } from '../../project/schema';
import { finish } from '../../routing/pace';
import { buildNetwork } from '../network';
import { plan } from '../plan';
import { activeDevices, type Plan, Planned, type SolvedResult, solvedResults } from '../results';
import type { MeshRun } from '../run/mesh-results';
import type { Run } from '../run/results';
import { flooded } from '../run/run';
import { awaited, type Crew, type MeshTrial, type Pause, through } from '../work';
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
  return meshWith(project, table, network);
}

function meshWith(project: Project, table: Float32Array, network = buildNetwork(project)): Mesh {
  const listenerAt = Int32Array.from(network.types.keys());
  return {
    project,
    network,
    paths: { table, listenerAt, gainOf: (a, b) => table[a * listenerAt.length + b] },
  };
}

function playedOf(mesh: Mesh, simulated: Plan): Played {
  const solved = solvedResults(simulated)[0].solved as Played['solved'];
  return { mesh, planned: new Planned(mesh.project, simulated), solved };
}

/** By default it is the very simulation that `runPlan` makes. With `messages`, it ends after about so many, if that is sooner. */
export function* play(mesh: Mesh, messages?: number): Generator<number, Played> {
  const { project, network } = mesh;
  const durationS =
    messages && Math.min(usualMeshDurationS(network.flows), messages / messagesPerS(network.flows));
  const awaiting = plan(project, [ownPreset(project)]);
  return playedOf(mesh, yield* flooded(mesh, awaiting, { durationS, countsPairs: true }));
}

/** What a thread of a crew does. */
export const playTrial = ({ project, table, messages }: MeshTrial): Plan =>
  finish(play(meshWith(project, table), messages)).planned.plan;

/** With fewer nodes, the simulations are over before other threads have started. */
const LEAST_SHARED = 20;

/** Simulates the variant of each choice for so many `messages`, on the `crew` if that pays. `take` gets them in any order. */
export async function playEach<Choice>(
  choices: readonly Choice[],
  variantFor: (choice: Choice) => Mesh | Promise<Mesh>,
  { messages, crew, pause }: { messages: number; crew: Crew; pause: Pause },
  take: (choice: Choice, played: Played) => void,
): Promise<void> {
  const waiting = [...choices];
  const serve = async (thread?: Crew[number]): Promise<void> => {
    try {
      while (waiting.length > 0) {
        const choice = waiting.shift() as Choice;
        const mesh = await variantFor(choice);
        await pause();
        const { project, network, paths } = mesh;
        if (network.flows.length === 0) continue;
        take(
          choice,
          thread && network.types.length >= LEAST_SHARED
            ? playedOf(mesh, await awaited(thread({ project, table: paths.table, messages }), pause))
            : await through(play(mesh, messages), pause),
        );
      }
    } finally {
      waiting.length = 0;
    }
  };
  await Promise.all(crew.length > 0 ? crew.map(serve) : [serve()]);
}
