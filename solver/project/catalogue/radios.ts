// A radio is a chip, which sets currents and sensitivities, and a protocol, which sets modes and overheads.
import type { Preset } from '../../allocation/criteria/presets';
import type { Mode, Radio } from '../equipment';

export interface CatalogueRadio {
  readonly group: string;
  readonly radio: Radio;
}

type Steps = Radio['powers'];
const stepsOf = (mA: Record<number, number>): Steps =>
  Object.entries(mA)
    .map(([dbm, current]) => ({ dbm: Number(dbm), mA: current }))
    .sort((a, b) => a.dbm - b.dbm);
const stepsFrom = (dbm: number, currents: string): Steps =>
  currents.split(' ').map((mA, i) => ({ dbm: dbm + i, mA: Number(mA) }));

interface Chip extends Pick<Radio, 'id' | 'rxMa' | 'powers' | 'tunesHz'> {
  readonly name: string;
  readonly source: string;
  /** By bandwidth in kHz, from SF7 to SF12. A gap is derived. */
  readonly loraDbm: Record<number, readonly (number | null)[]>;
  /** By bit rate. */
  readonly fskDbm: Record<number, number>;
}

const SX126X = {
  rxMa: 5.3,
  tunesHz: [150e6, 960e6],
  loraDbm: {
    125: [-124, null, null, null, null, -137],
    250: [-121, null, null, null, null, -134],
    500: [-117, null, null, null, null, -129],
  },
  fskDbm: { 4800: -118, 38_400: -109, 250_000: -104 },
} satisfies Partial<Chip>;
const SX126X_SHEET = 'Semtech’s SX1261/2 data sheet 1.2, with boosted gain and the DC-DC converter';
const SX126X_DRIVER = `Sending currents: Semtech’s LoRa Basics Modem (Lora-net/SWL2001). Receiver: ${SX126X_SHEET}.`;

const SX1276 = {
  rxMa: 10.3,
  tunesHz: [137e6, 1020e6],
  loraDbm: {
    125: [-123, -126, -129, -132, -133, -136],
    250: [-120, -123, -125, -128, -130, -133],
    500: [-116, -119, -122, -125, -128, -130],
  },
  fskDbm: { 4800: -115, 38_400: -105, 250_000: -92 },
} satisfies Partial<Chip>;
const SX1276_SHEET = 'Semtech’s SX1276 data sheet 6; the receiving current is that at 125 kHz.';

const CHIPS: readonly Chip[] = [
  {
    ...SX126X,
    id: 'sx1262',
    name: 'SX1262',
    source: `${SX126X_DRIVER} The amplifier is set up for 22 dBm, as most firmware has it.`,
    powers: stepsFrom(
      -9,
      '24 25.4 26.7 28 30.6 31.9 33.2 35.7 38.2 40.6 42.9 46.2 48.2 51.8 54.1 57 60.3 63.5 67.1 70.5 74.2 78.4 83.5 89.3 92.4 94.5 95.4 97.5 100.1 103.8 109.1 117.9',
    ),
  },
  {
    ...SX126X,
    id: 'sx1262-tuned',
    name: 'SX1262 tuned',
    source: `${SX126X_SHEET}. The amplifier is set up for each power.`,
    powers: stepsOf({ 14: 45, 17: 58, 20: 84, 22: 118 }),
  },
  {
    ...SX126X,
    id: 'sx1261',
    name: 'SX1261',
    source: SX126X_DRIVER,
    powers: stepsFrom(
      -17,
      '5.2 5.4 5.6 5.7 5.8 6 6.1 6.2 6.5 6.8 7 7.3 7.5 7.9 8.3 8.8 9.3 9.8 10.6 11.4 12.2 12.9 13.8 14.7 15.7 16.6 17.9 18.5 20.5 21.9 23.5 25.5 32.5',
    ),
  },
  {
    ...SX1276,
    id: 'sx1276-boost',
    name: 'SX1276 PA_BOOST (RFM95)',
    source: `${SX1276_SHEET} It gives no current below 17 dBm, so that one stands in, and is too high.`,
    powers: stepsOf({ 2: 87, 5: 87, 8: 87, 11: 87, 14: 87, 17: 87, 20: 120 }),
  },
  {
    ...SX1276,
    id: 'sx1276-rfo',
    name: 'SX1276 RFO',
    source: SX1276_SHEET,
    powers: stepsOf({ 7: 20, 13: 29 }),
  },
];

/** Thermal noise, a noise figure of 6 dB, and the SNR at which Semtech says that the spreading factor still works. */
function derivedDbm(spreadingFactor: number, kHz: number): number {
  return Math.round(10 * (-174 + 10 * Math.log10(1000 * kHz) + 6 + 10 - 2.5 * spreadingFactor)) / 10;
}

