import { acronym, type CriterionId } from '../allocation/criteria';
import type { Scenario } from '../battery/outcomes';
import { hasRequirements } from '../planning/requirements';
import {
  fixedResults,
  type Plan,
  Planned,
  type SolvedCriterion,
  type SolvedResult,
  solvedResults,
} from '../planning/results';
import { type BandProject, isAutomatic, isMeshtastic, type Project, sharesBand } from '../project/schema';
import { hasTracks } from '../project/tracks';
import {
  formatCount,
  formatDuration,
  formatMessages,
  formatNumber,
  formatPercent,
  listInWords,
  plural,
} from '../text/units';
import { againstAdr } from './adr-verdict';
import { PLAN_FIGURES, type PlanFigure, sendingOf, TIE } from './figures';
import { firstEmpty, nameInSlot, whoEmpties } from './first-empty';
import { meshOutcome } from './mesh-outcome';
import { judgedPreset, presetRemarks, presetVerdict } from './mesh-verdict';
import {
  closestResults,
  describeOutcome,
  inSentences,
  type RequirementsVerdict,
} from './requirements-verdict';
import type { ShownPlan } from './rest';
import { believableValue, firstEmptyText } from './shelf-life';
import { isShift } from './shift-figures';
import { shiftComparison } from './shift-verdict';
import { describeShortfall } from './shortfall';
import { describeSimulation } from './simulation';

interface Ranked {
  readonly criterion: CriterionId;
  readonly solved: SolvedResult;
  readonly value: number;
}

/** A plan with results, and the criterion that the reader has before their eyes, if there is one. */
interface Judged<Of extends Project = Project> {
  readonly project: Of;
  readonly plan: Plan;
  readonly shown?: SolvedCriterion;
}

type Result = Pick<Ranked, 'criterion' | 'solved'>;

/** The best criteria by `figure`, and the others from next best to worst. */
function rank(plan: Plan, figure: PlanFigure, among?: readonly Result[]): { best: Ranked[]; rest: Ranked[] } {
  const ranked = (among ?? fixedResults(plan))
    .map(({ criterion, solved }) => ({ criterion, solved, value: believableValue(figure, solved, plan) }))
    .sort((a, b) => (a.value === b.value ? 0 : b.value - a.value));
  const isBest = ({ value }: Ranked): boolean => value >= (1 - TIE) * ranked[0].value;
  return { best: ranked.filter(isBest), rest: ranked.filter((entry) => !isBest(entry)) };
}

/**
 * Of the criteria that come closest to the requirements, the one under which the network stays up longest. It is `preferred`,
 * if that is as good to the digits shown. ADR leads only where nothing else is compared. A mesh leads with its own preset.
 */
export function leadingCriterion(project: Project, plan: Plan, preferred: CriterionId): CriterionId {
  if (isMeshtastic(project)) return judgedPreset(project, plan);
  const part = new Planned(project, plan).rest ?? { project, plan };
  const { best } = rank(
    part.plan,
    PLAN_FIGURES.firstEmptyS,
    closestResults(part.project, part.plan, fixedResults(part.plan)),
  );
  const own = best.find(({ criterion }) => criterion === preferred);
  const isLongest = ({ value }: Ranked): boolean => formatDuration(value) === formatDuration(best[0].value);
  if (!best[0] || (own && isLongest(own))) return preferred;
  // Of those that tie, MLT spares the other batteries too, and is what designs are judged under.
  return (best.find((entry) => entry.criterion === 'mlt' && isLongest(entry)) ?? best[0]).criterion;
}

function subject(best: readonly Ranked[], verb: string): string {
  return `${listInWords(best.map(({ criterion }) => acronym(criterion)))} ${verb}${best.length === 1 ? 's' : ''}`;
}

/** Tied criteria may still differ in the digits shown. None is given another's figure: "4 y 24 d to 4 y 29 d". */
function span(tied: readonly Ranked[], text: (entry: Ranked) => string): string {
  return [...new Set([tied[tied.length - 1], tied[0]].map(text))].join(' to ');
}

