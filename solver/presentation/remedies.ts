import { acronym } from '../allocation/criteria';
import { dropsTraffic } from '../planning/advice/dropped';
import type { Mend } from '../planning/advice/mends';
import type { Remedy, Slowing } from '../planning/advice/remedy';
import { gainDbiOf } from '../planning/antenna';
import type { Proposal } from '../planning/proposal';
import { MENDED_HZ, MENDED_LOSS } from '../planning/warnings';
import { cellOf } from '../project/catalogue/cells';
import {
  deviceName,
  endsOf,
  findById,
  flowName,
  getById,
  groupName,
  linkName,
  nameOf,
  radioOf,
  typeAt,
  typeOf,
} from '../project/lookup';
import { type DeviceType, isLorawan, type Link, type Project, sharesBand } from '../project/schema';
import { hasTracks } from '../project/tracks';
import { groundDistanceM } from '../propagation/geodesy';
import { formatInterval } from '../text/traffic-text';
import {
  dbmToW,
  digitsAbove,
  formatCount,
  formatDb,
  formatDistance,
  formatDuration,
  formatHertz,
  formatLimit,
  formatMessages,
  formatNumber,
  formatPercent,
  formatRate,
  formatWatts,
  listInWords,
  listSome,
  plural,
} from '../text/units';
import { caveatsOf, promisedLife, promisedMisses } from './proposals';
import { BEFORE_COLLISIONS, isBeforeCollisions } from './simulation';

function those(project: Project, links: readonly string[]): string {
  return links.length === 1
    ? linkName(project, getById(project.links, links[0]))
    : `the ${formatCount(links.length)} links`;
}

/** For links that nothing else has pointed out. */
function someLinks(project: Project, links: readonly string[]): string {
  if (links.length === 1) return those(project, links);
  return `${links.length === project.links.length ? 'all ' : ''}${plural(links.length, 'link')}`;
}

function someFlows(project: Project, flows: readonly string[]): string {
  return flows.length === 1
    ? `the flow ${flowName(project, getById(project.flows ?? [], flows[0]))}`
    : plural(flows.length, 'flow');
}

function theFlows(project: Project, flows: readonly string[], when = ''): string {
  return flows.length === 1
    ? someFlows(project, flows)
    : `the ${formatCount(flows.length)} flows ${when}without a route`;
}

function theBand({ band: { bandwidthHz = 0, subcarriers } }: Project): string {
  return `the band to ${formatHertz(bandwidthHz)}${subcarriers ? `, or ${plural(subcarriers, 'subcarrier')}` : ''}`;
}

/** "3 attempts", or "up to 3 attempts" where the links differ. */
function most(
  project: Project,
  links: readonly string[],
  key: 'maxRounds' | 'maxLoss',
  format: (value: number) => string,
): string {
  const values = new Set(links.map((id) => getById(project.links, id)[key] ?? 0));
  return `${values.size > 1 ? 'up to ' : ''}${format(Math.max(...values))}`;
}

/** Under LoRaWAN, an unconfirmed message is sent every time, and not only until it arrives. */
const isRepeated = (project: Project, links: readonly string[]): boolean =>
  isLorawan(project) && links.every((id) => !getById(project.links, id).confirmed);

const theTries = (project: Project, links: readonly string[]): string =>
  isRepeated(project, links)
    ? `an NbTrans of ${most(project, links, 'maxRounds', formatCount)}`
    : most(project, links, 'maxRounds', (count) =>
        plural(count, sharesBand(project) ? 'HARQ round' : 'attempt'),
      );

function giveEvery(project: Project, ids: readonly string[], what: (type: DeviceType) => string): string {
  const types = ids.map((id) => getById(project.deviceTypes, id));
  return `Give ${listInWords(types.map((type) => `every ${nameOf(type)} ${what(type)}`))}`;
}

function batteryIn(type: DeviceType, withVolts: boolean): string {
  const [cell, { cells, batteryMah = 0, batteryVolts }] = [cellOf(type), type];
  if (!cell || !cells) return `a battery of ${formatCount(batteryMah)} mAh`;
  const count = plural(cells.series * cells.parallel, `${cell.name} cell`);
  return `${count} (${formatCount(batteryMah)} mAh${withVolts ? ` at ${batteryVolts} V` : ''})`;
}

