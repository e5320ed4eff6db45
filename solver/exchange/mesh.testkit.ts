import { STARTS } from '../presentation/starts';
import { checkProject } from '../project/check';
import { withOwnTraffic } from '../project/edits/own-traffic';

/** The starting point: an empty mesh in EU_868. */
export const EMPTY_MESH = STARTS.find(({ name }) => name.includes('mesh')).project;

/** Handhelds 500 m apart, with their own traffic. Each of `nodes` is an id, or some fields of a device. */
export function meshOf(nodes, { band, ...changes } = {}) {
  const devices = nodes.map((node, i) => ({
    id: `n${i + 1}`,
    type: 'handheld',
    lat: 47.125,
    lon: 8.25 + i / 150,
    ...(typeof node === 'string' ? { id: node } : node),
  }));
  const project = { ...EMPTY_MESH, band: { ...EMPTY_MESH.band, ...band }, devices };
  const ids = devices.map(({ id }) => id);
  return checkProject(JSON.parse(JSON.stringify({ ...withOwnTraffic(project, ids), ...changes })));
}
