// What people set, where that differs between a shared band and packet radios.
import { packetProject, typicalProject } from '../project/catalogue/presets';
import { type Access, accessOf, type DeviceType, type Link, type Project } from '../project/schema';
import { formatRate } from '../text/units';
import { ANTENNA_FIELDS } from './antenna-fields';
import { MODE_FIELD, MODE_PICKER, SCHEME_FIELD, SCHEME_PICKER } from './choice-fields';
import type { Field, Setting } from './field';
import { LINK_FIELDS as LINK, PACKET_LINK_FIELDS as PACKET_LINK } from './link-fields';
import { BAND_FIELDS as BAND, FADING, ONE_MODE, SOLVER_FIELDS, TRAFFIC_FIELDS } from './project-fields';
import { REGION } from './radio-fields';
import { PACKET_TYPE_FIELDS as PACKET_TYPE, TYPE_FIELDS as TYPE } from './type-fields';

/** What is seldom needed folds away. */
interface Form<Item> {
  readonly usual: readonly Setting<Item>[];
  readonly seldom: readonly Setting<Item>[];
}

export interface Forms {
  /** An empty project of the same kind. */
  newProject(name: string): Project;
  /** Device types name a radio, and the band a region. */
  readonly hasRadios: boolean;
  readonly band: Form<Project['band']>;
  /** What the band's model leaves out. */
  readonly caveat?: string;
  readonly traffic: readonly Setting<NonNullable<Project['traffic']>>[];
  readonly solver: readonly Setting<NonNullable<Project['solver']>>[];
  readonly type: Form<DeviceType>;
  readonly link: Form<Link>;
  readonly newLink: readonly Setting<Link>[];
  /** New links may copy the last one, with its traffic. */
  readonly copiesLinks: boolean;
  readonly hasSchemes: boolean;
  /** Of the Links table, each with its width. */
  readonly linkColumns: readonly (readonly [field: Field<Link>, widthPx: number])[];
  /** Of the ring around a device. */
  readonly reach: { label(goodputBps: number): string; readonly explanation: string };
}

const OF_ANY_TYPE = [TYPE.antennaGainDbi, ...ANTENNA_FIELDS, TYPE.heightM, TYPE.gateway, TYPE.relays];

const FORMS: Record<Access, Forms> = {
  shared: {
    newProject: typicalProject,
    hasRadios: false,
    band: { usual: [BAND.bandwidthHz, BAND.carrierHz, BAND.noiseDbmPerHz, BAND.subcarriers], seldom: [] },
    traffic: Object.values(TRAFFIC_FIELDS),
    solver: [SOLVER_FIELDS.mgoSlack],
    type: {
      usual: [TYPE.maxPowerDbm, TYPE.minPowerDbm, TYPE.powerSharing, TYPE.idleW, ...OF_ANY_TYPE],
      seldom: [TYPE.amplifierEfficiency, TYPE.txCircuitW, TYPE.rxCircuitW, TYPE.noiseFigureDb],
    },
    link: {
      usual: [LINK.minGoodputBps, LINK.offeredBps, LINK.maxLoss, SCHEME_PICKER, LINK.maxRounds],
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
    reach: {
      label: (goodputBps) => `Reach at ${formatRate(goodputBps)}`,
      explanation:
        'The ring on the map shows this range. It assumes level ground, the settings and load of the device’s first link, and the power that its other links leave free. It stops at the limit of the model’s validity.',
    },
  },
  packet: {
    newProject: packetProject,
    hasRadios: true,
    band: {
      usual: [REGION, BAND.carrierHz, BAND.maxEirpDbm, BAND.dutyCycle, FADING, ONE_MODE],
      seldom: [BAND.channels, BAND.maxLoad, BAND.ricianK],
    },
    caveat: 'Collisions, interference and flooding are not simulated.',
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
      seldom: [],
    },
    link: {
      usual: [
        PACKET_LINK.maxRounds,
        PACKET_LINK.maxLoss,
        MODE_PICKER,
        PACKET_LINK.minGoodputBps,
        PACKET_LINK.offeredBps,
      ],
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
    reach: {
      label: () => 'Reach',
      explanation:
        'The ring on the map shows this range. It assumes level ground, the highest allowed power, the most sensitive mode, and the attempts and loss target of the device’s first link. It stops at the limit of the model’s validity.',
    },
  },
};

export const formsOf = (project: Project): Forms => FORMS[accessOf(project)];
