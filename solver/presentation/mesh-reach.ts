// How far a mesh's messages get, and how sure its simulation is of that.
import type { SolvedResult } from '../planning/results';
import type { MeshRun } from '../planning/run/mesh-results';
import type { Run } from '../planning/run/results';
import { type Delivery, LOSS_CAUSES } from './delivery';

/** Every result of a mesh has them. */
export const runOf = ({ run }: SolvedResult): Run => run as Run;
export const meshOf = (solved: SolvedResult): MeshRun => runOf(solved).mesh as MeshRun;

/** A 95% interval is so many standard errors wide on each side. */
export const ERRORS_95 = 1.96;

/**
 * The mean reach of all the messages of the flows in `slots`. Nothing, if they sent none.
 *
 * A few messages that all fared alike have no standard error, and yet prove little. So the interval also allows for a fate that
 * none of them met: at 95%, n messages may all escape one whose chance is 1 - 0.05^(1/n), or about 3/n.
 */
export function reachOfFlows(solved: SolvedResult, slots: Iterable<number>): Required<Delivery> | undefined {
  const [{ flows }, { reachError }] = [runOf(solved), meshOf(solved)];
  const lost = { weak: 0, collision: 0, busy: 0, queue: 0 };
  let [sent, delivered, variance] = [0, 0, 0];
  for (const f of slots) {
    sent += flows.sent[f];
    delivered += flows.delivered[f];
    variance += (flows.sent[f] * reachError[f] || 0) ** 2;
    for (const cause of LOSS_CAUSES) lost[cause] += flows.lost[cause][f];
  }
  if (sent === 0) return undefined;
  const part = Math.min(1, delivered / sent);
  const [error, unseen] = [(ERRORS_95 * Math.sqrt(variance)) / sent, 1 - 0.05 ** (1 / sent)];
  const low = Math.max(0, part - Math.hypot(error, unseen * part));
  const high = Math.min(1, part + Math.hypot(error, unseen * (1 - part)));
  return { part, counts: { sent, lost }, interval: [low, high] };
}

/** Of all messages. */
export const meshReach = (solved: SolvedResult): Required<Delivery> | undefined =>
  reachOfFlows(solved, runOf(solved).flows.sent.keys());

/** The first slot with the highest value, or with the lowest if `sign` is -1. It is -1 if all are NaN. */
export function slotOfMost(values: Float64Array, sign: 1 | -1 = 1): number {
  let slot = -1;
  for (let i = 0; i < values.length; i++)
    if (!Number.isNaN(values[i]) && (slot < 0 || sign * values[i] > sign * values[slot])) slot = i;
  return slot;
}
