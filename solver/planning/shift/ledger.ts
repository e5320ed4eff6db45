// Adds up the steps of a shift under one criterion.
import type { CriterionId } from '../../allocation/criteria';
import { namedColumns } from '../../allocation/problem';
import { SteppedBatteries } from '../../battery/stepped';
import { indexById, meanIntervalS } from '../../project/lookup';
import type { Project } from '../../project/schema';
import { stepStartS, type Timing } from '../../project/tracks';
import { routeOf } from '../../routing/routes';
import { LINK_FIGURES } from '../allocator';
import type { Network } from '../network';
import { activeDevices, type CriterionResult, type Plan, type Planned, type SolvedResult } from '../results';
import type { LossCause } from '../run/results';
import { airParts, type Unfit } from '../unfit';
import type { Gap } from './results';
import { outOfTouch } from './touch';

const CAUSES: readonly LossCause[] = ['weak', 'collision', 'busy', 'queue'];

const DEVICE_RATES = ['powerW', 'powerErrorW', 'packetsPerS', 'onAir', 'channelUse'] as const;

/** How a flow fares in a step. */
const Fate = { Carried: 0, NoWay: 1, Shed: 2 } as const;

/** One step's plan, by the slots of the shift. It holds for as long as nothing changes. */
interface Rates {
  readonly devices: Record<(typeof DEVICE_RATES)[number], Float64Array>;
  readonly isAway: Uint8Array;
  readonly fate: Uint8Array;
  /** `weight` is 1, or in a simulation the messages that were sent over those that were expected. The others are parts of those. */
  readonly flows: Record<'weight' | 'delayS' | LossCause, Float64Array>;
}

/** By device slot: its packets a second, and its parts of the time on the air. */
function airOf({ fleet }: Plan, solved: SolvedResult): Partial<Rates['devices']> {
  const { run, links } = solved;
  if (run) return { ...run.devices, packetsPerS: run.devices.packets.map((count) => count / run.durationS) };
  const { sending, receiving } = airParts(solved, fleet);
  const { members, sender, offeredBps, messageBits } = fleet;
  const perS = offeredBps.map((bps, k) => (bps * links.meanRounds[k]) / messageBits);
  const packetsPerS = new Float64Array(sending.length);
  members?.link.forEach((k, m) => (packetsPerS[members.device[m]] += perS[k] * members.talks[m]));
  perS.forEach((own, k) => members?.link.includes(k) || (packetsPerS[sender[k]] += own));
  return {
    packetsPerS,
    onAir: sending,
    channelUse: sending.map((own, i) => Math.min(1, own + receiving[i])),
  };
}

function extend(gaps: Gap[], fromS: number, toS: number): void {
  if (gaps.at(-1)?.[1] === fromS) fromS = (gaps.pop() as Gap)[0];
  gaps.push([fromS, toS]);
}

export class Ledger {
  /** Changes whenever a battery runs empty. Criteria with the same one have the same devices on. */
  emptied = '';
  /** Whether the last plan that it took is of the devices that are on now. */
  isCurrent = false;
  private readonly batteries: SteppedBatteries;
  private readonly charges: Float64Array;
  private readonly air: Record<'packets' | 'onAir' | 'channelUse', Float64Array>;
  /** By flow slot, in seconds: carried, without a way and shed, and the sums over the time carried of `Rates.flows`. */
  private readonly sums: Record<
    'carried' | 'noWay' | 'shed' | 'simulated' | keyof Rates['flows'],
    Float64Array
  >;
  private readonly gaps: Record<'devices' | 'flows', Gap[][]>;
  private readonly unfit = new Map<Unfit['kind'], Unfit>();
  private readonly outcome: { status: CriterionResult['status']; reason?: string; solveMs: number } = {
    status: 'empty',
    solveMs: 0,
  };
  private isSimulated = false;
  private warningBits = 0;
  private rates?: Rates;
  /** By device slot: the variance of the mean draw from the earlier simulations, and the standard error from the last. */
  private readonly errors: Record<'variance' | 'lastW', Float64Array>;

