// What the planner says of its own proposals, in the window and on the terminal.
import { acronym, type CriterionId, criterionOf, SAME_LIFE } from '../allocation/criteria';
import type { SchemeChoice } from '../planning/design/choose-schemes';
import type { Routing } from '../planning/design/find-routes';
import type { Limit, Unreachable } from '../planning/design/unreachable';
import type { Failures } from '../planning/failures';
import type { Proposal } from '../planning/proposal';
import { flowRoute } from '../planning/flows';
import { hasRequirements } from '../planning/requirements';
import { activeDevices, type Planned, resultUnder } from '../planning/results';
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
import { unaimedNotes } from './antennas';
import { describeRule } from './breaches';
import { describeAfter, describeLost, describeStricter, outcomeCell } from './design-requirements';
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

const MOST_NAMED = 20;

function lifeUnder(planned: Planned, criterion: CriterionId): string {
  const { plan } = planned;
  const solved = planned.under(criterion)?.solved;
  if (solved) return firstEmptyText(plan, solved);
  return planned.plan.shortfall ? 'infeasible' : '–';
}

const LIMITS: Record<Limit, string> = {
  duty: 'the duty cycle',
  channels: 'the channel load limit',
  band: 'the bandwidth',
  power: 'the maximum power',
  mode: 'one mode for all links',
  relay: 'the number of devices that a relay may serve',
};

