import {
  AMOUNTS,
  cheapestSetting,
  energyPrices,
  HEAR_PART,
  HEAR_W,
  type HopMenu,
  type Mesh,
  type MessageRate,
  type Prices,
  SEND_PART,
  SEND_W,
  SHARED_PART,
  wayFrom,
} from './mesh';

/** A hop with a setting. A load holds the messages a second of each size, and then how many demands those come from. */
export interface Hop {
  readonly arc: number;
  readonly from: number;
  readonly to: number;
  readonly menu: HopMenu;
  /** Where its setting starts in the menu. */
  at: number;
  readonly load: Float64Array;
}

/** The ways to one goal. */
export interface Tree {
  readonly isEnd: Uint8Array;
  /** By node: its hop, the load that it sends on, and no fewer than the hops by which any of that has come. */
  readonly next: (Hop | undefined)[];
  readonly loads: Float64Array;
  readonly heights: Uint16Array;
  /** Stands in for the load of a node that has none. */
  readonly usual: Float64Array;
}

/** All that a forest can be built again from. */
export interface Shape {
  /** By goal, and then by node: its arc, or -1. */
  readonly next: readonly Int32Array[];
  /** By demand: 1 if it is carried. */
  readonly carried: Uint8Array;
  /** By arc. Any other takes its least energy. */
  readonly settings?: ReadonlyMap<number, number>;
}

/** What adding up may round by. */
const EASE = 1e-9;

export const excessOf = (part: number): number => (part > 1 + EASE ? part - 1 : 0);

/** One next hop for each node and goal, one setting for each hop, and what they add up to. */
export class Forest {
  /** By node. */
  readonly drawW: Float64Array;
  readonly part: Float64Array;
  /** The busy hops that enter it. */
  private readonly served: Int32Array;
  shared = 0;
  readonly trees: readonly Tree[];
  readonly carried: Uint8Array;
  readonly hops = new Map<number, Hop>();
  /** What `weigh` found. */
  readonly amounts = new Float64Array(AMOUNTS);
  private readonly prices: Prices;

  constructor(
    readonly mesh: Mesh,
    readonly open: Uint8Array,
    { next, carried, settings }: Shape,
  ) {
    const { length } = open;
    const width = mesh.sizes + 1;
    this.prices = energyPrices(mesh);
    [this.drawW, this.part] = [new Float64Array(length), new Float64Array(length)];
    this.served = new Int32Array(length);
    this.trees = mesh.goals.map((ends, goal) => {
      const isEnd = new Uint8Array(length);
      for (const end of ends) isEnd[end] = open[end];
      return {
        isEnd,
        next: Array.from(next[goal], (arc) => (arc < 0 ? undefined : this.hopOf(arc))),
        loads: new Float64Array(length * width),
        heights: new Uint16Array(length),
        usual: new Float64Array(width),
      };
    });
    for (const demand of mesh.demands) this.trees[demand.goal].usual.set(this.loadOf(demand));
    settings?.forEach((at, arc) => (this.hopOf(arc).at = at));
    this.carried = carried.map((isCarried, d) => isCarried && Number(this.isWithinHops(d)));
    this.recount();
  }

  hopOf(arc: number): Hop {
    const { mesh } = this;
    let hop = this.hops.get(arc);
    if (hop) return hop;
    const { at } = cheapestSetting(mesh, arc, 0, this.prices);
    const load = new Float64Array(mesh.sizes + 1);
    hop = { arc, from: mesh.from[arc], to: mesh.to[arc], menu: mesh.menuOf(arc), at, load };
    this.hops.set(arc, hop);
    return hop;
  }

  loadOf({ size, perS }: MessageRate): Float64Array {
    const load = new Float64Array(this.mesh.sizes + 1);
    load[size] = perS;
    load[this.mesh.sizes] = 1;
    return load;
  }

  isBusy({ load }: Hop): boolean {
    return load[this.mesh.sizes] > 0;
  }

  /** How many more nodes may send to `node`. It is negative if too many do. */
  seatsAt(node: number): number {
    const { relays, mostServed } = this.mesh;
    return mostServed !== undefined && relays[node] ? mostServed - this.served[node] : Infinity;
  }

  /** What `load` takes in one setting. */
  weigh(menu: HopMenu, at: number, load: Float64Array): Float64Array {
    const { amounts } = this;
    for (let i = 0; i < AMOUNTS; i++) amounts[i] = load[0] * menu[at + i];
    for (let size = 1; size < this.mesh.sizes; size++)
      for (let i = 0; i < AMOUNTS && load[size] > 0; i++)
        amounts[i] += load[size] * menu[at + AMOUNTS * size + i];
    return amounts;
  }

