const CELL_PX = 4;

/** Which parts of the map are taken, so that no label is drawn over another or over a device. */
export class LabelRoom {
  private readonly columns: number;
  private readonly rows: number;
  private readonly taken: Uint8Array;

  constructor(width: number, height: number) {
    this.columns = Math.ceil(width / CELL_PX);
    this.rows = Math.ceil(height / CELL_PX);
    this.taken = new Uint8Array(this.columns * this.rows);
  }

  /** Takes the box if it is free and wholly in view. */
  claim(left: number, top: number, width: number, height: number): boolean {
    const [first, last] = [Math.floor(left / CELL_PX), Math.floor((left + width) / CELL_PX)];
    const [upper, lower] = [Math.floor(top / CELL_PX), Math.floor((top + height) / CELL_PX)];
    if (first < 0 || upper < 0 || last >= this.columns || lower >= this.rows) return false;
    for (let row = upper; row <= lower; row++) {
      for (let column = first; column <= last; column++)
        if (this.taken[row * this.columns + column]) return false;
    }
    this.take(left, top, width, height);
    return true;
  }

  take(left: number, top: number, width: number, height: number): void {
    const first = Math.max(0, Math.floor(left / CELL_PX));
    const end = Math.max(first, Math.min(this.columns, Math.floor((left + width) / CELL_PX) + 1));
    const lower = Math.min(this.rows - 1, Math.floor((top + height) / CELL_PX));
    for (let row = Math.max(0, Math.floor(top / CELL_PX)); row <= lower; row++) {
      this.taken.fill(1, row * this.columns + first, row * this.columns + end);
    }
  }
}
