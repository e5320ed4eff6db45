import { leavesOf } from '../../solver/presentation/map-stars';
import { indexById } from '../../solver/project/lookup';
import type { Device, Link, Project } from '../../solver/project/schema';
import { toMercator } from './mercator';

interface Ends {
  /** By link: the positions of its devices in the project. */
  readonly from: Uint32Array;
  readonly to: Uint32Array;
  /** By link: 0 if it is alone between its devices; otherwise 1, 2 … to the right of the line that joins them. */
  readonly lane: Uint16Array;
  /** By device: 1 if it is a leaf of a large star. */
  readonly isLeaf: Uint8Array;
}

/** A project as columns, by position in its lists. */
export interface Geometry extends Ends {
  /** By device, in Mercator units. */
  readonly x: Float64Array;
  readonly y: Float64Array;
}

interface Built {
  readonly devices: readonly Device[];
  readonly links: readonly Link[];
  readonly geometry: Geometry;
}

function lanesOf(deviceCount: number, from: Uint32Array, to: Uint32Array): Uint16Array {
  const degree = new Uint32Array(deviceCount);
  for (let at = 0; at < from.length; at++) {
    degree[from[at]]++;
    degree[to[at]]++;
  }
  const [lane, counts] = [new Uint16Array(from.length), new Map<number, number>()];
  for (let at = 0; at < from.length; at++) {
    if (degree[from[at]] === 1 || degree[to[at]] === 1) continue;
    const pair = from[at] * deviceCount + to[at];
    counts.set(pair, (lane[at] = (counts.get(pair) ?? 0) + 1));
  }
  for (let at = 0; at < from.length; at++) {
    if (
      lane[at] &&
      counts.get(from[at] * deviceCount + to[at]) === 1 &&
      !counts.has(to[at] * deviceCount + from[at])
    )
      lane[at] = 0;
  }
  return lane;
}

/** `last` has the same devices in the same order, if it is given. */
function endsOf({ devices, links }: Project, last?: Built): Ends {
  if (last?.links === links) return last.geometry;
  const index = indexById(devices);
  const [from, to] = [new Uint32Array(links.length), new Uint32Array(links.length)];
  for (let at = 0; at < links.length; at++) {
    const known = last?.links[at] === links[at] ? last.geometry : undefined;
    from[at] = known ? known.from[at] : (index.get(links[at].from) as number);
    to[at] = known ? known.to[at] : (index.get(links[at].to) as number);
  }
  return { from, to, lane: lanesOf(devices.length, from, to), isLeaf: leavesOf(devices.length, from, to) };
}

/** Returns a function that reuses what it worked out for the last project, as far as the next one shares it. */
export function geometryBuilder(): (project: Project) => Geometry {
  let last: Built | undefined;
  return (project) => {
    const { devices, links } = project;
    if (last?.devices === devices && last.links === links) return last.geometry;
    const ends = endsOf(project, last && indexById(last.devices) === indexById(devices) ? last : undefined);
    const x = new Float64Array(devices.length);
    const y = new Float64Array(devices.length);
    for (let i = 0; i < devices.length; i++) {
      if (last?.devices[i] === devices[i]) {
        x[i] = last.geometry.x[i];
        y[i] = last.geometry.y[i];
      } else [x[i], y[i]] = toMercator(devices[i]);
    }
    last = { devices, links, geometry: { ...ends, x, y } };
    return last.geometry;
  };
}
