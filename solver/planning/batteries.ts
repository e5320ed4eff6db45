import { columns } from '../allocation/problem';
import { batteryJoules, type Fleet } from '../battery/fleet';
import type { Panel } from '../battery/solar';
import { voltsOf } from '../project/edits/cells';
import { radioOf } from '../project/lookup';
import {
  type BandDeviceType,
  DEFAULTS,
  type Device,
  type DeviceType,
  isMeshtastic,
  type Project,
  sharesBand,
} from '../project/schema';

/** Of self-discharge and of shelf life. */
export const YEAR_S = 365.25 * 86_400;

/** What a device draws whatever its traffic. */
export interface Resting {
  readonly sleep: number;
  readonly listening: number;
  readonly selfDischarge: number;
}

export { voltsOf };

const ratedJ = ({ batteryMah = 0, batteryVolts = 0 }: DeviceType): number =>
  batteryJoules(batteryMah, batteryVolts);

export function capacityJ(type: DeviceType): number {
  return type.mains ? Infinity : ratedJ(type) * (type.usable ?? DEFAULTS.usable);
}

/** What a device on a shared band draws to receive one link. A receiver that is always on adds nothing for it. */
export const linkRxW = ({ rxAlwaysOn, rxCircuitW }: BandDeviceType): number => (rxAlwaysOn ? 0 : rxCircuitW);

export function restingW(project: Project, type: DeviceType): Resting {
  const listeningW = (): number => {
    if (sharesBand(project)) return type.rxAlwaysOn ? (type.rxCircuitW as number) : 0;
    const listens = isMeshtastic(project) || type.listen === 'always';
    return listens ? 1e-3 * radioOf(project, type).rxMa * voltsOf(type) : 0;
  };
  return {
    sleep: type.idleW ?? DEFAULTS.idleW,
    listening: listeningW(),
    selfDischarge: type.mains
      ? 0
      : (ratedJ(type) * (type.selfDischargePerYear ?? DEFAULTS.selfDischargePerYear)) / YEAR_S,
  };
}

export function shelfLifeS({ mains, shelfLifeYears = Infinity }: DeviceType): number {
  return mains ? Infinity : shelfLifeYears * YEAR_S;
}

/** The part of a fleet that is about `devices`, whose types are given in their order. */
export function batteriesOf(
  project: Project,
  devices: readonly Device[],
  types: readonly DeviceType[],
): Pick<Fleet, 'capacityJ' | 'energyJ' | 'idleW' | 'shelfLifeS' | 'solar'> {
  const idleOf = new Map(
    project.deviceTypes.map((type) => [type, Object.values(restingW(project, type)).reduce((a, b) => a + b)]),
  );
  const [fullJ, energyJ, idleW] = columns(3, devices.length);
  const panels: Panel[] = [];
  devices.forEach(({ charge = DEFAULTS.charge, lat }, device) => {
    const type = types[device];
    fullJ[device] = capacityJ(type);
    energyJ[device] = type.mains ? Infinity : fullJ[device] * charge;
    idleW[device] = idleOf.get(type) as number;
    if (!type.solar || type.mains) return;
    const { peakW, efficiency, tiltDeg, azimuthDeg } = type.solar;
    panels.push({ device, ratedW: peakW * efficiency, lat, tiltDeg, azimuthDeg });
  });
  const { sunKwhPerM2Day, start = DEFAULTS.start, darkDays, darkSun, darkFrom } = project.climate ?? {};
  const spell = darkDays
    ? { dark: { days: darkDays, sun: darkSun ?? DEFAULTS.darkSun, from: darkFrom } }
    : {};
  return {
    capacityJ: fullJ,
    energyJ,
    idleW,
    ...(project.deviceTypes.some((type) => type.shelfLifeYears) && {
      shelfLifeS: Float64Array.from(types, shelfLifeS),
    }),
    ...(panels.length > 0 && { solar: { panels, climate: { sunKwhPerM2Day, start, ...spell } } }),
  };
}
