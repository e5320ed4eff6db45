// The first part of the verdict: whether the plan meets its requirements, under which criteria, and how narrowly.
import { acronym, type CriterionId } from '../allocation/criteria';
import {
  hasRequirements,
  missedCount,
  REQUIREMENT_KINDS,
  type RequirementKind,
  type Standing,
  type Standings,
  standingsOf,
} from '../planning/requirements';
import { activeDevices, type Plan, type SolvedCriterion, solvedResults } from '../planning/results';
import { flowName, nameOf } from '../project/lookup';
import type { Device, Project } from '../project/schema';
import { hasTracks } from '../project/tracks';
import { formatCount, formatDuration, listInWords, listSome, plural } from '../text/units';
import { unaimedDevices } from './antennas';
import { isSureMiss } from './close-calls';
import { deliveryText, deliveryVerbs, flowDelivery } from './delivery';
import { nameInSlot } from './first-empty';
import { formatDelay, REQUIREMENT_WORDS } from './requirement-words';
import type { ShownPlan } from './rest';
import { BEFORE_COLLISIONS, describeSimulation, isBeforeCollisions } from './simulation';
import { describeUnfit } from './unfit';

/**
 * `provisional`: packet radios meet them before collisions. `unsure`: the figures meet them, but are too good to hold in the field,
 * or there is nothing to judge. So is a mesh that misses them only by less than its simulation's uncertainty.
 */
export type Outcome = 'met' | 'provisional' | 'unsure' | 'missed';

export interface RequirementsVerdict {
  /** Under the criterion that it is about. */
  readonly outcome: Outcome;
  /** One sentence. */
  readonly headline: string;
  readonly details: readonly string[];
}

/** A criterion's result, with how it stands. */
interface Judged extends SolvedCriterion {
  readonly project: Project;
  readonly plan: ShownPlan;
  readonly standings: Standings;
  readonly outcome: Outcome;
}

/** Every criterion of a plan asks, and a drag makes many plans. */
const unaimedByPlan = new WeakMap<Plan, Device[]>();

function unaimedIn(project: Project, plan: Plan): Device[] {
  if (!unaimedByPlan.has(plan)) unaimedByPlan.set(plan, unaimedDevices(project, plan));
  return unaimedByPlan.get(plan) as Device[];
}

function judge(project: Project, plan: Plan, result: SolvedCriterion): Judged {
  const { solved } = result;
  const standings = standingsOf(project, plan, solved);
  const isDoubtful = (): boolean => solved.unfit.length + unaimedIn(project, plan).length > 0;
  const outcome = missedCount(standings) > 0 ? 'missed' : isDoubtful() ? 'unsure' : 'met';
  return { ...result, project, plan, standings, outcome };
}

/** Why requirements are met only in theory. */
function describeDoubts({ project, plan, solved: { unfit } }: Judged): string[] {
  const unaimed = unaimedIn(project, plan);
  return [
    unfit.length > 0 && `Real radios could not follow it: ${describeUnfit(project, plan, unfit[0])}.`,
    unaimed.length > 0 &&
      `No single bearing would give the antenna of ${listSome(unaimed, nameOf)} its full gain on all its links.`,
  ].filter((sentence) => sentence !== false);
}

/** The results that meet the requirements, or else those that miss fewest. Without requirements, it is all of them. */
export function closestResults(
  project: Project,
  plan: Plan,
  results: SolvedCriterion[] = solvedResults(plan),
): SolvedCriterion[] {
  if (!hasRequirements(project)) return results;
  const faults = results.map((result) => {
    const { outcome, standings } = judge(project, plan, result);
    return outcome === 'unsure' ? 0.5 : missedCount(standings);
  });
  return results.filter((_, i) => faults[i] === Math.min(...faults));
}

const ENGLISH_NOUN = /\b(meter|sensor|node|radio|(smart)?phone|handheld|tracker|logger)$/i;

/** "meters", if every battery is in a type whose name ends so. Not every name has a plural in s. */
function batteriesNoun({ project, plan }: Judged, { values }: Standing): string {
  const used = new Set<string>();
  activeDevices(project, plan).forEach(({ type }, slot) => Number.isNaN(values[slot]) || used.add(type));
  const types = project.deviceTypes.filter(({ id }) => used.has(id));
  const [noun, ...others] = new Set(types.map((type) => ENGLISH_NOUN.exec(nameOf(type))?.[0].toLowerCase()));
  return noun && others.length === 0 ? `${noun}s` : 'batteries';
}

