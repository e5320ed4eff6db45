// A type's antenna in words, and the antennas whose gain a plan takes on trust.
import { cableLossDbOf, gainDbiOf } from '../planning/antenna';
import { activeLinks, type Plan } from '../planning/results';
import { endsOf, nameOf, typeOf } from '../project/lookup';
import { DEFAULTS, type Device, type DeviceType, type Project } from '../project/schema';
import { pathBetween } from '../propagation/geodesy';
import { formatDb, listSome } from '../text/units';

/** What follows the gain: the beam and the cable, if there are any. */
export function antennaDetails(type: DeviceType): string {
  const { beamDeg, frontToBackDb = DEFAULTS.frontToBackDb } = type;
  const beam = beamDeg === undefined ? '' : `, ${beamDeg}° beam, ${formatDb(frontToBackDb)} front-to-back`;
  return `${beam}${cableLossDbOf(type) > 0 ? `, ${formatDb(cableLossDbOf(type))} cable loss` : ''}`;
}

export const describeAntenna = (type: DeviceType): string =>
  `${formatDb(gainDbiOf(type), 'dBi')}${antennaDetails(type)}`;

/** The narrowest angle that holds all the bearings. */
function spanDeg(bearingsDeg: readonly number[]): number {
  const sorted = Float64Array.from(bearingsDeg).sort();
  const gapsDeg = sorted.map((deg, i) => (sorted[i + 1] ?? sorted[0] + 360) - deg);
  return 360 - gapsDeg.reduce((a, b) => Math.max(a, b));
}

/** The directional antennas without a bearing whose peers lie farther apart than the beam is wide. */
export function unaimedDevices(project: Project, plan: Plan): Device[] {
  if (project.deviceTypes.every(({ beamDeg }) => beamDeg === undefined)) return [];
  const bearings = new Map<Device, number[]>();
  const add = (device: Device, peer: Device): void => {
    if (device.bearingDeg !== undefined || typeOf(project, device).beamDeg === undefined) return;
    const { bearingDeg } = pathBetween(device, peer);
    if (!bearings.get(device)?.push(bearingDeg)) bearings.set(device, [bearingDeg]);
  };
  for (const link of activeLinks(project, plan)) {
    const [from, to] = endsOf(project, link);
    add(from, to);
    add(to, from);
  }
  return [...bearings]
    .filter(([device, own]) => spanDeg(own) > (typeOf(project, device).beamDeg as number))
    .map(([device]) => device);
}

export function unaimedNotes(project: Project, plan: Plan): string[] {
  const devices = unaimedDevices(project, plan);
  if (devices.length === 0) return [];
  return [
    `${listSome(devices, nameOf)}: The directional antenna has no bearing, so each link gets its full gain, although the links do not fit into one beam. These figures are therefore too good. Give it a bearing.`,
  ];
}
