import { acronym, type CriterionId } from '../../allocation/criteria';
import { energyUsesW, USES } from '../../planning/energy';
import { activeDevices, type Plan, resultUnder } from '../../planning/results';
import { nameOf } from '../../project/lookup';
import type { Project } from '../../project/schema';
import { formatCount, formatPercent, formatWatts } from '../../text/units';
import { USE_WORDS } from '../energy';
import { weakestFirst } from '../weakest';
import { hasBatteries } from './battery-charts';
import { markerAt } from './markers';
import { percentAxis } from './series';
import type { CategoryChart } from './spec';

const MOST_DEVICES = 8;

/**
 * Each use as a part of the device's own draw, since a relay's can be a thousand times a sensor's. It shows the weakest
 * devices, and that at `deviceAt` in the project. It is empty where the criterion has no result.
 */
export function energyChart(
  project: Project,
  plan: Plan,
  criterion: CriterionId,
  deviceAt?: number,
): CategoryChart {
  const chart = {
    kind: 'rows',
    title: `Energy use under ${acronym(criterion)}`,
    category: 'Device',
    value: percentAxis('Share of the device’s energy'),
  } as const;
  const solved = resultUnder(plan, criterion)?.solved;
  if (!solved) return { ...chart, categories: [], series: [] };
  const all = weakestFirst(plan, solved);
  const slots = all.slice(0, MOST_DEVICES);
  const chosen = plan.deviceSlots[deviceAt ?? -1] ?? -1;
  const isAdded = chosen >= 0 && !slots.includes(chosen);
  if (isAdded) slots.splice(MOST_DEVICES - 1, 1, chosen);
  const weakest = slots.length - Number(isAdded);
  const counted = hasBatteries(plan)
    ? `weakest of ${formatCount(all.length)} batteries`
    : `of ${formatCount(all.length)} devices that draw most`;
  const devices = activeDevices(project, plan);
  const usesW = energyUsesW(project, plan, solved);
  const { powerW } = solved.battery.steady;
  return {
    ...chart,
    title: `${chart.title}${weakest < all.length ? `: ${weakest} of ${formatCount(all.length)}` : ''}`,
    categories: slots.map((i) => nameOf(devices[i])),
    selection:
      weakest < all.length ? `The ${weakest} ${counted}${isAdded ? ', and the selected' : ''}` : undefined,
    deviceIds: slots.map((i) => devices[i].id),
    series: USES.filter((use) => slots.some((i) => usesW[use][i] > 0)).map((use) => {
      const parts = slots.map((i) => usesW[use][i] / powerW[i] || 0);
      return {
        name: USE_WORDS[use].label,
        colour: USE_WORDS[use].colour,
        marker: markerAt(USES.indexOf(use)),
        values: parts.map((part) => 100 * part),
        texts: slots.map((i, row) => `${formatWatts(usesW[use][i])}, ${formatPercent(parts[row])}`),
      };
    }),
  };
}
