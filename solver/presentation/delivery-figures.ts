// The delivery and the delay of packet radios, as rows of the comparison and as the readout of a device or a flow.
import type { Plan, SolvedResult } from '../planning/results';
import type { Project } from '../project/schema';
import { formatCount, formatDuration, formatPercent } from '../text/units';
import { lifeMarginS } from './close-calls';
import {
  type Delivery,
  deliveryWithError,
  intervalText,
  LOSS_CAUSES,
  lossOf,
  networkDelivery,
  type Stream,
  streamsOf,
  worstStream,
} from './delivery';
import { type Figure, least, type PlanFigure, type Words } from './figures';
import { formatCounted } from './requirement-words';
import { causeWordsOf, lostText } from './simulation';

export const DELIVERY: Figure = {
  label: 'Delivery',
  unit: 'of the messages',
  explanation:
    'The part of the messages that reach their destination. The simulation counts collisions, queues and, under LoRaWAN, every gateway.',
  format: (part) => formatCounted(part),
};

/** A mesh's delivery. */
export const FLOW_REACH: Figure = {
  ...DELIVERY,
  label: 'Reach',
  unit: 'of the members',
  explanation:
    'The part of the other members of its group that a message gets to, on average. For a direct message, it is the part that arrives. The required delivery applies to it.',
};

export const INTERVAL: Words = {
  label: '95% interval',
  explanation: 'The range in which the true figure lies, judging by the simulated messages.',
};

export const MAIN_CAUSE: Words = {
  label: 'Main cause of loss',
  explanation: 'Why most of the lost messages were lost in the simulation.',
};

/** A plan has the same rows before and after its simulation. */
export function deliveryFigures(project: Project, plan: Plan): PlanFigure[] {
  if (streamsOf(plan).length === 0) return [];
  const rows: PlanFigure[] = [
    {
      ...DELIVERY,
      label: 'Delivery ratio',
      explanation: 'The part of all messages that arrive, with the simulation’s 95% uncertainty.',
      value: (solved) => networkDelivery(project, plan, solved).part,
      text: (solved) => deliveryWithError(networkDelivery(project, plan, solved)),
    },
    {
      ...DELIVERY,
      label: 'Worst delivery',
      explanation: 'The delivery of the flow that loses most. It rests on that flow’s messages alone.',
      value: (solved) => 1 - lossOf(solved, worstStream(plan, solved) as Stream),
    },
    {
      label: 'Longest delay',
      unit: 's',
      explanation:
        'The mean delay of the slowest flow. The simulation adds the waits for retries, in queues and for the duty cycle to the airtime.',
      better: 'lower',
      format: formatDuration,
      value: ({ flows }) => -least(flows.delayS.map((delayS) => -delayS)),
    },
  ];
  return plan.sentBps.flows.length > 0 ? rows : rows.slice(0, -1);
}

export interface ReadoutRow extends Words {
  readonly value: string;
}

/** The delivery, and from a simulation its interval and the causes that lost any message. */
export function deliveryRows(delivery: Delivery, required?: number): ReadoutRow[] {
  const { part, counts, interval } = delivery;
  // A mesh has no figure for a flow that sent nothing in the simulated time.
  if (Number.isNaN(part)) return [{ ...FLOW_REACH, value: 'none sent' }];
  const first = { ...(delivery.isReach ? FLOW_REACH : DELIVERY), value: formatCounted(part, required) };
  if (!counts || !interval) return [first];
  return [
    first,
    {
      ...INTERVAL,
      explanation: `${INTERVAL.explanation} There were ${formatCount(counts.sent)}.`,
      value: intervalText(interval),
    },
    ...LOSS_CAUSES.filter((cause) => counts.lost[cause] > 0).map((cause) => ({
      label: `Lost: ${causeWordsOf(delivery)[cause].label.toLowerCase()}`,
      explanation: causeWordsOf(delivery)[cause].explanation,
      value: lostText(delivery, cause),
    })),
  ];
}

/** A smaller uncertainty of a life is not shown. */
const SLIGHT_ERROR = 0.005;

/** The 95% uncertainty of a simulated life, which comes of chance retries. Nothing, if it is slight, or if a panel or the shelf life decides. */
export function lifeErrorS(plan: Plan, solved: SolvedResult, slot: number): number | undefined {
  const errorS = lifeMarginS(plan, solved, slot);
  return errorS > 0 && errorS >= SLIGHT_ERROR * solved.battery.steady.lifetimeS[slot] ? errorS : undefined;
}

export const CHANNEL_USE: Figure = {
  label: 'Channel use',
  unit: 'of the time',
  explanation: 'The fraction of the simulated time for which the device was sending or receiving.',
  format: formatPercent,
};
