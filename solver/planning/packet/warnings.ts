// What the packet model leaves out, where that matters to a plan.
import { sum } from '../../allocation/problem';
import { typeOf } from '../../project/lookup';
import { DEFAULTS, type Device, type Project } from '../../project/schema';
import { activeDevices, type Plan, type SolvedResult } from '../results';

export const HIGH_ALOHA_LOSS = 0.05;

/** The tries that would collide if all were sent at random times, evenly over the channels, and every device heard every other. */
export function alohaLoss({ band }: Project, { links }: SolvedResult): number {
  return -Math.expm1((-2 * sum(links.share)) / (band.channels ?? DEFAULTS.channels));
}

/** Devices that wait for packets in several modes at once, as only a gateway can. */
export function splitListeners(project: Project, plan: Plan, { packets }: SolvedResult): Device[] {
  if (!packets || packets.modeIds.length < 2) return [];
  const heard = new Map<number, number>();
  const split = new Set<number>();
  plan.fleet.receiver.forEach((i, k) => {
    if ((heard.get(i) ?? packets.mode[k]) !== packets.mode[k]) split.add(i);
    heard.set(i, packets.mode[k]);
  });
  return activeDevices(project, plan).filter((device, i) => {
    const { listen, gateway } = typeOf(project, device);
    return split.has(i) && listen === 'always' && !gateway;
  });
}
