// One search, with all that the window or the terminal shows of it.
import type { CriterionId } from '../allocation/criteria';
import type { Elevation } from '../ground/terrain/elevation';
import type { Asks } from '../planning/design/brief';
import { chooseSchemes } from '../planning/design/choose-schemes';
import { findRoutes, type Routing } from '../planning/design/find-routes';
import { placeRelays, type RelayAsks } from '../planning/design/place-relays';
import { weakPoints } from '../planning/failures';
import { landOf } from '../planning/land';
import { plan } from '../planning/plan';
import { type Plan, Planned } from '../planning/results';
import type { Work } from '../planning/work';
import { getById } from '../project/lookup';
import type { Project } from '../project/schema';
import { describeRouting, describeSchemes, sideBySide, type Told } from '../presentation/design';
import { describePlacing } from '../presentation/placing';
import { placingJson, routingJson, schemesJson } from '../presentation/design-json';

export type Task =
  | ({ readonly kind: 'routes' } & Asks)
  | ({ readonly kind: 'relays' } & RelayAsks)
  | { readonly kind: 'schemes'; readonly criterion: CriterionId };

export interface Proposal extends Told {
  readonly project: Project;
  /** The same with what cannot be connected switched off, and its plan under `criterion`. */
  readonly rest: Project;
  readonly plan: Plan;
  readonly criterion: CriterionId;
  /** The ids of the devices that it adds, and of those whose traffic it leaves without a route. */
  readonly relays: readonly string[];
  readonly stranded: readonly string[];
  /** A label, a figure before, and the same after. */
  readonly rows: string[][];
  readonly json: { readonly feasible: boolean };
}

export async function propose(
  given: Project,
  task: Task,
  files: readonly Elevation[],
  work: Work,
): Promise<Proposal> {
  const criterion = task.kind === 'schemes' ? task.criterion : 'mlt';
  const planned = (project: Project): Planned => new Planned(project, plan(project, [criterion]));
  const proposal = (
    { project, rest = project, relays = [], unreachable = [] }: Partial<Routing> & { project: Project },
    json: Proposal['json'],
    tell: (after: Planned) => Told,
  ): Proposal => {
    const after = planned(rest);
    const stranded = unreachable.map(({ flow }) => getById(project.flows ?? [], flow).from);
    return {
      project,
      rest,
      plan: after.plan,
      criterion,
      relays,
      stranded,
      rows: sideBySide([planned(given), after], criterion, weakPoints),
      json,
      ...tell(after),
    };
  };
  if (task.kind === 'schemes') {
    const choice = await chooseSchemes(given, criterion, work);
    return proposal(choice, schemesJson(choice), () => describeSchemes(choice, criterion));
  }
  const land = await landOf(given, files, 'sites' in task ? task.sites : []);
  if (task.kind === 'routes') {
    const routing = await findRoutes(given, task, land, work);
    return proposal(routing, routingJson(routing), (after) => describeRouting(routing, after));
  }
  const placing = await placeRelays(given, task, land, work);
  return proposal(placing, placingJson(placing), (after) => describePlacing(placing, after, task));
}
