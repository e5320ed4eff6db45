// Whether a solved plan does its job. The verdict, the map, the JSON, remedies and designs all ask here.
import type { CriterionId } from '../allocation/criteria';
import { idsOf } from '../project/lookup';
import type { Project, Requirements } from '../project/schema';
import { activeFlows } from './flows';
import {
  activeDevices,
  type Plan,
  type Planned,
  type SolvedCriterion,
  type SolvedResult,
  solvedResults,
} from './results';

export const REQUIREMENT_KINDS = ['life', 'delivered', 'delay'] as const;
export type RequirementKind = (typeof REQUIREMENT_KINDS)[number];

/** How the batteries, or the flows, stand to one requirement. */
export interface Standing {
  readonly required: number;
  /** By device slot for the life, and otherwise by flow slot. NaN where the requirement does not apply, as to a device on mains. */
  readonly values: Float64Array;
  /** How many it applies to. */
  readonly count: number;
  /** The slots of those that miss it. */
  readonly missed: readonly number[];
  /** The slot of the one that does worst, or -1 if it applies to none. */
  readonly worst: number;
}

/** It has an entry for each requirement that is set. */
export type Standings = Partial<Record<RequirementKind, Standing>>;

/** The ids of the devices that miss the life, and of the flows that miss the other two. */
export type Missed = Record<RequirementKind, string[]>;

/** A figure that the optimiser holds at a limit is that limit only to within its rounding. */
const ROUNDING = 1e-9;
/** The same for a loss target, as a part of the loss that is allowed. A delivery of 100% allows none. */
const LOSS_ROUNDING = 1e-6;

/** Beyond this, no remedy is sought for requirements, and none is set against them. */
export const MOST_JUDGED_LINKS = 10_000;

export function hasRequirements({ requirements = {} }: Pick<Project, 'requirements'>): boolean {
  return (requirements.lifeS ?? requirements.delivered ?? requirements.delayS) !== undefined;
}

/** `sign` is 1 where more is better, and -1 where less is. */
function standingOf(
  required: number,
  values: Float64Array,
  sign: 1 | -1,
  slack: number = required * ROUNDING,
): Standing {
  const bound = sign * required - slack;
  const missed: number[] = [];
  let [count, worst] = [0, -1];
  for (let slot = 0; slot < values.length; slot++) {
    if (Number.isNaN(values[slot])) continue;
    count++;
    if (sign * values[slot] < bound) missed.push(slot);
    if (worst < 0 || sign * values[slot] < sign * values[worst]) worst = slot;
  }
  return { required, values, count, missed, worst };
}

/** A life is judged up to its shelf life. */
function livesOf({ fleet }: Pick<Plan, 'fleet'>, { battery }: SolvedResult): Float64Array {
  return battery.steady.lifetimeS.map((lifeS, i) =>
    fleet.capacityJ[i] === Infinity ? NaN : Math.min(lifeS, fleet.shelfLifeS?.[i] ?? Infinity),
  );
}

const known = new WeakMap<SolvedResult, { requirements: Requirements; standings: Standings }>();

export function standingsOf(
  { requirements }: Pick<Project, 'requirements'>,
  plan: Pick<Plan, 'fleet'>,
  solved: SolvedResult,
): Standings {
  if (!requirements) return {};
  const last = known.get(solved);
  if (last?.requirements === requirements) return last.standings;
  const { lifeS, delivered, delayS } = requirements;
  const standings: Standings = {};
  if (lifeS !== undefined) standings.life = standingOf(lifeS, livesOf(plan, solved), 1);
  if (delivered !== undefined)
    standings.delivered = standingOf(
      delivered,
      solved.flows.loss.map((loss) => 1 - loss),
      1,
      (1 - delivered) * LOSS_ROUNDING,
    );
  if (delayS !== undefined) standings.delay = standingOf(delayS, solved.flows.delayS, -1);
  known.set(solved, { requirements, standings });
  return standings;
}

/** A flow that misses two requirements counts twice. */
export function missedCount(standings: Standings): number {
  return Object.values(standings).reduce((count, { missed }) => count + missed.length, 0);
}

export function missedOf(project: Project, plan: Plan, solved: SolvedResult): Missed {
  const { life, delivered, delay } = standingsOf(project, plan, solved);
  const [devices, flows] = [idsOf(activeDevices(project, plan)), idsOf(activeFlows(project, plan.traffic))];
  const among = (ids: readonly string[], standing?: Standing): string[] =>
    standing?.missed.map((slot) => ids[slot]) ?? [];
  return { life: among(devices, life), delivered: among(flows, delivered), delay: among(flows, delay) };
}

/** For any plan. An infeasible one is judged by its rest, and the flows that are left out miss the delivery and the delay. */
export function missedUnder(whole: Planned, criterion: CriterionId): Missed {
  const { project, plan } = whole;
  const part = whole.rest ?? whole;
  const solved = part.under(criterion)?.solved;
  const missed = solved ? missedOf(part.project, part.plan, solved) : { life: [], delivered: [], delay: [] };
  if (!plan.shortfall) return missed;
  const flows = idsOf(activeFlows(project, plan.traffic));
  const withLeftOut = (own: readonly string[], required?: number): string[] => {
    const ids = new Set([...own, ...(plan.rest?.without.flows ?? flows)]);
    return required === undefined ? [] : flows.filter((id) => ids.has(id));
  };
  return {
    life: missed.life,
    delivered: withLeftOut(missed.delivered, project.requirements?.delivered),
    delay: withLeftOut(missed.delay, project.requirements?.delayS),
  };
}

/** Whether every criterion that is solved misses a requirement. */
export function missesUnderAll(project: Project, plan: Plan): boolean {
  const results = solvedResults(plan);
  return (
    results.length > 0 && results.every(({ solved }) => missedCount(standingsOf(project, plan, solved)) > 0)
  );
}

/** How a proposal's promised result stands to the requirements. It has no entries if there are none, or if nothing was solved. */
export function promisedStandings({
  after,
  promised,
}: {
  after: Planned;
  promised?: SolvedCriterion;
}): Standings {
  return promised ? standingsOf(after.project, (after.rest ?? after).plan, promised.solved) : {};
}
