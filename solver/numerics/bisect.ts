/**
 * Narrows two positive numbers, on a log scale, until `high` is at most `ratio` times `low`. `isLow` must hold up to some
 * value between them, and no further.
 */
export function bisectLog(
  isLow: (value: number) => boolean,
  low: number,
  high: number,
  ratio: number,
): [low: number, high: number] {
  while (high > ratio * low) {
    const middle = Math.sqrt(low * high);
    if (isLow(middle)) low = middle;
    else high = middle;
  }
  return [low, high];
}
