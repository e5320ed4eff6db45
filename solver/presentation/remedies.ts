import type { Mend } from '../planning/advice/mends';
import type { Remedy, Slowing } from '../planning/advice/remedy';
import { gainDbiOf } from '../planning/antenna';
import type { Proposal } from '../planning/proposal';
import { MENDED_HZ, MENDED_LOSS } from '../planning/warnings';
import { endsOf, flowName, getById, linkName, nameOf, typeOf } from '../project/lookup';
import { type Link, type Project, sharesBand } from '../project/schema';
import { groundDistanceM } from '../propagation/geodesy';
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
import { caveatsOf, promisedLife } from './proposals';

function those(project: Project, links: readonly string[]): string {
  return links.length === 1
    ? linkName(project, getById(project.links, links[0]))
    : `the ${formatCount(links.length)} links`;
}

function theFlows(project: Project, flows: readonly string[], when = ''): string {
  return flows.length === 1
    ? `the flow ${flowName(project, getById(project.flows ?? [], flows[0]))}`
    : `the ${formatCount(flows.length)} flows ${when}without a route`;
}

function theBand({ band: { bandwidthHz = 0, subcarriers } }: Project): string {
  return `the band to ${formatHertz(bandwidthHz)}${subcarriers ? `, or ${plural(subcarriers, 'subcarrier')}` : ''}`;
}

/** "3 tries", or "up to 3 tries" where the links differ. */
function most(
  project: Project,
  links: readonly string[],
  key: 'maxRounds' | 'maxLoss',
  format: (value: number) => string,
): string {
  const values = new Set(links.map((id) => getById(project.links, id)[key] ?? 0));
  return `${values.size > 1 ? 'up to ' : ''}${format(Math.max(...values))}`;
}

const theTries = (project: Project, links: readonly string[]): string =>
  most(project, links, 'maxRounds', (count) => plural(count, 'try', 'tries'));

function antennas(project: Project, types: readonly string[], bound = ''): string {
  return listInWords(
    types
      .map((id) => getById(project.deviceTypes, id))
      .map((type) => `every ${nameOf(type)} an antenna of ${bound}${formatDb(gainDbiOf(type), 'dBi')}`),
  );
}

/** What follows "send". */
function lessOften(project: Project, { flows, links, factor }: Slowing): string {
  if (flows.length === 1 && links.length === 0) {
    const flow = getById(project.flows ?? [], flows[0]);
    return `the flow ${flowName(project, flow)} only every ${formatDuration(flow.intervalS)}`;
  }
  const what = [
    ...(flows.length > 0 ? [plural(flows.length, 'flow')] : []),
    ...(links.length > 0 ? [`the own traffic of ${those(project, links)}`] : []),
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
      if (remedy.links.length > 0) steps.push(`the own radio of ${those(project, remedy.links)}`);
      return `Raise ${listInWords(steps)}`;
    }
    case 'radio': {
      const radios = remedy.links.length === 1 ? 'a radio of its own, of' : 'radios of their own, of up to';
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
    case 'relay': {
      const { devices, links, flows } = remedy;
      const relay = getById(project.devices, devices[0]);
      const type = `(${nameOf(typeOf(project, relay))})`;
      const purpose = listInWords([
        ...(links.length > 0 ? [`in place of ${those(project, links)}`] : []),
        ...(flows.length > 0 ? [`for ${theFlows(project, flows)}`] : []),
      ]);
      if (devices.length > 1) return `Add ${plural(devices.length, 'relay')} ${type} ${purpose}`;
      const [sender] = endsOf(project, project.links.find(({ to }) => to === relay.id) as Link);
      return `Add a relay ${type} ${formatDistance(groundDistanceM(sender, relay))} from ${nameOf(sender)}, ${purpose}`;
    }
    case 'mast': {
      const raised = remedy.devices.map((id) => getById(project.devices, id));
      return `Raise the antenna of ${listSome(raised, (device) => `${nameOf(device)} to ${device.heightM} m`)}`;
    }
    case 'scheme': {
      const ids = new Set(remedy.links.map((id) => getById(project.links, id).scheme as string));
      const [scheme] = [...ids].map((id) => nameOf(getById(project.schemes ?? [], id)));
      const rounds = most(project, remedy.links, 'maxRounds', (count) => plural(count, 'round'));
      return `Use ${ids.size === 1 ? scheme : 'sturdier schemes'}, with ${rounds}, on ${those(project, remedy.links)}`;
    }
    case 'tries':
      return `Allow ${theTries(project, remedy.links)} on ${those(project, remedy.links)}`;
    case 'unpin':
      return `Let the planner choose the mode of ${those(project, remedy.links)}`;
    case 'modes':
      return 'Let each link have its own mode, if every receiver can hear several';
    case 'antenna':
      return `Give ${antennas(project, remedy.types)}`;
    case 'attenuate':
      return `Give ${antennas(project, remedy.types, 'at most ')}, cable included`;
    case 'detour':
      return `Take another route: ${remedy.instead.length > 2 ? plural(remedy.instead.length, 'link') : listInWords(remedy.instead.map((id) => those(project, [id])))} in place of ${those(project, remedy.links)}${remedy.links.length > 1 ? ' out of reach' : ''}`;
    case 'loss':
      return `Accept a packet loss of ${most(project, remedy.links, 'maxLoss', formatLimit)} on ${those(project, remedy.links)}`;
    case 'slower':
      return `Send ${lessOften(project, remedy)}`;
    case 'channels':
      return `Spread the traffic over ${plural(project.band.channels as number, 'channel')}`;
    case 'load':
      return `Let a channel be busy for ${formatLimit(project.band.maxLoad as number)} of the time`;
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
  const { project, alsoStops, alsoWidens, alsoSlows, alsoUnlocks, alsoQuickens, addsFlows } = remedy;
  const [first, ...more] = [
    change(remedy),
    addsFlows &&
      `carry ${'links' in remedy && remedy.links.length > 1 ? 'their own traffic as flows' : 'its own traffic as a flow'}`,
    alsoUnlocks && 'give up the Via that does not work',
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

/** The same as sentences, with the life that it gives. */
export function remedyLine(remedy: Proposal<Remedy>): string {
  const life = remedy.works && promisedLife(remedy);
  return `${remedyLabel(remedy)}.${life ? ` The network then lasts ${life}.` : ''}`;
}

export function mendLabel({ kind, links, project, addsTries, after }: Proposal<Mend>): string {
  const which = those(project, links);
  const { messageBits = 0, messages = 0 } = project.traffic ?? {};
  const order = {
    packet: `Count in the scheme’s packets of ${plural(messageBits, 'bit')}, ${formatMessages(messages)} to a batch`,
    narrow: `Give ${which} a minimum goodput that takes at least ${formatHertz(MENDED_HZ)}`,
    loss: `Give ${which} a loss target of ${100 * MENDED_LOSS}%${addsTries ? `, and ${theTries(project, links)}` : ''}`,
    busy: `Give ${which} a minimum goodput of twice the traffic${sharesBand(project) ? '' : ', which rules out the slow modes'}`,
  }[kind];
  const far = after.plan.shortfall?.outOfReach.length;
  if (far === undefined) return order;
  return `${order}, which ${far > 0 ? `puts ${plural(far, 'link')} out of reach` : 'needs more band than there is'}`;
}
