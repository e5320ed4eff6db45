import { namedColumns } from '../problem';
import { GOODPUT, LEAST, type LifeModel, MOST, OWN, SNR } from './life-model';
import { SparseSystem } from './sparse-system';

/** By limit. A residual is by how much the slack exceeds the room. */
export type Limits = Record<
  'slack' | 'perSlack' | 'residual' | 'dual' | 'slackStep' | 'dualStep',
  Float64Array
>;

const LEAST_COUNTED = 0.1;
/** Keeps the pivot of a row positive where another row says just the same. */
const REGULARISATION = 1e-14;

function dot(a: Float64Array, b: Float64Array, length: number): number {
  let total = 0;
  for (let i = 0; i < length; i++) total += a[i] * b[i];
  return total;
}

/**
 * Newton's equations of the interior-point method. Eliminating each link's 2 × 2 block leaves a sparse system over batteries
 * and pools, with a border for the band and one for ln t.
 */
export class NewtonStep {
  levelStep = NaN;
  /** By link: the inverse of its block, and its step. */
  readonly link: Record<'xx' | 'xy' | 'yy' | 'dx' | 'dy', Float64Array>;
  readonly isSolvable: boolean;
  private readonly system: SparseSystem;
  /** For each term of the drains in turn: the slots of its row with those of the link's earlier terms, and then with any pool's. */
  private readonly slots: Int32Array;
  /** By term: the inverse of its link's block, times the gradient of its row. */
  private readonly solved: Record<'x' | 'y', Float64Array>;
  private readonly row: Record<
    'price' | 'perTotal' | 'perWeight' | 'ratio' | 'bandColumn' | 'levelColumn' | 'bandSolved' | 'vector',
    Float64Array
  >;
  /** What is left of the two borders once the sparse part is eliminated. */
  private readonly corner = { band: NaN, both: NaN, level: NaN };
  /** What every battery's drain costs besides its dual. */
  private tiePrice = NaN;

  constructor(
    private readonly model: LifeModel,
    private readonly limits: Limits,
  ) {
    const { drains, pool, none } = model;
    this.link = namedColumns(['xx', 'xy', 'yy', 'dx', 'dy'], pool.length);
    this.row = namedColumns(
      ['price', 'perTotal', 'perWeight', 'ratio', 'bandColumn', 'levelColumn', 'bandSolved', 'vector'],
      model.rows,
    );
    this.system = new SparseSystem(model.band);
    const { first, battery } = drains;
    this.solved = namedColumns(['x', 'y'], first[pool.length]);
    const slots: number[] = [];
    for (let k = 0; k < pool.length; k++)
      for (let t = first[k]; t < first[k + 1]; t++) {
        for (let other = first[k]; other < t; other++)
          slots.push(this.system.slot(battery[t], battery[other]));
        if (pool[k] !== none) slots.push(this.system.slot(battery[t], pool[k]));
      }
    this.slots = Int32Array.from(slots);
    this.isSolvable = this.system.order();
  }

