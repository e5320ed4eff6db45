import { namedColumns } from '../allocation/problem';
import { excessOf, type Forest, type Hop, type Tree } from './forest';
import {
  AMOUNTS,
  hasManyGoals,
  HEAR_PART,
  HEAR_W,
  type HopMenu,
  SEND_PART,
  SEND_W,
  SHARED_PART,
} from './mesh';
import type { Steps } from './pace';
import { Steering } from './steering';

/** A limit that is passed outweighs any battery. */
const fine = (part: number): number => (excessOf(part) > 0 ? 1e5 + 1e9 * excessOf(part) : 0);
/** Among choices that spare the weakest batteries alike, the one with less energy wins. */
const TIE_WEIGHT = 1e-7;
const GAIN = 1 - 1e-7;

/** Lowers the sum of the drains, each to a power, by changing one next hop or one setting at a time. */
export class Descent {
  /** The power is 2 to this. The higher it is, the more the weakest battery alone counts. */
  squarings = 0;
  /** By node: how much its drain counts. */
  readonly weights: Float64Array;
  /** The demands that are not carried, and whose ways are to be kept ready all the same. */
  waiting: readonly number[] = [];
  /** Arcs looked at, and hops followed onward. */
  private looked = 0;
  private climbed = 0;

  /** By node: from its watts to its drain, as a part of the highest. */
  private readonly scale: Float64Array;
  private tiePerW = 0;
  /** By node, were the load in hand to pass it: what it would send with, and the cost, the share and the hops beyond it. */
  private readonly onward: Record<
    'sendW' | 'sendPart' | 'beyond' | 'least' | 'shared' | 'hops' | 'turn',
    Float64Array
  >;
  private turn = 0;
  /** What `offer` found. */
  private at = 0;
  private readonly steering?: Steering;

  constructor(readonly forest: Forest) {
    const { length } = forest.open;
    this.weights = new Float64Array(length).fill(1);
    this.scale = new Float64Array(length);
    this.onward = namedColumns(['sendW', 'sendPart', 'beyond', 'least', 'shared', 'hops', 'turn'], length);
    if (hasManyGoals(forest.mesh))
      this.steering = new Steering(forest, {
        burden: (node, watts) => this.burden(node, watts, 0),
        offer: (arc, load) => {
          this.endAt(forest.mesh.to[arc]);
          return { cost: this.offerOn(arc, load), at: this.at };
        },
      });
  }

  /** In a dense mesh the arcs take most of it, and along long chains the hops. */
  get work(): number {
    return Math.max(this.looked + (this.steering?.work ?? 0), this.climbed);
  }

  private strain(node: number, watts: number): number {
    let strain = Math.max(0, watts * this.scale[node]);
    for (let i = 0; i < this.squarings; i++) strain *= strain;
    return strain;
  }

  /** Of more watts and more of its limit, to one node. */
  private burden(node: number, watts: number, part: number): number {
    const drawW = this.forest.drawW[node];
    const used = this.forest.part[node];
    return (
      this.strain(node, drawW + watts) -
      this.strain(node, drawW) +
      this.tiePerW * watts +
      (used + part > 1 ? fine(used + part) - fine(used) : 0)
    );
  }

  /** Works out `onward` for `node`, and for all beyond it. */
  private climb(tree: Tree, node: number, load: Float64Array): void {
    const { sendW, sendPart, beyond, least, shared, hops, turn } = this.onward;
    if (turn[node] === this.turn) return;
    turn[node] = this.turn;
    const hop = tree.next[node];
    if (!hop) {
      least[node] = beyond[node] = tree.isEnd[node] ? 0 : Infinity;
      sendW[node] = sendPart[node] = shared[node] = hops[node] = 0;
      return;
    }
    const { to } = hop;
    this.climbed++;
    this.forest.mesh.pace.done += 8;
    this.climb(tree, to, load);
    const amounts = this.forest.weigh(hop.menu, hop.at, load);
    sendW[node] = amounts[SEND_W];
    sendPart[node] = amounts[SEND_PART];
    shared[node] = amounts[SHARED_PART] + shared[to];
    hops[node] = hops[to] + 1;
    beyond[node] =
      beyond[to] + this.burden(to, amounts[HEAR_W] + sendW[to], amounts[HEAR_PART] + sendPart[to]);
    least[node] = beyond[node] + this.burden(node, sendW[node], sendPart[node]);
  }

  /** The least cost of `load` over `arc` and onward, among the settings from `first` up to `end`. */
  private offer(arc: number, menu: HopMenu, first: number, end: number, load: Float64Array): number {
    const { forest } = this;
    const { sendW, sendPart, beyond, shared } = this.onward;
    const from = forest.mesh.from[arc];
    const to = forest.mesh.to[arc];
    let best = Infinity;
    forest.mesh.pace.done += (8 * (end - first)) / (AMOUNTS * forest.mesh.sizes);
    for (let at = first; at < end; at += AMOUNTS * forest.mesh.sizes) {
      const amounts = forest.weigh(menu, at, load);
      const cost =
        this.burden(from, amounts[SEND_W], amounts[SEND_PART]) +
        this.burden(to, amounts[HEAR_W] + sendW[to], amounts[HEAR_PART] + sendPart[to]) +
        (fine(forest.shared + amounts[SHARED_PART] + shared[to]) - fine(forest.shared));
      if (!(cost < best)) continue;
      best = cost;
      this.at = at;
    }
    const lacksSeat = forest.seatsAt(to) <= 0 && !forest.hops.get(arc)?.load[forest.mesh.sizes];
    return best + beyond[to] + (lacksSeat ? fine(2) : 0);
  }

