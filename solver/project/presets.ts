import { SMARTPHONE } from './new-project';
import type { DeviceType } from './schema';

export const PRESET_CAVEAT = 'Typical values: check them against your data sheet';

/** Typical of their class, and of no one product. */
export const PRESETS: readonly DeviceType[] = [
  SMARTPHONE,
  {
    id: 'handheld',
    name: 'Handheld radio',
    maxPowerDbm: 30,
    amplifierEfficiency: 0.4,
    txCircuitW: 0.5,
    rxCircuitW: 0.4,
    idleW: 0.1,
    batteryMah: 2400,
    batteryVolts: 7.4,
    noiseFigureDb: 6,
  },
  {
    id: 'sensor',
    name: 'Sensor node',
    maxPowerDbm: 14,
    amplifierEfficiency: 0.3,
    txCircuitW: 0.03,
    rxCircuitW: 0.02,
    idleW: 0.00002,
    batteryMah: 2400,
    batteryVolts: 3,
    noiseFigureDb: 6,
    heightM: 1,
  },
  {
    id: 'relay',
    name: 'Portable relay',
    maxPowerDbm: 30,
    amplifierEfficiency: 0.4,
    txCircuitW: 0.5,
    rxCircuitW: 0.4,
    idleW: 0.2,
    batteryMah: 7000,
    batteryVolts: 12,
    antennaGainDbi: 3,
    noiseFigureDb: 5,
    heightM: 4,
  },
  {
    id: 'gateway',
    name: 'Gateway on mains',
    maxPowerDbm: 27,
    amplifierEfficiency: 0.4,
    txCircuitW: 0.5,
    rxCircuitW: 0.4,
    batteryMah: 0,
    batteryVolts: 12,
    antennaGainDbi: 5,
    noiseFigureDb: 5,
    heightM: 10,
    mains: true,
  },
];
