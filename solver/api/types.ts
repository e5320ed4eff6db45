// The public types stand alone, so that their declarations need no other package. index.ts holds them to the inner ones.

/** The six that are compared by default. */
export type PaperCriterion = 'mpee' | 'mgo' | 'mpo' | 'msee' | 'mmee' | 'mgee';
export type Criterion = PaperCriterion | 'mlt';
/** `adr` is what a network server would choose by itself. It is `unsupported` unless the plan is LoRaWAN. */
export type ComparedCriterion = Criterion | 'adr';

/** ADR optimises nothing, so its settings are `chosen`, and its `gap` is `null`. */
type OwnStatus = Record<Criterion, never> & { adr: 'chosen' };

/** `fast` is the planner's own. The others are the paper's; `sca` and `ao` choose the one for MGEE. */
export type Method = 'fast' | 'published' | 'sca' | 'ao';

export interface Named {
  readonly id: string;
  readonly name?: string;
}

export interface Scheme extends Named {
  readonly bitsPerSymbol: number;
  readonly codeRate: number;
  /** The error rate after round m is at most g[m] × SNR^-d[m]. */
  readonly g: readonly number[];
  readonly d: readonly number[];
}

/** What a device type may say under either kind of radio. */
export interface Equipment extends Named {
  /** Where its figures come from. */
  readonly source?: string;
  readonly idleW?: number;
  readonly antennaGainDbi?: number;
  /** It is taken from the antenna's gain, in both directions. */
  readonly cableLossDb?: number;
  /** The horizontal beamwidth at half power. Without it, the antenna is omnidirectional. */
  readonly beamDeg?: number;
  /** The most that the antenna loses off its bearing. By default, 25. */
  readonly frontToBackDb?: number;
  readonly heightM?: number;
  readonly mains?: boolean;
  readonly gateway?: boolean;
  readonly relays?: boolean;
  /** Parts of the rated energy. */
  readonly usable?: number;
  readonly selfDischargePerYear?: number;
  readonly shelfLifeYears?: number;
  readonly solar?: {
    readonly peakW: number;
    readonly tiltDeg: number;
    /** Clockwise from north. */
    readonly azimuthDeg: number;
    readonly efficiency: number;
  };
}

export interface DeviceType extends Equipment {
  readonly maxPowerDbm: number;
  readonly amplifierEfficiency: number;
  readonly txCircuitW: number;
  readonly rxCircuitW: number;
  readonly batteryMah: number;
  readonly batteryVolts: number;
  readonly noiseFigureDb?: number;
  /** It draws `rxCircuitW` all the time and once, in place of that of its links. */
  readonly rxAlwaysOn?: boolean;
  /** How the outgoing links share `maxPowerDbm`: in equal parts, or in any that add up to it. */
  readonly powerSharing?: 'equal' | 'pooled';
  /** For each link. */
  readonly minPowerDbm?: number;
  /** The ids of those that its radio has, for `chooseSchemes`. Without it, all. */
  readonly schemes?: readonly string[];
}

export type Clutter = 'none' | 'rural' | 'suburban' | 'trees' | 'urban' | 'dense-urban';

export interface Area extends Named {
  readonly kind: 'wood' | 'building' | 'forbidden';
  /** The outline, and then any holes. A corner is a longitude and a latitude. */
  readonly rings: readonly (readonly (readonly number[])[])[];
  readonly heightM?: number;
  /** Of a building. */
  readonly lossDb?: number;
}

export type Role = 'client' | 'router' | 'router-late' | 'mute';

export interface Device extends Named {
  readonly type: string;
  readonly lat: number;
  readonly lon: number;
  readonly heightM?: number;
  readonly charge?: number;
  /** By default, the project's. */
  readonly clutter?: Clutter;
  /** Of the wall, the basement or the pit that it stands in. It counts on every path of the device. */
  readonly lossDb?: number;
  /** Clockwise from north. Its type needs a `beamDeg`. Without it, the antenna is taken as aimed at each peer. */
  readonly bearingDeg?: number;
  /** In a Meshtastic mesh. By default, a client. */
  readonly role?: Role;
  /** In a Meshtastic mesh. By default, its highest allowed step. */
  readonly txPowerDbm?: number;
  /** Where it is during a shift: straight between these points, and still beyond its ends. */
  readonly track?: readonly (readonly [seconds: number, lat: number, lon: number])[];
  readonly enabled?: boolean;
}

export interface Propagation {
  readonly model: string;
  readonly exponent?: number;
  readonly offsetDb?: number;
  readonly environment?: string;
  readonly locationPercent?: number;
}

