import { acronym, type CriterionId } from '../allocation/criteria';
import type { Planned } from '../planning/results';
import { missedRows } from '../presentation/requirement-figures';
import { formatCount } from '../text/units';
import { textTable } from './output';

const MOST_LISTED = 20;

/** The first few devices and flows that miss a requirement, and how they do. */
export function* missedTables(planned: Planned, criterion: CriterionId): Generator<string> {
  for (const [list, noun] of [
    ['devices', 'Device'],
    ['flows', 'Flow'],
  ] as const) {
    const missed = missedRows(planned, criterion, list);
    if (missed.length === 0) continue;
    yield `\n${textTable([[`${noun} that misses under ${acronym(criterion)}`, 'Requirement'], ...missed.slice(0, MOST_LISTED)], 2)}`;
    if (missed.length > MOST_LISTED)
      yield `… and ${formatCount(missed.length - MOST_LISTED)} more, which --json lists.\n`;
  }
}
