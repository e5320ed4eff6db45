import { meshtasticRegionOf } from '../band-limits';
import { FIRST_REGION, withUsedRadios } from '../edits/equipment';
import { withChanges } from '../edits/update';
import { findById, isCalledRelay } from '../lookup';
import { DEFAULT_LINK, newProject, SMARTPHONE, UNTITLED } from '../new-project';
import {
  type Access,
  accessOf,
  type DeviceType,
  FORMAT,
  isLorawan,
  isMeshtastic,
  type Project,
  sharesBand,
} from '../schema';
import { BOARDS, LORAWAN_BOARDS, MESH_BOARDS } from './boards';
import { batteryOf } from './cells';
import { meshtasticRadioLike } from './radios';
import { limitsOf } from './regions';

export const TYPICAL_SOURCE = 'Typical of its class, and unverified.';

/** Typical of their class, and of no one product. */
export const PRESETS: readonly DeviceType[] = [
  { ...SMARTPHONE, idleW: 0.05, noiseFigureDb: 4, powerSharing: 'pooled', minPowerDbm: -10 },
  {
    id: 'handheld',
    name: 'Handheld radio',
    source:
      'By its service manual, a Motorola XTS 5000 draws 80 mA in standby at 7.5 V, which is the receiver here, and 240 mA while it plays speech. The idle draw is that speech for a quarter of the time, as in a talk group of six. The other figures are typical, and unverified.',
    maxPowerDbm: 30,
    amplifierEfficiency: 0.4,
    txCircuitW: 0.5,
    rxCircuitW: 0.6,
    rxAlwaysOn: true,
    idleW: 0.3,
    batteryMah: 2400,
    batteryVolts: 7.5,
    noiseFigureDb: 6,
    powerSharing: 'pooled',
    minPowerDbm: 0,
  },
  {
    id: 'sensor',
    name: 'Sensor node',
    maxPowerDbm: 14,
    amplifierEfficiency: 0.3,
    txCircuitW: 0.03,
    rxCircuitW: 0.02,
    idleW: 0.00008,
    ...batteryOf('alkaline-aa', 2),
    noiseFigureDb: 6,
    heightM: 1,
    powerSharing: 'pooled',
    minPowerDbm: -10,
  },
  {
    id: 'relay',
    name: 'Portable relay',
    source:
      'Its receiver draws what a Motorola XTS 5000 does in standby. The other figures are typical, and unverified.',
    maxPowerDbm: 30,
    amplifierEfficiency: 0.4,
    txCircuitW: 0.5,
    rxCircuitW: 0.6,
    rxAlwaysOn: true,
    idleW: 0.2,
    batteryMah: 7000,
    batteryVolts: 12,
    antennaGainDbi: 3,
    noiseFigureDb: 5,
    heightM: 4,
    powerSharing: 'pooled',
    minPowerDbm: 0,
  },
  {
    id: 'gateway',
    name: 'Gateway on mains',
    maxPowerDbm: 27,
    amplifierEfficiency: 0.4,
    txCircuitW: 0.5,
    rxCircuitW: 0.4,
    rxAlwaysOn: true,
    batteryMah: 0,
    batteryVolts: 12,
    antennaGainDbi: 5,
    noiseFigureDb: 5,
    heightM: 10,
    mains: true,
    powerSharing: 'pooled',
    minPowerDbm: 0,
    gateway: true,
  },
  {
    id: 'rooftop-node',
    name: 'Rooftop node',
    source: TYPICAL_SOURCE,
    maxPowerDbm: 25,
    amplifierEfficiency: 0.3,
    txCircuitW: 0.5,
    rxCircuitW: 0.4,
    rxAlwaysOn: true,
    idleW: 4,
    batteryMah: 0,
    batteryVolts: 24,
    antennaGainDbi: 16,
    noiseFigureDb: 6,
    heightM: 20,
    mains: true,
    powerSharing: 'pooled',
    minPowerDbm: 0,
  },
];

interface Presets {
  readonly types: readonly DeviceType[];
  readonly caveat: string;
  /** Follows each name in a list. */
  readonly suffix: string;
}

const BY_ACCESS: Record<Access, Presets> = {
  shared: {
    types: PRESETS,
    caveat: 'Typical values: check them against your data sheet',
    suffix: ' (typical)',
  },
  packet: { types: BOARDS, caveat: 'From the catalogue: each says where its figures come from', suffix: '' },
};

const THERMAL_DBM_PER_HZ = -174;

/** A noise density above the thermal one, such as the paper's, holds that much of each noise figure already. */
export function presetsOf(project: Project): Presets {
  const presets = BY_ACCESS[accessOf(project)];
  if (isLorawan(project)) return { ...presets, types: LORAWAN_BOARDS };
  if (isMeshtastic(project)) {
    const radioFor = ({ radio = '' }: DeviceType): string =>
      meshtasticRadioLike(radio, meshtasticRegionOf(project)?.presets).id;
    return { ...presets, types: MESH_BOARDS.map((type) => withChanges(type, { radio: radioFor(type) })) };
  }
  const heldDb = sharesBand(project) ? project.band.noiseDbmPerHz - THERMAL_DBM_PER_HZ : 0;
  if (heldDb <= 0) return presets;
  const leftOf = ({ noiseFigureDb = 0 }: DeviceType): number | undefined =>
    noiseFigureDb > heldDb ? Number((noiseFigureDb - heldDb).toFixed(6)) : undefined;
  return {
    ...presets,
    types: presets.types.map((type) => withChanges(type, { noiseFigureDb: leftOf(type) })),
  };
}

/** The project's types, then the presets that it lacks. */
export function typesOnOffer(project: Project): DeviceType[] {
  const { deviceTypes } = project;
  return [...deviceTypes, ...presetsOf(project).types.filter(({ id }) => !findById(deviceTypes, id))];
}

/** Those that are called a relay come first, and gateways last. */
export function relayTypes(
  project: Project,
  among: readonly DeviceType[] = typesOnOffer(project),
): DeviceType[] {
  const rank = (type: DeviceType): number => (type.gateway ? 2 : isCalledRelay(type) ? 0 : 1);
  return among.filter(({ relays, gateway }) => relays !== false || gateway).sort((a, b) => rank(a) - rank(b));
}

export const TYPICAL_LOSS = 0.01;

/** The paper's band with thermal noise alone, a typical device, and links that carry flows. */
export function typicalProject(name?: string): Project {
  const { scheme, maxRounds } = DEFAULT_LINK;
  const paper = newProject(name);
  return {
    ...paper,
    band: { ...paper.band, noiseDbmPerHz: THERMAL_DBM_PER_HZ },
    deviceTypes: [PRESETS[0]],
    linkDefaults: { scheme, maxRounds, maxLoss: TYPICAL_LOSS },
  };
}

/** The same for packet radios: LoRa sensors and a gateway under Europe's rules, among vegetation or low buildings. */
export function packetProject(name = UNTITLED): Project {
  return withUsedRadios({
    format: FORMAT,
    version: 2,
    name,
    band: { access: 'packet', ...limitsOf(FIRST_REGION) },
    propagation: { model: 'log-distance', exponent: 3 },
    deviceTypes: BOARDS.filter(({ id }) => id === 'sensor' || id === 'gateway'),
    devices: [],
    links: [],
    linkDefaults: { maxRounds: 3, maxLoss: TYPICAL_LOSS },
  });
}
