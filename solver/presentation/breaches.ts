// The rules of its protocol that a plan breaks, in words.
import type { Shortfall } from '../planning/allocator';
import type { Breach } from '../planning/flow-rules';
import { reachingPayload } from '../planning/packet/payloads';
import { lorawanRegionOf } from '../project/band-limits';
import { nextLinkSettings } from '../project/edits/add';
import { grouped } from '../project/edits/receivers';
import { deviceName, getById, linkName, typeAt } from '../project/lookup';
import { routeRulesOf } from '../project/route-rules';
import { type Flow, isLorawan, type Project } from '../project/schema';
import { formatCount, listSome, plural } from '../text/units';

const bytesOf = (count: number): string => plural(count, 'byte');

/** A clause without a full stop, for breaches of one rule. */
export function describeRule(project: Project, breaches: readonly Omit<Breach, 'id'>[]): string {
  const { mostServed, forwardingBytes } = routeRulesOf(project);
  const ids = [...new Set(breaches.map(({ device }) => device))];
  const names = listSome(ids, (id) => deviceName(project, id));
  const verb = (one: string, many: string): string => `${names} ${ids.length > 1 ? many : one}`;
  const region = lorawanRegionOf(project)?.id ?? 'LoRaWAN';
  const mostBytes = breaches.reduce((least, own) => Math.min(least, own.mostBytes ?? 0), Infinity);
  return {
    group: `Packet radios carry messages to a group only in a Meshtastic mesh, and ${verb('sends', 'send')} such messages`,
    alone: `${verb('has', 'have')} no one to talk to, since the talk group, its repeater or all its other members are switched off`,
    sender: `LoRaWAN carries flows only from a device to a gateway, and ${verb('is a gateway that sends', 'are gateways that send')}`,
    receiver: `LoRaWAN carries flows only to a gateway, and ${verb('is not one', 'are not gateways')}`,
    through: `LoRaWAN’s gateways do not relay, and a Via leads on from ${names}`,
    chain: `LoRaWAN has no chains of relays: ${names} would have to speak straight to a gateway, and serve only devices that do not relay`,
    full: `LoRaWAN’s relays serve at most ${formatCount(mostServed)} devices each, and ${verb('is', 'are')} full`,
    long: `LoRaWAN never splits a message, and the longest that ${names} can send in ${region} has ${bytesOf(mostBytes)}`,
    forwarded: `LoRaWAN’s relays add ${bytesOf(forwardingBytes)} to a message, so the longest that ${names} can forward in ${region} has ${bytesOf(mostBytes)}`,
    mode: `${region} has no data rate for the messages of ${names} in the mode that is fixed for automatic links`,
    rate: `${region} has no data rate in common with the radio of ${names}`,
    index: `${region} has no power index that ${names} can send with, given the radio’s power steps, its maximum power and the antenna’s gain`,
  }[breaches[0].rule];
}

export function describeBreaches(project: Project, { breaches = [] }: Shortfall): string[] {
  const byRule = grouped(breaches.map((breach) => [breach.rule, breach]));
  return [...byRule.values()].map((own) => `${describeRule(project, own)}.`);
}

/** The longest message with which a flow's closest hop would be within reach. */
function reachingBytesOf(project: Project, { from, bytes, supplied }: Flow): number | undefined {
  const gap = supplied?.gap;
  if (!gap) return undefined;
  const addedBytes = gap.from === from ? 0 : routeRulesOf(project).forwardingBytes;
  const payload = reachingPayload(project, {
    from: typeAt(project, gap.from),
    to: typeAt(project, gap.to),
    link: nextLinkSettings(project),
    bytes: bytes + addedBytes,
    lackingDb: gap.lackingDb,
  });
  return payload && payload > addedBytes ? payload - addedBytes : undefined;
}

/** Each costs the data rates of two types. */
const MOST_TRIED = 200;

/** Where the length of the messages is what bars the slower data rates. `flows` are those without a route. */
export function describeShorter(
  project: Project,
  flows: readonly Flow[],
  { outOfReach }: Shortfall,
): string[] {
  if (!isLorawan(project)) return [];
  const closest = flows
    .filter(({ supplied }) => supplied?.gap)
    .sort((a, b) => (a.supplied?.gap?.lackingDb ?? 0) - (b.supplied?.gap?.lackingDb ?? 0))
    .slice(0, MOST_TRIED);
  const helped = [
    ...closest.map((flow) => ({
      name: deviceName(project, flow.from),
      bytes: reachingBytesOf(project, flow),
    })),
    ...outOfReach.map(({ id, cause, reachingBytes }) => ({
      name: linkName(project, getById(project.links, id)),
      bytes: cause ? undefined : reachingBytes,
    })),
  ].filter(({ bytes }) => bytes !== undefined);
  if (helped.length === 0) return [];
  const bytes = helped.reduce((least, own) => Math.min(least, own.bytes as number), Infinity);
  const names = [...new Set(helped.map(({ name }) => name))];
  const whom = flows.length > MOST_TRIED ? 'some of them' : listSome(names, String);
  return [
    `A payload of at most ${bytesOf(bytes)} could use a slower data rate, which would bring ${whom} within reach.`,
  ];
}
