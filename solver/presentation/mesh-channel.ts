// How a mesh's busiest nodes stand to the firmware's limits on channel use, and to the duty cycle.
import { sum } from '../allocation/problem';
import type { Plan, SolvedResult } from '../planning/results';
import { bandLimits } from '../project/band-limits';
import { BUSY_CHANNEL, FULL_CHANNEL } from '../project/catalogue/meshtastic';
import type { Project } from '../project/schema';
import { formatLimit, formatLoss, formatPercent, plural } from '../text/units';
import { nameInSlot } from './first-empty';
import { meshRunOf, runOf, slotOfMost } from './mesh-reach';

export function describeChannelUse(project: Project, plan: Plan, solved: SolvedResult): string {
  const { channelUse } = runOf(solved).devices;
  const slot = slotOfMost(channelUse);
  const above = (limit: number): number => channelUse.filter((part) => part > limit).length;
  const [busy, full] = [above(BUSY_CHANNEL), above(FULL_CHANNEL)];
  const skipped = sum(meshRunOf(solved).skipped) / sum(runOf(solved).flows.sent);
  return [
    `The channel use is highest at ${nameInSlot(project, plan, slot)}, with ${formatPercent(channelUse[slot])}.`,
    `${busy > 0 ? plural(busy, 'node is', 'nodes are') : 'No node is'} above the ${formatLimit(BUSY_CHANNEL)} at which the firmware skips positions and telemetry${full > 0 ? `, and ${plural(full, 'is', 'are')} above the ${formatLimit(FULL_CHANNEL)} at which it skips node info too` : ''}.`,
    skipped > 0 &&
      `${busy > 0 ? 'So' : 'In busy minutes, though,'} ${formatLoss(skipped)} of all messages are skipped.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function describeAirtime(project: Project, plan: Plan, solved: SolvedResult): string {
  const { onAir, packets } = runOf(solved).devices;
  const [slot, { dutyCycle }, dropped] = [
    slotOfMost(onAir),
    bandLimits(project),
    sum(meshRunOf(solved).dropped),
  ];
  if (onAir[slot] === 0) return 'No node sends anything.';
  const limit =
    dutyCycle < 1 ? `the duty cycle allows ${formatLimit(dutyCycle)}` : 'no duty cycle limits that';
  const drops =
    dropped > 0
      ? ` The nodes drop ${formatLoss(dropped / (dropped + sum(packets)))} of their packets for ${dutyCycle < 1 ? 'the duty cycle or ' : ''}a full queue.`
      : '';
  return `${nameInSlot(project, plan, slot)} sends most, for ${formatPercent(onAir[slot])} of the time, and ${limit}.${drops}`;
}
