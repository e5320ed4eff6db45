// What an edit changed besides what it names. Each kind is found by comparing the project before and after it.
import { lorawanRegionOf } from '../project/band-limits';
import { isSenderType } from '../project/edits/flows';
import { namedGroups } from '../project/edits/groups';
import { hasSamePath } from '../project/edits/update';
import {
  deviceName,
  findById,
  isLocked,
  linkName,
  type Named,
  nameOf,
  radioOf,
  typeAt,
} from '../project/lookup';
import {
  accessOf,
  type Flow,
  isAutomatic,
  isLorawan,
  isMeshtastic,
  type Project,
  sharesBand,
} from '../project/schema';
import { formatTraffic } from '../text/traffic-text';
import { formatCount, listInWords, listSome, plural } from '../text/units';
import { groupEffects, ownPacketEffects } from './mesh-effects';
import { protocolEffects } from './protocol-effects';

type Finder = (before: Project, after: Project) => string | false | undefined;

/** The items of `after` that were there before, and of which `test` holds. */
function changedIn<Item extends Named>(
  before: readonly Item[] = [],
  after: readonly Item[] = [],
  test: (old: Item, item: Item) => unknown,
): Item[] {
  if (before === after) return [];
  return after.filter((item) => {
    const old = findById(before, item.id);
    return old && old !== item && test(old, item);
  });
}

/** One by its name, and several by their number. Each verb is given for one and for several. */
function some<Item>(
  items: readonly Item[],
  name: (item: Item) => string,
  noun: string,
  one: string,
  several: string,
): string {
  return items.length === 1 ? `${name(items[0])} ${one}` : `${plural(items.length, noun)} ${several}`;
}

const OF_THE_PATH = { pathLossDb: 'measured loss', profile: 'terrain profile' } as const;

const movedLinks: Finder = (before, after) => {
  const lost = new Set<string>();
  const moved = changedIn(before.links, after.links, (old, link) => {
    const keys = (['pathLossDb', 'profile'] as const).filter(
      (key) => !hasSamePath(old, link) && old[key] !== undefined && link[key] === undefined,
    );
    for (const key of keys) lost.add(OF_THE_PATH[key]);
    return keys.length > 0;
  });
  return (
    moved.length > 0 &&
    `${some(moved, (link) => linkName(after, link), 'link', 'now has different ends, so its', 'now have different ends, so their')} ${[...lost].join(' and ')} ${lost.size > 1 ? 'were' : 'was'} removed.`
  );
};

const freedModes: Finder = (before, after) => {
  const isNewRegion = lorawanRegionOf(after) && lorawanRegionOf(before) !== lorawanRegionOf(after);
  if (
    !isNewRegion &&
    before.deviceTypes === after.deviceTypes &&
    before.radios === after.radios &&
    before.devices === after.devices
  )
    return false;
  const freed = changedIn(before.links, after.links, (old, link) => old.mode && !link.mode);
  const lead = [
    ...(freed.length > 0 ? [some(freed, (link) => linkName(after, link), 'link', 'is', 'are')] : []),
    ...(before.linkDefaults?.mode && !after.linkDefaults?.mode ? ['new links are'] : []),
  ];
  return (
    lead.length > 0 &&
    `The ${isNewRegion ? 'region' : 'radio'} lacks the mode that was fixed, so ${lead.join(', and ')} free to use the best mode.`
  );
};

const cutRounds: Finder = (before, after) => {
  const isNewBand = accessOf(before) !== accessOf(after);
  const isCut = (old?: Project['linkDefaults'], own?: Project['linkDefaults']): boolean =>
    Boolean(old && own && own.maxRounds < old.maxRounds && (isNewBand || own.scheme !== old.scheme));
  const cut = changedIn(before.links, after.links, isCut);
  const [first = isCut(before.linkDefaults, after.linkDefaults) && after.linkDefaults] = cut;
  if (!first || !sharesBand(after)) return false;
  const subject =
    cut.length > 0
      ? some(cut, (link) => linkName(after, link), 'link', 'now has', 'now have')
      : 'New links get';
  const back = isNewBand ? ' Changing back to packet radios restores the number of attempts.' : '';
  return `${subject} only ${plural(first.maxRounds, 'HARQ round')}, since the scheme has no more.${back}`;
};

