// What `plan()` gives, and how to read it. Nothing here solves, so the page may use all of it.
import type { CriterionId } from '../allocation/criteria';
import type { Fleet, Load } from '../battery/fleet';
import { type BatteryOutcomes, withScenarios } from '../battery/outcomes';
import { runSteady } from '../battery/steady';
import { updateItems, withChanges } from '../project/edits/update';
import { idsOf, indexById, type Named } from '../project/lookup';
import { type Device, type Flow, type Link, type Project, sharesBand } from '../project/schema';
import { isTalk } from '../project/talk';
import type { Allocated, Outcome, Prospects, Shortfall } from './allocator';
import type { FlowFigures } from './flows';
import type { Layout } from './network';
import type { Run } from './run/results';
import type { Shift } from './shift/results';
import { withWeakestPair } from './talk/pairs';
import type { Unfit } from './unfit';
import { MEND_KINDS, WARNING } from './warnings';

export interface SolvedResult extends Allocated {
  readonly battery: BatteryOutcomes;
  readonly flows: FlowFigures;
  readonly unfit: readonly Unfit[];
  /** From `runPlan`. The batteries, the flows, and the devices' airtime and uses are then the simulation's. */
  readonly run?: Run;
  /** From `playShift`. The batteries and the flows are then those of the whole shift, and there are no links. */
  readonly shift?: Shift;
}

export interface CriterionResult extends Omit<Outcome, 'allocated' | 'airS' | 'peakMa'> {
  readonly criterion: CriterionId;
  readonly solved?: SolvedResult;
}

/** The ids of what an infeasible plan must do without. */
export interface LeftOut {
  readonly flows: readonly string[];
  readonly links: readonly string[];
  /** Those who are out of reach of a talk group, if any are. */
  readonly members?: readonly { readonly group: string; readonly id: string }[];
}

/** Plain data, so that it crosses threads and processes as it is. */
export interface Plan extends Layout, Prospects {
  readonly fleet: Fleet;
  /** By link slot: that the link works where it stands. */
  readonly chance: Float64Array;
  /** Why the plan is infeasible, if it is. */
  readonly shortfall?: Shortfall;
  readonly results: readonly CriterionResult[];
  /** From `withRest`, if it is infeasible: the plan of the project with some flows and links switched off. */
  readonly rest?: { readonly without: LeftOut; readonly plan: Plan };
}

const lastSwitchedOff = new WeakMap<object, { readonly key: string; readonly items: readonly Named[] }>();

/** The same list again for the same ids, since a drag is told from other edits by what has kept its identity. */
function withOff<Item extends Flow | Link>(items: readonly Item[], ids: readonly string[]): readonly Item[] {
  if (ids.length === 0) return items;
  const key = JSON.stringify([...ids].sort());
  let last = lastSwitchedOff.get(items);
  if (last?.key !== key)
    lastSwitchedOff.set(
      items,
      (last = { key, items: updateItems<Flow | Link>(items, ids, () => ({ enabled: false })) }),
    );
  return last.items as readonly Item[];
}

export function switchedOff(project: Project, { flows, links, members = [] }: LeftOut): Project {
  const rest = withChanges(project, {
    flows: project.flows && withOff(project.flows, flows),
    links: withOff(project.links, links),
  });
  if (flows.length + members.length === 0 || !rest.links.some(isTalk)) return rest;
  const reduced = (link: Link): Link => {
    const { talk } = link;
    const gone = idsOf(members.filter(({ group }) => group === talk?.group));
    const without = [...(talk?.without ?? []), ...gone];
    return withWeakestPair(rest, talk && gone.length > 0 ? { ...link, talk: { ...talk, without } } : link);
  };
  return { ...rest, links: rest.links.map(reduced) };
}

export function activeLinks<Of extends Project>(project: Of, { linkSlots }: Layout): Of['links'][number][] {
  return project.links.filter((_, at) => linkSlots[at] >= 0);
}

export function activeDevices(project: Project, { deviceSlots }: Layout): Device[] {
  return project.devices.filter((_, at) => deviceSlots[at] >= 0);
}

export type SolvedCriterion = CriterionResult & { readonly solved: SolvedResult };

export function resultUnder({ results }: Plan, criterion: CriterionId): CriterionResult | undefined {
  return results.find((result) => result.criterion === criterion);
}

export function solvedResults({ results }: Plan): SolvedCriterion[] {
  return results.filter((result): result is SolvedCriterion => result.solved !== undefined);
}

/** Those of the optimisers, whose settings are fixed. ADR stands in where it alone is solved. */
export function fixedResults(plan: Plan): SolvedCriterion[] {
  const results = solvedResults(plan);
  return results.length > 1 ? results.filter(({ criterion }) => criterion !== 'adr') : results;
}

/** Only links on a shared band can send without pause, as the batch and drain scenarios have them do. */
export function batteriesUnder(
  project: Project,
  fleet: Fleet,
  load: Load,
  steady = runSteady(fleet, load),
): BatteryOutcomes {
  return sharesBand(project) ? withScenarios(steady, fleet, load, project.traffic.messages) : { steady };
}

/** A plan with the project that it belongs to, for looking figures up by id. */
export class Planned {
  private knownRest?: Planned;

  constructor(
    readonly project: Project,
    readonly plan: Plan,
  ) {}

  /** What works of an infeasible plan. Its results are `empty` if nothing does. */
  get rest(): Planned | undefined {
    const { rest } = this.plan;
    return rest && (this.knownRest ??= new Planned(switchedOff(this.project, rest.without), rest.plan));
  }

  under(criterion: CriterionId): CriterionResult | undefined {
    return resultUnder(this.plan, criterion);
  }

  /** -1 for a link that is switched off, or not in this project. */
  linkSlot(id: string): number {
    return this.plan.linkSlots[indexById(this.project.links).get(id) ?? -1] ?? -1;
  }

  /** -1 unless the link is switched on, and has neither traffic nor a minimum. */
  idleSlot(id: string): number {
    return this.plan.idle.slots[indexById(this.project.links).get(id) ?? -1] ?? -1;
  }

  flowSlot(id: string): number {
    const { flows } = this.project;
    return (flows && this.plan.traffic.flowSlots[indexById(flows).get(id) ?? -1]) ?? -1;
  }

  deviceSlot(id: string): number {
    return this.plan.deviceSlots[indexById(this.project.devices).get(id) ?? -1] ?? -1;
  }

  /** By link slot. */
  warningBits(criterion: CriterionId): Uint32Array {
    return (this.under(criterion)?.solved ?? this.plan).warningBits;
  }

  /** The slots of another version of the project, by position in that version. */
  slotsFor({ devices, links }: Project): Pick<Plan, 'deviceSlots' | 'linkSlots'> {
    const { project, plan } = this;
    return {
      deviceSlots:
        indexById(devices) === indexById(project.devices)
          ? plan.deviceSlots
          : Int32Array.from(devices, ({ id }) => this.deviceSlot(id)),
      linkSlots:
        indexById(links) === indexById(project.links)
          ? plan.linkSlots
          : Int32Array.from(links, ({ id }) => this.linkSlot(id)),
    };
  }
}

/** Whether any link has a warning of a kind that `findMends` looks at. */
export function mayHaveMends(plan: Plan): boolean {
  const bits = MEND_KINDS.reduce((all, kind) => all | WARNING[kind], 0);
  return (
    plan.warningBits.some((own) => own & WARNING.packet) ||
    solvedResults(plan).some(({ solved }) => solved.warningBits.some((own) => own & bits))
  );
}
