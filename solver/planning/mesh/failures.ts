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
import { nodeIds, play, playEach, type Played, variantOf } from './variants';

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

const NO_FAILURES: Failures = { weakPoints: [], isLoadChecked: true, untried: 0 };

/** The failures to try in the mesh that was played `whole`, and what they have cost. */
class FailureTrials {
  readonly ids: readonly string[];
  readonly messages: number;
  private readonly untried: number;
  private readonly found = new Map<string, WeakPoint | undefined>();

  constructor(private readonly whole: Played) {
    const [all, nodes] = [suspects(whole), whole.mesh.network.types.length];
    this.ids = all.slice(0, Math.max(LEAST_TRIED, Math.floor(MOST_WORK / nodes)));
    this.untried = all.length - this.ids.length;
    this.messages = Math.max(LEAST_MESSAGES, MESSAGES_A_NODE * nodes);
  }

  get part(): number {
    return this.found.size / this.ids.length;
  }

  readonly without = (id: string): Mesh => {
    const { mesh } = this.whole;
    const devices = updateItems(mesh.project.devices, [id], () => ({ enabled: false }));
    return variantOf(mesh, { ...mesh.project, devices });
  };

  readonly take = (id: string, failed: Played): void =>
    void this.found.set(id, weakPointOf(id, this.whole, failed));

  /** Those that cost most reach come first. */
  get failures(): Failures {
    const weakPoints = this.ids.flatMap((id) => this.found.get(id) ?? []);
    weakPoints.sort((a, b) => (b.reach?.lost ?? 0) - (a.reach?.lost ?? 0));
    return { weakPoints, isLoadChecked: true, untried: this.untried };
  }
}

/** The part of the work that the whole mesh's simulation shows as. */
const FIRST_PART = 0.05;

/** `files` are the project's terrain. A stop throws, as `Work.step` does. */
export async function meshFailuresOver(
  project: Project,
  files: readonly Elevation[],
  work: Work,
): Promise<Failures> {
  const mesh = await meshOver(project, files, work);
  if (mesh.network.flows.length === 0) return NO_FAILURES;
  const trials = new FailureTrials(await withSteps(play(mesh), work, (part) => FIRST_PART * part));
  const pause = (): Promise<void> => work.step('run', FIRST_PART + (1 - FIRST_PART) * trials.part, true);
  await playEach(
    trials.ids,
    trials.without,
    { messages: trials.messages, crew: work.crew, pause },
    trials.take,
  );
  return trials.failures;
}

/** For a mesh without terrain, which needs no waiting. */
export function meshFailuresNow(project: Project): Failures {
  if (needsGround(project))
    throw new InputError('A mesh over terrain takes time to work out. Call failures in place of weakPoints.');
  const mesh = meshOf(project);
  if (mesh.network.flows.length === 0) return NO_FAILURES;
  finish(mesh.paths.fill());
  const trials = new FailureTrials(finish(play(mesh)));
  for (const id of trials.ids) {
    const without = trials.without(id);
    if (without.network.flows.length > 0) trials.take(id, finish(play(without, trials.messages)));
  }
  return trials.failures;
}
