// During a drag, criteria that are slow on this plan get a thread of their own, and their results join the others' as they come.
import type { CriterionId } from '../allocation/criteria';
import type { Plan } from '../planning/results';
import { isSame } from '../planning/slots';

/** What the criteria that are not on show may add to each move: a quarter of a frame. */
const OTHERS_MS = 4;
/** The one on show is waited for, unless it takes this long, and several times as long as the quickest. */
const [SHOWN_MS, SLOW_TIMES] = [100, 3];

/** From what each criterion took when it was last solved. At least one is not slow. */
export function slowCriteria(timesMs: ReadonlyMap<CriterionId, number>, shown: CriterionId): CriterionId[] {
  const ranked = [...timesMs].sort(([, a], [, b]) => a - b);
  const isShownSlow = (timesMs.get(shown) ?? 0) > Math.max(SHOWN_MS, SLOW_TIMES * ranked[0]?.[1]);
  const lead = isShownSlow ? ranked[0][0] : shown;
  let totalMs = 0;
  return ranked.filter(([id, ms]) => id !== lead && (totalMs += ms) > OTHERS_MS).map(([id]) => id);
}

/** `fresh` with the results that it lacks from `earlier`, as long as the same links, devices and flows take part. */
export function withEarlier<Fresh extends Plan>(
  fresh: Fresh,
  earlier: Plan,
  criteria: readonly CriterionId[],
): Fresh {
  const fits =
    isSame(fresh.linkSlots, earlier.linkSlots) &&
    isSame(fresh.deviceSlots, earlier.deviceSlots) &&
    isSame(fresh.traffic.flowSlots, earlier.traffic.flowSlots);
  const results = criteria.flatMap((criterion) => {
    // Feasibility does not depend on the criterion.
    if (fresh.shortfall) return { ...fresh.results[0], criterion };
    return (
      [...fresh.results, ...(fits ? earlier.results.filter(({ solved }) => solved) : [])].find(
        (result) => result.criterion === criterion,
      ) ?? []
    );
  });
  const { rest } = fresh;
  return {
    ...fresh,
    results,
    ...(rest && { rest: { ...rest, plan: withEarlier(rest.plan, earlier.rest?.plan ?? earlier, criteria) } }),
  };
}
