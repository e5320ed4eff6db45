// What a report says that a Meshtastic mesh is set to, and how it floods.
import { acronym } from '../allocation/criteria';
import { meshtasticRegionOf } from '../project/band-limits';
import { MESHTASTIC_SOURCE, OWN_PACKETS, OWN_TRAFFIC } from '../project/catalogue/meshtastic';
import { isOn, nameOf, typeOf } from '../project/lookup';
import { hopLimitOf, membersOf, nodePower, ownPreset } from '../project/mesh';
import { DEFAULTS, type Project } from '../project/schema';
import { describeSpan, sentences, tally } from '../text/amounts';
import { quoted } from '../text/input-error';
import { formatCount, formatLimit, listInWords, listSome, plural } from '../text/units';
import { roleName } from './mesh-fields';

function describeProtocol(project: Project): string {
  const region = meshtasticRegionOf(project);
  const limit = region
    ? `${region.id} allows ${region.maxPowerDbm} dBm at the connector`
    : 'No region is given, so the radios’ own modes and power steps hold';
  return `The preset is ${acronym(ownPreset(project))}, and the hop limit is ${hopLimitOf(project)}. ${limit}. The waits, roles and limits follow ${MESHTASTIC_SOURCE.slice(0, -1)}`;
}

function describeNodes(project: Project): string {
  const nodes = project.devices.filter(isOn);
  if (nodes.length === 0) return '';
  const roles = nodes.map((node) => roleName(node).toLowerCase().replace('mute', 'mute node'));
  const counts = tally(roles).map(([role, count]) => plural(count, role));
  const powers = nodes.map((node) => nodePower(project, typeOf(project, node), node).dbm);
  return `${listInWords(counts)}, sending with ${describeSpan(powers, String)} dBm. Every node listens all the time`;
}

/** Those that some flow goes to. */
function describeGroups(project: Project): string {
  const used = new Set(project.flows?.filter(isOn).map(({ group }) => group));
  return listSome(
    (project.groups ?? []).filter(({ id }) => used.has(id)),
    (group) => `${quoted(nameOf(group))} with ${plural(membersOf(project, group).length, 'member')}`,
    6,
  );
}

function describeFlows(project: Project): string {
  const on = new Set(project.devices.filter(isOn).map(({ id }) => id));
  const flows = (project.flows ?? []).filter((flow) => isOn(flow) && on.has(flow.from));
  const own = OWN_PACKETS.flatMap((packet) => {
    const senders = new Set(flows.filter((flow) => flow.packet === packet).map(({ from }) => from)).size;
    return senders > 0 ? `${OWN_TRAFFIC[packet].name.toLowerCase()} from ${formatCount(senders)}` : [];
  });
  const held = flows.flatMap(({ holdAbove }) => holdAbove ?? []);
  const direct = flows.filter(({ to }) => to !== undefined).length;
  return sentences(
    own.length > 0
      ? `Nodes send by themselves: ${listInWords(own)}. Those packets’ usual sizes are derived from their fields, and were not measured`
      : 'No node sends node info, a position or telemetry, though real nodes do',
    held.length > 0 &&
      `${plural(held.length, 'flow skips', 'flows skip')} a message above a channel use of ${describeSpan(held, formatLimit)}`,
    direct > 0 && `${plural(direct, 'flow is', 'flows are')} direct messages, which are acknowledged`,
  );
}

/** A row that has nothing to say is empty. */
export const meshRows = (project: Project): (readonly [label: string, text: string])[] => [
  ['Protocol', describeProtocol(project)],
  ['Nodes', describeNodes(project)],
  ['Groups', describeGroups(project)],
  ['Messages', describeFlows(project)],
  [
    'Channel',
    `Each packet fades independently at each receiver, with a Rician K of ${project.band.ricianK ?? DEFAULTS.ricianK}. The simulation counts collisions within this mesh. Other nodes on its channel, and MQTT, are not simulated`,
  ],
];
