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

/** The straight line of least squares, which passes through the mean of the points. */
export function leastSquares(points: readonly (readonly number[])[]): {
  slope: number;
  meanX: number;
  meanY: number;
} {
  const [meanX, meanY] = [0, 1].map((axis) => mean(points.map((point) => point[axis])));
  const slope =
    mean(points.map(([x, y]) => (x - meanX) * (y - meanY))) / mean(points.map(([x]) => (x - meanX) ** 2));
  return { slope, meanX, meanY };
}