/** What a relay or a gateway is added for, and where. */
function adding({
  project,
  kind,
  devices,
  links,
  flows,
}: Extract<Remedy, { kind: 'relay' | 'gateway' }>): string {
  const added = getById(project.devices, devices[0]);
  const type = `(${nameOf(typeOf(project, added))})`;
  const purpose = listInWords([
    ...(links.length > 0 ? [`in place of ${those(project, links)}`] : []),
    ...(flows.length > 0 ? [`for ${theFlows(project, flows)}`] : []),
  ]);
  if (devices.length > 1) return `Add ${plural(devices.length, kind)} ${type} ${purpose}`;
  const [sender] = endsOf(project, project.links.find(({ to, talk }) => to === added.id && !talk) as Link);
  const place = `${formatDistance(groundDistanceM(sender, added))} from ${nameOf(sender)}`;
  return `Add a ${kind} ${type} ${place}, ${purpose || 'with new routes'}`;
}

/** What follows "send". */
function lessOften(project: Project, { flows, links, factor }: Slowing): string {
  if (flows.length === 1 && links.length === 0) {
    const flow = getById(project.flows ?? [], flows[0]);
    return `the flow ${flowName(project, flow)} only every ${formatDuration(flow.intervalS)}`;
  }
  const what = [
    ...(flows.length > 0 ? [plural(flows.length, 'flow')] : []),
    ...(links.length > 0 ? [`the traffic set on ${those(project, links)}`] : []),
  ];
  const bound = flows.length + links.length > 1 ? 'up to ' : '';
  return `${listInWords(what)} less often, by a factor of ${bound}${formatNumber(digitsAbove(1 / factor))}`;
}

