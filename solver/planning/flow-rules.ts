// The rules of a protocol that a flow can break by what it says, wherever its devices stand.
import { stopsOf, typeAt } from '../project/lookup';
import { routeRulesOf } from '../project/route-rules';
import { type DeviceType, type Flow, isMeshtastic, type Project } from '../project/schema';
import { longestPayload } from './packet/payloads';

/** A rule that leaves the flow `id` without a route. */
export interface Breach {
  readonly id: string;
  /**
   * It goes to a `group`, which packet radios carry only in a mesh, or its sender is `alone` in a talk group. The other rules are LoRaWAN's.
   * Its `sender` is a gateway, its `receiver` is none, or it goes `through` one. Its relays form a `chain`, or its relay is `full`.
   * Its message is too `long` for every data rate, or becomes so when it is `forwarded`. A radio has no data `rate` or no power `index`.
   * The fixed `mode` of automatic links is no data rate that carries it.
   */
  readonly rule:
    | 'group'
    | 'alone'
    | 'sender'
    | 'receiver'
    | 'through'
    | 'chain'
    | 'full'
    | 'long'
    | 'forwarded'
    | 'mode'
    | 'rate'
    | 'index';
  /** The id of the device at which the rule is broken. */
  readonly device: string;
  /** The longest message that would do. */
  readonly mostBytes?: number;
}

export type FlowFault = Omit<Breach, 'id'>;

export interface FlowRules {
  /** Why no route at all may carry the flow. One to a talk group takes no route, but its group's link. */
  ofFlow(flow: Flow): FlowFault | undefined;
  /** Why its Via may not. */
  ofVia(flow: Flow): FlowFault | undefined;
}

const ofGroup: FlowRules['ofFlow'] = ({ group, from }) =>
  group === undefined ? undefined : { rule: 'group', device: from };

export function flowRulesOf(project: Project): FlowRules {
  const { isUplinkOnly, mostHops, forwardingBytes } = routeRulesOf(project);
  if (!isUplinkOnly)
    return { ofFlow: isMeshtastic(project) ? () => undefined : ofGroup, ofVia: () => undefined };
  const known = new Map<DeviceType, number>();
  const isGateway = (id: string): boolean => typeAt(project, id).gateway === true;
  /** A radio without any data rate is at fault itself, and not the message. */
  const tooLong = (flow: Flow, device: string, addedBytes: number): FlowFault | undefined => {
    const type = typeAt(project, device);
    if (!known.has(type)) known.set(type, longestPayload(project, type) || Infinity);
    const mostBytes = (known.get(type) as number) - addedBytes;
    return flow.bytes > mostBytes
      ? { rule: addedBytes > 0 ? 'forwarded' : 'long', device, mostBytes: Math.max(0, mostBytes) }
      : undefined;
  };
  return {
    ofFlow(flow) {
      const { from, to } = flow;
      if (flow.group !== undefined) return ofGroup(flow);
      if (isGateway(from)) return { rule: 'sender', device: from };
      if (to !== undefined && !isGateway(to)) return { rule: 'receiver', device: to };
      return tooLong(flow, from, 0);
    },
    ofVia(flow) {
      if (!flow.via?.length) return undefined;
      const passed = stopsOf(flow).slice(1);
      if (isGateway(passed[passed.length - 1])) passed.pop();
      const gateway = passed.find(isGateway);
      if (gateway !== undefined) return { rule: 'through', device: gateway };
      if (passed.length >= mostHops) return { rule: 'chain', device: passed[0] };
      return passed.length > 0 ? tooLong(flow, passed[0], forwardingBytes) : undefined;
    },
  };
}