type LoraSetting = readonly [name: string, kHz: number, spreadingFactor: number, codingRate: number];

function loraModes(
  settings: readonly LoraSetting[],
  preambleSymbols: number,
): (chip: Pick<Chip, 'loraDbm'>) => Mode[] {
  return ({ loraDbm }) =>
    settings.map(([name, kHz, spreadingFactor, codingRate]) => ({
      id: name.toLowerCase().replace(/\W+/g, '-'),
      name,
      sensitivityDbm: loraDbm[kHz]?.[spreadingFactor - 7] ?? derivedDbm(spreadingFactor, kHz),
      lora: { spreadingFactor, bandwidthHz: 1000 * kHz, codingRate, preambleSymbols },
    }));
}

const USUAL_PRESETS: readonly LoraSetting[] = [
  ['Short Fast', 250, 7, 5],
  ['Short Slow', 250, 8, 5],
  ['Medium Fast', 250, 9, 5],
  ['Medium Slow', 250, 10, 5],
  ['Long Fast', 250, 11, 5],
  ['Long Moderate', 125, 11, 8],
  ['Long Slow', 125, 12, 8],
];
/** Not every region has room for these, or allows them. */
const OTHER_PRESETS: readonly LoraSetting[] = [
  ['Short Turbo', 500, 7, 5],
  ['Medium Turbo', 500, 9, 5],
  ['Long Turbo', 500, 11, 8],
  ['Lite Fast', 125, 9, 5],
  ['Lite Slow', 125, 10, 5],
  ['Narrow Fast', 62.5, 7, 6],
  ['Narrow Slow', 62.5, 8, 6],
  ['Tiny Fast', 15.6, 7, 5],
  ['Tiny Slow', 15.6, 8, 6],
];

type Frames = Pick<Radio, 'headerBytes' | 'maxPayloadBytes' | 'ackBytes' | 'ackWaitS'>;
interface Protocol extends Frames {
  readonly id: string;
  readonly name: string;
  readonly source: string;
  modes(chip: Chip): Mode[];
}

const DERIVED = 'Sensitivities that the data sheet lacks are derived from its SNR limits.';
const MESHTASTIC = {
  source: `${DERIVED} Presets and header: Meshtastic’s firmware. The acknowledgement is unverified.`,
  headerBytes: 16,
  maxPayloadBytes: 239,
  ackBytes: 28,
  ackWaitS: 0.1,
};

const LORAWAN_FRAMES: Frames = {
  headerBytes: 13,
  maxPayloadBytes: 51,
  ackBytes: 12,
  // A device sleeps until its window opens, and this is how early it wakes.
  ackWaitS: 0.02,
};
const lorawanModes = loraModes(
  [7, 8, 9, 10, 11, 12].map((factor) => [`SF${factor}`, 125, factor, 5]),
  8,
);

const PROTOCOLS: readonly Protocol[] = [
  {
    id: 'lorawan',
    name: 'LoRaWAN',
    source: `${DERIVED} Header: The Things Network. The payload limit, that of Europe’s slowest modes, and the acknowledgement are unverified.`,
    ...LORAWAN_FRAMES,
    modes: lorawanModes,
  },
  { ...MESHTASTIC, id: 'meshtastic', name: 'Meshtastic', modes: loraModes(USUAL_PRESETS, 16) },
  {
    ...MESHTASTIC,
    id: 'meshtastic-all',
    name: 'Meshtastic, all presets',
    modes: loraModes([...USUAL_PRESETS, ...OTHER_PRESETS], 16),
  },
  {
    id: 'fsk',
    name: 'FSK',
    source: 'The FSK sensitivities and frames are unverified.',
    headerBytes: 7,
    maxPayloadBytes: 60,
    ackBytes: 7,
    ackWaitS: 0.002,
    modes: ({ fskDbm }) =>
      Object.entries(fskDbm).map(([bps, sensitivityDbm]) => fskMode(Number(bps), sensitivityDbm)),
  },
];

/** Eight bytes of preamble and sync word go first. */
function fskMode(bitRateBps: number, sensitivityDbm: number): Mode {
  const preambleS = Number((64 / bitRateBps).toPrecision(4));
  return {
    id: `fsk-${bitRateBps}`,
    name: `FSK ${bitRateBps / 1000} kbit/s`,
    sensitivityDbm,
    bitRateBps,
    preambleS,
  };
}

const NRF52840 = {
  tunesHz: [2360e6, 2500e6],
  powers: stepsOf({ [-40]: 3.83, 0: 6.4, 8: 16.4 }),
} satisfies Partial<Radio>;
const NORDIC = 'Currents: Nordic’s nRF52840 product specification, with the DC-DC converter.';

