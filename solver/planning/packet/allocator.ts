import type { ListedId } from '../../allocation/criteria';
import { namedColumns, sum } from '../../allocation/problem';
import { statusOf } from '../../allocation/solve';
import { runSteady } from '../../battery/steady';
import { packetsOf, timeOnAirS } from '../../packet/air-time';
import { exceeds } from '../../packet/rows';
import { Trial } from '../../packet/trial';
import { type Needs, type PacketOptimum, PacketSolver } from '../../packet/solver';
import { meanIntervalS, ownBps } from '../../project/lookup';
import { mayCarry } from '../../project/route-rules';
import { type Flow, isLorawan, type Project } from '../../project/schema';
import type { Method } from '../../published';
import { ratioToDb } from '../../text/units';
import {
  ADR_NEEDS_LORAWAN,
  type Allocator,
  BINDINGS,
  LINK_FIGURES,
  LINK_USES,
  type LinkFigures,
  type Outcome,
  type Packets,
  type Prospects,
  type Shortfall,
} from '../allocator';
import type { Network } from '../network';
import { powerLimitDbm } from './ends';
import { reachingPayload } from './payloads';
import { forwardingBytes, packetProblem, problemAfter } from './problem';

/** The part of a limit on time from which it is said to hold a link back. */
const NEAR = 0.9;

/** Radios that take the whole channel for a packet: each link gets a mode and a power step. */
export class PacketAllocator implements Allocator {
  private readonly solver: PacketSolver;
  private readonly feasibilityMs: number;
  /** The last prospects that were worked out, here or for other gains. */
  private earlier?: Pick<PacketSolver, 'trials'> & Omit<Prospects, 'warningBits'>;
  private knownNeeds?: Needs;
  readonly isFeasible: boolean;

  constructor(
    private readonly project: Project,
    private readonly network: Network,
    private readonly method: Method = 'fast',
    earlier?: PacketAllocator,
  ) {
    const problem = earlier
      ? problemAfter(project, network, earlier.network, earlier.solver.problem)
      : packetProblem(project, network);
    this.earlier = earlier?.earlier;
    const startMs = performance.now();
    this.solver = new PacketSolver(problem, earlier?.solver);
    this.feasibilityMs = performance.now() - startMs;
    this.isFeasible = this.solver.isFeasible;
  }

  private get needs(): Needs {
    return (this.knownNeeds ??= this.solver.needs());
  }

  withGains(network: Network): Allocator {
    return new PacketAllocator(this.project, network, this.method, this);
  }

  /** What link `k` has beyond its need, in `mode` or in its best. */
  private reach(k: number, mode?: string): Omit<Shortfall['outOfReach'][number], 'id'> {
    const { links, types, fleet } = this.network;
    const trial = this.solver.trials[k];
    const { steps, radio } = trial.link.sender;
    const neededDbm = ratioToDb(this.solver.neededMw(k, mode));
    const topDbm = radio.powers[Math.max(0, steps - 1)].dbm;
    if (
      steps === 0 &&
      !mayCarry(this.project, types[fleet.sender[k]], types[fleet.receiver[k]], ownBps(links[k]) > 0)
    )
      return { lackingDb: Infinity, neededDbm: topDbm, reachableBps: 0, cause: 'uplink' };
    if (trial.modes.length === 0)
      return { lackingDb: Infinity, neededDbm: topDbm, reachableBps: 0, cause: 'rate' };
    if (steps === 0) {
      const lackingDb = topDbm - powerLimitDbm(this.project, types[fleet.sender[k]], links[k].maxPowerDbm);
      if (lackingDb <= 0) return { lackingDb: Infinity, neededDbm: topDbm, reachableBps: 0, cause: 'index' };
      return { lackingDb, neededDbm: topDbm, reachableBps: 0, cause: 'limit' };
    }
    if (neededDbm - topDbm <= 0) return { lackingDb: neededDbm - topDbm, neededDbm, reachableBps: NaN };
    const reachableBps = trial.modes.reduce((bps, { id }, m) => {
      const { loss, goodputBps } = trial.move(m, steps - 1);
      return loss <= trial.link.maxLoss && id === (mode ?? id) ? Math.max(bps, goodputBps) : bps;
    }, 0);
    if (neededDbm < Infinity) return { lackingDb: neededDbm - topDbm, neededDbm, reachableBps };
    const mostBps = Math.max(
      ...trial.modes.map(({ id }, m) => (id === (mode ?? id) ? trial.moveToFailure(m, 0, 0).goodputBps : 0)),
    );
    return {
      lackingDb: Math.abs(ratioToDb(trial.link.minBps / mostBps)),
      neededDbm: topDbm,
      reachableBps,
      cause: 'slow',
    };
  }