const restoredTries: Finder = (before, after) => {
  const restored = changedIn(before.links, after.links, (old, link) => old.packetTries && !link.packetTries);
  return (
    restored.length > 0 &&
    `${some(restored, (link) => linkName(after, link), 'link', 'has its', 'have their')} earlier number of attempts again.`
  );
};

const standIns: Finder = (before, after) => {
  if (accessOf(before) === accessOf(after)) return false;
  const filled = (key: 'radio' | 'txCircuitW'): Project['deviceTypes'] =>
    changedIn(before.deviceTypes, after.deviceTypes, (old, type) => old[key] !== type[key]);
  const types = filled(sharesBand(after) ? 'txCircuitW' : 'radio');
  const subject = types.length > 0 && some(types, nameOf, 'device type', 'gets', 'get');
  const sentences = sharesBand(after)
    ? [
        before.band.bandwidthHz === undefined &&
          'The band starts with the paper’s bandwidth and noise density.',
        subject && `${subject} the amplifier and circuits of the paper’s smartphone.`,
      ]
    : [
        subject && `${subject} the radio ${nameOf(radioOf(after, types[0]))}.`,
        before.band.dutyCycle !== after.band.dutyCycle && 'The band gets Europe’s limits for its carrier.',
      ];
  return sentences.filter(Boolean).join(' ');
};

const deletedWith: Finder = (before, after) => {
  if (after.devices.length >= before.devices.length) return false;
  const gone = before.devices.filter(({ id }) => !findById(after.devices, id));
  const counts = Object.entries({
    link: before.links.length - after.links.length,
    flow: (before.flows?.length ?? 0) - (after.flows?.length ?? 0),
  }).flatMap(([noun, count]) => (count > 0 ? plural(count, noun) : []));
  const more = counts.length > 0 ? `, with ${listInWords(counts)}` : '';
  return `${some(gone, nameOf, 'device', 'was', 'were')} deleted${more}.`;
};

const changedRoutes: Finder = (before, after) => {
  const wasDeleted = after.devices.length < before.devices.length;
  const count = changedIn(
    before.flows,
    after.flows,
    (old, flow) =>
      isLocked(old) && (wasDeleted ? old.via !== flow.via : old.via && !flow.via && old.to !== flow.to),
  ).length;
  return (
    count > 0 &&
    `The ${count === 1 ? 'route under Via of one flow has' : `routes under Via of ${formatCount(count)} flows have`} changed with it.`
  );
};

const turnedFlows: Finder = (before, after) => {
  const turned = changedIn(
    before.flows,
    after.flows,
    (old, { from, to }) => from === old.to && to === old.from,
  );
  return (
    before.links !== after.links &&
    turned.length > 0 &&
    `${plural(turned.length, 'flow now runs', 'flows now run')} the other way.`
  );
};

const clearedLeastPower: Finder = (before, after) =>
  changedIn(
    before.deviceTypes,
    after.deviceTypes,
    (old, type) => old.maxPowerDbm !== type.maxPowerDbm && old.minPowerDbm !== type.minPowerDbm,
  ).length > 0 &&
  'The type’s minimum power, which applies on a shared band, was above this maximum and has been removed.';

const clearedSpread: Finder = ({ propagation: old }, { propagation: own }) =>
  old.spreadDb !== own.spreadDb &&
  (old.model !== own.model || old.environment !== own.environment || old.clutter !== own.clutter) &&
  `The shadowing σ of ${old.spreadDb} dB belonged to the earlier model, and was removed.`;

const lostBearings: Finder = (before, after) => {
  const unaimed = changedIn(
    before.devices,
    after.devices,
    (old, { id }) => old.bearingDeg !== undefined && typeAt(after, id).beamDeg === undefined,
  );
  return (
    unaimed.length > 0 &&
    `${some(unaimed, nameOf, 'device', 'now has an omnidirectional antenna, so its bearing was', 'now have omnidirectional antennas, so their bearings were')} removed.`
  );
};

