import type { Shortfall } from '../planning/allocator';
import { capacityOf } from '../planning/packet/problem';
import type { LeftOut } from '../planning/results';
import { bandLimits } from '../project/band-limits';
import { grouped } from '../project/edits/receivers';
import { MOST_CONNECTED } from '../project/limits';
import {
  deviceName,
  flowName,
  gatewaysOf,
  getById,
  groupName,
  hasOwnDemand,
  isOn,
  isToGateway,
  linkName,
  nameOf,
  typeOf,
} from '../project/lookup';
import { type BandProject, type Device, type Flow, type Project, sharesBand } from '../project/schema';
import {
  digitsAbove,
  formatCount,
  formatHertz,
  formatLackingDb,
  formatLimit,
  formatPercent,
  listInWords,
  listSome,
  plural,
} from '../text/units';
import { describeGaps } from './automatic';
import { describeBreaches, describeShorter } from './breaches';

const NAMED_LINKS = 5;

/** Too many links for relays, and too short for a mast or an antenna: what remedies are left would take a thousandfold of something. */
export const needsOtherEquipment = ({ outOfReach }: Shortfall): boolean =>
  outOfReach.length > MOST_CONNECTED && outOfReach.some(({ lackingDb, cause }) => !cause && lackingDb > 30);

const whoNeeds = ({ outOfReach }: Shortfall): string =>
  outOfReach.length > 0 ? 'The other links need' : 'The plan needs';

function lackOfBand({ band: { bandwidthHz, subcarriers } }: BandProject, shortfall: Shortfall): string[] {
  const share = shortfall.shareNeededByTheRest;
  if (share <= 1) return [];
  const lack = subcarriers
    ? `${plural(Math.round(subcarriers * share), 'subcarrier')}, and the band has only ${formatCount(subcarriers)}`
    : `${formatHertz(digitsAbove(share * bandwidthHz))} of bandwidth, and the band has only ${formatHertz(bandwidthHz)}`;
  return [`${whoNeeds(shortfall)} ${lack}.`];
}

function lackOfTime(project: Project, shortfall: Shortfall): string[] {
  const { overDuty = [], mode, outOfReach, shareNeededByTheRest: share } = shortfall;
  const above = (part: number): string => formatPercent(digitsAbove(part));
  const sentences: string[] = [];
  if (overDuty.length > 0) {
    const needs = listSome(
      [...overDuty].sort((a, b) => b.neededDuty - a.neededDuty),
      ({ id, neededDuty }) => `${deviceName(project, id)} needs ${above(neededDuty)}`,
    );
    sentences.push(
      `The duty cycle lets a device send for ${formatLimit(bandLimits(project).dutyCycle)} of the time, but ${needs}.`,
    );
  }
  const capacity = capacityOf(project);
  if (share > 1)
    sentences.push(
      `${whoNeeds(shortfall)} ${above(share * capacity)} airtime, and the channels allow ${formatLimit(capacity)}.`,
    );
  const closest = project.radios?.flatMap(({ modes }) => modes).find(({ id }) => id === mode);
  if (mode === null) sentences.push('All links must use one mode, but they have no mode in common.');
  else if (closest && sentences.length + outOfReach.length > 0)
    sentences.push(`All links must use one mode, and ${nameOf(closest)} comes closest.`);
  return sentences;
}

/** What keeps these flows from having a route, whatever links there are. */
function describeBlocks(project: Project, flows: readonly Flow[]): string[] {
  const named = (idsIn: (flow: Flow) => readonly string[]): Device[] =>
    [...new Set(flows.flatMap(idsIn))].map((id) => getById(project.devices, id));
  const off = named(({ to, via = [] }) => (to === undefined ? via : [...via, to])).filter(
    (own) => !isOn(own),
  );
  const mute = named(({ via = [] }) => via).filter((device) => {
    const { relays, gateway } = typeOf(project, device);
    return relays === false && !gateway;
  });
  const lacksGateway = gatewaysOf(project).length === 0 && flows.some(isToGateway);
  const hasOne = project.devices.some((device) => typeOf(project, device).gateway);
  return [
    off.length > 0 && `${listSome(off, nameOf)} ${off.length > 1 ? 'are' : 'is'} switched off.`,
    mute.length > 0 && `${listSome(mute, nameOf)} cannot relay.`,
    lacksGateway && (hasOne ? 'No gateway is switched on.' : 'No device is a gateway.'),
  ].filter((sentence) => sentence !== false);
}

/** What follows the name of a link that is out of reach. */
export function describeLack({ lackingDb, cause, reachingBytes }: Shortfall['outOfReach'][number]): string {
  return {
    gain: `lacks ${formatLackingDb(lackingDb)}`,
    limit: `is ${formatLackingDb(lackingDb)} over the power limit at its lowest power step`,
    slow: 'has no mode fast enough for its minimum goodput',
    rate: reachingBytes
      ? `has no data rate that carries its messages whole (the longest payload is ${plural(reachingBytes, 'byte')})`
      : 'has no data rate of the region that both radios have and that its mode allows',
    index: 'has a radio that reaches none of the region’s power indexes',
    uplink: 'cannot have traffic of its own, since LoRaWAN carries messages only from a device to a gateway',
  }[cause ?? 'gain'];
}

