// What a protocol allows of a route. Drawn routes, automatic routes, failures and designs all read it here.
import { LORAWAN_RELAY } from './catalogue/lorawan';
import { LIMITS } from './limits';
import { DEFAULTS, type DeviceType, isLorawan, type Project } from './schema';

export interface RouteRules {
  /** Every route ends at a gateway, and a gateway neither relays nor sends. A relay then speaks straight to a gateway. */
  readonly isUplinkOnly: boolean;
  readonly mostHops: number;
  /** The devices that one relay may serve. */
  readonly mostServed: number;
  /** What a message grows by on a hop that does not begin its route. */
  readonly forwardingBytes: number;
}

const ANY_ROUTE: RouteRules = {
  isUplinkOnly: false,
  mostHops: LIMITS.hops,
  mostServed: Infinity,
  forwardingBytes: 0,
};

const LORAWAN_ROUTE: RouteRules = {
  isUplinkOnly: true,
  mostHops: 2,
  mostServed: LORAWAN_RELAY.mostDevices,
  forwardingBytes: LORAWAN_RELAY.forwardingBytes,
};

export const routeRulesOf = (project: Pick<Project, 'band'>): RouteRules =>
  isLorawan(project) ? LORAWAN_ROUTE : ANY_ROUTE;

export const canRelay = (project: Pick<Project, 'band'>, { relays, gateway }: DeviceType): boolean =>
  (relays ?? DEFAULTS.relays) && !(gateway && routeRulesOf(project).isUplinkOnly);

/** Whether a link between these types may take part. Traffic of its own ends at its receiver. */
export const mayCarry = (
  project: Pick<Project, 'band'>,
  from: DeviceType,
  to: DeviceType,
  hasOwnTraffic: boolean,
): boolean => !routeRulesOf(project).isUplinkOnly || (!from.gateway && (!hasOwnTraffic || !!to.gateway));
