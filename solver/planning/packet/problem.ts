import { packetsOf } from '../../packet/air-time';
import { RELAY_WATCH } from '../../packet/class-a';
import { Fading } from '../../packet/fading';
import type { End, LinkProblem, PacketProblem } from '../../packet/problem';
import { bandLimits } from '../../project/band-limits';
import { meanIntervalS, ownBps } from '../../project/lookup';
import { mayCarry, routeRulesOf } from '../../project/route-rules';
import { DEFAULTS, type Project } from '../../project/schema';
import { buildNetwork, type Network } from '../network';
import { endOf } from './ends';

/** What a message grows by on a hop that does not begin its route. */
export const forwardingBytes = (project: Project): number => routeRulesOf(project).forwardingBytes;

/** By link slot: the packets that its own traffic and its flows are cut into. */
function packetsByLink(
  { links, flows, layout, fleet }: Network,
  senders: readonly End[],
  addedBytes: number,
): LinkProblem['packets'][] {
  const sizes = links.map(() => new Map<number, number>());
  const add = (k: number, bytes: number, perS: number): void => {
    for (const [payloadBytes, count] of packetsOf(bytes, senders[k].radio.maxPayloadBytes))
      sizes[k].set(payloadBytes, (sizes[k].get(payloadBytes) ?? 0) + count * perS);
  };
  const { start, links: hops } = layout.traffic;
  flows.forEach((flow, f) => {
    const [{ bytes }, intervalS] = [flow, meanIntervalS(flow)];
    for (let i = start[f]; i < start[f + 1]; i++)
      add(hops[i], i > start[f] ? bytes + addedBytes : bytes, 1 / intervalS);
  });
  return links.map((link, k) => {
    // A link that sends nothing is judged by a message so rare that its energy breaks no tie.
    const bps = fleet.offeredBps[k] > 0 ? ownBps(link) : 1e-9;
    if (bps > 0) add(k, fleet.messageBits / 8, bps / fleet.messageBits);
    return Array.from(sizes[k], ([payloadBytes, perS]) => ({ payloadBytes, perS }));
  });
}

/** The most time on the air, a second, of all links together. */
export function capacityOf(project: Project): number {
  const { channels, maxLoad } = bandLimits(project);
  return channels * maxLoad;
}

/** A network of packet radios, in the terms of the optimiser. */
export function packetProblem(project: Project, network: Network = buildNetwork(project)): PacketProblem {
  const { band } = project;
  const { links, types, fleet, gainDb } = network;
  const ends = new Map(project.deviceTypes.map((type) => [type, endOf(project, type)]));
  const endAt = (device: number): End => ends.get(types[device]) as End;
  const confirming = new Map(
    project.deviceTypes.map((type) => [type, endOf(project, type, { confirmed: true })]),
  );
  const senders = links.map((link, k) => {
    const type = types[fleet.sender[k]];
    // A link that the protocol does not have may use no power step.
    if (!mayCarry(project, type, types[fleet.receiver[k]], ownBps(link) > 0))
      return { ...endOf(project, type), steps: 0 };
    if (link.maxPowerDbm !== undefined) return endOf(project, type, link);
    return (link.confirmed ? confirming : ends).get(type) as End;
  });
  const packets = packetsByLink(network, senders, forwardingBytes(project));
  // A relay that sleeps looks for wake-on-radio frames all the time, and its links share that cost.
  const watched = new Uint32Array(types.length);
  for (const i of fleet.receiver)
    if (endAt(i).lorawan?.isGateway === false && !endAt(i).listensAlways) watched[i]++;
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
      watch: watched[fleet.receiver[k]] && RELAY_WATCH / watched[fleet.receiver[k]],
    })),
    fleet,
    fading: new Fading(band.ricianK ?? DEFAULTS.ricianK),
    dutyCycles: new Float64Array(types.length).map((_, i) => endAt(i).dutyCycle),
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
    a.watch === b.watch &&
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
