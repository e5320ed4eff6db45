// A mesh's nodes and flows under one preset, for the terminal and the report. Each table begins with its headings.
import { activeFlows } from '../planning/flows';
import { activeDevices, type Plan, type SolvedResult } from '../planning/results';
import { flowName, nameOf, receiverName } from '../project/lookup';
import type { Project } from '../project/schema';
import { formatTraffic } from '../text/traffic-text';
import { formatDb, formatNumber } from '../text/units';
import { deliveryText, flowDelivery } from './delivery';
import { MAIN_CAUSE, type ReadoutRow } from './delivery-figures';
import type { DeviceFigure } from './device-figures';
import { roleName } from './mesh-fields';
import { MESH_FIGURES, NODE_FIGURES } from './mesh-figures';
import { meshRunOf, runOf } from './mesh-reach';
import { airtimeTone, channelUseTone, type PresetCell, withMark } from './preset-table';
import { deviceFigureText, withoutRemark } from './shelf-life';
import { mainCauseText } from './simulation';

/** Device slots, from the node whose messages get to the fewest. Those that send none come last. */
export function nodesByReach(solved: SolvedResult): number[] {
  const reach = meshRunOf(solved).reach.map((part) => (Number.isNaN(part) ? 2 : part));
  return [...reach.keys()].sort((a, b) => reach[a] - reach[b]);
}

function nodeCell(
  project: Project,
  plan: Plan,
  solved: SolvedResult,
  figure: DeviceFigure,
  slot: number,
): PresetCell {
  const value = figure.values(solved)[slot];
  const tone =
    figure === NODE_FIGURES.channelUse
      ? channelUseTone(value)
      : figure === NODE_FIGURES.onAir
        ? airtimeTone(project, value)
        : undefined;
  return { text: withMark(withoutRemark(deviceFigureText(figure, solved, plan, slot)), tone), tone };
}

/** How many of the columns of `nodeRows` hold words. */
export const NODE_WORD_COLUMNS = 2;

export function nodeRows(
  project: Project,
  plan: Plan,
  solved: SolvedResult,
  slots: readonly number[],
): string[][] {
  const devices = activeDevices(project, plan);
  const { reach, receives, channelUse, onAir, lifetimeS } = NODE_FIGURES;
  const figures = [reach, receives, channelUse, onAir, lifetimeS];
  return [
    ['Node', 'Role', 'Power', ...figures.map(({ label }) => label)],
    ...slots.map((i) => [
      nameOf(devices[i]),
      roleName(devices[i]),
      formatDb(meshRunOf(solved).txPowerDbm[i], 'dBm'),
      ...figures.map((figure) => nodeCell(project, plan, solved, figure, i).text),
    ]),
  ];
}

export function meshFlowRows(project: Project, plan: Plan, solved: SolvedResult): string[][] {
  const { reach, delayS } = MESH_FIGURES;
  return [
    ['Flow', 'To', 'Traffic', reach.label, MAIN_CAUSE.label, delayS.label],
    ...activeFlows(project, plan.traffic).map((flow, f) => {
      const delivery = flowDelivery(solved, f);
      return [
        flowName(project, flow),
        receiverName(project, flow),
        formatTraffic(flow),
        delivery.counts ? deliveryText(delivery, project.requirements?.delivered) : 'none sent',
        mainCauseText(delivery),
        delayS.format(solved.flows.delayS[f]),
      ];
    }),
  ];
}

/** For the inspector: how the node in `slot` takes part, besides the reach of its own messages. */
export function nodeReadout(
  project: Project,
  plan: Plan,
  solved: SolvedResult,
  slot: number,
): (ReadoutRow & { isBad?: boolean })[] {
  const { receives, channelUse, onAir } = NODE_FIGURES;
  const { repeats, dropped } = meshRunOf(solved);
  const perHour = (count: number): string =>
    count > 0 ? `${formatNumber((3600 * count) / runOf(solved).durationS)} an hour` : 'none';
  return [
    ...[receives, channelUse, onAir].map((figure) => {
      const { text, tone } = nodeCell(project, plan, solved, figure, slot);
      return { label: figure.label, explanation: figure.explanation, value: text, isBad: tone === 'bad' };
    }),
    {
      label: 'Repeats',
      explanation: 'The packets of other nodes that it sends on.',
      value: perHour(repeats[slot]),
    },
    ...(dropped[slot] > 0
      ? [
          {
            label: 'Drops',
            explanation: 'The packets that it drops for its duty cycle or a full queue.',
            value: perHour(dropped[slot]),
          },
        ]
      : []),
  ];
}
