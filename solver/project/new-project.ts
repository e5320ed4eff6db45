import { BUILT_IN_SCHEMES, FAST_FADING } from '../harq/schemes';
import { type BandDeviceType, type BandProject, type Project, FORMAT, type Link } from './schema';

export const UNTITLED = 'Untitled';

/** The device of the paper's section VI. */
export const SMARTPHONE = {
  id: 'smartphone',
  name: 'Smartphone',
  maxPowerDbm: 25,
  amplifierEfficiency: 0.5,
  txCircuitW: 0.4,
  rxCircuitW: 0.4,
  batteryMah: 3000,
  batteryVolts: 3.85,
} as const satisfies BandDeviceType;

export type LinkSettings = Pick<
  Link,
  'scheme' | 'mode' | 'maxRounds' | 'confirmed' | 'minGoodputBps' | 'offeredBps' | 'maxLoss'
>;

/** The link of the paper's section VI. */
export const DEFAULT_LINK = {
  scheme: FAST_FADING.id,
  maxRounds: 3,
  minGoodputBps: 62_500,
} satisfies LinkSettings;

/** For a report: a project that has not been named takes the name of its file. */
export function titled(project: Project, fileName?: string): Project {
  const isNamed = project.name && project.name !== UNTITLED;
  return isNamed || !fileName ? project : { ...project, name: fileName.replace(/\.d2d$/i, '') };
}

/** An empty map with the paper's settings. */
export function newProject(name = UNTITLED): BandProject {
  return {
    format: FORMAT,
    version: 1,
    name,
    band: { bandwidthHz: 5e6, carrierHz: 2.4e9, noiseDbmPerHz: -170 },
    propagation: { model: 'log-distance', exponent: 3 },
    traffic: { messageBits: 128, messages: 1e7 },
    schemes: BUILT_IN_SCHEMES,
    deviceTypes: [SMARTPHONE],
    devices: [],
    links: [],
  };
}
