// The library's proposals. Each gives a new project, and leaves the caller's alone.
import * as z from 'zod/mini';
import { CRITERION_IDS } from '../allocation/criteria';
import * as schemes from '../planning/design/choose-schemes';
import * as routes from '../planning/design/find-routes';
import { chooseRouters } from '../planning/design/mesh/choose-routers';
import { placeNodes } from '../planning/design/mesh/place-nodes';
import { checkNoMesh } from '../planning/design/not-for-meshes';
import { type Land, landOf } from '../planning/land';
import * as gateways from '../planning/design/place-gateways';
import type * as relays from '../planning/design/place-relays';
import { judged } from '../planning/proposal';
import { untilStopped, Work } from '../planning/work';
import { meshFailuresNow, meshFailuresOver } from '../planning/mesh/failures';
import { failuresOf } from '../planning/failures';
import { DrawnCopy } from '../planning/automatic/proposals';
import { findByName } from '../presentation/choice-fields';
import { gatewayTypeNamed } from '../presentation/design-fields';
import {
  gatewaysJson,
  meshDesignJson,
  meshPlacingJson,
  placingJson,
  routingJson,
  schemesJson,
} from '../presentation/design-json';
import { withDrawnRouting } from '../project/automatic';
import { typesOnOffer } from '../project/catalogue/presets';
import { RANGES } from '../project/limits';
import { type DeviceType, isMeshtastic, type Project as Checked } from '../project/schema';
import { flag, numberIn, oneOf, text } from '../project/shapes';
import { InputError } from '../text/input-error';
import { DAY_S } from '../text/units';
import type {
  FailureOptions,
  Failures,
  GatewayOptions,
  GatewayPlacing,
  MeshDesign,
  MeshDesignOptions,
  MeshPlaceOptions,
  MeshPlacing,
  PlaceOptions,
  Placing,
  RouteOptions,
  Routing,
  SchemeChoice,
  SchemeOptions,
  WeakPoint,
} from './design-types.js';
import { checked, grounded, released, siteShape, terrainShape } from './given';
import type { MeshProject, PacketProject } from './packet-types.js';
import { suppliedWithoutTerrain } from './supplied';
import type { Project } from './types.js';

const routeShape = {
  maxHops: z.optional(numberIn(RANGES.maxHops)),
  chance: z.optional(numberIn(RANGES.chance)),
  secondPath: z.optional(flag),
  terrain: terrainShape,
};

const placeShape = {
  ...routeShape,
  ...siteShape,
  lifeDays: z.optional(numberIn(RANGES.lifeDays)),
};

const meshShape = {
  keepPreset: z.optional(flag),
  maxHopLimit: z.optional(numberIn(RANGES.maxHopLimit)),
  terrain: terrainShape,
};

async function onLand(
  given: Checked,
  { terrain, sites }: Partial<PlaceOptions>,
): Promise<[Checked, Land | undefined, DrawnCopy]> {
  const { project, files } = await grounded(given, terrain);
  const copy = new DrawnCopy(project, files);
  return [await copy.drawn(), await landOf(project, files, sites), copy];
}

/** Draws the links and pins the routes under which the first battery empties latest. */
export async function findRoutes<Kind extends Project | PacketProject>(
  project: Kind,
  options: RouteOptions = {},
): Promise<Routing & { project: Kind }> {
  const given = checked(project, routeShape, options);
  checkNoMesh(given, 'routes');
  const [own, land, copy] = await onLand(given, options);
  const routing = await routes.findRoutes(own, options, land, new Work(options));
  return { ...routingJson(routing), project: released(await copy.stored(routing.project, true)) };
}

/** Chooses a Meshtastic mesh's preset, its hop limit and the fewest routers that meet its requirements, by simulation. */
export async function designMesh<Kind extends PacketProject>(
  project: Kind,
  options: MeshDesignOptions = {},
): Promise<MeshDesign & { project: Kind }> {
  const own = await grounded(checked(project, meshShape, options), options.terrain);
  const choice = await chooseRouters(own.project, options, own.files, new Work(options));
  return { ...meshDesignJson(choice), project: released(choice.project) };
}

async function place(
  given: Checked,
  options: GatewayOptions,
  typeIn: (project: Checked) => DeviceType,
): Promise<relays.Placing & { stored: Checked }> {
  const [own, land, copy] = await onLand(given, options);
  if (options.count && options.lifeDays)
    throw new InputError('Give options.count or options.lifeDays, and not both.');
  const lifeS = options.lifeDays && options.lifeDays * DAY_S;
  const asks = { ...options, type: typeIn(own), lifeS };
  const placing = await gateways.placeAny(copy.given, own, asks, land, new Work(options));
  return { ...placing, stored: await copy.stored(placing.project) };
}

