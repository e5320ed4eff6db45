// Remedies that take traffic another way. They are the design's own searches, held to the flows that are in trouble.
import { relayTypes } from '../../project/catalogue/presets';
import { nextLinkSettings } from '../../project/edits/add';
import { joinedBy } from '../../project/edits/types';
import { updateDevices, updateLinks } from '../../project/edits/update';
import { MOST_CONNECTED } from '../../project/limits';
import { flowBps, gatewaysOf, getById, idsOf, isOn, stopsOf, typeAt } from '../../project/lookup';
import { routeRulesOf } from '../../project/route-rules';
import { type DeviceType, type Flow, type Link, type Project, sharesBand } from '../../project/schema';
import { InputError } from '../../text/input-error';
import { findRoutes, type Routing } from '../design/find-routes';
import { placeRelays, type RelayAsks } from '../design/place-relays';
import { type Land, landOf } from '../land';
import { sceneryOf } from '../path-loss';
import { judged, MOST_FORESEEN_LINKS } from '../proposal';
import { switchedOff } from '../results';
import { type Found, Freed, linksOf } from './freed';
import type { Attempt, Remedy, RemedyKit, Search, Trouble } from './remedy';

/** Devices, times the flows and links that are in trouble. */
const MOST_PAIRS = 20_000;

function maySearch({ project, shortfall }: Trouble, far: readonly Link[], hasGround: boolean): boolean {
  const count = far.length + (shortfall.unrouted?.length ?? 0);
  const isSmall =
    count <= MOST_CONNECTED &&
    count * project.devices.length <= MOST_PAIRS &&
    project.links.length <= MOST_FORESEEN_LINKS;
  // No route helps a talk group, a measured loss belies the model, and without the ground a new link has no profile.
  const isKnown =
    far.every(({ pathLossDb, talk }) => pathLossDb === undefined && !talk) &&
    (hasGround || !sceneryOf(project).diffracts);
  return count > 0 && isSmall && isKnown && !shortfall.outOfReach.some(({ cause }) => cause);
}

const freeFlows = ({ project, free }: Freed): Flow[] =>
  [...free].map((id) => getById(project.flows ?? [], id));

/** The likeliest type whose radio speaks to every sender. */
function relayTypeFor(freed: Freed, isGateway: boolean): DeviceType | undefined {
  const { project } = freed;
  const senders = freeFlows(freed).map(({ from }) => getById(project.devices, from));
  const { mode } = nextLinkSettings(project);
  return relayTypes(project).find(
    (type) =>
      !!type.gateway === isGateway && joinedBy(project, type, senders, mode).length === senders.length,
  );
}

function remedyOf({ project: given, shortfall }: Trouble, freed: Freed, found: Found): Remedy | undefined {
  const project = freed.restored(found);
  const { lost } = found;
  const flows = shortfall.unrouted?.filter((id) => !lost.has(id)) ?? [];
  const taken = [
    ...linksOf(found.after, ({ id }) => (freed.free.has(id) && !lost.has(id)) || flows.includes(id)),
  ];
  if (!project || taken.length === 0) return undefined;
  const links = idsOf(shortfall.outOfReach);
  const change = {
    project: switchedOff(project, { flows: [...lost], links: [] }),
    ...(lost.size > 0 && { alsoStops: [...lost] }),
    alsoUnlocks: freed.unlocks,
    addsFlows: project.flows?.length !== given.flows?.length,
  };
  const { relays: devices } = found;
  if (devices.length > 0)
    return {
      ...change,
      kind: typeAt(project, devices[0]).gateway ? 'gateway' : 'relay',
      links,
      flows,
      devices,
    };
  if (links.length > 0) return { ...change, kind: 'detour', links, instead: taken };
  const drawn = new Set(idsOf(given.links.filter(isOn)));
  return { ...change, kind: 'connect', links: taken.filter((id) => !drawn.has(id)) };
}

type Searcher = (held: Project) => Promise<Routing>;

/** Where the flows lack time or band, they are sought again without those limits, since a remedy can make room. */
async function together({ project }: Freed, search: Searcher, roomy: RemedyKit['roomy']): Promise<Found> {
  let found = await search(project);
  const { overDuty, shareNeededByTheRest = 0 } = (found.overLimits ?? found.after).plan.shortfall ?? {};
  if (overDuty || shareNeededByTheRest > 1) found = await search(roomy(project));
  return { ...found, lost: new Set(found.unreachable.map(({ flow }) => flow)) };
}

