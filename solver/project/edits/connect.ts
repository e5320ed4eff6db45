import { around } from 'geokdbush';
import KDBush from 'kdbush';
import { InputError } from '../../text/input-error';
import { idsOf, linkName } from '../lookup';
import type { Device, Link, Project } from '../schema';
import { addLinks, pairKey } from './add';
import { updateFlows, updateLinks } from './update';

/** The others send to the first. */
export function connectStar(project: Project, [hub, ...others]: readonly Device[]): Project {
  return addLinks(
    project,
    others.map(({ id }) => ({ from: id, to: hub.id })),
  );
}

export function connectChain(project: Project, devices: readonly Device[]): Project {
  return addLinks(
    project,
    devices.slice(1).map(({ id }, i) => ({ from: devices[i].id, to: id })),
  );
}

/** Each sends to the nearest of the others. */
export function connectNearest(project: Project, devices: readonly Device[]): Project {
  const index = new KDBush(devices.length);
  for (const { lon, lat } of devices) index.add(lon, lat);
  index.finish();
  const pairs = devices.flatMap(({ id, lon, lat }, i) =>
    around(index, lon, lat, 1, Infinity, (j: number) => j !== i).map((j: number) => ({
      from: id,
      to: devices[j].id,
    })),
  );
  return addLinks(project, pairs);
}

/** A flow of the user's from one end of a link to the other turns with it. One that the link implied is not theirs. */
export function reverseLinks(project: Project, links: readonly Link[]): Project {
  const chosen = new Set(idsOf(links));
  const staying = new Set(
    project.links.filter(({ id }) => !chosen.has(id)).map(({ from, to }) => pairKey(from, to)),
  );
  const blocked = links.find(({ from, to }) => staying.has(pairKey(to, from)));
  if (blocked)
    throw new InputError(`${linkName(project, blocked)} already has a link in the other direction.`);
  const pairs = new Set(links.map(({ from, to }) => pairKey(from, to)));
  const direct = (project.flows ?? []).filter(
    ({ from, to = '', via, implied }) =>
      !via?.length && (via || implied !== 'flow') && pairs.has(pairKey(from, to)),
  );
  return updateFlows(
    updateLinks(project, chosen, ({ from, to }) => ({ from: to, to: from })),
    idsOf(direct),
    ({ from, to }) => ({ from: to, to: from }),
  );
}

/** The way back has the same settings, but not the name, nor the sender's own radio. */
export function makeTwoWay(project: Project, links: readonly Link[]): Project {
  return addLinks(
    project,
    links.map(({ from, to, name: _name, maxPowerDbm: _radio, ...settings }) => ({
      ...settings,
      from: to,
      to: from,
    })),
  );
}
