import { criterionOf, type CriterionId } from '../../allocation/criteria';
import { updateSection } from '../../project/edits/update';
import { type Project, sharesBand } from '../../project/schema';
import { plan, type PlanOptions } from '../plan';
import { type Plan, solvedResults } from '../results';

/** What 1% more band would change, as parts of what there is. A gain is positive, under MPO too. */
export interface BandGain {
  readonly criterion: CriterionId;
  readonly objective: number;
  readonly firstEmptyS: number;
}

/** By solving again. Both sides have continuous shares, since 1% is seldom a whole number of subcarriers. Packet radios have no band to widen. */
export function bandGains(project: Project, planned: Plan, options: PlanOptions = {}): BandGain[] {
  if (!sharesBand(project)) return [];
  const criteria = solvedResults(planned).map(({ criterion }) => criterion);
  const { bandwidthHz } = project.band;
  const [before, after] = [1, 1.01].map((factor) =>
    solvedResults(
      plan(
        updateSection(project, 'band', { bandwidthHz: factor * bandwidthHz, subcarriers: undefined }),
        criteria,
        { distances: options.distances },
      ),
    ),
  );
  const change = (from: number, to: number): number =>
    from === to || Math.abs(to / from - 1) < 1e-9 ? 0 : to / from - 1;
  return before.map(({ criterion, solved }, i) => ({
    criterion,
    objective:
      (criterionOf(criterion).sense === 'max' ? 1 : -1) *
        change(solved.objective, after[i].solved.objective) || 0,
    firstEmptyS: change(solved.battery.steady.firstEmptyS, after[i].solved.battery.steady.firstEmptyS),
  }));
}
