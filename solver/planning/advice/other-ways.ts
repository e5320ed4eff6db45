// Remedies that take traffic another way. They are the design's own searches, held to the flows that are in trouble.
import { relayTypes } from '../../project/catalogue/presets';
import { canJoin } from '../../project/check-radios';
import { nextLinkSettings } from '../../project/edits/add';
import { withDeviceType } from '../../project/edits/types';
import { MOST_CONNECTED } from '../../project/limits';
import { getById, idsOf, isOn } from '../../project/lookup';
import type { DeviceType, Link, Project } from '../../project/schema';
import { InputError } from '../../text/input-error';
import { findRoutes, type Routing } from '../design/find-routes';
import { placeRelays } from '../design/place-relays';
import { landOf } from '../land';
import { sceneryOf } from '../path-loss';
import { MOST_FORESEEN_LINKS } from '../proposal';
import { Freed, linksOf } from './freed';
import type { Remedy, Search, Trouble } from './remedy';

/** Devices, times the flows and links that are in trouble. */
const MOST_PAIRS = 20_000;

function maySearch({ project, shortfall }: Trouble, far: readonly Link[], hasGround: boolean): boolean {
  const count = far.length + (shortfall.unrouted?.length ?? 0);
  const isSmall =
    count <= MOST_CONNECTED &&
    count * project.devices.length <= MOST_PAIRS &&
    project.links.length <= MOST_FORESEEN_LINKS;
  // A measured loss belies the model, and without the ground a new link has no profile.
  const isKnown =
    far.every(({ pathLossDb }) => pathLossDb === undefined) && (hasGround || !sceneryOf(project).diffracts);
  return count > 0 && isSmall && isKnown && !shortfall.outOfReach.some(({ cause }) => cause);
}

/** The likeliest type whose radio speaks to every sender. */
function relayTypeFor({ project, free }: Freed): DeviceType | undefined {
  const senders = [...free].map((id) => getById(project.devices, getById(project.flows ?? [], id).from));
  const { mode } = nextLinkSettings(project);
  return relayTypes(project).find((type) => {
    const typed = withDeviceType(project, type);
    return !type.gateway && senders.every((end) => canJoin(typed, end, { ...end, type: type.id }, mode));
  });
}

function remedyOf({ project: given, shortfall }: Trouble, freed: Freed, found: Routing): Remedy[] {
  const project = freed.restored(found);
  const lost = new Set(found.unreachable.map(({ flow }) => flow));
  const flows = shortfall.unrouted?.filter((id) => !lost.has(id)) ?? [];
  const taken = [
    ...linksOf(found.after, ({ id }) => (freed.free.has(id) && !lost.has(id)) || flows.includes(id)),
  ];
  if (!project || taken.length === 0) return [];
  const links = idsOf(shortfall.outOfReach);
  const change = {
    project,
    alsoUnlocks: freed.unlocks,
    addsFlows: project.flows?.length !== given.flows?.length,
  };
  if (found.relays.length > 0) return [{ ...change, kind: 'relay', links, flows, devices: found.relays }];
  if (links.length > 0) return [{ ...change, kind: 'detour', links, instead: taken }];
  const drawn = new Set(idsOf(given.links.filter(isOn)));
  return [{ ...change, kind: 'connect', links: taken.filter((id) => !drawn.has(id)) }];
}

/** `roomy` lifts the limits on time and band. Flows that are in reach and do not fit are sought so, since a remedy can make room. */
export async function otherWays(
  trouble: Trouble,
  roomy: (project: Project) => Project,
  { files = [], work }: Search,
): Promise<Remedy[]> {
  const { project, shortfall } = trouble;
  const far = shortfall.outOfReach.map(({ id }) => getById(project.links, id));
  if (!maySearch(trouble, far, files.length > 0)) return [];
  const [land, asks] = [await landOf(project, files), { isQuick: true }];
  const sought = async (
    { project: held, free }: Freed,
    search: (own: Project) => Promise<Routing>,
  ): Promise<Routing | undefined> => {
    if (work?.isStopped) return undefined;
    try {
      const found = await search(held);
      const lacksRoom = found.unreachable.some(({ flow, cause }) => cause === 'limits' && free.has(flow));
      return lacksRoom ? await search(roomy(held)) : found;
    } catch (error) {
      // A design refuses what is too large for it, and that is only one remedy less.
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  const route = (own: Freed): Promise<Routing | undefined> =>
    sought(own, (held) => findRoutes(held, asks, land, work));

  let freed = new Freed(trouble, far);
  let routed = await route(freed);
  if (routed?.unreachable.some(({ flow }) => shortfall.unrouted?.includes(flow) && !freed.free.has(flow)))
    routed = await route((freed = new Freed(trouble, far, true)));
  const isWhole = routed?.unreachable.length === 0;
  // Where other routes do, one relay is still offered in place of a link, since it may last far longer.
  const type = isWhole && far.length === 0 ? undefined : relayTypeFor(freed);
  const count = isWhole ? 1 : undefined;
  const placed =
    type && (await sought(freed, (held) => placeRelays(held, { ...asks, type, count }, land, work)));
  return [routed, placed?.relays.length ? placed : undefined].flatMap((found) =>
    found ? remedyOf(trouble, freed, found) : [],
  );
}
