import { timeOnAirS } from '../packet/air-time';
import { Fading } from '../packet/fading';
import { flowRoute } from '../planning/flows';
import type { Plan, SolvedResult } from '../planning/results';
import { endsOf, findById, getById, nameOf, ownBps, radioOf, typeOf } from '../project/lookup';
import { DEFAULTS, type Link, type Project } from '../project/schema';
import { dbToRatio, formatCount, formatLoss, formatSeconds, plural } from '../text/units';
import { SETTING_MARGIN } from './access';
import type { Budget } from './budget-lines';

/** A report asks for every link of a plan. */
const largestByPlan = new WeakMap<Plan, Float64Array>();

/** By link slot: the bytes of the largest message of its flows. */
function largestMessages({ flows = [] }: Project, plan: Plan): Float64Array {
  const known = largestByPlan.get(plan);
  if (known) return known;
  const largest = new Float64Array(plan.distanceM.length);
  flows.forEach(({ bytes }, at) => {
    for (const k of flowRoute(plan.traffic, plan.traffic.flowSlots[at]) ?? [])
      largest[k] = Math.max(largest[k], bytes);
  });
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
  const [sender, receiver] = endsOf(project, link).map((end) => radioOf(project, typeOf(project, end)));
  const only = solved?.packets?.modeIds[solved.packets.mode[k]] ?? link.mode ?? plan.shortfall?.mode;
  const [heard] = receiver.modes
    .filter(({ id }) => id === (only ?? id) && findById(sender.modes, id))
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
  const flowBytes = largestMessages(project, plan)[k];
  const ownBytes = ownBps(link) > 0 || flowBytes === 0 ? plan.fleet.messageBits / 8 : 0;
  const bytes = Math.ceil(Math.min(sender.maxPayloadBytes, Math.max(flowBytes, ownBytes)));
  budget.add(
    'packetTime',
    `Airtime, ${formatCount(bytes)} + ${formatCount(sender.headerBytes)} B`,
    timeOnAirS(sent, bytes + sender.headerBytes),
    formatSeconds,
  );
}