  /** `start` is the network of `project` without its links. */
  constructor(
    readonly criterion: CriterionId,
    private readonly project: Project,
    private readonly start: Network,
    private readonly timing: Timing,
  ) {
    const [devices, flows] = [start.types.length, start.flows.length];
    this.batteries = new SteppedBatteries(start.fleet);
    this.charges = new Float64Array((timing.steps + 1) * devices);
    this.air = namedColumns(['packets', 'onAir', 'channelUse'], devices);
    this.sums = namedColumns(['carried', 'noWay', 'shed', 'simulated', 'weight', 'delayS', ...CAUSES], flows);
    this.gaps = { devices: start.types.map(() => []), flows: start.flows.map(() => []) };
    this.errors = namedColumns(['variance', 'lastW'], devices);
    this.noteCharges(0);
    this.noteEmptied();
  }

  private noteCharges(step: number): void {
    const count = this.start.types.length;
    for (let i = 0; i < count; i++) this.charges[step * count + i] = this.batteries.chargeOf(i);
  }

  private noteEmptied(): void {
    this.emptied = String(this.batteries.emptyAtS.map((atS) => Number(atS < Infinity)));
    this.isCurrent = false;
  }

  /** By device slot. */
  chargesAt(step: number): Float64Array {
    const count = this.start.types.length;
    return this.charges.subarray(step * count, (step + 1) * count);
  }

  /** The plan for the steps from now on. It has its rest, and with packet radios its simulation. */
  take(whole: Planned): void {
    const { start, outcome } = this;
    const part = whole.rest ?? whole;
    const { solved, status, reason, solveMs } = part.under(this.criterion) as CriterionResult;
    outcome.solveMs += solveMs;
    if (status !== 'empty' && outcome.status !== 'approximate' && !outcome.reason)
      Object.assign(outcome, { status }, reason && { reason });
    const rates: Rates = {
      devices: namedColumns(DEVICE_RATES, start.types.length),
      isAway: new Uint8Array(start.types.length),
      fate: new Uint8Array(start.flows.length),
      flows: namedColumns(['weight', 'delayS', ...CAUSES], start.flows.length),
    };
    const index = indexById(this.project.devices);
    const slotOf = (id: string): number => start.layout.deviceSlots[index.get(id) as number];
    const slots = activeDevices(part.project, part.plan).map(({ id }) => slotOf(id));
    const own = {
      powerW: solved?.battery.steady.powerW ?? part.plan.fleet.idleW,
      ...(solved && airOf(part.plan, solved)),
    };
    for (const name of DEVICE_RATES)
      own[name]?.forEach((value, i) => (rates.devices[name][slots[i]] = value));
    for (const id of outOfTouch(whole, solved)) rates.isAway[slotOf(id)] = 1;
    for (const bits of solved?.warningBits ?? []) this.warningBits |= bits;
    for (const unfit of solved?.unfit ?? []) {
      const known = this.unfit.get(unfit.kind);
      if (!known || unfit.needs / unfit.has > known.needs / known.has)
        this.unfit.set(unfit.kind, { ...unfit, device: slots[unfit.device] });
    }
    this.errors.lastW.forEach((errorW, i) => (this.errors.variance[i] += errorW ** 2));
    this.errors.lastW.fill(0);
    this.takeFlows(whole, solved, rates);
    [this.rates, this.isCurrent] = [rates, true];
  }

  private takeFlows(whole: Planned, solved: SolvedResult | undefined, { fate, flows }: Rates): void {
    const [part, { traffic, marginDb }] = [whole.rest ?? whole, whole.plan];
    this.start.flows.forEach((flow, slot) => {
      const f = part.flowSlot(flow.id);
      if (f < 0 || !solved) {
        const wanted = whole.flowSlot(flow.id);
        const hasWay = traffic.isFound[wanted] && routeOf(traffic, wanted).every((k) => marginDb[k] >= 0);
        return void (fate[slot] = hasWay ? Fate.Shed : Fate.NoWay);
      }
      const { run } = solved;
      const sent = run?.flows.sent[f];
      if (run && sent) {
        flows.weight[slot] = (sent * meanIntervalS(flow)) / run.durationS;
        for (const cause of CAUSES) flows[cause][slot] = run.flows.lost[cause][f] / sent;
      } else {
        // A flow that the step's simulation left without a message counts only if no step has any.
        flows.weight[slot] = run ? 1e-12 : 1;
        flows.weak[slot] = solved.flows.loss[f] || 0;
      }
      const delayS = solved.flows.delayS[f];
      flows.delayS[slot] = Number.isFinite(delayS) ? delayS * (1 - (solved.flows.loss[f] || 0)) : 0;
      this.sums.simulated[slot] += sent ?? 0;
      this.isSimulated ||= run !== undefined;
    });
  }

