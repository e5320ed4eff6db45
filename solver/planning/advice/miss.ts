// A requirement that a feasible plan misses, and what the levers that aim at it have in common.
import { getById } from '../../project/lookup';
import type { Device, DeviceType, Flow, Link, Project } from '../../project/schema';
import { activeFlows, flowRoute } from '../flows';
import { type RequirementKind, type Standing, standingsOf } from '../requirements';
import {
  activeDevices,
  activeLinks,
  type Plan,
  type Planned,
  type SolvedCriterion,
  type SolvedResult,
} from '../results';

/** One requirement under one criterion, with what has a part in missing it. Each `slot` is one of `plan`. */
export interface Miss {
  readonly project: Project;
  readonly plan: Plan;
  readonly solved: SolvedResult;
  readonly kind: RequirementKind;
  readonly standing: Standing;
  /** Those whose batteries run out too soon. */
  readonly devices: readonly { readonly device: Device; readonly slot: number }[];
  /** Those that miss it, or that pass one of those devices. */
  readonly flows: readonly { readonly flow: Flow; readonly route: readonly number[] }[];
  /** Those of the flows that miss it, or those that one of the devices is an end of. */
  readonly links: readonly { readonly link: Link; readonly slot: number }[];
}

export function missOf(
  { project, plan }: Pick<Planned, 'project' | 'plan'>,
  { solved }: SolvedCriterion,
  kind: RequirementKind,
): Miss {
  const standing = standingsOf(project, plan, solved)[kind] as Standing;
  const [devices, links] = [activeDevices(project, plan), activeLinks(project, plan)];
  const flows = activeFlows(project, plan.traffic).map((flow, f) => ({
    flow,
    route: flowRoute(plan.traffic, f) ?? [],
  }));
  const short = new Set(kind === 'life' ? standing.missed : []);
  const { sender, receiver, members } = plan.fleet;
  const talks = new Set(members?.link.filter((_, m) => short.has(members.device[m])));
  const drains = (k: number): boolean => short.has(sender[k]) || short.has(receiver[k]) || talks.has(k);
  const slots =
    kind === 'life' ? [...links.keys()].filter(drains) : standing.missed.flatMap((f) => flows[f].route);
  return {
    project,
    plan,
    solved,
    kind,
    standing,
    devices: [...short].map((slot) => ({ device: devices[slot], slot })),
    flows:
      kind === 'life'
        ? flows.filter(({ route }) => route.some(drains))
        : standing.missed.map((f) => flows[f]),
    links: [...new Set(slots)].map((slot) => ({ link: links[slot], slot })),
  };
}

/** The types of the devices that miss the life, each with the slot of the one that runs out first. */
export function typesMissing({ project, devices, standing: { values } }: Miss): [DeviceType, number][] {
  const first = new Map<string, number>();
  for (const { device, slot } of devices)
    if (values[slot] <= values[first.get(device.type) ?? slot]) first.set(device.type, slot);
  return [...first].map(([id, slot]) => [getById(project.deviceTypes, id), slot]);
}

export const highestOf = <Item>(items: readonly Item[], value: (item: Item) => number): number =>
  items.reduce((most, item) => Math.max(most, value(item)), -Infinity);

export const lowestOf = <Item>(items: readonly Item[], value: (item: Item) => number): number =>
  -highestOf(items, (item) => -value(item));

/** The numbers above `low`, up to `high`, that are one of `digits` times a power of ten. Both bounds are positive and finite. */
export function roundValues(low: number, high: number, digits = [1, 1.5, 2, 3, 5, 7]): number[] {
  const values: number[] = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power++)
    values.push(...digits.map((digit) => Number(`${digit}e${power}`)));
  return values.filter((value) => value > low && value <= high);
}
