import { acronym, type CriterionId } from '../allocation/criteria';
import type { Scenario } from '../battery/outcomes';
import { dateAfter } from '../battery/solar';
import type { Plan, SolvedResult } from '../planning/results';
import { nameOf } from '../project/lookup';
import { type BandProject, type Project, sharesBand } from '../project/schema';
import {
  formatCount,
  formatDuration,
  formatMessages,
  formatNumber,
  formatPercent,
  listInWords,
  plural,
} from '../text/units';
import { formatDate } from './energy';
import { PLAN_FIGURES, type PlanFigure, sendingOf, TIE } from './figures';
import { believableValue, formatLife } from './shelf-life';
import { describeShortfall } from './shortfall';

interface Ranked {
  readonly criterion: CriterionId;
  readonly solved: SolvedResult;
  readonly value: number;
}

/** The best criteria by `figure`, and the others from next best to worst. */
function rank(plan: Plan, figure: PlanFigure, among?: readonly Ranked[]): { best: Ranked[]; rest: Ranked[] } {
  const ranked = (among ?? plan.results)
    .flatMap(({ criterion, solved }) =>
      solved ? [{ criterion, solved, value: believableValue(figure, solved, plan) }] : [],
    )
    .sort((a, b) => (a.value === b.value ? 0 : b.value - a.value));
  const isBest = ({ value }: Ranked): boolean => value >= (1 - TIE) * ranked[0].value;
  return { best: ranked.filter(isBest), rest: ranked.filter((entry) => !isBest(entry)) };
}

/** The one under which the network stays up longest: `preferred`, if it is as good to the digits shown. */
export function leadingCriterion(plan: Plan, preferred: CriterionId): CriterionId {
  const { best } = rank(plan, PLAN_FIGURES.firstEmptyS);
  const own = best.find(({ criterion }) => criterion === preferred);
  return !best[0] || (own && formatDuration(own.value) === formatDuration(best[0].value))
    ? preferred
    : best[0].criterion;
}

function subject(best: readonly Ranked[], verb: string): string {
  return `${listInWords(best.map(({ criterion }) => acronym(criterion)))} ${verb}${best.length === 1 ? 's' : ''}`;
}

/** ", 12% longer than MGO and 8.1 times as long as MPO": against the next best and the worst. */
function lead(best: Ranked, rest: readonly Ranked[], more: string, as: string): string {
  const rivals = rest.filter((_, i) => i === 0 || i === rest.length - 1);
  const phrases = rivals.map(({ criterion, value }) => {
    const ratio = best.value / value;
    if (ratio === Infinity) return `${more} than ${acronym(criterion)}`;
    const margin =
      ratio < 2 ? `${formatPercent(ratio - 1)} ${more} than` : `${formatNumber(ratio)} times as ${as} as`;
    return `${margin} ${acronym(criterion)}`;
  });
  return phrases.length > 0 ? `, ${listInWords(phrases)}` : '';
}

