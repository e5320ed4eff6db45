// Plays a plan of packet radios over time. The plan that comes back has the simulation's deliveries, delays and lives in place of
// the allocation's, so that whatever shows or judges a plan does so for this one too.
import { type CriterionId, USUAL_CRITERIA } from '../../allocation/criteria';
import { steadyAt } from '../../battery/steady';
import type { Elevation } from '../../ground/terrain/elevation';
import { simulate } from '../../network-simulation/simulate';
import type { End, PacketProblem } from '../../packet/problem';
import { LIMITS, RANGES } from '../../project/limits';
import { deviceName } from '../../project/lookup';
import { isLorawan, isMeshtastic, type Project, sharesBand } from '../../project/schema';
import { InputError } from '../../text/input-error';
import { digitsBelow, formatCount, formatDuration } from '../../text/units';
import type { Packets } from '../allocator';
import { type Land, landOf } from '../land';
import { floodAll, messagesPerS, usualMeshDurationS } from '../mesh/flood';
import { type Mesh, meshOf, meshOver } from '../mesh/hearing';
import { buildNetwork, type Network } from '../network';
import { endOf } from '../packet/ends';
import { packetProblem } from '../packet/problem';
import { needsGround } from '../profiles';
import { type Plan, Planned, type SolvedResult, solvedResults } from '../results';
import { Work } from '../work';
import { deviceFigures, drawsOf, streamCounts } from './figures';
import { growthOf } from './growth';
import { hearersOf } from './hearers';
import { Paths } from './paths';
import { areSetAlike, type Run } from './results';
import { scenarioOf, trafficOf } from './scenario';
import { linkSettings } from './settings';

export interface RunOptions {
  /** By default, `usualDurationS`. */
  readonly durationS?: number;
  readonly seed?: number;
  /** The project's terrain. */
  readonly files?: readonly Elevation[];
  /** In place of `files`, where the ground is in memory already. */
  readonly land?: Land;
  /** For one of the steps of a shift: by default, it is simulated for this part of the usual duration. */
  readonly part?: number;
  /** Also finds how the delivery falls as the traffic grows. */
  readonly withGrowth?: boolean;
  /** In a mesh, also counts each flow's messages at each node. */
  readonly countsPairs?: boolean;
}

export const USUAL_SEED = 1;
/** By default, the slowest stream sends so many messages, within these numbers of packets in all. */
const [USUAL_MESSAGES, LEAST_PACKETS, MOST_PACKETS] = [1000, 200_000, 4_000_000];

export const usualRunCriteria = (project: Project): CriterionId[] => [
  ...USUAL_CRITERIA,
  ...(isLorawan(project) ? (['adr'] as const) : []),
];

/** The packets a second that are sure to be sent, whatever the settings. */
function leastPacketsPerS({ links }: PacketProblem): number {
  return links.reduce((total, { packets, isSilent, sender, maxRounds }) => {
    const copies = sender.lorawan?.isConfirmed === false ? maxRounds : 1;
    return isSilent ? total : packets.reduce((own, { perS }) => own + copies * perS, total);
  }, 0);
}

function usualDurationS(network: Network, packetsPerS: number): number {
  const slowestS = trafficOf(network).reduce(
    (most, { intervalS }) => (intervalS < Infinity ? Math.max(most, intervalS) : most),
    0,
  );
  if (packetsPerS === 0) return Math.min(slowestS, RANGES.durationS.max) || 1;
  const wantedS = Math.max(USUAL_MESSAGES * slowestS, LEAST_PACKETS / packetsPerS);
  return Number(Math.min(wantedS, MOST_PACKETS / packetsPerS, RANGES.durationS.max).toPrecision(2));
}

function checkPackets(durationS: number, packetsPerS: number): void {
  if (durationS * packetsPerS <= LIMITS.simulatedPackets) return;
  const mostS = digitsBelow(LIMITS.simulatedPackets / packetsPerS);
  throw new InputError(
    `A simulation of ${formatDuration(durationS)} would send at least ${formatCount(Math.round(durationS * packetsPerS))} packets, and the limit is ${formatCount(LIMITS.simulatedPackets)}. This plan can be simulated for up to ${mostS} s, or ${formatDuration(mostS)}.`,
  );
}

function checkOffered({ project, network: { flows } }: Mesh): void {
  const perS = messagesPerS(flows);
  if (perS <= LIMITS.meshMessagesPerS) return;
  const { from, intervalS } = flows.reduce((most, own) => (own.intervalS < most.intervalS ? own : most));
  throw new InputError(
    `The flows offer ${formatCount(Math.round(perS))} messages a second, which is far more than a LoRa channel carries. A flow of ${deviceName(project, from)} sends most often, every ${formatDuration(intervalS)}.`,
  );
}

/** Refuses what cannot be simulated, before anything is solved. */
export function checkRunnable(project: Project, durationS?: number): void {
  if (sharesBand(project))
    throw new InputError(
      'On a shared band nothing collides, so there is only a shift to run, and this plan has none. Give it a duration (operation.durationS) or a track that takes some time.',
    );
  if (durationS === undefined) return;
  const network = buildNetwork(project);
  checkPackets(
    durationS,
    isMeshtastic(project) ? messagesPerS(network.flows) : leastPacketsPerS(packetProblem(project, network)),
  );
}

/** What `runPlan` does with a mesh, once its paths are known. */
export function flooded(mesh: Mesh, plan: Plan, options: RunOptions): Generator<number, Plan> {
  const { durationS = usualMeshDurationS(mesh.network.flows, options.part), seed = USUAL_SEED } = options;
  checkOffered(mesh);
  checkPackets(durationS, messagesPerS(mesh.network.flows));
  return floodAll(mesh, plan, { durationS, seed, countsPairs: options.countsPairs });
}

