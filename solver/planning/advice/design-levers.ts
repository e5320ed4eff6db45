// Short runs of the design's searches, for plans that are small enough for those to be quick.
import { relayTypes } from '../../project/catalogue/presets';
import { nextLinkSettings } from '../../project/edits/add';
import { joinedBy } from '../../project/edits/types';
import { getById, idsOf, isOn } from '../../project/lookup';
import type { Project } from '../../project/schema';
import { InputError } from '../../text/input-error';
import { findRoutes, type Routing } from '../design/find-routes';
import { placeRelays } from '../design/place-relays';
import { activeFlows, flowRoute } from '../flows';
import { type Land, landOf } from '../land';
import { sceneryOf } from '../path-loss';
import { REQUIREMENT_KINDS } from '../requirements';
import { activeLinks, type Planned } from '../results';
import { highestOf, type Miss } from './miss';
import type { Attempt, Lever, Remedy, Search } from './remedy';

const MOST_DEVICES = 60;

/** Without the terrain, a new link would have no profile. */
const maySearch = ({ project, flows }: Miss, { files = [] }: Search): boolean =>
  flows.length > 0 &&
  project.devices.filter(isOn).length <= MOST_DEVICES &&
  (files.length > 0 || !sceneryOf(project).diffracts);

/** A design that leaves a flow out, or that refuses the plan, is no remedy. */
const designed =
  (
    project: Project,
    { files = [] }: Search,
    design: (land?: Land) => Promise<Routing>,
    remedyOf: (found: Routing) => Remedy | undefined,
  ): Attempt =>
  async () => {
    try {
      const found = await design(await landOf(project, files));
      return found.unreachable.length === 0 ? remedyOf(found) : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };

/** By the id of a flow: the devices that it passes, as one text. */
function routesOf({ project, plan }: Pick<Planned, 'project' | 'plan'>): Map<string, string> {
  const links = activeLinks(project, plan);
  return new Map(
    idsOf(activeFlows(project, plan.traffic)).map((id, f) => [
      id,
      JSON.stringify(flowRoute(plan.traffic, f)?.map((k) => links[k].to)),
    ]),
  );
}

/** Each hop adds loss and delay, so for those the steps allow ever fewer hops. */
export const otherRoutes: Lever = {
  helps: REQUIREMENT_KINDS,
  steps(miss, search) {
    if (!maySearch(miss, search)) return [];
    const { project, kind } = miss;
    const hops = highestOf(miss.flows, ({ route }) => route.length);
    const limits = kind === 'life' ? [undefined] : Array.from({ length: hops - 1 }, (_, i) => hops - 1 - i);
    const before = routesOf(miss);
    return limits.map((maxHops) =>
      designed(
        project,
        search,
        (land) => findRoutes(project, { isQuick: true, maxHops }, land, search.work),
        ({ project, after }) => {
          const flows = [...routesOf(after)].flatMap(([id, route]) => (route === before.get(id) ? [] : id));
          return flows.length > 0 ? { kind: 'routes', flows, maxHops, project } : undefined;
        },
      ),
    );
  },
};

const adding = (isGateway: boolean, helps: Lever['helps']): Lever => ({
  helps,
  steps(miss, search) {
    if (!maySearch(miss, search)) return [];
    const { project, flows } = miss;
    if (isGateway && flows.every(({ flow }) => flow.to !== undefined)) return [];
    const senders = flows.map(({ flow }) => getById(project.devices, flow.from));
    const { mode } = nextLinkSettings(project);
    const type = relayTypes(project).find(
      (own) => !!own.gateway === isGateway && joinedBy(project, own, senders, mode).length === senders.length,
    );
    if (!type) return [];
    return [
      designed(
        project,
        search,
        (land) => placeRelays(project, { type, count: 1, isQuick: true }, land, search.work),
        ({ project, relays: devices }) =>
          devices.length > 0
            ? { kind: isGateway ? 'gateway' : 'relay', links: [], flows: [], devices, project }
            : undefined,
      ),
    ];
  },
});

export const anotherRelay = adding(false, ['life']);
export const anotherGateway = adding(true, REQUIREMENT_KINDS);
