// `d2d-planner/solver`. Whatever is exported here has to be kept working.
import * as z from 'zod/mini';
import { COMPARED_IDS, PAPER_CRITERIA } from '../allocation/criteria';
import { askedPresets } from '../planning/mesh/presets';
import { plan } from '../planning/plan';
import { withRest } from '../planning/rest';
import { runMeshNow } from '../planning/run/run';
import { withoutResults } from '../planning/stored-results';
import { planObject } from '../presentation/plan-json';
import { BOARDS, LORAWAN_BOARDS } from '../project/catalogue/boards';
import { CELLS } from '../project/catalogue/cells';
import { LORAWAN_REGIONS, LORAWAN_SOURCE } from '../project/catalogue/lorawan';
import { MESHTASTIC_REGIONS, MESHTASTIC_SOURCE } from '../project/catalogue/meshtastic';
import { packetProject } from '../project/catalogue/presets';
import { RADIOS } from '../project/catalogue/radios';
import { REGIONS } from '../project/catalogue/regions';
import { checkProject } from '../project/check';
import { parseJson } from '../project/json';
import { checkShape } from '../project/refusals';
import { type Project as Checked, sharesBand } from '../project/schema';
import { aList, flag, objectOf, oneOf, text } from '../project/shapes';
import { METHODS } from '../published';
import * as file from '../project/file';
import * as blank from '../project/new-project';
import { suppliedWithoutTerrain } from './supplied';
import type { Catalogue, PacketDeviceType, PacketProject, PacketSolution } from './packet-types.js';
import type { MeshSolution, RunOptions } from './run-types.js';
import type {
  ComparedCriterion,
  Criterion,
  PaperCriterion,
  Project,
  Solution,
  SolveOptions,
} from './types.js';

export {
  chooseSchemes,
  designMesh,
  drawLinks,
  failures,
  findRoutes,
  placeGateways,
  placeRelays,
  weakPoints,
} from './design.js';
export { deviceSettings } from './settings.js';
export type {
  DeviceSettings,
  MeshSettings,
  MeshSettingsOptions,
  NodeSettings,
  Settings,
  SettingsOptions,
} from './settings-types.js';
export { addTracks, placeRelaysForShift } from './shift.js';
export type { ShiftPlaceOptions, ShiftPlacing, TrackOptions } from './shift-types.js';
export { run } from './run.js';
export type {
  MeshSolution,
  RunOptions,
  SimulatedDevice,
  SimulatedFlow,
  SimulatedResult,
  Simulation,
} from './run-types.js';
export type {
  FailureOptions,
  Failures,
  GatewayOptions,
  GatewayPlacing,
  MeshDesign,
  MeshDesignOptions,
  MeshPlaceOptions,
  MeshPlacing,
  MeshSetup,
  PlaceOptions,
  Placing,
  RouteOptions,
  Routing,
  SchemeChoice,
  SchemeOptions,
  Site,
  WeakPoint,
} from './design-types.js';
export type {
  Catalogue,
  LorawanRegion,
  MeshProject,
  MeshtasticRegion,
  Mode,
  PacketDeviceType,
  PacketLink,
  PacketLinkResult,
  PacketProject,
  PacketResult,
  PacketSolution,
  Radio,
} from './packet-types.js';
export type {
  Area,
  Battery,
  Clutter,
  ComparedCriterion,
  Criterion,
  Device,
  DeviceResult,
  DeviceType,
  Flow,
  FlowResult,
  Group,
  Link,
  LinkResult,
  Method,
  Missed,
  PaperCriterion,
  Project,
  Propagation,
  Requirements,
  Result,
  Role,
  Scheme,
  Solution,
  SolveOptions,
} from './types.js';

const optionsSchema = objectOf({
  criteria: z.optional(z.array(oneOf(COMPARED_IDS), aList)),
  presets: z.optional(z.array(text, aList)),
  method: z.optional(oneOf(METHODS)),
  energy: z.optional(flag),
});

