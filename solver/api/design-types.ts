// The public types of proposals.
import type { Clutter, Criterion, LinkResult, Missed } from './types.js';

export interface SearchOptions {
  onProgress?(
    stage: 'paths' | 'relays' | 'routes' | 'bound' | 'schemes' | 'run' | 'mesh',
    part: number,
  ): void;
  /** An `AbortSignal`. The search then gives the best so far, and does not throw. */
  readonly signal?: { readonly aborted: boolean };
}

export interface RouteOptions extends SearchOptions {
  readonly maxHops?: number;
  /** That each link works, at least, as in 0.9. */
  readonly chance?: number;
  /** Spare links, so that no one relay cuts a sender off. For the gateways of a LoRaWAN plan: two must hear each device. */
  readonly secondPath?: boolean;
  /** Elevation files, which a project that stands on terrain needs. */
  readonly terrain?: readonly { readonly name: string; readonly bytes: Uint8Array }[];
}

export interface Site {
  readonly name?: string;
  readonly lat: number;
  readonly lon: number;
  readonly heightM?: number;
  readonly clutter?: Clutter;
  readonly lossDb?: number;
  /** It counts only if the type that is placed has a `beamDeg`. */
  readonly bearingDeg?: number;
}

export interface PlaceOptions extends RouteOptions {
  /** The id or name of one of the project's device types, or of a preset. */
  readonly type: string;
  /** The candidate sites. By default, the planner picks high and well-placed ground. */
  readonly sites?: readonly Site[];
  /** The antenna's height at each site that has no `heightM` of its own. By default, it is the type's. */
  readonly mastM?: number;
  /** The life that every battery is to reach. By default, it is the one that the project requires, if any. */
  readonly lifeDays?: number;
  /** Places up to this many where they do most, instead of the fewest. */
  readonly count?: number;
}

export interface GatewayOptions extends Omit<PlaceOptions, 'type'> {
  /** The id or name of a gateway type, the project's or a preset. By default, it is the first that the plan's devices can reach. */
  readonly type?: string;
}

export interface FailureOptions extends SearchOptions, Pick<RouteOptions, 'terrain'> {}

export interface MeshDesignOptions extends SearchOptions, Pick<RouteOptions, 'terrain'> {
  /** Chooses only the hop limit and the routers. */
  readonly keepPreset?: boolean;
  /** The highest hop limit to propose, from 1 to 7. */
  readonly maxHopLimit?: number;
}

export type MeshPlaceOptions = Omit<PlaceOptions, 'maxHops' | 'chance' | 'secondPath' | 'lifeDays'>;

export interface SchemeOptions extends SearchOptions {
  /** By default, `mpee`. */
  readonly criterion?: Criterion;
}

/** What `d2d-planner route --json` prints. */
export interface Routing {
  /** All is connected and works as asked, and real radios could follow it. */
  feasible: boolean;
  /** Under MLT, as `solve` gives it for the project or its rest. `null` if that is endless, or does not work. */
  firstEmptyS: number | null;
  /** No routes for the same flows last longer. `null` where none is known. */
  boundS: number | null;
  /** The ids of the flows that are not carried. */
  unreachable: string[];
  /** Under `reach`, `from` and `to` are the ends of the worst hop on the flow's best route. */
  causes: {
    flow: string;
    cause: 'reach' | 'hops' | 'limits' | 'way' | 'stopped' | 'rule';
    /** Under `rule`: the rule of LoRaWAN that the flow breaks, as `shortfall.breaches` has it. */
    breach?: { id: string; rule: string; device: string; mostBytes?: number };
    from?: string;
    to?: string;
    lackingDb?: number;
    /** Under `limits`: those that the plan would break with all such flows. */
    limits?: readonly ('duty' | 'channels' | 'band' | 'power' | 'mode' | 'relay')[];
  }[];
  /** Links with traffic of their own that are out of reach. */
  brokenLinks: { id: string; lackingDb: number }[];
  /** Under `secondPath`, the devices that have none around them. */
  weakPoints: WeakPoint[];
  /** Those of any link under MLT. With `busy` or `current`, it is not `feasible`. */
  cautions: NonNullable<LinkResult['cautions']>;
  /** If the project has requirements: what misses them under MLT, as `solve` lists it for the proposed project. */
  missed?: Missed;
}

