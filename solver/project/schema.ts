import * as z from 'zod/mini';
import type { Profile } from '../ground/terrain/profile';
import { ACCESSES, CHANNELS, HARQ_TYPES, MODULATIONS, RATES } from '../harq/chain';
import type { Scheme } from '../harq/schemes';
import { CLUTTER_IDS } from '../propagation/clutter';
import { MODELS } from '../propagation/models';
import type { Range } from '../text/range';
import { OWN_PACKETS } from './catalogue/meshtastic';
import { climateSchema, deviceTypeSchema, type Radio, radioSchema } from './equipment';
import { LIMITS, RANGES } from './limits';
import { aList, flag, id, listOf, numberIn, objectOf, oneOf, text } from './shapes';
import { type areaSchema, sitePlanSchema, type surveySchema } from './surroundings';
import { profileSchema, terrainSchema } from './terrain-schema';

export const FORMAT = 'd2d-planner';
/** The newest. A project is written with the oldest version that holds all of it. */
export const FORMAT_VERSION = 3;

const perRound = (range: Range): z.ZodMiniType<number[]> =>
  listOf(numberIn(range), 1, LIMITS.rounds, 'numbers, one for each HARQ round');

export const chainSchema = objectOf({
  modulation: oneOf(MODULATIONS),
  rate: oneOf(RATES),
  harq: oneOf(HARQ_TYPES),
  channel: oneOf(CHANNELS),
  access: oneOf(ACCESSES),
});

export const schemeSchema = objectOf({
  id,
  name: z.optional(text),
  bitsPerSymbol: numberIn(RANGES.bitsPerSymbol),
  codeRate: numberIn(RANGES.codeRate),
  g: perRound(RANGES.g),
  d: perRound(RANGES.d),
  origin: z.optional(oneOf(['paper', 'simulated', 'measured'])),
  packetBits: z.optional(numberIn(RANGES.packetBits)),
  validSnrDb: z.optional(
    z.tuple([numberIn(RANGES.snrDb), numberIn(RANGES.snrDb)], { error: 'a list of two numbers' }),
  ),
  points: z.optional(
    z.array(
      objectOf({
        snrDb: z.array(numberIn(RANGES.snrDb), aList),
        errorRate: z.array(numberIn(RANGES.errorRate), aList),
      }),
      aList,
    ),
  ),
  chain: z.optional(chainSchema),
});

export const ROLES = ['client', 'router', 'router-late', 'mute'] as const;

export type TrackPoint = readonly [timeS: number, lat: number, lon: number];
export type Track = readonly TrackPoint[];

export const deviceSchema = objectOf({
  id,
  name: z.optional(text),
  type: id,
  lat: numberIn(RANGES.lat),
  lon: numberIn(RANGES.lon),
  heightM: z.optional(numberIn(RANGES.heightM)),
  charge: z.optional(numberIn(RANGES.charge)),
  clutter: z.optional(oneOf(CLUTTER_IDS)),
  /** Of the wall, the basement or the pit that it stands in. It counts on every path of the device. */
  lossDb: z.optional(numberIn(RANGES.lossDb)),
  /** Where its antenna points, clockwise from north. Without it, the antenna is taken as aimed at each peer. */
  bearingDeg: z.optional(numberIn(RANGES.bearingDeg)),
  /** In a Meshtastic mesh. Without a power, it sends at its highest allowed step. */
  role: z.optional(oneOf(ROLES)),
  txPowerDbm: z.optional(numberIn(RANGES.dbm)),
  /** Where it is during a shift: straight between these points, and still beyond its ends. `checkTrack` looks at them. */
  track: z.optional(z.custom<Track>(Array.isArray, aList)),
  enabled: z.optional(flag),
});

const modelFields = {
  model: oneOf(Object.keys(MODELS)),
  exponent: z.optional(numberIn(RANGES.exponent)),
  offsetDb: z.optional(numberIn(RANGES.offsetDb)),
  environment: z.optional(text),
  locationPercent: z.optional(numberIn(RANGES.locationPercent)),
};
export const modelSchema = objectOf(modelFields);