function change(remedy: Remedy): string {
  const { project } = remedy;
  switch (remedy.kind) {
    case 'power': {
      const steps = remedy.types
        .map((id) => getById(project.deviceTypes, id))
        .map((type) => `every ${nameOf(type)} to ${formatDb(type.maxPowerDbm as number, 'dBm')}`);
      if (remedy.links.length > 0) steps.push(`the dedicated radio of ${those(project, remedy.links)}`);
      return `Raise ${listInWords(steps)}`;
    }
    case 'radio': {
      const radios = remedy.links.length === 1 ? 'a dedicated radio of' : 'dedicated radios of up to';
      return `Give ${those(project, remedy.links)} ${radios} ${formatDb(remedy.mostDbm, 'dBm')}`;
    }
    case 'goodput': {
      const least = formatRate(remedy.leastBps);
      const level = remedy.links.length === 1 ? least : `what each can carry, ${least} at worst`;
      return `Lower the goodput of ${those(project, remedy.links)} to ${level}`;
    }
    case 'off':
      return `Switch off ${those(project, remedy.links)}`;
    case 'connect':
      return remedy.links.length > 0
        ? `Connect ${those(project, remedy.links)}`
        : 'Let the flows choose their own routes';
    case 'stop':
      return `Switch off ${theFlows(project, remedy.flows)}`;
    case 'relay':
    case 'gateway':
      return adding(remedy);
    case 'mast': {
      const raised = remedy.devices.map((id) => getById(project.devices, id));
      const [{ heightM }] = raised;
      return raised.length > 1 && raised.every((device) => device.heightM === heightM)
        ? `Raise the antennas of ${listSome(raised, nameOf)} to ${heightM} m`
        : `Raise the antenna of ${listSome(raised, (device) => `${nameOf(device)} to ${device.heightM} m`)}`;
    }
    case 'aim': {
      const turned = remedy.devices.map((id) => getById(project.devices, id));
      return `Turn the antenna of ${listSome(turned, (device) => `${nameOf(device)} to a bearing of ${device.bearingDeg}°`)}`;
    }
    case 'interval': {
      const { intervalS } = getById(project.flows ?? [], remedy.flows[0]);
      return `Send ${someFlows(project, remedy.flows)} only every ${formatInterval(intervalS)}`;
    }
    case 'traffic': {
      const { flows, links, factor } = remedy;
      const what = [
        ...(flows.length > 0 ? [someFlows(project, flows)] : []),
        ...(links.length > 0 ? [someLinks(project, links)] : []),
      ];
      return `Cut the traffic of ${listInWords(what)} by ${formatLimit(1 - factor)}`;
    }
    case 'battery':
    case 'cells':
      return giveEvery(project, remedy.types, (type) => batteryIn(type, remedy.kind === 'cells'));
    case 'panel':
      return giveEvery(project, remedy.types, ({ solar }) => `a solar panel of ${solar?.peakW} W`);
    case 'charge':
      return `Start ${listSome(remedy.devices, (id) => deviceName(project, id))} with a full battery`;
    case 'target':
      return `Tighten the loss target of ${someLinks(project, remedy.links)} to ${most(project, remedy.links, 'maxLoss', formatLimit)}`;
    case 'minimum':
      return `Give ${someLinks(project, remedy.links)} a minimum goodput of ${formatRate(remedy.bps)}`;
    case 'mode': {
      const { from, mode } = getById(project.links, remedy.links[0]);
      const { modes } = radioOf(project, typeAt(project, from));
      return `Use the faster mode ${nameOf(getById(modes, mode as string))} on ${someLinks(project, remedy.links)}`;
    }
    case 'routes': {
      const { flows, maxHops } = remedy;
      return `Reroute ${someFlows(project, flows)}${maxHops ? ` over ${maxHops > 1 ? `at most ${maxHops} hops` : 'a single hop'}` : ' for a longer life'}`;
    }
    case 'scheme': {
      const ids = new Set(remedy.links.map((id) => getById(project.links, id).scheme as string));
      const [scheme] = [...ids].map((id) => nameOf(getById(project.schemes ?? [], id)));
      const rounds = most(project, remedy.links, 'maxRounds', (count) => plural(count, 'round'));
      return `Use ${ids.size === 1 ? scheme : 'more robust schemes'}, with ${rounds}, on ${those(project, remedy.links)}`;
    }
    case 'shorter': {
      const lengths = new Set(remedy.flows.map((id) => getById(project.flows ?? [], id).bytes));
      const least = plural(Math.min(...lengths), 'byte');
      return `Shorten the messages of ${someFlows(project, remedy.flows)} to ${lengths.size > 1 ? `what each can carry, ${least} at worst` : least}`;
    }
    case 'uplink':
      return `Send ${remedy.flows.length > 1 ? plural(remedy.flows.length, 'flow') : `the flow from ${deviceName(project, getById(project.flows ?? [], remedy.flows[0]).from)}`} to any gateway`;
    case 'tries':
      if (isRepeated(project, remedy.links))
        return `Send each message ${most(project, remedy.links, 'maxRounds', (count) => `${formatCount(count)} times`)} (NbTrans) on ${someLinks(project, remedy.links)}`;
      return `Allow ${theTries(project, remedy.links)} on ${someLinks(project, remedy.links)}`;
    case 'unpin':
      return `Let the planner choose the mode of ${someLinks(project, remedy.links)}`;
    case 'modes':
      return 'Let each link have its own mode, if every receiver can listen to several modes';
    case 'antenna':
      return giveEvery(project, remedy.types, (type) => `an antenna of ${formatDb(gainDbiOf(type), 'dBi')}`);
    case 'attenuate':
      return giveEvery(
        project,
        remedy.types,
        (type) => `an antenna of at most ${formatDb(gainDbiOf(type), 'dBi')}`,
      );
    case 'detour':
      return `Take another route: ${remedy.instead.length > 2 ? plural(remedy.instead.length, 'link') : listInWords(remedy.instead.map((id) => those(project, [id])))} in place of ${those(project, remedy.links)}${remedy.links.length > 1 ? ' out of reach' : ''}`;
    case 'loss':
      return `Accept a packet loss of ${most(project, remedy.links, 'maxLoss', formatLimit)} on ${those(project, remedy.links)}`;
    case 'slower':
      return `Send ${lessOften(project, remedy)}`;
    case 'channels':
      return `Spread the traffic over ${plural(project.band.channels as number, 'channel')}`;
    case 'load':
      return `Raise the channel load limit to ${formatLimit(project.band.maxLoad as number)}`;
    case 'repeater':
      return `Let ${listInWords(remedy.changed.map(({ group, devices: [repeater] }) => `${groupName(project, group)} talk ${repeater === undefined ? 'directly' : `through ${deviceName(project, repeater)} as its repeater`}`))}`;
    case 'leave':
      return `Take ${listInWords(remedy.changed.map(({ group, devices }) => `${listSome(devices, (id) => deviceName(project, id))} out of ${findById(project.groups ?? [], group) ? groupName(project, group) : 'a group, which then has nobody left to talk to'}`))}`;
    case 'band':
      return `Widen ${theBand(project)}`;
    case 'subcarriers':
      return `Split the same band into ${plural(project.band.subcarriers as number, 'subcarrier')}`;
    case 'demand': {
      const { factor } = remedy;
      const amount =
        factor < 0.01 ? `by a factor of ${formatNumber(1 / factor)}` : `to ${formatPercent(factor)}`;
      return `Lower every link’s goodput and traffic ${amount}`;
    }
  }
}

