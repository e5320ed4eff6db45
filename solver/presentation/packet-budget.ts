import { timeOnAirS } from '../packet/air-time';
import { Fading } from '../packet/fading';
import { longestMessages } from '../planning/flows';
import { endOf } from '../planning/packet/ends';
import type { Plan, SolvedResult } from '../planning/results';
import { endsOf, findById, getById, nameOf, ownBps, typeOf } from '../project/lookup';
import { DEFAULTS, type Link, type Project } from '../project/schema';
import { dbToRatio, formatCount, formatLoss, formatSeconds, plural } from '../text/units';
import { SETTING_MARGIN } from './access';
import type { Budget } from './budget-lines';

/** A report asks for every link of a plan. */
const largestByPlan = new WeakMap<Plan, Float64Array>();

function largestMessages(project: Project, plan: Plan): Float64Array {
  const largest = largestByPlan.get(plan) ?? longestMessages(project, plan.traffic, plan.distanceM.length);
  largestByPlan.set(plan, largest);
  return largest;
}

/** From the power that arrives to the loss and the time on the air. Without an allocation, in the mode that reaches farthest. */
export function addPacketLines(
  budget: Budget,
  project: Project,
  link: Link,
  k: number,
  plan: Plan,
  solved: SolvedResult | undefined,
  arrivingDbm: number,
): void {
  const [sender, receiver] = endsOf(project, link).map((end) => endOf(project, typeOf(project, end)).radio);
  const flowBytes = largestMessages(project, plan)[k];
  const ownBytes = ownBps(link) > 0 || flowBytes === 0 ? plan.fleet.messageBits / 8 : 0;
  const bytes = Math.ceil(Math.min(sender.maxPayloadBytes, Math.max(flowBytes, ownBytes)));
  const carrying = sender.modes.filter(({ uplink }) => bytes <= (uplink?.maxPayloadBytes ?? Infinity));
  const only = solved?.packets?.modeIds[solved.packets.mode[k]] ?? link.mode ?? plan.shortfall?.mode;
  const [heard] = receiver.modes
    .filter(({ id }) => id === (only ?? id) && findById(carrying, id))
    .sort((a, b) => a.sensitivityDbm - b.sensitivityDbm);
  if (!heard) return;
  const sent = getById(sender.modes, heard.id);
  const sensitivityDbm = budget.level(
    'sensitivity',
    `Sensitivity, ${nameOf(sent)}`,
    heard.sensitivityDbm,
    'dBm',
    false,
  );
  const aboveDb = budget.level('above', SETTING_MARGIN.label, arrivingDbm - sensitivityDbm, 'dB');
  const fading = new Fading(project.band.ricianK ?? DEFAULTS.ricianK);
  const failure = budget.add('failure', 'Loss per attempt', fading.failure(dbToRatio(-aboveDb)), formatLoss);
  budget.add(
    'packetLoss',
    `Lost after ${plural(link.maxRounds, 'attempt', 'attempts')}`,
    failure ** link.maxRounds,
    formatLoss,
    true,
  );
  budget.add('maxLoss', 'Loss target', link.maxLoss ?? DEFAULTS.maxLoss, formatLoss);
  budget.add(
    'packetTime',
    `Airtime, ${formatCount(bytes)} + ${formatCount(sender.headerBytes)} B`,
    timeOnAirS(sent, bytes + sender.headerBytes),
    formatSeconds,
  );
}