export interface Link extends Named {
  readonly from: string;
  readonly to: string;
  readonly scheme: string;
  readonly maxRounds: number;
  /** Without it, and without traffic, the link is idle. */
  readonly minGoodputBps?: number;
  /** The largest part of its packets that may fail every round. */
  readonly maxLoss?: number;
  readonly offeredBps?: number;
  readonly weight?: number;
  readonly pathLossDb?: number;
  readonly extraLossDb?: number;
  readonly maxPowerDbm?: number;
  readonly propagation?: Propagation;
  /** Proposals leave it as it is. */
  readonly locked?: boolean;
  readonly enabled?: boolean;
}

/** On a shared band it is a talk group, whose link has these settings or else those of `linkDefaults`. */
export interface Group
  extends
    Named,
    Partial<
      Pick<
        Link,
        | 'scheme'
        | 'maxRounds'
        | 'minGoodputBps'
        | 'maxLoss'
        | 'weight'
        | 'extraLossDb'
        | 'maxPowerDbm'
        | 'enabled'
      >
    > {
  /** The ids of devices. Without it, every device. */
  readonly members?: readonly string[];
  /** The id of the device that receives each talker, and sends to all members. */
  readonly repeater?: string;
}

export interface Flow extends Named {
  readonly from: string;
  /** Without it or `group`, any gateway. */
  readonly to?: string;
  /** In place of `to`: each message is meant for all other members. It needs a shared band or a Meshtastic mesh. */
  readonly group?: string;
  readonly bytes: number;
  readonly intervalS: number;
  /** The part of the time for which it sends at that rate. By default, 1. */
  readonly activity?: number;
  /** In a simulation of packet radios: at a random phase with a little jitter, which is the default, or at Poisson times. */
  readonly timing?: 'periodic' | 'random';
  /** In a Meshtastic mesh: the sender's channel use, as a fraction, above which a message is skipped. */
  readonly holdAbove?: number;
  /** Marks a packet that a Meshtastic node sends by itself. Its interval goes into the node's settings. */
  readonly packet?: 'node-info' | 'position' | 'telemetry';
  /** Every device between the two ends. Without it, the planner chooses the route. */
  readonly via?: readonly string[];
  /** Proposals keep its route. By default, they do if it has `via`. */
  readonly locked?: boolean;
  readonly enabled?: boolean;
}

export interface Requirements {
  /** For every battery, on the steady traffic. A life counts up to its shelf life. */
  readonly lifeS?: number;
  /** For every flow: the fraction that arrives, before any collisions. */
  readonly delivered?: number;
  /** For every flow: its longest mean delay, without queues. */
  readonly delayS?: number;
}

/** The content of a project file with a shared band. Fields that are not named here, such as terrain and alternatives, are carried along. */
export interface Project {
  readonly format: 'd2d-planner';
  /** 1, 2 or 3. Every field counts whichever it is, and `writeProject` works it out anew. */
  readonly version: number;
  readonly name: string;
  readonly requirements?: Requirements;
  readonly band: {
    readonly bandwidthHz: number;
    readonly carrierHz: number;
    readonly noiseDbmPerHz: number;
    readonly subcarriers?: number;
    /** With `automatic`, the planner supplies a link wherever a flow needs one. Its id is `FROM>TO`. */
    readonly routing?: 'drawn' | 'automatic';
  };
  readonly propagation: Propagation & {
    readonly fadeMarginDb?: number;
    readonly spreadDb?: number;
    readonly clutter?: Clutter;
  };
  readonly traffic: { readonly messageBits: number; readonly messages: number };
  readonly solver?: { readonly mgoSlack?: number };
  /** For solar panels: twelve monthly means on level ground, and the first day, as 2027-03-01. */
  readonly climate?: {
    readonly sunKwhPerM2Day?: readonly number[];
    readonly start?: string;
    /** A spell of so many days in each year, from a day such as 12-15 on, has only `darkSun` of its usual sun. */
    readonly darkDays?: number;
    readonly darkFrom?: string;
    readonly darkSun?: number;
  };
  readonly schemes: readonly Scheme[];
  readonly deviceTypes: readonly DeviceType[];
  readonly devices: readonly Device[];
  readonly links: readonly Link[];
  readonly flows?: readonly Flow[];
  readonly groups?: readonly Group[];
  /** The shift that `run` plays, by default in steps of 60 s. Without it, a shift lasts until the last track ends. */
  readonly operation?: { readonly durationS: number; readonly stepS?: number };
  readonly areas?: readonly Area[];
  /** For automatic links, and for those that the window draws next. */
  readonly linkDefaults?: { readonly scheme?: string; readonly maxRounds: number; readonly maxLoss?: number };
}

