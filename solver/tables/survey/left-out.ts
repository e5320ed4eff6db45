import { listSome, plural } from '../../text/units';
import type { Skipped } from '../table';
import type { SurveyTable } from './columns';

interface Group {
  /** Of the rows, as the user counts them. */
  readonly numbers: number[];
  /** What was wrong with the first. */
  readonly detail?: string;
}

/** The rows of a survey that do not count, each with its reason. */
export class LeftOut {
  readonly rows: Skipped[];
  private readonly groups = new Map<string, Group>();

  constructor(private readonly table: SurveyTable) {
    this.rows = [...table.skipped];
  }

  /** `has` finishes the sentence "It has …". */
  add(number: number, has: string, detail?: string): void {
    const { name, noun } = this.table;
    this.rows.push({ where: `${name}, ${noun} ${number}`, reason: detail ?? `It has ${has}.` });
    if (!this.groups.get(has)?.numbers.push(number)) this.groups.set(has, { numbers: [number], detail });
  }

  /** A sentence for each of the commonest reasons. */
  notes(): string[] {
    const MOST_REASONS = 8;
    const { noun, skipped } = this.table;
    const groups = [...this.groups].sort((a, b) => b[1].numbers.length - a[1].numbers.length);
    const restCount = groups.slice(MOST_REASONS).reduce((sum, [, { numbers }]) => sum + numbers.length, 0);
    return [
      ...skipped
        .slice(0, 1)
        .map(
          ({ where, reason }) => `Skipped ${plural(skipped.length, noun)}. The first is ${where}: ${reason}`,
        ),
      ...groups.slice(0, MOST_REASONS).map(([has, { numbers, detail }]) => {
        const own = [...new Set(numbers)];
        const which = `${noun}${own.length > 1 ? 's' : ''} ${listSome(own, String)}`;
        return `Left out ${plural(numbers.length, 'row')} with ${has}: ${which}.${detail ? ` ${detail}` : ''}`;
      }),
      ...(restCount > 0 ? [`Left out ${plural(restCount, 'more row')} for other reasons.`] : []),
    ];
  }
}
