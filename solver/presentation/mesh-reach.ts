// How far a mesh's messages get, and which differences in that its simulation can vouch for.
import type { SolvedCriterion, SolvedResult } from '../planning/results';
import type { MeshRun } from '../planning/run/mesh-results';
import type { Run } from '../planning/run/results';
import { countedDelivery, type CountedDelivery } from './delivery';
import { TIE } from './figures';

/** Every result of a mesh has them. */
export const runOf = ({ run }: SolvedResult): Run => run as Run;
export const meshRunOf = (solved: SolvedResult): MeshRun => runOf(solved).mesh as MeshRun;

/** A table asks many times, and again on each move of a drag. */
const known = new WeakMap<SolvedResult, CountedDelivery | undefined>();

/** Of all messages. Nothing, if none was sent. */
export function meshReach(solved: SolvedResult): CountedDelivery | undefined {
  if (!known.has(solved))
    known.set(
      solved,
      countedDelivery(
        solved,
        Array.from(runOf(solved).flows.sent, (_, slot) => ({ list: 'flows', slot })),
      ),
    );
  return known.get(solved);
}

/** The result with the most reach, and those that fall short of it by no more than the uncertainty of the difference, or by too little to matter. */
export function farthestReaching(results: readonly SolvedCriterion[]): SolvedCriterion[] {
  const all = results.flatMap((result) => {
    const reach = meshReach(result.solved);
    return reach ? { result, ...reach } : [];
  });
  const most = Math.max(...all.map(({ part }) => part));
  const belowMost = most - (all.find(({ part }) => part === most)?.interval[0] ?? 0);
  return all
    .filter(
      ({ part, interval }) => most - part <= Math.max(TIE * most, Math.hypot(belowMost, interval[1] - part)),
    )
    .map(({ result }) => result);
}

/** The slots of the nodes whose packets get to no other node at a mean level of its sensitivity. A node that is alone is not among them. */
export function unheardSlots(solved: SolvedResult): number[] {
  const { hearing, reach } = meshRunOf(solved);
  const isHeard = new Uint8Array(reach.length);
  hearing.a.forEach((a, pair) => {
    if (hearing.forthDb[pair] >= 0) isHeard[a] = 1;
    if (hearing.backDb[pair] >= 0) isHeard[hearing.b[pair]] = 1;
  });
  return reach.length > 1 ? [...isHeard.keys()].filter((slot) => !isHeard[slot]) : [];
}

/** The first slot with the highest value, or with the lowest if `sign` is -1. It is -1 if all are NaN. */
export function slotOfMost(values: Float64Array, sign: 1 | -1 = 1): number {
  let slot = -1;
  for (let i = 0; i < values.length; i++)
    if (!Number.isNaN(values[i]) && (slot < 0 || sign * values[i] > sign * values[slot])) slot = i;
  return slot;
}
