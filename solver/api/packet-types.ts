// The public types of plans with packet radios.
import type {
  ComparedCriterion,
  Criterion,
  DeviceResult,
  Equipment,
  Link,
  LinkResult,
  Named,
  Project,
  Result,
  Solution,
} from './types.js';

/** It has either `bitRateBps` or `lora`. */
export interface Mode extends Named {
  readonly sensitivityDbm: number;
  readonly bitRateBps?: number;
  readonly preambleS?: number;
  readonly lora?: {
    readonly spreadingFactor: number;
    readonly bandwidthHz: number;
    /** 5 to 8, for 4/5 to 4/8. */
    readonly codingRate: number;
    readonly preambleSymbols: number;
  };
}

export interface Radio extends Named {
  readonly source?: string;
  /** The lowest and the highest carrier. */
  readonly tunesHz?: readonly number[];
  readonly rxMa: number;
  readonly headerBytes: number;
  readonly maxPayloadBytes: number;
  readonly ackBytes: number;
  readonly ackWaitS: number;
  /** Rising. */
  readonly powers: readonly { readonly dbm: number; readonly mA: number }[];
  readonly modes: readonly Mode[];
}

export interface PacketDeviceType extends Equipment {
  /** The id of one of the project's radios. */
  readonly radio: string;
  readonly maxPowerDbm?: number;
  readonly wakeMc?: number;
  readonly listen?: 'scheduled' | 'always';
  /** How many packets it can receive at once. By default, one. */
  readonly demodulators?: number;
  /** Both are needed, unless it is on mains. */
  readonly batteryMah?: number;
  readonly batteryVolts?: number;
}

export interface PacketLink extends Omit<Link, 'scheme'> {
  /** The only mode that it may use. */
  readonly mode?: string;
  /** Under LoRaWAN: a message is sent until it is acknowledged. Otherwise it is sent `maxRounds` times, which is NbTrans. */
  readonly confirmed?: boolean;
}

export interface PacketProject extends Pick<
  Project,
  | 'format'
  | 'version'
  | 'name'
  | 'requirements'
  | 'propagation'
  | 'climate'
  | 'devices'
  | 'operation'
  | 'flows'
  | 'groups'
  | 'areas'
> {
  readonly band: {
    readonly access: 'packet';
    /** LoRaWAN implies automatic routing, and a Meshtastic mesh floods. */
    readonly protocol?: 'lorawan' | 'meshtastic';
    /** The id of one of the protocol's regions in `catalogue()`. It gives whichever of the limits below are left out. */
    readonly region?: string;
    /** Of a mesh: the id of the mode that all nodes use, or the firmware's name for it. By default, the radio's first. */
    readonly preset?: string;
    /** Of a mesh: how many times a packet may be repeated on its way, from 0 to 7. By default, 3. */
    readonly hopLimit?: number;
    readonly carrierHz: number;
    readonly maxEirpDbm?: number;
    readonly dutyCycle?: number;
    readonly channels?: number;
    readonly maxLoad?: number;
    readonly ricianK?: number;
    readonly oneMode?: boolean;
    readonly routing?: Project['band']['routing'];
  };
  readonly solver?: { readonly timeLimitS?: number };
  readonly radios: readonly Radio[];
  readonly deviceTypes: readonly PacketDeviceType[];
  readonly links: readonly PacketLink[];
  readonly linkDefaults?: Pick<PacketLink, 'mode' | 'maxRounds' | 'confirmed' | 'maxLoss'>;
}

export interface MeshProject extends PacketProject {
  readonly band: PacketProject['band'] & { readonly protocol: 'meshtastic' };
}

export interface PacketLinkResult extends LinkResult {
  mode: string;
  txPowerDbm: number;
  /** Above the receiver's sensitivity. */
  marginDb: number;
  /** Only in a LoRaWAN region. */
  dataRate?: number;
  txPowerIndex?: number;
}

export interface PacketResult<Asked extends ComparedCriterion = Criterion> extends Omit<
  Result<Asked>,
  'links' | 'battery'
