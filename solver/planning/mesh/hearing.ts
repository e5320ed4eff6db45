// Who hears whom in a mesh.
import type { Elevation } from '../../ground/terrain/elevation';
import { LIMITS } from '../../project/limits';
import { getById, radioOf } from '../../project/lookup';
import { nodePower } from '../../project/mesh';
import type { Project } from '../../project/schema';
import { InputError } from '../../text/input-error';
import { dbToRatio, formatCount, ratioToDb } from '../../text/units';
import { type Land, landOf } from '../land';
import { buildNetwork, type Network } from '../network';
import { activeDevices } from '../results';
import type { Hearing } from '../run/mesh-results';
import { Paths } from '../run/paths';
import { Work } from '../work';

/** A mesh with the gains between all its nodes. Those do not depend on its preset, hop limit, roles, powers or traffic. */
export interface Mesh {
  readonly project: Project;
  readonly network: Network;
  readonly paths: Pick<Paths, 'table' | 'listenerAt' | 'gainOf'>;
}

/** Its `paths` are still to be filled. */
export function meshOf(project: Project, land?: Land): Mesh & { readonly paths: Paths } {
  const network = buildNetwork(project);
  const nodes = network.types.length;
  if (nodes > LIMITS.meshNodes)
    throw new InputError(
      `This mesh has ${formatCount(nodes)} nodes, and the simulation takes at most ${formatCount(LIMITS.meshNodes)}.`,
    );
  const paths = new Paths(project, network, land);
  if (paths.lacksTerrain)
    throw new InputError(
      'Who hears whom in this mesh depends on its terrain, and the elevation files are not at hand.',
    );
  return { project, network, paths };
}

/** `files` are the project's terrain. A stop throws, as `Work.step` does. */
export async function meshOver(
  project: Project,
  files: readonly Elevation[] = [],
  work: Work = new Work(),
  land?: Land,
): Promise<Mesh> {
  const mesh = meshOf(project, land ?? (await landOf(project, files)));
  for (const part of mesh.paths.fill()) await work.step('paths', part, true);
  await mesh.paths.sampleAudible();
  return mesh;
}

/** By device slot, in one mode. */
export interface NodeRadios {
  readonly txDbm: Float64Array;
  readonly txMa: Float64Array;
  readonly txMw: Float64Array;
  readonly sensitivityMw: Float64Array;
}

export function nodeRadios({ project, network: { layout, types } }: Mesh, mode: string): NodeRadios {
  const powers = activeDevices(project, layout).map((device, i) => nodePower(project, types[i], device));
  return {
    txDbm: Float64Array.from(powers, ({ dbm }) => dbm),
    txMa: Float64Array.from(powers, ({ mA }) => mA),
    txMw: Float64Array.from(powers, ({ dbm }) => dbToRatio(dbm)),
    sensitivityMw: Float64Array.from(types, (type) =>
      dbToRatio(getById(radioOf(project, type).modes, mode).sensitivityDbm),
    ),
  };
}

/** The mean level at which `to` gets the packets of `from`, over its sensitivity. */
export const levelOf = (
  { table }: Mesh['paths'],
  { txMw, sensitivityMw }: NodeRadios,
  from: number,
  to: number,
): number => (txMw[from] * table[from * txMw.length + to]) / sensitivityMw[to];

export function hearingOf(mesh: Mesh, mode: string): Hearing {
  const radios = nodeRadios(mesh, mode);
  const [a, b, forthDb, backDb]: number[][] = [[], [], [], []];
  for (let from = 0; from < radios.txMw.length; from++)
    for (let to = from + 1; to < radios.txMw.length; to++) {
      const [forth, back] = [levelOf(mesh.paths, radios, from, to), levelOf(mesh.paths, radios, to, from)];
      if (forth < 1 && back < 1) continue;
      a.push(from);
      b.push(to);
      forthDb.push(ratioToDb(forth));
      backDb.push(ratioToDb(back));
    }
  return {
    a: Uint32Array.from(a),
    b: Uint32Array.from(b),
    forthDb: Float64Array.from(forthDb),
    backDb: Float64Array.from(backDb),
  };
}
