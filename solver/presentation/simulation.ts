// What is said of a simulation: what it rests on, why messages are lost, and what helps.
import { standingsOf } from '../planning/requirements';
import type { Plan, SolvedResult } from '../planning/results';
import type { LossCause, Run } from '../planning/run/results';
import { isLorawan, type Project } from '../project/schema';
import { formatCount, formatLoss, listInWords, plural } from '../text/units';
import { countedDelivery, type Delivery, flowDelivery, LOSS_CAUSES } from './delivery';
import type { Words } from './figures';
import { SPANS } from './requirement-words';

export const BEFORE_COLLISIONS = 'before collisions';

/** It is the allocation's result for packet radios, whose delivery, delay and lives a simulation may change. */
export const isBeforeCollisions = (solved?: SolvedResult): boolean => Boolean(solved?.packets && !solved.run);

/** With fewer messages, the interval of a delivery near 100% is wider than 3.7%. */
const FEW_MESSAGES = 100;

interface CauseWords extends Words {
  /** After "are lost". */
  readonly how: string;
  helps(project: Project): string;
}

export const CAUSE_WORDS: Record<LossCause, CauseWords> = {
  weak: {
    label: 'Too weak',
    explanation: 'Every attempt faded below the receiver’s sensitivity.',
    how: 'to a weak signal',
    helps: () => 'A nearer gateway, a lower loss target or more attempts usually help.',
  },
  collision: {
    label: 'Collided',
    explanation: 'The packet was strong enough, but other packets on its channel drowned it.',
    how: 'in collisions',
    helps: (project) =>
      isLorawan(project)
        ? 'More gateways, faster data rates or fewer messages usually help.'
        : 'More gateways or channels, faster modes or fewer messages usually help.',
  },
  busy: {
    label: 'Receiver busy',
    explanation: 'The receiver was transmitting, or had no free demodulator.',
    how: 'at busy receivers',
    helps: () =>
      'A receiver is busy while it transmits or has no free demodulator, so more gateways or fewer acknowledgements usually help.',
  },
  queue: {
    label: 'Queue full',
    explanation: 'Messages came faster than a device could send them within its duty cycle.',
    how: 'in full queues',
    helps: () =>
      'The duty cycle and retries hold a queue up, so fewer messages or attempts, or a nearer gateway, usually help.',
  },
};

/** In a mesh, a message is lost for each member that it does not get to. */
const MESH_CAUSE_WORDS: Record<LossCause, CauseWords> = {
  weak: {
    label: 'No copy arrived',
    explanation:
      'No node within range of the member sent the message: it is too far from the others, the hop limit was used up, or nobody repeated it.',
    how: 'because no copy arrives',
    helps: () =>
      'A router on high ground or a higher hop limit usually helps. So does a slower preset in a quiet mesh, and a faster one in a busy mesh.',
  },
  collision: {
    ...CAUSE_WORDS.collision,
    explanation: 'A copy was strong enough, but other packets drowned it.',
    helps: () => 'A faster preset, fewer messages or fewer nodes that repeat usually help.',
  },
  busy: {
    ...CAUSE_WORDS.busy,
    explanation: 'A copy arrived while the member was sending, or receiving another packet.',
    helps: () => 'A faster preset, fewer messages or fewer nodes that repeat usually help.',
  },
  queue: {
    label: 'Not sent',
    explanation:
      'The sender skipped the message for its channel use, or dropped it for its duty cycle or a full queue.',
    how: 'because they are skipped or dropped',
    helps: () => 'A faster preset, fewer messages or a lower hop limit usually helps.',
  },
};

export const causeWordsOf = ({ isReach }: Pick<Delivery, 'isReach'>): Record<LossCause, CauseWords> =>
  isReach ? MESH_CAUSE_WORDS : CAUSE_WORDS;

/** Nothing, if no message was lost. */
function mainCause({ counts }: Delivery): LossCause | undefined {
  const lost = counts?.lost;
  const cause = lost && LOSS_CAUSES.reduce((most, own) => (lost[own] > lost[most] ? own : most));
  return cause && lost[cause] > 0 ? cause : undefined;
}

/** For a cell. */
export function mainCauseText(delivery?: Delivery): string {
  const cause = delivery && mainCause(delivery);
  return cause ? causeWordsOf(delivery)[cause].label.toLowerCase() : '';
}

/** The part of the messages that are lost to `cause`. */
export function lostText({ counts }: Delivery, cause: LossCause): string {
  return counts?.lost[cause] ? formatLoss(counts.lost[cause] / counts.sent) : 'none';
}

/** "Of all messages, 1.2% are lost in collisions and 0.1% to a weak signal." Nothing, if none is counted as lost. */
export function describeLosses(delivery: Delivery): string | undefined {
  const clauses = LOSS_CAUSES.filter((cause) => delivery.counts?.lost[cause]).map(
    (cause, i) =>
      `${lostText(delivery, cause)} ${i === 0 ? 'are lost ' : ''}${causeWordsOf(delivery)[cause].how}`,
  );
  return clauses.length > 0 ? `Of all messages, ${listInWords(clauses)}.` : undefined;
}

