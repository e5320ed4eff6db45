// For how long each node has used the air lately.

enum Row {
  /** Its packets lie in its ring from `First` on. */
  First,
  Count,
  TotalS,
  Fields,
}

export class RecentAirtime {
  private readonly rows: Float64Array;
  /** A ring of `room` packets for each node, in pairs: when the packet ends, and its airtime. */
  private rings: Float64Array;
  private room = 8;

  constructor(
    private readonly nodes: number,
    private readonly windowS: number,
  ) {
    this.rows = new Float64Array(nodes * Row.Fields);
    this.rings = new Float64Array(2 * nodes * this.room);
  }

  /** A node's packets are added in the order of time, and do not overlap. */
  add(node: number, endS: number, airS: number): void {
    const { rows } = this;
    const row = node * Row.Fields;
    if (rows[row + Row.Count] === this.room) this.forget(node, endS - airS);
    if (rows[row + Row.Count] === this.room) this.grow();
    const at = 2 * (node * this.room + ((rows[row + Row.First] + rows[row + Row.Count]++) & (this.room - 1)));
    this.rings[at] = endS;
    this.rings[at + 1] = airS;
    rows[row + Row.TotalS] += airS;
  }

  /** Within the window that ends at `nowS`. */
  secondsOf(node: number, nowS: number): number {
    const row = node * Row.Fields;
    this.forget(node, nowS);
    if (this.rows[row + Row.Count] === 0) return (this.rows[row + Row.TotalS] = 0);
    const oldest = 2 * (node * this.room + this.rows[row + Row.First]);
    const beforeS = nowS - this.windowS - (this.rings[oldest] - this.rings[oldest + 1]);
    return this.rows[row + Row.TotalS] - Math.max(0, beforeS);
  }

  private forget(node: number, nowS: number): void {
    const { rows, rings, room } = this;
    const row = node * Row.Fields;
    let first = rows[row + Row.First] | 0;
    let count = rows[row + Row.Count] | 0;
    for (; count > 0 && rings[2 * (node * room + first)] <= nowS - this.windowS; count--) {
      rows[row + Row.TotalS] -= rings[2 * (node * room + first) + 1];
      first = (first + 1) & (room - 1);
    }
    rows[row + Row.First] = first;
    rows[row + Row.Count] = count;
  }

  /** With each ring twice in a row, its packets lie in order from `First` on. */
  private grow(): void {
    const { rings, room } = this;
    this.rings = new Float64Array(2 * rings.length);
    for (let half = 0; half < 2 * this.nodes; half++)
      this.rings.set(rings.subarray(2 * room * (half >> 1), 2 * room * ((half >> 1) + 1)), 2 * room * half);
    this.room *= 2;
  }
}
