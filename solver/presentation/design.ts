// What the planner says of its own proposals, in the window and on the terminal.
import { acronym, CRITERIA, type CriterionId } from '../allocation/criteria';
import type { SchemeChoice } from '../planning/design/choose-schemes';
import type { Routing } from '../planning/design/find-routes';
import type { Stage } from '../planning/work';
import type { WeakPoint } from '../planning/failures';
import { flowRoute } from '../planning/flows';
import { activeDevices, type Plan, type Planned } from '../planning/results';
import { deviceName, flowName, gatewaysOf, getById, isLocked, linkName, nameOf } from '../project/lookup';
import type { Project } from '../project/schema';
import {
  formatChance,
  formatCount,
  formatDuration,
  formatLackingDb,
  formatNumber,
  formatPercent,
  listSome,
  plural,
} from '../text/units';
import { least } from './figures';
import { formatLife, leastShelfLifeS } from './shelf-life';
import { describeShortfall } from './shortfall';

export interface Told {
  readonly summary: string;
  /** What was asked for and not reached. */
  readonly problems: readonly string[];
}

export const STAGES: Record<Stage, string> = {
  paths: 'Weighing every pair',
  relays: 'Trying sites',
  routes: 'Trying routes',
  bound: 'Working out the bound',
  schemes: 'Trying schemes',
};

const MOST_NAMED = 20;

function lifeUnder(planned: Planned, criterion: CriterionId): string {
  const solved = planned.under(criterion)?.solved;
  if (solved) return formatLife(solved.battery.steady.firstEmptyS, leastShelfLifeS(planned.plan));
  return planned.plan.shortfall ? 'infeasible' : '–';
}

function whyUnreachable(
  project: Project,
  { flow: id, cause, from = '', to = '', lackingDb = 0 }: Routing['unreachable'][number],
): string {
  const flow = getById(project.flows ?? [], id);
  switch (cause) {
    case 'reach':
      return `on its ${isLocked(flow) ? 'locked route' : 'best way'}, ${deviceName(project, from)} → ${deviceName(project, to)} lacks ${formatLackingDb(lackingDb)}`;
    case 'hops':
      return 'every way has too many hops';
    case 'limits':
      return 'it is in reach, but no route was found within the limits on time, power and band';
    case 'way':
      if (flow.to === undefined && gatewaysOf(project).length === 0) return 'no device is a gateway';
      return `on ${isLocked(flow) ? 'its locked route' : 'every way'}, a device or link is switched off, a device does not relay, or two have no mode in common`;
  }
}

export const NO_WEAK_POINT = 'No route hangs on one device between its ends.';

export const describeCut = (project: Project, { id, cutsOff }: WeakPoint): string =>
  `${deviceName(project, id)} cuts off ${formatCount(cutsOff.length)}`;

/** `rest` is the plan of what could be connected, under MLT. */
export function describeRouting(routing: Routing, rest: Planned): Told {
  const { project, firstEmptyS, boundS, unreachable, brokenLinks, weakPoints: weak } = routing;
  const problems = [
    ...unreachable.map(
      (one) =>
        `${flowName(project, getById(project.flows ?? [], one.flow))} has no route: ${whyUnreachable(project, one)}.`,
    ),
    ...brokenLinks.map(
      ({ id, lackingDb }) =>
        `${linkName(project, getById(project.links, id))} has traffic of its own, and lacks ${formatLackingDb(lackingDb)}.`,
    ),
  ];
  if (problems.length > MOST_NAMED)
    problems.push(`${formatCount(problems.splice(MOST_NAMED).length)} more do not work.`);
  if (rest.plan.shortfall) problems.push(describeShortfall(rest.project, rest.plan.shortfall));
  if (weak.length > 0)
    problems.push(
      `There is no second path around every device: ${listSome(weak, (point) => describeCut(project, point))}.`,
    );
  const empty = activeDevices(rest.project, rest.plan).filter((_, i) => rest.plan.fleet.energyJ[i] === 0);
  if (firstEmptyS === 0)
    problems.push(
      `The battery is empty from the start in ${listSome(empty, nameOf)}. Charge it, or switch the device off.`,
    );
  if (firstEmptyS === undefined) return { summary: 'No routes were found that work as asked.', problems };
  const who = unreachable.length > 0 ? 'What can be connected lasts' : 'The network lasts';
  if (firstEmptyS === Infinity) return { summary: 'With these routes, no battery ever empties.', problems };
  const life = `${who} ${lifeUnder(rest, 'mlt')} under MLT.`;
  if (firstEmptyS > leastShelfLifeS(rest.plan) || boundS === undefined) return { summary: life, problems };
  const bound =
    firstEmptyS > 0.9995 * boundS
      ? 'No routes can last longer.'
      : `That is ${formatPercent(firstEmptyS / boundS)} of the bound: no routes can last longer than ${formatDuration(boundS)}, even if traffic could split.`;
  const kept = project.flows?.some(isLocked) ? ' That holds while the locked routes stay.' : '';
  return { summary: `${life} ${bound}${kept}`, problems };
}

export function describeSchemes(
  { changed, before, after, isSettled }: SchemeChoice,
  criterion: CriterionId,
): Told {
  if (after === undefined)
    return { summary: 'No schemes were found under which the plan is feasible.', problems: [] };
  const unsettled = isSettled ? '' : ' The search ended early, so more may be gained.';
  if (changed.length === 0)
    return {
      summary: `No link does better under ${acronym(criterion)} with another scheme.${unsettled}`,
      problems: [],
    };
  const gain = before && (after / before) ** (CRITERIA[criterion].sense === 'max' ? 1 : -1);
  const outcome =
    before === undefined
      ? ', which makes the plan feasible'
      : gain && gain < Infinity
        ? `, and the plan does ${formatNumber(gain)} times as well under ${acronym(criterion)}`
        : '';
  return {
    summary: `${plural(changed.length, 'link gets', 'links get')} another scheme${outcome}.${unsettled}`,
    problems: [],
  };
}

/** A row for each figure: its label, and its value in each plan. */
export function sideBySide(
  plans: readonly Planned[],
  criterion: CriterionId,
  weakPoints: (project: Project, plan: Plan) => WeakPoint[],
): string[][] {
  const figures: Record<string, (planned: Planned) => string> = {
    'First empty': (planned) => lifeUnder(planned, criterion),
    'Flows routed': ({ plan: { traffic } }) =>
      formatCount(traffic.isFound.reduce((count, isFound) => count + isFound, 0)),
    'Links in use': ({ plan }) => formatCount(plan.marginDb.length),
    'Most hops': ({ plan: { traffic } }) =>
      formatCount(
        traffic.isFound.reduce((most, _, f) => Math.max(most, flowRoute(traffic, f)?.length ?? 0), 0),
      ),
    'Least chance': ({ plan: { chance } }) => (chance.length > 0 ? formatChance(least(chance)) : '–'),
    'Weak points': ({ project, plan }) => formatCount(weakPoints(project, plan).length),
  };
  return Object.entries(figures)
    .map(([label, figure]) => [label, ...plans.map(figure)])
    .filter(([, ...values]) => values.some((value) => value !== '0'));
}
