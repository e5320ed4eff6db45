// The part of the schema that describes what can be bought: radios, and devices with their batteries and panels.
import * as z from 'zod/mini';
import { LIMITS, RANGES } from './limits';
import { aList, flag, id, listOf, numberIn, objectOf, oneOf, text } from './shapes';

const modeSchema = objectOf({
  id,
  name: z.optional(text),
  sensitivityDbm: numberIn(RANGES.sensitivityDbm),
  bitRateBps: z.optional(numberIn(RANGES.bitRateBps)),
  preambleS: z.optional(numberIn(RANGES.preambleS)),
  lora: z.optional(
    objectOf({
      spreadingFactor: numberIn(RANGES.spreadingFactor),
      bandwidthHz: numberIn(RANGES.bandwidthHz),
      codingRate: numberIn(RANGES.codingRate),
      preambleSymbols: numberIn(RANGES.preambleSymbols),
    }),
  ),
});

export const radioSchema = objectOf({
  id,
  name: z.optional(text),
  source: z.optional(text),
  /** The carriers that it can be set to. Any other is warned of. */
  tunesHz: z.optional(listOf(numberIn(RANGES.carrierHz), 2, 2, 'numbers')),
  rxMa: numberIn(RANGES.rxMa),
  headerBytes: numberIn(RANGES.headerBytes),
  maxPayloadBytes: numberIn(RANGES.maxPayloadBytes),
  ackBytes: numberIn(RANGES.ackBytes),
  ackWaitS: numberIn(RANGES.ackWaitS),
  powers: listOf(
    objectOf({ dbm: numberIn(RANGES.dbm), mA: numberIn(RANGES.mA) }),
    1,
    LIMITS.powers,
    'power steps',
  ),
  modes: listOf(modeSchema, 1, LIMITS.modes, 'modes'),
});

export const deviceTypeSchema = objectOf({
  id,
  name: z.optional(text),
  source: z.optional(text),
  maxPowerDbm: z.optional(numberIn(RANGES.maxPowerDbm)),
  amplifierEfficiency: z.optional(numberIn(RANGES.amplifierEfficiency)),
  txCircuitW: z.optional(numberIn(RANGES.txCircuitW)),
  rxCircuitW: z.optional(numberIn(RANGES.rxCircuitW)),
  /** On a shared band: it draws its receiving circuits all the time, and not for each link. */
  rxAlwaysOn: z.optional(flag),
  batteryMah: z.optional(numberIn(RANGES.batteryMah)),
  batteryVolts: z.optional(numberIn(RANGES.batteryVolts)),
  idleW: z.optional(numberIn(RANGES.idleW)),
  antennaGainDbi: z.optional(numberIn(RANGES.antennaGainDbi)),
  cableLossDb: z.optional(numberIn(RANGES.cableLossDb)),
  /** The antenna's horizontal beamwidth at half power. Without it, the antenna is omnidirectional. */
  beamDeg: z.optional(numberIn(RANGES.beamDeg)),
  frontToBackDb: z.optional(numberIn(RANGES.frontToBackDb)),
  noiseFigureDb: z.optional(numberIn(RANGES.noiseFigureDb)),
  heightM: z.optional(numberIn(RANGES.heightM)),
  mains: z.optional(flag),
  powerSharing: z.optional(oneOf(['equal', 'pooled'])),
  minPowerDbm: z.optional(numberIn(RANGES.minPowerDbm)),
  gateway: z.optional(flag),
  relays: z.optional(flag),
  /** Those that its radio has, for Choose Schemes. Without it, all. */
  schemes: z.optional(z.array(id, aList)),
  radio: z.optional(id),
  wakeMc: z.optional(numberIn(RANGES.wakeMc)),
  listen: z.optional(oneOf(['scheduled', 'always'])),
  /** How many packets it can receive at once. */
  demodulators: z.optional(numberIn(RANGES.demodulators)),
  usable: z.optional(numberIn(RANGES.usable)),
  selfDischargePerYear: z.optional(numberIn(RANGES.selfDischargePerYear)),
  shelfLifeYears: z.optional(numberIn(RANGES.shelfLifeYears)),
  /** Which of the catalogue's cells the battery's figures came from. Results do not depend on it. */
  cells: z.optional(objectOf({ id, series: numberIn(RANGES.series), parallel: numberIn(RANGES.parallel) })),
  solar: z.optional(
    objectOf({
      peakW: numberIn(RANGES.peakW),
      tiltDeg: numberIn(RANGES.tiltDeg),
      azimuthDeg: numberIn(RANGES.azimuthDeg),
      efficiency: numberIn(RANGES.efficiency),
    }),
  ),
});

/** As 12-15. The sun's year has no leap day. */
export const isDayOfYear = (value: unknown): boolean =>
  typeof value === 'string' && z.iso.date().safeParse(`2027-${value}`).success;

export const climateSchema = objectOf({
  sunKwhPerM2Day: z.optional(listOf(numberIn(RANGES.sunKwhPerM2Day), 12, 12, 'numbers, from January on')),
  start: z.optional(z.iso.date({ error: 'a date such as "2027-03-01"' })),
  /** A spell of so many days in each year, from that day on, has only that part of its usual sun. */
  darkDays: z.optional(numberIn(RANGES.darkDays)),
  darkFrom: z.optional(z.custom<string>(isDayOfYear, { error: 'a month and a day, such as "12-15"' })),
  darkSun: z.optional(numberIn(RANGES.darkSun, 'a fraction from 0 to 1, such as 0.1 for 10%')),
});

export type Radio = Readonly<z.infer<typeof radioSchema>>;
export type Mode = Readonly<z.infer<typeof modeSchema>>;
