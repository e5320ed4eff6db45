// One node's file for `meshtastic --configure`, after that program's source at 2.7.11 (meshtastic/python, meshtastic/__main__.py),
// and the firmware's at 2.7.26 (src/modules/AdminModule.cpp, src/mesh/NodeDB.cpp and RadioInterface.cpp).
import { Scalar, stringify } from 'yaml';
import type { Preset } from '../../allocation/criteria/presets';
import { DAY_S } from '../../text/units';
import type { NodeNames } from './node-names';

/** What all nodes of a mesh share. */
export interface MeshWide {
  readonly region: string;
  readonly preset: Preset;
  readonly hopLimit: number;
}

export interface NodeValues extends NodeNames {
  /** As the firmware spells it. */
  readonly role: string;
  readonly txPowerDbm: number;
  /** Each is left out where the plan has no such packet. */
  readonly nodeInfoS?: number;
  readonly positionS?: number;
  readonly telemetryS?: number;
  readonly position?: { readonly lat: number; readonly lon: number };
}

/** Node info and positions have no switch, and 0 means the usual interval. The firmware's own hidden role sets this one. */
export const LONGEST_INTERVAL_S = 2 ** 31 - 1;

/** Bare, a name such as `no`, `1e3` or `2024-01-01` would be no text to the reader, which follows YAML 1.1. */
const asText = (text: string): Scalar => Object.assign(new Scalar(text), { type: Scalar.QUOTE_DOUBLE });

export function nodeYaml({ region, preset, hopLimit }: MeshWide, node: NodeValues): string {
  const { role, nodeInfoS, positionS, telemetryS, position } = node;
  const settings = {
    owner: asText(node.longName),
    owner_short: asText(node.shortName),
    location: position,
    config: {
      // A new router's role resets the other intervals, so it comes before them.
      device: { role, node_info_broadcast_secs: nodeInfoS ?? LONGEST_INTERVAL_S },
      position: {
        // Without this, the program ignores the location.
        fixed_position: position && true,
        position_broadcast_secs: positionS ?? LONGEST_INTERVAL_S,
        position_broadcast_smart_enabled: positionS === undefined ? false : undefined,
        // The role sets this, but the program writes the whole section, and would put the client's interval back.
        gps_update_interval: role === 'ROUTER' ? DAY_S : undefined,
      },
      lora: {
        region,
        use_preset: true,
        modem_preset: preset.code,
        // The firmware stores 5 where none is given, and a stored coding rate overrules the preset's.
        coding_rate: preset.codingRate,
        hop_limit: hopLimit,
        tx_power: node.txPowerDbm,
      },
    },
    module_config: {
      telemetry: { device_telemetry_enabled: telemetryS !== undefined, device_update_interval: telemetryS },
    },
  };
  // Told to write YAML 1.1, the library would leave the name << without its quotes.
  return stringify(settings, { lineWidth: 0 });
}