/** "Search 4 is out of reach of Squad 1: the weakest path lacks 4.2 dB." */
function describeFarMembers(project: Project, { outOfReach }: Shortfall): string[] {
  const byGroup = grouped(
    outOfReach.flatMap((lack) =>
      lack.members ? [[getById(project.links, lack.id).talk?.group as string, lack] as const] : [],
    ),
  );
  return [...byGroup].slice(0, NAMED_LINKS).map(([id, lacks]) => {
    const { repeater } = getById(project.groups ?? [], id);
    const members = [...new Set(lacks.flatMap((lack) => lack.members ?? []))];
    const whom =
      repeater === undefined
        ? groupName(project, id)
        : `${deviceName(project, repeater)}, the repeater of ${groupName(project, id)}`;
    const lackingDb = formatLackingDb(Math.max(...lacks.map((lack) => lack.lackingDb)));
    return `${listSome(members, (own) => deviceName(project, own))} ${members.length > 1 ? 'are' : 'is'} out of reach of ${whom}: the weakest path lacks ${lackingDb}.`;
  });
}

/** Why a plan is infeasible, in a few sentences. */
export function describeShortfall(project: Project, shortfall: Shortfall): string {
  const { overloaded = [], unrouted = [] } = shortfall;
  const outOfReach = shortfall.outOfReach.filter(({ members }) => !members);
  const sentences = needsOtherEquipment(shortfall)
    ? [
        'This equipment is far too weak here: check the device types, their heights and antennas, and the surroundings.',
      ]
    : [];
  const flows = unrouted.map((id) => getById(project.flows ?? [], id));
  if (unrouted.length > 0)
    sentences.push(
      `${plural(flows.length, 'flow has', 'flows have')} no route: ${listSome(flows, (flow) => flowName(project, flow), NAMED_LINKS)}.`,
    );
  sentences.push(
    ...describeBreaches(project, shortfall),
    ...describeGaps(project, flows),
    ...describeBlocks(project, flows),
    ...describeFarMembers(project, shortfall),
  );
  if (outOfReach.length > 0) {
    const worst = [...outOfReach].sort((a, b) => b.lackingDb - a.lackingDb || 0).slice(0, NAMED_LINKS);
    const named = worst.map(
      (lack) => `${linkName(project, getById(project.links, lack.id))} ${describeLack(lack)}`,
    );
    if (outOfReach.length > worst.length)
      named.push(
        worst[worst.length - 1].lackingDb === Infinity
          ? `${formatCount(outOfReach.length - worst.length)} more`
          : `the other ${outOfReach.length - worst.length > 1 ? `${formatCount(outOfReach.length - worst.length)} come` : 'comes'} closer`,
      );
    sentences.push(
      `${plural(outOfReach.length, 'link is', 'links are')} out of reach: ${listInWords(named)}.`,
    );
  }
  sentences.push(...describeShorter(project, flows, shortfall));
  // Where one link alone is too much, naming it has said all.
  const neediestDbm = new Map<string, number>();
  for (const { id, neededDbm } of outOfReach) {
    const { from } = getById(project.links, id);
    neediestDbm.set(from, Math.max(neededDbm, neediestDbm.get(from) ?? -Infinity));
  }
  const shared = overloaded.filter(
    ({ id, neededDbm, lackingDb }) => (neediestDbm.get(id) ?? -Infinity) <= neededDbm - lackingDb,
  );
  if (shared.length > 0) {
    const lacks = ({ id, links, lackingDb }: (typeof overloaded)[number]): string =>
      `${deviceName(project, id)} lacks ${formatLackingDb(lackingDb)} for its ${formatCount(links)} links together`;
    sentences.push(
      `${listSome(
        shared.sort((a, b) => b.lackingDb - a.lackingDb),
        lacks,
      )}.`,
    );
  }
  sentences.push(...(sharesBand(project) ? lackOfBand(project, shortfall) : lackOfTime(project, shortfall)));
  return sentences.join(' ');
}

/** What the figures of an infeasible plan leave out. A link that only carries flows goes without saying. */
export function describeRest(project: Project, without: LeftOut): string {
  const flows = without.flows.map((id) => getById(project.flows ?? [], id));
  const links = without.links.map((id) => getById(project.links, id)).filter(hasOwnDemand);
  const named = <Item>(items: Item[], noun: string, name: (item: Item) => string): string[] =>
    items.length === 0
      ? []
      : [
          `${items.length > 1 ? plural(items.length, noun) : `the ${noun}`}${items.length > 1 ? ` (${listSome(items, name)})` : ` ${name(items[0])}`}`,
        ];
  const parts = [
    ...named(flows, 'flow', (flow) => flowName(project, flow)),
    ...named(links, 'link', (link) => linkName(project, link)),
    ...named(
      [...(without.members ?? [])],
      'member',
      ({ id, group }) => `${deviceName(project, id)} of ${groupName(project, group)}`,
    ),
  ];
  return `These figures are of the rest of the plan, without ${listInWords(parts)}.`;
}
