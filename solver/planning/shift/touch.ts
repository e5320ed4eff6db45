// Who is out of touch in one step's plan.
import { getById, hasOwnDemand, isOn } from '../../project/lookup';
import type { Flow, Link } from '../../project/schema';
import { activeDevices, type Planned, type SolvedResult } from '../results';

/** In a mesh: all but the largest set of nodes that hear each other, directly or through others. */
function apartInMesh({ project, plan }: Planned, { run }: SolvedResult): string[] {
  const devices = activeDevices(project, plan);
  const leader = Uint32Array.from(devices.keys());
  const leaderOf = (i: number): number => {
    while (leader[i] !== i) i = leader[i] = leader[leader[i]];
    return i;
  };
  const { a = [], b = [] } = run?.mesh?.hearing ?? {};
  for (let pair = 0; pair < a.length; pair++) leader[leaderOf(b[pair])] = leaderOf(a[pair]);
  // Of two sets of one size, the one with more nodes that stand still is the mesh.
  const sizes = new Float64Array(devices.length);
  devices.forEach(({ track }, i) => (sizes[leaderOf(i)] += track ? 1 : 1 + 1 / (devices.length + 1)));
  const largest = sizes.indexOf(sizes.reduce((most, size) => Math.max(most, size), 0));
  return devices.flatMap(({ id }, i) => (leaderOf(i) === largest ? [] : id));
}

/**
 * The ids of the devices that are switched on and out of touch. Traffic that is left out counts against those of its two ends that
 * move, or else against its sender. `whole` has its rest, and `solved` is a result of it.
 */
export function outOfTouch(whole: Planned, solved?: SolvedResult): Set<string> {
  if (solved?.run?.mesh) return new Set(apartInMesh(whole, solved));
  const { project, plan } = whole;
  const { flows = [], links = [], members = [] } = plan.rest?.without ?? {};
  const lost: (Flow | Link)[] = [
    ...flows.map((id) => getById(project.flows ?? [], id)),
    ...links.map((id) => getById(project.links, id)).filter(hasOwnDemand),
  ];
  const ids = lost.flatMap(({ from, to }) => {
    const ends = (to === undefined ? [from] : [from, to]).map((id) => getById(project.devices, id));
    const moving = ends.filter((end) => end.track && isOn(end));
    return moving.length > 0 ? moving : ends[0];
  });
  return new Set([...ids, ...members].map(({ id }) => id));
}
