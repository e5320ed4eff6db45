import type { Feasibility } from '../feasibility';
import { namedColumns, sum } from '../problem';
import { GOODPUT, type LifeModel, LIMIT_SLACK, OWN } from './life-model';
import { type Limits, NewtonStep } from './newton-step';

/** A primal-dual interior-point method, on the highest drain plus `tieBreak` times the mean drain. It may start outside the curved limits. */
export class InteriorPoint {
  readonly limits: Limits;
  readonly newton: NewtonStep;
  isFeasible = false;
  /** The products of slacks and duals, with what the residuals add. Near the optimum, it is the distance from it in ln t. */
  gap = NaN;
  private products = NaN;
  /** The part of the last step that could be taken. */
  private lastReach = NaN;

  constructor(
    readonly model: LifeModel,
    readonly tieBreak: number,
  ) {
    this.limits = namedColumns(
      ['slack', 'perSlack', 'residual', 'dual', 'slackStep', 'dualStep'],
      model.room.length,
    );
    this.newton = new NewtonStep(model, this.limits);
  }

  start(feasibility: Feasibility, shares: Float64Array): void {
    const { room, rows, none, band } = this.model;
    const { slack, dual } = this.limits;
    this.model.start(feasibility, shares);
    for (let j = 0; j < room.length; j++) {
      // A straight limit is never broken: where two lie close together, the method would jam between them.
      const isCurved = j < rows || (j - rows) % OWN === GOODPUT;
      slack[j] = Math.max(room[j], isCurved ? 0.1 : LIMIT_SLACK / 1000);
      dual[j] = 1 / slack[j];
    }
    // At the optimum, the batteries' duals add up to 1.
    const scale = 1 / sum(dual.subarray(0, none));
    for (let j = 0; j < room.length; j++) dual[j] *= scale;
    dual[band] = Math.max(dual[band], 0.3);
    dual[none] = 0;
    this.lastReach = 0.5;
    this.measure();
  }

  private measure(): void {
    const { room, none } = this.model;
    const { slack, perSlack, residual, dual } = this.limits;
    let isFeasible = true;
    let products = 0;
    let breaches = 0;
    for (let j = 0; j < room.length; j++) {
      if (!(room[j] >= -LIMIT_SLACK) && j >= none) isFeasible = false;
      // A step leaves a curved limit's slack a little off. Where that is harmless, it is set right at once.
      if (room[j] > slack[j] / 2) slack[j] = room[j];
      residual[j] = slack[j] - room[j];
      perSlack[j] = 1 / slack[j];
      products += dual[j] * slack[j];
      breaches += dual[j] * residual[j];
    }
    this.isFeasible = isFeasible;
    this.products = products;
    this.gap = products + breaches;
  }

  /** It aims no lower than `leastGap`, and goes at most `boldness` of the way to any limit. */
  step(leastGap: number, boldness: number): void {
    const { model, newton } = this;
    const { slack, perSlack, dual, slackStep, dualStep } = this.limits;
    // The farther the last step got, the lower this one aims.
    const part = Math.max(1 - boldness, Math.min(0.5, (1 - this.lastReach) ** 2));
    const aim = Math.max(leastGap, part * this.products, (1 - boldness) * this.gap) / dual.length;
    newton.factorise(this.tieBreak);
    newton.direct(aim);
    let primalRate = 0;
    let dualRate = 0;
    for (let j = 0; j < dual.length; j++) {
      dualStep[j] = (aim - dual[j] * (slack[j] + slackStep[j])) * perSlack[j];
      if (-slackStep[j] * perSlack[j] > primalRate) primalRate = -slackStep[j] * perSlack[j];
      if (-dualStep[j] > dualRate * dual[j]) dualRate = -dualStep[j] / dual[j];
    }
    dualStep[model.none] = 0;
    const primalPart = Math.min(1, boldness / primalRate);
    const dualPart = Math.min(1, boldness / dualRate);
    this.lastReach = (primalPart + dualPart) / 2;
    const { x, y } = model;
    const { dx, dy } = newton.link;
    for (let k = 0; k < x.length; k++) {
      x[k] += primalPart * dx[k];
      y[k] += primalPart * dy[k];
    }
    model.lnLevel += primalPart * newton.levelStep;
    for (let j = 0; j < dual.length; j++) {
      slack[j] += primalPart * slackStep[j];
      dual[j] += dualPart * dualStep[j];
    }
    model.evaluate();
    this.measure();
  }
}
