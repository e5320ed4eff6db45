import quickselect from 'quickselect';
import { sum } from '../allocation/problem';
import type { Scenario } from '../battery/outcomes';
import type { SendingOutcome } from '../battery/sending';
import type { LinkFigures } from '../planning/allocator';
import type { FlowFigures } from '../planning/flows';
import type { Plan, SolvedResult } from '../planning/results';
import {
  formatChance,
  formatCount,
  formatDb,
  formatDbm,
  formatDistance,
  formatDuration,
  formatEfficiency,
  formatLackingDb,
  formatLoss,
  formatMessages,
  formatNumber,
  formatPercent,
  formatRate,
  formatWatts,
} from '../text/units';
import { deliveredBps } from './delivery';
import { LEFT_OUT, type ShownPlan } from './rest';

export interface Words {
  readonly label: string;
  /** The label of earlier releases. Exported files keep it as their heading, and pasted tables may have either. */
  readonly formerLabel?: string;
  readonly explanation: string;
}

export interface Figure extends Words {
  /** Of the value before it is formatted. */
  readonly unit?: string;
  format(value: number): string;
}

const IN_SECONDS = { unit: 's', format: formatDuration };
const IN_MESSAGES = { unit: 'messages', format: formatMessages };

/** What is shown for each link, on the map, in tables and on the command line. */
export const LINK_FIGURES = {
  share: {
    label: 'Share',
    unit: 'of the band',
    explanation: 'The fraction of the band that is allocated to the link.',
    format: formatPercent,
  },
  txPowerW: {
    label: 'Power',
    unit: 'W',
    explanation: 'The link’s total transmit power across its share of the band.',
    format: formatDbm,
  },
  goodputBps: {
    label: 'Goodput',
    unit: 'bit/s',
    explanation: 'The error-free bit rate while the link is transmitting, after retransmissions.',
    format: formatRate,
  },
  bitsPerJoule: {
    label: 'Efficiency',
    unit: 'bit/J',
    explanation: 'The goodput divided by the power that both ends consume while the link is transmitting.',
    format: formatEfficiency,
  },
  meanRounds: {
    label: 'Rounds',
    explanation: 'The mean number of HARQ rounds per packet.',
    format: formatNumber,
  },
  loss: {
    label: 'Packet loss',
    unit: 'of the packets',
    explanation: 'The fraction of packets that are still in error after the last HARQ round.',
    format: formatLoss,
  },
} satisfies Partial<Record<keyof LinkFigures, Figure>>;

export const FLOW_FIGURES = {
  loss: {
    ...LINK_FIGURES.loss,
    explanation: 'The fraction of packets that are lost anywhere along the route.',
  },
  delayS: {
    label: 'Delay',
    ...IN_SECONDS,
    explanation:
      'The mean time that a message takes over all its hops. Only the simulation of packet radios adds waits and queues to the airtime.',
  },
} satisfies Record<keyof FlowFigures, Figure>;

export type LinkFigureId = keyof typeof LINK_FIGURES;
export const LINK_FIGURE_IDS = Object.keys(LINK_FIGURES) as LinkFigureId[];

export const SUBCARRIERS: Figure = {
  label: 'Subcarriers',
  explanation: 'The number of subcarriers that are allocated to the link.',
  format: formatCount,
};

/** What a link's path is like, whatever the criterion. */
export const PATH_FIGURES = {
  distanceM: {
    label: 'Distance',
    unit: 'm',
    explanation: 'The WGS84 geodesic distance, including the difference in height.',
    format: formatDistance,
  },
  pathLossDb: {
    label: 'Path loss',
    unit: 'dB',
    explanation: 'The loss that the propagation model predicts, or the measured loss if there is one.',
    format: (db) => formatDb(db),
  },
  marginDb: {
    label: 'Margin',
    unit: 'dB',
    explanation:
      'The additional loss that the link could tolerate at full power and still reach its goodput.',
    format: (db) =>
      db === -Infinity ? 'not allowed' : db < 0 ? `lacks ${formatLackingDb(-db)}` : formatDb(db),
  },
  chance: {
    label: 'Chance of working',
    formerLabel: 'Chance (of working)',
    explanation:
      'The probability that the link works on site despite shadowing, at full power and using its whole fade margin. A measured loss is less uncertain than the model’s.',
    format: formatChance,
  },
} satisfies Partial<Record<keyof Plan, Figure>>;

