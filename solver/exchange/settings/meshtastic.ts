// What the installer of a mesh gets: a file for each node, and a table of them all. They hold what the plan says, so nothing is simulated.
import type { Preset } from '../../allocation/criteria/presets';
import { plan } from '../../planning/plan';
import { planNotes } from '../../presentation/notes';
import { bandLimits, meshtasticRegionOf } from '../../project/band-limits';
import {
  FIRMWARE_ROLES,
  type MeshtasticRegion,
  OWN_PACKETS,
  OWN_TRAFFIC,
  type OwnPacket,
} from '../../project/catalogue/meshtastic';
import { grouped } from '../../project/edits/receivers';
import type { Mode } from '../../project/equipment';
import { idsOf, isOn, meanIntervalS, nameOf, typeOf } from '../../project/lookup';
import {
  firmwarePresetOf,
  hopLimitOf,
  isRouter,
  meshModeOf,
  nodePower,
  ownPreset,
  powerLimitOf,
  roleOf,
} from '../../project/mesh';
import type { Device, Flow, Project } from '../../project/schema';
import { type CellValue, csvBytes } from '../../text/delimited';
import { formatInterval } from '../../text/traffic-text';
import { formatLimit, plural } from '../../text/units';
import { meshInstructions, TABLE_NAME } from './meshtastic-instructions';
import { LONGEST_INTERVAL_S, type MeshWide, type NodeValues, nodeYaml } from './meshtastic-yaml';
import { LONG_BYTES, type NodeNames, nodeNames } from './node-names';
import { readmeFile, switchedOff } from './readme';
import { fileNames } from './spelling';
import { type Remark, remarkWarnings, type SettingsChoices, textFile, type Written } from './writer';

export interface NodeSettings extends NodeValues {
  readonly id: string;
  readonly name: string;
  readonly file: string;
  readonly notes: string[];
}

export interface MeshSettings extends Omit<Written<NodeSettings>, 'instructions'> {
  /** These two are spelt as in the files. */
  readonly region: string;
  readonly preset: string;
  readonly hopLimit: number;
  /** A mesh is never infeasible. */
  readonly infeasible?: undefined;
}

/** What the plan says of a node, before it is put into values that the firmware takes. */
interface PlannedNode {
  readonly device: Device;
  readonly dbm: number;
  readonly intervalsS: Partial<Record<OwnPacket, number>>;
}

const leastS = (packet: OwnPacket, role: 'client' | 'router'): number =>
  OWN_TRAFFIC[packet][role].leastIntervalS;

const isTooOften = (packet: OwnPacket, { device, intervalsS }: PlannedNode): boolean =>
  (intervalsS[packet] ?? Infinity) < leastS(packet, isRouter(device) ? 'router' : 'client');

const REMARKS: readonly (Remark & { appliesTo(planned: PlannedNode, values: NodeValues): boolean })[] = [
  {
    note: 'name changed',
    warning: `A node’s long name is one line of at most ${LONG_BYTES} bytes.`,
    appliesTo: ({ device }, { longName }) => longName !== nameOf(device).normalize().trim(),
  },
  {
    note: 'power changed',
    warning:
      'The power that was entered lies outside the radio’s steps or above a limit. The file has the one that the plan’s figures are for.',
    appliesTo: ({ device: { txPowerDbm }, dbm }) => (txPowerDbm ?? dbm) !== dbm,
  },
  {
    note: 'not 0 dBm',
    warning:
      'The firmware reads a power of 0 as the region’s highest, so the file has 1 dBm, or -1 dBm where a limit does not allow 1.',
    appliesTo: ({ dbm }) => Math.floor(dbm) === 0,
  },
  {
    note: 'power rounded down',
    warning: 'The firmware takes whole dBm, so the node is up to 1 dB weaker than planned.',
    appliesTo: ({ dbm }) => Math.floor(dbm) !== 0 && !Number.isInteger(dbm),
  },
  {
    note: 'node info raised',
    warning: `The firmware sends node info at most every ${formatInterval(leastS('node-info', 'client'))}, so the file has that interval, and the node sends less than planned.`,
    appliesTo: (planned) => isTooOften('node-info', planned),
  },
  ...(['position', 'telemetry'] as const).map((packet) => ({
    note: `${packet} too often`,
    warning: `The file has the planned interval, which holds only on a channel of your own. On the default channel, the firmware sends ${packet === 'position' ? 'a position' : packet} at most every ${formatInterval(leastS(packet, 'client'))}, and a router’s every ${formatInterval(leastS(packet, 'router'))}.`,
    appliesTo: (planned: PlannedNode) => isTooOften(packet, planned),
  })),
  ...(['node-info', 'position'] as const).map((packet) => {
    const name = OWN_TRAFFIC[packet].name.toLowerCase();
    return {
      note: `no ${name}`,
      warning: `The plan has no such flow, and the firmware has no switch for it, so the file sets the longest interval. The node then sends its ${name} only when it starts, when it is asked, and every 25 days. For the usual interval, add that flow to the plan.`,
      appliesTo: ({ intervalsS }: PlannedNode) => intervalsS[packet] === undefined,
    };
  }),
];

