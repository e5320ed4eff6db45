// A mesh's nodes under one preset.
import { acronym } from '../../allocation/criteria';
import { activeDevices, type Plan, type SolvedCriterion } from '../../planning/results';
import { BUSY_CHANNEL, FULL_CHANNEL } from '../../project/catalogue/meshtastic';
import { nameOf } from '../../project/lookup';
import type { Project } from '../../project/schema';
import { formatCount, formatLimit } from '../../text/units';
import type { DeviceFigure } from '../device-figures';
import { NODE_FIGURES } from '../mesh-figures';
import { percentAxis, seriesStyle } from './series';
import type { CategoryChart, Limit } from './spec';

const MOST_NODES = 16;

/** The nodes with the highest values, or with the lowest if `sign` is -1. */
function nodeChart(
  project: Project,
  plan: Plan,
  { criterion, solved }: SolvedCriterion,
  figure: DeviceFigure,
  sign: 1 | -1,
): CategoryChart {
  const [values, devices] = [figure.values(solved), activeDevices(project, plan)];
  const all = [...values.keys()].filter((i) => !Number.isNaN(values[i]));
  const slots = all.sort((a, b) => sign * (values[b] - values[a])).slice(0, MOST_NODES);
  return {
    kind: 'columns',
    title: `${slots.length < all.length ? `${sign > 0 ? 'Highest' : 'Lowest'} ${figure.label.toLowerCase()}` : figure.label}, ${acronym(criterion)}`,
    category: 'Node',
    categories: slots.map((i) => nameOf(devices[i])),
    selection:
      slots.length < all.length
        ? `The ${slots.length} ${sign > 0 ? 'highest' : 'lowest'} of ${formatCount(all.length)} nodes`
        : undefined,
    deviceIds: slots.map((i) => devices[i].id),
    value: percentAxis(figure.label),
    series: [{ ...seriesStyle(criterion), values: slots.map((i) => 100 * values[i]) }],
  };
}

export const reachChart = (project: Project, plan: Plan, result: SolvedCriterion): CategoryChart =>
  nodeChart(project, plan, result, NODE_FIGURES.reach, -1);

const limitAt = (part: number, words: string): Limit => ({
  value: 100 * part,
  label: `${words} ${formatLimit(part)}`,
});

export function channelUseChart(project: Project, plan: Plan, result: SolvedCriterion): CategoryChart {
  return {
    ...nodeChart(project, plan, result, NODE_FIGURES.channelUse, 1),
    value: { ...percentAxis(NODE_FIGURES.channelUse.label), max: undefined },
    limit: limitAt(FULL_CHANNEL, 'Full at'),
    lowerLimit: limitAt(BUSY_CHANNEL, 'Busy at'),
  };
}
