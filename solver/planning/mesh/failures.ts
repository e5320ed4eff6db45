// What If One Fails, for a mesh: it is simulated without each node in turn.
import type { Elevation } from '../../ground/terrain/elevation';
import { updateItems } from '../../project/edits/update';
import type { Project } from '../../project/schema';
import { finish } from '../../routing/pace';
import { InputError } from '../../text/input-error';
import type { Failures, WeakPoint } from '../failures';
import { needsGround } from '../profiles';
import { withSteps } from '../run/run';
import type { Work } from '../work';
import { type Mesh, meshOf, meshOver } from './hearing';
import { leastChange, meanReach, ratesOf, type Stream, streamsOf } from './streams';
import { nodeIds, play, type Played, variantOf } from './variants';

/** Each failure is simulated for so many messages, or for so many of each node if that is more. */
const [LEAST_MESSAGES, MESSAGES_A_NODE] = [5000, 40];
/** Failures tried, times the nodes of the mesh. Up to 100 nodes, that is all of them. */
const [MOST_WORK, LEAST_TRIED] = [10_000, 10];
/** In standard errors. Among a hundred failures that cost nothing, two would pass for a loss at 2. */
const SURE = 3;
/** A node is cut off if it keeps less than this part of what it sends or of what it receives. */
const CUT_OFF = 0.5;
/** Below this, so little got through even before that its half is noise. */
const LEAST_CONNECTED = 0.1;

/** By node id: the mean reach of its streams, and the mean part that it receives of those meant for it. NaN without any. */
function connections(played: Played, streams: readonly Stream[]): Map<string, number[]> {
  const [ids, { pairs }] = [nodeIds(played.mesh), played.solved.run.mesh];
  const [sends, sendings, gets, gettings] = [0, 0, 0, 0].map(() => new Float64Array(ids.length));
  for (const { sender, flows, receivers, needsOne, sent, reach } of streams) {
    sends[sender] += reach.value;
    sendings[sender]++;
    for (const i of needsOne ? [] : receivers) {
      gets[i] += flows.reduce((count, f) => count + pairs[f * ids.length + i], 0) / sent;
      gettings[i]++;
    }
  }
  return new Map(ids.map((id, i) => [id, [sends[i] / sendings[i], gets[i] / gettings[i]]]));
}

function weakPointOf(id: string, whole: Played, failed: Played): WeakPoint | undefined {
  const all = [whole, failed].map((played) => streamsOf(played, [id]).filter(({ sent }) => sent > 0));
  const keys = all.map(ratesOf);
  const [before, after] = all.map((streams, i) => streams.filter(({ key }) => keys[1 - i].has(key)));
  const [was, is] = [connections(whole, before), connections(failed, after)];
  const cutsOff = [...is.keys()].filter((other) =>
    was.get(other)?.some((part, i) => part >= LEAST_CONNECTED && (is.get(other)?.[i] ?? 0) < CUT_OFF * part),
  );
  const [reachWith, reachWithout] = [before, after].map((streams) => meanReach(streams, keys[0]));
  const [lost, error] = [
    reachWith.value - reachWithout.value,
    Math.hypot(reachWith.error, reachWithout.error),
  ];
  if (cutsOff.length === 0 && lost <= Math.max(SURE * error, leastChange(was.size))) return undefined;
  return { id, cutsOff, reach: { before: reachWith.value, after: reachWithout.value, lost, error } };
}

/** The ids of the nodes whose failure can cost the others anything. Those that most often bring a node its first copy come first. */
function suspects({ mesh, solved }: Played): string[] {
  const [ids, { repeats, spreads }] = [nodeIds(mesh), solved.run.mesh];
  const brought = new Uint32Array(ids.length);
  spreads.from.forEach((from, step) => (brought[from] += Number(spreads.hop[step] > 1)));
  return [...ids.keys()]
    .filter((i) => repeats[i] > 0 || mesh.network.types[i].gateway)
    .sort((a, b) => brought[b] - brought[a])
    .map((i) => ids[i]);
}

/** Yields now and then the part that is done. Those that cost most reach come first. */
function* meshFailures(mesh: Mesh): Generator<number, Failures> {
  const { project, network } = mesh;
  const nodes = network.types.length;
  if (network.flows.length === 0) return { weakPoints: [], isLoadChecked: true, untried: 0 };
  const mostTried = Math.max(LEAST_TRIED, Math.floor(MOST_WORK / nodes));
  function* within(steps: Generator<number, Played>, from: number, to: number): Generator<number, Played> {
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      yield from + step.value * (to - from);
    }
  }
  const whole = yield* within(play(mesh), 0, 0.1);
  const all = suspects(whole);
  const tried = all.slice(0, mostTried);
  const weakPoints: WeakPoint[] = [];
  for (const [at, id] of tried.entries()) {
    const [from, to] = [at, at + 1].map((done) => 0.1 + (0.9 * done) / tried.length);
    yield from;
    const devices = updateItems(project.devices, [id], () => ({ enabled: false }));
    const without = variantOf(mesh, { ...project, devices });
    if (without.network.flows.length === 0) continue;
    const failed = yield* within(play(without, Math.max(LEAST_MESSAGES, MESSAGES_A_NODE * nodes)), from, to);
    const point = weakPointOf(id, whole, failed);
    if (point) weakPoints.push(point);
  }
  weakPoints.sort((a, b) => (b.reach?.lost ?? 0) - (a.reach?.lost ?? 0));
  return { weakPoints, isLoadChecked: true, untried: all.length - tried.length };
}

/** `files` are the project's terrain. A stop throws, as `Work.step` does. */
export async function meshFailuresOver(
  project: Project,
  files: readonly Elevation[],
  work: Work,
): Promise<Failures> {
  return withSteps(meshFailures(await meshOver(project, files, work)), work);
}

/** For a mesh without terrain, which needs no waiting. */
export function meshFailuresNow(project: Project): Failures {
  if (needsGround(project))
    throw new InputError('A mesh over terrain takes time to work out. Call failures in place of weakPoints.');
  const mesh = meshOf(project);
  finish(mesh.paths.fill());
  return finish(meshFailures(mesh));
}
