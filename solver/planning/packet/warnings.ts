// What the packet model leaves out, where that matters to a plan.
import { ackStepOf } from '../../packet/air-time';
import { Fading } from '../../packet/fading';
import type { End } from '../../packet/problem';
import { bandLimits, lorawanRegionOf } from '../../project/band-limits';
import type { Radio } from '../../project/equipment';
import { getById, radioOf, typeOf } from '../../project/lookup';
import { DEFAULTS, type Device, isLorawan, type Project } from '../../project/schema';
import { dbToRatio, ratioToDb } from '../../text/units';
import { activeDevices, activeLinks, type Plan, type SolvedResult } from '../results';
import { endOf } from './ends';

/** Of the chance that a packet is lost. The bound is our own. */
const MUCH_MORE = 0.2;

/** Devices that wait for packets in several modes at once, as only a gateway can. A LoRaWAN relay learns each data rate from the frame that wakes it. */
export function splitListeners(project: Project, plan: Plan, { packets }: SolvedResult): Device[] {
  if (!packets || packets.modeIds.length < 2 || isLorawan(project)) return [];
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

/** Where RX1 is wider than the uplink, it takes the radio's own mode of that width. Without one, the noise rises with the width. */
function rx1SensitivityDbm(project: Project, { modes }: Radio, id: string): number {
  const { lora, sensitivityDbm } = getById(modes, id);
  const bandwidthHz = lorawanRegionOf(project)?.rx1BandwidthHz;
  if (!lora || !bandwidthHz) return sensitivityDbm;
  const wide = modes.find(
    (own) => own.lora?.spreadingFactor === lora.spreadingFactor && own.lora.bandwidthHz === bandwidthHz,
  );
  return wide?.sensitivityDbm ?? sensitivityDbm + ratioToDb(bandwidthHz / lora.bandwidthHz);
}

/**
 * Receivers whose acknowledgements arrive below the sensitivity, as where the EIRP limit holds a high-gain antenna down.
 * Under LoRaWAN, only confirmed links have any, in RX1 and at the gateway's own power. Since a gateway hears better than a
 * device, it is enough there that they are lost much more often than the uplinks.
 */
export function unheardAcknowledgers(project: Project, plan: Plan, { packets }: SolvedResult): Device[] {
  if (!packets) return [];
  const ends = new Map(project.deviceTypes.map((type) => [type.id, endOf(project, type)]));
  const devices = activeDevices(project, plan);
  const fading = new Fading(project.band.ricianK ?? DEFAULTS.ricianK);
  const failureAt = (marginDb: number): number => fading.failure(dbToRatio(-marginDb));
  const unheard = new Set<Device>();
  activeLinks(project, plan).forEach(({ maxRounds, confirmed }, k) => {
    if (!(isLorawan(project) ? confirmed : maxRounds > 1) || packets.marginDb[k] < 0) return;
    const [from, to] = [devices[plan.fleet.sender[k]], devices[plan.fleet.receiver[k]]];
    const [receiver, mode] = [ends.get(to.type) as End, packets.modeIds[packets.mode[k]]];
    const radio = radioOf(project, typeOf(project, from));
    // A relay answers as the uplink was sent.
    const here = receiver.lorawan?.isGateway
      ? rx1SensitivityDbm(project, radio, mode)
      : getById(radio.modes, mode).sensitivityDbm;
    const there = getById(receiver.radio.modes, mode).sensitivityDbm;
    const ackDbm = ackStepOf(receiver, packets.txPowerDbm[k]).dbm;
    const ackDb = packets.marginDb[k] + ackDbm - packets.txPowerDbm[k] + there - here;
    const isOften = isLorawan(project) && failureAt(ackDb) > failureAt(packets.marginDb[k]) + MUCH_MORE;
    if (ackDb < 0 || isOften) unheard.add(to);
  });
  return [...unheard];
}

/** The part of its duty cycle from which a sender is taken to have used it up. */
const USED_UP = 0.97;

/** LoRaWAN gateways that have more to acknowledge than their duty cycles allow. */
export function overDutyGateways(project: Project, plan: Plan, { packets }: SolvedResult): Device[] {
  if (!packets || !isLorawan(project)) return [];
  const parts = lorawanRegionOf(project)?.gateway.dutyCycles ?? [bandLimits(project).dutyCycle];
  const most = USED_UP * (parts[0] + (parts[1] ?? 0));
  return activeDevices(project, plan).filter(
    (device, i) => packets.onAir[i] > most && typeOf(project, device).gateway,
  );
}

/** ADR can ask for this, since it chooses a data rate by the margin alone. In a simulation, so can retries. */
export function overDutySenders(project: Project, plan: Plan, { packets, run }: SolvedResult): Device[] {
  if (!packets || !isLorawan(project)) return [];
  // A simulation keeps each device to its duty cycle, or in under an hour to that hour's share.
  const most = bandLimits(project).dutyCycle * (run ? 0.999 * Math.max(1, 3600 / run.durationS) : 1 + 1e-6);
  return activeDevices(project, plan).filter(
    (device, i) => packets.onAir[i] > most && !typeOf(project, device).gateway,
  );
}
