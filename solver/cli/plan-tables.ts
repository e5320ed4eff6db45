import { acronym, CRITERIA } from '../allocation/criteria';
import type { BandGain } from '../planning/advice/band-gain';
import { solarAdvice } from '../planning/advice/solar-sizes';
import { activeFlows } from '../planning/flows';
import { alohaLoss } from '../planning/packet/warnings';
import { activeLinks, type Plan, type SolvedCriterion, solvedResults } from '../planning/results';
import { viewOf } from '../presentation/access';
import { energyRows, solarSentences } from '../presentation/device-energy';
import { FLOW_FIGURES, PATH_FIGURE_IDS, PATH_FIGURES } from '../presentation/figures';
import { describeStops, stopsFinder } from '../presentation/flow-routes';
import { heldBy, settingColumns } from '../presentation/link-settings';
import { planFigureText } from '../presentation/shelf-life';
import { verdict } from '../presentation/verdict';
import { flowBps, flowName, getById, linkName, nameOf } from '../project/lookup';
import type { Project } from '../project/schema';
import {
  formatChange,
  formatCount,
  formatDb,
  formatDuration,
  formatGap,
  formatLackingDb,
  formatLoss,
  formatPercent,
  formatRate,
  formatSi,
  plural,
} from '../text/units';
import { printable, textTable } from './output';

function evidence({
  criterion,
  status,
  solved: { objective, gap, rounding, effort },
}: SolvedCriterion): string {
  const { name, unit } = CRITERIA[criterion];
  const parts = [
    status,
    `objective ${unit === 's' ? formatDuration(objective) : formatSi(objective, unit)}`,
    `gap ${formatGap(gap)}`,
  ];
  if (rounding) parts.push(`whole subcarriers cost ${formatPercent(rounding.cost)}`);
  if (effort)
    parts.push(
      `${effort.algorithm} in ${plural(effort.iterations, 'iteration')} and ${plural(effort.newtonSteps, 'Newton step')}`,
    );
  if (effort?.switchedToSca) parts.push('handed over to SCA');
  if (effort?.stoppedEarly) parts.push('stopped at its limit');
  return `\n${acronym(criterion)}, ${name.toLowerCase()}: ${parts.join(', ')}\n`;
}

/** A table after an empty line, unless it has no rows. */
function listing(header: readonly string[], rows: readonly string[][], textColumns = 1): string {
  return rows.length > 0 ? `\n${textTable([header, ...rows], textColumns)}` : '';
}

/** What holds under every criterion: routes, idle links, and devices that lack power. */
function* layoutTables(project: Project, planned: Plan): Generator<string> {
  const { traffic, idle, shortfall } = planned;
  const stopsOf = stopsFinder(project, planned);
  yield listing(
    ['Flow', 'Route', 'Traffic'],
    activeFlows(project, traffic).map((flow, f) => [
      flowName(project, flow),
      describeStops(stopsOf(f)),
      formatRate(flowBps(flow)),
    ]),
    2,
  );
  const figures = ['distanceM', 'pathLossDb'] as const;
  yield listing(
    ['Idle link', ...figures.map((id) => PATH_FIGURES[id].label)],
    project.links
      .filter((_, at) => idle.slots[at] >= 0)
      .map((link, i) => [
        linkName(project, link),
        ...figures.map((id) => PATH_FIGURES[id].format(idle[id][i])),
      ]),
  );
  yield listing(
    ['Overloaded device', 'Links', 'Needs', 'Lacks'],
    (shortfall?.overloaded ?? []).map(({ id, links, neededDbm, lackingDb }) => [
      nameOf(getById(project.devices, id)),
      formatCount(links),
      formatDb(neededDbm, 'dBm'),
      formatLackingDb(lackingDb),
    ]),
  );
}

/** The output of `solve`, for people. */
export function* planTables(
  project: Project,
  planned: Plan,
  gains: readonly BandGain[] = [],
  withEnergy = false,
): Generator<string> {
  const links = activeLinks(project, planned);
  const paths = links.map((link, k) => [
    linkName(project, link),
    ...PATH_FIGURE_IDS.map((id) => PATH_FIGURES[id].format(planned[id][k])),
  ]);
  const pathHeader = ['Link', ...PATH_FIGURE_IDS.map((id) => PATH_FIGURES[id].label)];
  if (planned.shortfall) {
    if (paths.length > 0) yield textTable([pathHeader, ...paths]);
    return yield* layoutTables(project, planned);
  }
  const results = solvedResults(planned);
  if (results.length > 0 || paths.length === 0) yield `${printable(verdict(project, planned))}\n`;
  if (results.length === 0) return yield* layoutTables(project, planned);
  const gainRows = [
    ['1% more band: objective', ...gains.map(({ objective }) => formatChange(objective))],
    ['1% more band: first empty', ...gains.map(({ firstEmptyS }) => formatChange(firstEmptyS))],
  ];
  yield `\n${textTable([
    ['', ...results.map(({ criterion }) => acronym(criterion))],
    ...Object.values(viewOf(project).planFigures).map((figure) => [
      figure.label,
      ...results.map(({ solved }) => planFigureText(figure, solved, planned)),
    ]),
    ...(results[0].solved.packets
      ? [['Would collide (ALOHA)', ...results.map(({ solved }) => formatLoss(alohaLoss(project, solved)))]]
      : []),
    ...(gains.length === results.length ? gainRows : []),
  ])}`;
  yield* layoutTables(project, planned);
  const flowNames = activeFlows(project, planned.traffic).map((flow) => flowName(project, flow));
  for (const result of results) {
    const { solved } = result;
    const columns = settingColumns(project, solved);
    yield evidence(result);
    yield textTable([
      [...pathHeader, ...columns.map(({ label }) => label), 'Held by'],
      ...paths.map((path, k) => [
        ...path,
        ...columns.map(({ text }) => text(links[k], k)),
        heldBy(project, solved, k).label,
      ]),
    ]);
    const { loss, delayS } = FLOW_FIGURES;
    yield listing(
      ['Flow', loss.label, delayS.label],
      flowNames.map((name, f) => [
        name,
        loss.format(solved.flows.loss[f]),
        delayS.format(solved.flows.delayS[f]),
      ]),
    );
    if (withEnergy) yield `\n${textTable(energyRows(project, planned, solved))}`;
    if (planned.fleet.solar)
      yield `\n${solarSentences(project, planned, solved, solarAdvice(project, planned, solved))
        .map(printable)
        .join('\n')}\n`;
  }
}