  /** At the model's present point. `tieBreak` is the weight of the mean drain beside the highest. */
  factorise(tieBreak: number): void {
    const { slots, corner, system } = this;
    const { drains, total, pool, rows, none, band, lnLevel } = this.model;
    const { e, bend, share, pooled } = this.model.terms;
    const { amplifier, circuit } = this.model.drawn;
    const { first, battery } = drains;
    const { x: solvedX, y: solvedY } = this.solved;
    const { xx, xy, yy } = this.link;
    const { price, perTotal, perWeight, ratio, bandColumn, levelColumn, bandSolved } = this.row;
    const { slack, perSlack, dual } = this.limits;
    const { values } = system;
    const tiePrice = (this.tiePrice = tieBreak / (none * Math.exp(lnLevel)));
    values.fill(0);
    bandColumn.fill(0);
    let level = 0;
    for (let j = 0; j < rows; j++) {
      perTotal[j] = 1 / total[j];
      price[j] = dual[j] * perTotal[j] + (j < none ? tiePrice : 0);
      // The logarithm takes some curvature away along the row's own gradient. Far from the limit, not all of that is counted.
      ratio[j] = 1 / Math.max(1 - slack[j], LEAST_COUNTED);
      perWeight[j] = (ratio[j] * slack[j]) / dual[j];
      levelColumn[j] = j < none ? ratio[j] : 0;
      if (j < none) level += dual[j] * perSlack[j] * (ratio[j] - 1);
      if (j < band) values[j] = perWeight[j];
    }
    perTotal[none] = price[none] = 0;
    let bandSum = perWeight[band];
    for (let k = 0, j = rows, slot = 0; k < pool.length; k++, j += OWN) {
      const begin = first[k];
      const end = first[k + 1];
      const own = pool[k];
      const ek = e[k];
      const surplus = 1 - ek;
      // The block is a sum of squares along x, y, ln p = x + y and ln r, so its determinant has no cancellation.
      let forAmplifier = 0;
      let forCircuits = 0;
      for (let t = begin; t < end; t++) {
        forAmplifier += price[battery[t]] * amplifier[t];
        forCircuits += price[battery[t]] * circuit[t];
      }
      const alongX =
        dual[j + SNR] * perSlack[j + SNR] +
        forAmplifier * surplus * surplus +
        bend[k] * (forAmplifier + forCircuits + dual[j + GOODPUT]);
      const alongY = price[band] * share[k];
      const alongP =
        dual[j + MOST] * perSlack[j + MOST] + dual[j + LEAST] * perSlack[j + LEAST] + price[own] * pooled[k];
      const alongR = dual[j + GOODPUT] * perSlack[j + GOODPUT] + forCircuits;
      const perDeterminant =
        1 /
        (alongX * (alongY + alongP + alongR) +
          alongY * (alongP + alongR * ek * ek) +
          alongP * alongR * surplus * surplus);
      const ixx = (xx[k] = (alongY + alongP + alongR) * perDeterminant);
      const ixy = (xy[k] = -(alongP + ek * alongR) * perDeterminant);
      const iyy = (yy[k] = (alongX + alongP + ek * ek * alongR) * perDeterminant);

      // The gradients of each battery's row (gx, gy), the pool's (p, p) and the band's (0, b).
      const p = pooled[k] * perTotal[own];
      const b = share[k] * perTotal[band];
      for (let t = begin; t < end; t++) {
        const row = battery[t];
        const gy = -circuit[t] * perTotal[row];
        const gx = amplifier[t] * surplus * perTotal[row] + ek * gy;
        const ix = (solvedX[t] = ixx * gx + ixy * gy);
        const iy = (solvedY[t] = ixy * gx + iyy * gy);
        values[row] += gx * ix + gy * iy;
        bandColumn[row] += b * iy;
        for (let other = begin; other < t; other++)
          values[slots[slot++]] += gx * solvedX[other] + gy * solvedY[other];
        if (own !== none) values[slots[slot++]] += p * (ix + iy);
      }
      bandSum += b * b * iyy;
      if (own === none) continue;
      values[own] += p * p * (alongX + alongY + alongR * surplus * surplus) * perDeterminant;
      bandColumn[own] += b * p * (ixy + iyy);
    }
    for (let j = 0; j < band; j++) values[j] *= 1 + REGULARISATION;
    values[none] = 1;
    system.factorise();
    bandSolved.set(bandColumn);
    system.solve(bandSolved);
    corner.band = bandSum - dot(bandColumn, bandSolved, band);
    corner.both = -dot(levelColumn, bandSolved, none);
    system.solve(levelColumn);
    corner.level = level - dot(ratio, levelColumn, none);
  }