function remedyOrder(remedy: Remedy): string {
  const {
    project,
    alsoStops,
    alsoWidens,
    alsoSlows,
    alsoUnlocks,
    alsoQuickens,
    addsFlows,
    alsoMakes = [],
  } = remedy;
  const [first, ...more] = [
    change(remedy),
    ...alsoMakes.map(change).map((order) => order[0].toLowerCase() + order.slice(1)),
    addsFlows &&
      `carry ${'links' in remedy && remedy.links.length > 1 ? 'their traffic as flows' : 'its traffic as a flow'}`,
    alsoUnlocks && 'clear the Via that does not work',
    alsoStops && `switch off ${theFlows(project, alsoStops, 'that are then ')}`,
    alsoQuickens && `give ${plural(alsoQuickens.length, 'link')} a minimum goodput of twice the traffic`,
    alsoWidens && `widen ${theBand(project)}`,
    alsoSlows && `send ${lessOften(project, alsoSlows)}`,
  ].filter(Boolean);
  return more.length > 0
    ? `${[first, ...more.slice(0, -1)].join(', ')}, and ${more.at(-1)}`
    : (first as string);
}

/** What to do, and why real radios could not follow that, if they could not. The last full stop is left off. */
export function remedyLabel(remedy: Proposal<Remedy>): string {
  const { beyond } = remedy;
  return [
    `${remedyOrder(remedy)}.`,
    ...(beyond
      ? [
          `At ${formatWatts(dbmToW(beyond.dbm))}, that is beyond the radio’s class of ${formatDb(beyond.classDbm, 'dBm')}.`,
        ]
      : []),
    ...caveatsOf(remedy),
  ]
    .join(' ')
    .slice(0, -1);
}

/** What a remedy gives: how the plan then stands to any requirements, as a clause, and its life. The first of these names the criterion. */
export function remedyPromise(remedy: Proposal<Remedy>): { outcome?: string; life?: string } {
  const misses = promisedMisses(remedy);
  if (misses === undefined || !remedy.promised) return { life: promisedLife(remedy) };
  const met = dropsTraffic(remedy)
    ? 'the remaining traffic meets the requirements'
    : 'the requirements are met';
  return {
    outcome: `${misses || met}${hasTracks(remedy.project) ? ' at the starting positions' : ''} under ${acronym(remedy.promised.criterion)}${isBeforeCollisions(remedy.promised.solved) ? `, ${BEFORE_COLLISIONS}` : ''}`,
    life: promisedLife(remedy, false),
  };
}

/** The label as sentences, with what the remedy gives. */
export function remedyLine(remedy: Proposal<Remedy>): string {
  const { outcome, life } = remedy.works ? remedyPromise(remedy) : {};
  const gives = [outcome, life && `the shortest battery life is ${life}`].filter(Boolean).join(', and ');
  return `${remedyLabel(remedy)}.${gives && ` Then ${gives}.`}`;
}

export function mendLabel({ kind, links, project, addsTries, after }: Proposal<Mend>): string {
  const which = those(project, links);
  const { messageBits = 0, messages = 0 } = project.traffic ?? {};
  const order = {
    packet: `Count messages as the scheme’s packets of ${plural(messageBits, 'bit')}, ${formatMessages(messages)} to a batch`,
    narrow: `Give ${which} a minimum goodput that takes at least ${formatHertz(MENDED_HZ)}`,
    loss: `Give ${which} a loss target of ${100 * MENDED_LOSS}%${addsTries ? `, and ${theTries(project, links)}` : ''}`,
    busy: `Give ${which} a minimum goodput of twice the traffic${sharesBand(project) ? '' : ', which rules out the slow modes'}`,
  }[kind];
  const far = after.plan.shortfall?.outOfReach.length;
  if (far === undefined) return order;
  return `${order}, which ${far > 0 ? `puts ${plural(far, 'link')} out of reach` : 'needs more bandwidth than there is'}`;
}
