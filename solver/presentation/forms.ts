// What people set, where that differs between a shared band, packet radios and their protocols.
import { lorawanRegionOf } from '../project/band-limits';
import { packetProject, typicalProject } from '../project/catalogue/presets';
import type { Radio } from '../project/equipment';
import {
  type Access,
  accessOf,
  type Device,
  type DeviceType,
  type Flow,
  isLorawan,
  isMeshtastic,
  type Link,
  type Project,
} from '../project/schema';
import { formatRate } from '../text/units';
import { ANTENNA_FIELDS } from './antenna-fields';
import { MODE_FIELD, MODE_PICKER, SCHEME_FIELD, SCHEME_PICKER } from './choice-fields';
import { type Field, fixed, type Setting } from './field';
import { ACTIVITY, FLOW_FIELDS as FLOW, FLOW_LOCK, TIMING, TIMING_FIELD } from './flow-fields';
import {
  CONFIRMED,
  CONFIRMED_FIELD,
  LINK_FIELDS as LINK,
  LINK_LOCK,
  NB_TRANS,
  PACKET_LINK_FIELDS as PACKET_LINK,
} from './link-fields';
import { HOLD_ABOVE, HOP_LIMIT, NODE_POWER, PACKET_FIELD, PRESET, ROLE, ROLE_FIELD } from './mesh-fields';
import {
  ACCESS,
  BAND_FIELDS as BAND,
  FADING,
  ONE_MODE,
  SOLVER_FIELDS,
  TRAFFIC_FIELDS,
} from './project-fields';
import { RADIO_FIELDS as RADIO } from './radio-fields';
import { REGION } from './region-fields';
import { PACKET_TYPE_FIELDS as PACKET_TYPE, TYPE_FIELDS as TYPE } from './type-fields';

/** What is seldom needed folds away. */
interface Form<Item> {
  readonly usual: readonly Setting<Item>[];
  readonly seldom: readonly Setting<Item>[];
}

/** Of a table, each with its width. */
type Columns<Item> = readonly (readonly [field: Field<Item>, widthPx: number])[];

export interface Forms {
  /** An empty project of the same kind. */
  newProject(name: string): Project;
  /** Device types name a radio, and the band a region. */
  readonly hasRadios: boolean;
  /** Beside its name, its power steps and its modes. */
  readonly radio: readonly Field<Radio>[];
  /** Flows follow routes over links. Otherwise they flood: devices send packets of their own, and a link only gives its path's loss. */
  readonly hasRoutes: boolean;
  /** It can carry a flow to a group. */
  readonly hasGroups: boolean;
  /** Its groups are talk groups. */
  readonly hasTalk?: boolean;
  /** The choices that lead the band's form. Each may change more than the band. */
  readonly choices: readonly Setting<Project>[];
  readonly band: Form<Project['band']> & { readonly seldomName?: string };
  /** What the band's model leaves out. */
  readonly caveat?: string;
  readonly traffic: readonly Setting<NonNullable<Project['traffic']>>[];
  readonly solver: readonly Setting<NonNullable<Project['solver']>>[];
  readonly type: Form<DeviceType>;
  /** What a device has beyond its type and its site, in its form and in the Devices table. */
  readonly device: readonly Setting<Device>[];
  readonly deviceColumns: Columns<Device>;
  readonly link: Form<Link> & { readonly seldomName: string; readonly note?: string };
  readonly newLink: readonly Setting<Link>[];
  /** New links may copy the last one, with its traffic. */
  readonly copiesLinks: boolean;
  readonly hasSchemes: boolean;
  readonly linkColumns: Columns<Link>;
  /** What a flow has beyond its ends and its traffic, in its form. In the Traffic table, some of that stands before the results. */
  readonly flow: readonly Setting<Flow>[];
  readonly flowColumns: Record<'leading' | 'trailing', Columns<Flow>>;
  /** What a device may be said to send. */
  readonly trafficExample: string;
  /** Of the ring around a device. */
  readonly reach: { label(goodputBps: number): string; readonly explanation: string };
}

const OF_ANY_TYPE = [TYPE.antennaGainDbi, ...ANTENNA_FIELDS, TYPE.heightM, TYPE.gateway, TYPE.relays];

/** For packet radios it only stretches the interval, so it shows only where a flow has brought one along. */
const ACTIVITY_IF_SET: Field<Flow> = { ...ACTIVITY, appliesTo: ({ activity }) => activity !== undefined };

