interface Box {
  width: number;
  height: number;
}

/** The sizes of the legend and of a selected node's card in pixels, so that labels keep clear of them. */
export const legendBox: Box = $state({ width: 0, height: 0 });
export const cardBox: Box = $state({ width: 0, height: 0 });
