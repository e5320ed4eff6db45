// How the delivery falls as the traffic grows, which shows when the network is full.
import { acronym, type CriterionId } from '../../allocation/criteria';
import type { Plan } from '../../planning/results';
import type { Growth } from '../../planning/run/results';
import type { Project } from '../../project/schema';
import { formatCounted, REQUIREMENT_WORDS } from '../requirement-words';
import { compared } from './series';
import type { LineChart } from './spec';

/** It stands in for a required delivery. */
const USUAL_DELIVERY = 0.95;

const times = (factor: number): string => `${Number(factor.toPrecision(2)).toLocaleString('en-US')} times`;

/**
 * The factor at which the delivery falls through `part`, on the side of today's traffic that today's delivery points to. It is 0 or
 * Infinity beyond the curve. Between two points, the logarithm of the delivery is taken to fall evenly, as it does under ALOHA.
 */
export function fullAt({ factors, delivered }: Growth, part: number): number {
  let last = factors.indexOf(1);
  while (last >= 0 && !(delivered[last] >= part)) last--;
  if (last < 0) return 0;
  while (delivered[last + 1] >= part) last++;
  if (last === factors.length - 1) return Infinity;
  const along = Math.log(part / delivered[last]) / Math.log(delivered[last + 1] / delivered[last]);
  return factors[last] + along * (factors[last + 1] - factors[last]);
}

/** The curve is of all messages together, and the limits hold for each flow and device. */
function sooner({ dutyFactor = Infinity }: Growth, factor: number, isRequired: boolean): string {
  if (dutyFactor >= 1 && dutyFactor < factor)
    return ` The first device reaches its duty cycle sooner, at ${times(dutyFactor)}.`;
  return isRequired ? ' The worst flows fall below that sooner.' : '';
}

export function describeGrowth({ requirements }: Project, growth: Growth, criterion?: CriterionId): string {
  const subject = criterion ? `Under ${acronym(criterion)}, the network` : 'The network';
  const part = requirements?.delivered ?? USUAL_DELIVERY;
  const [factor, { factors }] = [fullAt(growth, part), growth];
  const all = `${REQUIREMENT_WORDS.delivered.format(part)} of all messages`;
  if (factor === 0)
    return `${subject} delivers less than ${all} even at ${times(factors[0])} today’s traffic.`;
  if (factor === Infinity)
    return `${subject} still delivers ${all} at ${times(factors[factors.length - 1])} today’s traffic.`;
  const about = times(factor) === times(1) ? '' : `${times(factor)} `;
  return `${subject} delivers ${all} ${factor < 1 ? 'only ' : ''}up to about ${about}today’s traffic.${sooner(growth, factor, requirements?.delivered !== undefined)}`;
}

/** It has no lines without a simulation. */
export function growthChart({ requirements }: Project, plan: Plan): LineChart {
  const series = compared(plan).flatMap(({ solved: { run }, ...style }) => {
    const { factors = [], delivered = [] } = run?.growth ?? {};
    return factors.length > 0
      ? { ...style, points: factors.map((x, i) => ({ x, y: 100 * delivered[i] })) }
      : [];
  });
  const xs = series.flatMap(({ points }) => points.map(({ x }) => x));
  const required = requirements?.delivered;
  return {
    kind: 'lines',
    title: 'Delivery as the traffic grows',
    x: {
      quantity: 'Traffic',
      unit: '× today’s',
      logarithmic: true,
      min: Math.min(0.25, ...xs),
      max: Math.max(4, ...xs),
      limit: { value: 1, label: 'Today' },
      format: (factor) => `${times(factor)} today’s traffic`,
    },
    y: {
      quantity: 'Messages delivered',
      unit: '%',
      max: 100,
      limit:
        required === undefined
          ? undefined
          : { value: 100 * required, label: `Required ${REQUIREMENT_WORDS.delivered.format(required)}` },
      format: (percent) => formatCounted(percent / 100),
    },
    series,
  };
}