/** The planner remembers lists by identity, and a caller may change theirs in place between calls. */
function checkedCopy(project: Project | PacketProject): Checked {
  return checkProject(structuredClone(project));
}

/** An empty map with the paper's band, its two schemes, and the device type `smartphone`. */
export function newProject(name?: string): Project {
  return structuredClone({ ...blank.newProject(name), deviceTypes: [blank.SMARTPHONE] });
}

/** An empty map for LoRa under Europe's rules at 868.3 MHz, with the device types `sensor` and `gateway`. */
export function newPacketProject(name?: string): PacketProject {
  return structuredClone(packetProject(name)) as PacketProject;
}

/** The radios, boards, regions and cells that the window offers, each with its source. */
export function catalogue(): Catalogue {
  return structuredClone({
    radios: RADIOS.map(({ radio }) => radio),
    boards: [...BOARDS] as PacketDeviceType[],
    regions: [...REGIONS],
    lorawanRegions: LORAWAN_REGIONS.map((region) => ({ ...region, source: LORAWAN_SOURCE })),
    lorawanBoards: [...LORAWAN_BOARDS] as PacketDeviceType[],
    meshtasticRegions: MESHTASTIC_REGIONS.map((region) => ({
      ...region,
      presets: region.presets.map(({ code }) => code),
      source: MESHTASTIC_SOURCE,
    })),
    cells: [...CELLS],
  });
}

/** From a file's bytes or text. Bad input throws an error named `InputError`, which gives the field and the cause. */
export function readProject(content: Uint8Array | string): Project;
/** It reads either kind of plan. Name `PacketProject`, or both, where a file may have packet radios. */
export function readProject<Kind extends Project | PacketProject>(content: Uint8Array | string): Kind;
export function readProject(content: Uint8Array | string): Project | PacketProject {
  const project =
    typeof content === 'string'
      ? checkProject(parseJson(content.replace(/^\ufeff/, '')))
      : file.readProject(content);
  return { ...withoutResults(project) } as Project | PacketProject;
}

/** The bytes of a project file, without results. It refuses a project that could not be read again. */
export function writeProject(project: Project | PacketProject): Uint8Array {
  return file.writeProject(withoutResults(checkedCopy(project)));
}

/** Shares out band and power under each criterion, and works out the batteries. An infeasible plan is a status, not an error. */
export function solve<Asked extends ComparedCriterion = PaperCriterion>(
  project: Project & { readonly links: readonly { readonly minGoodputBps: number }[] },
  options?: SolveOptions<Asked>,
): Solution<Asked, number>;
/** Simulates a Meshtastic mesh, as `run` does by default. Over terrain, call `run`. */
export function solve(
  project: PacketProject & { readonly band: { readonly protocol: 'meshtastic' } },
  options?: Pick<RunOptions, 'presets'> & Pick<SolveOptions, 'energy'>,
): MeshSolution;
/** Chooses a mode and a power step for each link. */
export function solve<Asked extends ComparedCriterion = PaperCriterion>(
  project: PacketProject,
  options?: SolveOptions<Asked>,
): PacketSolution<Asked>;
/** A link that may lack a minimum goodput may be idle, and then has no margin. */
export function solve<Asked extends ComparedCriterion = PaperCriterion>(
  project: Project,
  options?: SolveOptions<Asked>,
): Solution<Asked>;
export function solve(
  project: Project | PacketProject,
  options: SolveOptions<ComparedCriterion> & Pick<RunOptions, 'presets'> = {},
): Solution<ComparedCriterion> | PacketSolution<ComparedCriterion> | MeshSolution {
  checkShape(optionsSchema, options as unknown, 'options');
  const checked = suppliedWithoutTerrain(checkedCopy(project));
  const {
    criteria = PAPER_CRITERIA satisfies readonly Criterion[],
    method,
    energy = !sharesBand(checked),
  } = options;
  const presets = askedPresets(checked, options.presets);
  const planned = presets
    ? runMeshNow(checked, plan(checked, presets))
    : withRest(checked, plan(checked, criteria, { method }), { method });
  return planObject(checked, planned, energy) as Solution;
}