export const linkSchema = objectOf({
  id,
  name: z.optional(text),
  from: id,
  to: id,
  scheme: z.optional(id),
  mode: z.optional(id),
  maxRounds: numberIn(RANGES.maxRounds),
  /** Under LoRaWAN: each message is sent until it is acknowledged. Otherwise it is sent `maxRounds` times, which is NbTrans. */
  confirmed: z.optional(flag),
  /** On a shared band: the most tries that it had with packet radios, where its scheme has fewer rounds. */
  packetTries: z.optional(numberIn(RANGES.maxRounds)),
  minGoodputBps: z.optional(numberIn(RANGES.minGoodputBps)),
  maxLoss: z.optional(numberIn(RANGES.maxLoss)),
  offeredBps: z.optional(numberIn(RANGES.offeredBps)),
  weight: z.optional(numberIn(RANGES.weight)),
  pathLossDb: z.optional(numberIn(RANGES.pathLossDb)),
  extraLossDb: z.optional(numberIn(RANGES.extraLossDb)),
  maxPowerDbm: z.optional(numberIn(RANGES.maxPowerDbm)),
  propagation: z.optional(modelSchema),
  profile: z.optional(profileSchema),
  locked: z.optional(flag),
  enabled: z.optional(flag),
});

export const flowSchema = objectOf({
  id,
  name: z.optional(text),
  from: id,
  to: z.optional(id),
  /** In place of `to`: each message is meant for all other members. */
  group: z.optional(id),
  bytes: numberIn(RANGES.bytes),
  intervalS: numberIn(RANGES.intervalS),
  /** The part of the time for which it sends at that rate. */
  activity: z.optional(numberIn(RANGES.activity, 'a fraction above 0 and up to 1, such as 0.05 for 5%')),
  /** In a simulation: at a random phase with a little jitter, or at Poisson times. */
  timing: z.optional(oneOf(['periodic', 'random'])),
  /** In a Meshtastic mesh: the sender's channel use above which a message is skipped. */
  holdAbove: z.optional(numberIn(RANGES.holdAbove, 'a fraction from 0 to 1, such as 0.25 for 25%')),
  /** Which of the packets that a Meshtastic node sends by itself this is. Results do not depend on it. */
  packet: z.optional(oneOf(OWN_PACKETS)),
  via: z.optional(
    z
      .array(id, aList)
      .check(z.maxLength(LIMITS.hops - 1, { error: `a list of fewer than ${LIMITS.hops} devices` })),
  ),
  locked: z.optional(flag),
  enabled: z.optional(flag),
  /** What the user has left to the sender's links: the whole flow, or only its receiver. Results do not depend on it. */
  implied: z.optional(oneOf(['flow', 'receiver'])),
});

/** What a talk group may say of its link. */
const talkSettings = z.partial(
  z.pick(linkSchema, {
    scheme: true,
    maxRounds: true,
    minGoodputBps: true,
    maxLoss: true,
    weight: true,
    extraLossDb: true,
    maxPowerDbm: true,
    enabled: true,
  }),
).shape;
export const TALK_SETTINGS = Object.keys(talkSettings) as (keyof typeof talkSettings)[];

/** Without a list of members, it is every device. On a shared band it is a talk group, and may speak through a repeater. */
const groupSchema = objectOf({
  id,
  name: z.optional(text),
  members: z.optional(z.array(id, aList)),
  repeater: z.optional(id),
  ...talkSettings,
});

