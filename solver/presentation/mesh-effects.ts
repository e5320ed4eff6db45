// What an edit changes of a mesh, its groups and its nodes' own packets besides what it names, in words.
import { presetId } from '../allocation/criteria/presets';
import { acronym } from '../allocation/criteria';
import { presetFault } from '../project/check-mesh';
import { namedGroups } from '../project/edits/groups';
import { findById, hasOwnDemand, isOn, nameOf } from '../project/lookup';
import { hopLimitOf, isRouter, meshModeOf, ownPreset } from '../project/mesh';
import { type Flow, type Group, isMeshtastic, type Project, sharesBand } from '../project/schema';
import { listSome, plural } from '../text/units';
import { describeMeshLimits } from './region-fields';

export type Sentences = (string | false)[];

const count = ({ flows = [] }: Project, test: (flow: Flow) => unknown): number => flows.filter(test).length;
const ownPackets = (project: Project): number => count(project, ({ packet }) => packet);

/** Where the mesh could not keep its preset. */
export function describeLostPreset(before: Project, after: Project): string | false {
  const earlier = isMeshtastic(before) && before.band.preset !== after.band.preset && meshModeOf(before);
  return (
    !!earlier &&
    isMeshtastic(after) &&
    presetFault(after, earlier.id) !== undefined &&
    `The region or a node’s radio lacks ${acronym(presetId(earlier.id))}, so the preset is now ${acronym(ownPreset(after))}, which is nearest in range.`
  );
}

export function intoMesh(before: Project, after: Project): Sentences {
  const { region } = after.band;
  const limits = region ? ` in ${region}, with ${describeMeshLimits(after)}` : '';
  const lostEirp =
    before.band.maxEirpDbm !== undefined &&
    after.band.maxEirpDbm === undefined &&
    `The EIRP limit of ${before.band.maxEirpDbm} dBm was removed.`;
  if (isMeshtastic(before)) return [`The mesh is now${limits}.`, lostEirp];
  const added = ownPackets(after) - ownPackets(before);
  const split = count(after, ({ id, bytes }) => bytes < (findById(before.flows ?? [], id)?.bytes ?? 0));
  return [
    `The plan is now a Meshtastic mesh${limits}.`,
    lostEirp,
    `Its preset is ${acronym(ownPreset(after))}, and its hop limit ${hopLimitOf(after)}.`,
    after.devices.length > 0 &&
      `Every node listens all the time${added > 0 ? ', and sends its node info and position to everyone' : ''}.`,
    (after.links.length > 0 || count(after, ({ via }) => via) > 0) &&
      `Messages flood, so routes do not count, and a drawn link only gives its path’s loss${after.links.some(hasOwnDemand) ? ' and carries no traffic of its own' : ''}.`,
    split > 0 &&
      `${plural(split, 'flow')} had messages too long for a packet, and now ${split > 1 ? 'send' : 'sends'} shorter ones more often.`,
  ];
}

export function outOfMesh(before: Project, after: Project): Sentences {
  const removed = ownPackets(before) - ownPackets(after);
  const toGroups = count(after, (flow) => flow.group !== undefined && isOn(flow));
  return [
    `The plan is no longer a Meshtastic mesh, so flows follow routes${after.band.oneMode && !sharesBand(after) ? ', all in one mode' : ''}.`,
    after.devices.some(({ role, txPowerDbm }) => (role ?? txPowerDbm) !== undefined) &&
      'The nodes’ roles and powers are kept, but count only in a mesh.',
    removed > 0 && `What the nodes sent by themselves was removed: ${plural(removed, 'flow')}.`,
    toGroups > 0 &&
      !sharesBand(after) &&
      `${plural(toGroups, 'flow goes', 'flows go')} to a group, which packet radios carry only in a mesh. Give ${toGroups > 1 ? 'them' : 'it'} another destination under To, or delete ${toGroups > 1 ? 'them' : 'it'}.`,
  ];
}

/** A group that is gone with its flows, and those that have lost their last members. */
export function groupEffects(before: Project, after: Project): string {
  if (before.groups === after.groups) return '';
  const earlier = namedGroups(before);
  const now = ({ id }: Group): Group | undefined => findById(after.groups ?? [], id);
  const emptied = earlier.filter((group) => group.members?.length && now(group)?.members?.length === 0);
  return [
    ...earlier
      .filter((group) => !now(group))
      .map((gone) => {
        const flows = count(before, ({ group }) => group === gone.id);
        const isLone = before.devices.length > after.devices.length;
        return `The group ${nameOf(gone)} ${isLone ? 'no longer has two members, and ' : ''}was deleted${flows > 0 ? `, with ${plural(flows, 'flow')} to it` : ''}.`;
      }),
    ...(emptied.length > 0
      ? [`${listSome(emptied, nameOf)} ${emptied.length > 1 ? 'have' : 'has'} no members left.`]
      : []),
  ].join(' ');
}

/** What an edit has made of the nodes' own packets. */
export function ownPacketEffects(before: Project, after: Project): string {
  if (before.flows === after.flows) return '';
  const changed = (test: (old: Flow, flow: Flow) => unknown): number =>
    count(after, (flow) => {
      const old = findById(before.flows ?? [], flow.id);
      return old?.packet && old !== flow && test(old, flow);
    });
  const isRouterIn = ({ devices }: Project, id: string): boolean => isRouter(findById(devices, id) ?? {});
  const ordinary = changed(
    (old, { packet, from, to, group }) =>
      !packet && (old.from !== from || old.to !== to || old.group !== group),
  );
  const retimed = changed(
    (old, { from, intervalS }) =>
      old.intervalS !== intervalS && isRouterIn(before, old.from) !== isRouterIn(after, from),
  );
  return [
    ordinary > 0 &&
      `A node sends its own packets to everyone, so ${ordinary > 1 ? `${plural(ordinary, 'flow')} are now ordinary messages` : 'this flow is now an ordinary message'}.`,
    retimed > 0 &&
      'As in the firmware, the intervals of the position and telemetry have changed with the role.',
  ]
    .filter(Boolean)
    .join(' ');
}
