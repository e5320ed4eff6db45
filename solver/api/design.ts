// The library's proposals. Each gives a new project, and leaves the caller's alone.
import * as z from 'zod/mini';
import { CRITERION_IDS } from '../allocation/criteria';
import { inMemory } from '../ground/terrain/raster';
import * as schemes from '../planning/design/choose-schemes';
import * as routes from '../planning/design/find-routes';
import { type Land, landOf } from '../planning/land';
import * as relays from '../planning/design/place-relays';
import { judged } from '../planning/proposal';
import { Work } from '../planning/work';
import { failuresOf } from '../planning/failures';
import { buildNetwork } from '../planning/network';
import { checkHasGround } from '../planning/profiles';
import { withoutResults } from '../planning/stored-results';
import { findByName } from '../presentation/choice-fields';
import { gatewayTypeNamed } from '../presentation/design-fields';
import { gatewaysJson, placingJson, routingJson, schemesJson } from '../presentation/design-json';
import { typesOnOffer } from '../project/catalogue/presets';
import { checkProject } from '../project/check';
import { RANGES } from '../project/limits';
import { checkShape } from '../project/refusals';
import { deviceSchema, type DeviceType, type Project as Checked } from '../project/schema';
import { aList, anObject, flag, numberIn, oneOf, text } from '../project/shapes';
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
import type { PacketProject } from './packet-types.js';
import type { Project } from './types.js';

const routeShape = {
  maxHops: z.optional(numberIn(RANGES.maxHops)),
  chance: z.optional(numberIn(RANGES.chance)),
  secondPath: z.optional(flag),
  terrain: z.optional(
    z.array(
      z.object({ name: text, bytes: z.custom(ArrayBuffer.isView, { error: 'bytes' }) }, anObject),
      aList,
    ),
  ),
};

const placeShape = {
  ...routeShape,
  type: text,
  sites: z.optional(z.array(z.omit(deviceSchema, { id: true, type: true }), aList)),
  mastM: z.optional(numberIn(RANGES.mastM)),
  lifeDays: z.optional(numberIn(RANGES.lifeDays)),
  count: z.optional(numberIn(RANGES.count)),
};

function checked(project: unknown, shape: z.core.$ZodShape = {}, options: unknown = {}): Checked {
  checkShape(z.object(shape, anObject), options, 'options');
  return withoutResults(checkProject(structuredClone(project)));
}

async function onLand(
  given: Checked,
  { terrain = [], sites }: Partial<PlaceOptions>,
): Promise<[Checked, Land | undefined]> {
  const { onGround } = await import('../planning/on-ground');
  const sources = terrain.map(({ name, bytes }) => inMemory(name, bytes));
  const grounded = await onGround(given, sources);
  checkHasGround(grounded, 'options.terrain');
  return [grounded.project, await landOf(grounded.project, grounded.files, sites)];
}

/** A result must share nothing with the presets and the scheme library, which the caller could change in place. */
const released = <Kind>(project: Checked): Kind => structuredClone(project) as Kind;

/** Draws the links and pins the routes under which the first battery empties latest. */
export async function findRoutes<Kind extends Project | PacketProject>(
  project: Kind,
  options: RouteOptions = {},
): Promise<Routing & { project: Kind }> {
  const [own, land] = await onLand(checked(project, routeShape, options), options);
  const routing = await routes.findRoutes(own, options, land, new Work(options));
  return { ...routingJson(routing), project: released(routing.project) };
}

async function place(
  given: Checked,
  options: GatewayOptions,
  typeIn: (project: Checked) => DeviceType,
): Promise<relays.Placing> {
  const [own, land] = await onLand(given, options);
  if (options.count && options.lifeDays)
    throw new InputError('Give options.count or options.lifeDays, and not both.');
  const lifeS = options.lifeDays && options.lifeDays * DAY_S;
  return relays.placeRelays(own, { ...options, type: typeIn(own), lifeS }, land, new Work(options));
}

/** Adds the fewest relays that connect every flow and meet the requirements, or the best `count`, and finds the routes. */
export async function placeRelays<Kind extends Project | PacketProject>(
  project: Kind,
  options: PlaceOptions,
): Promise<Placing & { project: Kind }> {
  const placing = await place(checked(project, placeShape, options), options, (own) =>
    findByName(typesOnOffer(own), options.type, 'device type'),
  );
  return { ...placingJson(placing), project: released(placing.project) };
}

/** Adds the fewest gateways that connect every flow and meet the requirements, or the best `count`, and finds the routes. */
export async function placeGateways<Kind extends Project | PacketProject>(
  project: Kind,
  options: GatewayOptions = {},
): Promise<GatewayPlacing & { project: Kind }> {
  const given = checked(project, { ...placeShape, type: z.optional(text) }, options);
  const placing = await place(given, options, (own) => gatewayTypeNamed(own, options.type));
  return { ...gatewaysJson(placing), project: released(placing.project) };
}

/** Gives each link on a shared band its best scheme. */
export async function chooseSchemes(
  project: Project,
  options: SchemeOptions = {},
): Promise<SchemeChoice & { project: Project }> {
  const own = checked(project, { criterion: z.optional(oneOf(CRITERION_IDS)) }, options);
  const { criterion = 'mpee' } = options;
  const choice = judged(await schemes.chooseSchemes(own, criterion, new Work(options)), [criterion]);
  return { ...schemesJson(choice), project: released(choice.project) };
}

/** The devices whose loss would cut others off or overload the routes that are left, over the links that are drawn. Those that cut most off come first. */
export function weakPoints(project: Project | PacketProject): WeakPoint[] {
  const own = checked(project);
  return failuresOf(own, buildNetwork(own).layout).weakPoints;
}
