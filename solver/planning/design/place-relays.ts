import { idMaker } from '../../project/edits/ids';
import { joinedBy, withDeviceType } from '../../project/edits/types';
import { withChanges, withoutLostBearing } from '../../project/edits/update';
import { findById, isOn, nameOf } from '../../project/lookup';
import type { Device, DeviceType, Project } from '../../project/schema';
import { InputError } from '../../text/input-error';
import { formatCount } from '../../text/units';
import type { Land } from '../land';
import { untilStopped, Work } from '../work';
import { BestPlacing, type Tried } from './best-placing';
import { type Asks, briefOf } from './brief';
import { type Routing, routingOf } from './find-routes';
import { meetFlows } from './meet-flows';
import { RelaySearch } from './relay-search';
import { asItStands } from './search-routes';
import { MOST_WAYS, SearchSpace } from './search-space';
import { type Proof, type ShortLife, shortLifeOf } from './short-life';
import { allowedIn, findFinerSites, findSites, MOST_SITES } from './sites';

/** With the id of a device that is switched off, it is that device. */
export type Site = Omit<Device, 'id' | 'type'> & { readonly id?: string };

export interface RelayAsks extends Asks {
  /** It joins the project's types if it is not among them. */
  readonly type: DeviceType;
  /** By default, high and well-placed ground. */
  readonly sites?: readonly Site[];
  /** The antenna's height at each site that has none of its own. By default, it is the type's. */
  readonly mastM?: number;
  /** The life that every battery is to reach. Without it or a count, the required life is used. */
  readonly lifeS?: number;
  /** In place of the fewest: the best that so many can do. */
  readonly count?: number;
}

export interface Placing extends Routing {
  /** The type of the devices that were added. */
  readonly type: DeviceType;
  /** The life that the search aimed at, or 0. */
  readonly lifeS: number;
  /** No fewer of these sites connect what can be connected and give the life. Infinity if none do. */
  readonly atLeast: number;
  readonly sites: number;
  /** Of the user's, those in forbidden areas. */
  readonly forbidden: number;
  /** Why the life that was asked for is not reached, if it is not. */
  readonly shortLife?: ShortLife;
  /** Whether a stop ended the search for relays. */
  readonly isStopped: boolean;
  /** Where it searched, and the nodes of the sites that it took. */
  readonly space: SearchSpace;
  readonly chosen: readonly number[];
  /** Under LoRaWAN: the ids of the devices that lack the second gateway that was asked for. */
  readonly heardOnce?: readonly string[];
  /** The most gateways that were simulated, if they did no better than these. */
  readonly triedInVain?: number;
}

type Proven = Tried & { readonly proof: Proof };

/** Finer sites are added only while there are no more pairs than this to weigh. */
const MOST_FINER_PAIRS = 2.5e6;

export function devicesAt(project: Project, sites: readonly Site[], { type, mastM }: RelayAsks): Device[] {
  if (sites.length > MOST_SITES)
    throw new InputError(
      `There are ${formatCount(sites.length)} candidate sites, and the limit is ${formatCount(MOST_SITES)}.`,
    );
  const nextId = idMaker(project.devices, 'site');
  return sites.map(({ id = '', enabled: _off, ...site }) => {
    const own = findById(project.devices, id);
    const device = { ...site, id: own && !isOn(own) ? id : nextId(), type: type.id };
    return withoutLostBearing(withChanges<Device>(device, { heightM: site.heightM ?? mastM }), type);
  });
}

export function checkRelayType(given: Project, type: DeviceType): void {
  if (type.relays === false && !type.gateway)
    throw new InputError(`A ${nameOf(type)} does not relay. Choose a type that does.`);
  if (given.devices.length > 0 && joinedBy(given, type, given.devices).length === 0)
    throw new InputError(
      `The radio of a ${nameOf(type)} has no mode in common with any device of the plan. Choose another type.`,
    );
}

/** How many more sites the search can weigh. */
function roomForSites({ standing, sites, mesh }: SearchSpace): number {
  const receivers = mesh.relays.reduce((total, relays) => total + relays, 0);
  let room = MOST_SITES - sites.length;
  while (room > 0 && (standing.length + room) * (receivers + room) > MOST_FINER_PAIRS) room--;
  return Math.min(room, MOST_WAYS / mesh.goals.length - standing.length);
}

/** Adds relays, and finds the routes with them. After a stop, it gives the best that was judged. */
export async function placeRelays(
  given: Project,
  asks: RelayAsks,
  land?: Land,
  work: Work = new Work(),
): Promise<Placing> {
  const { type, count } = asks;
  checkRelayType(given, type);
  await work.goesOn('paths', 0);
  const project = withDeviceType(given, type);
  const brief = briefOf(
    project,
    asks,
    asks.lifeS ? { ...project.requirements, lifeS: undefined } : undefined,
  );
  const lifeS = asks.lifeS ?? (count ? 0 : (brief.requirements?.lifeS ?? 0));
  const allowed = asks.sites?.filter(allowedIn(project));
  const best = new BestPlacing(lifeS, count);
  const searchAmong = (sites: readonly Site[], earlier?: RelaySearch): RelaySearch =>
    new RelaySearch(
      new SearchSpace(brief, devicesAt(project, sites, asks), land),
      { lifeS, count },
      best,
      work,
      earlier,
    );
  const sites = allowed ?? findSites(brief, { ...type, heightM: asks.mastM ?? type.heightM }, land?.ground);
  let search = searchAmong(sites);
  await untilStopped(async () => {
    await search.reach();
    if (!allowed && search.needsFinerSites) {
      const places = best.tried.project.devices.filter(isOn);
      const finer = findFinerSites(brief, places, roomForSites(search.space), land?.ground);
      // The earlier sites keep their nodes, so what was found among them still holds.
      if (finer.length > sites.length / 2) await (search = searchAmong([...sites, ...finer], search)).reach();
    }
    await search.improve();
  });
  const searchAgain = async (space: SearchSpace): Promise<Proven | undefined> => {
    const own = new BestPlacing(lifeS, count);
    const again = new RelaySearch(space, { lifeS, count }, own, work);
    await untilStopped(() => again.reach().then(() => again.improve()));
    // Targets that are stricter than necessary prove nothing.
    return own.found && { ...own.found, proof: (space.brief.targets ? search : again).proof };
  };
  const found = best.found ?? { ...asItStands(search.space), space: search.space, chosen: [], unserved: 0 };
  const [{ space, proof, ...placed }, plain] = await meetFlows<Proven>(
    search.space,
    { ...found, proof: search.proof },
    { search: searchAgain, isBetter: (a, b) => best.wants(a, b) },
    work,
  );
  const { isStopped } = work;
  const routing = await routingOf(plain === search.space ? space : plain, placed, work);
  const { firstEmptyS = isStopped ? 0 : Infinity } = routing;
  const shortLife = shortLifeOf(space, placed, [firstEmptyS, lifeS], proof, isStopped);
  return {
    ...routing,
    type,
    lifeS,
    atLeast: shortLife?.mostS === undefined ? proof.atLeast : Infinity,
    shortLife,
    isStopped,
    space,
    chosen: placed.draft.relays,
    sites: search.space.sites.length,
    forbidden: (asks.sites?.length ?? 0) - (allowed?.length ?? 0),
  };
}
