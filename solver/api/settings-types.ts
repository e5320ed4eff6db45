// The public types of an installer's settings.
import type { RouteOptions } from './design-types.js';
import type { Criterion } from './types.js';

export interface SettingsOptions extends Pick<RouteOptions, 'terrain'> {
  /** By default, the one that lasts longest of those closest to the requirements. ADR has nothing to enter. */
  readonly criterion?: Exclude<Criterion, 'adr'>;
}

export interface DeviceSettings {
  id: string;
  name: string;
  /** Its id in The Things Stack's JSON. */
  serverId: string;
  dataRate: number;
  spreadingFactor: number;
  bandwidthHz: number;
  txPowerIndex: number;
  eirpDbm: number;
  nbTrans: number;
  confirmed: boolean;
  /** The ids of the gateways or relays that it is set for: one for each of its links. */
  to: string[];
  /** Such as "relay" or "several links". */
  notes: string[];
}

export interface Settings {
  criterion: Criterion;
  /** Those that send, in the project's order. */
  devices: DeviceSettings[];
  /** Why the plan is infeasible, if it is. */
  infeasible?: string;
  /** The ids of the devices that an infeasible plan leaves without settings. */
  without: string[];
  warnings: string[];
  /** What the command line writes. There are none if nothing of the plan works. */
  files: { name: string; bytes: Uint8Array }[];
}
