// From a stored project to the one that is solved: with a link wherever a flow needs one. `plan()` then treats it as any other.
import type { Elevation } from '../../ground/terrain/elevation';
import { asStored } from '../../project/automatic';
import { withUsedSchemes } from '../../project/edits/update';
import { findById, indexById, isOn } from '../../project/lookup';
import { movedIn } from '../../project/moves';
import { routeRulesOf } from '../../project/route-rules';
import { type Flow, isAutomatic, isMeshtastic, type Link, type Project } from '../../project/schema';
import { hasTalk, needsSupply } from '../../project/talk';
import type { Asking } from '../../routing/within-reach';
import { isSame } from '../slots';
import { withTalkLinks } from '../talk/links';
import { PathMemory, type Reading } from './path-memory';
import { PossibleLinks } from './possible-links';
import { AutomaticRoutes, checkPairs, type EarlierWays, type Way } from './routes';

export interface Extras {
  /** A flow without a route takes the way that comes closest, so that remedies can bring its failing hop within reach. */
  readonly nearMisses?: boolean;
  /** Idle links too: those that the flows would take if any one device failed. */
  readonly spares?: boolean;
}

/** What the needs and the settings of supplied links depend on. */
const equipmentOf = (project: Project): unknown[] =>
  (['band', 'propagation', 'traffic', 'schemes', 'radios', 'deviceTypes', 'linkDefaults'] as const).map(
    (key) => project[key],
  );

const sameOr = <Item>(items: readonly Item[], earlier?: readonly Item[]): readonly Item[] =>
  earlier && isSame(items, earlier) ? earlier : items;

/** It keeps the paths that it has worked out, and whatever is as it was in its last project keeps its identity. */
export class Supplier {
  private paths?: PathMemory;
  private equipment: unknown[] = [];
  private needsDb = new Map<string, number>();
  /** Without the links of talk groups, and the links with them. */
  private last?: Project;
  private lastLinks?: readonly Link[];
  /** The stored project of the last search, and the ways that it found. */
  private searched?: { readonly project: Project; readonly ways: EarlierWays['ways'] };

  /** `files` are the project's terrain, if it has any. A project with drawn routing and no talk groups comes back as it is. */
  async supply(project: Project, files: readonly Elevation[] = [], extras?: Extras): Promise<Project> {
    for (const steps = this.steps(project, files, extras); ;) {
      const step = steps.next();
      if (step.done) return step.value;
      await step.value;
    }
  }

  /** Without terrain files there is nothing to wait for. */
  supplyNow(project: Project, extras?: Extras): Project {
    return this.steps(project, [], extras).next().value as Project;
  }

  private possibleLinks(project: Project, files: readonly Elevation[]): PossibleLinks {
    const equipment = equipmentOf(project);
    const holds = this.paths?.holdsFor(project, files);
    if (!holds || !this.paths) this.paths = new PathMemory(project, files);
    if (!holds || !isSame(equipment, this.equipment))
      [this.equipment, this.needsDb, this.last, this.searched] = [equipment, new Map(), undefined, undefined];
    return new PossibleLinks(project, this.paths, this.needsDb);
  }

  private *steps(given: Project, files: readonly Elevation[], extras: Extras = {}): Asking<Reading, Project> {
    const project = asStored(given);
    if (!needsSupply(project) || isMeshtastic(project) || !project.flows?.length) return project;
    const possible = this.possibleLinks(project, files);
    const routed = isAutomatic(project) ? yield* this.routed(project, possible, extras) : project;
    if (!hasTalk(project)) return routed;
    const whole = yield* withTalkLinks(routed, this.paths as PathMemory, this.lastLinks);
    return { ...whole, links: (this.lastLinks = sameOr(whole.links, this.lastLinks)) };
  }