interface KindWords {
  /** What those that miss do, in the singular and the plural, before the required value. */
  miss(judged: Judged): readonly string[];
  /** What the worst of them does. */
  worst(value: number, required: number, judged: Judged, slot: number): string;
  /** A clause on the worst, where none misses. */
  spare(standing: Standing, required: string, judged: Judged): string;
}

const WORDS: Record<RequirementKind, KindWords> = {
  life: {
    miss: () => ['runs out before', 'run out before'],
    worst: (lifeS, requiredS) => `falls ${formatDuration(requiredS - lifeS)} short`,
    spare({ values, worst, required: requiredS }, required, { plan }) {
      const lifeS = values[worst];
      if (lifeS === Infinity) return 'no battery ever runs out';
      if (lifeS !== plan.fleet.shelfLifeS?.[worst])
        return `the weakest battery lasts ${formatDuration(Math.max(0, lifeS - requiredS))} longer than the required ${required}`;
      const shelfLife = REQUIREMENT_WORDS.life.format(lifeS);
      return `the shortest life is a shelf life of ${shelfLife} (${required} required)`;
    },
  },
  delivered: {
    miss: ({ solved }) => deliveryVerbs(solved).map((verb) => `${verb} less than`),
    worst: (_, required, { solved }, f) =>
      `${deliveryVerbs(solved)[0]} ${deliveryText(flowDelivery(solved, f), required)}`,
    spare({ values, worst, required }, text, { solved }) {
      const delivery = { ...flowDelivery(solved, worst), part: Math.max(values[worst], required) };
      const against = delivery.interval ? `against the required ${text}` : `(${text} required)`;
      return `the worst flow ${deliveryVerbs(solved)[0]} ${deliveryText(delivery, required)} ${against}`;
    },
  },
  delay: {
    miss: () => ['takes longer than', 'take longer than'],
    worst: (delayS, requiredS) =>
      delayS < Infinity ? `takes ${formatDelay(delayS, requiredS)}` : 'never arrives',
    spare: ({ values, worst, required }, text) =>
      `the slowest flow takes ${formatDelay(Math.min(values[worst], required), required)} (${text} allowed)`,
  },
};

/** "242 of 2,000 meters run out before 10 years; the worst, Meter 7, falls 2 y 40 d short." */
function describeMiss(judged: Judged, kind: RequirementKind, standing: Standing): string {
  const { project, plan } = judged;
  const { missed, count, worst, values, required } = standing;
  const name =
    kind === 'life'
      ? nameInSlot(project, plan, worst)
      : flowName(project, (project.flows ?? [])[plan.traffic.flowSlots.indexOf(worst)]);
  const all =
    count === 1
      ? `the only ${kind === 'life' ? 'battery' : 'flow'}`
      : `${formatCount(missed.length)} of ${formatCount(count)} ${kind === 'life' ? batteriesNoun(judged, standing) : 'flows'}`;
  const who = missed.length > 1 ? `; the worst, ${name},` : `: ${name}`;
  const { miss, worst: does } = WORDS[kind];
  return `${all} ${miss(judged)[Number(missed.length > 1)]} ${REQUIREMENT_WORDS[kind].format(required)}${who} ${does(values[worst], required, judged, worst)}.`;
}

/** No saving of energy helps these. */
function shelfLifeCause({ plan: { fleet }, standings: { life } }: Judged): string[] {
  const count = life?.missed.filter((slot) => (fleet.shelfLifeS?.[slot] ?? Infinity) < life.required).length;
  if (!count) return [];
  const which =
    life.missed.length === 1
      ? 'Its shelf life'
      : `The shelf life of ${count === life.missed.length ? 'all' : formatCount(count)} of them`;
  return [`${which} is shorter than the required life.`];
}

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** What is missed, or else what the worst have to spare. The first sentence begins in lower case. */
function describeStandings(judged: Judged, kinds: readonly RequirementKind[]): string[] {
  const standings = kinds.map((kind) => [kind, judged.standings[kind] as Standing] as const);
  if (judged.outcome === 'missed')
    return standings.flatMap(([kind, standing]) =>
      standing.missed.length === 0
        ? []
        : [describeMiss(judged, kind, standing), ...(kind === 'life' ? shelfLifeCause(judged) : [])],
    );
  const clauses = standings.map(([kind, standing]) =>
    WORDS[kind].spare(standing, REQUIREMENT_WORDS[kind].format(standing.required), judged),
  );
  return [`${listInWords(clauses)}.`];
}