/** What `d2d-planner place --json` prints. */
export interface Placing extends Routing {
  added: number;
  /** Proven for these sites. `null` if no choice of them will do. */
  atLeast: number | null;
  /** The ids of the devices that were added. */
  relays: string[];
  /** The same ids, if those devices are gateways. */
  gateways?: string[];
  /** The number of candidate sites. */
  sites: number;
  /** Why `lifeDays`, or else the required life, is not reached. It is `null` if that life is reached, or there is none. */
  shortLife: {
    /**
     * `sleep`: what some batteries draw while they send nothing. `traffic`: their own messages, even over a hop without loss.
     * `shelf`: their shelf life. `sites`: no choice of these sites will do. `work`: the search gave up. `stop`: it was stopped.
     */
    cause: 'sleep' | 'traffic' | 'shelf' | 'sites' | 'work' | 'stop';
    /** Whether the life is proven to be out of reach. It is not under `work` and `stop`. */
    isProven: boolean;
    /** The ids of the devices that are proven not to last, the weakest first. */
    devices: string[];
    /** The most that the weakest of them can last. */
    mostS: number | null;
  } | null;
}

/** What `d2d-planner gateways --json` prints. */
export interface GatewayPlacing extends Omit<Placing, 'relays'> {
  /** The ids of the gateways that were added. */
  gateways: string[];
  /** Under LoRaWAN: the ids of the devices that lack the second gateway that `secondPath` asks for. */
  heardOnce?: string[];
}

/** What `d2d-planner schemes --json` prints. */
export interface SchemeChoice {
  feasible: boolean;
  /** The ids of the links with another scheme. */
  changed: string[];
  /** The criterion's objective. `null` if the plan is infeasible, or the life endless. */
  before: number | null;
  after: number | null;
  /** If the project has requirements: what misses them under the criterion. */
  missed?: Missed;
}

/** A mesh's settings, and what `run` gives for it by default. The figures are `null` if a stop came before they were known. */
export interface MeshSetup {
  /** The id of the radio's mode. */
  preset: string;
  hopLimit: number;
  /** The ids of the routers, late or not. */
  routers: string[];
  /** Over all messages. */
  reach: number | null;
  /** Of the busiest node. */
  channelUse: number | null;
  /** It is also `null` if no battery runs out. */
  firstEmptyS: number | null;
}

/** What `d2d-planner route --json` prints for a Meshtastic mesh. */
export interface MeshDesign extends MeshSetup {
  /** A mesh always is. */
  feasible: boolean;
  before: MeshSetup;
  /** How many variants were simulated. */
  tried: number;
  /** It was simulated without each of its routers, or under `placeRelays` of its new nodes, and did worse. */
  sparesNone: boolean;
  /** The ids of the nodes that no chain of nodes in range of each other joins to the largest part of the mesh. */
  apart: string[];
  /** The ids of the other nodes with a receiver beyond the hop limit. */
  tooFar: string[];
  /** The ids of the nodes that miss the required life even if they send nothing. */
  drained: string[];
  /** If the project has requirements: what misses them, as `run` lists it for the proposed project. */
  missed?: Missed;
}

/** What `d2d-planner place --json` prints for a Meshtastic mesh. */
export interface MeshPlacing extends MeshDesign, Pick<Placing, 'added' | 'relays' | 'sites'> {
  /** The reach among the nodes that the mesh had, without the new ones and with them. */
  amongPresent: { before: number; after: number } | null;
}

export interface Failures {
  weakPoints: WeakPoint[];
  /** Whether the routes that are left were tried under their load. */
  isLoadChecked: boolean;
  /** In a mesh: how many of the nodes that repeat were not tried, since they are too many. */
  untried?: number;
}

export interface WeakPoint {
  id: string;
  /** The ids of the devices with a flow that could not be carried without it. In a mesh, those that would lose over half of what they send or receive. */
  cutsOff: readonly string[];
  /** In a mesh: the reach among the other nodes with it and without it, their difference, and the standard error of that. */
  reach?: { readonly before: number; readonly after: number; readonly lost: number; readonly error: number };
  /** Where some of those have another route, and that cannot bear them: the `shortfall` that the plan would then have. */
  overload?: {
    readonly outOfReach: readonly { readonly id: string; readonly lackingDb: number }[];
    readonly overDuty?: readonly { readonly id: string; readonly neededDuty: number }[];
    readonly shareNeededByTheRest: number;
  };
}
