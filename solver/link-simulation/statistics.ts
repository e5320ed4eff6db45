export function mean(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0) / values.length;
}

/** Of values in rising order, interpolated between neighbours. */
export function quantile(sorted: ArrayLike<number>, part: number): number {
  const place = part * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below === above ? below : below + (above - below) * (place % 1);
}

const Z_95 = 1.959963984540054;

/** Wilson's 95% interval for a probability, which stays sound at 0 and at all of the trials. */
export function wilsonInterval(hits: number, trials: number): [low: number, high: number] {
  const spread = Z_95 * Math.sqrt((hits * (trials - hits)) / trials + Z_95 ** 2 / 4);
  const [centre, scale] = [hits + Z_95 ** 2 / 2, trials + Z_95 ** 2];
  return [hits === 0 ? 0 : (centre - spread) / scale, hits === trials ? 1 : (centre + spread) / scale];
}

/** The straight line of least squares, which passes through the mean of the points. It reads them once, and keeps none. */
export function leastSquares(points: Iterable<readonly number[]>): {
  slope: number;
  meanX: number;
  meanY: number;
} {
  let [count, meanX, meanY, sumXx, sumXy] = [0, 0, 0, 0, 0];
  // Welford's running means and sums of products lose no digits.
  for (const [x, y] of points) {
    const step = x - meanX;
    meanX += step / ++count;
    meanY += (y - meanY) / count;
    sumXx += step * (x - meanX);
    sumXy += step * (y - meanY);
  }
  return { slope: sumXy / sumXx, meanX, meanY };
}
