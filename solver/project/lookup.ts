import { OWN_TRAFFIC } from './catalogue/meshtastic';
import type { Radio } from './equipment';
import type { Device, DeviceType, Flow, Link, PlanFields, Project, TerrainFile } from './schema';

export interface Named {
  readonly id: string;
  readonly name?: string;
}

type Index = ReadonlyMap<string, number>;

const indexes = new WeakMap<readonly Named[], Index>();
/** Most edits make a new list with the same ids, whose index is one of the last few built. */
const recent: { ids: string[]; index: Index }[] = [];

/** From id to position. Where an id repeats, the last position. */
export function indexById(items: readonly Named[]): Index {
  let index = indexes.get(items);
  if (index) return index;
  index = recent.find(
    ({ ids }) => ids.length === items.length && ids.every((id, i) => id === items[i].id),
  )?.index;
  if (!index) {
    const built = new Map<string, number>();
    for (let i = 0; i < items.length; i++) built.set(items[i].id, i);
    index = built;
    recent.unshift({ ids: items.map((item) => item.id), index });
    recent.length = Math.min(recent.length, 6);
  }
  indexes.set(items, index);
  return index;
}

/** For a list that is known to have the ids of `known`, in their order. */
export function shareIndex(known: readonly Named[], items: readonly Named[]): void {
  indexes.set(items, indexById(known));
}

export function findById<Item extends Named>(items: readonly Item[], id: string): Item | undefined {
  const at = indexById(items).get(id);
  return at === undefined ? undefined : items[at];
}

/** For references inside a checked project, which always resolve. */
export function getById<Item extends Named>(items: readonly Item[], id: string): Item {
  const item = findById(items, id);
  if (!item) throw new Error(`Nothing has the id "${id}".`);
  return item;
}

export function nameOf(item: Named): string {
  return item.name || item.id;
}

export function deviceName({ devices }: Pick<Project, 'devices'>, id: string): string {
  return nameOf(getById(devices, id));
}

export const groupName = ({ groups = [] }: Pick<Project, 'groups'>, id: string): string =>
  nameOf(getById(groups, id));

export function typeOf<Of extends PlanFields>(project: Of, device: Device): Of['deviceTypes'][number] {
  return getById(project.deviceTypes, device.type);
}

/** The type of the device that has this id. */
export function typeAt<Of extends PlanFields>(project: Of, id: string): Of['deviceTypes'][number] {
  return typeOf(project, getById(project.devices, id));
}

/** In a project with packet radios. */
export function radioOf({ radios = [] }: Pick<Project, 'radios'>, type: DeviceType): Radio {
  return getById(radios, type.radio as string);
}

export function endsOf({ devices }: Pick<Project, 'devices'>, link: Link): [Device, Device] {
  return [getById(devices, link.from), getById(devices, link.to)];
}

export function linkName(project: Pick<Project, 'devices'>, link: Link): string {
  return link.name || endsOf(project, link).map(nameOf).join(' → ');
}

export const isToGateway = ({ to, group }: Pick<Flow, 'to' | 'group'>): boolean =>
  to === undefined && group === undefined;

/** Whom a flow's messages are meant for. */
export function receiverName(project: Pick<Project, 'devices' | 'groups'>, { to, group }: Flow): string {
  if (group !== undefined) return groupName(project, group);
  return to === undefined ? 'any gateway' : deviceName(project, to);
}

export function flowName(project: Pick<Project, 'devices' | 'groups'>, flow: Flow): string {
  const from = deviceName(project, flow.from);
  if (flow.name) return flow.name;
  return flow.packet
    ? `${OWN_TRAFFIC[flow.packet].name} of ${from}`
    : `${from} → ${receiverName(project, flow)}`;
}

/** The devices that a flow names, in its order. */
export function stopsOf({ from, via = [], to }: Flow): string[] {
  return [from, ...via, ...(to === undefined ? [] : [to])];
}

/** While it sends. Its links must bear that. */
export function flowBps({ bytes, intervalS }: Pick<Flow, 'bytes' | 'intervalS'>): number {
  return (8 * bytes) / intervalS;
}

/** The time between its messages, with the pauses of a flow that is active only for a part of the time. */
export function meanIntervalS({ intervalS, activity = 1 }: Pick<Flow, 'intervalS' | 'activity'>): number {
  return intervalS / activity;
}

/** What it offers over time. */
export const meanBps = (flow: Flow): number => (8 * flow.bytes) / meanIntervalS(flow);

/** What a link carries besides its flows. */
export function ownBps(link: Pick<Link, 'offeredBps' | 'minGoodputBps'>): number {
  return link.offeredBps ?? link.minGoodputBps ?? 0;
}

/** It takes part in the plan even where no flow crosses it. */
export const hasOwnDemand = (link: Link): boolean => ownBps(link) > 0 || link.minGoodputBps !== undefined;

export function isOn(item: Device | Link | Flow): boolean {
  return item.enabled !== false;
}

/** A route that the user gave is locked, and one that the planner gave says that it is not. */
export function isLocked({ locked, via }: Flow): boolean {
  return locked ?? via !== undefined;
}

/** Most types may relay. One that is there for it says so in its name. */
export function isCalledRelay({ id, name }: DeviceType): boolean {
  return /relay|repeater/i.test(`${id} ${name}`);
}

export function gatewaysOf(project: Project): Device[] {
  return project.devices.filter((device) => isOn(device) && typeOf(project, device).gateway);
}

/** A project names a terrain file by these, and never by its path. */
export const terrainKey = ({ name, bytes, tiles, generated, digest }: TerrainFile): string =>
  `${bytes} ${name}${Object.entries(tiles ?? generated ?? {})
    .sort()
    .join()}${digest ? ` ${digest}` : ''}`;

export const idsOf = (items: readonly { readonly id: string }[]): string[] => items.map(({ id }) => id);