  /** Towards the point at which each slack times its dual is `aim`. It leaves the steps of the slacks. */
  direct(aim: number): void {
    const { corner, system, tiePrice } = this;
    const { drains, pool, rows, none, band } = this.model;
    const { e, share, pooled } = this.model.terms;
    const { amplifier, circuit } = this.model.drawn;
    const { first, battery } = drains;
    const { xx, xy, yy, dx, dy } = this.link;
    const { price, perTotal, perWeight, ratio, bandColumn, levelColumn, bandSolved, vector } = this.row;
    const { perSlack, residual, dual, slackStep } = this.limits;
    /** The dual that would follow if the point did not move. */
    const resting = (j: number): number => (aim + dual[j] * residual[j]) * perSlack[j];
    let levelRest = 1;
    for (let j = 0; j < rows; j++) price[j] = resting(j) * perTotal[j];
    for (let j = 0; j < none; j++) {
      price[j] += tiePrice;
      levelRest -= resting(j);
    }
    vector.fill(0);
    for (let k = 0, j = rows; k < pool.length; k++, j += OWN) {
      const onP = resting(j + MOST) - resting(j + LEAST) + price[pool[k]] * pooled[k];
      let onR = -resting(j + GOODPUT);
      let forAmplifier = 0;
      for (let t = first[k]; t < first[k + 1]; t++) {
        onR -= price[battery[t]] * circuit[t];
        forAmplifier += price[battery[t]] * amplifier[t];
      }
      const gx = forAmplifier * (1 - e[k]) - resting(j + SNR) + onP + e[k] * onR;
      const gy = price[band] * share[k] + onP + onR;
      const stepX = (dx[k] = -(xx[k] * gx + xy[k] * gy));
      const stepY = (dy[k] = -(xy[k] * gx + yy[k] * gy));
      const stepR = e[k] * stepX + stepY;
      for (let t = first[k]; t < first[k + 1]; t++)
        vector[battery[t]] += amplifier[t] * (1 - e[k]) * stepX - circuit[t] * stepR;
      vector[pool[k]] += pooled[k] * (stepX + stepY);
      vector[band] += share[k] * stepY;
    }
    for (let j = 0; j < rows; j++) vector[j] *= perTotal[j];
    system.solve(vector);
    const bandRest = vector[band] - dot(bandColumn, vector, band);
    levelRest -= dot(ratio, vector, none);
    const determinant = corner.band * corner.level - corner.both * corner.both;
    const levelStep = (this.levelStep = (corner.band * levelRest - corner.both * bandRest) / determinant);
    vector[band] = (corner.level * bandRest - corner.both * levelRest) / determinant;
    for (let j = 0; j < rows; j++) {
      if (j < band) vector[j] -= bandSolved[j] * vector[band] + levelColumn[j] * levelStep;
      price[j] = vector[j] * perTotal[j];
      slackStep[j] = -residual[j] - perWeight[j] * vector[j] - (j < none ? (ratio[j] - 1) * levelStep : 0);
    }
    for (let k = 0, j = rows; k < pool.length; k++, j += OWN) {
      const onP = price[pool[k]] * pooled[k];
      let onR = 0;
      let forAmplifier = 0;
      for (let t = first[k]; t < first[k + 1]; t++) {
        onR -= price[battery[t]] * circuit[t];
        forAmplifier += price[battery[t]] * amplifier[t];
      }
      const gx = forAmplifier * (1 - e[k]) + onP + e[k] * onR;
      const gy = price[band] * share[k] + onP + onR;
      const stepX = (dx[k] -= xx[k] * gx + xy[k] * gy);
      const stepY = (dy[k] -= xy[k] * gx + yy[k] * gy);
      slackStep[j + SNR] = stepX - residual[j + SNR];
      slackStep[j + MOST] = -stepX - stepY - residual[j + MOST];
      slackStep[j + LEAST] = stepX + stepY - residual[j + LEAST];
      slackStep[j + GOODPUT] = e[k] * stepX + stepY - residual[j + GOODPUT];
    }
    slackStep[none] = 0;
  }
}
