// A worker leaves out the scenarios that send without pause. The page runs one when it is shown.
import { batteriesUnder, type Plan, type SolvedResult } from '../planning/results';
import type { Project } from '../project/schema';

function withBatteries<Own extends Plan>(
  plan: Own,
  of: (solved: SolvedResult) => SolvedResult['battery'],
): Own {
  const results = plan.results.map(({ solved, ...result }) =>
    solved ? { ...result, solved: { ...solved, battery: of(solved) } } : result,
  );
  return { ...plan, results };
}

export const withSteadyOnly = (plan: Plan): Plan =>
  withBatteries(plan, ({ battery }) => ({ steady: battery.steady }));

export const withAllScenarios = <Own extends Plan>(plan: Own, project: Project): Own =>
  withBatteries(plan, ({ links, battery }) => batteriesUnder(project, plan.fleet, links, battery.steady));