  private *routed(project: Project, possible: PossibleLinks, extras: Extras): Asking<Reading, Project> {
    const { flows = [], devices } = project;
    const { files } = this.paths as PathMemory;
    const routes = new AutomaticRoutes(project, possible);
    const { searched } = this;
    const moved = searched && movedIn(searched.project, project);
    if (!moved) checkPairs(routes.pairs, files.length > 0);
    const ways = yield* routes.of(flows, moved && { ways: searched.ways, moved });
    this.searched = { project, ways };
    // A drawn link that is out of reach is shown as such, with the flows that need it.
    const isTaken = (way?: Way): way is Way =>
      way !== undefined &&
      (!way.gap || Boolean(extras.nearMisses || possible.drawnLink(way.gap.from, way.gap.to)));
    const taken = ways.filter(isTaken);
    const spares = extras.spares ? yield* sparesFor(project, possible, ways) : [];

    const links = yield* this.linksOn([...taken, ...spares], project, possible);
    const index = indexById(devices);
    const leaving = new Uint32Array(devices.length);
    for (const link of links) if (isOn(link)) leaving[index.get(link.from) as number]++;
    const routed = flows.map((flow, f) => {
      const way = ways[f];
      if (!isTaken(way)) return way ? withGap(flow, way, project) : flow;
      // Where no device on the way has another link, the flow can take no other.
      const isForced = way.stops.slice(0, -1).every((node) => leaving[node] === 1);
      const isUsers = flow.via !== undefined && flow.locked !== false;
      // After a failure, another gateway may take over the end of the user's own Via.
      return (flow.via ? isUsers && (isForced || extras.spares) : isForced)
        ? flow
        : withRoute(flow, way, project);
    });
    const { last } = this;
    return (this.last = withUsedSchemes({
      ...project,
      schemes: last?.schemes ?? project.schemes,
      links: sameOr(links, last?.links),
      flows: sameOr(
        sameOr(
          routed.map((flow, f) => asEarlier(flow, last?.flows?.[f])),
          flows,
        ),
        last?.flows,
      ),
    }));
  }

  /** The drawn links, and then one for each other hop, in the order in which the flows come to them. */
  private *linksOn(
    ways: readonly Way[],
    { devices, links }: Project,
    possible: PossibleLinks,
  ): Asking<Reading, Link[]> {
    const earlier = this.last?.links ?? [];
    const drawnAt = indexById(links);
    const [all, hops, ids] = [[...links], new Set<number>(), new Set<string>()];
    for (const way of ways)
      for (let i = 1; i < way.stops.length; i++) {
        const a = way.stops[i - 1];
        const b = way.stops[i];
        if (hops.has(possible.keyOf(a, b)) || possible.drawnLink(a, b)) continue;
        hops.add(possible.keyOf(a, b));
        let { link } = way;
        if (!link || ids.has(link.id)) {
          const plainId = `${devices[a].id}>${devices[b].id}`;
          let id = plainId;
          while (drawnAt.has(id) || ids.has(id)) id += '+';
          // Most links keep their position in the list.
          const known = earlier[all.length]?.id === id ? earlier[all.length] : findById(earlier, id);
          link = yield* possible.supplied(id, a, b, known?.automatic ? known : undefined);
          if (way.stops.length === 2 && id === plainId) way.link = link;
        }
        ids.add(link.id);
        all.push(link);
      }
    return all;
  }
}

/** The ways that flows would take around each device that they pass. */
function* sparesFor(
  project: Project,
  possible: PossibleLinks,
  ways: readonly (Way | undefined)[],
): Asking<Reading, Way[]> {
  const { flows = [] } = project;
  const passing = new Map<number, Flow[]>();
  ways.forEach((way, f) => {
    if (!way || way.gap) return;
    for (const node of way.stops.slice(1, flows[f].to === undefined ? undefined : -1))
      if (!passing.get(node)?.push(flows[f])) passing.set(node, [flows[f]]);
  });
  const spares: Way[] = [];
  // Those that have a seat at a relay compete with them for the others.
  const seated = routeRulesOf(project).isUplinkOnly
    ? flows.filter((_, f) => ways[f]?.stops.length === 3 && !ways[f].gap)
    : [];
  for (const [node, own] of passing)
    for (const way of yield* new AutomaticRoutes(project, possible, node).of([
      ...new Set([...seated, ...own]),
    ]))
      if (way && !way.gap) spares.push(way);
  return spares;
}

function withRoute(flow: Flow, { stops }: Way, { devices }: Project): Flow {
  const via = stops.slice(1, flow.to === undefined ? undefined : -1).map((node) => devices[node].id);
  if (flow.via && isSame(via, flow.via)) return flow;
  return {
    ...flow,
    via,
    locked: flow.via ? flow.locked : false,
    supplied: { via: flow.via, locked: flow.locked },
  };
}

function withGap(flow: Flow, { gap, full }: Way, { devices }: Project): Flow {
  const { via, locked } = flow;
  const relay = full === undefined ? {} : { full: devices[full].id };
  return {
    ...flow,
    supplied: {
      via,
      locked,
      gap: gap && { ...gap, from: devices[gap.from].id, to: devices[gap.to].id, ...relay },
    },
  };
}

const asEarlier = (flow: Flow, earlier?: Flow): Flow =>
  flow.supplied && earlier?.supplied && JSON.stringify(flow) === JSON.stringify(earlier) ? earlier : flow;
