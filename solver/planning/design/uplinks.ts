// What the uplinks of a LoRaWAN plan need of a gateway, and what they can do to be heard better.
import { netIdleW } from '../../battery/fleet';
import type { PacketProblem } from '../../packet/problem';
import { mostFailureOf, Trial } from '../../packet/trial';
import { RANGES } from '../../project/limits';
import type { Link } from '../../project/schema';
import type { Levels } from '../../routing/gateway-layout';
import { dbToRatio, digitsAbove, ratioToDb } from '../../text/units';
import { buildNetwork, type Network } from '../network';
import { packetProblem } from '../packet/problem';
import type { Planned } from '../results';
import type { SearchSpace } from './search-space';

/** A site whose level would be lower is of no use to an uplink. */
const LEAST_LEVEL_DB = -15;

/** A depth is the sensitivity over the mean power that arrives. */
export class Uplinks {
  readonly network: Network;
  private readonly problem: PacketProblem;
  private readonly idleW: Float64Array;

  /** Of a feasible plan, whose batteries are to last `lifeS`, or any time if that is 0. */
  constructor(
    { project }: Planned,
    private readonly lifeS: number,
  ) {
    this.network = buildNetwork(project);
    this.problem = packetProblem(project, this.network);
    this.idleW = netIdleW(this.network.fleet);
  }

  /** Of the strongest setting of link `k` that leaves its sender the life, or of its strongest if none does. */
  private leastDepth(k: number): number {
    const { links, fleet, fading } = this.problem;
    const trial = new Trial(links[k], fading);
    const spareW = fleet.energyJ[fleet.sender[k]] / this.lifeS - this.idleW[fleet.sender[k]];
    let [lasting, any] = [Infinity, Infinity];
    trial.evenMw.forEach((evenMw, m) => {
      for (let step = 0; step < links[k].sender.steps; step++) {
        const { senderW, senderAir } = trial.moveToFailure(m, step, mostFailureOf(links[k]));
        if (senderAir > links[k].sender.dutyCycle) continue;
        any = Math.min(any, evenMw / trial.txMw[step]);
        if (senderW <= spareW) lasting = Math.min(lasting, evenMw / trial.txMw[step]);
      }
    });
    return lasting < Infinity ? lasting : any;
  }

  /** The slots of the links that end at a gateway. */
  get slots(): number[] {
    const { types, fleet } = this.network;
    return [...fleet.receiver.keys()].filter((k) => types[fleet.receiver[k]].gateway);
  }

  /** Of those links, in their order. Each must keep `marginDb`. It yields after each site. */
  *levels(
    { gains, standing, sites }: SearchSpace,
    marginDb: number,
    needsSecond: boolean,
  ): Generator<void, Levels> {
    const { links, gainDb } = this.network;
    const { slots } = this;
    const nodes = slots.map((k) => gains.nodes.get(links[k].from) as number);
    const mostDepths = Float64Array.from(slots, (k) =>
      this.problem.fading.depthFor(mostFailureOf(this.problem.links[k])),
    );
    // A link that works as it stands needs no more than it has, whatever that does to its life.
    const neededDb = slots.map((k, u) =>
      Math.min(gainDb[k] - 1e-6, gainDb[k] + marginDb + ratioToDb(this.leastDepth(k) / mostDepths[u])),
    );
    const levelsAt = (gateway: number): Levels['sites'][number] => {
      const [uplinks, levels]: number[][] = [[], []];
      nodes.forEach((node, u) => {
        const mostDb = gains.fixedGainDb(node, gateway) - gains.leastLossDb(node, gateway);
        if (mostDb - neededDb[u] < LEAST_LEVEL_DB && !gains.linkBetween(node, gateway)) return;
        uplinks.push(u);
        levels.push(dbToRatio(gains.gainDb(node, gateway, false) - neededDb[u]));
      });
      return { uplinks: Uint32Array.from(uplinks), levels: Float64Array.from(levels) };
    };
    const [first, second] = [new Float64Array(slots.length), new Float64Array(slots.length)];
    for (const node of standing.keys()) {
      if (!standing[node] || !gains.types[node].gateway) continue;
      const { uplinks, levels } = levelsAt(node);
      uplinks.forEach((u, i) => {
        second[u] = Math.max(second[u], Math.min(first[u], levels[i]));
        first[u] = Math.max(first[u], levels[i]);
      });
    }
    const ofSites = [];
    for (const site of sites) {
      ofSites.push(levelsAt(site));
      yield;
    }
    return { first, second, sites: ofSites, leastSecond: needsSecond ? mostDepths : undefined };
  }

  /** Link `k`, whose packets arrive `marginDb` above the sensitivity, with the loss target that adds `moreDb`, as far as it can. */
  louder(k: number, marginDb: number, moreDb: number): Link | undefined {
    const link = this.network.links[k];
    const depth = Math.max(dbToRatio(-marginDb - moreDb), this.leastDepth(k));
    const maxLoss = digitsAbove(
      Math.max(RANGES.maxLoss.min, this.problem.fading.failure(depth) ** link.maxRounds),
    );
    const isLouder = depth < 0.99 * dbToRatio(-marginDb) && maxLoss < this.problem.links[k].maxLoss;
    return isLouder && !link.locked ? { ...link, maxLoss } : undefined;
  }
}
