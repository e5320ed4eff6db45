/** Hands out positions in columns of a fixed size. The last that was given back goes out first, so those in use stay few and in the cache. */
export class FreeList {
  private readonly next: Int32Array;
  private first = -1;
  private used = 0;

  constructor(size: number) {
    this.next = new Int32Array(size);
  }

  take(): number {
    const at = this.first;
    if (at < 0) return this.used++;
    this.first = this.next[at];
    return at;
  }

  giveBack(at: number): void {
    this.next[at] = this.first;
    this.first = at;
  }
}
