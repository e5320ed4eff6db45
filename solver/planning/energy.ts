import type { Project } from '../project/schema';
import { LINK_USES, type Packets } from './allocator';
import { restingW } from './batteries';
import { namedColumns } from '../allocation/problem';
import { activeDevices, type Plan, type SolvedResult } from './results';

export const USES = ['sleep', 'waking', 'sending', 'retries', 'listening', 'selfDischarge'] as const;
export type Use = (typeof USES)[number];

/** On a shared band, each round costs both ends the same. */
function addBandUses(uses: Packets['usesW'], { fleet }: Plan, { links }: SolvedResult): void {
  const { offeredBps, sender, receiver } = fleet;
  for (let k = 0; k < offeredBps.length; k++) {
    const airtime = offeredBps[k] / links.goodputBps[k];
    const first = airtime / links.meanRounds[k];
    uses.sending[sender[k]] += first * links.senderW[k];
    uses.listening[receiver[k]] += first * links.receiverW[k];
    uses.retries[sender[k]] += (airtime - first) * links.senderW[k];
    uses.retries[receiver[k]] += (airtime - first) * links.receiverW[k];
  }
  const { members } = fleet;
  members?.link.forEach((k, m) => {
    const [i, watts] = [members.device[m], (links.memberW as Float64Array)[m]];
    const airtime = offeredBps[k] / links.goodputBps[k];
    const first = airtime / links.meanRounds[k];
    uses.sending[i] += first * (watts - members.listeningW[m]);
    uses.listening[i] += first * members.listeningW[m];
    uses.retries[i] += (airtime - first) * watts;
  });
}

/** By device slot: where its mean draw goes, in watts that add up to it. Acknowledgements count as sending. */
export function energyUsesW(project: Project, plan: Plan, solved: SolvedResult): Record<Use, Float64Array> {
  const uses = namedColumns(USES, plan.fleet.idleW.length);
  if (solved.packets) for (const use of LINK_USES) uses[use].set(solved.packets.usesW[use]);
  else addBandUses(uses, plan, solved);
  const resting = new Map(project.deviceTypes.map((type) => [type.id, restingW(project, type)]));
  activeDevices(project, plan).forEach(({ type }, i) => {
    const { sleep, listening, selfDischarge } = resting.get(type) as ReturnType<typeof restingW>;
    uses.sleep[i] = sleep;
    uses.listening[i] += listening;
    uses.selfDischarge[i] = selfDischarge;
  });
  return uses;
}
