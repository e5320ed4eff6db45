// What the planner says of its own proposals, in the window and on the terminal.
import { acronym, CRITERIA, type CriterionId } from '../allocation/criteria';
import type { SchemeChoice } from '../planning/design/choose-schemes';
import type { Routing } from '../planning/design/find-routes';
import type { Stage } from '../planning/work';
import type { Limit, Unreachable } from '../planning/design/unreachable';
import type { Failures } from '../planning/failures';
import type { Proposal } from '../planning/proposal';
import { flowRoute } from '../planning/flows';
import { activeDevices, type Planned } from '../planning/results';
import { deviceName, flowName, gatewaysOf, getById, isLocked, linkName, nameOf } from '../project/lookup';
import type { Project } from '../project/schema';
import {
  formatChance,
  formatCount,
  formatDuration,
  formatLackingDb,
  formatNumber,
  formatPercent,
  listInWords,
  listSome,
  plural,
} from '../text/units';
import { describeCut, describeOverload, LOAD_UNCHECKED } from './failures';
import { least } from './figures';
import { caveatsOf } from './proposals';
import { firstEmptyText, leastShelfLifeS } from './shelf-life';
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
  const { plan } = planned;
  const solved = planned.under(criterion)?.solved;
  if (solved) return firstEmptyText(plan, solved);
  return planned.plan.shortfall ? 'infeasible' : '–';
}

const LIMITS: Record<Limit, string> = {
  duty: 'the duty cycle',
  channels: 'the channels’ load',
  band: 'the band',
  power: 'the transmit power',
  mode: 'one mode for all links',
};

function whyLeftOut(
  project: Project,
  { flow: id, cause, from = '', to = '', lackingDb = 0, limits = [] }: Unreachable,
): string {
  const flow = getById(project.flows ?? [], id);
  switch (cause) {
    case 'reach':
      return `on its ${isLocked(flow) ? 'locked route' : 'best way'}, ${deviceName(project, from)} → ${deviceName(project, to)} lacks ${formatLackingDb(lackingDb)}`;
    case 'hops':
      return 'every way has too many hops';
    case 'limits':
      return limits.length > 0
        ? `it is in reach, but no route was found within the limit of ${listInWords(limits.map((limit) => LIMITS[limit]))}`
        : 'it is in reach, but the search found no route with the chance that is asked';
    case 'stopped':
      return 'the search was stopped before it found a route';
    case 'way':
      if (flow.to === undefined && gatewaysOf(project).length === 0) return 'no device is a gateway';
      return `on ${isLocked(flow) ? 'its locked route' : 'every way'}, a device or link is switched off, a device does not relay, or two have no mode in common`;
  }
}

function routingProblems(routing: Routing): string[] {
  const { project, after, unreachable, overLimits, brokenLinks, unsure, weakPoints: weak } = routing;
  const problems = [
    ...unreachable.map((one) => {
      const f = after.flowSlot(one.flow);
      const fate =
        f < 0 ? 'is switched off' : after.plan.traffic.isFound[f] ? 'cannot be carried' : 'has no route';
      return `${flowName(project, getById(project.flows ?? [], one.flow))} ${fate}: ${whyLeftOut(project, one)}.`;
    }),
    ...brokenLinks.map(
      ({ id, lackingDb }) =>
        `${linkName(project, getById(project.links, id))} has traffic of its own, and lacks ${formatLackingDb(lackingDb)}.`,
    ),
  ];
  if (problems.length > MOST_NAMED)
    problems.push(`${formatCount(problems.splice(MOST_NAMED).length)} more do not work.`);
  // The links' own traffic may be too much, whatever the flows do.
  const isBroken = (id: string): boolean => brokenLinks.some((link) => link.id === id);
  const over = overLimits ?? (after.plan.rest?.without.links.every(isBroken) === false ? after : undefined);
  if (over?.plan.shortfall)
    problems.unshift(
      `${over === after ? '' : 'The flows that are left out were tried on their ways of least energy, and then the plan does not work. '}${describeShortfall(over.project, { ...over.plan.shortfall, unrouted: undefined })}`,
    );
  if (unsure.length > 0)
    problems.push(
      `${listSome(unsure, (id) => linkName(project, getById(project.links, id)))} ${unsure.length > 1 ? 'have' : 'has'} less chance of working than is asked.`,
    );
  if (weak.length > 0) {
    problems.push(
      `There is no second path around every device: ${listSome(weak, (point) => describeCut(project, point))}.`,
    );
    problems.push(...weak.flatMap((point) => describeOverload(project, point) ?? []).slice(0, 3));
  }
  if (!routing.isLoadChecked) problems.push(LOAD_UNCHECKED);
  const empty = activeDevices(project, after.plan).filter((_, i) => after.plan.fleet.energyJ[i] === 0);
  if (routing.firstEmptyS === 0)
    problems.push(
      `The battery is empty from the start in ${listSome(empty, nameOf)}. Charge it, or switch the device off.`,
    );
  return [...caveatsOf(routing), ...problems];
}