/** Everything but the entries of `devices`, `links`, `flows` and `areas`, which are checked one by one. */
export const settingsSchema = objectOf({
  band: objectOf({
    access: z.optional(oneOf(['shared', 'packet'])),
    /** Of packet radios. The region counts only under a protocol. */
    protocol: z.optional(oneOf(['lorawan', 'meshtastic'])),
    region: z.optional(text),
    /** Under Meshtastic: the mode that all nodes use, and how many times a packet may be repeated on its way. */
    preset: z.optional(id),
    hopLimit: z.optional(numberIn(RANGES.hopLimit)),
    bandwidthHz: z.optional(numberIn(RANGES.bandwidthHz)),
    carrierHz: numberIn(RANGES.carrierHz),
    noiseDbmPerHz: z.optional(numberIn(RANGES.noiseDbmPerHz)),
    subcarriers: z.optional(numberIn(RANGES.subcarriers)),
    maxEirpDbm: z.optional(numberIn(RANGES.maxEirpDbm)),
    dutyCycle: z.optional(numberIn(RANGES.dutyCycle)),
    channels: z.optional(numberIn(RANGES.channels)),
    maxLoad: z.optional(numberIn(RANGES.maxLoad)),
    ricianK: z.optional(numberIn(RANGES.ricianK)),
    oneMode: z.optional(flag),
    routing: z.optional(oneOf(['drawn', 'automatic'])),
  }),
  propagation: objectOf({
    ...modelFields,
    fadeMarginDb: z.optional(numberIn(RANGES.fadeMarginDb)),
    spreadDb: z.optional(numberIn(RANGES.spreadDb)),
    clutter: z.optional(oneOf(CLUTTER_IDS)),
    terrain: z.optional(terrainSchema),
  }),
  traffic: z.optional(
    objectOf({ messageBits: numberIn(RANGES.messageBits), messages: numberIn(RANGES.messages) }),
  ),
  solver: z.optional(
    objectOf({
      mgoSlack: z.optional(numberIn(RANGES.mgoSlack)),
      timeLimitS: z.optional(numberIn(RANGES.timeLimitS)),
    }),
  ),
  climate: z.optional(climateSchema),
  schemes: z.optional(z.array(schemeSchema, aList)),
  radios: z.optional(z.array(radioSchema, aList)),
  deviceTypes: z.array(deviceTypeSchema, aList),
  devices: z.custom<unknown[]>(Array.isArray, aList),
  links: z.custom<unknown[]>(Array.isArray, aList),
  flows: z.optional(z.custom<unknown[]>(Array.isArray, aList)),
  groups: z.optional(z.array(groupSchema, aList)),
  /** The shift: how long it lasts, and how often the network is planned afresh. */
  operation: z.optional(
    objectOf({ durationS: numberIn(RANGES.durationS), stepS: z.optional(numberIn(RANGES.stepS)) }),
  ),
  areas: z.optional(z.custom<unknown[]>(Array.isArray, aList)),
  linkDefaults: z.optional(
    z.pick(linkSchema, {
      scheme: true,
      mode: true,
      maxRounds: true,
      confirmed: true,
      packetTries: true,
      maxLoss: true,
    }),
  ),
});

/** What a shared band cannot do without, and packet radios can. */
export const sharedBandSchema = z.object({
  band: z.object({
    bandwidthHz: numberIn(RANGES.bandwidthHz),
    noiseDbmPerHz: numberIn(RANGES.noiseDbmPerHz),
  }),
  traffic: objectOf({}),
  schemes: z.custom<unknown[]>(Array.isArray, aList),
});
export const bandTypeSchema = z.object({
  maxPowerDbm: numberIn(RANGES.maxPowerDbm),
  amplifierEfficiency: numberIn(RANGES.amplifierEfficiency),
  txCircuitW: numberIn(RANGES.txCircuitW),
  rxCircuitW: numberIn(RANGES.rxCircuitW),
});

/** What an import took, in words, and how many rows or values it left out. The first of those are listed. */
const importLossSchema = objectOf({
  name: text,
  outcome: text,
  count: numberIn(RANGES.messages),
  losses: z.array(objectOf({ where: text, reason: text }), aList),
});

