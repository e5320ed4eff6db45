/**
 * Solves a Newton system that is block-diagonal but for a border: the links are coupled only by a few sums, and
 * by at most one shared variable. Eliminating the blocks first makes a step linear in the links.
 */
export class BorderedSystem {
  /** Nine numbers a block, of which the lower triangle is read. `solve` overwrites them. */
  readonly blocks: Float64Array;
  /** The border's columns, three numbers a block, and then the right-hand side, which becomes the solution. */
  readonly columns: Float64Array[];
  /** The border's own rows, each ending in its right-hand side, which becomes the solution. */
  readonly corner: Float64Array[];
  private readonly reduced: Float64Array[];

  constructor(
    private readonly count: number,
    private readonly border: number,
  ) {
    const vectors = (many: number, length: number): Float64Array[] =>
      Array.from({ length: many }, () => new Float64Array(length));
    this.blocks = new Float64Array(9 * count);
    this.columns = vectors(border + 1, 3 * count);
    this.reduced = vectors(border + 1, 3 * count);
    this.corner = vectors(border, border + 1);
  }

  /** By LDLᵀ. A variable that a program does not use has an empty row, and stays at zero. */
  private reduceBlock(k: number): void {
    const { blocks: h } = this;
    const at = 9 * k;
    const pivot = (value: number, diagonal: number): number =>
      diagonal > 0 ? 1 / Math.max(value, 1e-16 * diagonal) : 0;
    const d0 = pivot(h[at], h[at]);
    const l10 = h[at + 3] * d0;
    const l20 = h[at + 6] * d0;
    const d1 = pivot(h[at + 4] - l10 * h[at + 3], h[at + 4]);
    const cross = h[at + 7] - l20 * h[at + 3];
    const l21 = cross * d1;
    const d2 = pivot(h[at + 8] - l20 * h[at + 6] - l21 * cross, h[at + 8]);
    for (let c = 0, i = 3 * k; c <= this.border; c++) {
      const from = this.columns[c];
      const into = this.reduced[c];
      const y1 = from[i + 1] - l10 * from[i];
      into[i + 2] = (from[i + 2] - l20 * from[i] - l21 * y1) * d2;
      into[i + 1] = y1 * d1 - l21 * into[i + 2];
      into[i] = from[i] * d0 - l10 * into[i + 1] - l20 * into[i + 2];
    }
  }

  solve(): void {
    const { border, columns, reduced, corner } = this;
    for (let k = 0; k < this.count; k++) this.reduceBlock(k);
    for (let row = 0; row < border; row++) {
      for (let c = 0; c <= border; c++)
        for (let i = 0; i < 3 * this.count; i++) corner[row][c] -= columns[row][i] * reduced[c][i];
    }
    // Gauss-Jordan. The system is positive definite once the border's sums are substituted, so no pivot vanishes.
    for (let p = 0; p < border; p++) {
      for (let c = border; c >= p; c--) corner[p][c] /= corner[p][p];
      for (let row = 0; row < border; row++) {
        if (row !== p) for (let c = border; c >= p; c--) corner[row][c] -= corner[row][p] * corner[p][c];
      }
    }
    const solution = columns[border];
    solution.set(reduced[border]);
    for (let row = 0; row < border; row++)
      for (let i = 0; i < solution.length; i++) solution[i] -= corner[row][border] * reduced[row][i];
  }
}