  /** Adds `load` to one hop, or with a `sign` of -1 takes it off. */
  put(hop: Hop, load: Float64Array, sign: number): void {
    const amounts = this.weigh(hop.menu, hop.at, load);
    this.drawW[hop.from] += sign * amounts[SEND_W];
    this.drawW[hop.to] += sign * amounts[HEAR_W];
    this.part[hop.from] += sign * amounts[SEND_PART];
    this.part[hop.to] += sign * amounts[HEAR_PART];
    this.shared += sign * amounts[SHARED_PART];
    const wasBusy = this.isBusy(hop);
    for (let i = 0; i < load.length; i++) hop.load[i] += sign * load[i];
    this.served[hop.to] += Number(this.isBusy(hop)) - Number(wasBusy);
  }

  /** The same for every hop from `node` on. */
  carry({ next, loads, heights }: Tree, node: number, load: Float64Array, sign: number): void {
    for (let hop = next[node]; hop; hop = next[hop.to]) {
      this.put(hop, load, sign);
      this.mesh.pace.done += 5;
      for (let i = 0; i < load.length; i++) loads[hop.from * load.length + i] += sign * load[i];
      if (sign > 0) heights[hop.to] = Math.max(heights[hop.to], heights[hop.from] + 1);
    }
  }

  hasLoad({ loads, usual: { length } }: Tree, node: number): boolean {
    return loads[(node + 1) * length - 1] > 0;
  }

  /** A copy of what `node` sends on, if anything. */
  loadAt(tree: Tree, node: number): Float64Array | undefined {
    const { length } = tree.usual;
    return this.hasLoad(tree, node) ? tree.loads.slice(node * length, (node + 1) * length) : undefined;
  }

  /** The way of a demand that was given up may since have grown too long. */
  isWithinHops(d: number): boolean {
    const { from, goal } = this.mesh.demands[d];
    const { next } = this.trees[goal];
    let hops = 0;
    for (let hop = next[from]; hop; hop = next[hop.to]) hops++;
    return hops <= this.mesh.mostHops;
  }

  /** Takes demand `d` on, or off. */
  setCarried(d: number, isCarried: boolean): void {
    const demand = this.mesh.demands[d];
    this.carried[d] = Number(isCarried);
    this.carry(this.trees[demand.goal], demand.from, this.loadOf(demand), isCarried ? 1 : -1);
  }

  /** Adds everything up anew, which clears what rounding has left. */
  recount(): void {
    const { mesh } = this;
    this.drawW.set(mesh.idleW);
    this.part.fill(0);
    this.served.fill(0);
    this.shared = 0;
    mesh.pace.done += 5 * this.open.length * this.trees.length;
    for (const { load } of this.hops.values()) load.fill(0);
    for (const { loads, heights } of this.trees) for (const column of [loads, heights]) column.fill(0);
    for (const traffic of mesh.fixed) this.put(this.hopOf(traffic.arc), this.loadOf(traffic), 1);
    this.carried.forEach((isCarried, d) => isCarried && this.setCarried(d, true));
  }

  /** The highest drain, mean watts over joules. A battery that never empties is no better for more sun. */
  get level(): number {
    const { drawW, open } = this;
    const { energyJ } = this.mesh;
    let level = 0;
    for (let i = 0; i < open.length; i++)
      if (open[i] && energyJ[i] > 0) level = Math.max(level, drawW[i] / energyJ[i]);
    return level;
  }

  private excessAt(node: number): number {
    return excessOf(this.part[node]) + Math.max(0, -this.seatsAt(node));
  }

  /** By how much the limits are passed, all together. */
  get excess(): number {
    return this.part.reduce((total, _, node) => total + this.excessAt(node), excessOf(this.shared));
  }

  /** The same, of only those limits that demand `d` counts towards. */
  excessOnWay(d: number): number {
    const { from, goal } = this.mesh.demands[d];
    const { next } = this.trees[goal];
    let excess = excessOf(this.shared) + this.excessAt(from);
    for (let hop = next[from]; hop; hop = next[hop.to]) excess += this.excessAt(hop.to);
    return excess;
  }

  shape(): Shape {
    const busy = [...this.hops.values()].filter((hop) => this.isBusy(hop));
    return {
      next: this.trees.map(({ next }) => Int32Array.from(next, (hop) => hop?.arc ?? -1)),
      carried: this.carried.slice(),
      settings: new Map(busy.map(({ arc, at }) => [arc, at])),
    };
  }
}

/** By demand: its arcs, if it is carried. */
export function routesOf(mesh: Mesh, { next, carried }: Shape): (number[] | undefined)[] {
  return mesh.demands.map(({ from, goal }, d) => (carried[d] ? wayFrom(mesh, next[goal], from) : undefined));
}
