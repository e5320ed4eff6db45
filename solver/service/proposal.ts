// One search, with all that the window or the terminal shows of it.
import type { CriterionId } from '../allocation/criteria';
import type { Elevation } from '../ground/terrain/elevation';
import { DrawnCopy } from '../planning/automatic/proposals';
import type { Asks } from '../planning/design/brief';
import { chooseSchemes } from '../planning/design/choose-schemes';
import { findRoutes, type Routing } from '../planning/design/find-routes';
import { chooseRouters, type MeshAsks } from '../planning/design/mesh/choose-routers';
import { placeNodes } from '../planning/design/mesh/place-nodes';
import type { MeshProposal } from '../planning/design/mesh/proposal';
import { checkNoMesh } from '../planning/design/not-for-meshes';
import { placeAny } from '../planning/design/place-gateways';
import type { RelayAsks } from '../planning/design/place-relays';
import { placeForShift, type ShiftAsks } from '../planning/design/shift/place-for-shift';
import { type Failures, failuresWithin } from '../planning/failures';
import { landOf } from '../planning/land';
import { buildNetwork } from '../planning/network';
import { type Change, judged, type Proposal } from '../planning/proposal';
import { type Plan, Planned } from '../planning/results';
import { runPlan } from '../planning/run/run';
import { withNewProfiles } from '../planning/shift/moment';
import { untilStopped, type Work } from '../planning/work';
import { getById } from '../project/lookup';
import { ownPreset } from '../project/mesh';
import { isMeshtastic, type Project } from '../project/schema';
import { describeRoutingChange } from '../presentation/automatic';
import { describeFoundRoutes, describeSchemes, sideBySide, type Told } from '../presentation/design';
import { describeMeshDesign, describeMeshPlacing, meshesSideBySide } from '../presentation/mesh-design';
import { describePlacing } from '../presentation/placing';
import {
  gatewaysJson,
  meshDesignJson,
  meshPlacingJson,
  type ProposalJson,
  placingJson,
  routingJson,
  schemesJson,
} from '../presentation/design-json';
import { describeShiftPlacing, shiftPlacingJson, shiftsSideBySide } from '../presentation/shift-placing';
import { placesForTouch } from '../project/talk';
import { hasTracks } from '../project/tracks';

export type Task =
  | ({ readonly kind: 'routes' } & Asks)
  | ({ readonly kind: 'mesh' } & MeshAsks)
  | ({ readonly kind: 'relays' | 'gateways' } & RelayAsks & ShiftAsks)
  | { readonly kind: 'schemes'; readonly criterion: CriterionId };

export interface Design extends Told {
  /** With all of its links, as the map previews it. */
  readonly project: Project;
  /** What is applied or saved. It has the same figures, and leaves automatic links to the planner where it can. */
  readonly stored: Project;
  /** Of `project` under `criterion`, with its rest if it is infeasible. */
  readonly plan: Plan;
  readonly criterion: CriterionId;
  /** The shift of `stored`, if it was judged by that. */
  readonly shift?: Plan;
  /** The ids of the devices that it adds, and of those whose traffic it leaves without a route. */
  readonly relays: readonly string[];
  readonly stranded: readonly string[];
  /** A label, a figure before, and the same after. */
  readonly rows: string[][];
  readonly json: ProposalJson;
}

function meshDesign(
  { project, before, after, relays = [] }: MeshProposal<{ readonly relays?: readonly string[] }>,
  json: Design['json'],
  told: Told,
): Design {
  const [criterion, rows] = [ownPreset(project), meshesSideBySide([before, after])];
  return { project, stored: project, plan: after.plan, criterion, relays, stranded: [], rows, json, ...told };
}

