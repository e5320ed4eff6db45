// The flows that drawn links imply, so that a link gives results at once, and the same results in any order of drawing.
import type { Amount } from '../../text/traffic-text';
import { findById, gatewaysOf, isLocked, ownBps, typeOf } from '../lookup';
import { type Flow, isMeshtastic, type Link, type Project } from '../schema';
import { pairKey } from './add';
import { addFlows, isSenderType, nextAmount } from './flows';
import { grouped, type Receiver, Receivers } from './receivers';
import { withChanges, withoutOldRoute } from './update';

const carriesOnlyFlows = (link: Link): boolean => link.minGoodputBps === undefined && ownBps(link) === 0;

/** What one state of the project implies for its devices. */
class Implied extends Receivers {
  private readonly drawers: Set<string>;
  private readonly loaded: Set<string>;

  constructor(private readonly state: Project) {
    super(state);
    const loaded = state.links.filter((link) => !carriesOnlyFlows(link));
    this.drawers = new Set(state.links.filter(carriesOnlyFlows).map(({ from }) => from));
    this.loaded = new Set(loaded.map(({ from, to }) => pairKey(from, to)));
  }

  /** Gateways and relays send nothing, unless the user has `typed` traffic for them. */
  wanted(sender: string, typed: boolean): Set<Receiver> {
    const device = findById(this.state.devices, sender);
    return new Set(device && (typed || isSenderType(typeOf(this.state, device))) ? this.of(sender) : []);
  }

  /** A link with traffic of its own needs no flow. */
  needsFlow(sender: string, to?: Receiver): boolean {
    return this.drawers.has(sender) && !this.loaded.has(pairKey(sender, to ?? ''));
  }
}

function isWiredAlike(a: Project, b: Project): boolean {
  return (
    a.links === b.links &&
    a.deviceTypes === b.deviceTypes &&
    a.devices.every(({ type }, i) => type === b.devices[i].type)
  );
}

const follows = (flow: Flow): boolean => flow.implied !== undefined && !isLocked(flow);

/**
 * Brings the implied flows of `after` in step with its links and types, for each sender whose receivers are not those of
 * `before`. A sender whose flows the user has removed or set gets no more, and neither does any if the edit brought its own.
 * Nothing follows from deleting a device: the flows that needed it are then shown to have no route.
 * `amounts` keeps what each sender last sent, from one edit to the next, so that a link that is drawn again gives the same flow.
 */
export function withFirstFlows(
  before: Project,
  after: Project,
  amounts = new Map<string, Amount>(),
): Project {
  for (const id of amounts.keys()) if (!findById(after.devices, id)) amounts.delete(id);
  // A mesh's links carry nothing.
  if (isMeshtastic(after)) return after;
  if (after.devices.length < before.devices.length || isWiredAlike(before, after)) return after;
  const { flows = [] } = after;
  const [earlier, now] = [new Implied(before), new Implied(after)];
  const flowsFrom = grouped(flows.map((flow) => [flow.from, flow]));
  const broughtFlows = flows.length > (before.flows?.length ?? 0);
  const hasGateway = gatewaysOf(after).length > 0;
  /** `undefined` removes the flow. */
  const changed = new Map<Flow, Flow | undefined>();
  const added: (Pick<Flow, 'from' | 'to' | 'implied'> & { like?: Amount })[] = [];

  for (const { id: from } of after.devices) {
    const own = flowsFrom.get(from) ?? [];
    const implied = own.filter(follows);
    const typed = implied.some((flow) => flow.implied === 'receiver');
    const [had, wanted] = [earlier.wanted(from, typed), now.wanted(from, typed)];
    if (had.size === wanted.size && [...had].every((to) => wanted.has(to))) continue;
    if (own.length === 0 && had.size > 0 && earlier.needsFlow(from)) continue;
    // What the user typed is kept when the links lead nowhere, and does not give up a gateway that it was meant for.
    const wasWaiting = had.has(undefined) && !earlier.leadsToGateway(from);
    const keepsGateway = hasGateway && !wasWaiting && implied.some(({ to }) => to === undefined);
    if (typed && (wanted.size === 0 || keepsGateway)) continue;

    const stale = implied.filter(({ to }) => !wanted.has(to));
    if (stale.length > 0) amounts.set(from, stale[0]);
    const served = new Set(implied.map(({ to }) => to));
    const missing = [...wanted].filter(
      (to) => !served.has(to) && (!had.has(to) || stale.length === implied.length),
    );
    stale.forEach((flow, i) =>
      changed.set(
        flow,
        i < missing.length ? withChanges(flow, withoutOldRoute(flow, { to: missing[i] })) : undefined,
      ),
    );
    if (broughtFlows || own.length > implied.length) continue;
    for (const to of missing.slice(stale.length))
      if (now.needsFlow(from, to))
        added.push({ from, to, implied: typed ? 'receiver' : 'flow', like: own[0] ?? amounts.get(from) });
  }
  if (changed.size + added.length === 0) return after;

  // A link that is reversed hands its traffic to the new sender.
  const usual = [...changed].find(([, kept]) => !kept)?.[0] ?? nextAmount(after);
  const kept = flows.flatMap((flow) => (changed.has(flow) ? (changed.get(flow) ?? []) : flow));
  return addFlows(
    withChanges(after, { flows: kept.length > 0 ? kept : undefined }),
    added.map(({ like = usual, ...flow }) => ({ ...flow, bytes: like.bytes, intervalS: like.intervalS })),
  );
}
