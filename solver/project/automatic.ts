// A project is solved and shown with the links that the planner supplies, for automatic routing and for talk groups, and stored without them.
import { updateItems, updateSection, withChanges } from './edits/update';
import {
  type Flow,
  isAutomatic,
  isLorawan,
  type Link,
  type PlanFields,
  type Project,
  TALK_SETTINGS,
  type TalkSettings,
} from './schema';
import { isTalk } from './talk';

/** A talk group's link cannot be drawn. */
export const asDrawn = (link: Link): Link => (link.talk ? link : withChanges(link, { automatic: undefined }));

/** Takes the links of talk groups out. What an edit has changed of one passes to its group. */
export function withoutTalkLinks<Plan extends PlanFields>(plan: Plan): Plan {
  const supplied = plan.links.filter(isTalk);
  if (supplied.length === 0) return plan;
  let { groups } = plan;
  for (const link of supplied) {
    const keys = TALK_SETTINGS.filter((key) => link[key] !== link.talk.settings[key]);
    // Without a loss target of its own, the group would take the default again.
    const valueOf = (key: keyof TalkSettings): unknown => link[key] ?? (key === 'maxLoss' ? 1 : undefined);
    groups &&= updateItems(groups, [link.talk.group], () =>
      Object.fromEntries(keys.map((key) => [key, valueOf(key)])),
    );
  }
  return { ...plan, groups, links: plan.links.filter((link) => !link.talk) };
}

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
  withSupplied(withoutTalkLinks(plan), (link) => (link.automatic ? [] : link), withOwnVia);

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
