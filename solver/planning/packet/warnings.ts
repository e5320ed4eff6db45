// What the packet model leaves out, where that matters to a plan.
import { sum } from '../../allocation/problem';
import { ackStepOf } from '../../packet/air-time';
import type { End } from '../../packet/problem';
import { findById, typeOf } from '../../project/lookup';
import { DEFAULTS, type Device, type Project } from '../../project/schema';
import { activeDevices, activeLinks, type Plan, type SolvedResult } from '../results';
import { endOf } from './ends';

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

/** Receivers whose acknowledgements arrive below the sensitivity, though the packets arrive above it, as where the EIRP limit holds a high-gain antenna down. */
export function unheardAcknowledgers(project: Project, plan: Plan, { packets }: SolvedResult): Device[] {
  if (!packets) return [];
  const ends = new Map(project.deviceTypes.map((type) => [type.id, endOf(project, type)]));
  const devices = activeDevices(project, plan);
  const unheard = new Set<Device>();
  activeLinks(project, plan).forEach(({ maxRounds }, k) => {
    if (maxRounds === 1 || packets.marginDb[k] < 0) return;
    const [from, to] = [devices[plan.fleet.sender[k]], devices[plan.fleet.receiver[k]]];
    const [sender, receiver] = [from, to].map(({ type }) => ends.get(type) as End);
    const [here, there] = [sender, receiver].map(
      ({ radio }) => findById(radio.modes, packets.modeIds[packets.mode[k]])?.sensitivityDbm as number,
    );
    const ackDbm = ackStepOf(receiver, packets.txPowerDbm[k]).dbm;
    if (packets.marginDb[k] + ackDbm - packets.txPowerDbm[k] + there - here < 0) unheard.add(to);
  });
  return [...unheard];
}