/** What a talk group's link can be set to. */
export const TALK_FORM: Forms['link'] = {
  note: 'One member talks at a time, so the group is one link. Its figures are those of its weakest pair, and its settings are the group’s.',
  usual: [LINK.minGoodputBps, LINK.maxLoss, SCHEME_PICKER, LINK.maxRounds],
  seldomName: 'Loss and power',
  seldom: [
    LINK.weight,
    LINK.extraLossDb,
    {
      ...LINK.maxPowerDbm,
      label: 'Maximum power',
      explanation:
        'The most that the group sends with. If it is empty, it is the most that every talker can give.',
      fallback: fixed('of the talkers'),
    },
  ],
};

const ROUTED = {
  hasRoutes: true,
  device: [],
  deviceColumns: [],
  trafficExample: 'Example: 40 B every 10 min, or 16 kbit/s.',
};

const FORMS: Record<Access, Forms> = {
  shared: {
    ...ROUTED,
    newProject: typicalProject,
    hasGroups: true,
    hasTalk: true,
    choices: [ACCESS],
    hasRadios: false,
    radio: [],
    band: { usual: [BAND.bandwidthHz, BAND.carrierHz, BAND.noiseDbmPerHz, BAND.subcarriers], seldom: [] },
    traffic: Object.values(TRAFFIC_FIELDS),
    solver: [SOLVER_FIELDS.mgoSlack],
    type: {
      usual: [
        TYPE.maxPowerDbm,
        TYPE.minPowerDbm,
        TYPE.powerSharing,
        TYPE.idleW,
        TYPE.rxAlwaysOn,
        ...OF_ANY_TYPE,
      ],
      seldom: [TYPE.amplifierEfficiency, TYPE.txCircuitW, TYPE.rxCircuitW, TYPE.noiseFigureDb],
    },
    link: {
      usual: [LINK.minGoodputBps, LINK.offeredBps, LINK.maxLoss, SCHEME_PICKER, LINK.maxRounds, LINK_LOCK],
      seldomName: 'Loss and power',
      seldom: [LINK.weight, LINK.pathLossDb, LINK.extraLossDb, LINK.maxPowerDbm],
    },
    newLink: [SCHEME_PICKER, LINK.maxRounds, LINK.maxLoss],
    copiesLinks: true,
    hasSchemes: true,
    linkColumns: [
      [LINK.minGoodputBps, 190],
      [LINK.offeredBps, 156],
      [LINK.maxLoss, 120],
      [SCHEME_FIELD, 170],
      [LINK.maxRounds, 180],
      [LINK.weight, 70],
      [LINK.pathLossDb, 144],
      [LINK.extraLossDb, 112],
      [LINK.maxPowerDbm, 168],
    ],
    flow: [ACTIVITY, FLOW.via, FLOW_LOCK],
    flowColumns: {
      leading: [],
      trailing: [
        [FLOW.via, 150],
        [ACTIVITY, 90],
      ],
    },
    reach: {
      label: (goodputBps) => `Reach at ${formatRate(goodputBps)}`,
      explanation:
        'The ring on the map shows this range. It assumes level ground, the settings and load of the device’s first link, and the power that its other links leave free. It stops at the limit of the model’s validity.',
    },
  },
  packet: {
    ...ROUTED,
    newProject: packetProject,
    hasGroups: false,
    choices: [ACCESS, REGION],
    hasRadios: true,
    radio: [RADIO.rxMa, RADIO.headerBytes, RADIO.maxPayloadBytes, RADIO.ackBytes, RADIO.ackWaitS],
    band: {
      usual: [BAND.carrierHz, BAND.maxEirpDbm, BAND.dutyCycle, FADING, ONE_MODE],
      seldomName: 'Channels and load',
      seldom: [BAND.channels, BAND.maxLoad, BAND.ricianK],
    },
    caveat:
      'The simulation counts collisions within the plan. Other networks and flooding are not simulated.',
    traffic: [],
    solver: [SOLVER_FIELDS.timeLimitS],
    type: {
      usual: [
        PACKET_TYPE.maxPowerDbm,
        PACKET_TYPE.listen,
        PACKET_TYPE.idleW,
        PACKET_TYPE.wakeMc,
        ...OF_ANY_TYPE,
      ],
      seldom: [PACKET_TYPE.demodulators],
    },
    link: {
      usual: [
        PACKET_LINK.maxRounds,
        PACKET_LINK.maxLoss,
        MODE_PICKER,
        PACKET_LINK.minGoodputBps,
        PACKET_LINK.offeredBps,
        LINK_LOCK,
      ],
      seldomName: 'Loss and power',
      seldom: [LINK.weight, LINK.pathLossDb, LINK.extraLossDb, PACKET_LINK.maxPowerDbm],
    },
    newLink: [PACKET_LINK.maxRounds, PACKET_LINK.maxLoss, MODE_PICKER],
    copiesLinks: false,
    hasSchemes: false,
    linkColumns: [
      [PACKET_LINK.maxRounds, 124],
      [PACKET_LINK.maxLoss, 120],
      [MODE_FIELD, 150],
      [PACKET_LINK.minGoodputBps, 190],
      [PACKET_LINK.offeredBps, 156],
      [LINK.weight, 70],
      [LINK.pathLossDb, 144],
      [LINK.extraLossDb, 112],
      [PACKET_LINK.maxPowerDbm, 168],
    ],
    flow: [ACTIVITY_IF_SET, TIMING, FLOW.via, FLOW_LOCK],
    flowColumns: {
      leading: [],
      trailing: [
        [FLOW.via, 150],
        [TIMING_FIELD, 90],
      ],
    },
    reach: {
      label: () => 'Reach',
      explanation:
        'The ring on the map shows this range. It assumes level ground, the highest allowed power, the most sensitive mode, and the attempts and loss target of the device’s first link. It stops at the limit of the model’s validity.',
    },
  },
};

