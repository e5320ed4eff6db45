import { Command } from 'commander';
import { acronym, CRITERIA, type CriterionId } from '../allocation/criteria';
import {
  LINK_FIGURE_IDS,
  LINK_FIGURES,
  PATH_FIGURE_IDS,
  PATH_FIGURES,
  PLAN_FIGURES,
} from '../project/figures';
import { linkName } from '../project/lookup';
import { activeLinks, type Plan, plan, solvedResults } from '../project/plan';
import { planJson } from '../project/plan-json';
import type { Project } from '../project/schema';
import { formatSi } from '../project/units';
import { verdict } from '../project/verdict';
import { loadProject } from './disk';
import { criteriaOption, examples } from './options';
import { EXIT, print, printable, table, warn } from './output';

interface SolveOptions {
  readonly criteria: CriterionId[];
  readonly json?: boolean;
}

function* planTables(project: Project, planned: Plan): Generator<string> {
  const links = activeLinks(project, planned);
  const paths = links.map((link, k) => [
    linkName(project, link),
    ...PATH_FIGURE_IDS.map((id) => PATH_FIGURES[id].format(planned[id][k])),
  ]);
  const pathHeader = ['Link', ...PATH_FIGURE_IDS.map((id) => PATH_FIGURES[id].label)];
  if (planned.shortfall) return yield table([pathHeader, ...paths]);
  yield `${printable(verdict(project, planned))}\n`;
  const results = solvedResults(planned);
  if (results.length === 0) return;
  yield `\n${table([
    ['', ...results.map(({ criterion }) => acronym(criterion))],
    ...Object.values(PLAN_FIGURES).map((figure) => [
      figure.label,
      ...results.map(({ solved }) => figure.format(figure.value(solved, planned))),
    ]),
  ])}`;
  for (const { criterion, status, solved } of results) {
    const { name, unit } = CRITERIA[criterion];
    const evidence = `${status}, objective ${formatSi(solved.objective, unit)}, gap ${solved.gap.toExponential(0)}`;
    yield `\n${acronym(criterion)}, ${name.toLowerCase()}: ${evidence}\n`;
    yield table([
      [...pathHeader, ...LINK_FIGURE_IDS.map((id) => LINK_FIGURES[id].label)],
      ...paths.map((path, k) => [
        ...path,
        ...LINK_FIGURE_IDS.map((id) => LINK_FIGURES[id].format(solved.links[id][k])),
      ]),
    ]);
  }
}

async function solveFile(path: string, { criteria, json }: SolveOptions): Promise<void> {
  const project = await loadProject(path);
  const planned = plan(project, criteria);
  await print(json ? planJson(project, planned) : planTables(project, planned));
  if (planned.shortfall) {
    warn(`Infeasible. ${verdict(project, planned)}`);
    process.exitCode = EXIT.infeasible;
  }
}

export const solveCommand = new Command('solve')
  .description('share out band and power, and compare battery outcomes')
  .argument('<file>', 'a .d2d project')
  .addOption(criteriaOption())
  .option('--json', 'print every figure as JSON')
  .addHelpText('after', examples('solve plan.d2d --criteria mpee,mgo,mpo'))
  .action(solveFile);
