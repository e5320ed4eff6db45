import { acronym } from '../allocation/criteria';
import { activeDevices, type Plan, Planned, solvedResults } from '../planning/results';
import {
  ABSENCE_HEADINGS,
  absenceRows,
  batterySlots,
  leftText,
  shiftOf,
} from '../presentation/shift-figures';
import { leadingCriterion, verdict } from '../presentation/verdict';
import { nameOf } from '../project/lookup';
import type { Project } from '../project/schema';
import { formatCount, formatDuration } from '../text/units';
import { missedTables } from './missed-tables';
import { printable, textTable } from './output';
import { comparisonTable } from './run-tables';

const MOST_LISTED = 40;

function* firstRows([headings, ...rows]: string[][], leftAligned?: number): Generator<string> {
  if (rows.length === 0) return;
  yield `\n${textTable([headings, ...rows.slice(0, MOST_LISTED)], leftAligned)}`;
  if (rows.length > MOST_LISTED)
    yield `… and ${formatCount(rows.length - MOST_LISTED)} more, which --json lists.\n`;
}

/** The output of `run` for a shift, for people. What is said of one criterion is of the leading one. */
export function* shiftTables(project: Project, plan: Plan): Generator<string> {
  const results = solvedResults(plan);
  if (results.length === 0) return;
  const criterion = leadingCriterion(project, plan, results[0].criterion);
  const { solved } = results.find((result) => result.criterion === criterion) ?? results[0];
  const { durationS, stepS } = shiftOf(solved);
  yield `${printable(verdict(project, plan, 'steady', criterion))}\n`;
  yield `\n${comparisonTable(project, plan, `${formatDuration(durationS)} in steps of ${formatDuration(stepS)}`)}`;
  const [first, ...headings] = ABSENCE_HEADINGS;
  yield* firstRows(
    [[`${first} under ${acronym(criterion)}`, ...headings], ...absenceRows(project, plan, solved)],
    ABSENCE_HEADINGS.length,
  );
  const devices = activeDevices(project, plan);
  yield* firstRows([
    ['Charge left', ...results.map((result) => acronym(result.criterion))],
    ...batterySlots(plan).map((i) => [
      nameOf(devices[i]),
      ...results.map((result) => leftText(result.solved, i)),
    ]),
  ]);
  yield* missedTables(new Planned(project, plan), criterion);
}