/** ", 12% longer than MGO and 8.1 times as long as MPO": against the next best and the worst. */
function lead(best: readonly Ranked[], rest: readonly Ranked[], more: string, as: string): string {
  const rivals = rest.filter((_, i) => i === 0 || i === rest.length - 1);
  const phrases = rivals.map(({ criterion, value: rival }) => {
    const ratio = best[0].value / rival;
    if (ratio === Infinity) return `${more} than ${acronym(criterion)}`;
    const margin =
      ratio < 2
        ? `${span(best, ({ value }) => formatPercent(value / rival - 1))} ${more} than`
        : `${span(best, ({ value }) => formatNumber(value / rival))} times as ${as} as`;
    return `${margin} ${acronym(criterion)}`;
  });
  return phrases.length > 0 ? `, ${listInWords(phrases)}` : '';
}

/** It names its criterion, so that it cannot be taken for that of the sentence before. */
function whoEmptiesUnder(judged: Judged, result: Result, scenario: Scenario): string {
  const who = whoEmpties(judged, result, scenario);
  return who && ` Under ${acronym(result.criterion)}, ${who}.`;
}

/** About the criterion on show. The sentence before has given the figure of `best`, and need not be repeated if it holds for them all. */
function whoEmptiesAfter(judged: Judged, best: readonly Ranked[], scenario: Scenario): string {
  const own = judged.shown ?? best[0];
  const who = whoEmpties(judged, own, scenario);
  const holdsForBest =
    best.some(({ criterion }) => criterion === own.criterion) &&
    best.every((entry) => whoEmpties(judged, entry, scenario) === who);
  return who && holdsForBest
    ? ` ${whoEmpties(judged, own, scenario, false)}.`
    : whoEmptiesUnder(judged, own, scenario);
}

const lifeUnder = (plan: Plan, { solved }: Result): string =>
  firstEmpty(plan, solved).timeS === Infinity ? 'good' : firstEmptyText(plan, solved);

/** Which criteria keep the network up longest, and by how much. */
function longest(plan: Plan, best: readonly Ranked[], rest: readonly Ranked[]): string {
  const life = span(best, (entry) => lifeUnder(plan, entry));
  // A ratio to a life that nothing ends would say little.
  return rest.length > 0 && firstEmpty(plan, best[0].solved).slot >= 0
    ? `${subject(best, 'keep')} the network up longest on this traffic: ${life}${lead(best, rest, 'longer', 'long')}.`
    : `${subject(best, 'keep')} the network up for ${life} on this traffic.`;
}

/** Where the criterion makes no difference. */
function foregone(
  { project, plan }: Judged,
  best: readonly Ranked[],
  rest: readonly Ranked[],
): string | false {
  const { slot, timeS } = firstEmpty(plan, best[0].solved);
  if (timeS === Infinity && rest.length === 0)
    return plan.fleet.solar
      ? 'The sun keeps every battery going all year on this traffic.'
      : 'No battery ever empties on this traffic.';
  return (
    timeS === 0 &&
    `${nameInSlot(project, plan, slot)} starts with an empty battery, so no criterion can keep the network up.`
  );
}

/** With requirements, their own verdict says this. */
function simulated({ project, plan }: Judged, { solved }: Result): string {
  return hasRequirements(project) ? '' : ['', ...describeSimulation(project, plan, solved)].join(' ');
}

