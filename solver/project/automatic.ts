// Under automatic routing, a project is solved and shown with the links that the planner supplies, and stored without them.
import { withChanges } from './edits/update';
import { type Flow, isAutomatic, type Link, type PlanFields, type Project } from './schema';

export const asDrawn = (link: Link): Link => withChanges(link, { automatic: undefined });

/** `items` itself if none is automatic. */
function withEach<Item extends Link | Flow>(
  items: readonly Item[],
  change: (item: Item) => Item | [],
): readonly Item[] {
  return items.some(({ automatic }) => automatic)
    ? items.flatMap((item) => (item.automatic ? change(item) : item))
    : items;
}

const withOwnVia = (flow: Flow): Flow =>
  withChanges(flow, { via: flow.automatic?.via, locked: flow.automatic?.locked, automatic: undefined });

function storedPlan<Plan extends PlanFields>(plan: Plan): Plan {
  if (!isAutomatic(plan)) return plan;
  const links = withEach(plan.links, () => []);
  return withChanges<PlanFields>(plan, {
    links,
    flows: plan.flows && withEach(plan.flows, withOwnVia),
  }) as Plan;
}

/** Without the supplied links and routes, in any alternative. */
export function asStored(project: Project): Project {
  const { alternatives } = project;
  const stored = alternatives?.map((own) => withChanges(own, { plan: own.plan && storedPlan(own.plan) }));
  return withChanges(storedPlan(project), {
    alternatives: stored?.some((own, i) => own !== alternatives?.[i]) ? stored : alternatives,
  });
}

/** The supplied links and routes as if they had been drawn, for work that changes links. */
export function allDrawn(project: Project): Project {
  if (!isAutomatic(project)) return project;
  const { links, flows } = project;
  return withChanges(project, {
    links: withEach(links, asDrawn),
    flows: flows && withEach(flows, (flow) => withChanges(flow, { automatic: undefined })),
  });
}
