// The requirements in tables: how many miss each under a criterion, and how one device or flow stands.
import type { CriterionId } from '../allocation/criteria';
import { missedUnder, type RequirementKind, type Standing, standingsOf } from '../planning/requirements';
import type { Planned, SolvedResult } from '../planning/results';
import { flowName, getById, nameOf } from '../project/lookup';
import type { Project } from '../project/schema';
import { formatCount, formatDuration, listInWords } from '../text/units';
import { deliveryText, deliveryVerbs, flowDelivery } from './delivery';
import type { PlanFigure, Words } from './figures';
import { formatDelay, REQUIREMENT_WORDS, requiredOf } from './requirement-words';
import { isFlowLeftOut, type ShownPlan, workingPart } from './rest';

export interface RequirementFigure extends PlanFigure {
  readonly requirement: RequirementKind;
}

const ROWS: Record<RequirementKind, (required: string) => Words> = {
  life: (life) => ({
    label: `Life below ${life}`,
    explanation: 'The batteries that miss the required life on the steady traffic, shelf lives included.',
  }),
  delivered: (part) => ({
    label: `Delivery below ${part}`,
    explanation: 'The flows that miss the required delivery, or that are left out.',
  }),
  delay: (delay) => ({
    label: `Delay above ${delay}`,
    explanation: 'The flows that exceed the maximum delay, or that are left out.',
  }),
};

/** One for each requirement that applies to something: how many miss it. */
export function requirementFigures(project: Project, plan: ShownPlan): RequirementFigure[] {
  return requiredOf(project).flatMap(({ kind, required }) => {
    const isLife = kind === 'life';
    const leftOut = isLife ? 0 : (plan.leftOut?.flows ?? 0);
    const standing = (solved: SolvedResult): Standing => standingsOf(project, plan, solved)[kind] as Standing;
    const first = plan.results.find(({ solved }) => solved)?.solved;
    const count = leftOut + (first ? standing(first).count : 0);
    if (count === 0) return [];
    const { label, explanation } = ROWS[kind](required);
    return {
      label: leftOut > 0 ? `${label}, or left out` : label,
      explanation,
      requirement: kind,
      scenario: 'steady',
      better: 'lower',
      unit: isLife ? 'devices' : 'flows',
      format: (missed) => (missed > 0 ? `${formatCount(missed)} of ${formatCount(count)}` : 'none'),
      value: (solved) => leftOut + standing(solved).missed.length,
    } satisfies RequirementFigure;
  });
}

/** How one device or flow stands to one requirement. */
export interface OwnStanding {
  readonly kind: RequirementKind;
  readonly isMissed: boolean;
  /** A sentence. */
  describe(): string;
}

const missedSlots = new WeakMap<Standing, ReadonlySet<number>>();

function isMissedIn(standing: Standing, slot: number): boolean {
  if (!missedSlots.has(standing)) missedSlots.set(standing, new Set(standing.missed));
  return missedSlots.get(standing)?.has(slot) ?? false;
}

interface Against {
  readonly value: number;
  readonly standing: Standing;
  readonly solved: SolvedResult;
  readonly slot: number;
  /** In words. */
  readonly required: string;
  readonly isMissed: boolean;
  readonly isShelfLife: boolean;
}

const SENTENCES: Record<RequirementKind, (against: Against) => string> = {
  life: ({ value, standing, required, isMissed, isShelfLife }) =>
    value === Infinity
      ? `The battery never runs out, so it meets the required life of ${required}.`
      : `The ${isShelfLife ? 'shelf life' : 'battery'} ${isMissed ? 'misses' : 'outlasts'} the required life of ${required} by ${formatDuration(Math.abs(value - standing.required))}.`,
  delivered: ({ solved, slot, standing, required, isMissed }) =>
    `The flow ${deliveryVerbs(solved)[0]} ${deliveryText(flowDelivery(solved, slot), standing.required)}, which ${isMissed ? 'is below' : 'meets'} the required ${required}.`,
  delay: ({ value, standing, required, isMissed }) =>
    value === Infinity
      ? `No message of the flow arrives, so it misses the maximum delay of ${required}.`
      : `The flow takes ${formatDelay(value, standing.required)}, which is ${isMissed ? 'above' : 'within'} the maximum of ${required}.`,
};

/** For a device its life, and for a flow its delivery and delay, as far as those are required and judged. */
export function ownStandings(
  whole: Planned,
  criterion: CriterionId,
  list: 'devices' | 'flows',
  id: string,
): OwnStanding[] {
  const part = workingPart(whole);
  const solved = part.under(criterion)?.solved;
  const standings = solved ? standingsOf(part.project, part.plan, solved) : {};
  const slot = list === 'devices' ? part.deviceSlot(id) : part.flowSlot(id);
  const isLeftOut =
    list === 'flows' && (part.plan.shortfall ? whole.flowSlot(id) >= 0 : isFlowLeftOut(whole, id));
  return requiredOf(whole.project).flatMap(({ kind, required }): OwnStanding | [] => {
    if ((kind === 'life') !== (list === 'devices')) return [];
    if (isLeftOut)
      return {
        kind,
        isMissed: true,
        describe: () => `The flow is left out, so it misses the required ${REQUIREMENT_WORDS[kind].noun}.`,
      };
    const standing = standings[kind];
    const value = standing?.values[slot] ?? NaN;
    if (!solved || !standing || Number.isNaN(value)) return [];
    const isMissed = isMissedIn(standing, slot);
    // Without its traffic, a battery would only seem to last.
    if (kind === 'life' && !isMissed && part.plan.leftOut?.devices[slot]) return [];
    const isShelfLife = value === part.plan.fleet.shelfLifeS?.[slot];
    return {
      kind,
      isMissed,
      describe: () => SENTENCES[kind]({ value, standing, solved, slot, required, isMissed, isShelfLife }),
    };
  });
}

/** For a cell: "met", or "misses delivery and delay". */
export function standingsInShort(standings: readonly Pick<OwnStanding, 'kind' | 'isMissed'>[]): string {
  const missed = standings.filter(({ isMissed }) => isMissed).map(({ kind }) => REQUIREMENT_WORDS[kind].noun);
  return missed.length > 0 ? `misses ${listInWords(missed)}` : standings.length > 0 ? 'met' : '';
}

/** The name of each device or flow that misses a requirement, and how it does. */
export function missedRows(whole: Planned, criterion: CriterionId, list: 'devices' | 'flows'): string[][] {
  const { project } = whole;
  if (!project.requirements) return [];
  const { life, delivered, delay } = missedUnder(whole, criterion);
  return (list === 'devices' ? life : [...new Set([...delivered, ...delay])]).map((id) => [
    list === 'devices'
      ? nameOf(getById(project.devices, id))
      : flowName(project, getById(project.flows ?? [], id)),
    ownStandings(whole, criterion, list, id)
      .flatMap(({ isMissed, describe }) => (isMissed ? describe() : []))
      .join(' '),
  ]);
}
