// A bound on the relays that are needed, where each serves only so many.
import type { Mesh } from './mesh';

/**
 * No fewer sites give a seat to every sender of a `carried` demand that has no hop to its goal. It is 0 where seats are not limited, and
 * where a site can be a goal itself.
 */
export function sitesForSeats(mesh: Mesh, standing: Uint8Array, carried: Uint8Array): number {
  const { demands, goals, leaving, to, relays, mostServed } = mesh;
  if (mostServed === undefined || goals.flat().some((node) => !standing[node])) return 0;
  const ends = goals.map((nodes) => new Set(nodes));
  const isDirect = (from: number, goal: number): boolean => {
    for (let arc = leaving[from]; arc < leaving[from + 1]; arc++)
      if (ends[goal].has(to[arc]) && mesh.works(arc)) return true;
    return false;
  };
  const senders = new Set(
    demands.flatMap(({ from, goal }, d) => (carried[d] && !isDirect(from, goal) ? from : [])),
  );
  const standingRelays = standing.reduce((count, stands, node) => count + stands * relays[node], 0);
  return Math.max(0, Math.ceil(senders.size / mostServed) - standingRelays);
}
