/** The exponents of a term on a link's variables: ln SNR, ln share, and one more that some programs add. */
export type Powers = readonly [number, number, number];

/** exp(lnFactor + powers · variables) */
export interface Term {
  readonly lnFactor: number;
  readonly powers: Powers;
}

/** A sum of terms. In the logarithms of its variables it is convex, and so is its logarithm. */
export type Posynomial = readonly Term[];

/** A factor of zero gives the empty sum. */
export function monomial(factor: number, ...powers: Powers): Posynomial {
  return factor > 0 ? [{ lnFactor: Math.log(factor), powers }] : [];
}

export function product(left: Posynomial, right: Posynomial): Posynomial {
  return left.flatMap(({ lnFactor, powers: [a, b, c] }) =>
    right.map((term): Term => ({
      lnFactor: lnFactor + term.lnFactor,
      powers: [a + term.powers[0], b + term.powers[1], c + term.powers[2]],
    })),
  );
}

/** A value with its gradient and its 3 × 3 Hessian, of which only the lower triangle is kept. */
export class Jet {
  value = 0;
  readonly gradient = new Float64Array(3);
  readonly hessian = new Float64Array(9);

  clear(): this {
    for (let i = 0; i < 3; i++) this.gradient[i] = 0;
    for (let i = 0; i < 9; i++) this.hessian[i] = 0;
    this.value = 0;
    return this;
  }

  /** Becomes `sum` at the three variables that start at `at`. */
  evaluate(sum: Posynomial, variables: Float64Array, at: number): this {
    const { gradient, hessian } = this.clear();
    for (const { lnFactor, powers } of sum) {
      const term = Math.exp(
        lnFactor + powers[0] * variables[at] + powers[1] * variables[at + 1] + powers[2] * variables[at + 2],
      );
      this.value += term;
      for (let i = 0; i < 3; i++) {
        gradient[i] += term * powers[i];
        for (let j = 0; j <= i; j++) hessian[3 * i + j] += term * powers[i] * powers[j];
      }
    }
    return this;
  }

  /** Adds the derivatives of f(inner), given f′ and f″ there. */
  addChain(inner: Jet, slope: number, curvature: number): void {
    const { gradient, hessian } = inner;
    for (let i = 0; i < 3; i++) {
      this.gradient[i] += slope * gradient[i];
      for (let j = 0; j <= i; j++)
        this.hessian[3 * i + j] += slope * hessian[3 * i + j] + curvature * gradient[i] * gradient[j];
    }
  }
}

export function valueAt(sum: Posynomial, variables: Float64Array, at: number): number {
  let value = 0;
  for (const { lnFactor, powers } of sum) {
    value += Math.exp(
      lnFactor + powers[0] * variables[at] + powers[1] * variables[at + 1] + powers[2] * variables[at + 2],
    );
  }
  return value;
}