/** A shared band is not simulated, so its delays never count a wait. */
const notCounted = ({ solved }: Judged, kinds: readonly RequirementKind[]): string[] =>
  !solved.run && !solved.shift?.flows.simulated && kinds.includes('delay') ? ['queues are not counted.'] : [];

const shownOutcome = ({ outcome, solved }: Judged): Outcome =>
  outcome === 'met' && isBeforeCollisions(solved) ? 'provisional' : outcome;

const nounsOf = (kinds: readonly RequirementKind[]): string =>
  listInWords(kinds.map((kind) => REQUIREMENT_WORDS[kind].noun));

/** A requirement that applies to nothing is not called met. */
function notJudged(kinds: readonly RequirementKind[], hasFlows = false): string[] {
  const ofFlows = kinds.filter((kind) => kind !== 'life');
  return [
    ...(kinds.includes('life') ? ['No device runs on a battery, so the required life does not apply.'] : []),
    ...(ofFlows.length > 0
      ? [
          `The required ${nounsOf(ofFlows)} cannot be judged, because ${hasFlows ? 'no message arrives' : 'the plan has no flows'}.`,
        ]
      : []),
  ];
}

/** It begins with the criterion that is `own`, so that its first words hold for the figures on show. */
function headlineOf(
  own: Judged,
  all: readonly Judged[],
  kinds: readonly RequirementKind[],
  isWhole: boolean,
): string {
  const object = isWhole
    ? `${own.plan.leftOut ? 'the' : 'its'} requirements`
    : `the required ${nounsOf(kinds)}`;
  const pronoun = isWhole || kinds.length > 1 ? 'them' : 'it';
  const outcomes = [...new Set<Outcome>([own.outcome, 'met', 'unsure', 'missed'])];
  const fixed = all.filter(({ criterion }) => criterion !== 'adr');
  const clauses = outcomes.flatMap((outcome, i) => {
    const alike = all.filter((other) => other.outcome === outcome);
    if (alike.length === 0) return [];
    const isAll = fixed.length > 2 && fixed.every((other) => alike.includes(other));
    const under = listInWords([
      ...(isAll ? [`all ${fixed.length} ${fixed.length < all.length ? 'optimised ' : ''}criteria`] : []),
      ...alike.filter((other) => !isAll || !fixed.includes(other)).map(({ criterion }) => acronym(criterion)),
    ]);
    return `${outcome === 'missed' ? 'misses' : 'meets'} ${i === 0 ? object : pronoun}${outcome === 'unsure' ? ' only in theory' : ''} under ${under}`;
  });
  const joined = clauses.length === 2 ? clauses.join(', but ') : listInWords(clauses);
  const sentence = `${own.plan.leftOut ? 'the rest of the plan' : 'the plan'} ${joined}`;
  if (!isBeforeCollisions(own.solved)) return `${sentence}.`;
  // After several clauses, the words would seem to belong to the last.
  return clauses.length > 1 ? `${BEFORE_COLLISIONS}, ${sentence}.` : `${sentence}, ${BEFORE_COLLISIONS}.`;
}

function ofInfeasible({ rest, traffic }: Plan): RequirementsVerdict {
  const [out, all] = [rest?.without.flows.length ?? 0, traffic.isFound.length];
  const flows =
    all === 1 ? 'its only flow' : `${out === all ? 'any' : formatCount(out)} of its ${plural(all, 'flow')}`;
  return {
    outcome: 'missed',
    headline: `The plan misses its requirements, because it ${out > 0 ? `cannot carry ${flows}` : 'is infeasible'}.`,
    details: [],
  };
}

/**
 * Nothing, if the plan has no requirements or nothing to solve. The figures are those under `criterion`. `basis` leads the
 * headline, where the reader might take them for those of another scenario.
 */
