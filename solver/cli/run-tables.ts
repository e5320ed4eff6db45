import { acronym } from '../allocation/criteria';
import { type Plan, Planned, solvedResults } from '../planning/results';
import { describeGrowth } from '../presentation/charts/growth-chart';
import { comparisonRows, WHICH_DEVICE } from '../presentation/comparison';
import { withWorkingPart } from '../presentation/rest';
import { whyFlowsMiss } from '../presentation/simulation';
import { growthRows, lossRows } from '../presentation/simulation-tables';
import { leadingCriterion, verdict } from '../presentation/verdict';
import { isMeshtastic, type Project } from '../project/schema';
import { meshTables } from './mesh-tables';
import { missedTables } from './missed-tables';
import { printable, textTable } from './output';

export function comparisonTable(project: Project, plan: Plan, corner = ''): string {
  return textTable([
    [corner, ...solvedResults(plan).map((result) => acronym(result.criterion))],
    ...comparisonRows(project, plan, () => true, true).flatMap(({ figure, texts, devices }) => [
      [figure.label, ...texts],
      ...(devices ? [[WHICH_DEVICE, ...devices]] : []),
    ]),
  ]);
}

/** The output of `run`, for people. What is said of one criterion is of the leading one. */
export function* runTables(whole: Project, played: Plan): Generator<string> {
  if (isMeshtastic(whole)) return yield* meshTables(whole, played);
  const { project, plan } = withWorkingPart({ project: whole, plan: played });
  if (plan.leftOut) yield `${printable(verdict(whole, played))}\n${printable(plan.leftOut.sentence)}\n\n`;
  const results = solvedResults(plan);
  const criterion = results[0] && leadingCriterion(project, plan, results[0].criterion);
  yield `${printable(verdict(project, plan, 'steady', criterion))}\n`;
  const solved = results.find((result) => result.criterion === criterion)?.solved;
  if (!solved) return;

  yield `\n${comparisonTable(project, plan)}`;
  yield `\n${textTable(lossRows(project, plan))}`;

  yield* missedTables(new Planned(project, plan), criterion);
  const reason = whyFlowsMiss(project, plan, solved);
  if (reason) yield `\n${reason}\n`;
  if (solved.run?.growth)
    yield `\n${textTable(growthRows(plan))}\n${describeGrowth(project, solved.run.growth, criterion)}\n`;
}