const drawnRouting: Finder = (before, after) =>
  isAutomatic(before) &&
  !isAutomatic(after) &&
  'Routing is now drawn, so flows take only the links that you draw. You can change that under Links in the project’s settings.';

const FINDERS = [
  protocolEffects,
  drawnRouting,
  deletedWith,
  groupEffects,
  ownPacketEffects,
  movedLinks,
  standIns,
  cutRounds,
  restoredTries,
  freedModes,
  changedRoutes,
  turnedFlows,
  clearedLeastPower,
  clearedSpread,
  lostBearings,
];

/** For an edit by hand. A search or an import changes much on purpose, and has its own account. */
export function describeSideEffects(before: Project, after: Project): string[] {
  return FINDERS.flatMap((find) => find(before, after) || []);
}

/** What pasting `fragment` has brought besides its devices, links and flows. */
export function describePasted(before: Project, fragment: Project, after: Project): string {
  const types = after.deviceTypes.slice(before.deviceTypes.length);
  const groups = namedGroups(after).slice(namedGroups(before).length);
  const toGroups = ({ flows = [] }: Project): number =>
    flows.filter(({ group }) => group !== undefined).length;
  return [
    accessOf(fragment) !== accessOf(before) &&
      'What was pasted comes from a plan with another kind of radio, so check its types and links.',
    isLorawan(before) &&
      !isLorawan(fragment) &&
      accessOf(fragment) === accessOf(before) &&
      'What was pasted comes from a plan that is not LoRaWAN, so check its radios and links.',
    isMeshtastic(before) &&
      !isMeshtastic(fragment) &&
      'The pasted devices are now Meshtastic nodes, and send their node info and position. Any message too long for a packet became several.',
    isMeshtastic(fragment) &&
      !isMeshtastic(before) &&
      `What was pasted comes from a Meshtastic mesh. The packets that its nodes send by themselves were left out${toGroups(after) > toGroups(before) ? ', and this plan cannot carry their flows to groups' : ''}.`,
    groups.length > 0 &&
      `The pasted devices bring the ${groups.length > 1 ? 'groups' : 'group'} ${listSome(groups, nameOf)}.`,
    types.length > 0 &&
      `The pasted devices bring the ${types.length > 1 ? 'types' : 'type'} ${listSome(types, nameOf)}, since this plan has none with the same name and settings.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** What the links have made of the flows of `edited`. */
export function describeImpliedFlows(edited: Project, after: Project): string[] {
  const [earlier, now] = [edited.flows ?? [], after.flows ?? []];
  if (earlier === now) return [];
  const isSame = (flow: Flow, among: readonly Flow[]): boolean =>
    findById(among, flow.id)?.from === flow.from;
  const senders = (flows: readonly Flow[], one: string, several: string): string =>
    some([...new Set(flows.map(({ from }) => from))], (id) => deviceName(after, id), 'device', one, several);
  const whereTo = (flows: readonly Flow[]): string => {
    const { to } = flows[0];
    if (flows.some((flow) => flow.to !== to)) return 'along the links';
    return `to ${to === undefined ? 'any gateway' : deviceName(after, to)}`;
  };
  const added = now.filter((flow) => !isSame(flow, earlier));
  const moved = changedIn(earlier, now, (old, flow) => old.from === flow.from && old.to !== flow.to);
  const removed = earlier.filter((flow) => !isSame(flow, now));
  const amounts = new Set(added.map(formatTraffic));
  return [
    added.length > 0 &&
      `${senders(added, 'now sends', 'now each send')} ${amounts.size === 1 ? [...amounts][0] : 'traffic'} ${whereTo(added)}.`,
    moved.length > 0 && `${senders(moved, 'now sends', 'now send')} ${whereTo(moved)}.`,
    removed.length > 0 && `${senders(removed, 'no longer sends', 'no longer send')} ${whereTo(removed)}.`,
    removed.some(({ from }) => !isSenderType(typeAt(after, from))) &&
      'A gateway, or a device whose type is called a relay, sends only the traffic that you enter for it.',
  ].filter((sentence) => sentence !== false);
}
