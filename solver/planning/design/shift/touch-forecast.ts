// A quick forecast of who is in touch at each step of a shift, with some of the candidate sites in use. It knows reach, and who
// has run empty as the plan stands, but not whether the band holds all that is within reach.
import { talkSettingsOf } from '../../../project/edits/add';
import { grouped } from '../../../project/edits/receivers';
import { getById, isLocked, isOn, radioOf, typeOf } from '../../../project/lookup';
import { meshModeOf, nodePower } from '../../../project/mesh';
import { canRelay, routeRulesOf } from '../../../project/route-rules';
import {
  type Device,
  type Flow,
  type Group,
  isMeshtastic,
  type Project,
  sharesBand,
} from '../../../project/schema';
import { rolesIn } from '../../../project/talk';
import { positionAt } from '../../../project/tracks';
import { PathMemory } from '../../automatic/path-memory';
import { PossibleLinks } from '../../automatic/possible-links';
import { Gains } from '../../gains';
import type { Land } from '../../land';
import { talkNeedBps } from '../../talk/load';

/** More margin than this counts for nothing. Up to it, more is better, since a link at the edge of its reach takes much of the band. */
export const AMPLE_DB = 10;
/** A hop that no level would make work counts as lacking this much. */
const HOPELESS_DB = -200;

/** How far the gain from one node to another is above what some traffic needs. */
type Margin = (moment: number, from: number, to: number) => number;

/** Flows with the same receivers and demand. */
interface Bundle {
  readonly margin: Margin;
  readonly goals: readonly number[];
  readonly isToGateways?: boolean;
  /** Each flow's sender, and those who count as out of touch without it. */
  readonly senders: readonly (readonly [sender: number, blamed: readonly number[]])[];
}

export interface Team {
  readonly group: Group;
  readonly margin: Margin;
  readonly talkers: readonly number[];
  readonly listeners: readonly number[];
  /** Its talkers and listeners. */
  readonly members: readonly number[];
}

/** Its nodes are the devices that are switched on, and then the sites. A moment is a position in `timesS`. */
export class TouchForecast {
  readonly standing: readonly Device[];
  readonly devices: readonly Device[];
  readonly teams: readonly Team[];
  /** With each device where it is stored. */
  readonly still: Gains;
  private readonly moving: Gains[] = [];
  private readonly bundles: readonly Bundle[];
  private readonly relays: readonly boolean[];

  /** `project` has automatic routing. In a mesh, the device `anchor` stands for the part that is in touch. */
  constructor(
    private readonly project: Project,
    sites: readonly Device[],
    readonly timesS: readonly number[],
    anchor: string,
    private readonly emptyAtS: ArrayLike<number>,
    private readonly land?: Land,
  ) {
    this.standing = project.devices.filter(isOn);
    const devices = (this.devices = [...this.standing, ...sites]);
    this.still = new Gains(project, devices, land);
    this.relays = this.still.types.map((type) => isMeshtastic(project) || canRelay(project, type));
    const nodeOf = (id: string): number => this.still.nodes.get(id) as number;
    if (isMeshtastic(project)) {
      [this.teams, this.bundles] = [[], [this.meshBundle(nodeOf(anchor))]];
      return;
    }
    const all = { ...project, devices, links: [] };
    const links = new PossibleLinks(all, new PathMemory(all, []), new Map());
    const marginFor = (flow: Flow, settings = links.settings, lossDb = 0): Margin =>
      this.marginOver((a, b) => links.neededDb(flow, a, b, settings) + lossDb);
    const isAtHand = (id?: string): boolean => id === undefined || this.still.nodes.has(id);
    const free = (project.flows ?? []).filter(
      (flow) =>
        isOn(flow) &&
        flow.group === undefined &&
        isAtHand(flow.from) &&
        isAtHand(flow.to) &&
        !(flow.via && isLocked(flow)),
    );
    const gateways = [...this.standing.keys()].filter((node) => this.still.types[node].gateway);
    this.bundles = [
      ...grouped(free.map((flow) => [`${links.demandOf(flow)} ${flow.to ?? ''}`, flow])).values(),
    ].map((flows) => ({
      margin: marginFor(flows[0]),
      goals: flows[0].to === undefined ? gateways : [nodeOf(flows[0].to)],
      isToGateways: flows[0].to === undefined,
      senders: flows.map(({ from, to = from }) => {
        const walking = [from, to].map(nodeOf).filter((node) => devices[node].track);
        return [nodeOf(from), walking.length > 0 ? walking : [nodeOf(from)]];
      }),
    }));
    this.teams = (sharesBand(project) ? (project.groups ?? []) : []).flatMap((group) => {
      const { flows, ...roles } = rolesIn(project, { group: group.id });
      if (flows.length === 0) return [];
      const [talkers, listeners] = [roles.talkers, roles.listeners].map((own) =>
        own.map(({ id }) => nodeOf(id)),
      );
      const settings = talkSettingsOf(project, group);
      const probe = { ...flows[0], intervalS: (8 * flows[0].bytes) / talkNeedBps(flows) };
      const margin = marginFor(probe, settings, settings.extraLossDb);
      return { group, margin, talkers, listeners, members: [...new Set([...talkers, ...listeners])] };
    });
  }

  private isUp(moment: number, node: number): boolean {
    return (this.emptyAtS[node] ?? Infinity) > this.timesS[moment];
  }