/** What `runPlan` gives for a mesh without terrain, which needs no waiting. */
export function runMeshNow(project: Project, plan: Plan): Plan {
  if (needsGround(project))
    throw new InputError('A mesh over terrain takes time to work out. Call run in place of solve.');
  const mesh = meshOf(project);
  Array.from(mesh.paths.fill());
  for (const steps = flooded(mesh, plan, {}); ;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

function withRun({ fleet }: Plan, solved: SolvedResult, run: Run): SolvedResult {
  const { sent, delivered, delayS } = run.flows;
  const { onAir, usesW } = run.devices;
  return {
    ...solved,
    run,
    packets: { ...(solved.packets as Packets), onAir, usesW },
    battery: { steady: steadyAt(fleet, drawsOf(fleet, run.devices)) },
    // A flow that sent nothing in the time, or delivered nothing, keeps the allocation's figure.
    flows: {
      loss: solved.flows.loss.map((own, f) => (sent[f] > 0 ? (sent[f] - delivered[f]) / sent[f] : own)),
      delayS: solved.flows.delayS.map((own, f) => (delivered[f] > 0 ? delayS[f] : own)),
    },
  };
}

/** How many times today's traffic the busiest device could send within its duty cycle, by the allocation. */
function dutyFactorOf({ dutyCycles }: PacketProblem, { onAir }: Packets): number {
  return dutyCycles.reduce(
    (least, part, i) => (part < 1 ? Math.min(least, part / onAir[i]) : least),
    Infinity,
  );
}

/** Plays `steps` to their end, and tells `work` how far they have come. */
export async function withSteps<Result>(
  steps: Generator<number, Result>,
  work: Work,
  partOf: (part: number) => number = (part) => part,
): Promise<Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await work.step('run', partOf(step.value), true);
  }
}

/** `plan` is that of `project`, which has its automatic links. Of an infeasible plan, the rest is simulated. A stop throws, as `Work.step` does. */
export async function runPlan(
  project: Project,
  plan: Plan,
  options: RunOptions = {},
  work: Work = new Work(),
): Promise<Plan> {
  checkRunnable(project);
  if (isMeshtastic(project))
    return withSteps(
      flooded(await meshOver(project, options.files, work, options.land), plan, options),
      work,
    );
  const { rest } = new Planned(project, plan);
  if (rest && plan.rest)
    return { ...plan, rest: { ...plan.rest, plan: await runPlan(rest.project, rest.plan, options, work) } };
  const results = solvedResults(plan).map(({ solved }) => solved);
  if (results.length === 0) return plan;

  const network = buildNetwork(project);
  const problem = packetProblem(project, network);
  const packetsPerS = leastPacketsPerS(problem);
  const { part = 1, seed = USUAL_SEED, files = [] } = options;
  const { durationS = part * usualDurationS(network, packetsPerS) } = options;
  checkPackets(durationS, packetsPerS);
  const paths = new Paths(project, network, options.land ?? (await landOf(project, files)));
  for (const done of paths.fill()) await work.step('paths', done, true);
  const ends = new Map(project.deviceTypes.map((type) => [type, endOf(project, type)]));

  // Criteria that set the radios alike share one run.
  const all = results.map(({ packets }) => packets as Packets);
  const distinct = all.filter((own, i) => all.findIndex((other) => areSetAlike(own, other)) === i);
  const runs: Run[] = [];
  const played = <Result>(steps: Generator<number, Result>): Promise<Result> =>
    withSteps(steps, work, (done) => (runs.length + done) / distinct.length);
  for (const packets of distinct) {
    const settings = linkSettings(problem, packets);
    const { hearers, secondMarginDb } = hearersOf(project, network, paths, settings, problem.fading);
    const scenario = {
      ...scenarioOf(project, network, problem, paths, packets, settings, hearers),
      durationS,
      seed,
    };
    const tally = await played(simulate(scenario));
    const counts = {
      flows: streamCounts(tally, 0, network.flows.length),
      links: streamCounts(tally, network.flows.length, settings.length),
    };
    runs.push({
      durationS,
      seed,
      runMs: tally.runMs,
      ...counts,
      devices: deviceFigures(
        scenario,
        tally,
        settings,
        network.fleet.receiver,
        (i) => ends.get(network.types[i]) as End,
      ),
      secondMarginDb,
      lacksTerrain: paths.lacksTerrain,
      growth:
        options.withGrowth && packetsPerS > 0
          ? await played(growthOf(scenario, packetsPerS, counts, dutyFactorOf(problem, packets)))
          : undefined,
    });
  }
  const runOf = ({ packets }: SolvedResult): Run =>
    runs[distinct.findIndex((other) => areSetAlike(packets as Packets, other))];
  return {
    ...plan,
    results: plan.results.map((result) =>
      result.solved ? { ...result, solved: withRun(plan, result.solved, runOf(result.solved)) } : result,
    ),
  };
}

/** The same for any plan. One that is beyond the simulation's limits keeps the allocation's figures, and `onRefusal` is told why. */
export async function runIfPossible(
  project: Project,
  plan: Plan,
  options: RunOptions,
  work?: Work,
  onRefusal?: (reason: string) => void,
): Promise<Plan> {
  if (sharesBand(project)) return plan;
  return runPlan(project, plan, options, work).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    onRefusal?.(error.message);
    return plan;
  });
}
