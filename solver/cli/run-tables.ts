import { acronym } from '../allocation/criteria';
import { type Plan, Planned, solvedResults } from '../planning/results';
import { describeGrowth } from '../presentation/charts/growth-chart';
import { comparisonRows, WHICH_DEVICE } from '../presentation/comparison';
import { missedRows } from '../presentation/requirement-figures';
import { withWorkingPart } from '../presentation/rest';
import { whyFlowsMiss } from '../presentation/simulation';
import { growthRows, lossRows } from '../presentation/simulation-tables';
import { leadingCriterion, verdict } from '../presentation/verdict';
import type { Project } from '../project/schema';
import { formatCount } from '../text/units';
import { printable, textTable } from './output';

const MOST_LISTED = 20;

/** The output of `run`, for people. What is said of one criterion is of the leading one. */
export function* runTables(whole: Project, played: Plan): Generator<string> {
  const { project, plan } = withWorkingPart({ project: whole, plan: played });
  if (plan.leftOut) yield `${printable(verdict(whole, played))}\n${printable(plan.leftOut.sentence)}\n\n`;
  const results = solvedResults(plan);
  const criterion = results[0] && leadingCriterion(project, plan, results[0].criterion);
  yield `${printable(verdict(project, plan, 'steady', criterion))}\n`;
  const solved = results.find((result) => result.criterion === criterion)?.solved;
  if (!solved) return;

  const rows = comparisonRows(project, plan, () => true, true);
  yield `\n${textTable([
    ['', ...results.map((result) => acronym(result.criterion))],
    ...rows.flatMap(({ figure, texts, devices }) => [
      [figure.label, ...texts],
      ...(devices ? [[WHICH_DEVICE, ...devices]] : []),
    ]),
  ])}`;
  yield `\n${textTable(lossRows(project, plan))}`;

  const under = `under ${acronym(criterion)}`;
  for (const [list, noun] of [
    ['devices', 'Device'],
    ['flows', 'Flow'],
  ] as const) {
    const missed = missedRows(new Planned(project, plan), criterion, list);
    if (missed.length === 0) continue;
    yield `\n${textTable([[`${noun} that misses ${under}`, 'Requirement'], ...missed.slice(0, MOST_LISTED)], 2)}`;
    if (missed.length > MOST_LISTED)
      yield `… and ${formatCount(missed.length - MOST_LISTED)} more, which --json lists.\n`;
  }
  const reason = whyFlowsMiss(project, plan, solved);
  if (reason) yield `\n${reason}\n`;
  if (solved.run?.growth)
    yield `\n${textTable(growthRows(plan))}\n${describeGrowth(project, solved.run.growth, criterion)}\n`;
}