function steadyVerdict(judged: Judged): string {
  const { project, plan, shown } = judged;
  const { best, rest } = rank(plan, PLAN_FIGURES.firstEmptyS);
  const isAdrBest = rank(plan, PLAN_FIGURES.firstEmptyS, solvedResults(plan)).rest.some(
    ({ criterion }) => criterion === best[0].criterion,
  );
  const leader = best.find(({ criterion }) => criterion === shown?.criterion) ?? best[0];
  // Where none empties under the criterion on show, the worst is told as a warning.
  const who =
    whoEmptiesAfter(judged, best, 'steady') ||
    (rest.length > 0 ? whoEmptiesUnder(judged, rest[rest.length - 1], 'steady') : '');
  const lives =
    foregone(judged, best, rest) ||
    `${isAdrBest ? 'Leaving ADR aside, ' : ''}${longest(plan, best, rest)}${who}`;
  return lives + againstAdr(project, plan, leader) + simulated(judged, shown ?? leader);
}

function batchVerdict(judged: Judged<BandProject>): string {
  const { project, plan, shown } = judged;
  const batch = `${formatMessages(project.traffic.messages)} messages a link`;
  const { best: delivering, rest: short } = rank(plan, PLAN_FIGURES.batchMessages);
  const isDone = ({ solved }: Ranked): boolean =>
    sendingOf(solved, 'batch').messages.every((sent) => sent === project.traffic.messages);
  const done = [...delivering, ...short].filter(isDone);
  if (done.length === 0) {
    const all = project.traffic.messages * plan.distanceM.length;
    const part = span(delivering, ({ value }) => formatPercent(value / all));
    return `A battery empties before ${batch} are sent. ${subject(delivering, 'deliver')} the most: ${part}.${whoEmptiesUnder(judged, shown ?? delivering[0], 'batch')}`;
  }
  const { best } = rank(plan, PLAN_FIGURES.batchLeast, done);
  const failing = [...delivering, ...short].filter((entry) => !isDone(entry));
  const warning = failing.length > 0 ? ` ${subject(failing, 'run')} a battery flat before the end.` : '';
  const left = span(best, ({ value }) => formatPercent(value));
  return `${subject(best, 'leave')} the most charge after ${batch}: ${left} in the lowest battery.${warning}${whoEmptiesUnder(judged, shown ?? best[0], 'batch')}`;
}

function drainVerdict(judged: Judged): string {
  const { plan, shown } = judged;
  const { best, rest } = rank(plan, PLAN_FIGURES.drainMessages);
  const who = whoEmptiesUnder(judged, shown ?? best[0], 'drain');
  if (best[0].value === Infinity)
    return `A link that draws on no battery never stops, so the total is endless. Compare the messages on the worst link.${who}`;
  const most = rest.length > 0 ? ' the most' : '';
  const count = span(best, ({ value }) => formatMessages(value));
  const { start } = plan.traffic;
  const hops = start.some((first, f) => start[f + 1] - first > 1) ? ', hop by hop' : '';
  return `${subject(best, 'deliver')}${most} on one charge${hops}: ${count} messages${lead(best, rest, 'more', 'many')}.${who}`;
}

/** The flows that the user has switched off. What the rest of an infeasible plan leaves out is told with that. */
function switchedOff({ traffic: { flowSlots, isFound }, leftOut }: ShownPlan): string {
  const off = flowSlots.length - isFound.length - (leftOut?.flows ?? 0);
  return off > 0
    ? ` That is without ${plural(off, 'flow')} of ${formatCount(flowSlots.length)}, switched off.`
    : '';
}

function whyEmpty(project: Project, plan: Plan): string {
  if (isAutomatic(project))
    return project.devices.length > 0 ? 'no device sends anything yet' : 'the plan has no devices yet';
  if (plan.idle.distanceM.length > 0) return 'no link carries traffic yet';
  return project.links.length > 0 ? 'no link is switched on' : 'the plan has no links yet';
}

const judgedUnder = <Of extends Project>(project: Of, plan: Plan, criterion?: CriterionId): Judged<Of> => ({
  project,
  plan,
  shown: solvedResults(plan).find((result) => result.criterion === criterion),
});