export const PATH_FIGURE_IDS = Object.keys(PATH_FIGURES) as (keyof typeof PATH_FIGURES)[];

/** For the figures of a scenario that only a shared band has. `viewOf` says which a plan has. */
export const sendingOf = ({ battery }: SolvedResult, scenario: 'batch' | 'drain'): SendingOutcome =>
  battery[scenario] as SendingOutcome;

export interface PlanFigure extends Figure {
  readonly better?: 'higher' | 'lower';
  /** The scenario that it belongs to, if it is a battery figure. */
  readonly scenario?: Scenario;
  value(result: SolvedResult, plan: Plan): number;
  /** Where the value alone does not say all. */
  text?(result: SolvedResult): string;
  /** It is about the device that `firstEmpty` names in its scenario. */
  readonly isOfFirstEmpty?: boolean;
  /** Or about the device in this slot. */
  readonly slotOf?: (result: SolvedResult, plan: Plan) => number;
  /** Of a count that runs until the first battery is empty: how fast it grows, so that a shelf life can end it. */
  readonly perSecond?: (result: SolvedResult, plan: Plan) => number;
  /** Of a life: the same figure from the lives of all devices, so that shelf lives can cut it short. */
  readonly ofLives?: (livesS: Float64Array, plan: Powered) => number;
}

type Powered = { readonly fleet: Pick<Plan['fleet'], 'energyJ'> } & Pick<ShownPlan, 'leftOut'>;

export function least(values: Float64Array): number {
  let low = Infinity;
  for (let i = 0; i < values.length; i++) low = Math.min(low, values[i]);
  return low;
}

function geometricMean(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += Math.log(values[i]);
  return Math.exp(total / values.length);
}

/** A copy of the figures of the devices that run on batteries and are not left out; of all devices, if there are none. */
function onBatteries(charges: Float64Array, { fleet, leftOut }: Powered): Float64Array {
  const kept = new Float64Array(charges.length);
  let count = 0;
  for (let i = 0; i < charges.length; i++)
    if (fleet.energyJ[i] < Infinity && leftOut?.devices[i] !== LEFT_OUT.all) kept[count++] = charges[i];
  return count > 0 ? kept.subarray(0, count) : charges.slice();
}

function medianLife(livesS: Float64Array, plan: Powered): number {
  const lives = onBatteries(livesS, plan);
  if (lives.length === 0) return NaN;
  const lower = (lives.length - 1) >> 1;
  quickselect(lives as unknown as number[], lower);
  return (lives[lower] + least(lives.subarray(lives.length >> 1))) / 2;
}

const messagesPerSecond = (result: SolvedResult, plan: Plan): number =>
  deliveredBps(result, plan) / plan.fleet.messageBits;