const OTHERS: readonly Radio[] = [
  {
    ...NRF52840,
    id: 'nrf52840-802154',
    name: 'nRF52840, 802.15.4',
    source: `${NORDIC} The sensitivity and the frames are unverified.`,
    rxMa: 6.53,
    headerBytes: 11,
    maxPayloadBytes: 116,
    ackBytes: 5,
    ackWaitS: 0.000192,
    modes: [
      { id: '802154', name: '802.15.4', sensitivityDbm: -100, bitRateBps: 250_000, preambleS: 0.000192 },
    ],
  },
  {
    ...NRF52840,
    id: 'nrf52840-bluetooth',
    name: 'nRF52840, Bluetooth',
    source: `${NORDIC} Sensitivities: Particle’s Boron data sheet. The frames are unverified.`,
    rxMa: 6.26,
    headerBytes: 12,
    maxPayloadBytes: 244,
    ackBytes: 5,
    ackWaitS: 0.00015,
    modes: [
      { id: 'ble-1m', name: 'Bluetooth 1M', sensitivityDbm: -95, bitRateBps: 1e6, preambleS: 0.00004 },
      {
        id: 'ble-coded',
        name: 'Bluetooth coded',
        sensitivityDbm: -103,
        bitRateBps: 125_000,
        preambleS: 0.0004,
      },
    ],
  },
  {
    id: 'cc1350',
    name: 'CC1350, sub-GHz',
    source:
      'Currents: TI’s CC1350 data sheet SWRS183B, at 868 MHz. Sensitivities: the CC1352’s, from nanoFramework’s board page. The long-range bit rate and the frames are unverified.',
    tunesHz: [431e6, 1054e6],
    rxMa: 5.4,
    powers: stepsOf({ 10: 13.4, 14: 23.5 }),
    headerBytes: 13,
    maxPayloadBytes: 116,
    ackBytes: 7,
    ackWaitS: 0.001,
    modes: [fskMode(50_000, -110), { ...fskMode(5000, -121), id: 'long-range', name: 'Long range' }],
  },
];

/** A gateway's concentrator. It shares its frames and its modes' ids with the LoRaWAN radios of the devices. */
export const SX1302: Radio = {
  id: 'sx1302-lorawan',
  name: 'SX1302 gateway, LoRaWAN',
  source:
    'Sensitivities: Semtech’s SX1302 data sheet 1.0, for 10% loss of 12-byte packets. The power steps and all currents depend on the board, and are unverified.',
  tunesHz: [150e6, 960e6],
  rxMa: 50,
  ...LORAWAN_FRAMES,
  // 60 mA, and an amplifier that is 40% efficient at 3.3 V.
  powers: Array.from({ length: 28 }, (_, dbm) => ({ dbm, mA: Math.round(60 + 10 ** (dbm / 10) / 1.32) })),
  modes: lorawanModes({ loraDbm: { 125: [-127, -129, -132.5, -135.5, -138, -141] } }),
};

export const RADIOS: readonly CatalogueRadio[] = [
  ...PROTOCOLS.flatMap(({ id, name, source, modes, ...frames }) =>
    CHIPS.map((chip) => ({
      group: name,
      radio: {
        id: `${chip.id}-${id}`,
        name: `${chip.name}, ${name}`,
        source: `${chip.source} ${source}`,
        tunesHz: chip.tunesHz,
        rxMa: chip.rxMa,
        ...frames,
        powers: chip.powers,
        modes: modes(chip),
      },
    })),
  ),
  ...OTHERS.map((radio) => ({ group: 'Other chips', radio })),
  { group: 'LoRaWAN', radio: SX1302 },
];

export const catalogueRadio = (id: string | undefined): Radio | undefined =>
  RADIOS.find(({ radio }) => radio.id === id)?.radio;

/** The catalogue's radio for `protocol` with the chip of the radio `id`. The SX1262 stands in for a chip that has no LoRa. */
function radioLike(id: string, protocol: string): Radio {
  const chip = CHIPS.filter((own) => id.startsWith(`${own.id}-`)).at(-1) ?? CHIPS[0];
  return catalogueRadio(`${chip.id}-${protocol}`) as Radio;
}

export const lorawanRadioLike = (id: string): Radio => radioLike(id, 'lorawan');

/** It has all of `presets`. The usual radio lacks those that are 500 kHz wide. */
export function meshtasticRadioLike(id: string, presets: readonly Preset[] = []): Radio {
  const isUsual = ({ bandwidthHz }: Preset): boolean =>
    USUAL_PRESETS.some(([, kHz]) => 1000 * kHz === bandwidthHz);
  return radioLike(id, presets.every(isUsual) ? 'meshtastic' : 'meshtastic-all');
}
