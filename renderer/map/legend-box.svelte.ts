/** The size of the legend in pixels, so that labels keep clear of it. */
export const legendBox: { width: number; height: number } = $state({ width: 0, height: 0 });
