export interface Slice {
  /** Its links, by slot: from `first` up to `end`. */
  readonly first: number;
  readonly end: number;
  /** As parts of the band. */
  readonly start: number;
  readonly share: number;
}

/** Links lie side by side in the order of the project. Where there are more than `most`, neighbours share a slice. */
export function slicesOf(shares: Float64Array, most: number): Slice[] {
  const stride = Math.ceil(shares.length / most);
  const slices: Slice[] = [];
  for (let first = 0, start = 0; first < shares.length; first += stride) {
    const end = Math.min(shares.length, first + stride);
    const share = shares.subarray(first, end).reduce((a, b) => a + b);
    slices.push({ first, end, start, share });
    start += share;
  }
  return slices;
}
