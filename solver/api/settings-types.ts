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

export interface MeshSettingsOptions {
  /** Gives each node its position, which it then broadcasts. By default, no position is written. */
  readonly positions?: boolean;
}

/** The values of a node's file. */
export interface NodeSettings {
  id: string;
  name: string;
  /** The name of its file among `files`. */
  file: string;
  longName: string;
  shortName: string;
  role: 'CLIENT' | 'ROUTER' | 'ROUTER_LATE' | 'CLIENT_MUTE';
  /** A whole number, and never 0, which the firmware reads as full power. */
  txPowerDbm: number;
  /** The intervals of its own packets. Each is left out where the plan has no such flow. */
  nodeInfoS?: number;
  positionS?: number;
  telemetryS?: number;
  /** Only with `positions`. */
  position?: { lat: number; lon: number };
  /** Such as "name changed" or "no position". */
  notes: string[];
}

export interface MeshSettings extends Pick<Settings, 'warnings' | 'files'> {
  /** Both as the firmware spells them, such as EU_868 and LONG_FAST. */
  region: string;
  preset: string;
  hopLimit: number;
  /** Those that are switched on, in the project's order. */
  devices: NodeSettings[];
}