/** Adds nodes where a Meshtastic mesh falls apart, or the best `count`, by simulation. */
export function placeRelays<Kind extends MeshProject>(
  project: Kind,
  options: MeshPlaceOptions,
): Promise<MeshPlacing & { project: Kind }>;
/** Adds the fewest relays that connect every flow and meet the requirements, or the best `count`, and finds the routes. It takes each device where it starts. */
export function placeRelays<Kind extends Project | PacketProject>(
  project: Kind,
  options: PlaceOptions,
): Promise<Placing & { project: Kind }>;
export async function placeRelays<Kind extends Project | PacketProject>(
  project: Kind,
  options: PlaceOptions,
): Promise<(Placing | MeshPlacing) & { project: Kind }> {
  const given = checked(project, placeShape, options);
  const type = findByName(typesOnOffer(given), options.type, 'device type');
  if (isMeshtastic(given)) {
    const own = await grounded(given, options.terrain);
    const asks = { ...options, type, lifeS: options.lifeDays && options.lifeDays * DAY_S };
    const placed = await placeNodes(own.project, asks, own.files, new Work(options));
    return { ...meshPlacingJson(placed), project: released(placed.project) };
  }
  const placing = await place(given, options, () => type);
  return { ...placingJson(placing), project: released(placing.stored) };
}

/** Adds the fewest gateways that connect every flow and meet the requirements, or the best `count`, and finds the routes. */
export async function placeGateways<Kind extends Project | PacketProject>(
  project: Kind,
  options: GatewayOptions = {},
): Promise<GatewayPlacing & { project: Kind }> {
  const given = checked(project, { ...placeShape, type: z.optional(text) }, options);
  checkNoMesh(given, 'gateways');
  const placing = await place(given, options, (own) => gatewayTypeNamed(own, options.type));
  return { ...gatewaysJson(placing), project: released(placing.stored) };
}

/** Gives each link on a shared band its best scheme. */
export async function chooseSchemes(
  project: Project,
  options: SchemeOptions = {},
): Promise<SchemeChoice & { project: Project }> {
  const copy = new DrawnCopy(checked(project, { criterion: z.optional(oneOf(CRITERION_IDS)) }, options), []);
  checkNoMesh(copy.given, 'schemes');
  const own = await copy.drawn(true);
  const { criterion = 'mpee' } = options;
  const choice = judged(await schemes.chooseSchemes(own, criterion, new Work(options)), [criterion]);
  return { ...schemesJson(choice), project: released(await copy.stored(choice.project)) };
}

/** The devices whose loss would cut others off or overload the routes that are left, over the links that are drawn or would be supplied. Those that cut most off come first. In a mesh, they are those whose loss lowers the reach. */
export function weakPoints(project: Project | PacketProject): WeakPoint[] {
  const own = checked(project);
  return (
    isMeshtastic(own) ? meshFailuresNow(own) : failuresOf(suppliedWithoutTerrain(own, { spares: true }))
  ).weakPoints;
}

/** What `d2d-planner failures --json` prints. Unlike `weakPoints`, it takes terrain, and for a mesh it reports progress. It is `null` after a stop. */
export async function failures(
  project: Project | PacketProject,
  options: FailureOptions = {},
): Promise<Failures | null> {
  const own = await grounded(checked(project, { terrain: terrainShape }, options), options.terrain);
  if (isMeshtastic(own.project))
    return (await untilStopped(() => meshFailuresOver(own.project, own.files, new Work(options)))) ?? null;
  return failuresOf(await new DrawnCopy(own.project, own.files).supplied(own.project, { spares: true }));
}

/** The project with drawn routing, and with the links and routes that automatic routing gives it. Over terrain, `solve` needs this first. */
export async function drawLinks<Kind extends Project | PacketProject>(
  project: Kind,
  options: Pick<RouteOptions, 'terrain'> = {},
): Promise<Kind> {
  const given = checked(project, { terrain: terrainShape }, options);
  checkNoMesh(given, 'links');
  const own = await grounded(given, options.terrain);
  const drawn = await new DrawnCopy(own.project, own.files).drawn(true);
  return released(withDrawnRouting(drawn));
}
