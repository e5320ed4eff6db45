// A worker leaves out the scenarios that send without pause. The page runs one when it is shown.
import { batteriesUnder, type Plan, type SolvedResult } from '../planning/results';
import type { Project } from '../project/schema';

function withBatteries<Own extends Plan>(
  plan: Own,
  of: (solved: SolvedResult, plan: Plan) => SolvedResult['battery'],
): Own {
  const results = plan.results.map(({ solved, ...result }) =>
    solved ? { ...result, solved: { ...solved, battery: of(solved, plan) } } : result,
  );
  const { rest } = plan;
  return { ...plan, results, ...(rest && { rest: { ...rest, plan: withBatteries(rest.plan, of) } }) };
}

export const withSteadyOnly = (plan: Plan): Plan =>
  withBatteries(plan, ({ battery }) => ({ steady: battery.steady }));

export const withAllScenarios = <Own extends Plan>(plan: Own, project: Project): Own =>
  withBatteries(plan, ({ links, battery }, { fleet }) =>
    batteriesUnder(project, fleet, links, battery.steady),
  );
