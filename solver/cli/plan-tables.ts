import { acronym, criterionOf } from '../allocation/criteria';
import type { BandGain } from '../planning/advice/band-gain';
import { solarAdvice } from '../planning/advice/solar-sizes';
import { activeFlows } from '../planning/flows';
import { activeLinks, type Plan, Planned, type SolvedCriterion, solvedResults } from '../planning/results';
import { comparisonRows, WHICH_DEVICE } from '../presentation/comparison';
import { describeDelivery } from '../presentation/delivery';
import { energyRows, solarSentences } from '../presentation/device-energy';
import { FLOW_FIGURES, PATH_FIGURE_IDS, PATH_FIGURES } from '../presentation/figures';
import { describeStops, stopsFinder } from '../presentation/flow-routes';
import { heldBy, settingColumns } from '../presentation/link-settings';
import { missedRows } from '../presentation/requirement-figures';
import { type ShownPlan, withWorkingPart } from '../presentation/rest';
import { formatLife, leastShelfLifeS } from '../presentation/shelf-life';
import { requirementsVerdict, verdict } from '../presentation/verdict';
import { flowBps, flowName, getById, linkName, nameOf } from '../project/lookup';
import type { Project } from '../project/schema';
import {
  formatChange,
  formatCount,
  formatDb,
  formatGap,
  formatLackingDb,
  formatPercent,
  formatRate,
  formatSi,
  plural,
} from '../text/units';
import { printable, textTable } from './output';

function evidence(planned: ShownPlan, { criterion, status, solved }: SolvedCriterion): string {
  const { objective, gap, rounding, effort } = solved;
  const { name, unit } = criterionOf(criterion);
  const value = unit === 's' ? formatLife(objective, leastShelfLifeS(planned)) : formatSi(objective, unit);
  // ADR optimises nothing, so it has neither an objective nor a gap to show.
  const parts =
    status === 'chosen' ? ['chosen by the server, and not optimised'] : [status, `objective ${value}`];
  if (gap > 0) parts.push(`optimality gap ${formatGap(gap)}`);
  if (rounding) parts.push(`whole subcarriers cost ${formatPercent(rounding.cost)}`);
  if (effort)
    parts.push(
      `${effort.algorithm} in ${plural(effort.iterations, 'iteration')} and ${plural(effort.newtonSteps, 'Newton step')}`,
    );
  if (effort?.switchedToSca) parts.push('handed over to SCA');
  if (effort?.stoppedEarly) parts.push('stopped at its iteration limit');
  return `\n${acronym(criterion)}, ${name.toLowerCase()}${planned.leftOut ? ', for the rest of the plan' : ''}: ${parts.join(', ')}\n`;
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
    ['Overloaded device', 'Links', 'Power needed', 'Shortfall'],
    (shortfall?.overloaded ?? []).map(({ id, links, neededDbm, lackingDb }) => [
      nameOf(getById(project.devices, id)),
      formatCount(links),
      formatDb(neededDbm, 'dBm'),
      formatLackingDb(lackingDb),
    ]),
  );
}

const PATH_HEADER = ['Link', ...PATH_FIGURE_IDS.map((id) => PATH_FIGURES[id].label)];

function pathRows(project: Project, planned: Plan): string[][] {
  return activeLinks(project, planned).map((link, k) => [
    linkName(project, link),
    ...PATH_FIGURE_IDS.map((id) => PATH_FIGURES[id].format(planned[id][k])),
  ]);
}

function comparison(project: Project, planned: Plan, gains: readonly BandGain[]): string {
  const results = solvedResults(planned);
  const gainRows = [
    ['1% more bandwidth: objective', ...gains.map(({ objective }) => formatChange(objective))],
    ['1% more bandwidth: first battery empty', ...gains.map(({ firstEmptyS }) => formatChange(firstEmptyS))],
  ];
  return `${printable(verdict(project, planned))}\n\n${textTable([
    ['', ...results.map(({ criterion }) => acronym(criterion))],
    ...comparisonRows(project, planned).flatMap(({ figure, texts, devices }) => [
      [figure.label, ...texts],
      ...(devices ? [[WHICH_DEVICE, ...devices]] : []),
    ]),
    ...(gains.length === results.length ? gainRows : []),
  ])}`;
}

/** Each criterion's settings, and what comes of them. */
function* criterionTables(project: Project, planned: Plan, withEnergy: boolean): Generator<string> {
  const [links, paths] = [activeLinks(project, planned), pathRows(project, planned)];
  const flowNames = activeFlows(project, planned.traffic).map((flow) => flowName(project, flow));
  for (const result of solvedResults(planned)) {
    const { solved } = result;
    const columns = settingColumns(project, solved);
    yield evidence(planned, result);
    yield `${printable(describeDelivery(project, planned, solved))}\n`;
    yield textTable([
      [...PATH_HEADER, ...columns.map(({ label }) => label), 'Limited by'],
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
    for (const list of ['devices', 'flows'] as const)
      yield listing(
        [`${list === 'devices' ? 'Device' : 'Flow'} that misses`, 'Requirement'],
        missedRows(new Planned(project, planned), result.criterion, list),
        2,
      );
    if (withEnergy) yield `\n${textTable(energyRows(project, planned, solved))}`;
    if (planned.fleet.solar)
      yield `\n${solarSentences(project, planned, solved, solarAdvice(project, planned, solved))
        .map(printable)
        .join('\n')}\n`;
  }
}

/** The output of `solve`, for people. What an infeasible plan lacks comes first, and then the figures of its rest. */
export function* planTables(
  project: Project,
  planned: Plan,
  gains: readonly BandGain[] = [],
  withEnergy = false,
): Generator<string> {
  const hasLinks = planned.distanceM.length > 0;
  const outcome = planned.shortfall && requirementsVerdict(project, planned);
  if (outcome) yield `${outcome.headline}\n\n`;
  if (solvedResults(planned).length > 0) yield comparison(project, planned, gains);
  else if (planned.shortfall) yield hasLinks ? textTable([PATH_HEADER, ...pathRows(project, planned)]) : '';
  else if (!hasLinks) yield `${printable(verdict(project, planned))}\n`;
  yield* layoutTables(project, planned);
  const part = withWorkingPart({ project, plan: planned });
  if (part.plan.leftOut) {
    yield `\nThe plan is infeasible. ${printable(part.plan.leftOut.sentence)}\n`;
    yield comparison(part.project, part.plan, []);
  }
  yield* criterionTables(part.project, part.plan, withEnergy);
  if (solvedResults(part.plan).some(({ solved }) => solved.packets))
    yield '\nThese figures are before collisions. "d2d-planner run" simulates the plan with them.\n';
}
