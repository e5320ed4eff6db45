// How to apply LoRaWAN settings. In The Things Stack, pkg/networkserver/grpc_gsns.go makes the static settings the desired ones
// at each uplink, and mac/link_adr.go sends them. Its `end-devices set` reads flags only, and its imports only create devices.
import type { LorawanRegion } from '../../project/catalogue/lorawan';

export const FILE_NAMES = {
  table: 'settings.csv',
  thingsStack: 'the-things-stack.json',
  chirpStack: 'chirpstack-adr.js',
} as const;

const STATIC_FLAG = '--mac-settings.adr.mode.static';

const SET_EACH = String.raw`  jq -r '.[] | [.ids.device_id, (.mac_settings.adr.static
      | .data_rate_index, .tx_power_index, .nb_trans)] | join(" ")' ${FILE_NAMES.thingsStack} |
  while read -r id rate power times; do
    ttn-lw-cli end-devices set APPLICATION "$id" \
      ${STATIC_FLAG}.data-rate-index "$rate" \
      ${STATIC_FLAG}.tx-power-index "$power" \
      ${STATIC_FLAG}.nb-trans "$times" < /dev/null
  done`;

export function lorawanInstructions({ id, maxEirpDbm, frequencyPlan }: LorawanRegion): string[] {
  return [
    'THE TABLE',
    `${FILE_NAMES.table} has a row for each device that sends, in region ${id}. Power index 0 is ${maxEirpDbm} dBm EIRP, and each index is 2 dB lower, so each device must be told its antenna’s gain. Early versions of the Regional Parameters have fewer indexes, or other steps: check those of old devices. Whether messages are confirmed is set in the device, and not on the server.`,
    'The server sends the settings in a downlink after the device has joined. Leave ADR switched on in the device, which may otherwise refuse them. Fixed settings do not follow a link that gets worse, so check the plan against a survey first.',
    'THE THINGS STACK',
    `${FILE_NAMES.thingsStack} has each device’s id, name, frequency plan and static ADR settings. It has no EUIs, keys or LoRaWAN versions, so it cannot register devices by itself. The table’s Server ID is the id in this file: the plan’s own, if the server takes it. Check that these are your devices’ ids on the server, and if not, import your list into the plan with a column “id”.`,
    'For devices that are already registered under those ids, run this with your application’s id for APPLICATION:',
    SET_EACH,
    `For new devices, add ids.dev_eui, ids.join_eui, root_keys, lorawan_version, lorawan_phy_version and "supports_join": true from your own records. Then import the file in the Console as The Things Stack JSON. It names the frequency plan ${frequencyPlan}: change that if your gateways use another.`,
    'CHIRPSTACK',
    `ChirpStack has no device fields for these settings, so it needs an ADR plugin. Add the path of ${FILE_NAMES.chirpStack} to adr_plugins under [network] in chirpstack.toml, restart the server, and choose “Fixed settings from device variables” as the device profile’s ADR algorithm. Then give each device the variables data_rate, tx_power_index and nb_trans from the table. The plugin keeps to the region’s min_dr and max_dr, and changes nothing on a device without the variables.`,
    'These files follow the source code of The Things Stack 3.32 and ChirpStack 4, and were not tried on a running server. Try one device first.',
  ];
}

export const RELAY_INSTRUCTIONS = [
  'RELAYS',
  'These files do not set relays up, and both a relay and the devices behind it need firmware for TS011. In The Things Stack, use ttn-lw-cli relays to make each relay a serving device, with an uplink forwarding rule for each device behind it, and each of those a served device that names its relay. In ChirpStack, mark the device profiles as relay and as relay capable, and add each device to its relay. On both, set the relay’s hourly forwarding limits above its traffic.',
];
