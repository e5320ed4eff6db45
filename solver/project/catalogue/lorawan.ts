// LoRaWAN's regions, as Lora-net/LoRaMac-node (src/mac/region) and The Things Stack (pkg/band) have them. The channels are
// those of The Things Network's frequency plans. The LoRa Alliance's own Regional Parameters were not read.

export interface DataRate {
  readonly index: number;
  readonly spreadingFactor: number;
  readonly bandwidthHz: number;
  /** Of the application's payload. */
  readonly maxPayloadBytes: number;
}

export interface LorawanRegion {
  readonly id: string;
  readonly name: string;
  /** The first uplink channel. */
  readonly carrierHz: number;
  /** Those of 125 kHz. A wider data rate has one channel. */
  readonly channels: number;
  /** Power index `i` is `maxEirpDbm - 2 i`. */
  readonly maxEirpDbm: number;
  readonly lastPowerIndex: number;
  /** On fewer than `channels` channels, LoRaMac-node holds a device to this power index or a later one. */
  readonly subBand?: { readonly channels: number; readonly firstPowerIndex: number };
  readonly dutyCycle: number;
  /** The longest that an uplink may take. */
  readonly dwellS?: number;
  readonly dataRates: readonly DataRate[];
  /** RX1 has the uplink's spreading factor, and this width if not the uplink's. */
  readonly rx1BandwidthHz?: number;
  readonly rx2: Pick<DataRate, 'spreadingFactor' | 'bandwidthHz'>;
  readonly gateway: {
    /** In RX1. */
    readonly eirpDbm: number;
    /** Those of RX1 and RX2, or the one that both windows share. */
    readonly dutyCycles: readonly [number] | readonly [number, number];
  };
  /** The Things Network's id of its frequency plan. */
  readonly frequencyPlan: string;
}

export const LORAWAN_SOURCE =
  'The data rates, power steps and receive windows are those of LoRaMac-node and The Things Stack.';

/** NbTrans has four bits. */
export const MOST_NB_TRANS = 15;

/** A relay after TS011, as Semtech's LoRa Basics Modem (Lora-net/SWL2001) implements it. */
export const LORAWAN_RELAY = { mostDevices: 16, forwardingBytes: 19 } as const;

const NARROW_HZ = 125_000;

/** From DR0 on, each a spreading factor below the last. A payload of 0 bars its data rate. `wide` is the one after them. */
function dataRates(
  firstSf: number,
  payloads: readonly number[],
  wide?: [sf: number, kHz: number],
): DataRate[] {
  const all = payloads.map((maxPayloadBytes, index) => ({
    index,
    spreadingFactor: firstSf - index,
    bandwidthHz: NARROW_HZ,
    maxPayloadBytes,
  }));
  if (wide)
    all.push({
      index: all.length,
      spreadingFactor: wide[0],
      bandwidthHz: 1000 * wide[1],
      maxPayloadBytes: 242,
    });
  return all.filter(({ maxPayloadBytes }) => maxPayloadBytes > 0);
}

export const isWide = ({ bandwidthHz }: Pick<DataRate, 'bandwidthHz'>): boolean => bandwidthHz > NARROW_HZ;

const USUAL_PAYLOADS = [51, 51, 51, 115, 242, 242];
const DWELL_PAYLOADS = [0, 0, 11, 53, 125, 242];
const DWELL_S = 0.4;

/** Also what holds without a region. */
export const USUAL_RX2 = { spreadingFactor: 12, bandwidthHz: NARROW_HZ };
const SF10_RX2 = { spreadingFactor: 10, bandwidthHz: NARROW_HZ };

const EU868: LorawanRegion = {
  id: 'EU868',
  name: 'Europe',
  carrierHz: 868.1e6,
  channels: 8,
  maxEirpDbm: 16,
  lastPowerIndex: 7,
  dutyCycle: 0.01,
  dataRates: dataRates(12, USUAL_PAYLOADS, [7, 250]),
  rx2: USUAL_RX2,
  gateway: { eirpDbm: 16.15, dutyCycles: [0.01, 0.1] },
  frequencyPlan: 'EU_863_870',
};

