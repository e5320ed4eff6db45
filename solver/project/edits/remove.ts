import type { Project } from '../schema';

/** Ids of devices and of links. */
export interface Selection {
  readonly devices: ReadonlySet<string>;
  readonly links: ReadonlySet<string>;
}

export function selectionOf(devices: Iterable<string> = [], links: Iterable<string> = []): Selection {
  return { devices: new Set(devices), links: new Set(links) };
}

/** A device takes its links with it. */
export function removeItems(project: Project, { devices, links }: Selection): Project {
  if (devices.size + links.size === 0) return project;
  return {
    ...project,
    devices: project.devices.filter(({ id }) => !devices.has(id)),
    links: project.links.filter(
      ({ id, from, to }) => !links.has(id) && !devices.has(from) && !devices.has(to),
    ),
  };
}
