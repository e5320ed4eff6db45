import { indexById } from '../../solver/project/lookup';
import type { Device, Link, Project } from '../../solver/project/schema';
import { toMercator } from './mercator';

interface Ends {
  /** By link: the positions of its devices in the project. */
  readonly from: Uint32Array;
  readonly to: Uint32Array;
  /** By link: 0 if it is alone between its devices; otherwise 1, 2 … to the right of the line that joins them. */
  readonly lane: Uint16Array;
}

/** A project as columns, by position in its lists. */
export interface Geometry extends Ends {
  /** By device, in Mercator units. */
  readonly x: Float64Array;
  readonly y: Float64Array;
}

function endsOf(links: readonly Link[], index: ReadonlyMap<string, number>): Ends {
  const from = Uint32Array.from(links, (link) => index.get(link.from) as number);
  const to = Uint32Array.from(links, (link) => index.get(link.to) as number);
  const counts = new Map<number, number>();
  const lane = Uint16Array.from(links, (_, k) => {
    const pair = from[k] * index.size + to[k];
    counts.set(pair, (counts.get(pair) ?? 0) + 1);
    return counts.get(pair) as number;
  });
  for (let k = 0; k < links.length; k++) {
    if (counts.get(from[k] * index.size + to[k]) === 1 && !counts.has(to[k] * index.size + from[k]))
      lane[k] = 0;
  }
  return { from, to, lane };
}

/** Returns a function that reuses what it worked out for the last project, as far as the next one shares it. */
export function geometryBuilder(): (project: Project) => Geometry {
  let last: { devices: readonly Device[]; links: readonly Link[]; geometry: Geometry } | undefined;
  return ({ devices, links }) => {
    if (last?.devices === devices && last.links === links) return last.geometry;
    const index = indexById(devices);
    const ends =
      last?.links === links && indexById(last.devices) === index ? last.geometry : endsOf(links, index);
    const x = new Float64Array(devices.length);
    const y = new Float64Array(devices.length);
    for (let i = 0; i < devices.length; i++) {
      [x[i], y[i]] =
        last?.devices[i] === devices[i] ? [last.geometry.x[i], last.geometry.y[i]] : toMercator(devices[i]);
    }
    last = { devices, links, geometry: { ...ends, x, y } };
    return last.geometry;
  };
}
