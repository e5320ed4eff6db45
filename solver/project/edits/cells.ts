import { batteryOf, type Cell, cellOf } from '../catalogue/cells';
import { DEFAULTS, type DeviceType, type Project, sharesBand } from '../schema';
import type { Changes } from './update';

export const voltsOf = (type: DeviceType): number => type.batteryVolts || DEFAULTS.batteryVolts;

/** A packet radio's board is known by its idle current, which stays when the voltage changes. */
export function keepingCurrent(
  changes: Changes<DeviceType>,
  type: DeviceType,
  project: Project,
): Changes<DeviceType> {
  if (sharesBand(project) || !type.idleW || !changes.batteryVolts) return changes;
  return { ...changes, idleW: Number(((type.idleW * changes.batteryVolts) / voltsOf(type)).toPrecision(12)) };
}

/** Gives a type the catalogue's cell `id`, with as many in series as come closest to its voltage. */
export function withCell(project: Project, type: DeviceType, id: string, parallel = 1): Changes<DeviceType> {
  const { volts } = cellOf({ cells: { id, series: 1, parallel } }) as Cell;
  const series = Math.max(1, Math.round(voltsOf(type) / volts));
  return keepingCurrent(batteryOf(id, series, parallel), type, project);
}

/** For a type that has had none: steep enough for the winter's sun, and facing the equator. */
export function firstPanel({ devices }: Project): NonNullable<DeviceType['solar']> {
  const lat = devices[0]?.lat ?? 45;
  const tiltDeg = Math.min(90, 5 * Math.round((Math.abs(lat) + 15) / 5));
  return { peakW: 1, tiltDeg, azimuthDeg: lat < 0 ? 0 : 180, efficiency: 0.6 };
}
