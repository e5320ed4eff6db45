// Where a device's links lead. The answers depend on the links and types as they stand, and not on the order of drawing.
import { idsOf, indexById, isCalledRelay, typeAt } from '../lookup';
import { DEFAULTS, type Project } from '../schema';

/** The id of a device, or `undefined` for any gateway. */
export type Receiver = string | undefined;

/** The values of each key, in their order. */
export function grouped<Value>(entries: Iterable<readonly [string, Value]>): Map<string, Value[]> {
  const groups = new Map<string, Value[]>();
  for (const [key, value] of entries) if (!groups.get(key)?.push(value)) groups.set(key, [value]);
  return groups;
}

/** What is switched off counts too, so that switching it changes no flow. */
export class Receivers {
  private readonly ahead: Map<string, string[]>;
  private readonly toGateway = new Set<string>();
  private readonly beyond = new Map<string, string[]>();

  constructor(private readonly project: Project) {
    this.ahead = grouped(project.links.map(({ from, to }) => [from, to]));
    const behind = grouped(project.links.map(({ from, to }) => [to, from]));
    const passing = new Set(idsOf(project.devices).filter((id) => typeAt(project, id).gateway));
    for (const id of passing)
      for (const from of behind.get(id) ?? []) {
        const { gateway, relays = DEFAULTS.relays } = typeAt(project, from);
        if (!gateway) this.toGateway.add(from);
        if (relays) passing.add(from);
      }
  }

  leadsToGateway(sender: string): boolean {
    return this.toGateway.has(sender);
  }

  /** Any gateway if the sender's links lead to one. Otherwise the end of each link, in the order of the devices. */
  of(sender: string): Receiver[] {
    if (this.leadsToGateway(sender)) return [undefined];
    const index = indexById(this.project.devices);
    const next = [...(this.ahead.get(sender) ?? [])].sort(
      (a, b) => (index.get(a) as number) - (index.get(b) as number),
    );
    // Behind a device that does not relay, the sender has no route, and is shown so.
    const isOnTheWay = (id: string): boolean =>
      this.leadsToGateway(id) && !typeAt(this.project, sender).gateway;
    return [
      ...new Set(
        next.map((id) => (isOnTheWay(id) ? undefined : this.isRelay(id) ? this.past(id, sender) : id)),
      ),
    ];
  }

  private isRelay(id: string): boolean {
    const type = typeAt(this.project, id);
    return isCalledRelay(type) && !type.gateway && (type.relays ?? DEFAULTS.relays);
  }

  /** Traffic is not meant for a relay. It is for the one device behind it, or else for a gateway that is yet to be linked. */
  private past(relay: string, sender: string): Receiver {
    const others = this.endsBehind(relay).filter((id) => id !== sender);
    if (others.length === 1) return others[0];
    const { project } = this;
    return project.deviceTypes.some(({ gateway }) => gateway) && !typeAt(project, sender).gateway
      ? undefined
      : relay;
  }

  /** Three are enough to know that there are several besides the sender. */
  private endsBehind(relay: string): string[] {
    let ends = this.beyond.get(relay);
    if (ends) return ends;
    this.beyond.set(relay, (ends = []));
    const reached = new Set([relay]);
    for (const id of reached) {
      if (this.isRelay(id)) for (const next of this.ahead.get(id) ?? []) reached.add(next);
      else if (ends.push(id) === 3) break;
    }
    return ends;
  }
}
