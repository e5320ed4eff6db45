// Meshtastic's regions, its limits, and what its nodes send by themselves.
import { type Preset, PRESETS } from '../../allocation/criteria/presets';

export const MESHTASTIC_SOURCE = 'Meshtastic’s firmware 2.7.26.';

export interface MeshtasticRegion {
  /** As the firmware's settings spell it. */
  readonly id: string;
  readonly fromHz: number;
  readonly toHz: number;
  readonly dutyCycle: number;
  /** At the connector. The firmware counts no antenna gain. */
  readonly maxPowerDbm: number;
  readonly presets: readonly Preset[];
}

/** From and to in MHz, the duty cycle in percent, and the power limit. LORA_24 is left out, since its presets are those of another chip. */
const REGIONS: Record<string, readonly [number, number, number, number]> = {
  US: [902, 928, 100, 30],
  EU_868: [869.4, 869.65, 10, 27],
  EU_433: [433, 434, 10, 10],
  ANZ: [915, 928, 100, 30],
  ANZ_433: [433.05, 434.79, 100, 14],
  BR_902: [902, 907.5, 100, 30],
  CN: [470, 510, 100, 19],
  IN: [865, 867, 100, 30],
  JP: [920.5, 923.5, 100, 13],
  KR: [920, 923, 100, 23],
  KZ_433: [433.075, 434.775, 100, 10],
  KZ_863: [863, 868, 100, 30],
  MY_433: [433, 435, 100, 20],
  MY_919: [919, 924, 100, 27],
  NP_865: [865, 868, 100, 30],
  NZ_865: [864, 868, 100, 36],
  PH_433: [433, 434.7, 100, 10],
  PH_868: [868, 869.4, 100, 14],
  PH_915: [915, 918, 100, 24],
  RU: [868.7, 869.2, 100, 20],
  SG_923: [917, 925, 100, 20],
  TH: [920, 925, 10, 27],
  TW: [920, 925, 100, 27],
  UA_433: [433, 434.7, 10, 10],
  UA_868: [868, 868.6, 1, 14],
};

export const MESHTASTIC_REGIONS: readonly MeshtasticRegion[] = Object.entries(REGIONS).map(
  ([id, [fromMhz, toMhz, dutyPercent, maxPowerDbm]]) => {
    const [fromHz, toHz] = [Math.round(1e6 * fromMhz), Math.round(1e6 * toMhz)];
    const presets = PRESETS.filter(({ bandwidthHz }) => bandwidthHz <= toHz - fromHz);
    return { id, fromHz, toHz, dutyCycle: dutyPercent / 100, maxPowerDbm, presets };
  },
);

/** Each role as the firmware's settings spell it. */
export const FIRMWARE_ROLES = {
  client: 'CLIENT',
  router: 'ROUTER',
  'router-late': 'ROUTER_LATE',
  mute: 'CLIENT_MUTE',
} as const;

/** Above the first channel use, the firmware skips positions and telemetry. Above the second, it skips node info too. */
export const [BUSY_CHANNEL, FULL_CHANNEL] = [0.25, 0.4];

/** Among more nodes than this, the firmware stretches a client's intervals for its position and its telemetry. */
export const STRETCHES_ABOVE = 40;

export const OWN_PACKETS = ['node-info', 'position', 'telemetry'] as const;
export type OwnPacket = (typeof OWN_PACKETS)[number];

interface OwnTraffic {
  /** Without the header. It is derived from the packet's fields, and was not measured. */
  readonly bytes: number;
  readonly intervalS: number;
  /** On the default channel, the firmware accepts no shorter one. */
  readonly leastIntervalS: number;
  readonly holdAbove: number;
}

/** Telemetry is off unless the user turns it on. */
export const OWN_TRAFFIC: Record<
  OwnPacket,
  { readonly name: string; readonly isSentByDefault: boolean } & Record<'client' | 'router', OwnTraffic>
> = {
  'node-info': {
    name: 'Node info',
    isSentByDefault: true,
    client: { bytes: 86, intervalS: 10_800, leastIntervalS: 3600, holdAbove: FULL_CHANNEL },
    router: { bytes: 88, intervalS: 10_800, leastIntervalS: 3600, holdAbove: FULL_CHANNEL },
  },
  position: {
    name: 'Position',
    isSentByDefault: true,
    client: { bytes: 34, intervalS: 3600, leastIntervalS: 3600, holdAbove: BUSY_CHANNEL },
    router: { bytes: 34, intervalS: 43_200, leastIntervalS: 43_200, holdAbove: BUSY_CHANNEL },
  },
  telemetry: {
    name: 'Telemetry',
    isSentByDefault: false,
    client: { bytes: 34, intervalS: 3600, leastIntervalS: 1800, holdAbove: BUSY_CHANNEL },
    router: { bytes: 34, intervalS: 43_200, leastIntervalS: 43_200, holdAbove: FULL_CHANNEL },
  },
};