> {
  links: PacketLinkResult[];
  battery: {
    /** `onAir` is the part of the time for which the device sends. */
    steady: { firstEmptyS: number | null; devices: (DeviceResult & { onAir: number })[] };
    batch: null;
    drain: null;
  } | null;
}

export interface PacketSolution<Asked extends ComparedCriterion = Criterion> extends Pick<
  Solution,
  'links' | 'flows'
> {
  /** Only if the plan is infeasible. */
  shortfall?: {
    /**
     * `limit`: its lowest step is above the power limit. `slow`: no mode reaches its minimum goodput. Under LoRaWAN, it may have no data
     * `rate` or no power `index`, or be no `uplink`. No gain helps those, and `lackingDb` is `null`.
     */
    outOfReach: {
      id: string;
      lackingDb: number | null;
      neededDbm: number;
      reachableBps: number;
      cause?: 'limit' | 'slow' | 'rate' | 'index' | 'uplink';
      /** Under LoRaWAN: the longest payload with which it would work. */
      reachingBytes?: number;
    }[];
    overDuty?: { id: string; neededDuty: number }[];
    unrouted?: string[];
    /** Those of the flows that break a rule of LoRaWAN, go to a `group` outside a mesh, or have a sender `alone` in its talk group, and the device at which they do. */
    breaches?: {
      id: string;
      rule:
        | 'group'
        | 'alone'
        | 'sender'
        | 'receiver'
        | 'through'
        | 'chain'
        | 'full'
        | 'long'
        | 'forwarded'
        | 'mode'
        | 'rate'
        | 'index';
      device: string;
      mostBytes?: number;
    }[];
    /** Under `oneMode`: the mode that comes closest, or `null` if the links have none in common. */
    mode?: string | null;
    shareNeededByTheRest: number;
  };
  results: PacketResult<Asked>[];
  /** Only if the plan is infeasible: the results with these flows and links switched off. */
  rest?: { without: { flows: string[]; links: string[] }; results: PacketResult<Asked>[] };
}

export interface LorawanRegion {
  readonly id: string;
  readonly name: string;
  /** The first uplink channel. */
  readonly carrierHz: number;
  /** Those of 125 kHz. */
  readonly channels: number;
  /** Power index `i` is `maxEirpDbm - 2 i`. */
  readonly maxEirpDbm: number;
  readonly lastPowerIndex: number;
  /** On fewer than `channels` channels, LoRaMac-node holds a device to this power index or a later one. */
  readonly subBand?: { readonly channels: number; readonly firstPowerIndex: number };
  readonly dutyCycle: number;
  /** The longest that an uplink may take. */
  readonly dwellS?: number;
  readonly dataRates: readonly {
    readonly index: number;
    readonly spreadingFactor: number;
    readonly bandwidthHz: number;
    /** Of the application's payload. */
    readonly maxPayloadBytes: number;
  }[];
  /** The Things Network's id of its frequency plan. */
  readonly frequencyPlan: string;
  readonly source: string;
}

export interface MeshtasticRegion {
  /** As the firmware spells it. */
  readonly id: string;
  readonly fromHz: number;
  readonly toHz: number;
  readonly dutyCycle: number;
  /** At the connector. The firmware counts no antenna gain. */
  readonly maxPowerDbm: number;
  /** For `band.preset`, from the fastest to the slowest, such as LONG_FAST. */
  readonly presets: readonly string[];
  readonly source: string;
}

export interface Catalogue {
  radios: Radio[];
  /** Each names one of `radios`. */
  boards: PacketDeviceType[];
  regions: (Named & {
    fromHz: number;
    toHz: number;
    dutyCycle: number;
    maxEirpDbm: number;
    source: string;
  })[];
  /** For `band.region`. */
  lorawanRegions: LorawanRegion[];
  /** The boards on offer under LoRaWAN, where `gateway` is an SX1302. */
  lorawanBoards: PacketDeviceType[];
  /** For `band.region` in a mesh. */
  meshtasticRegions: MeshtasticRegion[];
  cells: (Named & {
    volts: number;
    mah: number;
    usable: number;
    selfDischargePerYear: number;
    shelfLifeYears: number;
    /** The most that it gives in pulses, where that is known. */
    pulseMa?: number;
    source: string;
  })[];
}