const COLUMNS: readonly [string, (node: NodeSettings, mesh: MeshWide) => CellValue][] = [
  ['ID', ({ id }) => id],
  ['Name', ({ name }) => name],
  ['File', ({ file }) => file],
  ['Long name', ({ longName }) => longName],
  ['Short name', ({ shortName }) => shortName],
  ['Role', ({ role }) => role],
  ['Power (dBm)', ({ txPowerDbm }) => txPowerDbm],
  ['Region', (_, { region }) => region],
  ['Preset', (_, { preset }) => preset.code],
  ['Hop limit', (_, { hopLimit }) => hopLimit],
  ['Node info interval (s)', ({ nodeInfoS }) => nodeInfoS],
  ['Position interval (s)', ({ positionS }) => positionS],
  ['Telemetry interval (s)', ({ telemetryS }) => telemetryS],
  ['Notes', ({ notes }) => notes.join(', ')],
];

/** In whole seconds. A node has one interval for each packet, so several flows of one packet add their rates. */
function intervalsOf(flows: readonly Flow[] = []): PlannedNode['intervalsS'] {
  const intervals = OWN_PACKETS.flatMap((packet) => {
    const rate = flows.reduce((sum, flow) => sum + (flow.packet === packet ? 1 / meanIntervalS(flow) : 0), 0);
    return rate > 0 ? [[packet, Math.min(LONGEST_INTERVAL_S, Math.max(1, Math.round(1 / rate)))]] : [];
  });
  return Object.fromEntries(intervals);
}

/** A position has seven decimals on the air. */
const rounded = (degrees: number): number => Number(degrees.toFixed(7));

function valuesOf(
  project: Project,
  { device, dbm, intervalsS }: PlannedNode,
  positions: boolean,
): Omit<NodeValues, keyof NodeNames> {
  const nodeInfoS = intervalsS['node-info'];
  return {
    role: FIRMWARE_ROLES[roleOf(device)],
    txPowerDbm: Math.floor(dbm) || (powerLimitOf(project, typeOf(project, device)) < 1 ? -1 : 1),
    nodeInfoS: nodeInfoS && Math.max(nodeInfoS, leastS('node-info', 'client')),
    positionS: intervalsS.position,
    telemetryS: intervalsS.telemetry,
    ...(positions && !device.track && { position: { lat: rounded(device.lat), lon: rounded(device.lon) } }),
  };
}

function nodesOf(project: Project, positions: boolean): NodeSettings[] {
  // Every device of the project takes part, so that no name depends on which of them are on.
  const [files, names] = [fileNames(idsOf(project.devices), 'yaml'), nodeNames(project.devices)];
  const flows = grouped((project.flows ?? []).filter(isOn).map((flow) => [flow.from, flow]));
  return project.devices.filter(isOn).map((device) => {
    const { id } = device;
    const { dbm } = nodePower(project, typeOf(project, device), device);
    const planned = { device, dbm, intervalsS: intervalsOf(flows.get(id)) };
    const values = { ...(names.get(id) as NodeNames), ...valuesOf(project, planned, positions) };
    const notes = REMARKS.filter(({ appliesTo }) => appliesTo(planned, values)).map(({ note }) => note);
    return { id, name: nameOf(device), file: files.get(id) as string, ...values, notes };
  });
}

/** The project has passed `whyNoSettings`. */
export function meshSettings(project: Project, { positions = false }: SettingsChoices): MeshSettings {
  const region = meshtasticRegionOf(project) as MeshtasticRegion;
  const preset = firmwarePresetOf(meshModeOf(project) as Mode) as Preset;
  const mesh = { region: region.id, preset, hopLimit: hopLimitOf(project) };
  const devices = nodesOf(project, positions);
  const { dutyCycle } = bandLimits(project);
  const warnings = [
    ...planNotes(project, plan(project, [ownPreset(project)])),
    ...(dutyCycle === region.dutyCycle
      ? []
      : [
          `The plan has a duty cycle of ${formatLimit(dutyCycle)}, which cannot be set on a node. The firmware keeps to the ${formatLimit(region.dutyCycle)} of ${region.id}.`,
        ]),
    ...remarkWarnings(REMARKS, devices, 'node'),
  ];
  const table = [
    COLUMNS.map(([heading]) => heading),
    ...devices.map((node) => COLUMNS.map(([, cell]) => cell(node, mesh))),
  ];
  return {
    ...mesh,
    preset: preset.code,
    devices,
    warnings,
    files: [
      ...devices.map((node) => textFile(node.file, nodeYaml(mesh, node))),
      { name: TABLE_NAME, bytes: csvBytes(table) },
      readmeFile([
        `Settings for ${plural(devices.length, 'node')} of “${project.name}”, written by D2D Planner: region ${region.id}, preset ${preset.name} and a hop limit of ${mesh.hopLimit}. They are the plan’s, whether or not it meets its requirements.${switchedOff(project, 'node')}`,
        ...warnings,
        ...meshInstructions(devices[0].file, positions),
      ]),
    ],
  };
}
