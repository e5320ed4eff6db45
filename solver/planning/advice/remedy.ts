// What a remedy is, and those that serve any kind of radio.
import type { Elevation } from '../../ground/terrain/elevation';
import { updateDeviceType, updateFlows, updateLinks } from '../../project/edits/update';
import { idsOf, ownBps } from '../../project/lookup';
import type { DeviceType, Flow, Link, Project } from '../../project/schema';
import { digitsAbove, digitsBelow } from '../../text/units';
import type { Shortfall } from '../allocator';
import { activeFlows, flowRoute } from '../flows';
import { plan, type PlanOptions } from '../plan';
import type { Change } from '../proposal';
import type { RequirementKind } from '../requirements';
import { activeLinks, type Plan } from '../results';
import type { Work } from '../work';
import type { Miss } from './miss';

type Ids = readonly string[];

/** Traffic that is sent less often: that of `flows`, and the links' own. The one that loses most keeps `factor` of it. */
export interface Slowing {
  readonly flows: Ids;
  readonly links: Ids;
  readonly factor: number;
}

/** New values that are not given here are those of the remedy's project. */
type Details =
  | { readonly kind: 'power'; readonly types: Ids; readonly links: Ids }
  | { readonly kind: 'goodput'; readonly links: Ids; readonly leastBps: number }
  | { readonly kind: 'off' | 'connect'; readonly links: Ids }
  | { readonly kind: 'stop'; readonly flows: Ids }
  | { readonly kind: 'detour'; readonly links: Ids; readonly instead: Ids }
  // They take the place of `links`, and connect `flows`.
  | { readonly kind: 'relay' | 'gateway'; readonly links: Ids; readonly flows: Ids; readonly devices: Ids }
  | { readonly kind: 'mast' | 'aim'; readonly devices: Ids }
  | { readonly kind: 'antenna'; readonly types: Ids }
  // For requirements alone.
  | { readonly kind: 'interval'; readonly flows: Ids }
  | ({ readonly kind: 'traffic' } & Slowing)
  | { readonly kind: 'battery' | 'cells' | 'panel'; readonly types: Ids }
  | { readonly kind: 'charge'; readonly devices: Ids }
  | { readonly kind: 'target' | 'mode'; readonly links: Ids }
  | { readonly kind: 'minimum'; readonly links: Ids; readonly bps: number }
  | { readonly kind: 'routes'; readonly flows: Ids; readonly maxHops?: number }
  // Of a shared band.
  | { readonly kind: 'scheme'; readonly links: Ids }
  | { readonly kind: 'radio'; readonly links: Ids; readonly mostDbm: number }
  | { readonly kind: 'band' | 'subcarriers' }
  | { readonly kind: 'leave' | 'repeater'; readonly changed: readonly { group: string; devices: Ids }[] }
  | { readonly kind: 'demand'; readonly factor: number }
  // Of packet radios.
  | { readonly kind: 'tries' | 'unpin' | 'loss'; readonly links: Ids }
  | { readonly kind: 'attenuate'; readonly types: Ids }
  | { readonly kind: 'modes' | 'channels' | 'load' }
  | ({ readonly kind: 'slower' } & Slowing)
  // Of LoRaWAN.
  | { readonly kind: 'shorter' | 'uplink'; readonly flows: Ids };

/** A change that makes an infeasible plan feasible, or brings a feasible one nearer to its requirements, and the project that it gives. */
export type Remedy = Change<Details> & {
  /** It asks for more power than a radio is made for. Both are of the one that is furthest over. */
  readonly beyond?: { readonly dbm: number; readonly classDbm: number };
  /** Further changes, in their order. The remedy's own project has them all. */
  readonly alsoMakes?: readonly Remedy[];
  readonly alsoWidens?: boolean;
  readonly alsoSlows?: Slowing;
  /** The flows that are left without a route, and switched off. */
  readonly alsoStops?: Ids;
  /** The links that get a minimum goodput of twice their traffic, so that their devices have time. */
  readonly alsoQuickens?: Ids;
  /** It gives up a locked route that does not work. */
  readonly alsoUnlocks?: boolean;
  /** The own traffic of the links that it replaces goes on as flows. */
  readonly addsFlows?: boolean;
  /** Under automatic routing: its project as that is to be stored. */
  readonly stored?: Project;
};

export type Lacks = Shortfall['outOfReach'];

export interface Search extends Pick<PlanOptions, 'distances'> {
  /** The terrain. Without it, no new link is proposed over terrain. */
  readonly files?: readonly Elevation[];
  readonly work?: Work;
}

/** An infeasible plan. */
export interface Trouble<Of extends Project = Project> {
  readonly project: Of;
  readonly shortfall: Shortfall;
  readonly planned: Plan;
  readonly options: PlanOptions;
}

/** Gives nothing where it does not apply. What it gives is yet to be tried. */
export type RemedyRule<Of extends Project = Project> = (trouble: Trouble<Of>) => Remedy | undefined;

export type Attempt = () => Remedy | undefined | Promise<Remedy | undefined>;

/** One way to bring a feasible plan nearer to a requirement, such as a higher mast. */
export interface Lever {
  readonly helps: readonly RequirementKind[];
  /** Round sizes of the change, from the smallest up. There are none where it does not apply. */
  steps(miss: Miss, search: Search): Attempt[];
}

