// What is shown of a mesh's nodes, and of the whole mesh under one preset.
import { sum } from '../allocation/problem';
import type { SolvedResult } from '../planning/results';
import { BUSY_CHANNEL, FULL_CHANNEL } from '../project/catalogue/meshtastic';
import { formatDuration, formatLimit, formatLoss, formatPercent } from '../text/units';
import { deliveryWithError } from './delivery';
import { DEVICE_FIGURES, type DeviceFigure } from './device-figures';
import { PLAN_FIGURES, type PlanFigure } from './figures';
import { meshRunOf, meshReach, runOf, slotOfMost } from './mesh-reach';
import { formatCounted } from './requirement-words';

/** NaN stands for a figure of messages that were never sent, or never arrived. */
const orNone =
  (format: (value: number) => string) =>
  (value: number): string =>
    Number.isNaN(value) ? 'none' : format(value);

export const REACH = { unit: 'of the members', format: orNone((part) => formatCounted(part)) };
const OF_THE_TIME = { unit: 'of the time', format: formatPercent };
const FIRMWARE_LIMITS = `Above ${formatLimit(BUSY_CHANNEL)}, the firmware skips positions and telemetry, and above ${formatLimit(FULL_CHANNEL)} node info too.`;

export const NODE_FIGURES = {
  lifetimeS: DEVICE_FIGURES.lifetimeS,
  powerW: DEVICE_FIGURES.powerW,
  reach: {
    label: 'Reach',
    ...REACH,
    explanation:
      'The part of those for whom they are meant that the messages of this node get to, on average.',
    values: (solved) => meshRunOf(solved).reach,
  },
  receives: {
    label: 'Receives',
    ...REACH,
    unit: 'of the messages',
    explanation: 'The part of the messages meant for this node that get to it.',
    values: (solved) => meshRunOf(solved).receives,
  },
  channelUse: {
    label: 'Channel use',
    ...OF_THE_TIME,
    explanation: `The part of the time for which the node sends or receives, on average. ${FIRMWARE_LIMITS}`,
    values: (solved) => runOf(solved).devices.channelUse,
  },
  onAir: {
    label: 'Airtime',
    ...OF_THE_TIME,
    explanation:
      'The part of the time for which the node sends its own packets and repeats those of others. The duty cycle limits it.',
    values: (solved) => runOf(solved).devices.onAir,
  },
} satisfies Record<string, DeviceFigure>;

const extreme =
  ({ values }: DeviceFigure, sign: 1 | -1) =>
  (solved: SolvedResult): number =>
    values(solved)[slotOfMost(values(solved), sign)] ?? NaN;

/** Each flow weighs as much as it delivers. */
function meanDelayS(solved: SolvedResult): number {
  const { delivered, delayS } = runOf(solved).flows;
  return sum(delivered.map((count, f) => count * delayS[f] || 0)) / sum(delivered);
}

export const MESH_FIGURES = {
  reach: {
    label: 'Reach',
    ...REACH,
    explanation:
      'The part of those for whom it is meant that a message gets to, averaged over all messages, with the simulation’s 95% uncertainty.',
    better: 'higher',
    value: (solved) => meshReach(solved)?.part ?? NaN,
    text(solved) {
      const reach = meshReach(solved);
      return reach?.part ? deliveryWithError(reach) : REACH.format(reach?.part ?? NaN);
    },
  },
  worstReach: {
    label: 'Worst reach',
    ...REACH,
    explanation: 'The reach of the node whose messages get to the fewest.',
    better: 'higher',
    value: extreme(NODE_FIGURES.reach, -1),
  },
  delayS: {
    label: 'Delay',
    unit: 's',
    format: orNone((delayS) => (delayS < Infinity ? formatDuration(delayS) : 'never arrives')),
    explanation: 'The mean time until a message arrives, over all its hops and the waits before them.',
    better: 'lower',
    value: meanDelayS,
  },
  channelUse: {
    label: 'Channel use',
    ...OF_THE_TIME,
    explanation: `The part of the time for which the busiest node sends or receives, on average. ${FIRMWARE_LIMITS}`,
    better: 'lower',
    value: extreme(NODE_FIGURES.channelUse, 1),
  },
  onAir: {
    label: 'Most airtime',
    ...OF_THE_TIME,
    explanation: 'The airtime of the node that sends most. Above the duty cycle, a node drops packets.',
    better: 'lower',
    value: extreme(NODE_FIGURES.onAir, 1),
  },
  unsent: {
    label: 'Not sent',
    unit: 'of the messages',
    format: (part) => (part > 0 ? formatLoss(part) : 'none'),
    explanation:
      'The part of all messages that their senders skip for a high channel use, or drop for the duty cycle or a full queue.',
    value(solved) {
      const counts = meshReach(solved)?.counts;
      return counts ? counts.lost.queue / counts.sent : 0;
    },
  },
  firstEmptyS: {
    ...PLAN_FIGURES.firstEmptyS,
    explanation: 'The time until the first battery runs out, with any panels through the year.',
  },
} satisfies Record<string, PlanFigure>;
