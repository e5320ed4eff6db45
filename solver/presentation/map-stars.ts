// In a large plan, most links only join a meter to its gateway. A map leaves those out, since they would hide all else.

/** With more such links than this, their arrows can no longer be told apart. */
export const MOST_SPOKES = 150;
const LEAST_STAR = 12;
const [NO_PEER, MANY_PEERS] = [-1, -2];

/**
 * By device: 1 if it is a leaf of a star, which means that all its links go to one hub that has many such devices.
 * A link that ends at a leaf is a spoke. A plan with few spokes has no leaves. `from` and `to` hold each link's devices.
 */
export function leavesOf(deviceCount: number, from: Uint32Array, to: Uint32Array): Uint8Array {
  const leaves = new Uint8Array(deviceCount);
  if (from.length <= MOST_SPOKES) return leaves;
  const peer = new Int32Array(deviceCount).fill(NO_PEER);
  const meet = (i: number, other: number): number =>
    (peer[i] = peer[i] === NO_PEER || peer[i] === other ? other : MANY_PEERS);
  for (let at = 0; at < from.length; at++) {
    meet(from[at], to[at]);
    meet(to[at], from[at]);
  }
  const starSize = new Uint32Array(deviceCount);
  for (let i = 0; i < deviceCount; i++) if (peer[i] >= 0) starSize[peer[i]]++;
  let count = 0;
  for (let i = 0; i < deviceCount; i++)
    if (peer[i] >= 0 && starSize[peer[i]] >= LEAST_STAR) count += leaves[i] = 1;
  return count > MOST_SPOKES ? leaves : leaves.fill(0);
}
