// Progress goes to the standard error stream. On a terminal each line takes the place of the last. Where that stream is piped, only
// long work is reported, with a line of its own now and then.
import { type Crew, type Stage, Work } from '../planning/work';
import { STAGES, TimeLeft } from '../presentation/progress';
import { warn } from './output';

const PIPED_EVERY_MS = 10_000;

export class ProgressLine {
  private readonly timeLeft = new TimeLeft();
  private width = 0;
  private lastMs = -Infinity;
  private timer?: NodeJS.Timeout;

  /** With a `stage`, `part` is of that alone. */
  readonly show = (label: string, part: number, stage?: Stage): void => {
    // A single piece of work on another thread may take long.
    clearTimeout(this.timer);
    this.timer = setTimeout(this.show, 1000, label, part, stage).unref();
    const left = this.timeLeft.at(part, stage);
    const text = `${label}: ${Math.min(99, Math.floor(100 * part))}%${left ? `, ${left}` : ''}`;
    if (process.stderr.isTTY) return this.overwrite(text);
    if (!left || performance.now() - this.lastMs < PIPED_EVERY_MS) return;
    this.lastMs = performance.now();
    warn(text);
  };

  readonly clear = (): void => {
    clearTimeout(this.timer);
    this.overwrite('');
  };

  /** A line that wrapped could not be overwritten. */
  private overwrite(text: string): void {
    const fitting = text.slice(0, (process.stderr.columns || Infinity) - 1);
    if (this.width + fitting.length > 0) process.stderr.write(`\r${fitting.padEnd(this.width)}\r`);
    this.width = fitting.length;
  }
}

/** Does `task` with a `Work` that shows its progress. `labels` rename stages. */
export function withProgress<Result>(
  task: (work: Work) => Promise<Result>,
  labels: Partial<Record<Stage, string>> = {},
  crew?: Crew,
): Promise<Result> {
  const progress = new ProgressLine();
  const onProgress = (stage: Stage, part: number): void =>
    progress.show(labels[stage] ?? STAGES[stage], part, stage);
  return task(new Work({ onProgress }, crew)).finally(progress.clear);
}
