import { type BandGain, bandGains } from '../planning/advice/band-gain';
import { findRemedies } from '../planning/advice/remedies';
import type { Remedy } from '../planning/advice/remedy';
import type { SchemeTrial } from '../planning/advice/scheme-trials';
import { type Plan, plan, type PlanOptions, solvedResults } from '../planning/plan';
import { type AlternativeSummary, summariseAlternatives } from '../presentation/alternative-summaries';
import { least } from '../presentation/figures';
import { remedyLabel } from '../presentation/remedies';
import type { Project } from '../project/schema';
import { deltaOf } from './delta';

/** Beyond this, solving each remedy would hold up the next edit. */
const MOST_FORESEEN_LINKS = 2000;

/** What takes further solving, and is worked out only when it will be looked at. */
export interface Advice {
  /** `delta` is a `ProjectDelta`, as JSON. `lifeS` is the longest time to the first empty battery that it allows. */
  readonly remedies?: readonly {
    readonly kind: Remedy['kind'];
    readonly label: string;
    readonly isBeyond: boolean;
    readonly delta: string;
    readonly lifeS?: number;
    readonly shelfLifeS?: number;
  }[];
  readonly bandGains?: readonly BandGain[];
  readonly schemeTrials?: readonly SchemeTrial[];
  readonly alternatives?: readonly AlternativeSummary[];
}

export function advise(
  project: Project,
  outcome: Plan,
  wanted: readonly (keyof Advice)[],
  options: PlanOptions = {},
): Advice {
  const { shortfall } = outcome;
  const remedies =
    shortfall && wanted.includes('remedies') ? findRemedies(project, shortfall, options) : undefined;
  const criteria = outcome.results.map(({ criterion }) => criterion);
  const lifeOf = (mended: Project): { lifeS?: number; shelfLifeS?: number } => {
    if (mended.links.length > MOST_FORESEEN_LINKS) return {};
    const planned = plan(mended, criteria, options);
    const livesS = solvedResults(planned).map(({ solved }) => solved.battery.steady.firstEmptyS);
    const { shelfLifeS } = planned.fleet;
    return livesS.length > 0
      ? { lifeS: Math.max(...livesS), shelfLifeS: shelfLifeS && least(shelfLifeS) }
      : {};
  };
  return {
    remedies: remedies?.map((remedy) => ({
      kind: remedy.kind,
      label: remedyLabel(remedy),
      isBeyond: remedy.beyond !== undefined,
      delta: JSON.stringify(deltaOf(remedy.project, project)),
      ...lifeOf(remedy.project),
    })),
    bandGains: !shortfall && wanted.includes('bandGains') ? bandGains(project, outcome, options) : undefined,
    alternatives: wanted.includes('alternatives') ? summariseAlternatives(project, outcome) : undefined,
  };
}
