// A device type as one end of a link: the modes and power steps that its radio has and the band allows.
import { timeOnAirS } from '../../packet/air-time';
import { windowsAfter } from '../../packet/class-a';
import type { End, PacketRadio } from '../../packet/problem';
import { bandLimits, lorawanRegionOf } from '../../project/band-limits';
import { isWide, type LorawanRegion, USUAL_RX2 } from '../../project/catalogue/lorawan';
import { dataRateOf } from '../../project/data-rates';
import type { Radio } from '../../project/equipment';
import { radioOf } from '../../project/lookup';
import { DEFAULTS, type DeviceType, isLorawan, type Link, type Project } from '../../project/schema';
import { netGainDbiOf } from '../antenna';
import { voltsOf } from '../batteries';

/** What a link sets for its sender. */
export type SenderSettings = Pick<Link, 'maxPowerDbm' | 'confirmed'>;

/** A limit less a gain may round to just below the step that it allows. */
const ROUNDING_DB = 1e-9;
/** Longer than any message, so that none is cut into packets. */
const UNCUT_BYTES = 2 ** 31;

/** A LoRaWAN gateway has a limit of its own, that of RX1. */
export function eirpLimitDbm(project: Project, { gateway }: DeviceType): number {
  return (gateway ? lorawanRegionOf(project)?.gateway.eirpDbm : undefined) ?? bandLimits(project).maxEirpDbm;
}

/** The most that a device of this type may send with, by its own limit or a link's, and by the band's. */
export function powerLimitDbm(
  project: Project,
  type: DeviceType,
  ownDbm: number | undefined = type.maxPowerDbm,
): number {
  return Math.min(ownDbm ?? Infinity, eirpLimitDbm(project, type) - netGainDbiOf(type));
}

/** The region's power indexes that the radio can reach, rising. Between the radio's steps, it draws the current of the next higher. */
function powerIndexes({ powers }: Radio, type: DeviceType, region: LorawanRegion): PacketRadio['powers'] {
  return Array.from({ length: region.lastPowerIndex + 1 }, (_, i) => region.lastPowerIndex - i).flatMap(
    (index) => {
      const dbm = Number((region.maxEirpDbm - 2 * index - netGainDbiOf(type)).toFixed(9));
      const step = powers.find((own) => own.dbm >= dbm);
      return step && dbm >= powers[0].dbm ? { dbm, mA: step.mA, index } : [];
    },
  );
}

/** In a region, only the modes that are its data rates, each with the longest payload that keeps to the dwell time. */
function uplinkModes(radio: Radio, region?: LorawanRegion): PacketRadio['modes'] {
  return radio.modes.flatMap((mode) => {
    const windows = windowsAfter(mode, radio.ackBytes, region?.rx2 ?? USUAL_RX2, region?.rx1BandwidthHz);
    if (!region) return { ...mode, uplink: { maxPayloadBytes: radio.maxPayloadBytes, windows } };
    const rate = dataRateOf(region, mode);
    if (!rate) return [];
    let { maxPayloadBytes } = rate;
    while (
      maxPayloadBytes > 0 &&
      timeOnAirS(mode, maxPayloadBytes + radio.headerBytes) > (region.dwellS ?? Infinity)
    )
      maxPayloadBytes--;
    return { ...mode, uplink: { dataRate: rate.index, isWide: isWide(rate), maxPayloadBytes, windows } };
  });
}

export function endOf(
  project: Project,
  type: DeviceType,
  { maxPowerDbm, confirmed }: SenderSettings = {},
): End {
  const own = radioOf(project, type);
  const limitDbm = powerLimitDbm(project, type, maxPowerDbm) + ROUNDING_DB;
  const stepsOf = (powers: PacketRadio['powers']): number =>
    powers.filter(({ dbm }) => dbm <= limitDbm).length;
  const end = {
    radio: own,
    steps: stepsOf(own.powers),
    dutyCycle: bandLimits(project).dutyCycle,
    volts: voltsOf(type),
    wakeMc: type.wakeMc ?? DEFAULTS.wakeMc,
    listensAlways: type.listen === 'always',
  };
  if (!isLorawan(project)) return end;
  const region = lorawanRegionOf(project);
  const powers = region && !type.gateway ? powerIndexes(own, type, region) : own.powers;
  return {
    ...end,
    radio: {
      ...own,
      maxPayloadBytes: UNCUT_BYTES,
      modes: uplinkModes(own, region),
      // A radio without any step to use still needs one to be described by.
      powers: powers.length > 0 ? powers : own.powers,
    },
    steps: stepsOf(powers),
    // A gateway's duty cycles go by receive window, so it is the simulation that keeps them.
    ...(type.gateway && { dutyCycle: Infinity }),
    lorawan: { isGateway: type.gateway ?? false, isConfirmed: confirmed ?? false },
  };
}

/** Whether it is a LoRaWAN relay that sleeps, and looks for wake-on-radio frames. */
export const isWoken = ({ lorawan, listensAlways }: End): boolean =>
  lorawan?.isGateway === false && !listensAlways;