const { packet } = FORMS;

/** Each of LoRaWAN's settings takes the place of the number of attempts. */
const withNbTrans = (settings: readonly Setting<Link>[]): Setting<Link>[] =>
  settings.flatMap((setting) => (setting === PACKET_LINK.maxRounds ? [NB_TRANS, CONFIRMED] : setting));

/** The receive windows take the place of the wait for an acknowledgement. One mode for all shows only where a file asks for it. */
const LORAWAN: Forms = {
  ...packet,
  band: {
    ...packet.band,
    usual: packet.band.usual.map((setting) =>
      setting === ONE_MODE ? { ...ONE_MODE, appliesTo: ONE_MODE.isOn } : setting,
    ),
  },
  radio: packet.radio.filter((field) => field !== RADIO.ackWaitS),
  link: { ...packet.link, usual: withNbTrans(packet.link.usual) },
  newLink: withNbTrans(packet.newLink),
  linkColumns: [
    [NB_TRANS, 90],
    [CONFIRMED_FIELD, 100],
    ...packet.linkColumns.filter(([field]) => field !== PACKET_LINK.maxRounds),
  ],
};

/** A region gives each data rate its own payload. */
const IN_REGION: Forms = {
  ...LORAWAN,
  radio: LORAWAN.radio.filter((field) => field !== RADIO.maxPayloadBytes),
};

/** Every node listens always, hears one packet at a time, and repeats as its role says. */
const MESH: Forms = {
  ...packet,
  hasRoutes: false,
  hasGroups: true,
  choices: [ACCESS, REGION, PRESET],
  band: {
    usual: [HOP_LIMIT, FADING],
    seldomName: 'Carrier and limits',
    seldom: [BAND.carrierHz, BAND.maxEirpDbm, BAND.dutyCycle, BAND.ricianK],
  },
  caveat:
    'The simulation counts collisions within this mesh. Nodes that are not in the plan are not simulated, though they may share its channel.',
  radio: packet.radio.filter((field) => field !== RADIO.ackWaitS),
  solver: [],
  type: {
    usual: packet.type.usual.filter((setting) => setting !== PACKET_TYPE.listen && setting !== TYPE.relays),
    seldom: [],
  },
  device: [ROLE, NODE_POWER],
  deviceColumns: [
    [ROLE_FIELD, 100],
    [NODE_POWER, 110],
  ],
  link: {
    note: 'A mesh needs no links, since every node hears whom it can. A drawn link only gives the measured or extra loss of the path between its ends, in both directions.',
    usual: [LINK.pathLossDb, LINK.extraLossDb],
    seldomName: 'Model',
    seldom: [],
  },
  newLink: [],
  linkColumns: [
    [LINK.pathLossDb, 144],
    [LINK.extraLossDb, 112],
  ],
  flow: [ACTIVITY_IF_SET, TIMING, HOLD_ABOVE],
  flowColumns: {
    leading: [[PACKET_FIELD, 100]],
    trailing: [
      [TIMING_FIELD, 90],
      [HOLD_ABOVE, 120],
    ],
  },
  reach: {
    label: () => 'Range',
    explanation:
      'The ring on the map shows this range. It assumes level ground, the mesh’s preset, this node’s own power, and a new node at its highest. It stops at the limit of the model’s validity.',
  },
  trafficExample: 'For chat, enter an amount such as 40 B every 1 h. It is sent at random times.',
};

export function formsOf(project: Project): Forms {
  if (isMeshtastic(project)) return MESH;
  if (!isLorawan(project)) return FORMS[accessOf(project)];
  return lorawanRegionOf(project) ? IN_REGION : LORAWAN;
}