  /**
   * Calls `take` for each hop from `node` that costs less than the limit, which `take` returns anew. The load must be off the tree.
   * A hop that other traffic uses keeps its setting.
   */
  private search(
    tree: Tree,
    node: number,
    load: Float64Array,
    limit: number,
    take: (arc: number, cost: number) => number,
  ): void {
    const { forest } = this;
    const { mesh, open } = forest;
    const { leaving, to, relays, leastSendW, leastHearW } = mesh;
    const { beyond, least, hops, sendW, shared, turn } = this.onward;
    // No way may lead back through the node itself.
    turn[node] = ++this.turn;
    beyond[node] = Infinity;
    const mostHops = mesh.mostHops - tree.heights[node] - 1;
    let perS = 0;
    for (let size = 0; size < mesh.sizes; size++) perS += load[size];
    this.looked += leaving[node + 1] - leaving[node];
    for (let arc = leaving[node]; arc < leaving[node + 1]; arc++) {
      const other = to[arc];
      if (!open[other] || !(relays[other] || tree.isEnd[other])) continue;
      let sending = this.burden(node, perS * leastSendW[arc], 0);
      if (!(sending < limit)) continue;
      this.climb(tree, other, load);
      if (forest.shared + shared[other] > 1)
        sending += fine(forest.shared + shared[other]) - fine(forest.shared);
      if (!(sending + least[other] < limit) || hops[other] > mostHops) continue;
      if (!(sending + beyond[other] + this.burden(other, perS * leastHearW[arc] + sendW[other], 0) < limit))
        continue;
      const cost = this.offerOn(arc, load);
      if (cost < limit) limit = take(arc, cost);
    }
  }

  private offerOn(arc: number, load: Float64Array): number {
    const hop = this.forest.hops.get(arc);
    if (hop && this.forest.isBusy(hop)) return this.offer(arc, hop.menu, hop.at, hop.at + 1, load);
    const menu = this.forest.mesh.menuOf(arc);
    return this.offer(arc, menu, 0, menu.length, load);
  }

  /** Runs `choose` with the node's load off the tree, and sends that load by the hop that the node has then. */
  private lifted<Result>(tree: Tree, node: number, choose: (load: Float64Array) => Result): Result {
    const load = this.forest.loadAt(tree, node);
    if (load) this.forest.carry(tree, node, load, -1);
    const result = choose(load ?? tree.usual);
    if (load) this.forest.carry(tree, node, load, 1);
    return result;
  }

  /** Whether it gained. A node without load is kept ready with its best hop too. */
  private improve(tree: Tree, node: number, now: Hop): boolean {
    return this.lifted(tree, node, (load) => {
      this.turn++;
      this.climb(tree, now.to, load);
      let [best, at] = [-1, 0];
      const limit = GAIN * this.offer(now.arc, now.menu, now.at, now.at + 1, load);
      this.search(tree, node, load, limit, (arc, cost) => {
        [best, at] = [arc, this.at];
        return cost;
      });
      if (best >= 0) (tree.next[node] = this.forest.hopOf(best)).at = at;
      return best >= 0;
    });
  }

  /** Lets `offer` price a hop to `node` by itself. */
  private endAt(node: number): void {
    const { sendW, sendPart, beyond, shared } = this.onward;
    sendW[node] = sendPart[node] = beyond[node] = shared[node] = 0;
  }

  /** For a hop whose traffic is not all that of one tree. */
  private retune(hop: Hop): void {
    const load = hop.load.slice();
    this.forest.put(hop, load, -1);
    this.endAt(hop.to);
    if (this.offer(hop.arc, hop.menu, 0, hop.menu.length, load) < Infinity) hop.at = this.at;
    this.forest.put(hop, load, 1);
  }

  private rescale(): void {
    const { forest, weights } = this;
    const { energyJ, idleW } = forest.mesh;
    forest.recount();
    const level = forest.level || 1;
    energyJ.forEach((joules, i) => (this.scale[i] = joules > 0 ? weights[i] / (joules * level) : 0));
    this.tiePerW = TIE_WEIGHT / (forest.drawW.reduce((total, watts, i) => total + watts - idleW[i], 0) || 1);
  }

  /** Gives every node a turn, and says how many moved. The first pass under each power `isFirst`. */
  *pass(isFirst: boolean): Steps<number> {
    const { forest, steering } = this;
    const { pace, leaving } = forest.mesh;
    this.rescale();
    steering?.startPass(isFirst, this.waiting);
    let moves = 0;
    for (const [goal, tree] of forest.trees.entries()) {
      if (steering) yield* steering.steer(goal);
      for (let node = 0; node < tree.next.length; node++) {
        const hop = tree.next[node];
        if (!hop || (steering && !forest.hasLoad(tree, node))) continue;
        if (this.improve(tree, node, hop)) moves++;
        if (pace.isDue(200 + leaving[node + 1] - leaving[node])) yield;
      }
    }
    if (forest.trees.length > 1 || forest.mesh.fixed.length > 0)
      for (const hop of forest.hops.values()) if (forest.isBusy(hop)) this.retune(hop);
    return moves;
  }

  /** The other hops that `node` could take to `goal`, the cheapest first. */
  alternatives(goal: number, node: number): number[] {
    const tree = this.forest.trees[goal];
    const found: [arc: number, cost: number][] = [];
    this.rescale();
    this.lifted(tree, node, (load) =>
      this.search(tree, node, load, Infinity, (arc, cost) => {
        if (arc !== tree.next[node]?.arc) found.push([arc, cost]);
        return Infinity;
      }),
    );
    return found.sort((a, b) => a[1] - b[1]).map(([arc]) => arc);
  }
}
