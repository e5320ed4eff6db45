// Under automatic routing, a project is solved and shown with the links that the planner supplies, and stored without them.
import { updateSection, withChanges } from './edits/update';
import { type Flow, isAutomatic, isLorawan, type Link, type PlanFields, type Project } from './schema';

export const asDrawn = (link: Link): Link => withChanges(link, { automatic: undefined });

/** Drawn routing is the default, but a protocol implies automatic routing, so there the file has to say so. */
export const withDrawnRouting = (project: Project): Project =>
  updateSection(project, 'band', { routing: isLorawan(project) ? 'drawn' : undefined });

/** The flow with the Via that is stored. */
export const withOwnVia = (flow: Flow): Flow =>
  flow.supplied
    ? withChanges(flow, { via: flow.supplied.via, locked: flow.supplied.locked, supplied: undefined })
    : flow;

/** It keeps each list that has nothing supplied in it. */
function withSupplied<Plan extends PlanFields>(
  plan: Plan,
  changeLink: (link: Link) => Link | [],
  changeFlow: (flow: Flow) => Flow,
): Plan {
  if (!isAutomatic(plan)) return plan;
  const { links, flows } = plan;
  return withChanges<PlanFields>(plan, {
    links: links.some(({ automatic }) => automatic) ? links.flatMap(changeLink) : links,
    flows: flows?.some(({ supplied }) => supplied) ? flows.map(changeFlow) : flows,
  }) as Plan;
}

const storedPlan = <Plan extends PlanFields>(plan: Plan): Plan =>
  withSupplied(plan, (link) => (link.automatic ? [] : link), withOwnVia);

/** Without the supplied links and routes, in any alternative. */
export function asStored(project: Project): Project {
  const { alternatives } = project;
  const stored = alternatives?.map((own) =>
    withChanges(own, { plan: own.plan && storedPlan(own.plan), unsupplied: undefined }),
  );
  return withChanges(storedPlan(project), {
    alternatives: stored?.some((own, i) => own !== alternatives?.[i]) ? stored : alternatives,
  });
}

/** The supplied links and routes as if they had been drawn, for work that changes links. */
export function allDrawn(project: Project): Project {
  return withSupplied(project, asDrawn, (flow) => withChanges(flow, { supplied: undefined }));
}