  /** Of a link that is out of reach. */
  private lack(k: number, mode?: string): Shortfall['outOfReach'][number] {
    const { links, types, fleet } = this.network;
    const lack = { id: links[k].id, ...this.reach(k, mode) };
    if (!isLorawan(this.project) || (lack.cause && lack.cause !== 'rate')) return lack;
    const reachingBytes = reachingPayload(this.project, {
      from: types[fleet.sender[k]],
      to: types[fleet.receiver[k]],
      link: { ...links[k], mode: mode ?? links[k].mode },
      bytes: Math.max(...this.solver.trials[k].link.packets.map(({ payloadBytes }) => payloadBytes)),
      lackingDb: lack.lackingDb,
    });
    return reachingBytes ? { ...lack, reachingBytes } : lack;
  }

  prospects(): Prospects {
    const { solver, earlier } = this;
    const { marginDb, maxW } = namedColumns(['marginDb', 'maxW'], solver.trials.length);
    solver.trials.forEach((trial, k) => {
      const isKnown = earlier?.trials[k] === trial;
      marginDb[k] = isKnown ? earlier.marginDb[k] : -this.reach(k).lackingDb;
      maxW[k] = isKnown ? earlier.maxW[k] : trial.txMw[Math.max(0, trial.link.sender.steps - 1)] / 1000;
    });
    this.earlier = { trials: solver.trials, marginDb, maxW };
    return { marginDb, maxW, warningBits: this.network.pathWarningBits };
  }

  shortfall(): Shortfall {
    const { solver, network, project } = this;
    const { dutyCycles, capacity } = solver.problem;
    const { mode, outOfReach, onAir, load } = this.needs;
    const overDuty = project.devices.flatMap(({ id }, at) => {
      const i = network.layout.deviceSlots[at];
      return exceeds(onAir[i], dutyCycles[i]) ? { id, neededDuty: onAir[i] } : [];
    });
    return {
      outOfReach: outOfReach.map((k) => this.lack(k, mode)),
      ...(overDuty.length > 0 && { overDuty }),
      ...(solver.commonModes && { mode: mode ?? null }),
      shareNeededByTheRest: load / capacity,
    };
  }

  relief(k: number, flow?: Flow): [number, number, number] {
    const { trials, problem } = this.solver;
    const { link } = trials[k];
    const addedBytes = flow?.from === this.network.links[k].from ? 0 : forwardingBytes(this.project);
    const packets =
      flow &&
      packetsOf(flow.bytes + addedBytes, link.sender.radio.maxPayloadBytes).map(([payloadBytes, count]) => ({
        payloadBytes,
        perS: count / meanIntervalS(flow),
      }));
    const [m, step] = this.needs.settingOf(k);
    const { senderAir, receiverAir } = packets
      ? new Trial({ ...link, packets, minBps: 0, mode: trials[k].modes[m].id }, problem.fading).move(0, step)
      : trials[k].move(m, step);
    return [
      senderAir / link.sender.dutyCycle,
      receiverAir / link.receiver.dutyCycle,
      (senderAir + receiverAir) / problem.capacity,
    ];
  }

  allocate(criterion: ListedId): Outcome {
    const startMs = performance.now();
    const elapsedMs = (): number => this.feasibilityMs + performance.now() - startMs;
    const { solver, network } = this;
    if (criterion === 'adr' && !isLorawan(this.project)) return ADR_NEEDS_LORAWAN;
    if (solver.trials.length === 0) return { status: 'empty', solveMs: 0 };
    if (!this.isFeasible) return { status: 'infeasible', solveMs: elapsedMs() };
    if (this.method !== 'fast')
      return {
        status: 'unsupported',
        reason: 'The published methods allocate a shared band, and this plan has packet radios.',
        solveMs: 0,
      };
    const solution = solver.solve(criterion);
    const solveMs = elapsedMs();
    const { links, packets } = this.figures(solution);
    const { gap, objective = runSteady(network.fleet, links).firstEmptyS } = solution;
    return {
      status: criterion === 'adr' ? 'chosen' : statusOf(gap),
      solveMs,
      allocated: {
        objective,
        gap,
        links,
        packets,
        // ADR knows none of the limits that bind an optimum.
        binding:
          criterion === 'adr' ? new Uint8Array(links.loss.length) : this.bindings(solution, links, packets),
        warningBits: network.pathWarningBits,
      },
      peakMa: (k) => solver.trials[k].peakMa(solution.steps[k]),
      airS(k, bytes) {
        const { link, modes, askedPerS, repeats, wakeS, wakeAckS } = solver.trials[k];
        const { sent, ackS } = modes[solution.modes[k]];
        const { maxPayloadBytes, headerBytes } = link.sender.radio;
        const answerS = askedPerS > 0 ? (1 - links.loss[k]) * ackS : 0;
        // The copies that follow the one that arrives delay nothing.
        const failure = links.loss[k] ** (1 / link.maxRounds);
        const tries = repeats && failure < 1 ? (1 - links.loss[k]) / (1 - failure) : links.meanRounds[k];
        return packetsOf(bytes, maxPayloadBytes).reduce(
          (total, [payload, count]) =>
            total +
            count *
              (tries * (timeOnAirS(sent, Math.ceil(payload) + headerBytes) + wakeS + wakeAckS) + answerS),
          0,
        );
      },
    };
  }

