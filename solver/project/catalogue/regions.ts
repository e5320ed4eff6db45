import { DEFAULTS, type Project } from '../schema';

export interface Region {
  readonly id: string;
  readonly name: string;
  readonly group: string;
  readonly fromHz: number;
  readonly toHz: number;
  readonly dutyCycle: number;
  readonly maxEirpDbm: number;
  readonly source: string;
}

type Row = readonly [name: string, fromMhz: number, toMhz: number, dutyPercent: number, eirpDbm: number];

function regions(group: string, source: string, rows: readonly Row[]): Region[] {
  return rows.map(([name, fromMhz, toMhz, dutyPercent, maxEirpDbm]) => ({
    id: name,
    name: `${name}, ${fromMhz}–${toMhz} MHz`,
    group,
    fromHz: Math.round(1e6 * fromMhz),
    toHz: Math.round(1e6 * toMhz),
    dutyCycle: dutyPercent / 100,
    maxEirpDbm,
    source,
  }));
}

export const REGIONS: readonly Region[] = [
  // The rules say 14 and 27 dBm of ERP, which is 2.15 dB under EIRP.
  ...regions('Europe', 'From The Things Network’s EU868 page.', [
    ['EU K', 863, 865, 0.1, 16.15],
    ['EU L', 865, 868, 1, 16.15],
    ['EU M', 868, 868.6, 1, 16.15],
    ['EU N', 868.7, 869.2, 0.1, 16.15],
    ['EU P', 869.4, 869.65, 10, 29.15],
    ['EU Q', 869.7, 870, 1, 16.15],
  ]),
  ...regions(
    'United States',
    'From The Things Network’s US915 page. LoRaWAN’s limit of 400 ms a packet is not enforced here.',
    [['US', 902, 928, 100, 30]],
  ),
  ...regions('Worldwide', 'Europe’s limit, unverified.', [['2.4 GHz', 2400, 2483.5, 100, 20]]),
  ...regions(
    'Other bands, with no protocol',
    'This is the power limit of Meshtastic’s firmware, taken as EIRP. The legal limit may differ.',
    [
      ['ANZ', 915, 928, 100, 30],
      ['ANZ 433', 433.05, 434.79, 100, 14],
      ['BR', 902, 907.5, 100, 30],
      ['CN', 470, 510, 100, 19],
      ['EU 433', 433, 434, 10, 10],
      ['EU 866', 865.6, 867.6, 2.5, 27],
      ['IN', 865, 867, 100, 30],
      ['JP', 920.5, 923.5, 100, 13],
      ['KR', 920, 923, 100, 23],
      ['KZ', 863, 868, 100, 30],
      ['MY', 919, 924, 100, 27],
      ['NP', 865, 868, 100, 30],
      ['NZ 865', 864, 868, 100, 36],
      ['PH', 915, 918, 100, 24],
      ['RU', 868.7, 869.2, 100, 20],
      ['SG', 917, 925, 100, 20],
      ['TH', 920, 925, 10, 27],
      ['TW', 920, 925, 100, 27],
      ['UA 433', 433, 434.7, 10, 10],
    ],
  ),
];

type Limits = Pick<Project['band'], 'carrierHz' | 'dutyCycle' | 'maxEirpDbm'>;

/** With the carrier in its middle. */
export function limitsOf(id: string): Limits {
  const { fromHz, toHz, dutyCycle, maxEirpDbm } = REGIONS.find((region) => region.id === id) as Region;
  return { carrierHz: (fromHz + toHz) / 2, dutyCycle, maxEirpDbm };
}

/** A file holds the limits, and not the region's name. Of those that fit, it is the one whose middle is nearest. */
export function regionOf({
  carrierHz,
  dutyCycle = DEFAULTS.dutyCycle,
  maxEirpDbm,
}: Limits): Region | undefined {
  const offHz = ({ fromHz, toHz }: Region): number => Math.abs((fromHz + toHz) / 2 - carrierHz);
  return REGIONS.filter(
    (region) =>
      region.dutyCycle === dutyCycle &&
      region.maxEirpDbm === maxEirpDbm &&
      offHz(region) <= (region.toHz - region.fromHz) / 2,
  ).sort((a, b) => offHz(a) - offHz(b))[0];
}

/** The LoRaWAN region whose uplink channels lie in each of these. Which countries use AS923 is unverified. */
export const LORAWAN_WITHIN: Readonly<Partial<Record<string, string>>> = {
  'EU L': 'EU868',
  'EU M': 'EU868',
  US: 'US915',
  ANZ: 'AU915',
  CN: 'CN470',
  'EU 433': 'EU433',
  IN: 'IN865',
  KR: 'KR920',
  RU: 'RU864',
  ...Object.fromEntries(['JP', 'MY', 'SG', 'TH', 'TW'].map((id) => [id, 'AS923'])),
};

/** The Meshtastic region that has the band of each of these. */
export const MESHTASTIC_WITHIN: Readonly<Partial<Record<string, string>>> = {
  'EU P': 'EU_868',
  'EU 433': 'EU_433',
  'ANZ 433': 'ANZ_433',
  'NZ 865': 'NZ_865',
  'UA 433': 'UA_433',
  BR: 'BR_902',
  KZ: 'KZ_863',
  MY: 'MY_919',
  NP: 'NP_865',
  PH: 'PH_915',
  SG: 'SG_923',
  ...Object.fromEntries(['US', 'ANZ', 'CN', 'IN', 'JP', 'KR', 'RU', 'TH', 'TW'].map((id) => [id, id])),
};