const AU915: LorawanRegion = {
  id: 'AU915',
  name: 'Australia',
  carrierHz: 916.8e6,
  channels: 8,
  maxEirpDbm: 30,
  lastPowerIndex: 14,
  dutyCycle: 1,
  dataRates: dataRates(12, USUAL_PAYLOADS, [8, 500]),
  rx1BandwidthHz: 500_000,
  rx2: { spreadingFactor: 12, bandwidthHz: 500_000 },
  gateway: { eirpDbm: 30, dutyCycles: [1] },
  frequencyPlan: 'AU_915_928_FSB_2',
};

const AS923: LorawanRegion = {
  ...EU868,
  id: 'AS923',
  name: 'Asia',
  carrierHz: 923.2e6,
  dataRates: dataRates(12, [51, 51, 115, 115, 242, 242], [7, 250]),
  rx2: SF10_RX2,
  gateway: { eirpDbm: 16, dutyCycles: [0.01] },
  frequencyPlan: 'AS_920_923',
};

const CN470: LorawanRegion = {
  ...EU868,
  id: 'CN470',
  name: 'China, 96 channels',
  carrierHz: 486.3e6,
  maxEirpDbm: 19.15,
  dutyCycle: 1,
  dataRates: dataRates(12, USUAL_PAYLOADS),
  gateway: { eirpDbm: 19.15, dutyCycles: [1] },
  frequencyPlan: 'CN_470_510_FSB_11',
};

export const LORAWAN_REGIONS: readonly LorawanRegion[] = [
  EU868,
  {
    ...AU915,
    id: 'US915',
    name: 'United States',
    carrierHz: 903.9e6,
    subBand: { channels: 50, firstPowerIndex: 5 },
    dwellS: DWELL_S,
    dataRates: dataRates(10, [11, 53, 125, 242], [8, 500]),
    gateway: { eirpDbm: 28.15, dutyCycles: [1] },
    frequencyPlan: 'US_902_928_FSB_2',
  },
  AU915,
  {
    ...AU915,
    id: 'AU915-dwell',
    name: 'Australia, 400 ms dwell time',
    dwellS: DWELL_S,
    dataRates: dataRates(12, DWELL_PAYLOADS, [8, 500]),
  },
  AS923,
  {
    ...AS923,
    id: 'AS923-dwell',
    name: 'Asia, 400 ms dwell time',
    dwellS: DWELL_S,
    dataRates: dataRates(12, DWELL_PAYLOADS, [7, 250]),
  },
  {
    ...EU868,
    id: 'IN865',
    name: 'India',
    carrierHz: 865.0625e6,
    maxEirpDbm: 30,
    lastPowerIndex: 10,
    dutyCycle: 1,
    dataRates: dataRates(12, USUAL_PAYLOADS),
    rx2: SF10_RX2,
    gateway: { eirpDbm: 16.15, dutyCycles: [1] },
    frequencyPlan: 'IN_865_867',
  },
  {
    ...EU868,
    id: 'KR920',
    name: 'South Korea',
    carrierHz: 922.1e6,
    channels: 7,
    maxEirpDbm: 14,
    dutyCycle: 1,
    dataRates: dataRates(12, USUAL_PAYLOADS),
    gateway: { eirpDbm: 16.15, dutyCycles: [1] },
    frequencyPlan: 'KR_920_923_TTN',
  },
  CN470,
  // The two sources differ on DR3, with 184 and 164 bytes, and on RX2. The smaller payload and the slower RX2 are taken.
  {
    ...CN470,
    id: 'CN470-RP002',
    name: 'China, RP002',
    dataRates: dataRates(12, [0, 23, 86, 164, 242, 242], [7, 500]),
  },
  {
    ...EU868,
    id: 'EU433',
    name: 'Europe, 433 MHz',
    carrierHz: 433.175e6,
    maxEirpDbm: 12.15,
    lastPowerIndex: 5,
    gateway: { eirpDbm: 12.15, dutyCycles: [0.1] },
    frequencyPlan: 'EU_433',
  },
  {
    ...EU868,
    id: 'RU864',
    name: 'Russia',
    carrierHz: 868.9e6,
    channels: 7,
    gateway: { eirpDbm: 22.15, dutyCycles: [0.01] },
    frequencyPlan: 'RU_864_870_TTN',
  },
];
