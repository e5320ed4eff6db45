import type { CriterionId } from '../allocation/criteria';
import { isPresetId, type PresetId } from '../allocation/criteria/presets';
import { hasRequirements } from '../planning/requirements';
import { type Plan, resultUnder, type SolvedResult, solvedResults } from '../planning/results';
import { ownPreset } from '../project/mesh';
import { type Access, accessOf, isMeshtastic, type PlanFields, type Project } from '../project/schema';
import { formatHertz } from '../text/units';
import { ACCESS_VIEWS } from './access';
import { lifeMarginS } from './close-calls';
import { ERRORS_95 } from './delivery';
import { PLAN_FIGURES, type PlanFigure } from './figures';
import { firstEmpty } from './first-empty';
import { MESH_FIGURES } from './mesh-figures';
import { meshReach } from './mesh-reach';
import { type Outcome, outcomeInShort } from './requirements-verdict';
import { believableValue, planFigureText } from './shelf-life';
import { verdict } from './verdict';

export const ALTERNATIVE_FIGURES = {
  firstEmptyS: PLAN_FIGURES.firstEmptyS,
  medianLifeS: PLAN_FIGURES.medianLifeS,
  deliveredBps: PLAN_FIGURES.deliveredBps,
  goodputBps: PLAN_FIGURES.goodputBps,
  bandHz: {
    label: 'Band used',
    explanation: 'The sum of the links’ shares of the band.',
    better: 'lower',
    format: formatHertz,
  },
  onAir: ACCESS_VIEWS.packet.planFigures.bandUsed,
  reach: MESH_FIGURES.reach,
  channelUse: MESH_FIGURES.channelUse,
} as const;

type Key = keyof typeof ALTERNATIVE_FIGURES;
type ByCriterion<Value> = Partial<Record<CriterionId, Partial<Record<Key, Value>>>>;

const KEYS: Record<Access, readonly Key[]> = {
  shared: ['firstEmptyS', 'medianLifeS', 'deliveredBps', 'goodputBps', 'bandHz'],
  packet: ['firstEmptyS', 'medianLifeS', 'deliveredBps', 'onAir'],
};

const keysOf = (plan: PlanFields): readonly Key[] =>
  isMeshtastic(plan) ? ['reach', 'channelUse', 'firstEmptyS'] : KEYS[accessOf(plan)];

/** Those that some alternative has. One may share a band, and another have packet radios. */
export function alternativeKeys(project: Project): Key[] {
  return [...new Set((project.alternatives ?? []).flatMap(({ plan = project }) => keysOf(plan)))];
}

export interface AlternativeSummary {
  readonly id: string;
  /** Lives go no further than the shelf life. */
  readonly figures: ByCriterion<number>;
  readonly texts: ByCriterion<string>;
  /** Where the project has requirements. */
  readonly outcomes: Partial<Record<CriterionId, { readonly outcome: Outcome; readonly text: string }>>;
  readonly verdict: string;
  /** Of a mesh: its own preset, and the 95% uncertainty of its figures under that. */
  readonly preset?: PresetId;
  readonly errors?: Partial<Record<Key, number>>;
}

/** What an alternative's figures go by while `shown` is on show. A mesh has its own preset, and beside one, any other plan has one criterion. */
export function summarisedUnder(
  summary: Pick<AlternativeSummary, 'preset' | 'figures'> | undefined,
  shown: CriterionId,
): CriterionId {
  const [first = shown] = Object.keys(summary?.figures ?? {}) as CriterionId[];
  return summary?.preset ?? (isPresetId(shown) ? first : shown);
}

/** The channel use is taken to vary as a count of random messages does. */
function meshErrors(plan: Plan, solved: SolvedResult): AlternativeSummary['errors'] {
  const [reach, { slot }] = [meshReach(solved), firstEmpty(plan, solved)];
  return {
    reach: reach && Math.max(reach.part - reach.interval[0], reach.interval[1] - reach.part),
    channelUse: reach && (ERRORS_95 * MESH_FIGURES.channelUse.value(solved)) / Math.sqrt(reach.counts.sent),
    firstEmptyS: slot < 0 ? 0 : lifeMarginS(plan, solved, slot),
  };
}

export function unsolvedAlternative(reason: string): Omit<AlternativeSummary, 'id'> {
  return { figures: {}, texts: {}, outcomes: {}, verdict: `It is not solved until it is opened. ${reason}` };
}

export function summariseAlternative(project: Project, planned: Plan): Omit<AlternativeSummary, 'id'> {
  const { bandwidthHz = 0 } = project.band;
  const figures: Record<Key, PlanFigure> = {
    ...ALTERNATIVE_FIGURES,
    bandHz: {
      ...ALTERNATIVE_FIGURES.bandHz,
      value: (solved) => bandwidthHz * PLAN_FIGURES.bandUsed.value(solved),
    },
  };
  const all = <Value>(read: (...args: Parameters<typeof believableValue>) => Value): ByCriterion<Value> =>
    Object.fromEntries(
      solvedResults(planned).map(({ criterion, solved }) => [
        criterion,
        Object.fromEntries(keysOf(project).map((key) => [key, read(figures[key], solved, planned)])),
      ]),
    );
  const outcomes = Object.fromEntries(
    (hasRequirements(project) ? solvedResults(planned) : []).map((result) => [
      result.criterion,
      outcomeInShort(project, planned, result),
    ]),
  );
  const preset = isMeshtastic(project) ? ownPreset(project) : undefined;
  const own = preset && resultUnder(planned, preset)?.solved;
  return {
    ...(preset && { preset, errors: own && meshErrors(planned, own) }),
    figures: all(believableValue),
    texts: all(planFigureText),
    outcomes,
    verdict: verdict(project, planned),
  };
}