function whyLeftOut(
  project: Project,
  { flow: id, cause, from = '', to = '', lackingDb = 0, limits = [], breach }: Unreachable,
): string {
  const flow = getById(project.flows ?? [], id);
  switch (cause) {
    case 'reach':
      return `on its ${isLocked(flow) ? 'locked route' : 'best route'}, ${deviceName(project, from)} → ${deviceName(project, to)} lacks ${formatLackingDb(lackingDb)}`;
    case 'hops':
      return 'every route to its receiver has too many hops';
    case 'limits':
      return limits.length > 0
        ? `it is in reach, but no route was found that keeps to ${listInWords(limits.map((limit) => LIMITS[limit]))}`
        : 'it is in reach, but the search found no route that has the minimum chance of working';
    case 'rule':
      return describeRule(project, breach ? [breach] : []);
    case 'stopped':
      return 'the search was stopped before it found a route';
    case 'way':
      if (flow.to === undefined && gatewaysOf(project).length === 0) return 'no device is a gateway';
      return `on ${isLocked(flow) ? 'its locked route' : 'every possible route'}, a device or link is switched off, a device does not relay, or two radios have no mode in common`;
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
        `${linkName(project, getById(project.links, id))} has traffic of its own, and ${lackingDb < Infinity ? `lacks ${formatLackingDb(lackingDb)}` : 'no gain would make it work'}.`,
    ),
  ];
  if (problems.length > MOST_NAMED)
    problems.push(
      `${plural(problems.splice(MOST_NAMED).length, 'more flow or link does', 'more flows or links do')} not work.`,
    );
  // The links' own traffic may be too much, whatever the flows do.
  const isBroken = (id: string): boolean => brokenLinks.some((link) => link.id === id);
  const over = overLimits ?? (after.plan.rest?.without.links.every(isBroken) === false ? after : undefined);
  if (over?.plan.shortfall)
    problems.unshift(
      `${over === after ? '' : 'The plan is infeasible if the flows that are left out take their least-energy routes. '}${describeShortfall(over.project, { ...over.plan.shortfall, unrouted: undefined, breaches: over === after ? undefined : over.plan.shortfall.breaches })}`,
    );
  if (unsure.length > 0)
    problems.push(
      `${listSome(unsure, (id) => linkName(project, getById(project.links, id)))} ${unsure.length > 1 ? 'have' : 'has'} less than the minimum chance of working.`,
    );
  if (weak.length > 0) {
    problems.push(
      `Some devices have no second path around them: ${listSome(weak, (point) => describeCut(project, point))}.`,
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

/** How long the batteries last on the proposed routes, and how near that is to the best that any routes could do. */
function describeLife(routing: Routing): string {
  const { project, after, promised, firstEmptyS, boundS } = routing;
  const working = after.rest ?? after;
  if (firstEmptyS === undefined) return 'No routes were found that work with these settings.';
  const lasts = lifeUnder(working, 'mlt');
  if (promised?.solved.unfit.length)
    return `No routes were found that real radios could follow. ${firstEmptyS < Infinity ? `In theory, these routes last ${lasts} under MLT.` : 'These routes work only in theory.'}`;
  const isWhole = routing.unreachable.length === 0 && !after.rest;
  if (firstEmptyS === Infinity)
    return `With these routes${isWhole ? '' : ' for the flows that can be carried'}, no battery ever runs out.`;
  const life = `${isWhole ? 'The' : 'With the flows that can be carried, the'} network lasts ${lasts} under MLT.`;
  if (firstEmptyS > leastShelfLifeS(working.plan) || boundS === undefined) return life;
  const routes = project.flows?.some(isLocked) ? 'While the locked routes stay, no' : 'No';
  const bound =
    firstEmptyS > 0.9995 * boundS
      ? `${routes} other routes can last longer.`
      : `${routes} routes can last longer than ${formatDuration(boundS)}, even if traffic could be split, and these reach ${formatPercent(firstEmptyS / boundS)} of that bound.`;
  return `${life} ${bound}`;
}

/** `before` is the plan as it stands. */
export function describeRouting(routing: Routing, before?: Planned): Told {
  const { after, stricter } = routing;
  const working = after.rest ?? after;
  return {
    summary: [...describeAfter(after, 'mlt'), describeLife(routing), ...describeStricter(stricter)].join(' '),
    problems: [
      ...describeLost(after, 'mlt', before),
      ...routingProblems(routing),
      ...unaimedNotes(working.project, working.plan),
    ],
  };
}

/** What Find Routes says. Where routes alone cannot give the required life, it says what can. */
export function describeFoundRoutes(routing: Routing, before?: Planned): Told {
  const { summary, problems } = describeRouting(routing, before);
  const isBeyond = (routing.boundS ?? Infinity) < (routing.project.requirements?.lifeS ?? 0);
  const advice =
    'No routes between these devices give every battery the required life. More relays or gateways, larger batteries or less traffic may do so.';
  const beforeS = before && resultUnder(before.plan, 'mlt')?.solved?.battery.steady.firstEmptyS;
  const isSame = Math.abs((routing.firstEmptyS ?? NaN) / (beforeS ?? NaN) - 1) < SAME_LIFE;
  return {
    summary: isSame ? `${summary} The present routes already last as long.` : summary,
    problems: isBeyond ? [advice, ...problems] : problems,
  };
}

function describeGain(choice: Proposal<SchemeChoice>, criterion: CriterionId): string {
  const { changed, objectives, after: planned } = choice;
  const { before, after } = objectives;
  if (after === undefined) return 'No schemes were found under which the plan is feasible.';
  if (changed.length === 0) return `No link does better under ${acronym(criterion)} with another scheme.`;
  const gain = before && (after / before) ** (criterionOf(criterion).sense === 'max' ? 1 : -1);
  const outcome =
    before === undefined && !planned.plan.shortfall
      ? ', which makes the plan feasible'
      : gain && gain < Infinity
        ? `, which improves the objective of ${acronym(criterion)} by a factor of ${formatNumber(gain)}`
        : '';
  return `${plural(changed.length, 'link gets', 'links get')} another scheme${outcome}.`;
}

export function describeSchemes(
  choice: Proposal<SchemeChoice>,
  criterion: CriterionId,
  before?: Planned,
): Told {
  const { project, after, objectives, isSettled } = choice;
  const { shortfall } = after.plan;
  const isOpen = !isSettled && objectives.after !== undefined;
  return {
    summary: [
      describeGain(choice, criterion),
      ...(isOpen ? ['The search ended early, so better schemes may exist.'] : []),
      ...describeAfter(after, criterion),
    ].join(' '),
    problems: [
      ...describeLost(after, criterion, before),
      ...caveatsOf(choice),
      ...(shortfall ? [describeShortfall(project, shortfall)] : []),
    ],
  };
}

/** A row for each figure: its label, and its value in each plan. Those of an infeasible plan are of its rest. */
export function sideBySide(
  plans: readonly Planned[],
  criterion: CriterionId,
  failures?: readonly Failures[],
): string[][] {
  const figures: Record<string, (working: Planned, whole: Planned) => string> = {
    'First battery empty': (_, whole) => lifeUnder(whole, criterion),
    ...(plans.some(({ rest }) => rest?.under(criterion)?.solved) && {
      'In the rest of the plan': (working: Planned, whole: Planned) =>
        whole.rest ? lifeUnder(working, criterion) : '–',
    }),
    ...(hasRequirements(plans[0].project) && {
      Requirements: (_: Planned, whole: Planned) => outcomeCell(whole, criterion),
    }),
    'Flows carried': ({ plan }, whole) => {
      const [carried, all] = [plan, whole.plan].map(({ traffic }) => traffic.isFound.length);
      return carried < all ? `${formatCount(carried)} of ${formatCount(all)}` : formatCount(all);
    },
    'Links in use': ({ plan }) => formatCount(plan.marginDb.length),
    'Highest hop count': ({ plan: { traffic } }) =>
      formatCount(
        traffic.isFound.reduce((most, _, f) => Math.max(most, flowRoute(traffic, f)?.length ?? 0), 0),
      ),
    'Lowest chance of working': ({ plan: { chance } }) =>
      chance.length > 0 ? formatChance(least(chance)) : '–',
    ...(failures && {
      'Weak points': (_: Planned, whole: Planned) =>
        formatCount(failures[plans.indexOf(whole)].weakPoints.length),
    }),
  };
  return Object.entries(figures)
    .map(([label, figure]) => [label, ...plans.map((whole) => figure(whole.rest ?? whole, whole))])
    .filter(([, ...values]) => values.some((value) => value !== '0'));
}