/**
 * One flow after another, each with no device on but its ends and the gateways. That takes more relays, and seldom fails.
 * With `shares`, the routes of earlier flows that have an end in common with it are on too.
 */
async function inTurn(
  freed: Freed,
  search: Searcher,
  roomy: RemedyKit['roomy'],
  shares = false,
): Promise<Found> {
  let project = roomy(freed.project);
  const off = new Set(idsOf(project.devices.filter((device) => !isOn(device))));
  const gateways = idsOf(gatewaysOf(project));
  const among = (flows: readonly Flow[]): Project => {
    const on = new Set([...gateways, ...flows.flatMap(stopsOf)].filter((id) => !off.has(id)));
    const locked = updateLinks(project, idsOf(project.links), () => ({ locked: true }));
    return {
      ...updateDevices(locked, idsOf(project.devices), ({ id }) => ({ enabled: on.has(id) && undefined })),
      flows,
    };
  };
  const [routed, relays, lost]: [Flow[], string[], Set<string>] = [[], [], new Set()];
  for (const flow of freeFlows(freed)) {
    const beside = routed.filter(
      ({ from, to }) => to === flow.to || [from, to].some((end) => end && stopsOf(flow).includes(end)),
    );
    const found = await search(among([...(shares ? beside : []), flow]));
    if (found.unreachable.length > 0) lost.add(flow.id);
    else {
      ({ project } = found);
      routed.push({ ...getById(project.flows ?? [], flow.id), locked: true });
      relays.push(...found.relays);
    }
  }
  return { ...judged({ project: among(routed) }, []), relays, lost };
}

/** A remedy by other routes, one by new relays, and under LoRaWAN one by new gateways. Each is a list of attempts, of which a later one is made only where none has worked. */
export function otherWays(
  trouble: Trouble,
  roomy: RemedyKit['roomy'],
  { files = [], work }: Search,
): Attempt[][] {
  const { project, shortfall } = trouble;
  const far = shortfall.outOfReach.map(({ id }) => getById(project.links, id));
  if (!maySearch(trouble, far, files.length > 0)) return [];
  let land: Promise<Land | undefined> | undefined;
  const landed = (): Promise<Land | undefined> => (land ??= landOf(project, files));
  let [freed, isWhole] = [new Freed(trouble, far), false];
  const attempt =
    (search: () => Promise<Found | undefined>): Attempt =>
    async () => {
      try {
        const found = await search();
        return found && remedyOf(trouble, freed, found);
      } catch (error) {
        // A design refuses what is too large for it, and that is only one remedy less.
        if (error instanceof InputError) return undefined;
        throw error;
      }
    };

  const route: Searcher = async (held) => findRoutes(held, { isQuick: true }, await landed(), work);
  const byRoutes = attempt(async () => {
    let found = await together(freed, route, roomy);
    if (shortfall.unrouted?.some((id) => found.lost.has(id) && !freed.free.has(id)))
      found = await together((freed = new Freed(trouble, far, true)), route, roomy);
    isWhole = found.lost.size === 0;
    return found;
  });
  const byRelays = (seek: typeof together, asks: () => Partial<RelayAsks>, isGateway = false): Attempt =>
    attempt(async () => {
      const type = isWhole && far.length === 0 ? undefined : relayTypeFor(freed, isGateway);
      const found =
        type &&
        (await seek(
          freed,
          async (held) => placeRelays(held, { ...asks(), type, isQuick: true }, await landed(), work),
          roomy,
        ));
      return found?.relays.length ? found : undefined;
    });
  // A relay cannot send while it receives, so its links on a shared band must be twice as quick as their traffic.
  const unhurried = (): Partial<RelayAsks> =>
    sharesBand(project) ? { minGoodputBps: 2 * Math.max(...freeFlows(freed).map(flowBps)) } : {};
  return [
    [byRoutes],
    // Where relays cannot form chains and serve only a few, another gateway is the usual remedy.
    ...(routeRulesOf(project).isUplinkOnly ? [[byRelays(together, () => ({}), true)]] : []),
    [
      // Where other routes do, one relay is still offered in place of a link, since it may last far longer.
      byRelays(together, () => ({ count: isWhole ? 1 : undefined })),
      byRelays((...given) => inTurn(...given, true), unhurried),
      byRelays(inTurn, unhurried),
    ],
  ];
}
