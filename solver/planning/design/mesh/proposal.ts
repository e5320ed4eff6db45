// What both designs of a mesh begin with, and what they propose.
import { steadyAt } from '../../../battery/steady';
import type { Elevation } from '../../../ground/terrain/elevation';
import { LIMITS } from '../../../project/limits';
import { ownPreset } from '../../../project/mesh';
import type { Project } from '../../../project/schema';
import { InputError } from '../../../text/input-error';
import { formatCount } from '../../../text/units';
import { meshOver } from '../../mesh/hearing';
import { audiencesOf } from '../../mesh/scenario';
import { ratesOf, streamsOf } from '../../mesh/streams';
import { nodeIds, type Played } from '../../mesh/variants';
import { buildNetwork } from '../../network';
import { plan } from '../../plan';
import type { Proposal } from '../../proposal';
import { Planned, solvedResults } from '../../results';
import { type Stage, untilStopped, type Work } from '../../work';
import type { Asks } from '../brief';
import { gapsIn } from './gaps';
import type { Aims } from './score';
import { playOn, type Trial, type Trials } from './trials';

/** `before` and `after` have the usual simulation under their own presets, unless a stop came before the first had ended. */
export type MeshProposal<Details = unknown> = Proposal<Details> & {
  readonly before: Planned;
  /** How many variants were simulated. */
  readonly tried: number;
  /** It was simulated without each of its routers, or of its new nodes, and did worse. */
  readonly sparesNone: boolean;
  readonly isStopped: boolean;
  /** The ids of the nodes that no chain of nodes joins to the largest part of the mesh. */
  readonly apart: readonly string[];
  /** The ids of the others that are more hops from one of their receivers than the hop limit allows. */
  readonly tooFar: readonly string[];
  /** The ids of the nodes whose batteries miss the required life even if they send nothing. */
  readonly drained: readonly string[];
  /** What would have been proposed, were it not worse than the present mesh in another respect. */
  readonly forgone?: Planned;
};

/** The settings of other designs that mean nothing to a mesh. */
export function checkMeshAsks({ maxHops, chance, secondPath, lifeS }: Asks & { lifeS?: number }): void {
  const refusal = [
    maxHops && 'A mesh has a hop limit in place of a maximum number of hops on a route.',
    chance && 'A mesh has no links to give a minimum chance of working. Require a delivery instead.',
    secondPath && 'A mesh floods over every path, so it has no second path to draw.',
    lifeS && 'More nodes do not lengthen the lives in a mesh, so Place Relays takes no battery life for it.',
  ].find(Boolean);
  if (refusal) throw new InputError(refusal);
}

/** The mesh as it stands, with its usual simulation. Nothing after a stop. */
export function playPresent(
  project: Project,
  files: readonly Elevation[],
  work: Work,
  stage: Stage,
): Promise<Played | undefined> {
  const network = buildNetwork(project);
  if (network.types.length > LIMITS.designedMeshNodes)
    throw new InputError(
      `This mesh has ${formatCount(network.types.length)} nodes, and a design takes at most ${formatCount(LIMITS.designedMeshNodes)}. Switch some off, and design a part at a time.`,
    );
  if (audiencesOf({ project, network }).every(({ size }) => size === 0))
    throw new InputError('No node sends anything to another, so there is no traffic to design for.');
  return untilStopped(async () =>
    playOn(await meshOver(project, files, work), () => work.step(stage, 0, true)),
  );
}

export function drainedIn({ mesh }: Played): string[] {
  const [{ fleet }, { lifeS = 0 } = {}] = [mesh.network, mesh.project.requirements];
  const { lifetimeS } = steadyAt(fleet, fleet.idleW);
  return nodeIds(mesh).filter(
    (_, i) =>
      fleet.capacityJ[i] < Infinity && Math.min(lifetimeS[i], fleet.shelfLifeS?.[i] ?? Infinity) < lifeS,
  );
}

export function aimsOf(present: Played, reach: number | undefined, hopeless: readonly string[]): Aims {
  const [rates, nodes] = [ratesOf(streamsOf(present)), new Set(nodeIds(present.mesh))];
  return { reach, rates, nodes, hopeless: new Set(hopeless) };
}

export function unchanged(project: Project): MeshProposal {
  const before = new Planned(project, plan(project, [ownPreset(project)]));
  const nothing = { tried: 0, sparesNone: false, apart: [], tooFar: [], drained: [] };
  return { ...nothing, project, before, after: before, works: true, isStopped: true };
}

/** `lesser` are the choices with one router or new node fewer than `best`. */
export function proposalOf<Choice>(
  trials: Trials<Choice>,
  best: Trial<Choice>,
  lesser: readonly Choice[],
  { isStopped }: Work,
  forgone?: Played,
): MeshProposal {
  const { planned } = best;
  return {
    project: planned.project,
    before: trials.judged[0].planned,
    after: planned,
    promised: solvedResults(planned.plan)[0],
    works: true,
    tried: trials.tried.size,
    sparesNone: lesser.every((choice) => trials.known(choice)),
    isStopped,
    ...gapsIn(best),
    drained: drainedIn(best),
    forgone: forgone?.planned,
  };
}