/** "simulation of 6.9 days" */
export function simulationOf({ durationS }: Run): string {
  const [unit, seconds] = SPANS.find(([, own]) => durationS >= own) ?? ['second', 1];
  const count = durationS / seconds;
  const rounded = count < 10 ? Number(count.toPrecision(2)) : Math.round(count);
  return `simulation of ${rounded.toLocaleString('en-US')} ${unit}${rounded === 1 ? '' : 's'}`;
}

/** "12 flows miss, and 30 pass, by less than their uncertainty." */
export function closeCalls(project: Project, plan: Plan, solved: SolvedResult): string[] {
  const standing = standingsOf(project, plan, solved).delivered;
  if (!standing) return [];
  const missed = new Set(standing.missed);
  let [misses, passes] = [0, 0];
  standing.values.forEach((_, f) => {
    const { interval } = flowDelivery(solved, f);
    if (!interval || interval[0] >= standing.required || interval[1] < standing.required) return;
    if (missed.has(f)) misses++;
    else passes++;
  });
  if (misses + passes === 0) return [];
  const who =
    misses === 0
      ? plural(passes, 'flow passes', 'flows pass')
      : `${plural(misses, 'flow misses', 'flows miss')}${passes > 0 ? `, and ${plural(passes, 'passes', 'pass')},` : ''}`;
  return [`${who} by less than ${misses + passes > 1 ? 'their' : 'its'} uncertainty.`];
}

function fewMessages({ traffic: { start } }: Plan, { flows, mesh }: Run): string[] {
  const few = flows.sent.filter((sent, f) => sent < FEW_MESSAGES && (mesh || start[f + 1] > start[f]));
  if (few.length === 0) return [];
  const none = few.filter((sent) => sent === 0).length;
  const kept = mesh
    ? ''
    : `, and ${none > 1 ? 'keep their figures' : 'keeps its figures'} ${BEFORE_COLLISIONS}`;
  const unsent = `; ${formatCount(none)} sent none${kept}`;
  return [
    `${plural(few.length, 'flow')} sent under ${FEW_MESSAGES} messages, too few to be judged well${none > 0 ? unsent : ''}.`,
  ];
}

/** Where a simulated result's figures come from, and how far they can be trusted. */
export function describeSimulation(project: Project, plan: Plan, solved: SolvedResult): string[] {
  const { run, shift } = solved;
  if (shift?.flows.simulated) {
    const few = shift.flows.simulated.filter(
      (sent, f) => sent < FEW_MESSAGES && shift.flows.delivered[f] > 0,
    ).length;
    return [
      'Each step is simulated with collisions.',
      ...(few > 0
        ? [`${plural(few, 'flow')} sent under ${FEW_MESSAGES} messages in all, too few to be judged well.`]
        : []),
    ];
  }
  if (!run) return [];
  // No sentence on a mesh rests on one flow's few messages, unless a requirement is judged.
  const isByFlow =
    !run.mesh || (project.requirements?.delivered ?? project.requirements?.delayS) !== undefined;
  return [
    `The figures come from a ${simulationOf(run)}${run.mesh ? '' : ' with collisions'} (95% intervals).`,
    ...closeCalls(project, plan, solved),
    ...(isByFlow ? fewMessages(plan, run) : []),
    ...(run.lacksTerrain
      ? ['Without the terrain files, only a link’s own receiver listened, and no hill held off interference.']
      : []),
  ];
}

/** Why flows miss the required delivery or delay in the simulation, and what usually helps. Nothing, if none does. */
export function whyFlowsMiss(project: Project, plan: Plan, solved: SolvedResult): string | undefined {
  if (!solved.run) return undefined;
  const { delivered, delay } = standingsOf(project, plan, solved);
  const missing = countedDelivery(
    solved,
    (delivered?.missed ?? []).map((slot) => ({ list: 'flows', slot })),
  );
  const cause = missing && mainCause(missing);
  if (cause) {
    const { lost } = missing.counts;
    const part = lost[cause] / LOSS_CAUSES.reduce((all, own) => all + lost[own], 0);
    const { how, helps } = causeWordsOf(missing)[cause];
    return `Where the delivery is missed, ${part === 1 ? 'all' : `${Math.min(99, Math.round(100 * part))}%`} of the lost messages are lost ${how}. ${helps(project)}`;
  }
  if (!delay?.missed.length) return undefined;
  return solved.run.mesh
    ? 'At each hop, a message waits for its turn and for a free channel. A faster preset, or a router that saves hops, usually shortens the delay.'
    : 'Besides its airtime, a message waits for retries, in queues and for the duty cycle. More gateways, faster modes or fewer messages usually shorten the delay.';
}