export function describeRouting(routing: Routing, _before?: Planned): Told {
  const { project, after, promised, firstEmptyS, boundS } = routing;
  const [problems, working] = [routingProblems(routing), after.rest ?? after];
  if (firstEmptyS === undefined) return { summary: 'No routes were found that work as asked.', problems };
  if (promised?.solved.unfit.length)
    return {
      summary: `No routes were found that real radios could follow. On paper, these last ${lifeUnder(working, 'mlt')} under MLT.`,
      problems,
    };
  const isWhole = routing.unreachable.length === 0 && !after.rest;
  if (firstEmptyS === Infinity)
    return {
      summary: `With these routes${isWhole ? '' : ' for what can be carried'}, no battery ever empties.`,
      problems,
    };
  const life = `${isWhole ? 'The network' : 'What can be carried'} lasts ${lifeUnder(working, 'mlt')} under MLT.`;
  if (firstEmptyS > leastShelfLifeS(working.plan) || boundS === undefined) return { summary: life, problems };
  const bound =
    firstEmptyS > 0.9995 * boundS
      ? 'No routes can last longer.'
      : `That is ${formatPercent(firstEmptyS / boundS)} of the bound: no routes can last longer than ${formatDuration(boundS)}, even if traffic could split.`;
  const kept = project.flows?.some(isLocked) ? ' That holds while the locked routes stay.' : '';
  return { summary: `${life} ${bound}${kept}`, problems };
}

export function describeSchemes(
  choice: Proposal<SchemeChoice>,
  criterion: CriterionId,
  _before?: Planned,
): Told {
  const { project, changed, isSettled } = choice;
  const { before, after } = choice.objectives;
  const { shortfall } = choice.after.plan;
  const problems = [...caveatsOf(choice), ...(shortfall ? [describeShortfall(project, shortfall)] : [])];
  if (after === undefined)
    return { summary: 'No schemes were found under which the plan is feasible.', problems };
  const unsettled = isSettled ? '' : ' The search ended early, so more may be gained.';
  if (changed.length === 0)
    return {
      summary: `No link does better under ${acronym(criterion)} with another scheme.${unsettled}`,
      problems,
    };
  const gain = before && (after / before) ** (CRITERIA[criterion].sense === 'max' ? 1 : -1);
  const outcome =
    before === undefined && !shortfall
      ? ', which makes the plan feasible'
      : gain && gain < Infinity
        ? `, and the plan does ${formatNumber(gain)} times as well under ${acronym(criterion)}`
        : '';
  return {
    summary: `${plural(changed.length, 'link gets', 'links get')} another scheme${outcome}.${unsettled}`,
    problems,
  };
}

/** A row for each figure: its label, and its value in each plan. Those of an infeasible plan are of its rest. */
export function sideBySide(
  plans: readonly Planned[],
  criterion: CriterionId,
  failures?: readonly Failures[],
): string[][] {
  const figures: Record<string, (working: Planned, whole: Planned) => string> = {
    'First empty': (_, whole) => lifeUnder(whole, criterion),
    ...(plans.some(({ rest }) => rest?.under(criterion)?.solved) && {
      'The rest lasts': (working: Planned, whole: Planned) =>
        whole.rest ? lifeUnder(working, criterion) : '–',
    }),
    'Flows carried': ({ plan }, whole) => {
      const [carried, all] = [plan, whole.plan].map(({ traffic }) => traffic.isFound.length);
      return carried < all ? `${formatCount(carried)} of ${formatCount(all)}` : formatCount(all);
    },
    'Links in use': ({ plan }) => formatCount(plan.marginDb.length),
    'Most hops': ({ plan: { traffic } }) =>
      formatCount(
        traffic.isFound.reduce((most, _, f) => Math.max(most, flowRoute(traffic, f)?.length ?? 0), 0),
      ),
    'Least chance': ({ plan: { chance } }) => (chance.length > 0 ? formatChance(least(chance)) : '–'),
    ...(failures && {
      'Weak points': (_: Planned, whole: Planned) =>
        formatCount(failures[plans.indexOf(whole)].weakPoints.length),
    }),
  };
  return Object.entries(figures)
    .map(([label, figure]) => [label, ...plans.map((whole) => figure(whole.rest ?? whole, whole))])
    .filter(([, ...values]) => values.some((value) => value !== '0'));
}
