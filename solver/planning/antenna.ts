// What one end of a path adds to a link budget: its antenna, its cable, its aim, and the place that it stands in.
import { DEFAULTS, type Device, type DeviceType } from '../project/schema';
import { type LatLon, pathBetween } from '../propagation/geodesy';

export const gainDbiOf = (type: DeviceType): number => type.antennaGainDbi ?? DEFAULTS.antennaGainDbi;

export const cableLossDbOf = (type: DeviceType): number => type.cableLossDb ?? DEFAULTS.cableLossDb;

/** The gain on the antenna's axis, less the loss of its cable. This is what counts towards the EIRP. */
export const netGainDbiOf = (type: DeviceType): number => gainDbiOf(type) - cableLossDbOf(type);

export const siteLossDbOf = ({ lossDb }: Pick<Device, 'lossDb'>): number => lossDb ?? DEFAULTS.lossDb;

/** A directional antenna that has a bearing. */
export type Beam = Pick<DeviceType, 'frontToBackDb'> & Record<'bearingDeg' | 'beamDeg', number>;

export function beamOf({ bearingDeg }: Device, { beamDeg, frontToBackDb }: DeviceType): Beam | undefined {
  return bearingDeg === undefined || beamDeg === undefined
    ? undefined
    : { bearingDeg, beamDeg, frontToBackDb };
}

/** What an antenna loses at `offDeg` from its bearing, to either side. */
export function patternLossDb(
  {
    beamDeg = Infinity,
    frontToBackDb = DEFAULTS.frontToBackDb,
  }: Pick<DeviceType, 'beamDeg' | 'frontToBackDb'>,
  offDeg: number,
): number {
  const nearerWayDeg = offDeg - 360 * Math.round(offDeg / 360);
  return Math.min(12 * (nearerWayDeg / beamDeg) ** 2, frontToBackDb);
}

/** An antenna without a bearing is taken as aimed at each peer, and one that stands on its peer's very spot has no direction to it. */
export function offAxisDb(device: Device, type: DeviceType, peer: LatLon): number {
  if (device.bearingDeg === undefined) return 0;
  const { bearingDeg, distanceM } = pathBetween(device, peer);
  return distanceM > 0 ? patternLossDb(type, bearingDeg - device.bearingDeg) : 0;
}

/** What `device` loses on its path to `peer` by where it stands and how it is aimed. Others of its type need not lose the same. */
export function ownLossDb(device: Device, type: DeviceType, peer: LatLon): number {
  return siteLossDbOf(device) + offAxisDb(device, type, peer);
}

/** All that `device` adds to its path to `peer`, in either direction. */
export function endGainDb(device: Device, type: DeviceType, peer: LatLon): number {
  return netGainDbiOf(type) - ownLossDb(device, type, peer);
}
