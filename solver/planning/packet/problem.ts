import { packetsOf } from '../../packet/air-time';
import { Fading } from '../../packet/fading';
import type { End, LinkProblem, PacketProblem } from '../../packet/problem';
import { ownBps, radioOf } from '../../project/lookup';
import { DEFAULTS, type DeviceType, type Project } from '../../project/schema';
import { netGainDbiOf } from '../antenna';
import { voltsOf } from '../batteries';
import { buildNetwork, type Network } from '../network';

/** The most that a device of this type may send with, by its own limit or a link's, and by the band's. */
export function powerLimitDbm(
  { band }: Project,
  type: DeviceType,
  ownDbm: number | undefined = type.maxPowerDbm,
): number {
  return Math.min(ownDbm ?? Infinity, (band.maxEirpDbm ?? Infinity) - netGainDbiOf(type));
}

export function endOf(project: Project, type: DeviceType, ownDbm?: number): End {
  const radio = radioOf(project, type);
  // A limit less a gain may round to just below the step that it allows.
  const limitDbm = powerLimitDbm(project, type, ownDbm) + 1e-9;
  return {
    radio,
    steps: radio.powers.filter(({ dbm }) => dbm <= limitDbm).length,
    volts: voltsOf(type),
    wakeMc: type.wakeMc ?? DEFAULTS.wakeMc,
    listensAlways: type.listen === 'always',
  };
}

/** By link slot: the packets that its own traffic and its flows are cut into. */
function packetsByLink(
  { links, flows, layout, fleet }: Network,
  senders: readonly End[],
): LinkProblem['packets'][] {
  const sizes = links.map(() => new Map<number, number>());
  const add = (k: number, bytes: number, perS: number): void => {
    for (const [payloadBytes, count] of packetsOf(bytes, senders[k].radio.maxPayloadBytes))
      sizes[k].set(payloadBytes, (sizes[k].get(payloadBytes) ?? 0) + count * perS);
  };
  const { start, links: hops } = layout.traffic;
  flows.forEach(({ bytes, intervalS }, f) => {
    for (let i = start[f]; i < start[f + 1]; i++) add(hops[i], bytes, 1 / intervalS);
  });
  return links.map((link, k) => {
    // A link that sends nothing is judged by a message so rare that its energy breaks no tie.
    const bps = fleet.offeredBps[k] > 0 ? ownBps(link) : 1e-9;
    if (bps > 0) add(k, fleet.messageBits / 8, bps / fleet.messageBits);
    return Array.from(sizes[k], ([payloadBytes, perS]) => ({ payloadBytes, perS }));
  });
}

/** The most time on the air, a second, of all links together. */
export function capacityOf({ band }: Project): number {
  return (band.channels ?? DEFAULTS.channels) * (band.maxLoad ?? DEFAULTS.maxLoad);
}

/** A network of packet radios, in the terms of the optimiser. */
export function packetProblem(project: Project, network: Network = buildNetwork(project)): PacketProblem {
  const { band } = project;
  const { links, types, fleet, gainDb } = network;
  const ends = new Map(project.deviceTypes.map((type) => [type, endOf(project, type)]));
  const endAt = (device: number): End => ends.get(types[device]) as End;
  const senders = links.map(({ maxPowerDbm }, k) =>
    maxPowerDbm === undefined ? endAt(fleet.sender[k]) : endOf(project, types[fleet.sender[k]], maxPowerDbm),
  );
  const packets = packetsByLink(network, senders);
  return {
    links: links.map((link, k) => ({
      sender: senders[k],
      receiver: endAt(fleet.receiver[k]),
      gainDb: gainDb[k],
      maxRounds: link.maxRounds,
      maxLoss: link.maxLoss ?? DEFAULTS.maxLoss,
      minBps: link.minGoodputBps ?? 0,
      weight: link.weight ?? DEFAULTS.weight,
      mode: link.mode,
      packets: packets[k],
      isSilent: fleet.offeredBps[k] === 0,
    })),
    fleet,
    fading: new Fading(band.ricianK ?? DEFAULTS.ricianK),
    dutyCycle: band.dutyCycle ?? DEFAULTS.dutyCycle,
    capacity: capacityOf(project),
    oneMode: band.oneMode ?? false,
    timeLimitS: project.solver?.timeLimitS ?? DEFAULTS.timeLimitS,
  };
}

/**
 * The problem of `network`, where only the places of devices, the links and the flows differ from `before`. A link whose gain and
 * traffic are as they were keeps its object, by which the solver knows that what it has worked out for it still holds.
 */
export function problemAfter(
  project: Project,
  network: Network,
  before: Network,
  earlier: PacketProblem,
): PacketProblem {
  const { links, fleet, gainDb } = network;
  if (links === before.links)
    return {
      ...earlier,
      fleet,
      links: earlier.links.map((link, k) =>
        link.gainDb === gainDb[k] ? link : { ...link, gainDb: gainDb[k] },
      ),
    };
  const known = new Map(before.links.map((link, k) => [link, earlier.links[k]]));
  const isAlike = (a: LinkProblem, b: LinkProblem): boolean =>
    a.gainDb === b.gainDb &&
    a.isSilent === b.isSilent &&
    a.packets.length === b.packets.length &&
    a.packets.every(
      ({ payloadBytes, perS }, i) => payloadBytes === b.packets[i].payloadBytes && perS === b.packets[i].perS,
    );
  const kept = (link: LinkProblem, k: number): LinkProblem => {
    const own = known.get(links[k]);
    return own && isAlike(own, link) ? own : link;
  };
  return { ...earlier, fleet, links: packetProblem(project, network).links.map(kept) };
}