  private gainDb(moment: number, a: number, b: number): number {
    const { devices, project, timesS, land } = this;
    if (!devices[a].track && !devices[b].track) return this.still.gainDb(a, b);
    this.moving[moment] ??= new Gains(
      project,
      devices.map((own) => (own.track ? { ...own, ...positionAt(own.track, timesS[moment]) } : own)),
      land,
    );
    return this.moving[moment].gainDb(a, b);
  }

  /** `neededDb` depends only on the types of the two nodes. */
  private marginOver(neededDb: (a: number, b: number) => number): Margin {
    const { deviceTypes } = this.project;
    const typeAt = this.still.types.map((type) => deviceTypes.indexOf(type));
    const known: number[] = [];
    return (moment, a, b) => {
      const needDb = (known[typeAt[a] * deviceTypes.length + typeAt[b]] ??= neededDb(a, b));
      return Math.max(HOPELESS_DB, Math.min(AMPLE_DB, this.gainDb(moment, a, b) - needDb));
    };
  }

  /** Two nodes are in touch if either hears the other. */
  private meshBundle(anchor: number): Bundle {
    const { project, devices } = this;
    const needsDb = devices.map((device) => {
      const type = typeOf(project, device);
      const { sensitivityDbm } = getById(radioOf(project, type).modes, meshModeOf(project)?.id ?? '');
      return { sensitivityDbm, txDbm: nodePower(project, type, device).dbm };
    });
    const neededDb = (a: number, b: number): number => needsDb[b].sensitivityDbm - needsDb[a].txDbm;
    return {
      margin: (moment, a, b) =>
        Math.min(AMPLE_DB, this.gainDb(moment, a, b) - Math.min(neededDb(a, b), neededDb(b, a))),
      goals: [anchor],
      senders: this.standing.map((_, node) => [node, [node]]),
    };
  }

  /** By standing node: the margin of the weakest hop on the best route of its worst flow. */
  flowMargins(moment: number, sites: readonly number[]): Float64Array {
    const worstDb = new Float64Array(this.standing.length).fill(AMPLE_DB);
    const isUp = (node: number): boolean => this.isUp(moment, node);
    const relays = [...this.standing.keys(), ...sites].filter((node) => this.relays[node] && isUp(node));
    const { mostHops } = routeRulesOf(this.project);
    for (const { margin, goals, isToGateways, ...bundle } of this.bundles) {
      const ends = [
        ...goals.filter(isUp),
        ...sites.filter((site) => isToGateways && this.still.types[site].gateway),
      ];
      const senders = bundle.senders.filter(([sender]) => isUp(sender));
      const bestDb = new Map(ends.map((goal) => [goal, AMPLE_DB]));
      const nodes = [...new Set([...senders.map(([sender]) => sender), ...relays])];
      const isSettled = (): boolean => senders.every(([sender]) => bestDb.get(sender) === AMPLE_DB);
      // Each round adds a hop, from the nodes that the last round improved.
      for (let hops = 0, front = [...bestDb]; hops < mostHops && front.length > 0 && !isSettled(); hops++) {
        const improved = new Map<number, number>();
        for (const node of nodes)
          for (const [next, onwardDb] of front) {
            const nowDb = bestDb.get(node) ?? HOPELESS_DB;
            if (onwardDb <= nowDb || next === node) continue;
            const db = Math.min(onwardDb, margin(moment, node, next));
            if (db <= nowDb) continue;
            bestDb.set(node, db);
            if (this.relays[node]) improved.set(node, db);
          }
        front = [...improved];
      }
      for (const [sender, blamed] of senders)
        for (const node of blamed) worstDb[node] = Math.min(worstDb[node], bestDb.get(sender) ?? HOPELESS_DB);
    }
    return worstDb;
  }

  /** By position in the team's members. Without a `repeater`, those with the most pairs out of reach drop out, as in the plan. */
  teamMargins(moment: number, { margin, members, ...team }: Team, repeater?: number): Float64Array {
    const [talkers, listeners] = [team.talkers, team.listeners].map((own) =>
      own.filter((node) => this.isUp(moment, node)),
    );
    if (repeater !== undefined && !this.isUp(moment, repeater))
      return new Float64Array(members.length).fill(HOPELESS_DB);
    if (repeater !== undefined)
      return Float64Array.from(members, (node) =>
        Math.min(
          node !== repeater && talkers.includes(node) ? margin(moment, node, repeater) : AMPLE_DB,
          node !== repeater && listeners.includes(node) ? margin(moment, repeater, node) : AMPLE_DB,
        ),
      );
    let pairs = talkers.flatMap((a) =>
      listeners.flatMap((b) => (a === b ? [] : { a, b, db: margin(moment, a, b) })),
    );
    const pairsAt = (node: number, among = pairs): typeof pairs =>
      among.filter(({ a, b }) => a === node || b === node);
    const weakestAt = (node: number): number => Math.min(AMPLE_DB, ...pairsAt(node).map(({ db }) => db));
    const droppedDb = new Map<number, number>();
    for (let failing; (failing = pairs.filter(({ db }) => db < 0)).length > 0;) {
      const counts = members.map((node) => pairsAt(node, failing).length);
      const worst = members[counts.lastIndexOf(Math.max(...counts))];
      droppedDb.set(worst, weakestAt(worst));
      pairs = pairs.filter(({ a, b }) => a !== worst && b !== worst);
    }
    return Float64Array.from(members, (node) => droppedDb.get(node) ?? weakestAt(node));
  }
}