function steadyVerdict(project: Project, plan: Plan): string {
  const { best, rest } = rank(plan, PLAN_FIGURES.firstEmptyS);
  const { solved, value } = best[0];
  const { firstEmptyS } = solved.battery.steady;
  const { solar } = plan.fleet;
  const first = ({ battery }: SolvedResult): { name: string; on: string } => {
    const slot = battery.steady.firstEmpty;
    const isSolar = solar?.panels.some(({ device }) => device === slot);
    return {
      name: nameOf(project.devices[plan.deviceSlots.indexOf(slot)]),
      on: solar && isSolar ? `, on ${formatDate(dateAfter(solar.climate, battery.steady.firstEmptyS))}` : '',
    };
  };
  if (value === Infinity && rest.length === 0)
    return solar
      ? 'The sun keeps every battery going all year on this traffic.'
      : 'No battery ever empties on this traffic.';
  if (firstEmptyS === 0)
    return `${first(solved).name} starts with an empty battery, so no criterion can keep the network up.`;
  const life = value === Infinity ? 'good' : formatLife(firstEmptyS, value);
  const plainly = `${subject(best, 'keep')} the network up for ${life} on this traffic`;
  // A ratio to a life that nothing ends would say little.
  if (firstEmptyS > value || value === Infinity) {
    const worst = rest.at(-1);
    if (!worst) return `${plainly}.`;
    const { name, on } = first(worst.solved);
    return `${plainly}. Under ${acronym(worst.criterion)}, ${name} is empty after ${formatDuration(worst.value)}${on}.`;
  }
  const headline =
    rest.length > 0
      ? `${subject(best, 'keep')} the network up longest on this traffic: ${life}${lead(best[0], rest, 'longer', 'long')}`
      : plainly;
  const { name, on } = first(solved);
  const { lifetimeS } = solved.battery.steady;
  let alike = -1;
  for (let i = 0; i < lifetimeS.length; i++) if (lifetimeS[i] <= (1 + TIE) * firstEmptyS) alike++;
  return `${headline}. ${name} empties first${on}${alike > 0 ? `, with ${plural(alike, 'other')} close behind` : ''}.`;
}

function batchVerdict(project: BandProject, plan: Plan): string {
  const batch = `${formatMessages(project.traffic.messages)} messages a link`;
  const { best: delivering, rest: short } = rank(plan, PLAN_FIGURES.batchMessages);
  const isDone = ({ solved }: Ranked): boolean =>
    sendingOf(solved, 'batch').messages.every((sent) => sent === project.traffic.messages);
  const done = [...delivering, ...short].filter(isDone);
  if (done.length === 0) {
    const part = delivering[0].value / (project.traffic.messages * plan.distanceM.length);
    return `A battery empties before ${batch} are sent. ${subject(delivering, 'deliver')} the most: ${formatPercent(part)}.`;
  }
  const { best } = rank(plan, PLAN_FIGURES.batchLeast, done);
  const failing = [...delivering, ...short].filter((entry) => !isDone(entry));
  const warning = failing.length > 0 ? ` ${subject(failing, 'run')} a battery flat before the end.` : '';
  const took = formatDuration(sendingOf(best[0].solved, 'batch').endS);
  const left = `no battery is below ${formatPercent(best[0].value)}`;
  return `${subject(best, 'leave')} the most charge after ${batch}: ${left} when the last link is done, after ${took}.${warning}`;
}

function drainVerdict(plan: Plan): string {
  const { best, rest } = rank(plan, PLAN_FIGURES.drainMessages);
  if (best[0].value === Infinity)
    return 'A link that draws on no battery never stops, so the total is endless. Compare the poorest link.';
  const most = rest.length > 0 ? ' the most' : '';
  return `${subject(best, 'deliver')}${most} on one charge: ${formatMessages(best[0].value)} messages${lead(best[0], rest, 'more', 'many')}.`;
}

/** What a planner should take from the plan, in a sentence or two. */
export function verdict(project: Project, plan: Plan, scenario: Scenario = 'steady'): string {
  if (plan.shortfall) return describeShortfall(project, plan.shortfall);
  if (!plan.results.some(({ solved }) => solved))
    return `There is nothing to solve: ${plan.idle.distanceM.length > 0 ? 'no link carries traffic yet' : project.links.length > 0 ? 'no link is switched on' : 'the plan has no links yet'}.`;
  const { flowSlots, isFound } = plan.traffic;
  const off = flowSlots.length - isFound.length;
  const leftOut =
    off > 0
      ? ` That is without ${plural(off, 'flow')} of ${formatCount(flowSlots.length)}, switched off.`
      : '';
  if (scenario === 'steady' || !sharesBand(project)) return steadyVerdict(project, plan) + leftOut;
  return (scenario === 'batch' ? batchVerdict(project, plan) : drainVerdict(plan)) + leftOut;
}
