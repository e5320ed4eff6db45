// Simulates a mesh under one preset, and gives that as a result like any other.
import { isPresetId, modeIdOf } from '../../allocation/criteria/presets';
import { namedColumns } from '../../allocation/problem';
import { steadyAt } from '../../battery/steady';
import { DUTY_WINDOW_S } from '../../network-simulation/clock';
import { DirectMessages } from '../../network-simulation/mesh/direct';
import { RANGES } from '../../project/limits';
import { meanIntervalS } from '../../project/lookup';
import type { Flow } from '../../project/schema';
import { LINK_FIGURES } from '../allocator';
import type { Plan, SolvedResult } from '../results';
import { drawsOf } from '../run/figures';
import type { Run } from '../run/results';
import { flowCounts, meshFigures, nodeFigures } from './figures';
import { hearingOf, type Mesh, nodeRadios } from './hearing';
import { presetMode } from './presets';
import { audiencesOf, meshScenario } from './scenario';

/** By default, the slowest flow sends so many messages, within these numbers in all. A mesh of many flows gets so many for each. */
const [USUAL_MESSAGES, LEAST_MESSAGES, MOST_MESSAGES, MOST_A_FLOW] = [200, 10_000, 40_000, 100];

export const messagesPerS = (flows: readonly Flow[]): number =>
  flows.reduce((total, flow) => total + 1 / meanIntervalS(flow), 0);

/** It is the same under every preset, so that all of them are offered the same messages, and long enough for a duty cycle to act. */
export function usualMeshDurationS(flows: readonly Flow[], part = 1): number {
  const perS = messagesPerS(flows);
  if (perS === 0) return 1;
  const slowestS = flows.reduce((most, flow) => Math.max(most, meanIntervalS(flow)), 0);
  const wantedS = Math.max(USUAL_MESSAGES * slowestS, LEAST_MESSAGES / perS);
  const mostS = Math.max(MOST_MESSAGES, MOST_A_FLOW * flows.length) / perS;
  return Math.max(
    DUTY_WINDOW_S,
    part * Number(Math.min(wantedS, mostS, RANGES.durationS.max).toPrecision(2)),
  );
}

type Times = Pick<Run, 'durationS' | 'seed'> & { readonly countsPairs?: boolean };

/** Yields now and then the part that is done. `mode` is the id of one of the mesh's modes. */
export function* flood(
  mesh: Mesh,
  mode: string,
  { durationS, seed, countsPairs }: Times,
): Generator<number, SolvedResult> {
  const { network } = mesh;
  const [radios, audiences] = [nodeRadios(mesh, mode), audiencesOf(mesh)];
  const engine = new DirectMessages({ ...meshScenario(mesh, mode, radios, audiences), durationS, seed });
  if (countsPairs) engine.outcomes.pairs = new Uint32Array(audiences.length * network.types.length);
  const runMs = yield* engine.play();
  const flows = flowCounts(engine.outcomes, audiences);
  const devices = nodeFigures(engine.deviceRows, network, radios, durationS);
  const steady = steadyAt(network.fleet, drawsOf(network.fleet, devices));
  const none = new Float64Array(0);
  return {
    objective: steady.firstEmptyS,
    gap: NaN,
    links: namedColumns(LINK_FIGURES, 0),
    binding: new Uint8Array(0),
    warningBits: new Uint32Array(0),
    unfit: [],
    packets: {
      modeIds: [mode],
      mode: new Uint16Array(0),
      txPowerDbm: none,
      marginDb: none,
      onAir: devices.onAir,
      usesW: devices.usesW,
    },
    battery: { steady },
    // Nothing is known of a flow that sent nothing in the time. One that reached nobody misses any delay.
    flows: {
      loss: flows.sent.map((sent, f) => (sent - flows.delivered[f]) / sent),
      delayS: flows.delayS.map((own, f) => (flows.sent[f] > 0 && flows.delivered[f] === 0 ? Infinity : own)),
    },
    run: {
      durationS,
      seed,
      runMs,
      flows,
      links: flowCounts(engine.outcomes, []),
      devices,
      lacksTerrain: false,
      mesh: {
        ...meshFigures(engine.outcomes, audiences, flows),
        txPowerDbm: radios.txDbm,
        hearing: hearingOf(mesh, mode),
        pairs: engine.outcomes.pairs,
      },
    },
  };
}

/** `plan` is that of the mesh's project. It comes back with every preset simulated. */
export function* floodAll(mesh: Mesh, plan: Plan, times: Times): Generator<number, Plan> {
  const results = [...plan.results];
  for (const [at, { criterion, status }] of plan.results.entries()) {
    if (status === 'empty' || !isPresetId(criterion)) continue;
    const steps = flood(mesh, presetMode(mesh.project, modeIdOf(criterion)).id, times);
    let step = steps.next();
    for (; !step.done; step = steps.next()) yield (at + step.value) / results.length;
    results[at] = { criterion, status: 'simulated', solveMs: 0, solved: step.value };
  }
  return { ...plan, results };
}
