import { readFileSync } from 'node:fs';
import { destination } from '../propagation/geodesy';
import { readProject } from './file';
import { DEFAULT_LINK, newProject } from './new-project';

export const bytesOf = (value) =>
  new TextEncoder().encode(typeof value === 'string' ? value : JSON.stringify(value));

export const example = (name) =>
  readProject(readFileSync(new URL(`../../assets/examples/${name}.d2d`, import.meta.url)));

/** Devices a, b, c … at these metres east of one point, and links such as 'ab' between them. */
export function line(metres, pairs, changes = {}) {
  return {
    ...newProject('Line'),
    devices: metres.map((eastM, i) => ({
      id: 'abcdefghij'[i],
      type: 'smartphone',
      ...destination({ lat: 0, lon: 10 }, 90, eastM),
    })),
    links: pairs.map((id) => ({ id, from: id[0], to: id[1], ...DEFAULT_LINK })),
    ...changes,
  };
}

/** A copy with the value at a path such as 'links.0.to' replaced. */
export function withValue(project, path, value) {
  const copy = structuredClone(project);
  const keys = path.split('.');
  keys.slice(0, -1).reduce((parent, key) => parent[key], copy)[keys.at(-1)] = value;
  return copy;
}