export function describeOutcome(
  project: Project,
  plan: ShownPlan,
  criterion: CriterionId | undefined,
  basis: string,
): RequirementsVerdict | undefined {
  if (!hasRequirements(project)) return undefined;
  if (plan.shortfall) return ofInfeasible(plan);
  const all = solvedResults(plan).map((result) => judge(project, plan, result));
  const own = all.find((judged) => judged.criterion === criterion);
  if (!own) return undefined;
  const set = REQUIREMENT_KINDS.filter((kind) => own.standings[kind]);
  const kinds = set.filter((kind) => own.standings[kind]?.count);
  // The flows that are left out have been counted with the whole plan.
  const unjudged = notJudged(
    set.filter((kind) => !kinds.includes(kind) && (kind === 'life' || !plan.leftOut?.flows)),
  );
  if (kinds.length === 0)
    return unjudged[0]
      ? {
          outcome: 'unsure',
          headline: unjudged[0],
          details: [...unjudged.slice(1), ...describeSimulation(project, plan, own.solved)],
        }
      : undefined;
  const [first, ...more] = describeStandings(own, kinds);
  const closest = all.every(({ outcome }) => outcome === 'missed') ? closestResults(project, plan) : all;
  const isClosest = closest.some((result) => result.criterion === criterion);
  const details = [
    all.length === 1 ? first : `Under ${acronym(own.criterion)}, ${first}`,
    ...more,
    ...(isClosest
      ? []
      : [`There are fewer misses under ${listInWords(closest.map((result) => acronym(result.criterion)))}.`]),
    ...(own.outcome === 'unsure' ? describeDoubts(own) : []),
    ...notCounted(own, kinds),
    ...unjudged,
    ...describeSimulation(project, plan, own.solved),
  ];
  return {
    outcome: shownOutcome(own),
    headline: capitalised(`${basis}${headlineOf(own, all, kinds, kinds.length === set.length)}`),
    details: details.map(capitalised),
  };
}

/** For a headline of one's own: what is judged, as in "its requirements", and what follows it. Without an `object`, nothing could be judged. */
export function describeJudged(
  project: Project,
  plan: Plan,
  result: SolvedCriterion,
): { object?: string; pronoun: string; details: string[] } {
  const judged = judge(project, plan, result);
  const set = REQUIREMENT_KINDS.filter((kind) => judged.standings[kind]);
  const kinds = set.filter((kind) => judged.standings[kind]?.count);
  const isWhole = kinds.length === set.length;
  const unjudged = notJudged(
    set.filter((kind) => !kinds.includes(kind)),
    plan.traffic.isFound.length > 0,
  );
  if (kinds.length === 0) return { pronoun: 'them', details: unjudged };
  return {
    object: isWhole ? 'its requirements' : `the required ${nounsOf(kinds)}`,
    pronoun: isWhole || kinds.length > 1 ? 'them' : 'it',
    details: [...describeStandings(judged, kinds).map(capitalised), ...unjudged],
  };
}

export const inSentences = (verdict?: RequirementsVerdict): string[] =>
  verdict ? [verdict.headline, ...verdict.details] : [];

/** "242 batteries" and "3 flows", as far as any miss. */
export function missingInShort({ life, delivered, delay }: Standings): string[] {
  const [batteries, flows] = [
    life?.missed.length,
    new Set([delivered, delay].flatMap((own) => own?.missed ?? [])).size,
  ];
  return [
    ...(batteries ? [plural(batteries, 'battery', 'batteries')] : []),
    ...(flows ? [plural(flows, 'flow')] : []),
  ];
}

/** For a cell: "met", or "missed by 242 batteries". */
export function outcomeInShort(
  project: Project,
  plan: Plan,
  result: SolvedCriterion,
): { outcome: Outcome; text: string } {
  const judged = judge(project, plan, result);
  const [outcome, { standings }] = [shownOutcome(judged), judged];
  if (outcome === 'missed') {
    const text = `missed by ${missingInShort(standings).join(' and ')}`;
    const isNarrow = result.solved.run?.mesh && !isSureMiss(plan, result.solved, standings);
    return isNarrow ? { outcome: 'unsure', text: `narrowly ${text}` } : { outcome, text };
  }
  const set = REQUIREMENT_KINDS.filter((kind) => standings[kind]);
  const kinds = set.filter((kind) => standings[kind]?.count);
  if (kinds.length === 0) return { outcome: 'unsure', text: 'not judged' };
  const met = kinds.length < set.length ? `${nounsOf(kinds)} met` : 'met';
  if (hasTracks(project) && !result.solved.shift) return { outcome: 'unsure', text: `${met} at the start` };
  const how = { met: '', provisional: ` ${BEFORE_COLLISIONS}`, unsure: ' in theory' };
  return { outcome, text: met + how[outcome] };
}
