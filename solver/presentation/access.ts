// What people see of a plan, where that differs between a shared band, packet radios and a Meshtastic mesh.
import { sum } from '../allocation/problem';
import type { Scenario } from '../battery/outcomes';
import { BINDINGS, type Packets } from '../planning/allocator';
import type { SolvedResult } from '../planning/results';
import { nameOf, radioOf, typeAt } from '../project/lookup';
import { type Access, accessOf, isMeshtastic, type Link, type Project } from '../project/schema';
import { formatDb, formatPercent, plural } from '../text/units';
import { DEVICE_FIGURES, type DeviceFigure, DRAIN_LIFE } from './device-figures';
import {
  type Figure,
  FLOW_FIGURES,
  LINK_FIGURE_IDS,
  LINK_FIGURES,
  type LinkFigureId,
  PATH_FIGURES,
  PLAN_FIGURES,
  type PlanFigure,
  type Words,
} from './figures';
import { MESH_FIGURES, NODE_FIGURES } from './mesh-figures';

export interface AccessView {
  readonly name: string;
  /** What the links share, as in "the band". */
  readonly shared: string;
  /** It stands before the sum of the shares in the status bar. */
  readonly used: string;
  readonly scenarios: readonly Scenario[];
  /** What is drawn besides the batteries. */
  readonly charts: readonly ('messages' | 'band' | 'energy' | 'air')[];
  /** More traffic takes more power, so a link's margin is told with its load. */
  readonly marginFollowsLoad: boolean;
  /** The width of a link's channel, where that follows from its share. */
  channelHz?(project: Project, share: number): number;
  readonly linkFigures: Record<LinkFigureId, Figure>;
  readonly linkOrder: readonly LinkFigureId[];
  readonly pathFigures: Record<keyof typeof PATH_FIGURES, Figure>;
  readonly flowFigures: Record<keyof typeof FLOW_FIGURES, Figure>;
  readonly deviceFigures: Readonly<Record<string, DeviceFigure>>;
  readonly planFigures: Readonly<Record<string, PlanFigure>>;
  /** Those of them that a short comparison leaves out. */
  readonly minorFigures: readonly PlanFigure[];
  /** A simulation follows the allocation, and has the last word on delivery, delay and life. */
  readonly isSimulated: boolean;
  /** Links are set, and that gives figures before any simulation. A mesh floods, and has only those of its simulation. */
  readonly isAllocated: boolean;
  /** What is set side by side. */
  readonly compares: 'criteria' | 'presets';
  /** What holds a link back, by its code in a result's `binding`. */
  readonly bindings: readonly Words[];
}

const inOrder = (words: Record<(typeof BINDINGS)[number], Words>): Words[] => BINDINGS.map((id) => words[id]);

const packetsOf = ({ packets }: SolvedResult): Packets => packets as Packets;

const { deliveredBps, meanRateBps, meanTxPowerW, ...BAND_FIGURES } = PLAN_FIGURES;

