export const LEGEND_PX = { usual: 164, mesh: 256 };

/** Where the legend and a selected node's card lie, in pixels, so that labels keep clear of them. The card is at the top, unless it `isLow`. */
export const legendBox: { width: number; height: number } = $state({ width: 0, height: 0 });
export const cardBox: typeof legendBox & { left: number; isLow: boolean } = $state({
  width: 0,
  height: 0,
  left: 0,
  isLow: false,
});
