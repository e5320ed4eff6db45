// The library's proposals. Each gives a new project, and leaves the caller's alone.
import * as z from 'zod/mini';
import { CRITERION_IDS } from '../allocation/criteria';
import * as schemes from '../planning/design/choose-schemes';
import * as routes from '../planning/design/find-routes';
import { type Land, landOf } from '../planning/land';
import * as gateways from '../planning/design/place-gateways';
import type * as relays from '../planning/design/place-relays';
import { judged } from '../planning/proposal';
import { Work } from '../planning/work';
import { failuresOf } from '../planning/failures';
import { DrawnCopy } from '../planning/automatic/proposals';
import { findByName } from '../presentation/choice-fields';
import { gatewayTypeNamed } from '../presentation/design-fields';
import { gatewaysJson, placingJson, routingJson, schemesJson } from '../presentation/design-json';
import { withDrawnRouting } from '../project/automatic';
import { typesOnOffer } from '../project/catalogue/presets';
import { RANGES } from '../project/limits';
import { deviceSchema, type DeviceType, type Project as Checked } from '../project/schema';
import { aList, flag, numberIn, oneOf, text } from '../project/shapes';
import { InputError } from '../text/input-error';
import { DAY_S } from '../text/units';
import type {
  GatewayOptions,
  GatewayPlacing,
  PlaceOptions,
  Placing,
  RouteOptions,
  Routing,
  SchemeChoice,
  SchemeOptions,
  WeakPoint,
} from './design-types.js';
import { checked, grounded, terrainShape } from './given';
import type { PacketProject } from './packet-types.js';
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
  type: text,
  sites: z.optional(z.array(z.omit(deviceSchema, { id: true, type: true }), aList)),
  mastM: z.optional(numberIn(RANGES.mastM)),
  lifeDays: z.optional(numberIn(RANGES.lifeDays)),
  count: z.optional(numberIn(RANGES.count)),
};

async function onLand(
  given: Checked,
  { terrain, sites }: Partial<PlaceOptions>,
): Promise<[Checked, Land | undefined, DrawnCopy]> {
  const { project, files } = await grounded(given, terrain);
  const copy = new DrawnCopy(project, files);
  return [await copy.drawn(), await landOf(project, files, sites), copy];
}

/** A result must share nothing with the presets and the scheme library, which the caller could change in place. */
const released = <Kind>(project: Checked): Kind => structuredClone(project) as Kind;

/** Draws the links and pins the routes under which the first battery empties latest. */
export async function findRoutes<Kind extends Project | PacketProject>(
  project: Kind,
  options: RouteOptions = {},
): Promise<Routing & { project: Kind }> {
  const [own, land, copy] = await onLand(checked(project, routeShape, options), options);
  const routing = await routes.findRoutes(own, options, land, new Work(options));
  return { ...routingJson(routing), project: released(await copy.stored(routing.project, true)) };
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

/** Adds the fewest relays that connect every flow and meet the requirements, or the best `count`, and finds the routes. */
export async function placeRelays<Kind extends Project | PacketProject>(
  project: Kind,
  options: PlaceOptions,
): Promise<Placing & { project: Kind }> {
  const placing = await place(checked(project, placeShape, options), options, (own) =>
    findByName(typesOnOffer(own), options.type, 'device type'),
  );
  return { ...placingJson(placing), project: released(placing.stored) };
}

/** Adds the fewest gateways that connect every flow and meet the requirements, or the best `count`, and finds the routes. */
export async function placeGateways<Kind extends Project | PacketProject>(
  project: Kind,
  options: GatewayOptions = {},
): Promise<GatewayPlacing & { project: Kind }> {
  const given = checked(project, { ...placeShape, type: z.optional(text) }, options);
  const placing = await place(given, options, (own) => gatewayTypeNamed(own, options.type));
  return { ...gatewaysJson(placing), project: released(placing.stored) };
}

/** Gives each link on a shared band its best scheme. */
export async function chooseSchemes(
  project: Project,
  options: SchemeOptions = {},
): Promise<SchemeChoice & { project: Project }> {
  const copy = new DrawnCopy(checked(project, { criterion: z.optional(oneOf(CRITERION_IDS)) }, options), []);
  const own = await copy.drawn(true);
  const { criterion = 'mpee' } = options;
  const choice = judged(await schemes.chooseSchemes(own, criterion, new Work(options)), [criterion]);
  return { ...schemesJson(choice), project: released(await copy.stored(choice.project)) };
}

/** The devices whose loss would cut others off or overload the routes that are left, over the links that are drawn or would be supplied. Those that cut most off come first. */
export function weakPoints(project: Project | PacketProject): WeakPoint[] {
  return failuresOf(suppliedWithoutTerrain(checked(project), { spares: true })).weakPoints;
}

/** The project with drawn routing, and with the links and routes that automatic routing gives it. Over terrain, `solve` needs this first. */
export async function drawLinks<Kind extends Project | PacketProject>(
  project: Kind,
  options: Pick<RouteOptions, 'terrain'> = {},
): Promise<Kind> {
  const own = await grounded(checked(project, { terrain: terrainShape }, options), options.terrain);
  const drawn = await new DrawnCopy(own.project, own.files).drawn(true);
  return released(withDrawnRouting(drawn));
}
