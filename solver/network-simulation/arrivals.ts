// When the streams offer their messages. That depends on nothing that happens in the network, so they are drawn and sorted a stretch of
// time at once, which is several times quicker than a heap of all streams.
import { Stream } from './scenario';

/** Each interval of a periodic stream is off by up to this part, either way. It adds up, as the error of a clock does. */
const JITTER = 0.05;
/** A stretch is expected to hold one arrival for each stream, and at least so many. */
const LEAST_BATCH = 1024;

export class Arrivals {
  /** Those of the present stretch, in the order of time. The last is at an endless time once there are no more. */
  readonly timeS: Float64Array;
  readonly stream: Int32Array;
  count = 0;
  /** By stream. */
  private readonly nextS: Float64Array;
  private readonly stretchS: number;
  private stretches = 0;
  /** The same in the order of the streams, and by equal part of the stretch, where its arrivals begin. */
  private readonly drawnS: Float64Array;
  private readonly drawnStream: Int32Array;
  private readonly starts: Int32Array;

  constructor(
    private readonly streams: Float64Array,
    private readonly durationS: number,
    private readonly random: () => number,
  ) {
    this.nextS = new Float64Array(streams.length / Stream.Fields);
    let [perS, active] = [0, 0];
    for (let s = 0, row = 0; s < this.nextS.length; s++, row += Stream.Fields) {
      const intervalS = streams[row + Stream.IntervalS];
      this.nextS[s] = streams[row + Stream.IsRandom] ? this.gapS(row) : intervalS * random();
      perS += 1 / intervalS;
      active += Number(intervalS < Infinity);
    }
    const batch = Math.max(LEAST_BATCH, active);
    this.stretchS = Math.min(durationS, batch / perS);
    // A periodic stream exceeds its mean by one arrival and its jitter at most, and Poisson counts this large do not double.
    const room = 3 * batch;
    this.timeS = new Float64Array(room);
    this.stream = new Int32Array(room);
    this.drawnS = new Float64Array(room);
    this.drawnStream = new Int32Array(room);
    this.starts = new Int32Array(batch + 2);
  }

  private gapS(row: number): number {
    const { streams } = this;
    const u = this.random();
    return (
      streams[row + Stream.IntervalS] *
      (streams[row + Stream.IsRandom] ? -Math.log(u) : 1 + JITTER * (2 * u - 1))
    );
  }

  /** Goes on to the next stretch that has any. */
  refill(): void {
    for (this.count = 0; this.count === 0; this.stretches++) {
      const fromS = this.stretches * this.stretchS;
      if (fromS < this.durationS)
        this.draw(fromS, Math.min(this.durationS, (this.stretches + 1) * this.stretchS));
      else this.timeS[this.count++] = Infinity;
    }
  }

  private draw(fromS: number, untilS: number): void {
    const { nextS, drawnS, drawnStream, starts, timeS, stream } = this;
    const partsPerS = (starts.length - 2) / this.stretchS;
    let count = 0;
    starts.fill(0);
    for (let s = 0; s < nextS.length; s++)
      for (; nextS[s] < untilS; nextS[s] += this.gapS(s * Stream.Fields)) {
        starts[1 + (((nextS[s] - fromS) * partsPerS) | 0)]++;
        drawnS[count] = nextS[s];
        drawnStream[count++] = s;
      }
    for (let part = 1; part < starts.length; part++) starts[part] += starts[part - 1];
    for (let i = 0; i < count; i++) {
      const at = starts[((drawnS[i] - fromS) * partsPerS) | 0]++;
      timeS[at] = drawnS[i];
      stream[at] = drawnStream[i];
    }
    // Only those within one part are still out of order.
    for (let i = 1; i < count; i++) {
      const ownS = timeS[i];
      const own = stream[i];
      let at = i;
      for (; at > 0 && timeS[at - 1] > ownS; at--) {
        timeS[at] = timeS[at - 1];
        stream[at] = stream[at - 1];
      }
      timeS[at] = ownS;
      stream[at] = own;
    }
    this.count = count;
  }
}