  /** Plays one step under the last plan. */
  advance(step: number): void {
    const { timing, sums, gaps, air } = this;
    const { devices, isAway, fate, flows } = this.rates as Rates;
    const [fromS, toS] = [stepStartS(timing, step), stepStartS(timing, step + 1)];
    const spanS = toS - fromS;
    for (let f = 0; f < fate.length; f++) {
      if (fate[f] !== Fate.Carried) {
        (fate[f] === Fate.Shed ? sums.shed : sums.noWay)[f] += spanS;
        extend(gaps.flows[f], fromS, toS);
        continue;
      }
      const weightS = flows.weight[f] * spanS;
      sums.carried[f] += spanS;
      sums.weight[f] += weightS;
      sums.delayS[f] += weightS * flows.delayS[f];
      for (const cause of CAUSES) sums[cause][f] += weightS * flows[cause][f];
    }
    for (let i = 0; i < isAway.length; i++) {
      if (isAway[i]) extend(gaps.devices[i], fromS, toS);
      this.errors.lastW[i] += (devices.powerErrorW[i] * spanS) / timing.durationS;
      air.packets[i] += devices.packetsPerS[i] * spanS;
      air.onAir[i] += (devices.onAir[i] * spanS) / timing.durationS;
      air.channelUse[i] += (devices.channelUse[i] * spanS) / timing.durationS;
    }
    if (this.batteries.drain(devices.powerW, toS)) this.noteEmptied();
    this.noteCharges(step + 1);
  }

  result(runMs: number, seed: number): CriterionResult {
    const { criterion, start, timing, sums, gaps, batteries, outcome } = this;
    if (outcome.reason) return { criterion, ...outcome };
    const byFlow = (valueOf: (f: number, perS: number) => number): Float64Array =>
      Float64Array.from(start.flows, (flow, f) => valueOf(f, 1 / meanIntervalS(flow)));
    const lostS = (cause: LossCause, f: number): number =>
      ((sums.carried[f] * sums[cause][f]) / sums.weight[f] || 0) +
      (cause === 'weak' ? sums.noWay[f] : cause === 'queue' ? sums.shed[f] : 0);
    const loss = byFlow((f) =>
      sums.carried[f] > 0
        ? Math.min(1, CAUSES.reduce((all, cause) => all + lostS(cause, f), 0) / timing.durationS)
        : 1,
    );
    const delayS = byFlow((f) => {
      const deliveredS = CAUSES.reduce((left, cause) => left - sums[cause][f], sums.weight[f]);
      return sums.delayS[f] > 0 && deliveredS > 0 ? sums.delayS[f] / deliveredS : loss[f] < 1 ? 0 : Infinity;
    });
    const sent = byFlow((_, perS) => perS * timing.durationS);
    const [weak, collision, busy, queue] = CAUSES.map((cause) => byFlow((f, perS) => perS * lostS(cause, f)));
    const steady = batteries.outcome();
    const solved: SolvedResult = {
      objective: steady.firstEmptyS,
      gap: NaN,
      links: namedColumns(LINK_FIGURES, 0),
      binding: new Uint8Array(0),
      warningBits: new Uint32Array(0),
      unfit: [...this.unfit.values()],
      battery: { steady },
      flows: { loss, delayS },
      shift: {
        ...timing,
        runMs,
        warningBits: this.warningBits,
        ...(this.isSimulated && { seed }),
        charges: this.charges,
        devices: {
          emptyAtS: batteries.emptyAtS,
          gaps: gaps.devices,
          ...this.air,
          powerErrorW: this.errors.lastW.map((errorW, i) => Math.sqrt(this.errors.variance[i] + errorW ** 2)),
        },
        flows: {
          sent,
          delivered: sent.map((count, f) => count * (1 - loss[f])),
          lost: { weak, collision, busy, queue },
          gaps: gaps.flows,
          ...(this.isSimulated && { simulated: sums.simulated }),
        },
      },
    };
    return { criterion, ...outcome, solved };
  }
}
