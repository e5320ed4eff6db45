// Where a mesh falls apart, by who hears whom at a mean level of the sensitivity.
import { hopLimitOf, roleOf } from '../../../project/mesh';
import { streamsOf } from '../../mesh/streams';
import { nodeIds, type Played } from '../../mesh/variants';
import { activeDevices } from '../../results';

/** By device slot: the nodes that hear it. */
export function hearersIn({ mesh, solved }: Played): number[][] {
  const { a, b, forthDb, backDb } = solved.run.mesh.hearing;
  const hearers = mesh.network.types.map((): number[] => []);
  a.forEach((_, pair) => {
    if (forthDb[pair] >= 0) hearers[a[pair]].push(b[pair]);
    if (backDb[pair] >= 0) hearers[b[pair]].push(a[pair]);
  });
  return hearers;
}

/** By sender's slot, and then by device slot: the fewest hops, over nodes that repeat. Infinity where there is no way. */
export function hopsIn(played: Played): Float64Array[] {
  const hearers = hearersIn(played);
  const devices = activeDevices(played.mesh.project, played.mesh.network.layout);
  return hearers.map((_, sender) => {
    const hops = new Float64Array(hearers.length).fill(Infinity);
    hops[sender] = 0;
    const queue = [sender];
    for (const node of queue)
      for (const next of node === sender || roleOf(devices[node]) !== 'mute' ? hearers[node] : []) {
        if (hops[next] < Infinity) continue;
        hops[next] = hops[node] + 1;
        queue.push(next);
      }
    return hops;
  });
}

export function gapsIn(played: Played): { apart: string[]; tooFar: string[] } {
  const [ids, hops, streams] = [nodeIds(played.mesh), hopsIn(played), streamsOf(played)];
  const joinedTo = (a: number): number[] => [...ids.keys()].filter((b) => hops[a][b] + hops[b][a] < Infinity);
  // A mute node may hear two parts, and joins neither to the other.
  const devices = activeDevices(played.mesh.project, played.mesh.network.layout);
  const parts = devices.map((device, a) => (roleOf(device) === 'mute' ? [a] : joinedTo(a)));
  const largest = new Set(parts.reduce((a, b) => (b.length > a.length ? b : a)));
  const [apart, tooFar] = [new Set<number>(), new Set<number>()];
  // The sender's own hop is not counted against the limit.
  const mostHops = hopLimitOf(played.mesh.project) + 1;
  for (const { sender, receivers, needsOne } of streams) {
    const nearest = [...receivers].sort((a, b) => hops[sender][a] - hops[sender][b] || 0).slice(0, 1);
    for (const i of needsOne ? nearest : receivers)
      if (hops[sender][i] === Infinity) [sender, i].forEach((end) => largest.has(end) || apart.add(end));
      else if (hops[sender][i] > mostHops) tooFar.add(sender);
  }
  return {
    apart: ids.filter((_, i) => apart.has(i)),
    tooFar: ids.filter((_, i) => tooFar.has(i) && !apart.has(i)),
  };
}
