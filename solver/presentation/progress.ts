// What a long job is doing, and how long it will still take at the pace at which it has come so far.
import type { Stage } from '../planning/work';

export const STAGES: Record<Stage, string> = {
  paths: 'Evaluating the possible links',
  relays: 'Trying candidate sites',
  routes: 'Trying routes',
  bound: 'Calculating the upper bound on the life',
  schemes: 'Trying schemes',
  run: 'Simulating the packets',
  mesh: 'Simulating presets, hop limits and routers',
  shift: 'Playing the shift',
};

/** These searches end as soon as they have found enough. Their progress is a part of the most that they would try. */
const OPEN_ENDED: readonly Stage[] = ['relays', 'schemes', 'mesh'];
/** Work that ends sooner needs no estimate. */
const LONG_S = 10;
/** A pace counts once it has been watched for so long and over so much of the work, or else for `LONG_S`. */
const [LEAST_WATCHED_S, LEAST_PART] = [2, 0.02];

/** No estimate is good to more than one or two digits. */
function roughly(seconds: number): string {
  if (seconds <= 55) return `${5 * Math.max(1, Math.round(seconds / 5))} s`;
  const minutes = Math.max(1, Math.round(seconds / 60));
  if (minutes < 90) return `${minutes < 15 ? minutes : 5 * Math.round(minutes / 5)} min`;
  return `${Math.round(minutes / 30) / 2} h`;
}

export class TimeLeft {
  private firstS?: number;
  private start: { stage?: Stage; part: number; atS: number } = { part: 0, atS: 0 };
  private lastPart = Infinity;
  private isLong = false;

  /**
   * What to say now that `part` is done, or nothing while the job looks short. Where the job has stages, the estimate is for
   * the `stage` alone, since its pace says nothing of the next.
   */
  at(part: number, stage?: Stage, nowS: number = performance.now() / 1000): string | undefined {
    const spentS = nowS - (this.firstS ??= nowS);
    if (stage !== this.start.stage || part < this.lastPart) this.start = { stage, part, atS: nowS };
    this.lastPart = part;
    const [watchedS, done] = [nowS - this.start.atS, part - this.start.part];
    const isKnown =
      part < 1 && (done >= LEAST_PART ? watchedS >= LEAST_WATCHED_S : done > 0 && watchedS >= LONG_S);
    const leftS = isKnown ? (watchedS * (1 - part)) / done : 0;
    if (!(this.isLong ||= spentS + leftS > LONG_S)) return undefined;
    if (isKnown)
      return stage && OPEN_ENDED.includes(stage)
        ? `up to ${roughly(leftS)} left, but often far less`
        : `about ${roughly(leftS)} left${stage ? ' in this step' : ''}`;
    return spentS > LONG_S ? `${roughly(spentS)} so far` : undefined;
  }
}
