// Remedies and designs work on drawn links. Under automatic routing, their proposals are turned back into projects that leave
// as many links as they can to the planner.
import type { Elevation } from '../../ground/terrain/elevation';
import { allDrawn, asDrawn, asStored, withDrawnRouting, withoutTalkLinks } from '../../project/automatic';
import { nextLinkSettings } from '../../project/edits/add';
import { hasOnly } from '../../project/edits/automatic-links';
import { hasSameValues, withChanges } from '../../project/edits/update';
import { findById, isLocked, isOn } from '../../project/lookup';
import { routeRulesOf } from '../../project/route-rules';
import { type Flow, isAutomatic, type Link, type Project } from '../../project/schema';
import { InputError } from '../../text/input-error';
import { flowRoute } from '../flows';
import { buildNetwork } from '../network';
import { type Extras, Supplier } from './supplier';

type Supply = (project: Project) => Promise<Project>;

/** `changed` without the routes that are the planner's, and without the new links that it would supply just as they are, or not at all. */
export function leftToPlanner(given: Project, supplied: Project): Project {
  const [stored, changed] = [asStored(given), withoutTalkLinks(supplied)];
  if (!isAutomatic(changed)) return changed;
  const settings = nextLinkSettings(changed);
  const isUsual = (link: Link): boolean =>
    !findById(stored.links, link.id) && (!isOn(link) || hasOnly(link, settings));
  const withOwnRoute = (flow: Flow): Flow => {
    const before = findById(stored.flows ?? [], flow.id);
    if (!before) return flow;
    const { via, locked } =
      isLocked(before) === isLocked(flow) ? before : { via: undefined, locked: undefined };
    return withChanges(flow, { via, locked, supplied: undefined });
  };
  return withChanges(changed, {
    links: changed.links.filter((link) => !isUsual(link)).map(asDrawn),
    flows: changed.flows?.map(withOwnRoute),
  });
}

/** By flow id: the devices after its sender. */
function stopsByFlow(project: Project): Map<string, string[] | undefined> {
  const { flows, links, layout } = buildNetwork(project);
  const stopsOf = (f: number): string[] | undefined => flowRoute(layout.traffic, f)?.map((k) => links[k].to);
  return new Map(flows.flatMap(({ id, group }, f) => (group === undefined ? [[id, stopsOf(f)]] : [])));
}

/**
 * A project whose flows take just the routes that they take in `changed`, and which so has its figures. It is `stored`, with a Via
 * on each flow that would go another way. Where that is not enough, it is `changed` with drawn routing.
 */
async function withSameRoutes(stored: Project, changed: Project, supply: Supply): Promise<Project> {
  const wanted = stopsByFlow(changed);
  const strayIn = async (project: Project): Promise<Set<string>> => {
    const found = stopsByFlow(await supply(project));
    return new Set([...wanted.keys()].filter((id) => !hasSameValues(wanted.get(id), found.get(id))));
  };
  try {
    const stray = await strayIn(stored);
    if (stray.size === 0) return stored;
    // Where seats at a relay are few, holding some flows to theirs would move others.
    if (routeRulesOf(changed).mostServed < Infinity)
      for (const [id, stops = []] of wanted) if (stops.length > 1) stray.add(id);
    const flows = stored.flows?.map((flow) => {
      const stops = stray.has(flow.id) && wanted.get(flow.id);
      return stops ? { ...flow, via: flow.to ? stops.slice(0, -1) : stops, locked: isLocked(flow) } : flow;
    });
    if ((await strayIn({ ...stored, flows })).size === 0) return { ...stored, flows };
  } catch (error) {
    // The plan is too large for automatic routing.
    if (!(error instanceof InputError)) throw error;
  }
  return withDrawnRouting(withoutTalkLinks(changed));
}

/** A project for a design to work on, and the way back from what that proposes. Under drawn routing, both change nothing. */
export class DrawnCopy {
  private readonly supplier = new Supplier();

  constructor(
    readonly given: Project,
    private readonly files: readonly Elevation[],
  ) {}

  supplied(project: Project, extras?: Extras): Promise<Project> {
    return this.supplier.supply(project, this.files, extras);
  }

  /** With its links as drawn ones. Unless it `needsLinks`, a plan that is too large for automatic routing goes without. */
  async drawn(needsLinks = false): Promise<Project> {
    return allDrawn(await (needsLinks ? this.supplied(this.given) : this.ifPossible(this.given)));
  }

  /** With the links that its flows would take after a failure. */
  withSpares(project: Project): Promise<Project> {
    return this.ifPossible(project, { spares: true });
  }

  private ifPossible(project: Project, extras?: Extras): Promise<Project> {
    return this.supplied(project, extras).catch((error: unknown) => {
      if (error instanceof InputError) return project;
      throw error;
    });
  }

  /** What is stored for `changed` to have its figures. With `keepsLinks`, all of its links stay drawn. */
  async stored(changed: Project, keepsLinks = false): Promise<Project> {
    if (!isAutomatic(changed)) return withoutTalkLinks(changed);
    const stored = keepsLinks ? withoutTalkLinks(changed) : leftToPlanner(this.given, changed);
    return withSameRoutes(stored, changed, (project) => this.supplied(project));
  }
}
