// Which devices a map marks for the plan's requirements, and what it says of them.
import { activeFlows } from '../planning/flows';
import { REQUIREMENT_KINDS, standingsOf } from '../planning/requirements';
import type { Planned, SolvedResult } from '../planning/results';
import { indexById } from '../project/lookup';
import type { Flow } from '../project/schema';
import { missInShort } from './requirement-words';

export const MISS_LABEL = 'Misses a requirement';

export interface MapMisses {
  /** By device slot: 0 unless its battery, or a flow that it sends, misses a requirement. */
  readonly bits: Uint8Array;
  /** The device slots of those that do worst, one for each requirement that is missed. */
  readonly worst: readonly number[];
  /** What the device in `slot` misses, or without a slot, all that any device does. */
  remarks(slot?: number): string[];
}

export function mapMisses(
  { project, plan }: Pick<Planned, 'project' | 'plan'>,
  solved: SolvedResult,
): MapMisses {
  const standings = standingsOf(project, plan, solved);
  const { fleet, traffic } = plan;
  const bits = new Uint8Array(fleet.idleW.length);
  let flows: Flow[] | undefined;
  // A route gives its sender more quickly, but the flows of a mesh have none, and a talk group's link has many senders.
  const senderOf = (f: number): number =>
    traffic.start[f + 1] > traffic.start[f] && !fleet.members
      ? fleet.sender[traffic.links[traffic.start[f]]]
      : plan.deviceSlots[
          indexById(project.devices).get((flows ??= activeFlows(project, traffic))[f].from) as number
        ];
  const missed = REQUIREMENT_KINDS.flatMap((kind, place) => {
    const standing = standings[kind];
    if (!standing?.missed.length) return [];
    const bit = 1 << place;
    const deviceOf = (slot: number): number => (kind === 'life' ? slot : senderOf(slot));
    for (const slot of standing.missed) bits[deviceOf(slot)] |= bit;
    return { bit, worst: deviceOf(standing.worst), remark: missInShort(kind, standing.required, project) };
  });
  return {
    bits,
    worst: missed.map(({ worst }) => worst),
    remarks: (slot) =>
      missed.filter(({ bit }) => slot === undefined || bits[slot] & bit).map(({ remark }) => remark),
  };
}