export interface SolveOptions<Asked extends ComparedCriterion = Criterion> {
  /** By default, all but `mlt` and `adr`. */
  readonly criteria?: readonly Asked[];
  readonly method?: Method;
  /** Adds `usesW` to each device. It is on by default for packet radios. */
  readonly energy?: boolean;
}

export interface LinkResult {
  id: string;
  share: number;
  txPowerW: number;
  goodputBps: number;
  powerW: number;
  bitsPerJoule: number;
  meanRounds: number;
  /** The part of its packets that fail every round. */
  loss: number;
  subcarriers?: number;
  binds: 'none' | 'power' | 'goodput' | 'both' | 'band';
  /** The SNR lies outside the range over which the scheme was fitted. */
  outsideFit?: true;
  /** Its channel is too narrow for a real radio, it loses many packets, or an end has too little time or draws more than its cells give. */
  cautions?: ('narrow' | 'loss' | 'busy' | 'current')[];
}

export interface FlowResult {
  id: string;
  /** The part of its packets that some hop loses. */
  loss: number;
  /** A message's mean time on the air over all hops, without queues. */
  delayS: number;
}

/** `null` is endless. */
export interface Sending {
  links: { id: string; timeS: number | null; messages: number | null }[];
  devices: { id: string; remaining: number }[];
}

export interface DeviceResult {
  id: string;
  powerW: number;
  /** It may lie beyond the shelf life. `null` is endless. */
  lifetimeS: number | null;
  /** Where `powerW` goes. */
  usesW?: Record<'sleep' | 'waking' | 'sending' | 'retries' | 'listening' | 'selfDischarge', number>;
  /** With a panel. */
  solar?: { emptiesOn: string | null; lowestCharge: number; daysWithoutSun: number | null };
}

export interface Battery {
  /** `null` is endless. */
  steady: { firstEmptyS: number | null; devices: DeviceResult[] };
  batch: Sending;
  drain: Sending;
}

/** The ids of the devices that miss the required life, and of the flows that miss the required delivery or delay. */
export interface Missed {
  life: string[];
  delivered: string[];
  delay: string[];
}

/** Without a solution, `links` and `flows` are empty, and `objective`, `gap` and `battery` are `null`. */
export interface Result<Asked extends ComparedCriterion = Criterion> {
  criterion: Asked;
  status: 'optimal' | 'approximate' | 'infeasible' | 'empty' | 'unsupported' | 'refused' | OwnStatus[Asked];
  /** Why a published method gave no result. */
  reason?: string;
  /** Under `mlt` it is in seconds, and also `null` if no battery ever empties. */
  objective: number | null;
  gap: number | null;
  solveMs: number;
  /**
   * Only if the project has requirements. For an infeasible plan, it holds what misses them in the rest, and the flows that are
   * left out. Where nothing is solved the lists are empty, so check `status` too.
   */
  missed?: Missed;
  /** Without the idle ones. */
  links: LinkResult[];
  flows: FlowResult[];
  battery: Battery | null;
}

/** What `d2d-planner solve --json` prints, less its advice. */
export interface Solution<
  Asked extends ComparedCriterion = Criterion,
  Margin extends number | null = number | null,
> {
  /** The margin of an idle link is `null`, and so is its chance of working. */
  links: {
    id: string;
    distanceM: number;
    pathLossDb: number;
    marginDb: Margin;
    chance: Margin;
    /** The ends of a link that automatic routing supplied. */
    automatic?: { from: string; to: string };
    /** Of a talk group's link: its leg if the group has a repeater, and its weakest pair. */
    talk?: { group: string; leg?: 'up' | 'down'; from: string; to: string };
    warnings?: string[];
  }[];
  /** A route is the ids of its links, or `null` if there is none. */
  flows: { id: string; route: string[] | null }[];
  /** Only if the plan is infeasible. */
  shortfall?: {
    /** For a talk group's link, `members` are those without whom it would be within reach. */
    outOfReach: {
      id: string;
      lackingDb: number;
      neededDbm: number;
      reachableBps: number;
      members?: string[];
    }[];
    /** Devices whose links need more pooled power than they have. */
    overloaded?: { id: string; links: number; neededDbm: number; lackingDb: number }[];
    /** The ids of the flows without a route. */
    unrouted?: string[];
    shareNeededByTheRest: number;
    bandwidthNeededHz: number;
  };
  results: Result<Asked>[];
  /** Only if the plan is infeasible: the results with these flows and links switched off. */
  rest?: {
    without: { flows: string[]; links: string[]; members?: { group: string; id: string }[] };
    results: Result<Asked>[];
  };
}