/** What one kind of radio has to offer. */
export interface RemedyKit<Of extends Project = Project> {
  /** In the order in which they are offered: first what can be done in the field. */
  readonly rules: readonly RemedyRule<Of>[];
  /** For a feasible plan that misses a requirement, in the same order. */
  readonly levers: readonly Lever[];
  /** The project with so much band or time that only reach counts. */
  roomy(this: void, project: Project): Project;
  /** Adds to a remedy after which all links are in reach, but do not fit together. */
  makeRoom(remedy: Remedy, left: Trouble<Of>): Remedy | undefined;
}

/** The ids of the entries of `list` that `after` has added or changed. */
export const changedIn = (
  list: 'deviceTypes' | 'devices' | 'links',
  before: Project,
  after: Project,
): string[] => idsOf(after[list].filter((item, at) => item !== before[list][at]));

/** Power comes in steps, and a type's antenna bears on all its links, so one change may call for another. */
export function untilInReach(
  { project, shortfall, options }: Trouble,
  change: (project: Project, lacks: Lacks) => Project | undefined,
): Project | undefined {
  let [changed, lacks] = [project, shortfall.outOfReach];
  for (let round = 0; round < 4 && lacks.length > 0; round++) {
    const next = change(changed, lacks);
    if (!next || next === changed) return undefined;
    [changed, lacks] = [next, plan(next, [], options).shortfall?.outOfReach ?? []];
  }
  return changed !== project && lacks.length === 0 ? changed : undefined;
}

/** Each type gets the highest value that it is paired with. */
export function withHighest(
  project: Project,
  key: 'antennaGainDbi' | 'maxPowerDbm',
  wanted: readonly (readonly [DeviceType, number])[],
): Project {
  const highest = new Map<string, number>();
  for (const [{ id }, value] of wanted) highest.set(id, Math.max(value, highest.get(id) ?? -Infinity));
  return [...highest].reduce(
    (before, [id, value]) => updateDeviceType(before, id, { [key]: value }),
    project,
  );
}

export function withEach(
  project: Project,
  links: Lacks,
  changesFor: (lack: Lacks[number], link: Link) => Partial<Link>,
): Project {
  const byId = new Map(links.map((lack) => [lack.id, lack]));
  return updateLinks(project, byId.keys(), (link) => changesFor(byId.get(link.id) as Lacks[number], link));
}

/** The link's own figures, each changed by `change`. */
export function withDemand(
  { minGoodputBps, offeredBps }: Link,
  change: (bps: number) => number,
): Partial<Link> {
  return {
    minGoodputBps: minGoodputBps && change(minGoodputBps),
    offeredBps: offeredBps && change(offeredBps),
  };
}

/** A flow sends less by sending less often. */
export function withSlowerFlows(
  project: Project,
  flows: readonly Flow[],
  factorOf: (slot: number) => number,
): Project {
  const factors = new Map(flows.map(({ id }, f) => [id, factorOf(f)]));
  return updateFlows(project, factors.keys(), ({ id, intervalS }) =>
    (factors.get(id) as number) < 1
      ? { intervalS: digitsAbove(intervalS / (factors.get(id) as number)) }
      : {},
  );
}

/** `parts` go by link slot. A flow without a route has 1. */
export const leastOnRoute = (traffic: Plan['traffic'], f: number, parts: readonly number[]): number =>
  (flowRoute(traffic, f) ?? []).reduce((least, k) => Math.min(least, parts[k]), 1);

export const lowerGoodput: RemedyRule = ({ project, shortfall: { outOfReach }, planned }) => {
  if (outOfReach.length === 0) return undefined;
  const { traffic, neededBps } = planned;
  const reachable = new Map(outOfReach.map(({ id, reachableBps }) => [id, digitsBelow(reachableBps)]));
  const links = activeLinks(project, planned);
  /** By link slot: the part of its traffic that a link can carry. */
  const parts = links.map(({ id }, k) => Math.min(1, (reachable.get(id) ?? Infinity) / neededBps[k]));
  const slots = new Map(links.map(({ id }, k) => [id, k]));
  const capped = withEach(project, outOfReach, ({ id }, link) => {
    const k = slots.get(id) as number;
    const changes = withDemand(link, (bps) => Math.min(bps, reachable.get(id) as number));
    const sharesWithFlows = ownBps(link) > 0 && ownBps(link) < neededBps[k];
    return sharesWithFlows ? { ...changes, offeredBps: ownBps(link) * parts[k] } : changes;
  });
  return {
    kind: 'goodput',
    links: idsOf(outOfReach),
    leastBps: [...reachable.values()].reduce((a, b) => Math.min(a, b)),
    project: withSlowerFlows(capped, activeFlows(project, traffic), (f) => leastOnRoute(traffic, f, parts)),
  };
};

export const switchOff: RemedyRule = ({ project, shortfall: { outOfReach } }) =>
  outOfReach.length === 0
    ? undefined
    : {
        kind: 'off',
        links: idsOf(outOfReach),
        project: withEach(project, outOfReach, () => ({ enabled: false })),
      };