/** One number for a whole plan under one criterion. */
export const PLAN_FIGURES = {
  firstEmptyS: {
    label: 'First battery empty',
    explanation: 'The time until the first battery runs out, when each link carries its offered traffic.',
    scenario: 'steady',
    better: 'higher',
    ...IN_SECONDS,
    value: ({ battery }) => battery.steady.firstEmptyS,
    ofLives: least,
    isOfFirstEmpty: true,
  },
  medianLifeS: {
    label: 'Median battery life',
    formerLabel: 'Median life',
    explanation: 'Half of the battery-powered devices last at least this long on the offered traffic.',
    scenario: 'steady',
    better: 'higher',
    ...IN_SECONDS,
    value: ({ battery }, plan) => medianLife(battery.steady.lifetimeS, plan),
    ofLives: medianLife,
  },
  steadyMessages: {
    label: 'Messages in that time',
    formerLabel: 'Messages until then',
    explanation:
      'The traffic that is offered before the first battery runs out, in messages of the project’s size. Each message counts once, however many hops it takes.',
    scenario: 'steady',
    better: 'higher',
    ...IN_MESSAGES,
    value: (result, plan) => messagesPerSecond(result, plan) * result.battery.steady.firstEmptyS || 0,
    perSecond: messagesPerSecond,
  },
  batchLeast: {
    label: 'Lowest charge left',
    explanation: 'The lowest charge of any battery after the last link has stopped sending its batch.',
    scenario: 'batch',
    better: 'higher',
    unit: 'of full',
    format: formatPercent,
    value: (result) => least(sendingOf(result, 'batch').remaining),
    isOfFirstEmpty: true,
  },
  batchTimeS: {
    label: 'Batch duration',
    formerLabel: 'Batch ends after',
    explanation: 'The time until the last link stops, because it has finished or a battery has run out.',
    scenario: 'batch',
    ...IN_SECONDS,
    value: (result) => sendingOf(result, 'batch').endS,
  },
  batchMessages: {
    label: 'Batch delivered',
    explanation:
      'The messages that all links deliver. Each link has a batch of its own, so every hop counts.',
    scenario: 'batch',
    better: 'higher',
    ...IN_MESSAGES,
    value: (result) => sum(sendingOf(result, 'batch').messages),
  },
  drainMessages: {
    label: 'Messages on one charge',
    explanation:
      'The messages that all links deliver when each sends until the battery at one of its ends runs out. Nothing is relayed, so every hop counts.',
    scenario: 'drain',
    better: 'higher',
    ...IN_MESSAGES,
    value: (result) => sum(sendingOf(result, 'drain').messages),
  },
  drainLeast: {
    label: 'Messages on the worst link',
    formerLabel: 'On the poorest link',
    explanation: 'The fewest messages that any link delivers on one charge.',
    scenario: 'drain',
    better: 'higher',
    ...IN_MESSAGES,
    value: (result) => least(sendingOf(result, 'drain').messages),
  },
  drainTimeS: {
    label: 'First battery empty (drain)',
    formerLabel: 'First empty in drain',
    explanation: 'The time until the first battery runs out, when every link sends continuously.',
    scenario: 'drain',
    better: 'higher',
    ...IN_SECONDS,
    value: (result) => least(sendingOf(result, 'drain').emptyS),
    isOfFirstEmpty: true,
  },
  deliveredBps: {
    label: 'Traffic delivered',
    explanation: 'The mean traffic that reaches its destinations.',
    better: 'higher',
    unit: 'bit/s',
    format: formatRate,
    value: deliveredBps,
  },
  goodputBps: {
    label: 'Total link capacity',
    explanation:
      'The sum of the links’ goodputs while they are transmitting. This is what they could carry, hop by hop, and not their actual traffic.',
    better: 'higher',
    unit: 'bit/s',
    format: formatRate,
    value: ({ links }) => sum(links.goodputBps),
  },
  meanRateBps: {
    label: 'Mean link goodput',
    explanation: 'A link’s goodput while it is transmitting, averaged over the links.',
    better: 'higher',
    unit: 'bit/s',
    format: formatRate,
    value: ({ links }) => sum(links.goodputBps) / links.goodputBps.length,
  },
  meanTxPowerW: {
    label: 'Mean power setting',
    explanation: 'The transmit power that a link is set to, averaged over the links.',
    better: 'lower',
    unit: 'W',
    format: formatWatts,
    value: ({ links }) => sum(links.txPowerW) / links.txPowerW.length,
  },
  txPowerW: {
    label: 'Total transmit power',
    explanation: 'The sum of the links’ transmit powers, as if all were transmitting at once.',
    better: 'lower',
    unit: 'W',
    format: formatWatts,
    value: ({ links }) => sum(links.txPowerW),
  },
  meanEfficiency: {
    label: 'Typical efficiency',
    explanation: 'The geometric mean of the links’ bits per joule.',
    better: 'higher',
    unit: 'bit/J',
    format: formatEfficiency,
    value: ({ links }) => geometricMean(links.bitsPerJoule),
  },
  bandUsed: {
    label: 'Band used',
    explanation:
      'The sum of the links’ shares. Using the rest of the band would gain nothing under this criterion.',
    unit: 'of the band',
    format: formatPercent,
    value: ({ links }) => sum(links.share),
  },
} satisfies Record<string, PlanFigure>;

/** Closer than this, two figures print the same three digits, and are called level. */
const LEVEL = 5e-4;

export function isLevel(a: number, b: number): boolean {
  return a === b || Math.abs(a - b) <= LEVEL * Math.min(Math.abs(a), Math.abs(b));
}

/** A lead of less than this is no reason to choose. */
export const TIE = 5e-3;

/** Which of `values` stand out as best. None does if all are level. */
export function bestOf({ better }: PlanFigure, values: readonly number[]): boolean[] {
  const best = better === 'lower' ? Math.min(...values) : Math.max(...values);
  const marks = values.map(
    (value) => better !== undefined && Math.min(value, best) >= (1 - TIE) * Math.max(value, best),
  );
  return marks.every(Boolean) ? marks.fill(false) : marks;
}