export const ACCESS_VIEWS: Record<Access, AccessView> = {
  shared: {
    name: 'Shared band',
    shared: 'band',
    used: 'band used',
    scenarios: ['steady', 'batch', 'drain'],
    charts: ['messages', 'band'],
    marginFollowsLoad: true,
    channelHz: ({ band }, share) => share * (band.bandwidthHz as number),
    linkFigures: LINK_FIGURES,
    linkOrder: LINK_FIGURE_IDS,
    pathFigures: PATH_FIGURES,
    flowFigures: FLOW_FIGURES,
    deviceFigures: DEVICE_FIGURES,
    planFigures: BAND_FIGURES,
    minorFigures: [],
    isSimulated: false,
    isAllocated: true,
    compares: 'criteria',
    bindings: inOrder({
      none: { label: 'nothing', explanation: 'More bandwidth or power would not improve this criterion.' },
      power: { label: 'power limit', explanation: 'The link transmits at its maximum power.' },
      goodput: {
        label: 'minimum goodput',
        explanation: 'The link gets only what its minimum goodput requires.',
      },
      both: {
        label: 'power and goodput',
        explanation:
          'The link needs its maximum power to reach its minimum goodput on its share of the band.',
      },
      band: { label: 'bandwidth', explanation: 'The link would use more bandwidth if any were free.' },
    }),
  },
  packet: {
    name: 'Packet radios',
    shared: 'airtime',
    used: 'airtime',
    scenarios: ['steady'],
    charts: ['energy', 'air'],
    marginFollowsLoad: false,
    linkFigures: {
      ...LINK_FIGURES,
      share: {
        ...LINK_FIGURES.share,
        label: 'Airtime',
        formerLabel: 'On the air',
        unit: 'of the time',
        explanation: 'The fraction of the time that the link’s packets, retries and acknowledgements take.',
      },
      txPowerW: { ...LINK_FIGURES.txPowerW, explanation: 'The power step to set on the sender.' },
      goodputBps: {
        ...LINK_FIGURES.goodputBps,
        explanation: 'The delivered payload divided by the airtime.',
      },
      bitsPerJoule: {
        ...LINK_FIGURES.bitsPerJoule,
        explanation: 'The delivered payload divided by the energy that both ends spend on it.',
      },
      meanRounds: {
        ...LINK_FIGURES.meanRounds,
        label: 'Attempts',
        formerLabel: 'Tries',
        explanation: 'The mean number of transmissions per packet.',
      },
      loss: {
        ...LINK_FIGURES.loss,
        label: 'Lost to fading',
        formerLabel: LINK_FIGURES.loss.label,
        explanation:
          'The fraction of packets that fade in every attempt at this link’s own receiver. It is not the delivery, which also counts collisions and other gateways.',
      },
    },
    linkOrder: ['txPowerW', 'loss', 'meanRounds', 'share', 'goodputBps', 'bitsPerJoule'],
    pathFigures: {
      ...PATH_FIGURES,
      marginDb: {
        ...PATH_FIGURES.marginDb,
        explanation:
          'The additional loss that the link could tolerate in its best mode at full power, and still meet its loss target.',
      },
    },
    flowFigures: FLOW_FIGURES,
    deviceFigures: {
      lifetimeS: DEVICE_FIGURES.lifetimeS,
      powerW: DEVICE_FIGURES.powerW,
      onAir: {
        label: 'Airtime',
        formerLabel: 'On the air',
        unit: 'of the time',
        explanation: 'The fraction of the time for which the device transmits. The duty cycle limits it.',
        format: formatPercent,
        values: (result) => packetsOf(result).onAir,
      },
    },
    planFigures: {
      firstEmptyS: PLAN_FIGURES.firstEmptyS,
      medianLifeS: PLAN_FIGURES.medianLifeS,
      // Packet radios take turns, so their rates and powers do not add up.
      deliveredBps,
      meanRateBps,
      meanTxPowerW,
      meanEfficiency: PLAN_FIGURES.meanEfficiency,
      bandUsed: {
        ...PLAN_FIGURES.bandUsed,
        label: 'Airtime used',
        formerLabel: 'Time on the air',
        unit: 'of the time',
        better: 'lower',
        explanation:
          'The airtime of all devices’ packets, retries and acknowledgements, added up. With several channels or gateways, it can exceed 100%.',
        value: (result) => sum(packetsOf(result).onAir),
      },
    },
    minorFigures: [deliveredBps, meanRateBps, PLAN_FIGURES.meanEfficiency],
    isSimulated: true,
    isAllocated: true,
    compares: 'criteria',
    bindings: inOrder({
      none: { label: 'nothing', explanation: 'No other mode or power would improve this criterion.' },
      power: { label: 'power limit', explanation: 'The link transmits at its highest allowed power.' },
      goodput: {
        label: 'loss target',
        explanation: 'One power step lower, the link would miss its loss target in this mode.',
      },
      both: {
        label: 'power and loss target',
        explanation: 'The link needs its highest allowed power to meet its loss target in this mode.',
      },
      band: {
        label: 'airtime',
        explanation: 'One end of the link is near its duty cycle limit, or the channels are nearly full.',
      },
    }),
  },
};

/** Meshtastic is a protocol of packet radios, so it is not among the kinds that a band can be set to. */
const MESH_VIEW: AccessView = {
  ...ACCESS_VIEWS.packet,
  name: 'Meshtastic mesh',
  linkOrder: [],
  flowFigures: { ...FLOW_FIGURES, delayS: MESH_FIGURES.delayS },
  deviceFigures: NODE_FIGURES,
  planFigures: MESH_FIGURES,
  minorFigures: [],
  isAllocated: false,
  compares: 'presets',
};

export const viewOf = (project: Pick<Project, 'band'>): AccessView =>
  isMeshtastic(project) ? MESH_VIEW : ACCESS_VIEWS[accessOf(project)];

/** "12 devices", "11 links" and "3 flows". A mesh needs no links, so none is no news. */
export function countsOf(project: Project): string[] {
  const { devices, links, flows = [] } = project;
  const { isAllocated } = viewOf(project);
  return [
    plural(devices.length, isAllocated ? 'device' : 'node'),
    ...(isAllocated || links.length > 0 ? [plural(links.length, 'link')] : []),
    ...(flows.length > 0 ? [plural(flows.length, 'flow')] : []),
  ];
}

/** In the drain scenario, its figure takes the place of the batch's. */
export function deviceFiguresOf(project: Project, scenario?: Scenario): DeviceFigure[] {
  return Object.values(viewOf(project).deviceFigures).map((figure) =>
    figure.scenario === 'batch' && scenario === 'drain' ? DRAIN_LIFE : figure,
  );
}

export const MODE_FIGURE: Words = { label: 'Mode', explanation: 'The mode to set on both ends.' };

/** The mode of the link in slot `k`, as its sender's radio names it. */
export function modeName(project: Project, link: Link, solved: SolvedResult, k: number): string {
  const { modeIds, mode } = packetsOf(solved);
  const { modes } = radioOf(project, typeAt(project, link.from));
  const id = modeIds[mode[k]];
  return nameOf(modes.find((known) => known.id === id) ?? { id });
}

/** For a result's `packets.marginDb`. */
export const SETTING_MARGIN: Figure = {
  label: 'Above sensitivity',
  unit: 'dB',
  explanation:
    'How far the mean received power is above the receiver’s sensitivity, in this mode and at this power.',
  format: (db) => formatDb(db),
};