async function shiftDesign(
  original: Project,
  asks: ShiftAsks,
  files: readonly Elevation[],
  work: Work,
): Promise<Design> {
  const placing = await placeForShift(original, asks, files, work);
  const { after, criterion, relays } = placing;
  const project = await new DrawnCopy(after.project, files).supplied(
    await withNewProfiles(after.project, files),
  );
  return {
    project,
    stored: after.project,
    plan: judged({ project }, [criterion], { hasRest: true }).after.plan,
    shift: after.plan,
    criterion,
    relays,
    stranded: [],
    rows: shiftsSideBySide(placing),
    json: shiftPlacingJson(placing),
    ...describeShiftPlacing(placing, asks),
  };
}

async function standingDesign(
  original: Project,
  task: Task,
  files: readonly Elevation[],
  work: Work,
): Promise<Design> {
  if (task.kind === 'mesh') {
    const choice = await chooseRouters(original, task, files, work);
    return meshDesign(choice, meshDesignJson(choice), describeMeshDesign(choice));
  }
  if (task.kind !== 'relays') checkNoMesh(original, task.kind);
  else if (isMeshtastic(original)) {
    const placing = await placeNodes(original, task, files, work);
    return meshDesign(placing, meshPlacingJson(placing), describeMeshPlacing(placing, task));
  }
  const copy = new DrawnCopy(original, files);
  const given = await copy.drawn(task.kind === 'schemes');
  const criterion = task.kind === 'schemes' ? task.criterion : 'mlt';
  const judge = <Own extends Change>(change: Own): Proposal<Own> =>
    judged(change, [criterion], { hasRest: true });
  let before = judge({ project: given }).after;
  /** Trying each failure can take seconds, for which a stop does not wait. */
  const rowsOf = async (plans: readonly Planned[]): Promise<string[][]> => {
    const failures: Failures[] = [];
    for (const { project, plan } of plans) {
      if (work.isStopped) break;
      const spared = await copy.withSpares(project);
      failures.push(
        await failuresWithin(spared, spared === project ? plan : buildNetwork(spared).layout, work),
      );
    }
    return sideBySide(plans, criterion, work.isStopped ? undefined : failures);
  };
  const design = async (
    { project, after, relays = [], unreachable = [] }: Proposal<Partial<Routing>>,
    json: Design['json'],
    told: Told,
  ): Promise<Design> => {
    const stored = await copy.stored(project, task.kind === 'routes');
    return {
      project,
      stored,
      plan: after.plan,
      criterion,
      relays,
      stranded: unreachable
        .filter(({ flow }) => !after.plan.traffic.isFound[after.flowSlot(flow)])
        .map(({ flow }) => getById(project.flows ?? [], flow).from),
      rows: await rowsOf([before, after]),
      json,
      ...told,
      problems: [...told.problems, ...describeRoutingChange(original, stored)],
    };
  };
  if (task.kind === 'schemes') {
    const choice = judge(await chooseSchemes(given, criterion, work));
    return design(choice, schemesJson(choice), describeSchemes(choice, criterion, before));
  }
  const land = await landOf(given, files, 'sites' in task ? task.sites : []);
  if (task.kind === 'routes') {
    const routing = await findRoutes(given, task, land, work);
    return design(routing, routingJson(routing), describeFoundRoutes(routing, before));
  }
  const placing = await placeAny(original, given, task, land, work);
  // The two sides of the table are judged alike.
  if (placing.promised?.solved.run) {
    const played = await untilStopped(() => runPlan(given, before.plan, { files }, work));
    if (played) before = new Planned(given, played);
  }
  const json = task.kind === 'gateways' ? gatewaysJson(placing) : placingJson(placing);
  return design(placing, json, describePlacing(placing, task, before));
}

export async function propose(
  original: Project,
  task: Task,
  files: readonly Elevation[],
  work: Work,
): Promise<Design> {
  if (task.kind === 'relays' && placesForTouch(original)) return shiftDesign(original, task, files, work);
  const design = await standingDesign(original, task, files, work);
  const lead = hasTracks(original)
    ? 'This is judged at the starting positions alone, and may not hold for the shift. '
    : '';
  return { ...design, summary: lead + design.summary };
}
