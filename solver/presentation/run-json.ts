// The output of `run --json`. An endless time, or a delay without a delivered message, is `null`.
import type { CriterionId } from '../allocation/criteria';
import { isPresetId, modeIdOf } from '../allocation/criteria/presets';
import { chargeAtEnd } from '../battery/steady';
import { activeFlows } from '../planning/flows';
import { hasRequirements, missedUnder } from '../planning/requirements';
import { activeDevices, type CriterionResult, type Planned, type SolvedResult } from '../planning/results';
import type { Run } from '../planning/run/results';
import { chargesAt, type Shift } from '../planning/shift/results';
import { meanIntervalS } from '../project/lookup';
import type { Flow } from '../project/schema';

const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** A flow that an infeasible plan leaves out loses what it would have sent: as too weak if it has no way, and otherwise in its queue. */
function leftOutRow(whole: Planned, { id, ...flow }: Flow, durationS: number): object {
  const { traffic, marginDb } = whole.plan;
  const f = whole.flowSlot(id);
  const hasWay =
    traffic.isFound[f] &&
    traffic.links.subarray(traffic.start[f], traffic.start[f + 1]).every((k) => marginDb[k] >= 0);
  const sent = Math.round(durationS / meanIntervalS(flow));
  const lost = { weak: hasWay ? 0 : sent, collision: 0, busy: 0, queue: hasWay ? sent : 0 };
  return { id, sent, delivered: 0, delayS: null, delayErrorS: null, gaps: [[0, durationS]], lost };
}

function flowRows(whole: Planned, { flows, durationS, mesh }: Run): object[] {
  const part = whole.rest ?? whole;
  const { weak, collision, busy, queue } = flows.lost;
  return activeFlows(whole.project, whole.plan.traffic).map((flow) => {
    const f = part.flowSlot(flow.id);
    if (f < 0) return leftOutRow(whole, flow, durationS);
    return {
      id: flow.id,
      sent: flows.sent[f],
      delivered: flows.delivered[f],
      delayS: orNull(flows.delayS[f]),
      delayErrorS: flows.delivered[f] > 1 ? flows.delayErrorS[f] : null,
      gaps: [],
      lost: { weak: weak[f], collision: collision[f], busy: busy[f], queue: queue[f] },
      ...(mesh && {
        reach: orNull(flows.delivered[f] / flows.sent[f]),
        reachError: flows.sent[f] > 1 ? mesh.reachError[f] : null,
        skipped: mesh.skipped[f],
      }),
    };
  });
}

function deviceRows({ project, plan }: Planned, { battery: { steady } }: SolvedResult, run: Run): object[] {
  const { packets, onAir, channelUse, powerErrorW } = run.devices;
  const { mesh } = run;
  const remaining = chargeAtEnd(plan.fleet, steady, run.durationS);
  return activeDevices(project, plan).map(({ id }, i) => ({
    id,
    packets: packets[i],
    onAir: onAir[i],
    channelUse: channelUse[i],
    powerW: steady.powerW[i],
    powerErrorW: powerErrorW[i],
    lifetimeS: orNull(steady.lifetimeS[i]),
    remaining: remaining[i],
    emptyAtS: steady.lifetimeS[i] <= run.durationS ? steady.lifetimeS[i] : null,
    ...(mesh && {
      txPowerDbm: mesh.txPowerDbm[i],
      reach: orNull(mesh.reach[i]),
      receives: orNull(mesh.receives[i]),
      repeats: mesh.repeats[i],
      dropped: mesh.dropped[i],
    }),
  }));
}

function shiftRows(
  { project, plan }: Planned,
  solved: SolvedResult,
  shift: Shift,
): Record<'flows' | 'devices', object[]> {
  const [{ flows, devices }, { steady }, remaining] = [shift, solved.battery, chargesAt(shift)];
  const { weak, collision, busy, queue } = flows.lost;
  return {
    flows: activeFlows(project, plan.traffic).map(({ id }, f) => ({
      id,
      sent: flows.sent[f],
      delivered: flows.delivered[f],
      delayS: orNull(solved.flows.delayS[f]),
      delayErrorS: null,
      gaps: flows.gaps[f],
      lost: { weak: weak[f], collision: collision[f], busy: busy[f], queue: queue[f] },
    })),
    devices: activeDevices(project, plan).map(({ id }, i) => ({
      id,
      packets: devices.packets[i],
      onAir: devices.onAir[i],
      channelUse: devices.channelUse[i],
      powerW: steady.powerW[i],
      powerErrorW: devices.powerErrorW[i],
      lifetimeS: orNull(steady.lifetimeS[i]),
      remaining: remaining[i],
      emptyAtS: orNull(devices.emptyAtS[i]),
      gaps: devices.gaps[i],
    })),
  };
}

/** The field that says what a result is of. */
export const comparedField = (id: CriterionId): object =>
  isPresetId(id) ? { preset: modeIdOf(id) } : { criterion: id };

export function runResult(
  whole: Planned,
  { criterion, status, reason }: CriterionResult,
): { flows: object[] } & Record<string, unknown> {
  const part = whole.rest ?? whole;
  const solved = part.under(criterion)?.solved;
  const run = solved?.run;
  return {
    ...comparedField(criterion),
    status,
    ...(reason && { reason }),
    runMs: (run ?? solved?.shift)?.runMs ?? 0,
    ...(hasRequirements(whole.project) && { missed: missedUnder(whole, criterion) }),
    flows: run ? flowRows(whole, run) : [],
    devices: run ? deviceRows(part, solved, run) : [],
    ...(solved?.shift && shiftRows(whole, solved, solved.shift)),
    ...(run?.growth && { growth: run.growth }),
  };
}

/** The plan is one that `runPlan` or `playShift` has given. */
export function runObject(whole: Planned): object {
  const { plan } = whole;
  const { run, shift } = (whole.rest ?? whole).plan.results.find(({ solved }) => solved)?.solved ?? {};
  return {
    durationS: (run ?? shift)?.durationS ?? null,
    ...(shift && { stepS: shift.stepS }),
    seed: (run ?? shift)?.seed ?? null,
    ...(plan.shortfall && { shortfall: plan.shortfall }),
    ...(plan.rest && { without: plan.rest.without }),
    results: plan.results.map((result) => runResult(whole, result)),
  };
}
