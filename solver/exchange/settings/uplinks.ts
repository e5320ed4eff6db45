// A plan sets links, and a LoRaWAN device has one setting for all that it sends.
import type { LinkProblem } from '../../packet/problem';
import type { Packets } from '../../planning/allocator';
import { packetProblem } from '../../planning/packet/problem';
import { activeLinks } from '../../planning/results';
import type { DataRate, LorawanRegion } from '../../project/catalogue/lorawan';
import { idsOf, nameOf, typeAt, typeOf } from '../../project/lookup';
import type { Subject } from './writer';

export interface Uplink {
  readonly id: string;
  readonly name: string;
  readonly dataRate: number;
  readonly spreadingFactor: number;
  readonly bandwidthHz: number;
  readonly txPowerIndex: number;
  readonly eirpDbm: number;
  readonly nbTrans: number;
  readonly confirmed: boolean;
  /** The ids of the gateways or relays that it is set for: one for each of its links. */
  readonly to: string[];
  /** It forwards for other devices. */
  readonly isRelay: boolean;
  /** The slowest data rate of its links cannot carry all of its messages, so it has a faster one. */
  readonly isTooFast: boolean;
}

function carries({ sender, packets }: LinkProblem, dataRate: number): boolean {
  const { uplink } = sender.radio.modes.find((mode) => mode.uplink?.dataRate === dataRate) ?? {};
  return packets.every(({ payloadBytes }) => payloadBytes <= (uplink?.maxPayloadBytes ?? 0));
}

/** A device with several links gets their highest power and NbTrans, and the slowest of their data rates that carries every message. */
export function uplinksOf({ part, criterion }: Subject, region: LorawanRegion): Uplink[] {
  const { project, plan } = part;
  const chosen = part.under(criterion)?.solved?.packets?.lorawan as NonNullable<Packets['lorawan']>;
  const links = activeLinks(project, plan);
  const slotsFrom = new Map(idsOf(project.devices).map((id) => [id, [] as number[]]));
  links.forEach(({ from }, k) => slotsFrom.get(from)?.push(k));
  const relays = new Set(links.filter(({ from }) => !typeAt(project, from).gateway).map(({ to }) => to));
  let problems: readonly LinkProblem[] | undefined;
  const carriesOn = (k: number, dataRate: number): boolean =>
    dataRate === chosen.dataRate[k] || carries((problems ??= packetProblem(project).links)[k], dataRate);

  return project.devices.flatMap((device) => {
    const slots = slotsFrom.get(device.id) as number[];
    if (slots.length === 0 || typeOf(project, device).gateway) return [];
    const rates = slots.map((k) => chosen.dataRate[k]).sort((a, b) => a - b);
    const dataRate = rates.find((rate) => slots.every((k) => carriesOn(k, rate))) ?? rates[rates.length - 1];
    const { spreadingFactor, bandwidthHz } = region.dataRates.find(
      ({ index }) => index === dataRate,
    ) as DataRate;
    const txPowerIndex = Math.min(...slots.map((k) => chosen.txPowerIndex[k]));
    return {
      id: device.id,
      name: nameOf(device),
      dataRate,
      spreadingFactor,
      bandwidthHz,
      txPowerIndex,
      eirpDbm: Number((region.maxEirpDbm - 2 * txPowerIndex).toFixed(2)),
      nbTrans: Math.max(...slots.map((k) => links[k].maxRounds)),
      confirmed: slots.some((k) => links[k].confirmed),
      to: slots.map((k) => links[k].to),
      isRelay: relays.has(device.id),
      isTooFast: dataRate > rates[0],
    };
  });
}