/** Whether the requirements are met, with the figures of the criterion that is `shown`, by default the leading one. */
export function requirementsVerdict(
  project: Project,
  plan: Plan,
  scenario: Scenario = 'steady',
  shown?: CriterionId,
): RequirementsVerdict | undefined {
  const basis = isShift(plan)
    ? 'over the shift, '
    : scenario !== 'steady' && sharesBand(project)
      ? 'on steady traffic, '
      : hasTracks(project)
        ? 'at its starting positions, '
        : '';
  if (isMeshtastic(project) && !isShift(plan))
    return meshOutcome(project, plan, judgedPreset(project, plan, shown), basis);
  const criteria = solvedResults(plan).map(({ criterion }) => criterion);
  const own =
    criteria.find((id) => id === shown) ?? (criteria[0] && leadingCriterion(project, plan, criteria[0]));
  return describeOutcome(project, plan, own, basis);
}

/** Why the plan is infeasible. Or else which criterion is best, and who empties first under the one that is `shown`, by default the best. */
export function comparisonVerdict(
  project: Project,
  plan: Plan,
  scenario: Scenario = 'steady',
  shown?: CriterionId,
): string {
  if (isShift(plan))
    return [
      shiftComparison(project, plan, shown ?? leadingCriterion(project, plan, plan.results[0].criterion)),
      ...(hasRequirements(project) ? [] : describeSimulation(project, plan, solvedResults(plan)[0].solved)),
    ].join(' ');
  if (isMeshtastic(project)) {
    const preset = judgedPreset(project, plan, shown);
    return (
      [presetVerdict(project, plan, preset), ...presetRemarks(project, plan, preset)].join(' ') +
      switchedOff(plan)
    );
  }
  if (plan.shortfall) return describeShortfall(project, plan.shortfall);
  if (solvedResults(plan).length === 0) return `There is nothing to solve: ${whyEmpty(project, plan)}.`;
  if (scenario === 'steady' || !sharesBand(project))
    return steadyVerdict(judgedUnder(project, plan, shown)) + switchedOff(plan);
  const judged = judgedUnder(project, plan, shown);
  return (scenario === 'batch' ? batchVerdict(judged) : drainVerdict(judged)) + switchedOff(plan);
}

/** What a planner should take from the plan: whether it meets its requirements, and then how the criteria compare. */
export function verdict(project: Project, plan: Plan, scenario?: Scenario, shown?: CriterionId): string {
  return [
    ...inSentences(requirementsVerdict(project, plan, scenario, shown)),
    comparisonVerdict(project, plan, scenario, shown),
  ].join(' ');
}

/** For a file whose radios are set for one criterion. */
export function verdictAsSet(project: Project, plan: Plan, criterion: CriterionId): string {
  return [
    ...inSentences(requirementsVerdict(project, plan, 'steady', criterion)),
    comparisonAsSet(project, plan, criterion),
  ].join(' ');
}

/** It opens with the life under `criterion`, and then names any criterion that is better. */
export function comparisonAsSet(project: Project, plan: Plan, criterion: CriterionId): string {
  const judged = judgedUnder(project, plan, criterion);
  const { shown } = judged;
  if (!shown || isMeshtastic(project)) return comparisonVerdict(project, plan, 'steady', criterion);
  const { best, rest } = rank(plan, PLAN_FIGURES.firstEmptyS);
  const own = `With the radios set for ${acronym(criterion)}, ${whoEmpties(judged, shown, 'steady') || `the network stays up for ${lifeUnder(plan, shown)}`}.`;
  const better = rest.some((entry) => entry.criterion === criterion)
    ? ` Set for ${best.map((entry) => acronym(entry.criterion)).join(' or ')} instead, the network would stay up for ${span(best, (entry) => lifeUnder(plan, entry))}.`
    : rest.length > 0 && criterion !== 'adr'
      ? ' None of the other criteria that were compared does notably better.'
      : '';
  const lives = foregone(judged, best, rest) || own + better;
  return lives + againstAdr(project, plan, shown) + simulated(judged, shown) + switchedOff(plan);
}