/** Every battery is to last `lifeS`. Every flow is to deliver that fraction of its messages, each within `delayS`. */
const requirementsSchema = objectOf({
  lifeS: z.optional(numberIn(RANGES.lifeS)),
  delivered: z.optional(numberIn(RANGES.delivered, 'a fraction above 0 and up to 1, such as 0.95 for 95%')),
  delayS: z.optional(numberIn(RANGES.delayS)),
});

/** What all alternatives of a project share. */
export const headerSchema = objectOf({
  name: text,
  requirements: z.optional(requirementsSchema),
  sitePlan: z.optional(sitePlanSchema),
  importLosses: z.optional(z.array(importLossSchema, aList)),
  alternatives: z.optional(z.array(objectOf({ id, name: z.optional(text) }), aList)),
});

export type Terrain = Readonly<z.infer<typeof terrainSchema>>;
export type TerrainFile = Terrain['files'][number];
export type SitePlan = Readonly<z.infer<typeof sitePlanSchema>>;
export type Area = Readonly<z.infer<typeof areaSchema>>;
export type Survey = Readonly<z.infer<typeof surveySchema>>;
type Settings = z.infer<typeof settingsSchema>;
export type DeviceType = Readonly<z.infer<typeof deviceTypeSchema>>;
export type Device = Readonly<z.infer<typeof deviceSchema>>;
export type Role = (typeof ROLES)[number];
export type Group = Readonly<z.infer<typeof groupSchema>>;
export type Requirements = Readonly<z.infer<typeof requirementsSchema>>;

export type Link = Readonly<z.infer<typeof linkSchema>> & {
  /** Automatic routing has supplied it. No file holds such a link. */
  readonly automatic?: true;
  /** It stands for a talk group, and its ends are the group's weakest pair. No file holds such a link. */
  readonly talk?: Talk;
};

export type TalkSettings = Pick<Group, (typeof TALK_SETTINGS)[number]>;

export interface Talk {
  readonly group: string;
  /** With a repeater: the way to it, or the way from it. */
  readonly leg?: 'up' | 'down';
  /** As it was supplied. Where the link has come to differ, an edit has changed its group. */
  readonly settings: TalkSettings;
  /** Over terrain: the ground between each pair. */
  readonly paths?: readonly { readonly from: string; readonly to: string; readonly profile: Profile }[];
  /** In the rest of an infeasible plan: the members who are out of reach. */
  readonly without?: readonly string[];
}

type StoredFlow = Readonly<z.infer<typeof flowSchema>>;
export type Flow = StoredFlow & {
  /**
   * Automatic routing has given it its Via, or found that it has no route. This holds the Via as it is stored, and where there is
   * no route, the hop that comes closest to giving one. No file holds it.
   */
  readonly supplied?: Pick<StoredFlow, 'via' | 'locked'> & {
    readonly gap?: {
      readonly from: string;
      readonly to: string;
      readonly lackingDb: number;
      /** A relay within reach that serves all the devices that it may. */
      readonly full?: string;
    };
  };
};

/** Never changed in place: an edit makes a new project that shares what it did not touch. Unknown fields ride along. */
export interface Project {
  readonly format: typeof FORMAT;
  /** As it was read. Writing works it out anew. */
  readonly version: number;
  readonly name: string;
  readonly requirements?: Requirements;
  readonly band: Readonly<Settings['band']>;
  readonly propagation: Readonly<Settings['propagation']>;
  readonly traffic?: Readonly<Settings['traffic']>;
  readonly solver?: Readonly<Settings['solver']>;
  readonly climate?: Readonly<Settings['climate']>;
  readonly schemes?: readonly Scheme[];
  readonly radios?: readonly Radio[];
  readonly deviceTypes: readonly DeviceType[];
  readonly devices: readonly Device[];
  readonly links: readonly Link[];
  readonly flows?: readonly Flow[];
  readonly groups?: readonly Group[];
  readonly operation?: Readonly<Settings['operation']>;
  /** Woods, buildings, and ground that is forbidden to relays. */
  readonly areas?: readonly Area[];
  /** For automatic links, and for those that are drawn next. */
  readonly linkDefaults?: Readonly<Settings['linkDefaults']>;
  readonly sitePlan?: SitePlan;
  readonly survey?: Survey;
  /** For the report. No result depends on them. */
  readonly importLosses?: readonly Readonly<z.infer<typeof importLossSchema>>[];
  readonly alternatives?: readonly Alternative[];
  /** Written for other programs to read, and never trusted: results are always computed afresh. */
  readonly results?: unknown;
}

