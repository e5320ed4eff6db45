// Under automatic routing, a project is solved and shown with the links that the planner supplies, and stored without them.
import { withChanges } from './edits/update';
import { isAutomatic, type Project } from './schema';

/** Without the supplied links and routes. */
export function asStored(project: Project): Project {
  if (!isAutomatic(project)) return project;
  const { links, flows } = project;
  return withChanges(project, {
    links: links.some(({ automatic }) => automatic) ? links.filter(({ automatic }) => !automatic) : links,
    flows: flows?.some(({ automatic }) => automatic)
      ? flows.map((flow) => (flow.automatic ? withChanges(flow, UNROUTED) : flow))
      : flows,
  });
}

const UNROUTED = { automatic: undefined, via: undefined, locked: undefined };