  private figures({ modes, steps }: PacketOptimum): { links: LinkFigures; packets: Packets } {
    const { trials } = this.solver;
    const { sender, receiver, offeredBps, idleW } = this.network.fleet;
    const links = namedColumns(LINK_FIGURES, trials.length);
    const { txPowerDbm, marginDb } = namedColumns(['txPowerDbm', 'marginDb'], trials.length);
    const { onAir, ...usesW } = namedColumns(['onAir', ...LINK_USES], idleW.length);
    const mode = new Uint16Array(trials.length);
    const modeIds: string[] = [];
    const lorawan = isLorawan(this.project) && namedColumns(['dataRate', 'txPowerIndex'], trials.length);
    trials.forEach((trial, k) => {
      const { link, rounds, goodputBps } = trial.move(modes[k], steps[k]);
      const { id, sent } = trial.modes[modes[k]];
      if (lorawan) {
        lorawan.dataRate[k] = sent.uplink?.dataRate ?? NaN;
        lorawan.txPowerIndex[k] = link.sender.radio.powers[steps[k]].index ?? NaN;
      }
      mode[k] = modeIds.includes(id) ? modeIds.indexOf(id) : modeIds.push(id) - 1;
      txPowerDbm[k] = link.sender.radio.powers[steps[k]].dbm;
      marginDb[k] = txPowerDbm[k] - ratioToDb(trial.evenMw[modes[k]]);
      links.txPowerW[k] = trial.txMw[steps[k]] / 1000;
      links.goodputBps[k] = goodputBps;
      links.meanRounds[k] = rounds;
      links.loss[k] = trial.loss;
      links.bitsPerJoule[k] = trial.bitsPerJoule;
      links.powerW[k] = goodputBps / trial.bitsPerJoule;
      if (link.isSilent) return;
      links.share[k] = trial.senderAir + trial.receiverAir;
      // The batteries count these for the time that the offered traffic takes at the goodput.
      links.senderW[k] = (trial.senderW * goodputBps) / offeredBps[k];
      links.receiverW[k] = (trial.receiverW * goodputBps) / offeredBps[k];
      const from = sender[k];
      const to = receiver[k];
      const waitingW = link.sender.listensAlways ? 0 : trial.senderRxW;
      const hearingW = link.receiver.listensAlways ? 0 : trial.receiverRxW;
      onAir[from] += trial.senderAir;
      onAir[to] += trial.receiverAir;
      usesW.waking[from] += trial.senderWakeW;
      usesW.waking[to] += trial.receiverWakeW;
      usesW.sending[from] += trial.senderTxW / rounds;
      usesW.sending[to] += trial.receiverTxW;
      usesW.listening[from] += waitingW / rounds;
      usesW.listening[to] += hearingW / rounds;
      usesW.retries[from] += (trial.senderTxW + waitingW) * (1 - 1 / rounds);
      usesW.retries[to] += hearingW * (1 - 1 / rounds);
    });
    return {
      links,
      packets: { modeIds, mode, txPowerDbm, marginDb, onAir, usesW, ...(lorawan && { lorawan }) },
    };
  }

  /** Settings come in steps, so a limit is near, and not met. */
  private bindings({ modes, steps }: PacketOptimum, { share }: LinkFigures, { onAir }: Packets): Uint8Array {
    const { trials, problem } = this.solver;
    const { fleet, dutyCycles, capacity } = problem;
    const isNear = (i: number): boolean => onAir[i] > NEAR * dutyCycles[i];
    const isFull = sum(share) > NEAR * capacity;
    return new Uint8Array(trials.length).map((_, k) => {
      const { link, txMw, neededMw } = trials[k];
      const isTop = steps[k] === link.sender.steps - 1;
      const isLeast =
        steps[k] > 0 && txMw[steps[k] - 1] < neededMw[modes[k]] && neededMw[modes[k]] <= txMw[steps[k]];
      const isBusy = isFull || isNear(fleet.sender[k]) || isNear(fleet.receiver[k]);
      return Number(isTop) + 2 * Number(isLeast) || (isBusy ? BINDINGS.indexOf('band') : 0);
    });
  }
}