type With<Item, Key extends keyof Item> = Item & { readonly [K in Key]-?: NonNullable<Item[K]> };

export type BandDeviceType = With<
  DeviceType,
  'maxPowerDbm' | 'amplifierEfficiency' | 'txCircuitW' | 'rxCircuitW'
>;
export type BandLink = With<Link, 'scheme'>;

/** A checked project whose links share a band, as in the paper. */
export interface BandProject extends Project {
  readonly band: With<Project['band'], 'bandwidthHz' | 'noiseDbmPerHz'>;
  readonly traffic: NonNullable<Project['traffic']>;
  readonly schemes: readonly Scheme[];
  readonly deviceTypes: readonly BandDeviceType[];
  readonly links: readonly BandLink[];
}

export type Access = NonNullable<Project['band']['access']>;

export function accessOf({ band }: Pick<Project, 'band'>): Access {
  return band.access ?? 'shared';
}

export function isLorawan({ band }: Pick<Project, 'band'>): boolean {
  return band.protocol === 'lorawan' && band.access === 'packet';
}

/** Its nodes flood, so no link carries traffic, nothing is allocated, and all its figures come from the simulation. */
export function isMeshtastic({ band }: Pick<Project, 'band'>): boolean {
  return band.protocol === 'meshtastic' && band.access === 'packet';
}

/** No link then has to be drawn: the planner supplies those that flows need, and a mesh needs none. A protocol implies it. */
export function isAutomatic(project: Pick<Project, 'band'>): boolean {
  const { routing } = project.band;
  return isMeshtastic(project) || (routing === undefined ? isLorawan(project) : routing === 'automatic');
}

/** Otherwise it has packet radios. */
export function sharesBand(project: Project): project is BandProject {
  return accessOf(project) === 'shared';
}

/** The fields that results depend on, and that each alternative has its own of. */
export const PLAN_KEYS = [
  'band',
  'propagation',
  'traffic',
  'solver',
  'climate',
  'schemes',
  'radios',
  'deviceTypes',
  'devices',
  'links',
  'flows',
  'groups',
  'operation',
  'areas',
  'linkDefaults',
] as const;
export type PlanFields = Pick<Project, (typeof PLAN_KEYS)[number]>;

export interface Alternative {
  readonly id: string;
  readonly name?: string;
  /** Left out by the one alternative that is open. */
  readonly plan?: PlanFields;
  /** Why its automatic links could not be supplied. No file holds it. */
  readonly unsupplied?: string;
}

/** What an optional field means when it is left out. */
export const DEFAULTS = {
  idleW: 0,
  antennaGainDbi: 0,
  cableLossDb: 0,
  frontToBackDb: 25,
  lossDb: 0,
  noiseFigureDb: 0,
  heightM: 1.5,
  charge: 1,
  weight: 1,
  activity: 1,
  stepS: 60,
  extraLossDb: 0,
  fadeMarginDb: 0,
  spreadDb: 10,
  diffraction: true,
  relays: true,
  usable: 1,
  selfDischargePerYear: 0,
  /** Of the year with sun. */
  start: '2027-01-01',
  darkSun: 0,
  // Of packet radios.
  dutyCycle: 1,
  channels: 1,
  maxLoad: 1,
  ricianK: 0,
  wakeMc: 0,
  demodulators: 1,
  role: 'client',
  hopLimit: 3,
  maxLoss: 0.01,
  messageBits: 128,
  timeLimitS: 2,
  /** At which a device on mains draws its currents. */
  batteryVolts: 3.3,
} as const;
