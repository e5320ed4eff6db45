import { activeDevices, type Plan } from '../../planning/results';
import { bandLimits, lorawanRegionOf } from '../../project/band-limits';
import { getById, nameOf, typeOf } from '../../project/lookup';
import type { Device, Project } from '../../project/schema';
import { formatCount, formatDuration, formatLimit, formatPercent } from '../../text/units';
import { compared } from './series';
import type { CategoryChart, CategorySeries } from './spec';

const MOST_DEVICES = 16;
const OVER_COLOUR = '#cc3311';

export const formatOnAir = (part: number): string =>
  `${formatPercent(part)}, or ${formatDuration(3600 * part)} an hour`;

/** A LoRaWAN gateway sends under its region's duty cycles for the receive windows, and not under that of the devices. */
export const hasOwnDuty = (project: Project, device: Device): boolean =>
  Boolean(typeOf(project, device).gateway && lorawanRegionOf(project));

interface Times {
  readonly devices: readonly Device[];
  /** `onAir` goes by position in `devices`. */
  readonly series: readonly (Pick<CategorySeries, 'name' | 'colour' | 'marker'> & {
    onAir: ArrayLike<number>;
  })[];
}

function timesOf(project: Project, plan: Plan): Times {
  const overDuty = plan.shortfall?.overDuty;
  if (overDuty)
    return {
      devices: overDuty.map(({ id }) => getById(project.devices, id)),
      series: [
        { name: 'Minimum needed', colour: OVER_COLOUR, onAir: overDuty.map(({ neededDuty }) => neededDuty) },
      ],
    };
  return {
    devices: activeDevices(project, plan),
    series: compared(plan).flatMap(({ solved, ...style }) =>
      solved.packets ? { ...style, onAir: solved.packets.onAir } : [],
    ),
  };
}

/** The busiest packet radios against the duty cycle. Of an infeasible plan, those that cannot keep to it. */
export function airChart(project: Project, plan: Plan): CategoryChart {
  const { devices, series } = timesOf(project, plan);
  const most = devices.map((_, i) => Math.max(0, ...series.map(({ onAir }) => onAir[i])));
  const busy = [...most.keys()]
    .filter((i) => most[i] > 0 && (plan.shortfall?.overDuty ?? !hasOwnDuty(project, devices[i])))
    .sort((a, b) => most[b] - most[a]);
  const shown = busy.slice(0, MOST_DEVICES);
  const { dutyCycle } = bandLimits(project);
  const highest = most[shown[0]] ?? 0;
  const hasLimit = (dutyCycle < 1 || highest > 1) && !shown.some((i) => hasOwnDuty(project, devices[i]));
  const top = Math.max(highest, hasLimit ? dutyCycle : 0);
  const logarithmic = top > 30 * most[shown[shown.length - 1]];
  const lowest = Math.min(...series.flatMap(({ onAir }) => shown.map((i) => onAir[i] || Infinity)));
  return {
    kind: 'columns',
    title: `Airtime${plan.shortfall?.overDuty ? ' that the whole plan needs' : ''}${busy.length > shown.length ? `, of the ${shown.length} busiest devices` : plan.shortfall?.overDuty ? '' : ' per device'}`,
    category: 'Device',
    categories: shown.map((i) => nameOf(devices[i])),
    selection:
      busy.length > shown.length
        ? `The ${shown.length} busiest of ${formatCount(busy.length)} devices`
        : undefined,
    deviceIds: shown.map((i) => devices[i].id),
    value: {
      quantity: 'Airtime',
      unit: '%',
      logarithmic,
      min: logarithmic ? 10 ** Math.floor(Math.log10(50 * lowest)) : 0,
      format: (percent) => formatOnAir(percent / 100),
    },
    limit: hasLimit ? { value: 100 * dutyCycle, label: `Duty cycle ${formatLimit(dutyCycle)}` } : undefined,
    series: series.map(({ onAir, ...style }) => ({ ...style, values: shown.map((i) => 100 * onAir[i]) })),
  };
}
